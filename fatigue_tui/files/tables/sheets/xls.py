"""Excel's old xls, read by xlrd, which keeps formats and errors and stores no empty stretch."""

import io
from pathlib import Path
from typing import Any

import xlrd

from fatigue_tui.core.errors import InputError
from fatigue_tui.files.tables.sheets.book import NO_VALUE, TOO_LARGE, Book, Sheet, Style, Value, style_of, styled
from fatigue_tui.files.tables.sheets.markup import MOST_UNPACKED

# Other files share the container. Each is known by the name of a stream in it.
_OTHERS = {
    "EncryptedPackage": "This workbook has a password. Save a copy without one.",
    "WordDocument": "This is a Word document, and cannot be read. Save its table as xlsx or CSV.",
}


class Xls(Book):
    """Sheets are read when they are asked for."""

    def __init__(self, path: Path) -> None:
        if path.stat().st_size > MOST_UNPACKED:
            raise InputError(TOO_LARGE)
        content = path.read_bytes()
        for stream, refusal in _OTHERS.items():
            if stream.encode("utf-16-le") in content and "Workbook\0".encode("utf-16-le") not in content:
                raise InputError(refusal)
        self._log = io.StringIO()
        self._book = xlrd.open_workbook(
            file_contents=content, logfile=self._log, formatting_info=True, on_demand=True, ragged_rows=True
        )
        # The public way to a sheet's visibility is to read the whole sheet.
        hidden = self._book._sheet_visibility
        self.visible = {name: not hidden[at] for at, name in enumerate(self._book.sheet_names())}
        self._styles = [self._style(extended.format_key) for extended in self._book.xf_list]

    def _style(self, key: int) -> Style:
        found = self._book.format_map.get(key)
        return style_of(found.format_str or "") if found else "plain"

    def _value(self, cell: Any) -> Value:
        if cell.ctype == xlrd.XL_CELL_DATE:
            return styled(cell.value, "date", from_1904=bool(self._book.datemode))
        if cell.ctype == xlrd.XL_CELL_NUMBER:
            return styled(cell.value, self._styles[cell.xf_index])
        if cell.ctype == xlrd.XL_CELL_ERROR:
            return str(xlrd.error_text_from_code.get(cell.value, NO_VALUE))
        return str(bool(cell.value) if cell.ctype == xlrd.XL_CELL_BOOLEAN else cell.value)

    def sheet(self, name: str) -> Sheet:
        """The library's own copy is dropped afterwards, to save memory."""
        stored = self._book.sheet_by_name(name)
        sheet = Sheet()
        for row in range(stored.nrows):
            for column, kind in enumerate(stored.row_types(row)):
                if kind not in (xlrd.XL_CELL_EMPTY, xlrd.XL_CELL_BLANK):
                    sheet.add(row, column, self._value(stored.cell(row, column)))
        sheet.hidden_rows = {row for row, details in stored.rowinfo_map.items() if details.hidden}
        self._book.unload_sheet(name)
        return sheet


def open_book(path: Path) -> Book:
    """A formula gives the result that was saved with it."""
    return Xls(path)
