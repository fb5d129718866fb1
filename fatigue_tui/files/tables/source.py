"""What every kind of data file offers, and the walk down the rows that text and workbooks share."""

import math
from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator

import numpy as np

from fatigue_tui.case.signal import Signal
from fatigue_tui.core.arrays import Floats, floats
from fatigue_tui.core.errors import InputError
from fatigue_tui.files.tables.cells import kind_of
from fatigue_tui.files.tables.headings import Column
from fatigue_tui.files.tables.layout import Layout, Row
from fatigue_tui.files.words import quoted

MOST_SAMPLES = 50_000_000


def check_length(samples: int) -> None:
    if samples > MOST_SAMPLES:
        raise InputError(f"The file holds more than {MOST_SAMPLES:,} samples, the limit. Split it into blocks.")


class Source(ABC):
    columns: list[Column]

    @abstractmethod
    def preview(self) -> list[list[str]]:
        """The first few rows."""

    @abstractmethod
    def signal(self, index: int) -> Signal: ...

    def interval(self, index: int, samples: int) -> float | None:
        """Seconds between samples, if the file shows that."""
        return None

    def checked_signal(self, index: int, samples: Floats, skipped: int = 0, remarks: Iterable[str] = ()) -> Signal:
        column = self.columns[index]
        if not len(samples):
            raise InputError(f"{quoted(column.heading)} holds no samples. Choose another column.")
        if not max(samples.max(), -samples.min()) < 1e100:
            first = int(np.argmin(np.abs(samples) < 1e100)) + 1
            raise InputError(
                f"{quoted(column.heading)} has a gap or an overflow. Mend it or cut it out.", f"sample {first}"
            )
        interval = self.interval(index, len(samples)) or 0.0
        return Signal(
            samples, column.heading, column.unit, skipped, tuple(remarks), interval if 1e-9 < interval < 1e9 else None
        )


class Walk:
    """Sorts rows into data and the rest. Text under the table is a footer only if no data follows it."""

    def __init__(self, layout: Layout) -> None:
        self.layout = layout
        self.skipped = layout.first_line - 1 - layout.heading_rows
        self.after_blank = False
        self.suspect: InputError | None = None
        self.remarks = list(layout.remarks)

    def found_data(self) -> None:
        if self.suspect:
            raise self.suspect
        self.after_blank = False

    def skip_for_now(self, row: Row, fault: str, remark: str) -> None:
        self.skipped += 1
        if self.suspect is None:
            self.suspect = InputError(fault, f"line {row.line}")
            self.remarks.append(remark)

    def data_rows(self, rows: Iterable[Row]) -> Iterator[Row]:
        layout = self.layout
        for row in rows:
            if row.line < layout.first_line:
                continue
            if row.text.strip() == '""':
                raise InputError("There is a gap in the data. Fill it in, or delete the row.", f"line {row.line}")
            starts_with_number = bool(row.cells) and row.cells[0][:1] in tuple("0123456789+-.")
            if not row.cells or (not starts_with_number and (row.is_comment or row.shape in layout.preamble)):
                self.skipped += 1
                self.after_blank |= not row.cells
            elif self._is_footer(row):
                fault = f"{quoted(' '.join(row.cells))} stands inside the data. Delete the row, or start it with #."
                self.skip_for_now(row, fault, f"The text from line {row.line} on is taken as a footer.")
            else:
                yield row

    def _is_footer(self, row: Row) -> bool:
        return self.after_blank and (self._has_label(row) or not self.layout.is_data(row))

    def _has_label(self, row: Row) -> bool:
        """A word where the other rows start with a number or a time, as in "Max, 200"."""
        first = row.cells[0]
        return self.layout.kinds[0] != "text" and not first[:1].isdigit() and kind_of(first) == "text"

    def samples(self, rows: Iterable[Row], index: int) -> Floats:
        layout, values = self.layout, []
        heading = quoted(layout.columns[index].heading)
        filled = max(place for place, kind in enumerate(layout.kinds) if kind == "number") + 1
        for row in self.data_rows(rows):
            if self._has_label(row):
                message = f"{quoted(' '.join(row.cells))} is not a number. Mend the row, delete it, or start it with #."
                raise InputError(message, f"line {row.line}")
            # A delimiter for every column shows that a row is whole, though its last cells are blank.
            whole = not row.text or row.text.rstrip(" ")[-1:] in tuple(",;\t|")
            layout.check_width(row, 1 if whole else filled)
            if index >= len(row.cells) or not row.cells[index]:
                fault = f"There is a gap in {heading}. Fill it in, or delete the row."
                self.skip_for_now(row, fault, f"{heading} is blank from line {row.line} on.")
            else:
                self.found_data()
                values.append(layout.number(row, index))
        return floats(values)


class RowSource(Source):
    """A file made of rows of cells."""

    layout: Layout

    @abstractmethod
    def rows(self) -> Iterator[Row]: ...

    @abstractmethod
    def last_rows(self) -> list[Row]: ...

    def preview(self) -> list[list[str]]:
        return [row.cells for row in self.layout.preview]

    def interval(self, index: int, samples: int) -> float | None:
        """From a time column whose first steps agree with its whole span: a record with pauses has no one rate."""
        clock = next((place for place, column in enumerate(self.columns) if column.numeric and column.seconds), None)
        if clock is None:
            return None
        first, last = (self.layout.numbers_in(rows, clock) for rows in (self.layout.preview, self.last_rows()))
        if len(first) < 2 or not last or samples < 2:
            return None
        step = (last[-1] - first[0]) / (samples - 1)
        steady = math.isclose(step, (first[-1] - first[0]) / (len(first) - 1), rel_tol=0.05)
        return step * self.columns[clock].seconds if steady else None
