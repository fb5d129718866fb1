"""How a history was read and counted, and what to doubt about it."""

import re
from dataclasses import replace
from functools import partial

from fatigue_tui.case.keys import with_value
from fatigue_tui.case.schema import Case
from fatigue_tui.case.signal import Mend, Signal
from fatigue_tui.case.units import STRESS, unit_key
from fatigue_tui.models.loading import Loading, history_unit, load_quantity
from fatigue_tui.report.findings import Notice, Offer, failing, note
from fatigue_tui.report.views import Step

_UNKNOWN_LOAD = "Check the unit"


def reading_notices(signal: Signal) -> list[Notice]:
    """The reader's own warnings, then its notes."""
    warnings = [Notice(caution.code, caution.message) for caution in signal.cautions]
    return warnings + [note("reading", remark) for remark in signal.remarks]


def signal_notices(case: Case, signal: Signal) -> list[Notice]:
    """Doubts about the unit, and those of the reader's that the case has not settled."""
    settled = {"preamble-unit": case.history.unit is not None, "preamble-scale": case.history.scale != 1}
    return _unit_notices(case, signal) + [notice for notice in reading_notices(signal) if not settled.get(notice.code)]


def signal_offers(signal: Signal) -> list[Offer]:
    """The choices that would mend the reader's warnings."""
    return [
        Offer(mend.label, partial(_mended, mend), mends=caution.code)
        for caution in signal.cautions
        for mend in caution.mends
    ]


def _mended(mend: Mend, case: Case) -> Case:
    """The cut goes, as it was made on other samples."""
    case = replace(case, history=replace(case.history, signal=None, start=None, end=None))
    return with_value(case, f"history.{mend.key}", mend.value)


def _unit_notices(case: Case, signal: Signal) -> list[Notice]:
    history = case.history
    unit = history_unit(case, signal.unit)
    differs = signal.unit not in ("", "-") and unit_key(signal.unit) != unit_key(unit)
    if differs and history.scale == 1 and not (history.unit and load_quantity(signal.unit)):
        message = f"The channel is in {signal.unit} but is read as {unit}. Set the scale, in {unit} per {signal.unit}."
        return [failing("channel-unit", _UNKNOWN_LOAD, message)]
    named = re.search(r"strain|deformaci|force|fuerza|torque", signal.column, re.IGNORECASE)
    if named and not (signal.unit or history.unit or history.scale != 1 or unit == "strain"):
        message = f"The channel is called {signal.column} and names no unit, so it is read as {unit}."
        return [failing("channel-unit", _UNKNOWN_LOAD, f"{message} Set the unit or scale.")]
    from_header = not history.unit and load_quantity(signal.unit)
    adjusted = history.scale != 1 or history.offset or history.gate
    if from_header and adjusted and unit_key(unit) != unit_key(case.unit_system.label(STRESS)):
        message = f"Scale, offset and gate work in the file's unit, {unit}. If the scale converts it, set the unit too."
        return [Notice("scaled-unit", message, serious=not 0.25 <= abs(history.scale) <= 20)]
    return []


def loading_steps(case: Case, loading: Loading) -> list[Step]:
    """From the file to the count. A spectrum needs no steps."""
    if loading.signal is None:
        return []
    history = case.history
    unit = history_unit(case, loading.signal.unit)
    count = f"{loading.counted:,.10g} cycles a block; residue {history.residue}; gate {history.gate:g} {unit}"
    return [
        Step("What was read", loading.signal.describe()),
        Step("Load", f"scale·sample + offset = {history.scale:g}·sample + {history.offset:g}, in {unit}"),
        Step("Rainflow count (ASTM E1049)", count),
    ]
