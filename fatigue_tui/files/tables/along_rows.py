"""Samples saved along a row, as MATLAB and some loggers do, turned into a column."""

import re
from itertools import zip_longest

from fatigue_tui.files.tables.cells import is_comment, kind_of
from fatigue_tui.files.tables.layout import MOST_COLUMNS

_MOST_ROWS = 32
_GLANCE = 2000


def as_columns(lines: list[str], decimal: str | None) -> list[str] | None:
    """The lines of a whole file with its rows and columns swapped, if its rows are channels; otherwise None.

    They are if there is only one, if they are far longer than they are many, or if each starts with its name.
    """
    above = [line for line in lines if is_comment(line)]
    rows = [line.strip().strip("[]") for line in lines if line.strip() and not is_comment(line)]
    if not 0 < len(rows) <= _MOST_ROWS:
        return None
    delimiter = _delimiter(rows[-1][:_GLANCE], decimal)
    firsts = [re.split(delimiter, row[:_GLANCE])[:12] for row in rows]
    if len(rows) == 2 and len(firsts[0]) == 1 and kind_of(firsts[0][0]) == "text":
        above.append(rows.pop(0))
        del firsts[0]
    kinds = [[kind_of(cell.strip('" ')) for cell in cells] for cells in firsts]
    if any(len(row) < 4 or "text" in row[1:-1] or "number" not in row[1:] for row in kinds):
        return None
    cells = [re.split(delimiter, row) for row in rows]
    length = min(map(len, cells))
    are_named = all(row[0] == "text" for row in kinds) and length > max(8, 2 * len(rows))
    if not (len(rows) == 1 or are_named or length > MOST_COLUMNS or length >= 20 * len(rows)):
        return None
    if len(rows) == 1:
        return above + [cell.strip() or '""' for cell in cells[0][: None if cells[0][-1] else -1]]
    return above + ["\t".join(column) for column in zip_longest(*cells, fillvalue="")]


def _delimiter(start: str, decimal: str | None) -> str:
    """As a pattern. A comma is one only where nothing else separates the numbers."""
    for mark in "\t;|":
        if mark in start:
            return re.escape(mark)
    if "," in start and decimal != "comma" and not re.search(r"\d +[-+]?\d", start):
        return ","
    return " +"
