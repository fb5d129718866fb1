"""The material library: built in, shared with a class, and the user's own."""

import os
import shutil
from collections.abc import Callable, Iterable, Mapping
from functools import cache, cached_property, partial
from pathlib import Path
from typing import NamedTuple

from platformdirs import user_config_path

from fatigue_tui.case.inputs import INPUTS
from fatigue_tui.case.units import Units
from fatigue_tui.core.errors import InputError, blame
from fatigue_tui.core.material import Material
from fatigue_tui.files.disk import locked, set_aside, stamp, user_path, write_atomically
from fatigue_tui.files.material_file import material_mapping, parse_material
from fatigue_tui.files.material_search import matches
from fatigue_tui.files.values import parse_value
from fatigue_tui.files.words import folded, nearest, quoted
from fatigue_tui.files.yaml_file import (
    FORMAT_VERSION,
    check_version,
    entries_of,
    items_of,
    parse_yaml,
    read_yaml,
    scalar,
)
from fatigue_tui.files.yaml_writer import yaml_text

SHARED_VARIABLE = "FATIGUE_TUI_MATERIALS"
ORIGINS = ("mine", "shared", "built-in")
MOST_GUESSES = 3
_ITEM_START = "  - name: "  # How each material of the built-in file starts.


class Entry(NamedTuple):
    """A material and its place in the library."""

    material: Material
    origin: str  # One of ORIGINS.


def _read(path: Path, look_up: Callable[[str], Material]) -> tuple[list[Material], list[str]]:
    """A file's good materials, and what is wrong with the rest."""
    materials: dict[str, Material] = {}
    faults = []
    try:
        node = read_yaml(path)
        if isinstance(node, list):
            node = {"materials": node}
        top = entries_of(node, ["materials", "version", "units"], "")
        check_version(top.get("version"))
        with blame("units"):
            units = Units(parse_value(INPUTS["units"], scalar(top.get("units", "si")), Units("si")))
        for number, item in enumerate(items_of(top.get("materials", []), "materials"), 1):
            try:
                material = parse_material(item, units, look_up, f"material {number}")
                if material.name in ("", Material().name) or folded(material.name) in materials:
                    raise InputError("Give each material a name of its own.", f"material {number}")
                materials[folded(material.name)] = material
            except InputError as error:
                faults.append(f"{path}: {error}")
    except InputError as error:
        faults.append(f"{path}: {error}")
    return list(materials.values()), faults


def _description(entry: Entry) -> str:
    return f"{entry.material.name} {entry.material.family} {entry.origin}"


def _matching(words: str, entries: Iterable[Entry]) -> list[Entry]:
    """The user's own first. Within each origin, those spelt as typed lead, and then those with fatigue constants."""

    def rank(entry: Entry) -> tuple[int, bool, bool, str]:
        as_typed = all(word in folded(_description(entry)) for word in folded(words).split())
        return ORIGINS.index(entry.origin), not as_typed, entry.material.b is None, entry.material.name

    return sorted((entry for entry in entries if matches(words, _description(entry))), key=rank)


def _find(name: str, added: Mapping[str, Entry]) -> Material:
    """The material of this name, among those added to the library or else those built in."""
    if entry := added.get(folded(name)) or _built_in_entry(folded(name)):
        return entry.material
    entries = _with_built_in(added)
    guesses = [entry.material.name for entry in _matching(name[:200], entries)] if name.strip() else []
    if not guesses and (guess := nearest(name, (entry.material.name for entry in entries))):
        guesses = [guess]
    mend = "List them with 'fatigue-tui materials'."
    if guesses:
        offered = " or ".join(f"'{guess}'" for guess in guesses[:MOST_GUESSES])
        mend = f"Did you mean {offered}? {mend}" if len(guesses) > MOST_GUESSES else f"Did you mean {offered}?"
    raise InputError(f"There is no material {quoted(name)}. {mend}")


@cache
def _built_in_texts() -> dict[str, str]:
    """Each built-in material's YAML, by its folded name. Parsing them all would slow every start."""
    package = Path(__file__).parent.parent
    # A wheel carries the file inside the package; a checkout has it at the top.
    path = next(path for folder in (package, package.parent) if (path := folder / "materials.yaml").exists())
    items = path.read_text("utf-8").split(f"\n{_ITEM_START}")[1:]
    return {folded(item.partition("\n")[0]): _ITEM_START + item for item in items}


def _built_in_entry(key: str) -> Entry | None:
    text = _built_in_texts().get(key)
    return Entry(_parse_built_in(text), "built-in") if text else None


@cache
def _parse_built_in(text: str) -> Material:
    (item,) = items_of(parse_yaml(text), "materials")
    return parse_material(item, Units("si"), partial(_find, added={}))


def built_in() -> list[Material]:
    """Every material that comes with the program."""
    return [_parse_built_in(text) for text in _built_in_texts().values()]


def _with_built_in(added: Mapping[str, Entry]) -> list[Entry]:
    kept = [Entry(material, "built-in") for material in built_in() if folded(material.name) not in added]
    return [*kept, *added.values()]


class Library:
    """Where names clash, the user's own material wins over a shared one, and that over a built-in one."""

    def __init__(self, shared: str | os.PathLike[str] | None = None) -> None:
        shared = shared or os.environ.get(SHARED_VARIABLE)
        self.shared = user_path(shared) if shared else None
        self.own = user_config_path("fatigue-tui", appauthor=False) / "materials.yaml"

    @cached_property
    def _contents(self) -> tuple[dict[str, Entry], list[str]]:
        """The shared and the user's own materials by folded name, and the faults in their files."""
        entries: dict[str, Entry] = {}
        faults: list[str] = []
        for path, origin in ((self.shared, "shared"), (self.own if stamp(self.own) else None, "mine")):
            if path:
                materials, found = _read(path, partial(_find, added=entries))
                entries |= {folded(material.name): Entry(material, origin) for material in materials}
                faults += found
        return entries, faults

    def reload(self) -> None:
        """Read the files again when they are next needed."""
        self.__dict__.pop("_contents", None)

    @property
    def faults(self) -> list[str]:
        """A message for each material or file that could not be read."""
        return self._contents[1]

    @property
    def shared_faults(self) -> list[str]:
        """Those of the faults that are in the shared file."""
        return [fault for fault in self.faults if fault.startswith(f"{self.shared}:")]

    def entry(self, name: str) -> Entry | None:
        """The material of this name, in any letter case, and where it comes from."""
        return self._contents[0].get(folded(name)) or _built_in_entry(folded(name))

    def get(self, name: str) -> Material:
        """The material of this name, or an error that offers the nearest names."""
        return _find(name, self._contents[0])

    def search(self, words: str = "", family: str | None = None) -> list[Entry]:
        """Materials with every word in their name, family or origin; the user's own first."""
        entries = _with_built_in(self._contents[0])
        return _matching(words, (entry for entry in entries if family in (None, entry.material.family)))

    def check_name(self, name: str) -> None:
        """Refuse a name that is blank, or that would hide a shared or built-in material."""
        taken = self.entry(name)
        if name in ("", Material().name) or (taken and taken.origin != "mine"):
            raise InputError("Give it a name of its own, one that the library does not have.", "material.name")

    def save(self, material: Material) -> Path | None:
        """Add or replace one of the user's own. Returns where a damaged file was kept, if there was one."""
        self.check_name(material.name)
        return self._rewrite(material.name, [material])

    def delete(self, name: str) -> Path | None:
        """Remove one of the user's own. Returns the same as `save`."""
        return self._rewrite(name, [])

    def _rewrite(self, name: str, replacement: list[Material]) -> Path | None:
        kept_as = None
        try:
            self.own.parent.mkdir(parents=True, exist_ok=True)
            # Read again under the lock: another copy of the program may have saved since.
            with locked(self.own):
                materials, faults = _read(self.own, self.get) if self.own.exists() else ([], [])
                if faults:
                    kept_as = shutil.copyfile(self.own, set_aside(self.own))
                materials = [material for material in materials if folded(material.name) != folded(name)] + replacement
                mappings = [material_mapping(material, Units("si")) for material in materials]
                text = yaml_text({"version": FORMAT_VERSION, "units": "si", "materials": mappings})
                write_atomically(self.own, [text])
        except OSError as error:
            message = (
                f"Cannot write {self.own}: {error.strerror or error}. Save the case instead: it holds its material."
            )
            raise InputError(message) from None
        self.reload()
        return kept_as


def get_material(name: str) -> Material:
    """A library material by name, in any letter case.

    >>> get_material("S355 (1.0570)").Su
    540.0
    """
    return Library().get(name)
