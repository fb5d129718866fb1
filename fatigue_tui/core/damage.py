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


def lives_once_started(curve: SNCurve, amplitude: Floats, rule: MinerRule) -> Floats:
    """Each fully reversed amplitude's life, in a load that has a cycle at or above any endurance limit."""
    if rule == "elementary" or not curve.has_limit:
        return curve.life(amplitude)
    lives = haibach_segment(curve).life(amplitude) if rule == "haibach" else np.full(len(amplitude), np.inf)
    above = np.flatnonzero(~curve.below_limit(amplitude))
    lives[above] = curve.life(amplitude[above])
    return lives


def does_no_damage(curve: SNCurve, largest: float, rule: MinerRule) -> bool:
    """Small cycles only grow a crack that larger ones have started."""
    return rule != "elementary" and curve.has_limit and bool(curve.below_limit(largest))


def miner_lives(curve: SNCurve, amplitude: Floats, rule: MinerRule) -> Floats:
    """The life that each fully reversed amplitude is charged against, within one load."""
    if does_no_damage(curve, amplitude.max(initial=0), rule):
        return np.full(len(amplitude), np.inf)
    lives = np.empty(len(amplitude))

    def charge(piece: slice) -> None:
        lives[piece] = lives_once_started(curve, amplitude[piece], rule)

    for_each(charge, pieces(len(amplitude), "Summing damage"))
    return lives


def damage_shares(counts: Floats, lives: Floats) -> Floats:
    """n/N for each cycle. One that fails statically is charged a whole life, so the sum stays finite."""
    shares = np.maximum(lives, 1.0)
    return np.divide(counts, shares, out=shares)
