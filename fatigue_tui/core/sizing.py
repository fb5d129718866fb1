"""Soderberg sizing and the Smith diagram."""

import numpy as np

from fatigue_tui.core.arrays import Floats, floats
from fatigue_tui.core.mean_stress import Criterion


def soderberg_factor(beta: float, mean: float, peak: float) -> float:
    """ψ, by which a cyclic load is raised to the static load that needs the same section. β is Se/Sy."""
    return 1 / beta - (1 / beta - 1) * mean / peak


def smith_lines(criterion: Criterion, fatigue_strength: float, Sy: float) -> tuple[Floats, Floats, Floats]:
    """Mean, highest and lowest allowed stress for tensile means, cut at yield."""
    mean = floats(np.linspace(0, Sy, 201))
    amplitude = np.minimum(criterion.failure_line(mean, fatigue_strength), Sy - mean)
    return mean, mean + amplitude, mean - amplitude


def simplified_smith_lines(fatigue_strength: float, Sy: float) -> tuple[Floats, Floats, Floats]:
    """The diagram drawn from Se and Sy alone, taking the pulsating amplitude as 0.8 Se."""
    reversed_limit = min(fatigue_strength, Sy)
    # From (0, Se) through (0.8 Se, 1.6 Se) the upper line rises by 0.75.
    at_yield = (Sy - reversed_limit) / 0.75
    if at_yield > Sy:
        mean = floats([0, 4 * reversed_limit, Sy])
        upper = floats([reversed_limit, 4 * reversed_limit, Sy])
    else:
        mean = floats([0, at_yield, Sy])
        upper = floats([reversed_limit, Sy, Sy])
    return mean, upper, 2 * mean - upper
