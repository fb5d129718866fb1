"""Splitting a line of text into cells, and telling what kind each cell is."""

import csv
import re
from collections.abc import Sequence
from itertools import pairwise

from fatigue_tui.core.errors import InputError
from fatigue_tui.files.numbers import split_unit
from fatigue_tui.files.tables.headings import column_from, is_load_unit, is_unit

SPACES = " "
ONE_COLUMN = ""
_STAMP = re.compile(
    r"(\d{1,4}([-/.])\d\d?\2\d{2,4}[ T]*)?(\d\d?:\d\d(:\d\d)?([.,]\d+)?( ?[AP]M|Z|[-+]\d\d:?\d\d)?)?", re.I
)
_BROKEN = re.compile(r"[-+]?(nan|inf|infinity)|n/?a|null|none|#[A-Z/0]+[!?]?|[-+(]*[\d.,][\d.,()eE+-]*|-+", re.I)
_COMMENT = re.compile(r"#(?![A-Z/0]+[!?]|N/A)|//|[%!*]\s*[A-Za-z%!*]|;\s+[A-Za-z]")
_WELL_GROUPED = re.compile(r"\d*[.,]?\d*|[1-9]\d{0,2}(?:([., '])\d{3})(?:\1\d{3})*(?:(?!\1)[.,]\d*)?")
_UNSPLIT = re.compile(r"\d\s*[,;\t|]|[,;\t|]\s*[-+]?\d|\d\s+[-+]?\d")


class AmbiguousMark(InputError):
    """The file reads one way with a decimal point and another with a decimal comma."""

    def __init__(self, cause: str, field: str = "") -> None:
        super().__init__(f"{cause} Set the decimal mark to point or comma (--decimal, or history.decimal).", field)
        self.cause = cause


def is_comment(line: str) -> bool:
    return bool(_COMMENT.match(line.lstrip(' "')))


def split(line: str, delimiter: str) -> list[str]:
    """The line's cells, without the blank ones at its end."""
    line = re.sub(r"\s#\s.*", "", line) if "#" in line[1:] and line.lstrip()[:1] in "+-.0123456789" else line
    if delimiter == ONE_COLUMN:
        cells = [line.strip().strip('"')]
    elif delimiter == SPACES:
        cells = [cell.strip('"') for cell in re.findall(r'"[^"]*"|[^ \t]+', line)]
    elif '"' in line:
        try:
            cells = next(csv.reader([line], delimiter=delimiter, skipinitialspace=True))
        except csv.Error:
            cells = [line]
    else:
        cells = line.split(delimiter)
    return trimmed([cell.strip(" \t\u00a0\ufeff\x1a\x0c") for cell in cells])


def trimmed(cells: list[str]) -> list[str]:
    while cells and not cells[-1]:
        cells.pop()
    return cells


def kind_of(cell: str) -> str:
    """blank, number, stamp, broken (a number that went wrong) or text."""
    if not cell:
        return "blank"
    if _STAMP.fullmatch(cell) and not re.fullmatch(r"\d{1,3}(\.\d{3})+", cell):
        return "stamp"
    number = split_unit(cell.lstrip(">≥"))
    if number and (number[1] in ("", "+") or is_unit(number[1])) and _WELL_GROUPED.fullmatch(number[0]["digits"]):
        return "number"
    return "broken" if len(cell) < 80 and _BROKEN.fullmatch(cell) else "text"


def _fits(line: str, delimiter: str) -> bool:
    """Whether the delimiter cuts this line cleanly into cells, with a number among them."""
    if delimiter not in (ONE_COLUMN, SPACES) and delimiter not in line:
        return False
    cells = split(line, delimiter)
    if (delimiter == SPACES and len(cells) < 2) or (delimiter == ONE_COLUMN and re.search(r"\d \d", line)):
        return False
    kinds = [kind_of(cell) for cell in cells]
    for cell, kind in zip(cells, kinds, strict=True):
        if (kind in ("text", "broken") and _UNSPLIT.search(cell) and f'"{cell}"' not in line) or cell.endswith(","):
            return False
        if delimiter == "," and kind == "number" and re.search(r"\d \d", cell) and f'"{cell}"' not in line:
            return False
    return "number" in kinds


def counts_up(values: Sequence[float], *, evenly: bool) -> bool:
    steps = [b - a for a, b in pairwise(values)]
    return len(steps) >= 2 and min(steps) > 0 and (not evenly or max(steps) < 1.02 * min(steps))


def find_delimiter(lines: list[str], decimal: str | None) -> str:
    """From the first lines of a file, less blanks and comments."""
    sample = lines[-120:]
    scores = {mark: sum(_fits(line, mark) for line in sample) for mark in ("\t", ";", "|", ",", ONE_COLUMN, SPACES)}
    best = max(scores, key=scores.__getitem__)
    if scores[","] and scores[ONE_COLUMN] >= scores[best]:
        return _comma_or_one_column(lines, decimal)
    return best if scores[best] else ONE_COLUMN


def _is_name_and_unit(cells: list[str]) -> bool:
    """As in "Stress, MPa", which heads one column, though "Time,MPa" and "Stress,Cycles" head two."""
    first, second = (column_from(cell, 1) for cell in cells[:2])
    return len(cells) == 2 and is_load_unit(second.unit) and is_unit(cells[1]) and not (first.is_clock or first.unit)


def _comma_or_one_column(lines: list[str], decimal: str | None) -> str:
    """Lines such as 1,5 hold two integers or one decimal."""
    first = next(index for index, line in enumerate(lines) if _fits(line, ONE_COLUMN) or _fits(line, ","))
    rows = [split(line, ",") for line in lines[first:] if _fits(line, ONE_COLUMN)]
    headings = [split(line, ",") for line in lines[max(0, first - 2) : first]]
    if decimal == "comma" or max(map(len, rows)) == 1:
        return ONE_COLUMN
    if headings and len(headings[-1]) > 1 and not _is_name_and_unit(headings[-1]):
        return ","
    if len(headings) == 2 and len(headings[0]) == len(headings[1]) > 1:
        return ","
    pairs = [row for row in rows if len(row) > 1]
    numbered = len(pairs) == len(rows) > 3 and all(row[0].isdigit() for row in rows)
    numbered = numbered and counts_up([int(row[0]) for row in rows], evenly=True)
    if any(re.match(r"0\d", row[1]) or row[0] == "-0" for row in pairs) or len(pairs) < len(rows):
        return ONE_COLUMN
    if numbered != bool(headings):
        return "," if numbered else ONE_COLUMN
    if decimal == "point":
        return ","
    raise AmbiguousMark(f"Lines such as {lines[first].strip()[:30]} hold two columns or one decimal number.")
