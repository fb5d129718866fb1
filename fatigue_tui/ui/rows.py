"""The rows that forms and lists are made of."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import TypeAlias

from fatigue_tui.case.declare import Option


@dataclass(frozen=True)
class Field:
    """An input of the case, by its key."""

    key: str
    label: str = ""  # In place of the declared one.
    implied: str = ""  # Shown while it is blank: the value that then holds.
    unit: str = ""
    options: Mapping[Option, str] | None = None  # Choices that depend on the case.
    heads_group: bool = False
    estimated: bool = False
    overruled: bool = False  # Another input decides, so `implied` shows in place of the value.


@dataclass(frozen=True)
class Button:
    """Enter performs the action of this name."""

    action: str
    label: str
    value: str = ""
    remark: str = ""
    help: str = ""
    key: str = ""  # The part of the case that it edits, and that Delete resets.


@dataclass(frozen=True)
class Heading:
    label: str


Row: TypeAlias = Field | Button | Heading


@dataclass(frozen=True)
class Choice:
    """A row of a list to pick from."""

    label: str
    take: Callable[[], object]
    remark: str = ""
    keywords: str = ""  # Searched, but not shown.


def fields(prefix: str, *names: str) -> list[Row]:
    return [Field(f"{prefix}.{name}") for name in names]
