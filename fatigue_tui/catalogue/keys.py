"""Every key that a case can hold, and the one check that a case passes however it was made."""

from collections.abc import Mapping
from dataclasses import replace

from fatigue_tui.analyses.registry import METHODS
from fatigue_tui.case import inputs as shared
from fatigue_tui.case.declare import Input
from fatigue_tui.case.keys import value_at, with_field, with_value
from fatigue_tui.case.kinds import load_inputs
from fatigue_tui.case.repeats import KeptAcrossLoads
from fatigue_tui.case.schema import LOAD_SLOTS, Case, Loads, slot_quantity
from fatigue_tui.case.units import SYSTEMS
from fatigue_tui.case.validation import checked_record, checked_rows
from fatigue_tui.catalogue.panels import PANELS
from fatigue_tui.core.errors import InputError
from fatigue_tui.studies.basis import LOAD_CASES


def _with_options(key: str, options: Mapping[str, str]) -> dict[str, Input]:
    return {key: replace(shared.INPUTS[key], options=dict(options.items()))}


_OWN_KINDS = tuple(dict.fromkeys(panel.inputs for panel in PANELS.values() if panel.inputs))
BLANK = Case(own_inputs=tuple(kind() for kind in _OWN_KINDS))
INPUTS: dict[str, Input] = {
    **shared.INPUTS,
    **_with_options("mode", {name: panel.title for name, panel in PANELS.items() if panel.is_mode}),
    **_with_options("view.basis", {name: analysis.title for name, analysis in LOAD_CASES.items()}),
    **_with_options("damage.method", {name: method.label for name, method in METHODS.items()}),
    **{key: declared for kind in _OWN_KINDS for key, declared in kind.INPUTS.items()},
}
TABLES = ("spectrum", *(key for kind in _OWN_KINDS for key in kind.TABLES))
# Keys that name a data file to fill a table from, and those tables. The case keeps the rows.
TABLE_FILES = {table.file_key: key for kind in _OWN_KINDS for key, table in kind.TABLES.items() if table.file_key}
FILE_KEYS = tuple(key for key in INPUTS if key.endswith(".file"))

_LOAD_ENDS = {
    f"loads.{slot}.{end}": load_inputs(slot_quantity(slot))[end] for slot in LOAD_SLOTS for end in ("max", "min")
}


def checked(case: Case) -> Case:
    """The case with every value checked as a file's would be, and held as a file's would be."""
    if not isinstance(case, Case):
        raise InputError("This is not a case. Get one from make_case or load_case.")
    sound = _checked_but_for_loads(case)
    if not isinstance(case.loads, Loads):
        raise InputError(f"Expected a group of values here, not {case.loads!r}.", "load")
    try:
        loads = checked_record(case.loads, BLANK.loads, "loads.", _LOAD_ENDS, sound.unit_system)
    except InputError as error:
        error.field = f"other_{error.field}".replace(f"other_loads.{sound.load_slot}.", "load.")
        raise
    return sound if loads is sound.loads else with_field(sound, "loads", loads)


@KeptAcrossLoads
def _checked_but_for_loads(case: Case) -> Case:
    units = SYSTEMS.get(case.units, SYSTEMS["si"])
    case = checked_record(with_field(case, "loads", BLANK.loads), BLANK, "", INPUTS, units)
    if case.spectrum:
        case = with_value(case, "spectrum", checked_rows(case, "spectrum"))
    if case.own_inputs is not BLANK.own_inputs:
        case = _with_own_inputs_checked(case)
    return case if case.pinned is None else replace(case, pinned=checked(case.pinned))


def _with_own_inputs_checked(case: Case) -> Case:
    given = {type(inputs): inputs for inputs in case.own_inputs}
    whole = tuple(
        checked_record(given.get(type(blank), blank), blank, f"{blank.PREFIX}.", INPUTS, case.unit_system)
        for blank in BLANK.own_inputs
    )
    case = with_value(case, "own_inputs", whole)
    for table in (key for inputs in whole for key in inputs.TABLES):
        if value_at(case, table):
            case = with_value(case, table, checked_rows(case, table))
    return case
