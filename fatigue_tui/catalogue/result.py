"""The Result of evaluating a case."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field, fields
from functools import cached_property
from typing import TYPE_CHECKING, Any

from fatigue_tui.report.findings import Findings, Notice, Tone, as_warnings

if TYPE_CHECKING:
    from fatigue_tui.models.allowable import Allowable

VERDICTS: dict[str, tuple[str, Tone]] = {
    "finite": ("Finite life", "caution"),
    "infinite": ("Infinite life", "good"),
    "static-failure": ("Static failure", "bad"),
}


def bounded(value: float | None) -> float | None:
    """A plain float, or None for one that is unbounded."""
    return float(value) if value is not None and math.isfinite(value) else None


@dataclass(frozen=True, eq=False, kw_only=True)
class Result:
    """The attributes are the keys of `run --json`, in the case's units. One that does not apply is None."""

    name: str
    mode: str
    units: str
    material: str
    verdict: str | None = None
    cycles: float | None = None
    hours: float | None = None
    safety_factor: float | None = None
    yield_factor: float | None = None
    endurance_limit: float | None = None
    factors: dict[str, float] | None = None
    local: dict[str, float] | None = None
    damage: float | None = None
    blocks: float | None = None
    counted: float | None = None
    residue: str | None = None
    equivalent_amplitude: float | None = None
    diameter: float | None = None
    impact_factor: float | None = None
    peak_stress: float | None = None
    deflection: float | None = None
    estimated: tuple[str, ...] = ()
    _findings: Findings = field(repr=False)
    _solve: "Callable[[], Allowable] | None" = field(default=None, repr=False)

    @property
    def reversals(self) -> float | None:
        return None if self.cycles is None else 2 * self.cycles

    @property
    def warnings(self) -> list[Notice]:
        """Each has a `code` and a `message`."""
        return list(self._findings.notices)

    @property
    def allowable(self) -> dict[str, float | None] | None:
        """Solved when first asked for, as a long history takes several passes."""
        return self._allowable.numbers() if self._allowable else None

    @cached_property
    def _allowable(self) -> "Allowable | None":
        return self._solve() if self._solve else None

    def to_dict(self) -> dict[str, Any]:
        """The object that `run --json` prints."""
        names = [item.name for item in fields(self) if not item.name.startswith("_")]
        names.insert(names.index("cycles") + 1, "reversals")
        reasons = self._allowable.notices if self._allowable else []
        return {name: getattr(self, name) for name in names} | {
            "estimated": list(self.estimated),
            "allowable": self.allowable,
            "warnings": as_warnings([*self.warnings, *reasons]),
        }


def findings_of(result: Result) -> Findings:
    """Not an attribute, so that it stays out of the public interface."""
    return result._findings


def allowable_of(result: Result) -> "Allowable | None":
    return result._allowable


def life_of(result: Result) -> float:
    """Life as one number for comparing: 0 for static failure, infinite for no damage."""
    return 0.0 if result.verdict == "static-failure" else result.cycles or math.inf
