"""What the keys, the buttons and the command palette do. Each command is a function of the app."""
