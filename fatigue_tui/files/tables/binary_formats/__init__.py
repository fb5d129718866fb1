"""Formats that store channels of numbers. Each module has `open_file`, and is named for its kind of file."""
