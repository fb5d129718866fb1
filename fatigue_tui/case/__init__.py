"""The Case: its schema, units and tables, and how it is edited and checked."""
