"""A folder for each analysis, and the registry that lists them."""
