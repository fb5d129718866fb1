"""From a Case to its file. It carries its material's constants, so it gives the same answer on any machine."""

from pathlib import Path
from typing import Any

from fatigue_tui.case.declare import Input
from fatigue_tui.case.editing import BLANK, declaration, value_at
from fatigue_tui.case.inputs import INPUTS
from fatigue_tui.case.schema import CONSTANT_MODES, VARIABLE_MODES, Case
from fatigue_tui.case.tables import TABLES, columns_of
from fatigue_tui.case.units import Units
from fatigue_tui.files.case_reader import LOAD_SLOTS
from fatigue_tui.files.disk import write_atomically
from fatigue_tui.files.material_file import material_mapping
from fatigue_tui.files.numbers import shortest
from fatigue_tui.files.values import LONGEST_TEXT
from fatigue_tui.files.yaml_file import FORMAT_VERSION, yaml_text


def save_case(case: Case, path: Path) -> None:
    write_atomically(path, [yaml_text(case_mapping(case, path.parent))])


def _written(declared: Input, value: Any, units: Units) -> Any:
    if declared.kind == "number":
        return shortest(value, declared.quantity, units)
    if declared.kind == "text":
        return value[:LONGEST_TEXT]
    return list(value) if declared.kind == "numbers" else value


def case_mapping(case: Case, folder: Path | None) -> dict[str, Any]:
    """Only what differs from the defaults. Paths are made relative to `folder`, if there is one."""
    units = case.unit_system
    flat: dict[str, Any] = {
        "version": FORMAT_VERSION,
        **({"name": case.name} if case.name else {}),
        "units": case.units,
    }
    flat |= {"material": material_mapping(case.material, units), "mode": case.mode}
    in_use = case.load_slot if case.mode in CONSTANT_MODES else None
    for slot in sorted(LOAD_SLOTS, key=lambda slot: slot != in_use):
        for end in ("max", "min"):
            key = f"loads.{slot}.{end}"
            if value_at(case, key) is not None:
                flat[f"load.{end}" if slot == in_use else f"other_{key}"] = _written(
                    declaration(case, key), value_at(case, key), units
                )
    for key, declared in INPUTS.items():
        if not key.startswith("material.") and value_at(case, key) != value_at(BLANK, key):
            flat[key] = _written(declared, value_at(case, key), units)
    if case.mode in VARIABLE_MODES and "strain_life.control" in flat:
        flat["damage.control"] = case.damage.control
    if case.history.file and folder:
        flat["history.file"] = _relative(Path(case.history.file), folder)
    for table in TABLES:
        if rows := value_at(case, table):
            columns = columns_of(case, table)
            flat[table] = [
                {
                    c.key: _written(c.input, cell, units)
                    for c, cell in zip(columns, row, strict=True)
                    if cell is not None
                }
                for row in rows
            ]
    if case.pinned:
        flat["pinned"] = case_mapping(case.pinned, folder)
    return _nested(flat)


def _nested(flat: dict[str, Any]) -> dict[str, Any]:
    document: dict[str, Any] = {}
    for key, value in flat.items():
        *parents, name = key.split(".")
        place = document
        for parent in parents:
            place = place.setdefault(parent, {})
        place[name] = value
    return document


def _relative(path: Path, folder: Path) -> str:
    """Relative if the two are near enough to be moved together."""
    for climb, above in (("", folder), ("../", folder.parent)):
        if path.is_relative_to(above) and above != above.parent:
            return climb + path.relative_to(above).as_posix()
    return str(path)
