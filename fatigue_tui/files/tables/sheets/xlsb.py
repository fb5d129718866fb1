"""Excel's binary xlsb, read by calamine, which gives neither a cell's format nor its error."""

import io
import struct
import zipfile
from pathlib import Path

from python_calamine import CalamineWorkbook, SheetVisibleEnum

from fatigue_tui.core.errors import InputError
from fatigue_tui.files.tables.sheets.book import MOST_CELLS, TOO_LARGE, Book, Sheet
from fatigue_tui.files.tables.sheets.markup import checked_members

_DIMENSIONS = b"\x94\x01\x10"  # The record's number and its length.
_UNSEEN = "In an xlsb file a cell shown as 0.4% is read as 0.004, and an error as a blank. Save it as xlsx to be sure."


def _check_extent(path: Path) -> None:
    """The library lays a whole sheet out in memory, so one stray cell far away would exhaust it."""
    sheets = [member for member in checked_members(path) if member.startswith("xl/worksheets/")]
    with zipfile.ZipFile(path) as archive:
        for member in sheets:
            with archive.open(member) as stream:
                _, found, rest = stream.read(4096).partition(_DIMENSIONS)
            if found:
                _, last_row, _, last_column = struct.unpack_from("<4I", rest)
                if (last_row + 1) * (last_column + 1) > MOST_CELLS:
                    raise InputError(TOO_LARGE)


class Xlsb(Book):
    """Every sheet carries a remark on what could not be seen."""

    def __init__(self, path: Path) -> None:
        _check_extent(path)
        self._book = CalamineWorkbook.from_filelike(io.BytesIO(path.read_bytes()))
        self.visible = {sheet.name: sheet.visible == SheetVisibleEnum.Visible for sheet in self._book.sheets_metadata}

    def sheet(self, name: str) -> Sheet:
        """Hidden rows cannot be told from the others."""
        sheet = Sheet()
        for row, cells in enumerate(self._book.get_sheet_by_name(name).to_python(skip_empty_area=False)):
            for column, cell in enumerate(cells):
                is_number = isinstance(cell, int | float) and not isinstance(cell, bool)
                sheet.add(row, column, float(str(cell)) if is_number else str(cell))
        sheet.remarks.append(_UNSEEN)
        return sheet


def open_book(path: Path) -> Book:
    """The whole file is held in memory."""
    return Xlsb(path)
