"""A case's inputs in words, for the sheet and for comparing two cases."""

from typing import Any

from fatigue_tui.case.declare import Input
from fatigue_tui.case.editing import BLANK, declaration, value_at
from fatigue_tui.case.inputs import IMPACT_INPUTS, INPUTS
from fatigue_tui.case.schema import CONSTANT_MODES, VARIABLE_MODES, Case
from fatigue_tui.case.units import CYCLES, PROBABILITY, Units, figure, percent, tally
from fatigue_tui.core.notch import GEOMETRIES
from fatigue_tui.models.marin import inapplicable
from fatigue_tui.models.section import DIMENSIONS, shape_name
from fatigue_tui.models.stress_life import curve_kind


def value_text(declared: Input, value: Any, units: Units) -> str:
    if value in (None, "", ()):
        return declared.blank or "not set"
    if declared.kind == "choice":
        return declared.options[value]
    if declared.kind == "numbers":
        return " ".join(figure(number, 6) for number in value[:40]) + (
            f" … ({len(value):,} values)" if len(value) > 40 else ""
        )
    if declared.kind == "text":
        return str(value)
    if declared.quantity is PROBABILITY:
        return percent(value)
    return tally(value) if declared.quantity is CYCLES else units.text(value, declared.quantity, 6)


def input_name(case: Case, key: str) -> str:
    """An input's label, with its factor where the label alone would not tell which."""
    label = declaration(case, key).label.removeprefix("or ").removeprefix("and ")
    parts = key.split(".")
    group = parts[1].title() if parts[0] == "factors" and len(parts) == 3 else ""
    return f"{group}: {label}" if group and not label.startswith(group) else label


def is_live(case: Case, key: str) -> bool:
    """False for a value that the case still holds, but that another choice has put out of use."""
    group, _, name = key.rpartition(".")
    if group == "stress_life.custom" or key == "stress_life.f":
        return curve_kind(case) == ("estimated" if name == "f" else "custom")
    if group == "factors.notch":
        geometry = case.factors.notch.geometry
        sizes = GEOMETRIES[geometry].dimensions if geometry else ("r",)
        return not inapplicable(case, "notch") and (len(name) > 1 or name in ("q", *sizes))
    if group.startswith("factors."):
        overruled = name not in ("value", "type", "medium") and value_at(case, f"{group}.value") is not None
        return not overruled and (name == "rotating" or not inapplicable(case, group.removeprefix("factors.")))
    if group in ("section", "impact.section"):
        direct = {"axial": case.impact.area, "beam": case.impact.inertia}.get(case.impact.type) and group != "section"
        return not direct and name in ("shape", *DIMENSIONS[shape_name(value_at(case, group))])
    if group == "impact":
        return name in ("type", "length", *(key for keys in IMPACT_INPUTS[case.impact.type] for key in keys))
    if group in ("soderberg.force", "soderberg.bending"):
        return group.endswith("force") == (case.soderberg.size == "area")
    return {
        "stress_life.gamma": case.stress_life.criterion == "walker",
        "damage.rule": case.damage.method == "stress-life",
        "strain_life.control": case.mode == "total-strain",
        "strain_life.loop": case.mode != "history",
    }.get(key, True)


def keys_in_use(case: Case) -> list[str]:
    """The inputs that bear on the case's mode: the main ones, and all that are set."""
    always, prefixes = ["mode"], []
    if case.mode in CONSTANT_MODES:
        always += ["load.max", "load.min"]
    else:
        prefixes.append(case.mode)
    if case.mode in VARIABLE_MODES:
        always += ["damage.method", "damage.critical", "damage.rule"]
        always += ["history.residue"] if case.mode == "history" else []
        prefixes.append("damage.")
    always += (["shaft.safety"] if case.mode == "shaft" else []) + (["impact.type"] if case.mode == "impact" else [])
    if case.mode != "impact":
        always += ["design_hours" if case.design_hours else "design_life"]
        prefixes.append("speed")
    if case.mode not in ("impact", "plastic-strain"):
        method = "strain_life." if case.by_strain_life else "stress_life."
        always += [f"{method}criterion", *(["strain_life.notch_rule"] if case.by_strain_life else []), "factors.set"]
        prefixes += [method, "factors."]
    chosen = [key for key in INPUTS if key.startswith(tuple(prefixes)) and value_at(case, key) != value_at(BLANK, key)]
    return [key for key in dict.fromkeys(always + chosen) if is_live(case, key)]


def inputs_in_words(case: Case, keys: list[str]) -> list[tuple[str, str]]:
    return [
        (input_name(case, key), value_text(declaration(case, key), value_at(case, key), case.unit_system))
        for key in keys
    ]
