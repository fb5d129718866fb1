"""Charts of a load history itself."""

import itertools

import numpy as np

from fatigue_tui.case.signal import Signal
from fatigue_tui.case.units import STRAIN, Units, figure
from fatigue_tui.core.arrays import Floats, Indices, floats
from fatigue_tui.models.blocks import BlockSolution, MinerSum
from fatigue_tui.models.loading import Loading
from fatigue_tui.report.views import Axis, Chart, Series, series

BUCKETS = 600


def envelope(samples: Floats, buckets: int = BUCKETS) -> Indices:
    """The samples to draw: each bucket's lowest and highest, so that no peak is lost."""
    if len(samples) <= 2 * buckets:
        return np.arange(len(samples))
    edges = np.linspace(0, len(samples), buckets + 1).astype(np.intp)
    spans = itertools.pairwise(edges)
    picked = {int(start + pick(samples[start:stop])) for start, stop in spans for pick in (np.argmin, np.argmax)}
    return np.array(sorted(picked), dtype=np.intp)


def shown_in(loading: Loading, units: Units) -> tuple[float, str]:
    """The gain and unit for showing this load: strain goes in microstrain."""
    if loading.quantity is STRAIN:
        return 1e6, "µε"
    return units.out(1.0), units.label(loading.quantity)


def _signal(solution: BlockSolution) -> Signal:
    assert solution.loading.signal is not None
    return solution.loading.signal


def _trace(solution: BlockSolution, where: Indices) -> Floats:
    loading = solution.loading
    gain, _ = shown_in(loading, solution.case.unit_system)
    return gain * (loading.scale * _signal(solution).samples[where] + loading.offset)


def _load_axis(solution: BlockSolution) -> Axis:
    return Axis(shown_in(solution.loading, solution.case.unit_system)[1])


def signal_chart(solution: BlockSolution) -> Chart:
    """The whole history, and where in it the damage is done."""
    samples = _signal(solution).samples
    length = len(samples)
    where = envelope(samples)
    lines = [series("load", where, _trace(solution, where))]
    x = Axis("sample", low=0, high=max(length - 1, 1))
    if not (isinstance(solution, MinerSum) and solution.damage):
        return Chart("Load history", x, _load_axis(solution), lines)
    buckets = min(length, BUCKETS)
    by_bucket = np.bincount(solution.loading.end * buckets // length, solution.shares, buckets)
    summed = 100 * np.cumsum(by_bucket) / solution.damage
    at = floats(np.arange(1, buckets + 1) * length / buckets - 1)
    lines.append(Series("% of block's damage", at, summed, "solid", "accent", on_right_axis=True))
    return Chart("Load history and accumulated damage", x, _load_axis(solution), lines, Axis("%", low=0, high=100))


def cycle_in_signal(solution: BlockSolution, cycle: int) -> Chart:
    """One counted cycle, among its neighbours."""
    signal = _signal(solution)
    ends = np.array([solution.loading.start[cycle], solution.loading.end[cycle]])
    when = f", {figure(ends[0] * signal.interval, 5)} s in" if signal.interval else ""
    pad = max(20, int(ends[1] - ends[0]) // 2)
    first = max(0, int(ends[0]) - pad)
    last = min(len(signal.samples) - 1, int(ends[1]) + pad)
    where = first + envelope(signal.samples[first : last + 1])
    lines = [
        series("load", where, _trace(solution, where)),
        series(f"samples {ends[0]} and {ends[1]}{when}", ends, _trace(solution, ends), "point", "accent"),
    ]
    return Chart("The cycle in the signal", Axis("sample", low=first, high=last), _load_axis(solution), lines)
