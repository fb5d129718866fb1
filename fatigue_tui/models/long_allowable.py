"""The load factor of a count so long that each pass over it is worth saving."""

import math
from collections.abc import Callable
from functools import cache

from fatigue_tui.case.kinds import LARGEST
from fatigue_tui.models.allowable import Allowable

Life = Callable[[float], float]
_JUMP_WIDTH = 1.001e-11  # A search stops within this share of a jump in life.


class LongAllowable(Allowable):
    """A sample of the cycles says where to look. The answer rests on all of them, as an `Allowable`'s does."""

    def solve_near(self, rough_life: Life, life_up_to: Callable[[float], Life], peak: float) -> Allowable:
        """`life_up_to(factor)` gives the exact life as a function, which may be quickest up to that factor."""
        guess = self._rough_factor(rough_life, self.target, peak)
        if not guess:
            return self.solve_load_factor(life_up_to(math.inf), peak)
        exact = life_up_to(1.2 * guess * self.safety)

        @cache
        def life(factor: float) -> float:
            return exact(self.safety * factor)

        start, step = self._bracket(life, rough_life, guess, peak)
        self.load_factor = self._highest("load factor", life, start, step, LARGEST[self.quantity] / peak)
        return self

    def _rough_factor(self, rough_life: Life, target: float, peak: float) -> float | None:
        return Allowable(self.units, self.quantity, target, self.safety).solve_load_factor(rough_life, peak).load_factor

    def _bracket(self, life: Life, rough_life: Life, guess: float, peak: float) -> tuple[float, float]:
        """A factor that meets the target, and a step from it that should pass the answer."""
        rough = rough_life(self.safety * guess)
        # The sample has the largest cycles, so it places a jump exactly: static failure, or the first damage.
        is_at_jump = not math.isclose(rough, self.target, rel_tol=1e-2)
        if is_at_jump and life(guess) >= self.target > life(guess * (1 + _JUMP_WIDTH)):
            return guess, guess * (1 + _JUMP_WIDTH) - guess
        better = guess
        if 0 < life(guess) < math.inf and rough < math.inf:
            better = self._rough_factor(rough_life, self.target * rough / life(guess), peak) or guess
        width = max(abs(better - guess) / 8, 1e-6 * guess)
        while width < better and life(better - width) < self.target:
            width *= 8
        return max(better - width, 0.0), 2 * width
