"""Findings: what any analysis or tool has to show a person."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple

from fatigue_tui.case.schema import Case
from fatigue_tui.core.errors import InputError
from fatigue_tui.report.views import Step, Steps, View


@dataclass(frozen=True)
class Notice:
    """A warning or, if not `serious`, a note."""

    code: str
    message: str
    serious: bool = True


def note(code: str, message: str) -> Notice:
    return Notice(code, message, serious=False)


class Readout(NamedTuple):
    label: str
    value: str
    alarming: bool = False


@dataclass(frozen=True)
class Offer:
    """A way to put findings to work."""

    label: str
    apply: Callable[[Case], Case]
    new_material: bool = False  # The user should get to name and save the material that it makes.


Tone = Literal["plain", "good", "caution", "bad"]


@dataclass(frozen=True, eq=False)
class Findings:
    headline: str
    verdict: str = ""
    tone: Tone = "plain"
    readouts: Sequence[Readout] = ()
    notices: Sequence[Notice] = ()
    views: Mapping[str, Callable[[], View]] = field(default_factory=dict)  # Made only when they are looked at.
    offers: Sequence[Offer] = ()
    data: Mapping[str, Any] = field(default_factory=dict)  # The numbers of a fit, for JSON.
    _made: dict[str, View] = field(default_factory=dict, init=False, repr=False)

    def view(self, name: str) -> View:
        """One view. One that cannot be made says why instead."""
        if name not in self._made:
            try:
                self._made[name] = self.views[name]()
            except InputError as error:
                self._made[name] = Steps(name, [Step("Not available", error.message)])
        return self._made[name]

    def has_made(self, name: str) -> bool:
        return name in self._made


def as_warnings(notices: Sequence[Notice]) -> list[dict[str, str]]:
    return [{"code": notice.code, "message": notice.message} for notice in notices]
