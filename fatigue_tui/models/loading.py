"""A history or a spectrum as counted cycles of stress or strain."""

import re
from dataclasses import dataclass, field, replace
from functools import lru_cache

import numpy as np

from fatigue_tui.case.inputs import LARGEST
from fatigue_tui.case.schema import Case
from fatigue_tui.case.signal import Signal
from fatigue_tui.case.tables import columns_of, filled_rows, spectrum_quantity
from fatigue_tui.case.units import STRAIN, STRESS, Quantity, Units, figure, unit_key
from fatigue_tui.core.arrays import Flags, Floats, Indices, floats
from fatigue_tui.core.errors import Incomplete, InputError
from fatigue_tui.core.hysteresis import Block
from fatigue_tui.report.findings import Notice, note


@dataclass(frozen=True, eq=False)
class Loading:
    """Cycles as they were counted. The load is scale·value + offset, so rescaling copies no array."""

    quantity: Quantity
    range: Floats
    mean: Floats
    count: Floats
    start: Indices  # A cycle's first sample, or a spectrum's row number.
    end: Indices
    extremes: tuple[float, float]
    scale: float = 1.0
    offset: float = 0.0
    duration: float | None = None
    signal: Signal | None = None
    block: Block | None = None
    past_gate: Flags | None = None  # Which of the block's loops these cycles are, if not all.
    notices: list[Notice] = field(default_factory=list)

    def amplitudes(self, which: slice | Indices = slice(None)) -> Floats:
        return abs(self.scale) / 2 * self.range[which]

    def means(self, which: slice | Indices = slice(None)) -> Floats:
        return self.scale * self.mean[which] + self.offset

    @property
    def peak(self) -> float:
        return max(abs(self.scale * value + self.offset) for value in self.extremes)

    def times(self, factor: float) -> "Loading":
        return replace(self, scale=factor * self.scale, offset=factor * self.offset)


def loading_of(case: Case) -> Loading:
    return _history(case) if case.mode == "history" else _spectrum(case)


def _spectrum(case: Case) -> Loading:
    columns = columns_of(case, "spectrum")
    rows = filled_rows(case.spectrum, columns)
    if not rows:
        raise Incomplete("Give at least one row of amplitude, mean and cycles.", "spectrum")
    for number, row in rows.items():
        if None in row:
            raise Incomplete(
                f"Row {number} has no {columns[row.index(None)].key}. Fill it in, or delete the row.", "spectrum"
            )
    rows = {number: row for number, row in rows.items() if row[2]}
    amplitude, mean, count = floats(list(rows.values())).reshape(-1, 3).T
    numbers = np.array(list(rows), dtype=np.intp)
    extremes = float(np.min(mean - amplitude, initial=0)), float(np.max(mean + amplitude, initial=0))
    duration = case.spectrum_duration
    return Loading(spectrum_quantity(case), 2 * amplitude, mean, count, numbers, numbers, extremes, duration=duration)


@lru_cache(maxsize=2)
def _typed_signal(values: tuple[float, ...]) -> Signal:
    return Signal(floats(values), "typed values")


def signal_of(case: Case) -> Signal:
    history = case.history
    if history.file and history.values:
        raise InputError("Give a file or values, not both.", "history")
    if history.values:
        return _typed_signal(history.values)
    if history.signal is None:
        raise Incomplete("Give a data file, or values.", "history")
    return history.signal


def _load_quantity(unit: str) -> Quantity | None:
    return next((quantity for quantity in (STRESS, STRAIN) if unit and quantity.size(unit)), None)


def history_unit(case: Case, header: str) -> str:
    """The unit of scale·sample + offset: the one chosen, else the file's, else the case's."""
    history = case.history
    if history.unit or _load_quantity(header):
        return history.unit or header
    return "strain" if case.damage.control == "strain" else Units(history.units or case.units).label(STRESS)


def _unit_notices(case: Case, signal: Signal, unit: str) -> list[Notice]:
    history = case.history
    differs = signal.unit not in ("", "-") and unit_key(signal.unit) != unit_key(unit)
    if differs and history.scale == 1 and not (history.unit and _load_quantity(signal.unit)):
        message = f"The channel is in {signal.unit} but is read as {unit}. Set the scale, in {unit} per {signal.unit}."
        return [Notice("channel-unit", message)]
    named = re.search(r"strain|deformaci|force|fuerza|torque", signal.column, re.IGNORECASE)
    if named and not (signal.unit or history.unit or history.scale != 1 or unit == "strain"):
        message = (
            f"The channel is called {signal.column} and names no unit, so it is read as {unit}. Set the unit or scale."
        )
        return [Notice("channel-unit", message)]
    from_header = not history.unit and _load_quantity(signal.unit)
    adjusted = history.scale != 1 or history.offset or history.gate
    if from_header and adjusted and unit_key(unit) != unit_key(case.unit_system.label(STRESS)):
        message = f"Scale, offset and gate work in the file's unit, {unit}. If the scale converts it, set the unit too."
        return [Notice("scaled-unit", message, serious=not 0.25 <= abs(history.scale) <= 20)]
    return []


def _history(case: Case) -> Loading:
    history, signal = case.history, signal_of(case)
    unit = history_unit(case, signal.unit)
    quantity = _load_quantity(unit) or STRESS
    size = quantity.size(unit) or 1.0
    if history.scale == 0:
        raise InputError("A scale of 0 leaves no load. Give another.", "history.scale")
    peak = max(abs(history.scale * value + history.offset) for value in signal.extremes)
    if not peak * size <= LARGEST[quantity]:
        message = f"The history reaches {figure(peak)} {unit}, which no metal sees. Check the unit and the scale."
        raise InputError(message, "history.unit")
    block = None
    if case.damage.method == "stress-life":
        cycles = signal.cycles(history.residue)
    elif history.residue == "half":
        raise InputError(
            "Strain-life follows the stable repeating block. Set the residue to repeat.", "history.residue"
        )
    else:
        block, cycles = signal.block(history.offset / history.scale)
    past_gate = cycles.range * abs(history.scale) >= history.gate * (1 - 1e-12) if history.gate else None
    kept = slice(None) if past_gate is None else past_gate
    notices = _unit_notices(case, signal, unit) + [note("reading", remark) for remark in signal.remarks]
    return Loading(
        quantity,
        cycles.range[kept],
        cycles.mean[kept],
        cycles.count[kept],
        cycles.start[kept],
        cycles.end[kept],
        signal.extremes,
        history.scale * size,
        history.offset * size,
        history.duration or signal.duration,
        signal,
        block,
        past_gate,
        notices,
    )
