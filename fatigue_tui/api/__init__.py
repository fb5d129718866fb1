"""The public functions. The package's top level names them, and the command line is built on them."""
