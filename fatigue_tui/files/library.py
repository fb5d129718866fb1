"""The material library: built in, shared with a class, and the user's own."""

import os
import shutil
from collections.abc import Callable, Iterable
from functools import cache, cached_property, partial
from pathlib import Path
from typing import NamedTuple

from platformdirs import user_config_path

from fatigue_tui.case.inputs import INPUTS
from fatigue_tui.case.units import Units
from fatigue_tui.core.errors import InputError, blame
from fatigue_tui.core.material import Material
from fatigue_tui.files.disk import set_aside, stamp, user_path, write_atomically
from fatigue_tui.files.material_file import material_mapping, parse_material
from fatigue_tui.files.values import parse_value
from fatigue_tui.files.words import folded, nearest, quoted
from fatigue_tui.files.yaml_file import (
    FORMAT_VERSION,
    check_version,
    entries_of,
    items_of,
    read_yaml,
    scalar,
    yaml_text,
)

SHARED_VARIABLE = "FATIGUE_TUI_MATERIALS"


class Entry(NamedTuple):
    material: Material
    origin: str  # built-in, shared or mine


def _read(path: Path, look_up: Callable[[str], Material]) -> tuple[list[Material], list[str]]:
    """A file's good materials, and what is wrong with the rest."""
    materials: dict[str, Material] = {}
    faults = []
    try:
        node = read_yaml(path)
        top = entries_of({"materials": node} if isinstance(node, list) else node, ["materials", "version", "units"], "")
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


def _find(name: str, materials: Iterable[Material]) -> Material:
    by_name = {folded(material.name): material for material in materials}
    if folded(name) in by_name:
        return by_name[folded(name)]
    containing = (material.name for key, material in by_name.items() if folded(name) in key)
    guess = next(containing, None) or nearest(name, (material.name for material in by_name.values()))
    mend = f"Did you mean '{guess}'?" if guess else "List them with 'fatigue-tui materials'."
    raise InputError(f"There is no material {quoted(name)}. {mend}")


@cache
def built_in() -> list[Material]:
    package = Path(__file__).parent.parent
    # A wheel carries the file inside the package; a checkout has it at the top.
    path = next(path for folder in (package, package.parent) if (path := folder / "materials.yaml").exists())
    materials, faults = _read(path, lambda name: _find(name, ()))
    if faults:
        raise InputError(faults[0])
    return materials


class Library:
    """Where names clash, the user's own material wins over a shared one, and that over a built-in one."""

    def __init__(self, shared: str | os.PathLike[str] | None = None) -> None:
        shared = shared or os.environ.get(SHARED_VARIABLE)
        self.shared = user_path(shared) if shared else None
        self.own = user_config_path("fatigue-tui", appauthor=False) / "materials.yaml"

    @cached_property
    def _contents(self) -> tuple[dict[str, Entry], list[str]]:
        entries = {folded(material.name): Entry(material, "built-in") for material in built_in()}
        faults: list[str] = []
        for path, origin in ((self.shared, "shared"), (self.own if stamp(self.own) else None, "mine")):
            if path:
                materials, found = _read(path, partial(_find, materials=[e.material for e in entries.values()]))
                entries |= {folded(material.name): Entry(material, origin) for material in materials}
                faults += found
        return entries, faults

    def reload(self) -> None:
        self.__dict__.pop("_contents", None)

    @property
    def faults(self) -> list[str]:
        return self._contents[1]

    @property
    def shared_faults(self) -> list[str]:
        return [fault for fault in self.faults if fault.startswith(f"{self.shared}:")]

    def entry(self, name: str) -> Entry | None:
        return self._contents[0].get(folded(name))

    def get(self, name: str) -> Material:
        return _find(name, (entry.material for entry in self._contents[0].values()))

    def search(self, words: str = "", family: str | None = None) -> list[Entry]:
        """Materials with every word in their name, family or origin; the user's own first."""
        wanted = folded(words).replace("aluminum", "aluminium").split()
        found = [
            entry
            for entry in self._contents[0].values()
            if family in (None, entry.material.family)
            and all(word in folded(f"{entry.material.name} {entry.material.family} {entry.origin}") for word in wanted)
        ]
        return sorted(
            found, key=lambda entry: (("mine", "shared", "built-in").index(entry.origin), entry.material.name)
        )

    def check_name(self, name: str) -> None:
        taken = self.entry(name)
        if name in ("", Material().name) or (taken and taken.origin != "mine"):
            raise InputError("Give it a name of its own, one that the library does not have.", "material.name")

    def save(self, material: Material) -> Path | None:
        """Add or replace one of the user's own. Returns where a damaged file was kept, if there was one."""
        self.check_name(material.name)
        return self._rewrite(material.name, [material])

    def delete(self, name: str) -> Path | None:
        return self._rewrite(name, [])

    def _rewrite(self, name: str, replacement: list[Material]) -> Path | None:
        from filelock import FileLock

        kept_as = None
        try:
            self.own.parent.mkdir(parents=True, exist_ok=True)
            # Read again under the lock: another copy of the program may have saved since.
            with FileLock(self.own.with_suffix(".lock"), timeout=3):
                materials, faults = _read(self.own, self.get) if self.own.exists() else ([], [])
                if faults:
                    kept_as = shutil.copyfile(self.own, set_aside(self.own))
                materials = [material for material in materials if folded(material.name) != folded(name)] + replacement
                mappings = [material_mapping(material, Units("si")) for material in materials]
                write_atomically(
                    self.own, [yaml_text({"version": FORMAT_VERSION, "units": "si", "materials": mappings})]
                )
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
