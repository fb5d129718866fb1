"""A test table's complete rows, and what the tools that read it share."""

from dataclasses import dataclass, replace

import numpy as np

from fatigue_tui.case.editing import value_at, with_default
from fatigue_tui.case.schema import Case, Cell
from fatigue_tui.case.tables import columns_of, filled_rows
from fatigue_tui.core.arrays import Flags, Floats, floats
from fatigue_tui.core.errors import Incomplete
from fatigue_tui.core.material import with_constants
from fatigue_tui.models.stress_life import curve_kind
from fatigue_tui.report.findings import Notice


@dataclass(frozen=True)
class Specimens:
    rows: list[int]  # Numbers from 1.
    columns: dict[str, tuple[Cell, ...]]
    notices: list[Notice]

    def numbers(self, key: str) -> Floats:
        return floats(self.columns[key])

    @property
    def failed(self) -> Flags:
        return np.array([status == "failure" for status in self.columns["status"]])


def listed(numbers: list[int]) -> str:
    """Row numbers for a sentence: "row 3" or "rows 3, 7"."""
    return f"row{'s' * (len(numbers) > 1)} {', '.join(map(str, numbers[:12]))}{', …' * (len(numbers) > 12)}"


def specimens(case: Case, table: str) -> Specimens:
    columns = columns_of(case, table)
    rows = filled_rows(value_at(case, table), columns)
    complete = {number: row for number, row in rows.items() if None not in row}
    if not complete:
        names = ", ".join(column.input.label for column in columns)
        raise Incomplete(f"Give the test results, a row for each specimen: {names}.", table)
    partial = [number for number in rows if number not in complete]
    notices = (
        [Notice("incomplete-rows", f"Left out for a blank cell: {listed(partial)}.", serious=False)] if partial else []
    )
    cells = zip(*complete.values(), strict=True)
    return Specimens(
        list(complete), {column.key: values for column, values in zip(columns, cells, strict=True)}, notices
    )


def with_measured(case: Case, constants: dict[str, float], provenance: str) -> Case:
    """The case with measured constants in its material, and a source that says which and how."""
    old = case.material
    material = with_constants(old, dict(constants), estimated=False)
    rest = f" Other constants from {old.name}: {old.source}" if old.source else ""
    name = old.name if old.name.endswith("(tested)") else f"{old.name} (tested)"
    return replace(case, material=replace(material, name=name, source=f"{', '.join(constants)}: {provenance}.{rest}"))


def to_life(case: Case, mode: str = "stress") -> Case:
    return with_default(replace(case, mode=mode), "view")


def with_endurance_limit(case: Case, limit: float, provenance: str) -> Case:
    """A custom curve takes no Se from the material, so its knee slides along it to the limit."""
    custom = case.stress_life.custom
    if curve_kind(case) == "custom" and custom.amplitude and custom.slope:
        cycles = min(max(custom.cycles * (custom.amplitude / limit) ** custom.slope, 10), 1e12)
        custom = replace(
            custom, amplitude=limit, cycles=cycles, limit=None, source=f"{custom.source} Knee: {provenance}.".strip()
        )
        case = replace(case, stress_life=replace(case.stress_life, custom=custom))
    return to_life(with_measured(case, {"Se": limit}, provenance))
