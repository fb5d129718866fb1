"""A case's inputs in words, for the sheet and for comparing two cases."""

from typing import Any

from fatigue_tui.analysis.case import CONSTANT_MODES, VARIABLE_MODES, Case
from fatigue_tui.analysis.declare import Input
from fatigue_tui.analysis.inputs import INPUTS
from fatigue_tui.analysis.paths import BLANK, declaration, get
from fatigue_tui.analysis.units import CYCLES, PROBABILITY, Units, figure, tally


def value_text(declared: Input, value: Any, units: Units) -> str:
    if value in (None, "", ()):
        return declared.blank or "not set"
    if declared.kind == "choice":
        return declared.options[value]
    if declared.kind == "numbers":
        return " ".join(figure(number, 6) for number in value[:40]) + f" … ({len(value):,} values)" * (len(value) > 40)
    if declared.kind == "text":
        return str(value)
    if declared.quantity is PROBABILITY:
        return f"{figure(100 * value, 12)}%"
    return tally(value) if declared.quantity is CYCLES else units.text(value, declared.quantity, 6)


def input_name(case: Case, key: str) -> str:
    """An input's label, with its factor where the label alone would not tell which."""
    label = declaration(case, key).label.removeprefix("or ").removeprefix("and ")
    parts = key.split(".")
    group = parts[1].title() if parts[0] == "factors" and len(parts) == 3 else ""
    return f"{group}: {label}" if group and not label.startswith(group) else label


def keys_in_use(case: Case, *groups: str) -> list[str]:
    """The inputs that bear on the case's mode, and on any further groups: the main ones, and all that are set."""
    by_strain = case.mode == "total-strain" or (case.mode in VARIABLE_MODES and case.damage.method == "strain-life")
    always, prefixes = ["mode"], [*groups]
    if case.mode in CONSTANT_MODES:
        always += ["load.max", "load.min"]
    else:
        prefixes.append(case.mode)
    if case.mode in VARIABLE_MODES:
        always += ["damage.method", "damage.critical", *["damage.rule"] * (not by_strain)]
        always += ["history.residue"] * (case.mode == "history")
        prefixes.append("damage.")
    always += ["shaft.safety"] * (case.mode == "shaft") + ["impact.type"] * (case.mode == "impact")
    if case.mode != "impact":
        always += ["design_hours" if case.design_hours else "design_life"]
        prefixes.append("speed")
    if case.mode not in ("impact", "plastic-strain"):
        method = "strain_life." if by_strain else "stress_life."
        always += [f"{method}criterion", *["strain_life.notch_rule"] * by_strain, "factors.set"]
        prefixes += [method, "factors."]
    chosen = [key for key in INPUTS if key.startswith(tuple(prefixes)) and get(case, key) != get(BLANK, key)]
    return list(dict.fromkeys(always + chosen))


def inputs_in_words(case: Case, keys: list[str]) -> list[list[str]]:
    return [[input_name(case, key), value_text(declaration(case, key), get(case, key), case.writer)] for key in keys]
