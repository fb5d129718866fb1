"""Modal dialogs. Enter accepts and Esc cancels."""
