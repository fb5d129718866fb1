"""Findings: what any analysis or tool has to show a person."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import field
from typing import Literal, NamedTuple, TypeAlias

from fatigue_tui.case.schema import Case
from fatigue_tui.core.errors import InputError
from fatigue_tui.core.records import dataclass
from fatigue_tui.report.views import Step, Steps, View

Tone: TypeAlias = Literal["plain", "good", "caution", "bad"]
WORKING = "Working"  # The view that a tall screen keeps open, and that `--working` prints.


@dataclass(frozen=True)
class Notice:
    """A warning or, if not `serious`, a note."""

    code: str
    message: str
    serious: bool = True
    fails: bool = False  # The life cannot be trusted, so the part does not pass.
    failure: str = ""  # The few words that then lead the headline.
    standing: bool = False  # A note that must go with the life wherever it is used, as every warning does.


def failing(code: str, failure: str, message: str) -> Notice:
    """A warning that stops a pass."""
    return Notice(code, message, fails=True, failure=failure)


def note(code: str, message: str) -> Notice:
    """Something worth knowing that casts no doubt on the result."""
    return Notice(code, message, serious=False)


def standing_note(code: str, message: str) -> Notice:
    """A note on what the life rests on, which the design tools repeat."""
    return Notice(code, message, serious=False, standing=True)


class Readout(NamedTuple):
    """A labelled value under the headline."""

    label: str
    value: str
    alarming: bool = False


@dataclass(frozen=True)
class Offer:
    """A way to put findings to work, which Ctrl+K takes up."""

    label: str
    apply: Callable[[Case], Case]
    new_material: bool = False  # The user should get to name and save the material that it makes.
    mends: str = ""  # The code of the warning whose advice it carries out.


class Unavailable(Steps):
    """Stands in for a view that cannot be made, and says why."""


@dataclass(frozen=True, eq=False)
class Findings:
    """The same findings are drawn in the app, printed by the command line and written to the sheet."""

    headline: str
    verdict: str = ""
    tone: Tone = "plain"
    readouts: Sequence[Readout] = ()
    notices: Sequence[Notice] = ()
    views: Mapping[str, Callable[[], View]] = field(default_factory=dict)  # Made only when they are looked at.
    offers: Sequence[Offer] = ()
    printed: Sequence[str] = ()  # The views that are part of the answer, so that the command line prints them.
    passes: bool | None = None  # None where there is no life to judge.
    caveat: str = ""  # How far the life can be trusted. It finishes "This life is ...".
    _made: dict[str, View] = field(default_factory=dict, init=False, repr=False)

    def view(self, name: str) -> View:
        """One view, made once."""
        if name not in self._made:
            try:
                self._made[name] = self.views[name]()
            except InputError as error:
                self._made[name] = Unavailable(name, [Step("Not available", error.message)])
        return self._made[name]

    def has_made(self, name: str) -> bool:
        """Whether looking at this view costs nothing."""
        return name in self._made


def working_view(steps: Callable[[], Sequence[Step]]) -> dict[str, Callable[[], View]]:
    """The Working view, to merge into a Findings' views."""
    return {WORKING: lambda: Steps(WORKING, steps())}


def as_warnings(notices: Sequence[Notice]) -> list[dict[str, str]]:
    """Notices as JSON has them."""
    return [{"code": notice.code, "message": notice.message} for notice in notices]


def standing(findings: Findings) -> str:
    """Whether the part passes, and how far its life can be trusted, for wherever colour cannot say it."""
    sentences = []
    if findings.passes is not None:
        sentences.append("It passes." if findings.passes else "It does not pass.")
    if findings.caveat:
        sentences.append(f"This life is {findings.caveat}.")
    return " ".join(sentences)
