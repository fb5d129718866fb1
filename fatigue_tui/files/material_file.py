"""A material to and from its YAML mapping."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from fatigue_tui.case.inputs import INPUTS
from fatigue_tui.case.units import Units
from fatigue_tui.core.errors import InputError, blame
from fatigue_tui.core.material import CONSTANTS, Material, with_constants
from fatigue_tui.files.numbers import shortest
from fatigue_tui.files.values import LONGEST_TEXT, parse_value
from fatigue_tui.files.words import quoted
from fatigue_tui.files.yaml_file import Node, entries_of, scalar

_KEYS = ["name", "family", *CONSTANTS, "heat_treated", "source"]


def parse_material(node: Node, units: Units, look_up: Callable[[str], Material], where: str = "material") -> Material:
    if isinstance(node, str):
        with blame(where):
            return look_up(node)
    entries = entries_of(node, [*_KEYS, "base", "estimated"], where)
    values = {}
    for key in _KEYS:
        if key in entries:
            with blame(f"{where}.{key}"):
                values[key] = parse_value(INPUTS[f"material.{key}"], scalar(entries[key]), units)
    with blame(f"{where}.base"):
        base = look_up(scalar(entries["base"])) if "base" in entries else Material()
    constants = {key: values.pop(key) for key in CONSTANTS if key in values}
    material = with_constants(base, constants, estimated=False)
    if "base" in entries:
        material = marked_as_edited(material, base)
    marks = _estimate_marks(entries.get("estimated", []), f"{where}.estimated")
    return replace(with_constants(material, {key: getattr(material, key) for key in marks}, estimated=True), **values)


def _estimate_marks(node: Node, where: str) -> list[str]:
    with blame(where):
        marks = [scalar(item) for item in node] if isinstance(node, list) else scalar(node).replace(",", " ").split()
        by_case = {name.lower(): name for name in CONSTANTS}
        if unknown := [mark for mark in marks if mark.lower() not in by_case]:
            raise InputError(f"{quoted(unknown[0])} is not a constant. Use {', '.join(CONSTANTS)}.")
    return [by_case[mark.lower()] for mark in marks]


def marked_as_edited(material: Material, original: Material) -> Material:
    """Changed constants must not go on under the name and source of the published ones."""
    changed = [name for name in CONSTANTS if getattr(material, name) != getattr(original, name)]
    if not changed:
        return material
    if material.name == original.name and original.source and not original.name.endswith("(edited)"):
        material = replace(material, name=f"{original.name} (edited)")
    if material.source == original.source and original.source:
        material = replace(material, source=f"{', '.join(changed)} edited; otherwise: {original.source}")
    return material


def material_mapping(material: Material, units: Units) -> dict[str, Any]:
    constants = {
        name: shortest(value, INPUTS[f"material.{name}"].quantity, units)
        for name in CONSTANTS
        if (value := getattr(material, name)) is not None
    }
    name, source = material.name[:LONGEST_TEXT], material.source[:LONGEST_TEXT]
    extras = {"heat_treated": material.heat_treated, "estimated": list(material.estimated), "source": source}
    return {"name": name, "family": material.family, **constants} | {k: v for k, v in extras.items() if v}
