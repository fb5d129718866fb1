"""Comparing two cases: the numbers."""

import math
from typing import Any

from fatigue_tui.case.editing import with_units
from fatigue_tui.case.schema import Case
from fatigue_tui.core.errors import Incomplete, InputError
from fatigue_tui.core.records import dataclass
from fatigue_tui.models.solution import LifeSolution, Solution
from fatigue_tui.studies.basis import life_case, solve_life


@dataclass(frozen=True, eq=False)
class Comparison(Solution):
    """Both lives, in the present case's units."""

    pinned: LifeSolution
    now: LifeSolution

    @property
    def lives(self) -> tuple[float, float]:
        """Pinned and now: in hours if either sets its own rate of cycles and both have one, or else in cycles."""
        if (self.pinned.IS_TIMED or self.now.IS_TIMED) and self.pinned.hours and self.now.hours:
            return self.pinned.hours, self.now.hours
        return self.pinned.life, self.now.life

    @property
    def life_ratio(self) -> float | None:
        """Now over pinned, where both are finite."""
        pinned, now = self.lives
        if self.now.verdict == self.pinned.verdict == "finite" and math.isfinite(now + pinned):
            return now / pinned
        return None

    def numbers(self) -> dict[str, Any]:
        """Each case's own keys, and the ratio."""
        return {"life_ratio": self.life_ratio, "pinned": self.pinned.numbers(), "now": self.now.numbers()}


def solve(case: Case) -> Comparison:
    """A fault in the pinned case is named as such."""
    if case.pinned is None:
        raise Incomplete("Pin this case, change anything, and come back to see the two side by side.", "pinned")
    now = solve_life(life_case(case))
    try:
        pinned = solve_life(life_case(with_units(case.pinned, case.units)))
    except InputError as error:
        raise InputError(f"The pinned case has a fault ({error}) Pin another.", "pinned") from None
    return Comparison(case, pinned, now)
