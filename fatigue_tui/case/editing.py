"""Reading and changing a Case by dotted key, as forms and files do."""

from dataclasses import replace
from functools import reduce
from typing import Any

from fatigue_tui.case.declare import Input
from fatigue_tui.case.history import HISTORY_RIVALS
from fatigue_tui.case.inputs import INPUTS, load_inputs
from fatigue_tui.case.schema import CONSTANT_MODES, LIFE_MODES, Case, Load
from fatigue_tui.case.tables import columns_of
from fatigue_tui.case.units import STRAIN, STRESS, Quantity
from fatigue_tui.core.errors import Incomplete, blame
from fatigue_tui.core.material import CONSTANTS, require, with_constants

BLANK = Case()


def slot_quantity(slot: str) -> Quantity:
    return STRESS if slot.endswith("stress") else STRAIN


def _in_full(case: Case, key: str) -> str:
    """`load` stands for whichever load the mode uses."""
    return f"loads.{case.load_slot}{key[4:]}" if key.split(".")[0] == "load" else key


def declaration(case: Case, key: str) -> Input:
    parts = _in_full(case, key).split(".")
    return load_inputs(slot_quantity(parts[1]))[parts[2]] if parts[0] == "loads" else INPUTS[key]


def checked(case: Case) -> Case:
    """Computed values must pass the checks that typed ones do, or the saved case would not open again."""
    loads = [f"loads.{slot}.{end}" for slot in vars(case.loads) for end in ("max", "min")]
    for key in (*INPUTS, *loads):
        if isinstance(value := value_at(case, key), float):
            with blame(key.replace(f"loads.{case.load_slot}", "load")):
                declaration(case, key).checked(value, case.unit_system)
    columns = columns_of(case, "spectrum")
    with blame("spectrum"):
        for row in case.spectrum:
            for cell, column in zip(row, columns, strict=True):
                if isinstance(cell, float):
                    column.input.checked(cell, case.unit_system)
    return case


def value_at(case: Case, key: str) -> Any:
    return reduce(getattr, _in_full(case, key).split("."), case)


def needed(case: Case, key: str) -> float:
    value: float | None = value_at(case, key)
    if value is None:
        raise Incomplete(f"Give a value. {declaration(case, key).help}", key)
    return value


def _replaced(record: Any, names: list[str], value: Any) -> Any:
    first, *rest = names
    return replace(record, **{first: _replaced(getattr(record, first), rest, value) if rest else value})


def with_value(case: Case, key: str, value: Any) -> Case:
    """A copy with one value changed. A new amplitude keeps the mean, and a new mean the amplitude."""
    names = _in_full(case, key).split(".")
    if names[0] == "loads" and names[-1] in ("amplitude", "mean"):
        load = value_at(case, ".".join(names[:-1]))
        swing = {"amplitude": load.amplitude or 0.0, "mean": load.mean or 0.0, names.pop(): value or 0.0}
        value = Load.about(**swing)
    changed: Case = _replaced(case, names, value)
    return changed


def with_default(case: Case, key: str) -> Case:
    return with_value(case, key, value_at(BLANK, key))


# Setting the first key clears the others, because they are two ways to say one thing.
_RIVALS = {
    "design_life": ("design_hours",),
    **HISTORY_RIVALS,
    "factors.surface.finish": ("factors.surface.value",),
    "factors.size.diameter": ("factors.size.value", "factors.size.width", "factors.size.height"),
    "factors.size.width": ("factors.size.value", "factors.size.diameter"),
    "factors.size.height": ("factors.size.value", "factors.size.diameter"),
    "factors.reliability.survival": ("factors.reliability.value",),
    "factors.temperature.degrees": ("factors.temperature.value",),
    "factors.load.type": ("factors.load.value",),
    "factors.corrosion.medium": ("factors.corrosion.value",),
    "factors.notch.geometry": ("factors.notch.Kt", "factors.notch.Kts"),
    "impact.height": ("impact.velocity",),
    "impact.velocity": ("impact.height",),
    "impact.section.diameter": ("impact.area", "impact.inertia", "impact.section_modulus"),
    "impact.section.width": ("impact.area", "impact.inertia", "impact.section_modulus"),
    "impact.section.height": ("impact.area", "impact.inertia", "impact.section_modulus"),
    "stress_life.custom.amplitude": ("stress_life.custom.source",),
    "stress_life.custom.cycles": ("stress_life.custom.source",),
    "stress_life.custom.slope": ("stress_life.custom.source",),
}


def edit(case: Case, key: str, value: Any) -> Case:
    """A user's change of one input, with what follows from it."""
    if value == value_at(case, key) and key not in _RIVALS:
        return case
    group, _, name = key.partition(".")
    if group == "material" and name in CONSTANTS:
        return replace(case, material=with_constants(case.material, {name: value}, estimated=False))
    if key == "units":
        return with_units(case, value)
    if key == "view.basis":
        return replace(with_value(case, key, value), mode=value or case.mode)
    if key == "damage.control" and case.spectrum:
        (E,) = require(case.material, "Turning the spectrum between stress and strain", "E")
        case = spectrum_times(case, E if value == "stress" else 1 / E)
    if key == "damage.method" and value == "strain-life":
        case = with_default(case, "history.residue")
    if value not in (None, ()):
        case = reduce(with_default, _RIVALS.get(key, ()), case)
    derives_others = key in ("load.amplitude", "load.mean", "damage.control")
    return checked(with_value(case, key, value)) if derives_others else with_value(case, key, value)


def with_units(case: Case, system: str) -> Case:
    """The same physical case in another system. A history that names no unit keeps the one it had."""
    if case.history.file or case.history.values:
        own = case.history.units or case.units
        case = with_value(case, "history.units", None if own == system else own)
    return replace(case, units=system)


def spectrum_times(case: Case, factor: float) -> Case:
    rows = [(*(c * factor if isinstance(c, float) else c for c in row[:2]), row[2]) for row in case.spectrum]
    return replace(case, spectrum=tuple(rows))


def has_load(case: Case) -> bool:
    if case.mode in CONSTANT_MODES:
        return case.load != Load()
    given = {"history": case.history.file or case.history.values, "spectrum": case.spectrum}
    return bool(given.get(case.mode))


def life_case(case: Case) -> Case:
    """The case in the mode whose life the design tools work on."""
    candidates = [replace(case, mode=mode) for mode in (case.mode, case.view.basis, *LIFE_MODES) if mode in LIFE_MODES]
    return next((candidate for candidate in candidates if has_load(candidate)), replace(case, mode="stress"))


def with_stress_load(case: Case, load: Load, load_type: str) -> Case:
    """Hand a stress cycle to the Life screen."""
    if case.factors.load.type.removeprefix("pure-").removesuffix("-cast") != load_type:
        case = edit(case, "factors.load.type", load_type)
    return with_default(replace(with_value(case, "loads.stress", load), mode="stress"), "view")
