"""The terminal app. It edits the Case and draws Findings, and does no mechanics."""
