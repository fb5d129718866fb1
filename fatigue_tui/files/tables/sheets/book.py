"""What every workbook format gives: its sheets, and the cells that hold something."""

import re
from abc import ABC, abstractmethod
from array import array
from collections.abc import Iterator
from datetime import datetime, timedelta
from typing import Literal, TypeAlias

import numpy as np

from fatigue_tui.core.errors import InputError

MOST_CELLS = 25_000_000
TOO_LARGE = "The workbook is too large to open safely. Export the sheet as CSV."
NO_VALUE = "#N/A"  # Stands for a formula that was saved without its result.
_FAR_ROWS = 1000
_FAR_COLUMNS = 50
_MOST_STRAYS = 10

Value: TypeAlias = float | str
Style: TypeAlias = Literal["plain", "percent", "date"]


class Percent(float):
    """A number that the sheet shows times 100, with a % sign."""

    __slots__ = ()


def style_of(number_format: str) -> Style:
    """What an Excel format code does to a number. A % in quotes or after a backslash is only a label."""
    code = re.sub(r'"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|General', "", number_format, flags=re.IGNORECASE)
    if "%" in code:
        return "percent"
    return "date" if re.search("[dmyhs]", code, re.IGNORECASE) else "plain"


def styled(number: float, style: Style, *, from_1904: bool = False) -> Value:
    """A stored number as its style shows it. A date is a count of days, and under one day a time."""
    if style == "percent":
        return Percent(number)
    if style == "plain" or not 0 <= number < 2_900_000:
        return number
    epoch = datetime(1904, 1, 1) if from_1904 else datetime(1899, 12, 30)
    moment = epoch + timedelta(milliseconds=round(number * 86_400_000))
    return str(moment.time() if number < 1 else moment)


def address(row: int, column: int) -> str:
    """As the spreadsheet names a cell, from a row and column that start at 0."""
    letters = ""
    column += 1
    while column:
        column, letter = divmod(column - 1, 26)
        letters = chr(ord("A") + letter) + letters
    return f"{letters}{row + 1}"


def _far_from_the_rest(places: "array[int]", distance: int) -> set[int]:
    """The cells beyond an empty stretch, if they are few."""
    ordered = np.argsort(places, kind="stable")[-_MOST_STRAYS - 1 :]
    gaps = np.flatnonzero(np.diff(np.asarray(places)[ordered]) > distance)
    beyond = [ordered[gap + 1 :] for gap in gaps if 2 * len(ordered[gap + 1 :]) < len(places)]
    return set(beyond[0].tolist()) if beyond else set()


class Sheet:
    """The cells that hold something, in reading order. Rows and columns start at 0."""

    def __init__(self) -> None:
        self.rows = array("i")
        self.columns = array("i")
        self.values: list[Value] = []
        self.hidden_rows: set[int] = set()
        self.remarks: list[str] = []

    def add(self, row: int, column: int, value: Value) -> None:
        """Cells must come row by row."""
        if isinstance(value, str) and not (value := value.strip()):
            return
        if len(self.values) >= MOST_CELLS:
            raise InputError(TOO_LARGE)
        self.rows.append(row)
        self.columns.append(column)
        self.values.append(value)

    def tidy(self) -> None:
        """Leave out a few cells far from the table, and remark on whatever the eye would have missed."""
        if not self.values:
            return
        if min(self.rows) < 0 or min(self.columns) < 0 or np.any(np.diff(self.rows) < 0):
            raise ValueError("cells out of order")
        strays = sorted(_far_from_the_rest(self.rows, _FAR_ROWS) | _far_from_the_rest(self.columns, _FAR_COLUMNS))
        if strays:
            names = ", ".join(address(self.rows[at], self.columns[at]) for at in strays)
            self.remarks.append(f"Left out, for lying far from the table: {names}.")
        for at in reversed(strays):
            del self.rows[at], self.columns[at], self.values[at]
        if len(np.unique(self.rows)) * max(self.columns, default=0) > 2 * MOST_CELLS:
            raise InputError(TOO_LARGE)
        if hidden := len(self.hidden_rows.intersection(self.rows)):
            self.remarks.append(f"Rows that the sheet hides or filters out are read too: {hidden:,}.")

    def lines(self) -> Iterator[tuple[int, list[Value]]]:
        """Each row that holds something, with "" in its empty cells."""
        current = -1
        cells: list[Value] = []
        for row, column, value in zip(self.rows, self.columns, self.values, strict=True):
            if row != current:
                if cells:
                    yield current, cells
                current = row
                cells = []
            cells += [""] * (column + 1 - len(cells))
            cells[column] = value
        if cells:
            yield current, cells


class Book(ABC):
    """A workbook that is open."""

    visible: dict[str, bool]  # Each sheet's name, in order, and whether it is shown.

    @abstractmethod
    def sheet(self, name: str) -> Sheet:
        """Read one sheet."""
