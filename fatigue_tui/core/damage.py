"""Miner's rule, and what it does with cycles below the endurance limit."""

from typing import Literal, TypeAlias

import numpy as np

from fatigue_tui.core.arrays import Floats, floats
from fatigue_tui.core.stress_life import Segment, SNCurve

MinerRule: TypeAlias = Literal["haibach", "original", "elementary"]


def haibach_segment(curve: SNCurve) -> Segment:
    knee = curve.knee
    # Below a slope of 1, which only odd constants give, 2m − 1 would be the harsher line.
    return Segment(knee.cycles, knee.amplitude, max(2 * knee.slope - 1, knee.slope))


def miner_lives(curve: SNCurve, amplitude: Floats, rule: MinerRule) -> Floats:
    """The life that each fully reversed amplitude is charged against, within one load."""
    lives = curve.life(amplitude)
    below = curve.below_limit(amplitude)
    if rule == "elementary" or not below.any():
        return lives
    # Small cycles only grow a crack that larger ones have started.
    if rule == "original" or below.all():
        return floats(np.where(below, np.inf, lives))
    return floats(np.where(below, haibach_segment(curve).life(amplitude), lives))


def damage_shares(counts: Floats, lives: Floats) -> Floats:
    """n/N for each cycle. One that fails statically is charged a whole life, so the sum stays finite."""
    return floats(counts / np.maximum(lives, 1.0))
