"""What solving a case gives: numbers only, in the program's units. Wording and charts are made from it later."""

import math
from typing import Any, ClassVar, Literal, TypeAlias

from fatigue_tui.case.schema import Case
from fatigue_tui.core.records import dataclass
from fatigue_tui.models.allowable import Allowable
from fatigue_tui.models.cycle import design_life

Verdict: TypeAlias = Literal["finite", "infinite", "static-failure"]


def bounded(value: float | None) -> float | None:
    """A plain float for JSON, or None for one that is unbounded."""
    if value is None or not math.isfinite(value):
        return None
    return float(value)


def verdict_of(life: float, *, below_limit: bool = False, never_infinite: bool = False) -> Verdict:
    """Below an endurance limit life is infinite, whatever the curve continued past its knee gives."""
    if life == 0:
        return "static-failure"
    return "infinite" if (below_limit or math.isinf(life)) and not never_infinite else "finite"


@dataclass(frozen=True, eq=False)
class Solution:
    """The base of every analysis's answer."""

    case: Case

    def numbers(self) -> dict[str, Any]:
        """Its JSON keys, in the case's units."""
        raise NotImplementedError


@dataclass(frozen=True, eq=False)
class LifeSolution(Solution):
    """The answer of an analysis that gives a life. Allowable, Sensitivity and Compare need no more than this."""

    # True where inputs move the rate of cycles as well, so that only lives in hours can be set side by side.
    IS_TIMED: ClassVar[bool] = False

    life: float  # In cycles, on the curve continued past any knee: 0 for static failure, infinite for no damage.
    verdict: Verdict

    @property
    def cycles_an_hour(self) -> float | None:
        """The case's speed, unless the load has a rate of its own."""
        return self.case.speed and 60 * self.case.speed

    @property
    def hours(self) -> float | None:
        """The life in hours, where it is finite and there is a rate."""
        rate = self.cycles_an_hour
        return bounded(self.life / rate) if rate and self.life else None

    @property
    def life_unit(self) -> str:
        """That of `in_own_unit`."""
        return "hours" if self.IS_TIMED else "cycles"

    def in_own_unit(self, cycles: float) -> float:
        """So many cycles, in the unit in which this analysis's lives are compared."""
        return cycles / self.cycles_an_hour if self.IS_TIMED and self.cycles_an_hour else cycles

    @property
    def own_life(self) -> float:
        """The life in `life_unit`."""
        return self.in_own_unit(self.life)

    @property
    def nominal_yield_factor(self) -> float | None:
        """Sy over the peak that the section as a whole must carry, where both are known."""
        return None

    @property
    def is_on_custom_curve(self) -> bool:
        """Whether the life comes from an S-N curve that the user gave."""
        return False

    @property
    def design_life(self) -> float:
        """The cycles that the part must last."""
        return design_life(self.case, self.cycles_an_hour)

    def life_times(self, factor: float) -> float | None:
        """The life with the whole load multiplied, infinite below a limit. None if the analysis cannot tell."""
        return None

    def life_near(self, factor: float) -> float | None:
        """`life_times` to about two digits, for an analysis that can give that more quickly."""
        return self.life_times(factor)

    def numbers(self) -> dict[str, Any]:
        """The keys that every life has. A subclass adds its own."""
        return {"verdict": self.verdict, "cycles": bounded(self.life) or None, "hours": self.hours}

    def allowable(self) -> Allowable:
        """The loads that give the design life."""
        raise NotImplementedError
