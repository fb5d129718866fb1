"""A key press, as the app hands it round."""

from typing import NamedTuple


class Key(NamedTuple):
    """`name` is Textual's, such as "ctrl+s" or "pageup". A paste is one key, named "paste", with all its text."""

    name: str
    text: str = ""  # What it types.


def key_label(name: str) -> str:
    """The short form for hints: ^S, F4, Tab."""
    return name.replace("ctrl+", "^").upper() if name.startswith(("ctrl+", "f")) else name.title()
