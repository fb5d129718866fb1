"""A key press, as the app hands it round."""

from typing import NamedTuple


class Key(NamedTuple):
    name: str
    text: str = ""  # What it types. A paste is one key with all its text.


def key_label(name: str) -> str:
    return name.replace("ctrl+", "^").upper() if name.startswith(("ctrl+", "f")) else name.title()
