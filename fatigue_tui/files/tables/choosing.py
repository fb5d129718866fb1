"""Which column is the load, and how a case names it."""

from fatigue_tui.files.tables.headings import Column
from fatigue_tui.files.tables.options import Undecided
from fatigue_tui.files.words import folded, nearest, quoted

_OPTION = "(--column, or history.column)"


def load_columns(columns: list[Column]) -> list[int]:
    """The columns that could be the load."""
    return [index for index, column in enumerate(columns) if column.numeric and not column.is_clock]


def _listing(columns: list[Column]) -> str:
    named = [f"{number} '{column.heading}'" for number, column in enumerate(columns, 1) if column.numeric]
    return ", ".join(named[:30]) + (", ..." if len(named) > 30 else "")


def choose_column(columns: list[Column], wanted: str = "") -> int:
    """By number from 1, or by heading, with or without its unit."""
    if not wanted:
        candidates = load_columns(columns)
        if len(candidates) == 1:
            return candidates[0]
        cause = "There is more than one data column." if candidates else "No column looks like a load."
        raise _undecided(columns, cause, f"Choose one by name or number {_OPTION}: {_listing(columns)}.")
    if wanted.isascii() and wanted.isdigit() and len(wanted) < 9 and 1 <= int(wanted) <= len(columns):
        return int(wanted) - 1
    for part in ("heading", "name", "short_heading"):
        matches = [index for index, column in enumerate(columns) if folded(getattr(column, part)) == folded(wanted)]
        if len(matches) == 1:
            return matches[0]
        if matches:
            cause = f"More than one column is called {quoted(wanted)}."
            raise _undecided(columns, cause, f"Choose by number {_OPTION}: {_listing(columns)}.")
    guess = nearest(wanted, (column.heading for column in columns))
    mend = f"Did you mean '{guess}' {_OPTION}?" if guess else f"Choose from {_listing(columns)} {_OPTION}."
    raise _undecided(columns, f"There is no column {quoted(wanted)}.", mend)


def _undecided(columns: list[Column], cause: str, mend: str) -> Undecided:
    numeric = [index for index, column in enumerate(columns) if column.numeric][:200]
    choices = {column_key(columns, index): columns[index].heading for index in numeric}
    return Undecided(cause, mend, option="column", choices=choices)


def column_key(columns: list[Column], index: int) -> str:
    """How a case names a column: by its heading, unless that is missing or ambiguous."""
    heading = columns[index].heading
    unique = [folded(column.heading) for column in columns].count(folded(heading)) == 1
    return heading if unique and columns[index].name and not heading.isdigit() else str(index + 1)
