"""The calculation sheet, as HTML, Markdown or plain text."""
