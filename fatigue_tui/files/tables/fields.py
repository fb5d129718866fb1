"""Finding the fields in a block of delimited text without looking at each line in Python."""

import numpy as np

from fatigue_tui.core.arrays import Flags, Indices
from fatigue_tui.files.tables.cells import ONE_COLUMN, SPACES
from fatigue_tui.files.tables.decimals import MARGIN

_NEWLINE, _TAB, _SPACE, _QUOTE = b'\n\t "'
_MOST_PADDING = 250


class Fields:
    """The lines of `content` that have `width` fields each, and where those fields lie in `codes`.

    Such a line is *regular*. The others are left for the reader that goes row by row.
    """

    def __init__(self, content: bytes, delimiter: str, width: int) -> None:
        self.content = content
        self.codes = np.frombuffer(b"".join((b"0" * MARGIN, content, b"0" * MARGIN)), np.uint8)
        self._is_quoted = b'"' in content
        self._is_padded = delimiter != SPACES and b" " in content
        self._starts: Indices | None = None
        is_line_end = self.codes == _NEWLINE
        self.line_count = int(np.count_nonzero(is_line_end))
        last_fields: Indices | None
        if delimiter == SPACES:
            last_fields = self._find_words(is_line_end)
        else:
            last_fields = self._find_delimited(is_line_end, delimiter, width)
        if last_fields is None:
            self.regular: Indices = np.arange(self.line_count)
            self._firsts: Indices | None = None
        else:
            self.regular = np.flatnonzero(np.diff(last_fields, prepend=-1) == width)
            self._firsts = last_fields[self.regular] - (width - 1)
        self._width = width
        self._is_line_end = is_line_end

    def _find_words(self, is_line_end: Flags) -> Indices:
        """Fields with any run of spaces between them. Returns the number of each line's last."""
        is_space = is_line_end | (self.codes == _SPACE) | (self.codes == _TAB)
        is_space[:MARGIN] = is_space[-MARGIN:] = True
        edges = np.flatnonzero(is_space[1:] != is_space[:-1]) + 1
        self._starts = edges[0::2]
        self._ends = edges[1::2].copy()
        last_fields: Indices = np.searchsorted(self._ends, np.flatnonzero(is_line_end), "right") - 1
        return last_fields

    def _find_delimited(self, is_line_end: Flags, delimiter: str, width: int) -> Indices | None:
        """Returns the number of each line's last field, or None if every line is regular."""
        if delimiter == ONE_COLUMN:
            ends = np.flatnonzero(is_line_end)
        else:
            is_end = self.codes == ord(delimiter)
            if self._is_quoted:
                is_end &= ~np.logical_xor.accumulate(self.codes == _QUOTE)
            is_end |= is_line_end
            ends = np.flatnonzero(is_end)
        self._ends = ends
        if len(ends) == self.line_count * width and is_line_end.take(ends[width - 1 :: width]).all():
            return None
        return np.flatnonzero(is_line_end.take(ends))

    @property
    def has_open_quote(self) -> bool:
        """Whether a quoted cell runs over a line's end, which makes lines and rows differ."""
        if not self._is_quoted:
            return False
        return bool((np.logical_xor.accumulate(self.codes == _QUOTE) & self._is_line_end).any())

    def bounds(self, columns: list[int]) -> tuple[Indices, Indices]:
        """The start and end of these fields in each regular line, a column after another, less spaces and quotes."""
        ends = np.concatenate([self._of_column(self._ends, column) for column in columns])
        if self._starts is not None:
            starts = np.concatenate([self._of_column(self._starts, column) for column in columns])
        else:
            starts = np.concatenate([self._ends_before(column) for column in columns])
            starts += 1
        if self._is_padded:
            self._strip_spaces(starts, ends)
        if self._is_quoted:
            quoted = (self.codes.take(starts) == _QUOTE) & (self.codes.take(ends - 1) == _QUOTE) & (ends - starts > 1)
            starts += quoted
            ends -= quoted
        return starts, ends

    def _of_column(self, places: Indices, column: int) -> Indices:
        return places[column :: self._width] if self._firsts is None else places.take(self._firsts + column)

    def _ends_before(self, column: int) -> Indices:
        if column:
            return self._of_column(self._ends, column - 1)
        if self._firsts is None:
            return np.concatenate(([MARGIN - 1], self._ends[self._width - 1 : -1 : self._width]))
        return np.concatenate(([MARGIN - 1], self._ends)).take(self._firsts)

    def _strip_spaces(self, starts: Indices, ends: Indices) -> None:
        for _ in range(_MOST_PADDING):
            padded = self.codes.take(starts) == _SPACE
            if not padded.any():
                break
            starts += padded
        for _ in range(_MOST_PADDING):
            padded = (self.codes.take(ends - 1) == _SPACE) & (ends > starts)
            if not padded.any():
                break
            ends -= padded

    def line_starts(self) -> Indices:
        """Where each line starts in `content`, and then where the last one ends."""
        return np.concatenate(([0], np.flatnonzero(self._is_line_end) + (1 - MARGIN)))
