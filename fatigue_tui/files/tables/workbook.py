"""Spreadsheets: xlsx, xls and ods."""

import re
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from itertools import islice
from pathlib import Path

from python_calamine import CalamineWorkbook

from fatigue_tui.case.signal import Signal
from fatigue_tui.core import progress
from fatigue_tui.core.errors import InputError
from fatigue_tui.files.tables.cells import kind_of, trimmed
from fatigue_tui.files.tables.layout import Row, find_layout
from fatigue_tui.files.tables.source import MOST_SAMPLES, RowSource, Walk
from fatigue_tui.files.words import folded, quoted

MOST_UNPACKED = 300_000_000
_TOO_LARGE = "The workbook is too large to open safely. Export the sheet as CSV."


def _check_size(path: Path) -> None:
    """The reader lays a whole sheet out in memory, so one stray cell far down and to the right would exhaust it."""
    if not zipfile.is_zipfile(path):
        return
    with zipfile.ZipFile(path) as archive:
        if sum(member.file_size for member in archive.infolist()) > MOST_UNPACKED:
            raise InputError(_TOO_LARGE)
        for name in archive.namelist():
            if name.startswith("xl/worksheets/"):
                with archive.open(name) as sheet:
                    corner = re.search(rb'<dimension ref="[A-Z]+\d+:([A-Z]+)(\d+)"', sheet.read(4096))
                columns = (
                    sum((letter - 64) * 26**place for place, letter in enumerate(corner[1][::-1])) if corner else 0
                )
                if corner and columns * int(corner[2]) > MOST_SAMPLES // 2:
                    raise InputError(_TOO_LARGE)


@contextmanager
def opened(path: Path) -> Iterator[CalamineWorkbook]:
    try:
        _check_size(path)
        with path.open("rb") as file:
            yield CalamineWorkbook.from_filelike(file)
    except (InputError, KeyboardInterrupt):
        raise
    except BaseException as error:  # A panic in the Rust reader is not an Exception.
        raise InputError(f"This is not a workbook that can be read ({quoted(str(error))}). Save it as CSV.") from None


class WorkbookSource(RowSource):
    def __init__(self, path: Path, sheet: str, decimal: str | None) -> None:
        with opened(path) as book:
            sheets = book.sheet_names
            wanted = [name for name in sheets if folded(name) == folded(sheet) or not sheet]
            if not wanted:
                raise InputError(f"There is no sheet {quoted(sheet)}. Choose from {', '.join(map(quoted, sheets))}.")
            for name in wanted:
                self.cells = book.get_sheet_by_name(name).to_python(skip_empty_area=False)
                if sum(any(kind_of(str(cell)) == "number" for cell in row) for row in self.cells[:200]) > 1:
                    break
        self.comma = decimal == "comma" or (decimal is None and self._has_decimal_commas())
        layout = find_layout(list(islice(self.rows(), 1500)), "comma" if self.comma else decimal)
        chosen = [f"Sheet {quoted(name)} was read, of {len(sheets)}."] if len(sheets) > 1 and not sheet else []
        self.layout = replace(layout, remarks=(*layout.remarks, *chosen))
        self.columns = layout.columns

    def _has_decimal_commas(self) -> bool:
        texts = (cell for row in self.cells[:1500] for cell in row if isinstance(cell, str))
        return any(re.fullmatch(r"\s*[-+]?\d+,(\d\d?|\d{4,})\s*", text) for text in texts)

    def _text(self, cell: object) -> str:
        """A stored number is written so that it cannot be taken for thousands."""
        if isinstance(cell, bool) or not isinstance(cell, int | float):
            return str(cell).strip()
        text = (
            str(int(cell))
            if float(cell).is_integer() and abs(cell) < 1e15
            else re.sub(r"(\.\d{3})$", r"\g<1>0", repr(cell))
        )
        return text.replace(".", ",") if self.comma else text

    def rows(self) -> Iterator[Row]:
        for number, cells in enumerate(self.cells, 1):
            if number % 5000 == 0:
                progress.report("Reading", number / len(self.cells))
            yield Row(number, trimmed([self._text(cell) for cell in cells]))

    def last_rows(self) -> list[Row]:
        return [Row(0, [self._text(cell) for cell in cells]) for cells in self.cells[-30:]]

    def signal(self, index: int) -> Signal:
        walk = Walk(self.layout)
        samples = walk.samples(self.rows(), index)
        return self.checked_signal(index, samples, walk.skipped, walk.remarks)
