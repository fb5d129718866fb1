"""The tables that a case holds, and their columns."""

from dataclasses import dataclass

from fatigue_tui.case import units as u
from fatigue_tui.case.declare import Input, choice, number, text
from fatigue_tui.case.inputs import load_inputs
from fatigue_tui.case.schema import Case, Cell, Rows

MOST_ROWS = 100_000


@dataclass(frozen=True)
class TableColumn:
    key: str
    input: Input
    default: Cell = None  # Stands in for a blank cell; a column with none must be filled.


def _life(key: str, label: str, help: str, least: float = 0.25) -> TableColumn:
    return TableColumn(key, number(label, u.CYCLES, least, 1e15, help))


_STRESS = TableColumn("stress", number("Stress", u.STRESS, 0.01, 2e4, "The specimen's stress amplitude."))
_CYCLES = _life("cycles", "Cycles", "Cycles to failure, or to the end of the test.")
_STATUS = choice("Status", {"failure": "failure", "runout": "run-out"}, "Type f for a failure or r for a run-out.")
_TESTS = {
    "lab.sn": (_STRESS, _CYCLES, TableColumn("status", _STATUS, "failure")),
    "lab.staircase": (_STRESS, TableColumn("status", _STATUS)),
    "lab.miner": (
        TableColumn("sequence", text("Order", "A name for the order of the two levels, such as high-low."), "all"),
        _life("applied1", "n1", "Cycles applied at the first level.", 0),
        _life("life1", "N1", "Life at the first level alone."),
        _life("applied2", "n2", "Cycles that the specimen then lasted at the second level.", 0),
        _life("life2", "N2", "Life at the second level alone."),
    ),
    "lab.strain": (
        TableColumn("strain", number("Strain", u.STRAIN, 1e-6, 0.15, "Total strain amplitude: 0.006 or 0.6%.")),
        _STRESS,
        _CYCLES,
    ),
}
TABLES = ("spectrum", *_TESTS)


def spectrum_quantity(case: Case) -> u.Quantity:
    return u.STRAIN if case.damage.control == "strain" else u.STRESS


def columns_of(case: Case, table: str) -> tuple[TableColumn, ...]:
    if table != "spectrum":
        return _TESTS[table]
    load = load_inputs(spectrum_quantity(case))
    return (
        TableColumn("amplitude", load["amplitude"]),
        TableColumn("mean", load["mean"], 0.0),
        _life("cycles", "Cycles", "Cycles of this row in one block.", 0),
    )


def filled_rows(rows: Rows, columns: tuple[TableColumn, ...]) -> dict[int, tuple[Cell, ...]]:
    """Each row that is not blank, by its number from 1, with defaults in its blank cells."""
    return {
        number: tuple(column.default if cell is None else cell for cell, column in zip(row, columns, strict=True))
        for number, row in enumerate(rows, 1)
        if any(cell is not None for cell in row)
    }
