"""How an input is declared. Forms, file checks, help and the docs all read the same declaration."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

from fatigue_tui.case.units import PLAIN, PROBABILITY, Quantity, Units, figure
from fatigue_tui.core.errors import InputError

Option = str | bool


@dataclass(frozen=True)
class Input:
    label: str
    help: str
    kind: Literal["number", "choice", "text", "numbers"] = "number"
    quantity: Quantity = PLAIN
    low: float = -1e15
    high: float = 1e15
    options: Mapping[Option, str] = field(default_factory=dict)  # Each value, and what the app calls it.
    blank: str = ""  # What leaving it out means.

    def range_text(self, units: Units) -> str:
        if self.quantity is PROBABILITY:
            return f"{self.low:.0%} to just under 100%"
        low, high = (figure(units.out(end, self.quantity), 5) for end in (self.low, self.high))
        return f"{low} to {high} {units.label(self.quantity)}".rstrip()

    def checked(self, value: float, units: Units) -> float:
        slack = 1e-14 * abs(value)
        if not self.low - slack <= value <= self.high + slack:
            given = units.text(value, self.quantity, 6)
            raise InputError(f"{given} is out of range. Give a value from {self.range_text(units)}.")
        return value


def number(label: str, quantity: Quantity, low: float, high: float, help: str, blank: str = "") -> Input:
    return Input(label, help, "number", quantity, low, high, blank=blank)


def choice(label: str, options: Mapping[str, str], help: str, blank: str = "") -> Input:
    return Input(label, help, "choice", options=dict(options.items()), blank=blank)


def flag(label: str, help: str, blank: str = "") -> Input:
    return Input(label, help, "choice", options={True: "yes", False: "no"}, blank=blank)


def text(label: str, help: str, blank: str = "") -> Input:
    return Input(label, help, "text", blank=blank)


def worded(*values: str) -> dict[str, str]:
    """Options that the app calls by their own names."""
    return {value: value.replace("-", " ") for value in values}
