"""Charts and tables of a Miner sum."""

import itertools
import math

import numpy as np

from fatigue_tui.case.units import STRAIN, Units, figure, tally
from fatigue_tui.core.arrays import Floats, Indices, floats, pieces
from fatigue_tui.core.damage import haibach_segment
from fatigue_tui.core.errors import InputError
from fatigue_tui.models.loading import Loading
from fatigue_tui.models.miner_sum import MinerSum
from fatigue_tui.models.strain_life import StrainLifeModel
from fatigue_tui.models.stress_life import StressLifeModel
from fatigue_tui.report import charts
from fatigue_tui.report.views import Axis, Chart, Matrix, Series, Table, series

BUCKETS = 600
MOST_LISTED = 30


def envelope(samples: Floats, buckets: int = BUCKETS) -> Indices:
    """The samples to draw: each bucket's lowest and highest, so that no peak is lost."""
    if len(samples) <= 2 * buckets:
        return np.arange(len(samples))
    edges = np.linspace(0, len(samples), buckets + 1).astype(np.intp)
    spans = itertools.pairwise(edges)
    picked = {int(start + pick(samples[start:stop])) for start, stop in spans for pick in (np.argmin, np.argmax)}
    return np.array(sorted(picked), dtype=np.intp)


def _shown(loading: Loading, units: Units) -> tuple[float, str]:
    """The gain and unit for showing this load: strain goes in microstrain."""
    return (1e6, "µε") if loading.quantity is STRAIN else (units.out(1.0), units.label(loading.quantity))


def _require_cycles(total: MinerSum) -> None:
    if not len(total.lives):
        raise InputError("There are no cycles to show. The load is flat, or the gate drops them all.")


def _trace(loading: Loading, units: Units, where: Indices) -> Floats:
    assert loading.signal is not None
    return _shown(loading, units)[0] * (loading.scale * loading.signal.samples[where] + loading.offset)


def signal_chart(total: MinerSum) -> Chart:
    loading, units = total.loading, total.model.case.unit_system
    assert loading.signal is not None
    length, where = len(loading.signal.samples), envelope(loading.signal.samples)
    lines = [series("load", where, _trace(loading, units, where))]
    x, y = Axis("sample", low=0, high=max(length - 1, 1)), Axis(_shown(loading, units)[1])
    if not total.damage:
        return Chart("Load history", x, y, lines)
    buckets = min(length, BUCKETS)
    summed = np.cumsum(np.bincount(loading.end * buckets // length, total.shares, buckets)) / total.damage
    at = floats(np.arange(1, buckets + 1) * length / buckets - 1)
    lines.append(Series("% of block's damage", at, 100 * summed, "solid", "accent", on_right_axis=True))
    return Chart("Load history and accumulated damage", x, y, lines, Axis("%", low=0, high=100))


def cycle_in_signal(total: MinerSum, cycle: int) -> Chart:
    loading, units = total.loading, total.model.case.unit_system
    assert loading.signal is not None
    ends = np.array([loading.start[cycle], loading.end[cycle]])
    when = f", {figure(ends[0] * loading.signal.interval, 5)} s in" if loading.signal.interval else ""
    pad = max(20, int(ends[1] - ends[0]) // 2)
    first, last = max(0, int(ends[0]) - pad), min(len(loading.signal.samples) - 1, int(ends[1]) + pad)
    where = first + envelope(loading.signal.samples[first : last + 1])
    lines = [
        series("load", where, _trace(loading, units, where)),
        series(f"samples {ends[0]} and {ends[1]}{when}", ends, _trace(loading, units, ends), "point", "accent"),
    ]
    return Chart(
        "The cycle in the signal", Axis("sample", low=first, high=last), Axis(_shown(loading, units)[1]), lines
    )


def range_mean_matrix(total: MinerSum) -> Matrix:
    _require_cycles(total)
    loading = total.loading
    gain, unit = _shown(loading, total.model.case.unit_system)
    means, ranges, weights = loading.mean, loading.range, loading.count
    if len(weights) > 20_000:
        # Pool a long count on a grid much finer than any drawing of it.
        fine, low, width = 400, float(means.min()), float(np.ptp(means)) or 1.0
        grid, largest = np.zeros((fine + 1) ** 2), float(ranges.max())
        for piece in pieces(len(weights), "Binning", 1 << 19):
            cell = np.rint((means[piece] - low) / width * fine) * (fine + 1) + np.rint(ranges[piece] / largest * fine)
            grid += np.bincount(cell.astype(np.intp), weights[piece], len(grid))
        used = np.flatnonzero(grid)
        means, ranges, weights = low + used // (fine + 1) * width / fine, used % (fine + 1) * largest / fine, grid[used]
    points = series("cycles", gain * (loading.scale * means + loading.offset), gain * abs(loading.scale) * ranges)
    return Matrix("Range-mean matrix", Axis(f"mean, {unit}"), Axis(f"range, {unit}", low=0), points, weights)


def _exceedance(total: MinerSum) -> tuple[Floats, Floats]:
    """A staircase of level against the cycles at or above it, over the whole life if that is finite."""
    levels, counts = total.levels, total.loading.count
    usable = np.isfinite(levels) & (levels > 0)
    if not usable.any():
        raise InputError("No cycle has an amplitude on the life curve.")
    levels, counts = levels[usable], counts[usable]
    if len(levels) > 2000:
        top = float(levels.max())
        counts = floats(np.bincount(np.ceil(levels / top * 500).astype(np.intp), counts))
        levels = floats(np.flatnonzero(counts) * top / 500)
        counts = counts[counts > 0]
    order = np.argsort(-levels)
    reached = np.cumsum(counts[order]) * (total.blocks if 0 < total.blocks < math.inf else 1.0)
    return floats(np.concatenate(([1e-9], np.repeat(reached, 2)[:-1]))), np.repeat(levels[order], 2)


def spectrum_chart(total: MinerSum) -> Chart:
    _require_cycles(total)
    model, units = total.model, total.model.case.unit_system
    cycles, levels = _exceedance(total)
    name = "spectrum to failure" if 0 < total.blocks < math.inf else "one block"
    shortest = 10.0 ** math.floor(math.log10(min(max(cycles[1] / 2, 1.0), 1e3)))
    axis = charts.life_axis(float(cycles[-1]), shortest, 1e8)
    cycles = np.maximum(cycles, axis.low or 1.0)
    if isinstance(model, StrainLifeModel):
        along = charts.lives_along(axis)
        curves, levels, label = [series("ε-N curve", along, 100 * model.curve.total(along))], 100 * levels, "εa, %"
    else:
        curves, levels, label = _miner_curves(model, axis), units.out(levels), units.titled("σar")
    floor = max(float(levels.min()), float(levels.max()) / 20)
    y = Axis(label, log=True, low=min(floor, float(curves[0].y.min())) / 1.3)
    return Chart("Spectrum against the life curve", axis, y, [*curves, series(name, cycles, levels, "solid", "accent")])


def _miner_curves(model: StressLifeModel, axis: Axis) -> list[Series]:
    units, rule, curve = model.case.unit_system, model.case.damage.rule, model.curve
    lines = [charts.sn_line("S-N curve", curve, axis, units)]
    if curve.has_limit and rule != "original" and curve.knee.cycles < (axis.high or 0):
        beyond = floats([curve.knee.cycles, axis.high])
        segment = haibach_segment(curve) if rule == "haibach" else curve.knee
        lines.append(series(rule.title(), beyond, units.out(segment.strength(beyond)), "dotted", "second"))
    return lines


def loops_chart(total: MinerSum) -> Chart:
    _require_cycles(total)
    model, loops = total.model, total.loops
    assert isinstance(model, StrainLifeModel) and loops is not None
    # The next worst loops all but coincide with the worst, so take a spread of smaller ones.
    spread = total.worst(200)[np.unique(np.geomspace(1, min(200, len(total.lives)), 5).astype(int)) - 1]
    chosen = dict.fromkeys([*spread.tolist(), int(total.loading.range.argmax())])
    tips = (loops.stress_max, loops.stress_min, loops.strain_max, loops.strain_min)
    return charts.loop_chart(model, [[float(tip[index]) for tip in tips] for index in chosen])


def _cycle_life(life: float) -> str:
    if life < 1:
        return "static"
    if math.isinf(life):
        return "infinite"
    return tally(life) if life < 1e7 else figure(life, 2)


def worst_cycles(total: MinerSum) -> Table:
    _require_cycles(total)
    loading, worst = total.loading, total.worst(MOST_LISTED)
    gain, unit = _shown(loading, total.model.case.unit_system)
    rows = [
        [
            str(loading.start[index]),
            figure(gain * amplitude),
            figure(gain * mean),
            _cycle_life(life),
            figure(100 * total.shares[index] / total.damage, 3) if total.damage else "0",
        ]
        for index, amplitude, mean, life in zip(
            worst, loading.amplitudes(worst), loading.means(worst), total.lives[worst], strict=True
        )
    ]
    header = ["Sample" if loading.signal else "Row", "Amp.", "Mean", "Life", "% of D"]
    detail = (lambda row: cycle_in_signal(total, int(worst[row]))) if loading.signal else None
    return Table(f"Most damaging cycles, in {unit}", header, rows, detail)
