"""Finding the table in a file's first rows: where it starts, its columns, and its decimal mark."""

import re
from collections import Counter
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import NamedTuple

from fatigue_tui.case.units import unit_key
from fatigue_tui.core.errors import InputError
from fatigue_tui.files.numbers import could_be_thousands, decimal_evidence, split_unit, value_of
from fatigue_tui.files.tables.cells import SPACES, AmbiguousMark, counts_up, is_comment, kind_of, split
from fatigue_tui.files.tables.headings import Column, column_from, is_unit, is_units_row
from fatigue_tui.files.words import quoted

MOST_COLUMNS = 2000


class Row(NamedTuple):
    line: int
    cells: list[str]
    text: str = ""

    @property
    def is_comment(self) -> bool:
        return is_comment(self.text or "".join(self.cells[:1]))

    @property
    def shape(self) -> str:
        """The same for a preamble line and its repeats, whose numbers differ."""
        return re.sub(r"[-+]?\d[\d.,:/]*", "0", "|".join(self.cells))


@dataclass(frozen=True)
class Layout:
    columns: list[Column]
    kinds: list[str]  # Of the columns that every row fills.
    first_line: int
    preamble: frozenset[str]
    decimal: str | None
    heading_rows: int
    preview: list[Row]
    remarks: tuple[str, ...]

    def number(self, row: Row, index: int) -> float:
        cell, column = row.cells[index], self.columns[index]
        found = split_unit(cell)
        if found is None or (found[1] and unit_key(found[1]) != unit_key(column.unit or "?")):
            message = f"{quoted(cell)} in {quoted(column.heading)} is not a number. Mend the cell, or delete the row."
            raise InputError(message, f"line {row.line}")
        try:
            return value_of(found[0], self.decimal)
        except InputError as error:
            raise InputError(error.message, f"line {row.line}") from None

    def numbers_in(self, rows: list[Row], index: int) -> list[float]:
        """A column's numbers in these rows, passing over any cell that is not one."""
        values = []
        for row in rows:
            with suppress(InputError, IndexError):
                values.append(self.number(row, index))
        return values

    def is_data(self, row: Row) -> bool:
        """It may be faulty data: a number in any column of numbers makes it so."""
        return any(
            want == "number" and kind_of(cell) in ("number", "broken")
            for want, cell in zip(self.kinds, row.cells, strict=False)
        )

    def check_width(self, row: Row, at_least: int) -> None:
        if not at_least <= len(row.cells) <= len(self.columns):
            message = f"This row has {len(row.cells)} cells, and the table has {len(self.columns)} columns."
            raise InputError(f"{message} Mend the row, or delete it.", f"line {row.line}")


def _usual_kinds(rows: list[Row]) -> list[str]:
    sample = [[kind_of(cell) for cell in row.cells[: MOST_COLUMNS + 1]] for row in rows[-120:]]
    sample = [kinds for kinds in reversed(sample) if "number" in kinds]
    if not sample:
        raise InputError("There are no rows of numbers in the file. Check that it is the right one.")
    # A preamble's numbers stand beside labels, so rows that are mostly numbers weigh more.
    votes: Counter[int] = Counter()
    for kinds in sample:
        votes[len(kinds)] += 1 + 2 * (kinds[0] != "text")
    width = votes.most_common(1)[0][0]
    if width > MOST_COLUMNS:
        raise InputError(f"A row has over {MOST_COLUMNS} cells. Save the samples down a column, not along a row.")
    usual = []
    for column in zip(*(kinds for kinds in sample if len(kinds) == width), strict=True):
        filled = Counter(kind for kind in column if kind not in ("blank", "broken"))
        usual.append(
            "number" if 2 * filled["number"] >= filled.total() > 0 else (filled.most_common(1) or [("blank", 0)])[0][0]
        )
    return usual


def _all_words(row: Row) -> bool:
    """As in a row of headings, and unlike a setting such as "Operator, Ana"."""
    return all(kind_of(cell) == "text" for cell in row.cells) and any(
        (column := column_from(cell, 1)).is_clock or column.is_load for cell in row.cells
    )


def _first_data_row(rows: list[Row], kinds: list[str]) -> int:
    def kinds_in(row: Row) -> list[tuple[str, str]]:
        found = [kind_of(cell) for cell in row.cells[: len(kinds)]] + ["blank"] * (len(kinds) - len(row.cells))
        return [(want, kind) for want, kind in zip(kinds, found, strict=True) if want in ("number", "stamp")]

    whole = (index for index, row in enumerate(rows) if all(want == kind for want, kind in kinds_in(row)))
    first = next(whole, len(rows))
    # Faulty rows just above belong to the data, and must be reported rather than skipped.
    while first and (above := [kind for _, kind in kinds_in(rows[first - 1]) if kind != "blank"]):
        cells = rows[first - 1].cells
        under_names = (
            first > 1 and len(cells) == len(rows[first - 2].cells) >= len(kinds) and _all_words(rows[first - 2])
        )
        if (above[0] == "text" and not (under_names and "number" in above)) or re.fullmatch(r"[-=]+", "".join(cells)):
            break
        if is_units_row(cells) and "number" not in above:
            break
        first -= 1
    if first == len(rows):
        raise InputError("There are no rows of numbers in the file. Check that it is the right one.")
    return first


def _heading_cells(row: Row, width: int, delimiter: str | None) -> list[str]:
    """The row's cells if it could name this many columns, and otherwise none."""
    options = [row.cells]
    if row.is_comment and delimiter is not None:
        options.insert(0, split(row.text.lstrip(" #/%!*"), delimiter))
    if delimiter == SPACES:
        text = row.text.lstrip(" #/%!*").strip()
        options += [re.split(r"\s{2,}|\t", text), re.findall(r"\S+(?:\s+[(\[][^)\]]*[)\]])?", text)]
        options = [cells for cells in options if len(cells) == width]
    if row.is_comment:
        options = [cells for cells in options if len(cells) == width and (width > 1 or column_from(cells[0], 1).unit)]
    return next((cells for cells in options if len(cells) >= width and 2 * sum(map(bool, cells)) >= width), [])


def _could_be_units(names: Row, below: Row) -> bool:
    return is_units_row(below.cells) or (
        len(names.cells) == len(below.cells) and _all_words(names) and not _all_words(below)
    )


def _headings(above: list[Row], width: int, delimiter: str | None) -> tuple[list[str], list[str]]:
    """The names and the units, from the rows above the data."""
    rows = [row for row in above if row.cells and not re.fullmatch(r"[-=]+", "".join(row.cells))]
    plain = [row for row in rows if not row.is_comment]
    for candidates in (plain, rows):
        if (
            len(candidates) > 1
            and _could_be_units(*candidates[-2:])
            and (names := _heading_cells(candidates[-2], width, delimiter))
        ):
            return names, candidates[-1].cells
        for row in reversed(candidates[-3:] if candidates is plain else candidates[-1:]):
            names = _heading_cells(row, width, delimiter)
            # "Rate, 100" is a setting, not two names.
            if names and not (width == 2 and kind_of(names[1]) == "number"):
                return names, []
    return [], []


def _decimal_mark(data: list[Row], columns: list[Column]) -> str | None:
    votes: Counter[str | None] = Counter()
    doubtful = None
    for row in data:
        for column, cell in zip(columns, row.cells, strict=False):
            if (
                column.numeric
                and ("," in cell or "." in cell)
                and (found := split_unit(cell))
                and kind_of(cell) == "number"
            ):
                votes[decimal_evidence(found[0]["digits"])] += 1
                doubtful = doubtful or (could_be_thousands(found[0]["digits"], ",") and (row.line, cell))
        if votes["point"] + votes["comma"] > 200:
            break
    if votes["point"] or votes["comma"]:
        return "point" if votes["point"] >= votes["comma"] else "comma"
    if doubtful:
        raise AmbiguousMark(
            f"The comma in {quoted(doubtful[1])} may mark decimals or thousands.", f"line {doubtful[0]}"
        )
    return None


def _studied(column: Column, index: int, data: list[Row], kinds: list[str]) -> Column:
    """The column with what its first cells show: whether they are numbers, and any unit written in them."""
    cells = [row.cells[index] for row in data if index < len(row.cells) and row.cells[index]]
    numeric = kinds[index] == "number" if index < len(kinds) else bool(cells) and kind_of(cells[0]) == "number"
    suffixes = {found[1] for cell in cells if (found := split_unit(cell))}
    beside = {row.cells[index + 1] for row in data if index + 1 < len(row.cells)}
    written = next((unit for units in (suffixes, beside) if len(units) == 1 for unit in units if is_unit(unit)), "")
    return replace(column, numeric=numeric, unit=column.unit or written)


def find_layout(head: list[Row], decimal: str | None, delimiter: str | None = None) -> Layout:
    rows = [row for row in head if row.cells and not row.is_comment]
    kinds = _usual_kinds(rows)
    first = _first_data_row(rows, kinds)
    above = [row for row in head if row.line < rows[first].line]
    preamble = frozenset(row.shape for row in above if any(kind_of(cell) == "text" for cell in row.cells))
    data = [
        row
        for row in rows[first : first + 1000]
        if not (preamble and kind_of(row.cells[0]) != "number" and row.shape in preamble)
    ] or rows[first:]
    names, units = _headings(above, len(kinds), delimiter)
    # Without headings, a note beside some rows still makes a column.
    noted = [] if names else [len(row.cells) for row in data[:50] if kind_of(row.cells[-1]) == "text"]
    width = max(len(kinds), len(names), *noted)
    columns = [
        _studied(column_from("".join(names[i : i + 1]), i + 1, "".join(units[i : i + 1])), i, data[:50], kinds)
        for i in range(min(width, MOST_COLUMNS))
    ]
    remarks = []
    if units and not is_units_row(units):
        remarks.append(f"{quoted(' '.join(units))}, above the data, is taken as a row of units.")
    if not names and first:
        remarks.append(
            f"Line {rows[first - 1].line} does not name the {width} columns, so no name or unit is taken from it."
        )
    layout = Layout(
        columns,
        kinds,
        rows[first].line,
        preamble,
        decimal or _decimal_mark(data, columns),
        bool(names) + bool(units),
        data[:12],
        tuple(remarks),
    )
    if sum(column.numeric for column in columns) > 1:
        for index, column in enumerate(columns[:3]):
            rising = counts_up(layout.numbers_in(data[:200], index), evenly=index > 0 or bool(column.name))
            columns[index] = replace(column, counts_up=column.numeric and rising)
    return layout
