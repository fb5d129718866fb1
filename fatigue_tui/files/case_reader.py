"""From a case file to a Case."""

import os
from dataclasses import replace
from pathlib import Path

from fatigue_tui.case.editing import edit, slot_quantity, with_value
from fatigue_tui.case.inputs import INPUTS, load_inputs
from fatigue_tui.case.schema import VARIABLE_MODES, Case, Cell, Load, Rows
from fatigue_tui.case.tables import MOST_ROWS, TABLES, columns_of
from fatigue_tui.case.units import Quantity
from fatigue_tui.core.errors import InputError, blame
from fatigue_tui.files.disk import stamp, user_path
from fatigue_tui.files.library import Library
from fatigue_tui.files.material_file import parse_material
from fatigue_tui.files.values import parse_sample, parse_value
from fatigue_tui.files.yaml_file import Node, check_version, entries_of, items_of, read_yaml, scalar

CASE_SUFFIXES = (".yaml", ".yml", ".json")
LOAD_SLOTS = list(vars(Case().loads))
_PLAIN_KEYS = [key for key in INPUTS if not key.startswith("material.")]
_LEAVES = ["material", "load", "version", *(f"other_loads.{slot}" for slot in LOAD_SLOTS), "pinned", *TABLES]
_ALL_KEYS = ["material", "mode", "load", *_PLAIN_KEYS, *_LEAVES]


def load_case(path: str | os.PathLike[str], *, materials: str | os.PathLike[str] | None = None) -> Case:
    """Read a case file, and the history that its mode needs. `materials` names a shared materials file."""
    library = Library(materials)
    if materials and library.shared_faults:
        raise InputError(library.shared_faults[0], "materials")
    return with_signals(read_case(user_path(path), library))


def with_signals(case: Case) -> Case:
    """The case with its history file read, if its mode needs that."""
    if case.pinned and case.view.panel == "compare":
        case = replace(case, pinned=with_signals(case.pinned))
    if case.mode != "history" or not case.history.file:
        return case
    from fatigue_tui.files.tables.channels import signal_for

    return with_value(case, "history.signal", signal_for(case.history))


def read_case(path: Path, library: Library) -> Case:
    return parse_case(read_yaml(path), path.parent, library)


def _flattened(node: Node, prefix: str = "") -> dict[str, Node]:
    """The file's values by dotted key."""
    known = list(dict.fromkeys(key.removeprefix(prefix).split(".")[0] for key in _ALL_KEYS if key.startswith(prefix)))
    found: dict[str, Node] = {}
    for name, value in entries_of(node, known, prefix.rstrip(".")).items():
        found |= {prefix + name: value} if prefix + name in _ALL_KEYS else _flattened(value, f"{prefix}{name}.")
    return found


def parse_case(node: Node, folder: Path, library: Library, *, may_pin: bool = True) -> Case:
    if isinstance(node, dict):
        check_version(node.get("version"))  # First: a later version may have keys that this one lacks.
    given = _flattened(node)
    for key, example in (("material", "SAE 1045 Q&T 277 HB"), ("mode", "stress")):
        if key not in given:
            raise InputError(f"This key is missing. Add a line such as '{key}: {example}'.", key)
    case = Case()
    for key in _PLAIN_KEYS:  # `units` comes before any number.
        if key in given:
            with blame(key):
                case = with_value(case, key, _value(case, key, given[key]))
    case = replace(case, material=parse_material(given["material"], case.unit_system, library.get))
    for key, slot in [*((f"other_loads.{slot}", slot) for slot in LOAD_SLOTS), ("load", case.load_slot)]:
        if key in given:
            case = with_value(case, f"loads.{slot}", _load(case, given[key], slot_quantity(slot), key))
    for table in TABLES:
        if table in given:
            case = with_value(case, table, _rows(case, table, given[table]))
    if case.mode in VARIABLE_MODES and "strain_life.control" in given and "damage.control" not in given:
        case = _with_borrowed_control(case, given.get("spectrum", []))
    if case.history.file:
        case = with_value(case, "history.file", str(_beside(folder, case.history.file)))
    if "pinned" in given and may_pin:
        try:
            case = replace(case, pinned=parse_case(given["pinned"], folder, library, may_pin=False))
        except InputError as error:
            raise InputError(error.message, f"pinned.{error.field}") from None
    return case


def _value(case: Case, key: str, node: Node) -> object:
    if INPUTS[key].kind == "numbers" and isinstance(node, list):
        return tuple(parse_sample(scalar(item)) for item in node)
    return parse_value(INPUTS[key], scalar(node), case.unit_system)


def _with_borrowed_control(case: Case, spectrum: Node) -> Case:
    """`strain_life.control` serves these modes too, but may be meant for another. A load of 1 or more is no strain."""
    rows_are_stress = any(isinstance(row[0], float) and case.unit_system.out(row[0]) >= 1 for row in case.spectrum)
    values_are_stress = any(abs(case.history.scale * value) >= 1 for value in case.history.values)
    load_is_stress = rows_are_stress if case.mode == "spectrum" else values_are_stress
    if case.strain_life.control == "stress" or (load_is_stress and case.damage.method == "stress-life"):
        return case
    if rows_are_stress and case.mode == "history":
        return edit(case, "damage.control", "strain")
    case = with_value(case, "damage.control", "strain")
    return with_value(case, "spectrum", _rows(case, "spectrum", spectrum))


def _load(case: Case, node: Node, quantity: Quantity, where: str) -> Load:
    declared, values = load_inputs(quantity), {}
    for name, text in entries_of(node, list(declared), where).items():
        with blame(f"{where}.{name}"):
            values[name] = parse_value(declared[name], scalar(text), case.unit_system)
    if values.keys() <= {"max", "min"}:
        return Load(**values)
    if values.keys() - {"mean"} != {"amplitude"}:
        raise InputError("Give max and min, or amplitude and mean, and not a mixture.", where)
    return Load.about(values["amplitude"], values.get("mean", 0.0))


def _rows(case: Case, table: str, node: Node) -> Rows:
    columns, rows = columns_of(case, table), []
    items = items_of(node, table)
    if len(items) > MOST_ROWS:
        raise InputError(f"A table can have {MOST_ROWS:,} rows. Pool the rows, or use a history.", table)
    for number, item in enumerate(items, 1):
        entries = entries_of(item, [column.key for column in columns], f"{table} row {number}")
        cells: list[Cell] = []
        for column in columns:
            with blame(f"{table} row {number}, {column.key}"):
                cells.append(
                    parse_value(column.input, scalar(entries[column.key]), case.unit_system)
                    if column.key in entries
                    else None
                )
        rows.append(tuple(cells))
    return tuple(rows)


def _beside(folder: Path, name: str) -> Path:
    """A path relative to the case, also if it was written on Windows."""
    path = user_path(name if name.startswith("~") else folder / name)
    return path if stamp(path) or "\\" not in name else user_path(folder / name.replace("\\", "/"))
