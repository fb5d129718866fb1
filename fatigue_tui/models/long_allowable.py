"""The load factor of a count so long that each pass over it is worth saving."""

import math
from collections.abc import Callable
from functools import cache

from fatigue_tui.case.kinds import LARGEST
from fatigue_tui.models.allowable import Allowable

Life = Callable[[float], float]
_JUMP_WIDTH = 1.001e-11  # A search stops within this share of a jump in life.
_CLOSE_ENOUGH = 1e-10  # Or within this share of the target life.
_MOST_SECANTS = 5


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

        most = LARGEST[self.quantity] / peak
        rough = rough_life(self.safety * guess)
        # The sample has the largest cycles, so it places a jump exactly: static failure, or the first damage.
        past_jump = guess * (1 + _JUMP_WIDTH)
        if not math.isclose(rough, self.target, rel_tol=1e-2) and life(guess) >= self.target > life(past_jump):
            self.load_factor = self._highest("load factor", life, guess, past_jump - guess, most)
            return self
        better = guess
        if 0 < life(guess) < math.inf and rough < math.inf:
            better = self._rough_factor(rough_life, self.target * rough / life(guess), peak) or guess
        self.load_factor = self._by_secants(life, guess, better)
        if self.load_factor is None:
            start, step = self._bracket(life, better, max(abs(better - guess) / 8, 1e-6 * guess))
            self.load_factor = self._highest("load factor", life, start, step, most)
        return self

    def _rough_factor(self, rough_life: Life, target: float, peak: float) -> float | None:
        return Allowable(self.units, self.quantity, target, self.safety).solve_load_factor(rough_life, peak).load_factor

    def _by_secants(self, life: Life, older: float, newer: float) -> float | None:
        """Life is all but straight on log-log axes, so two or three steps do. None where it is not smooth."""
        for _ in range(_MOST_SECANTS):
            if not all(0 < life(factor) < math.inf for factor in (older, newer)):
                break
            margin = math.log(life(newer) / self.target)
            if 0 <= margin < _CLOSE_ENOUGH:
                return newer
            rise = math.log(life(newer) / life(older))
            # Aim just on the safe side of the target.
            change = (_CLOSE_ENOUGH / 2 - margin) * math.log(newer / older) / rise if rise else math.inf
            if not abs(change) < 0.1:
                break
            older, newer = newer, newer * math.exp(change)
        return None

    def _bracket(self, life: Life, near: float, width: float) -> tuple[float, float]:
        """A factor that meets the target, and a step from it that should pass the answer."""
        while width < near and life(near - width) < self.target:
            width *= 8
        return max(near - width, 0.0), 2 * width
