"""A test table's complete rows, and what the tools that read one share."""

from dataclasses import dataclass, replace

import numpy as np

from fatigue_tui.analyses import stress
from fatigue_tui.case import units as u
from fatigue_tui.case.declare import Cell, TableColumn, choice, number
from fatigue_tui.case.editing import in_mode
from fatigue_tui.case.keys import value_at, with_value
from fatigue_tui.case.kinds import cycles_column
from fatigue_tui.case.schema import Case
from fatigue_tui.case.tables import columns_of, filled_rows
from fatigue_tui.core.arrays import Flags, Floats, floats
from fatigue_tui.core.errors import Incomplete
from fatigue_tui.core.material import with_constants
from fatigue_tui.models.stress_life import curve_kind
from fatigue_tui.report.findings import Notice, note

STRESS_COLUMN = TableColumn("stress", number("Stress", u.STRESS, 0.01, 2e4, "The specimen's stress amplitude."))
CYCLES_COLUMN = cycles_column("cycles", "Cycles", "Cycles to failure, or to the end of the test.")
STATUS = choice("Status", {"failure": "failure", "runout": "run-out"}, "Type f for a failure or r for a run-out.")
_MOST_ROWS_NAMED = 12


@dataclass(frozen=True)
class Specimens:
    """The rows that have every cell, by column. Row numbers count from 1."""

    rows: list[int]
    columns: dict[str, tuple[Cell, ...]]
    incomplete: list[int]

    def numbers(self, key: str) -> Floats:
        """One column of numbers."""
        return floats(self.columns[key])

    @property
    def failed(self) -> Flags:
        """From the status column."""
        return np.array([status == "failure" for status in self.columns["status"]])

    def rows_where(self, which: Flags) -> list[int]:
        """The numbers of these specimens' rows."""
        return [row for row, chosen in zip(self.rows, which, strict=True) if chosen]


def specimens(case: Case, table: str) -> Specimens:
    """The table under this key, which must have one complete row at least."""
    columns = columns_of(case, table)
    rows = filled_rows(value_at(case, table), columns)
    complete = {number: row for number, row in rows.items() if None not in row}
    if not complete:
        names = ", ".join(column.input.label for column in columns)
        raise Incomplete(f"Give the test results, a row for each specimen: {names}.", table)
    cells = zip(*complete.values(), strict=True)
    by_key = {column.key: values for column, values in zip(columns, cells, strict=True)}
    return Specimens(list(complete), by_key, [number for number in rows if number not in complete])


def listed(numbers: list[int]) -> str:
    """Row numbers for a sentence: "row 3" or "rows 3, 7"."""
    names = [str(number) for number in numbers[:_MOST_ROWS_NAMED]]
    if len(numbers) > _MOST_ROWS_NAMED:
        names.append("…")
    return f"{'rows' if len(numbers) > 1 else 'row'} {', '.join(names)}"


def table_notices(table: Specimens) -> list[Notice]:
    """What every fit says of its table."""
    if not table.incomplete:
        return []
    return [note("incomplete-rows", f"Left out for a blank cell: {listed(table.incomplete)}.")]


def with_measured(case: Case, constants: dict[str, float], provenance: str) -> Case:
    """The case with measured constants in its material, and a source that says which and how."""
    old = case.material
    material = with_constants(old, dict(constants), estimated=False)
    rest = f" Other constants from {old.name}: {old.source}" if old.source else ""
    name = old.name if old.name.endswith("(tested)") else f"{old.name} (tested)"
    return replace(case, material=replace(material, name=name, source=f"{', '.join(constants)}: {provenance}.{rest}"))


def to_life(case: Case) -> Case:
    """The case on the Stress panel."""
    return in_mode(case, stress.STRESS.name)


def with_endurance_limit(case: Case, limit: float, provenance: str) -> Case:
    """A custom curve takes no Se from the material, so its knee slides along it to the limit."""
    custom = case.stress_life.custom
    if curve_kind(case) == "custom" and custom.amplitude and custom.slope:
        cycles = min(max(custom.cycles * (custom.amplitude / limit) ** custom.slope, 10), 1e12)
        source = f"{custom.source} Knee: {provenance}.".strip()
        custom = replace(custom, amplitude=limit, cycles=cycles, limit=None, source=source)
        case = with_value(case, "stress_life.custom", custom)
    return to_life(with_measured(case, {"Se": limit}, provenance))
