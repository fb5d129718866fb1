"""Miner's rule, and what it does with cycles below the endurance limit."""

from typing import Literal, TypeAlias

import numpy as np

from fatigue_tui.core.arrays import Floats, pieces
from fatigue_tui.core.stress_life import Segment, SNCurve
from fatigue_tui.core.threads import for_each

MinerRule: TypeAlias = Literal["haibach", "original", "elementary"]


def haibach_segment(curve: SNCurve) -> Segment:
    """The line of slope 2m − 1 that carries the curve on below its knee."""
    knee = curve.knee
    # Below a slope of 1, which only odd constants give, 2m − 1 would be the harsher line.
    return Segment(knee.cycles, knee.amplitude, max(2 * knee.slope - 1, knee.slope))


def miner_lives(curve: SNCurve, amplitude: Floats, rule: MinerRule) -> Floats:
    """The life that each fully reversed amplitude is charged against, within one load."""
    # Small cycles only grow a crack that larger ones have started.
    is_started = not curve.below_limit(amplitude.max(initial=0))
    lives = np.full(len(amplitude), np.inf)

    def charge(piece: slice) -> None:
        if rule == "elementary" or not curve.has_limit:
            lives[piece] = curve.life(amplitude[piece])
        elif is_started:
            if rule == "haibach":
                lives[piece] = haibach_segment(curve).life(amplitude[piece])
            above = np.flatnonzero(~curve.below_limit(amplitude[piece]))
            lives[piece][above] = curve.life(amplitude[piece][above])

    for_each(charge, pieces(len(amplitude), "Summing damage"))
    return lives


def damage_shares(counts: Floats, lives: Floats) -> Floats:
    """n/N for each cycle. One that fails statically is charged a whole life, so the sum stays finite."""
    shares = np.maximum(lives, 1.0)
    return np.divide(counts, shares, out=shares)
