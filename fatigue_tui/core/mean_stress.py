"""Mean-stress criteria for stress-life."""

import math
from dataclasses import dataclass
from typing import Literal, TypeAlias, get_args

import numpy as np

from fatigue_tui.core.arrays import Floats, Values, floats

CriterionName: TypeAlias = Literal["goodman", "gerber", "soderberg", "asme", "morrow", "swt", "walker", "none"]
CRITERIA: tuple[CriterionName, ...] = get_args(CriterionName)
STRENGTH_USED = {"goodman": "Su", "gerber": "Su", "soderberg": "Sy", "asme": "Sy", "morrow": "sigma_f"}


@dataclass(frozen=True)
class Criterion:
    """A rule for trading mean stress against amplitude."""

    name: CriterionName
    strength: float = math.inf  # The mean stress at which no amplitude is left.
    gamma: float = 0.5
    credit_compression: bool = True

    def counted_mean(self, mean: Values) -> Floats:
        if self.name == "none":
            return np.zeros_like(floats(mean))
        # Gerber and ASME are even in the mean, so they would punish compression.
        credited = self.credit_compression and self.name not in ("gerber", "asme")
        return floats(mean if credited else np.maximum(mean, 0.0))

    def equivalent_amplitude(self, amplitude: Values, mean: Values) -> Floats:
        """The fully reversed amplitude that does the same damage. Infinite once the mean reaches the strength."""
        amplitude, mean = floats(amplitude), self.counted_mean(mean)
        if self.name in ("swt", "walker"):
            peak = amplitude + mean
            return floats(np.where(peak > 0, np.abs(peak) ** (1 - self.gamma) * amplitude**self.gamma, 0.0))
        left = self._share_left(mean)
        return floats(np.where(left > 0, amplitude / np.where(left > 0, left, 1.0), np.inf))

    def safety_factor(self, amplitude: float, mean: float, fatigue_strength: float) -> float:
        """The factor on the whole load that reaches the failure line. Infinite if none does."""
        a, m = amplitude / fatigue_strength, float(self.counted_mean(mean)) / self.strength
        if self.name in ("swt", "walker"):
            used = float(self.equivalent_amplitude(amplitude, mean)) / fatigue_strength
        elif self.name == "gerber":
            used = (a + math.hypot(a, 2 * m)) / 2
        elif self.name == "asme":
            used = math.hypot(a, m)
        else:
            used = a + m
        return 1 / used if used > 0 else math.inf

    def failure_line(self, mean: Values, fatigue_strength: float) -> Floats:
        """The amplitude that the criterion allows at each mean."""
        mean = self.counted_mean(mean)
        if self.name not in ("swt", "walker"):
            return floats(fatigue_strength * self._share_left(mean))
        low, high = np.zeros_like(mean), fatigue_strength + np.abs(mean)
        for _ in range(45):
            middle = (low + high) / 2
            fails = self.equivalent_amplitude(middle, mean) > fatigue_strength
            low, high = np.where(fails, low, middle), np.where(fails, middle, high)
        return floats(low)

    def _share_left(self, mean: Floats) -> Floats:
        ratio = mean / self.strength
        left = np.maximum(1 - ratio**2 if self.name in ("gerber", "asme") else 1 - ratio, 0.0)
        return floats(np.sqrt(left) if self.name == "asme" else left)
