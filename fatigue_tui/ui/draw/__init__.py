"""From views to lines of styled text."""
