"""One module for each mode of a case."""
