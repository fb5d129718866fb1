"""Opening any data file, choosing its load channel, and not reading it twice."""

import threading
from collections import OrderedDict
from pathlib import Path

from fatigue_tui.case.history import History
from fatigue_tui.case.signal import Signal
from fatigue_tui.core.errors import InputError
from fatigue_tui.files.disk import reading, size_of, stamp
from fatigue_tui.files.tables import binary
from fatigue_tui.files.tables.headings import Column
from fatigue_tui.files.tables.source import Source
from fatigue_tui.files.tables.text import TextSource
from fatigue_tui.files.words import folded, nearest, quoted

_WORKBOOK_STARTS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_recent: OrderedDict[object, Signal] = OrderedDict()
_recent_lock = threading.Lock()


def _head(path: Path) -> bytes:
    size_of(path)
    with reading(), path.open("rb") as file:
        return file.read(1 << 16)


def sheet_names(path: Path) -> list[str]:
    """None, unless the file is a workbook."""
    if not _head(path).startswith(_WORKBOOK_STARTS):
        return []
    from fatigue_tui.files.tables.workbook import opened

    with opened(path) as book:
        return book.sheet_names


def open_source(path: Path, decimal: str | None = None, sheet: str = "") -> Source:
    """The kind of file is told by its first bytes, as extensions lie."""
    size, head = size_of(path), _head(path)
    if head.startswith(_WORKBOOK_STARTS):
        from fatigue_tui.files.tables.workbook import WorkbookSource

        return WorkbookSource(path, sheet, decimal)
    if head.startswith(b"\x93NUMPY"):
        return binary.NumpySource(path)
    if head.startswith(b"TDSm"):
        return binary.TdmsSource(path)
    if head[:32].rstrip(b"\0 ") == b"FORMAT" and head[128:145] == b"NUM_HEADER_BLOCKS":
        return binary.RpcSource(path, size)
    return TextSource(path, head, size, decimal)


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
        cause = "There is more than one data column" if candidates else "No column looks like a load"
        raise InputError(f"{cause}. Choose one by name or number (--column, or history.column): {_listing(columns)}.")
    if wanted.isascii() and wanted.isdigit() and len(wanted) < 9 and 1 <= int(wanted) <= len(columns):
        return int(wanted) - 1
    for part in ("heading", "name"):
        matches = [index for index, column in enumerate(columns) if folded(getattr(column, part)) == folded(wanted)]
        if len(matches) == 1:
            return matches[0]
        if matches:
            raise InputError(f"More than one column is called {quoted(wanted)}. Choose by number: {_listing(columns)}.")
    guess = nearest(wanted, (column.heading for column in columns))
    mend = f"Did you mean '{guess}'?" if guess else f"Choose from {_listing(columns)}."
    raise InputError(f"There is no column {quoted(wanted)}. {mend}")


def column_key(columns: list[Column], index: int) -> str:
    """How a case names a column: by its heading, unless that is missing or ambiguous."""
    heading = columns[index].heading
    unique = [folded(column.heading) for column in columns].count(folded(heading)) == 1
    return heading if unique and columns[index].name and not heading.isdigit() else str(index + 1)


def read_signal(path: Path, column: str = "", decimal: str | None = None, sheet: str = "") -> Signal:
    source = open_source(path, decimal, sheet)
    return source.signal(choose_column(source.columns, column))


def signal_for(history: History) -> Signal:
    """A case's signal. The last two are kept, with their counts, until their files change."""
    path = Path(history.file)
    key = (path, stamp(path), history.column, history.decimal, history.sheet)
    with _recent_lock:
        signal = _recent.pop(key, None)
    try:
        signal = signal or read_signal(path, history.column, history.decimal, history.sheet)
    except InputError as error:
        raise InputError(f"{path.name}: {error}", "history.file") from None
    with _recent_lock:
        _recent[key] = signal
        if len(_recent) > 2:
            _recent.popitem(last=False)
    return signal
