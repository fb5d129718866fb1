"""Spectra and test results: finding the columns by name and reading the rows into a case."""

import re
from dataclasses import dataclass, field
from itertools import islice
from pathlib import Path

from fatigue_tui.case.declare import Cell, TableColumn
from fatigue_tui.case.keys import with_value
from fatigue_tui.case.schema import Case
from fatigue_tui.case.tables import MOST_ROWS, columns_of
from fatigue_tui.case.units import CYCLES, STRAIN, STRESS, tally
from fatigue_tui.core.errors import InputError, blame
from fatigue_tui.files.numbers import could_be_thousands
from fatigue_tui.files.tables.cells import AmbiguousMark
from fatigue_tui.files.tables.channels import open_source
from fatigue_tui.files.tables.headings import Column
from fatigue_tui.files.tables.layout import Layout, Row
from fatigue_tui.files.tables.source import RowSource, Walk
from fatigue_tui.files.tables.vocabulary import cycle_size, is_range, rank, status_of
from fatigue_tui.files.words import printable, quoted

_SUMMARY_WORDS = ("total", "totals", "sum", "suma", "mean", "average", "promedio", "median")
_OPTIONAL = ("mean", "status", "sequence")


def _named(key: str, columns: list[Column], *, numeric: bool) -> int | None:
    ranks = {index: rank(key, column) for index, column in enumerate(columns) if column.numeric or not numeric}
    best = [index for index, value in ranks.items() if value and value == max(ranks.values())]
    if len(best) > 1:
        rivals = " and ".join(quoted(columns[index].heading) for index in best[:3])
        raise InputError(f"{rivals} could each be the {key}. Rename or delete the wrong one.")
    return best[0] if best else None


@dataclass
class _Reader:
    case: Case
    layout: Layout
    rows: list[Row]
    remarks: list[str]
    places: dict[str, int] = field(default_factory=dict)

    def cells(self, index: int) -> list[str]:
        return ["".join(row.cells[index : index + 1]) for row in self.rows]

    def find_columns(self, wanted: tuple[TableColumn, ...]) -> None:
        columns, keys = self.layout.columns, [c.key for c in wanted if c.input.kind == "number"]
        if self.layout.heading_rows:
            for key in dict.fromkeys([*(column.key for column in wanted), *(["cycles"] if "stress" in keys else [])]):
                index = _named(key, columns, numeric=key not in ("status", "sequence"))
                if index is not None and index not in self.places.values():
                    self.places[key] = index
        else:
            numeric = [index for index, column in enumerate(columns) if column.numeric]
            keys = [key for key in keys if key != "mean" or len(numeric) == len(keys)]
            if len(numeric) != len(keys):
                raise InputError(
                    f"With no headings the file needs just these numbers: {', '.join(keys)}. Add a heading row."
                )
            self.places = dict(zip(keys, numeric, strict=True))
            if wanted[0].key == "sequence" and not columns[0].numeric:
                self.places["sequence"] = 0
        if missing := [key for key in keys if key not in self.places and key not in _OPTIONAL]:
            found = ", ".join(quoted(column.heading) for column in columns[:12])
            raise InputError(f"No column of numbers is headed {' or '.join(missing)}; there are {found}. Rename one.")

    def numbers(self, wanted: TableColumn) -> list[Cell]:
        index = self.places[wanted.key]
        column, quantity = self.layout.columns[index], wanted.input.quantity
        gain, values = self._gain(column, wanted), list[Cell]()
        for row, cell in zip(self.rows, self.cells(index), strict=True):
            with blame(f"line {row.line}"):
                if not cell and wanted.default is None:
                    raise InputError(f"There is a gap in {quoted(column.heading)}. Fill it in, or delete the row.")
                if quantity is CYCLES and gain == 1 and self.layout.decimal is None and could_be_thousands(cell, "."):
                    raise AmbiguousMark(f"The point in {quoted(cell)} may mark decimals or thousands.")
                bare = row._replace(cells=[*row.cells[:index], cell.lstrip(">≥").rstrip("+") or "0"])
                value = gain * self.layout.number(bare, index)
                try:
                    values.append(wanted.input.checked(value, self.case.unit_system))
                except InputError as error:
                    hint = (
                        " If it is in % or µε, say so in the heading." if quantity is STRAIN and not column.unit else ""
                    )
                    raise InputError(f"{quoted(column.heading)}: {error.message}{hint}") from None
        return values

    def _gain(self, column: Column, wanted: TableColumn) -> float:
        quantity, words = wanted.input.quantity, set(column.words)
        if any(re.fullmatch(r"(log|lg|ln)(10)?[ns]?f?", word) for word in words):
            raise InputError(f"{quoted(column.heading)} holds logarithms. Give the {wanted.key} itself.")
        size = (
            cycle_size(column)
            if quantity is CYCLES
            else quantity.size(column.unit or self.case.unit_system.label(quantity))
        )
        if size is None:
            usable = ", ".join(list(quantity.sizes)[:5])
            raise InputError(
                f"{quoted(column.heading)} is in {quoted(column.unit)}, which cannot be a {wanted.key}. Use {usable}."
            )
        if wanted.key != "mean" and quantity is not CYCLES and is_range(column):
            self.remarks.append(f"{quoted(column.heading)} is a range, so it is halved to an amplitude.")
            size /= 2
        elif words & {"max", "maximum", "smax", "maximo", "maxima"}:
            self.remarks.append(f"{quoted(column.heading)} is taken as an amplitude, which holds only if R = −1.")
        return size

    def statuses(self) -> list[Cell]:
        columns = self.layout.columns
        by_content = (
            i
            for i, c in enumerate(columns)
            if not c.numeric and any(len(x) > 2 and status_of(x) for x in self.cells(i))
        )
        by_letter = (i for i, c in enumerate(columns) if not c.numeric and all(map(status_of, self.cells(i))))
        index = self.places.get("status", next(by_content, next(by_letter, None)))
        if index is None or not any(self.cells(index)):
            self.places.pop("status", None)
            return self._statuses_from_lives()
        cells, self.places["status"] = self.cells(index), index
        found = [status_of(cell, columns[index].name) for cell in cells]
        found = ["runout" if marked else status for marked, status in zip(self._marked_lives(), found, strict=True)]
        # Many labs mark only their run-outs.
        blank_means = "failure" if "failure" not in found else None
        for row, cell, status in zip(self.rows, cells, found, strict=True):
            if status is None and (cell or not blank_means):
                cause = f"{quoted(cell)} is not a status" if cell else "The status is blank"
                raise InputError(f"{cause}. Write failure or runout.", f"line {row.line}")
        if None in found:
            self.remarks.append(f"{found.count(None)} blank statuses are read as failures.")
        return [status or blank_means for status in found]

    def _marked_lives(self) -> list[bool]:
        """Run-outs written as >1e7 or 1e7+."""
        cells = self.cells(self.places["cycles"]) if "cycles" in self.places else [""] * len(self.rows)
        return [cell.startswith((">", "≥")) or cell.endswith("+") for cell in cells]

    def _statuses_from_lives(self) -> list[Cell]:
        if "cycles" not in self.places:
            raise InputError("No column gives the status. Add one with failure or runout in each row.")
        lives = self.numbers(columns_of(self.case, "lab.sn")[1])
        longest = max(life for life in lives if isinstance(life, float))
        is_round = longest >= 1e5 and bool(re.fullmatch(r"\d\.[05]0*e.*", f"{longest:.9e}"))
        marked = self._marked_lives()
        if any(marked):
            self.remarks.append(f"There is no status column: {sum(marked)} lives marked > or + are read as run-outs.")
        elif is_round and lives.count(longest) > 1:
            marked = [life == longest for life in lives]
            self.remarks.append(
                f"There is no status column: {sum(marked)} lives tied at {tally(longest)} are read as run-outs."
            )
        else:
            doubt = f", even the one at {tally(longest)} cycles" if is_round and longest >= 1e6 else ""
            self.remarks.append(f"There is no status column, so every specimen is read as a failure{doubt}.")
        return ["runout" if flag else "failure" for flag in marked]

    def sequences(self, first: list[Cell], second: list[Cell]) -> list[Cell]:
        if "sequence" in self.places:
            # The apostrophe is the guard that our own CSV export puts before a formula.
            return [
                re.sub(r"^'(?=[=+@-])", "", printable(cell))[:60] or None
                for cell in self.cells(self.places["sequence"])
            ]
        self.remarks.append("There is no sequence column, so the order is told from the two lives.")
        return ["high-low" if float(a or 0) < float(b or 0) else "low-high" for a, b in zip(first, second, strict=True)]


def _row_source(path: Path, decimal: str | None, sheet: str) -> RowSource:
    source = open_source(path, decimal, sheet)
    if not isinstance(source, RowSource):
        raise InputError("This file holds a load history, not a table. Use a CSV file or a workbook.")
    return source


def load_table(
    case: Case, table: str, path: Path, decimal: str | None = None, sheet: str = ""
) -> tuple[Case, list[str]]:
    """The case with one of its tables read from a file, and remarks on how it was read."""
    source = _row_source(path, decimal, sheet)
    walk, rows = Walk(source.layout), []
    for row in islice(walk.data_rows(source.rows()), MOST_ROWS + 1):
        walk.found_data()
        source.layout.check_width(row, 1)
        if row.cells[0].lower().rstrip(":") in _SUMMARY_WORDS:
            raise InputError(
                f"{quoted(row.cells[0])} starts a summary, not a row of data. Delete it.", f"line {row.line}"
            )
        rows.append(row)
    if not 0 < len(rows) <= MOST_ROWS:
        raise InputError(f"A table needs from 1 to {MOST_ROWS:,} rows. Open a long signal as a history.")
    reader = _Reader(case, source.layout, rows, walk.remarks)
    reader.find_columns(columns_of(case, table))
    if table == "spectrum":
        column = source.columns[reader.places["amplitude"]]
        by_unit = [
            name for name, kind in (("stress", STRESS), ("strain", STRAIN)) if column.unit and kind.size(column.unit)
        ]
        by_name = ["strain"] if rank("strain", column) else []
        reader.case = case = with_value(case, "damage.control", (by_unit or by_name or [case.damage.control])[0])
    wanted = columns_of(case, table)
    values = {c.key: reader.numbers(c) for c in wanted if c.input.kind == "number" and c.key in reader.places}
    if wanted[-1].key == "status":
        values["status"] = reader.statuses()
    if table == "lab.miner":
        values["sequence"] = reader.sequences(values["life1"], values["life2"])
    used = ", ".join(f"{key} from {quoted(source.columns[index].heading)}" for key, index in reader.places.items())
    summary = f"Read {len(rows):,} rows ({walk.skipped} skipped): {used}."
    cells = zip(*(values.get(column.key, [column.default] * len(rows)) for column in wanted), strict=True)
    return with_value(case, table, tuple(cells)), [summary, *dict.fromkeys(reader.remarks)]


def guess_table(path: Path, decimal: str | None = None, sheet: str = "") -> str | None:
    """Which table a file holds, going by its headings; None for a load history."""
    source = open_source(path, decimal, sheet)
    if not isinstance(source, RowSource):
        return None
    columns = [column for column in source.columns if not column.is_clock or column.name == "N"]

    def has(key: str) -> bool:
        return any(rank(key, column) for column in columns)

    status = has("status") or any(status_of(cell) for row in source.preview() for cell in row if len(cell) > 2)
    if has("applied1") and has("life1"):
        return "lab.miner"
    if len(source.columns) > 8 or any({"time", "tiempo"} & set(column.words) for column in source.columns):
        return None
    if has("cycles") and has("strain") and has("stress"):
        return "lab.strain"
    if has("cycles") and has("amplitude") and has("mean") and not status:
        return "spectrum"
    return ("lab.sn" if has("cycles") else "lab.staircase" if status else None) if has("stress") else None
