"""Delimited text. Clean stretches go through NumPy at its speed; only the rest is read row by row."""

import os
import re
from collections.abc import Iterator
from functools import partial
from itertools import islice
from pathlib import Path
from typing import TextIO

import numpy as np

from fatigue_tui.case.signal import Signal
from fatigue_tui.core import progress
from fatigue_tui.core.arrays import Floats
from fatigue_tui.core.errors import InputError
from fatigue_tui.files.disk import LENIENT, encoding_of, reading
from fatigue_tui.files.tables.cells import ONE_COLUMN, SPACES, find_delimiter, is_comment, split
from fatigue_tui.files.tables.layout import Row, find_layout
from fatigue_tui.files.tables.source import MOST_SAMPLES, RowSource, Walk, check_length

CHUNK = 1 << 17
HEAD_LINES = 1500
_STARTS_WITH_NUMBER = re.compile(r'[ "]*[-+0-9]')
_STARTS_WITH_WORD = re.compile(r'\n[ "]*[^0-9\s"+.-]')


class TextSource(RowSource):
    def __init__(self, path: Path, head: bytes, size: int, decimal: str | None) -> None:
        self.path, self.size, self.encoding = path, size, encoding_of(head)
        self._tail = ""  # The end of the text, once it has been read.
        lines = self._head_lines()
        if not any(map(str.strip, lines)):
            raise InputError("The file is empty. Check that it was saved whole.")
        self.delimiter = find_delimiter([line for line in lines if line.strip() and not is_comment(line)], decimal)
        self.layout = find_layout(list(self._split(lines, 1)), decimal, self.delimiter)
        self.columns = self.layout.columns
        self.separators = lines[self.layout.preview[-1].line - 1].count(self.delimiter or "\n")

    def _head_lines(self) -> list[str]:
        """Enough lines to reach past the preamble and well into the data."""
        lines: list[str] = []
        for chunk in self._chunks():
            lines += chunk.removesuffix("\n").split("\n")
            numeric = list(islice((i for i, line in enumerate(lines) if _STARTS_WITH_NUMBER.match(line)), 101))
            if len(numeric) > 100 or len(lines) > 20 * HEAD_LINES or sum(map(len, lines)) > 16 * CHUNK:
                return lines[: (numeric[100] if len(numeric) > 100 else 0) + HEAD_LINES]
        return lines

    def _chunks(self) -> Iterator[str]:
        """Whole lines, each ending in a newline."""
        with reading(), self.path.open(encoding=self.encoding, errors=LENIENT) as file:
            while chunk := self._decoded(file):
                progress.report("Reading", os.lseek(file.fileno(), 0, os.SEEK_CUR) / self.size)
                yield chunk if chunk.endswith("\n") else chunk + "\n"

    def _decoded(self, file: TextIO) -> str:
        try:
            chunk, rest = file.read(CHUNK), file.readline(CHUNK)
        except UnicodeError:
            raise InputError(f"The text is not valid {self.encoding}. Save it again as UTF-8.") from None
        if len(rest) == CHUNK:
            raise InputError("A line is far too long for a table. Save the samples down a column, not along a row.")
        return chunk + rest

    def _split(self, lines: list[str], first: int) -> Iterator[Row]:
        at = 0
        while at < len(lines):
            end = at + 1
            if lines[at].count('"') % 2 and f'{self.delimiter}"' in self.delimiter + lines[at]:
                # A quoted cell may hold line breaks, but must not swallow rows of numbers.
                closing = (
                    i for i in range(end, min(end + 20, len(lines))) if '"' in lines[i] or lines[i][:1].isdigit()
                )
                last = next(closing, at)
                end = last + 1 if lines[last].count('"') % 2 else end
            line = " ".join(lines[at:end])
            yield Row(first + at, split(line, self.delimiter), line)
            at = end

    def rows(self) -> Iterator[Row]:
        line = 1
        for chunk in self._chunks():
            lines = chunk.split("\n")[:-1]
            yield from self._split(lines, line)
            line += len(lines)

    def last_rows(self) -> list[Row]:
        return list(self._split(self._tail.split("\n")[1:], 0))

    def signal(self, index: int) -> Signal:
        self._refuse_if_too_long()
        walk, parts, line = Walk(self.layout), [], 1
        for chunk in self._chunks():
            if line < self.layout.first_line:
                *above, chunk = chunk.split("\n", self.layout.first_line - line)
                line += len(above)
            samples, lines = self._clean_samples(chunk, index)
            if samples is None:
                samples = walk.samples(self._split(chunk.split("\n")[:-1], line), index)
            else:
                walk.found_data()
                walk.skipped += lines - len(samples)
                walk.after_blank = chunk.endswith("\n\n")
            parts.append(samples)
            self._tail = (self._tail + chunk[-4000:])[-4000:]
            line += lines
        check_length(sum(map(len, parts)))
        return self.checked_signal(index, np.concatenate(parts), walk.skipped, walk.remarks)

    def _refuse_if_too_long(self) -> None:
        """Counting line ends is far quicker than reading the numbers, and takes no memory."""
        shortest = min(len(row.text) + 1 for row in self.layout.preview)
        if self.size / shortest > MOST_SAMPLES / 2:
            lines = -self.layout.first_line
            for chunk in self._chunks():
                lines += chunk.count("\n") - chunk.count("\n\n")
                check_length(lines)

    def _clean_samples(self, chunk: str, index: int) -> tuple[Floats | None, int]:
        """The column, if every line is a whole row with a finite number in it, and the number of lines."""
        content, commas = chunk.encode(), self.layout.decimal == "comma"
        codes = np.frombuffer(content, np.uint8)
        lines = int(np.count_nonzero(codes == ord("\n")))
        # NumPy looks only at one column, and would miss a comment or a label that starts the line.
        labelled = content.translate(None, b'0123456789+-.,;|eE" \t\n') and _STARTS_WITH_WORD.search("\n" + chunk)
        if labelled or not chunk.strip('" \t\n') or (commas and self.delimiter == ","):
            return None, lines
        if commas:
            # A point here marks thousands, which NumPy must not take for decimals.
            chunk = chunk.replace(".", "?").replace(",", ".")
        load = partial(np.loadtxt, comments=None, quotechar='"' if '"' in chunk else None, ndmin=2)
        try:
            if self.delimiter == ONE_COLUMN and "\n\n" not in chunk:
                # As one long row it needs no string for each line.
                samples = load([chunk[:-1].replace("\n", ";")], delimiter=";")[0]
                whole = len(samples) == lines
            elif self.delimiter in (SPACES, ONE_COLUMN):
                table = load(chunk.split("\n"))
                samples, whole = table[:, index].copy(), table.shape[1] == len(self.columns)
            else:
                samples = load(chunk.split("\n"), delimiter=self.delimiter, usecols=index)[:, 0]
                whole = int(np.count_nonzero(codes == ord(self.delimiter))) == self.separators * len(samples)
        except (ValueError, IndexError):
            return None, lines
        return samples if whole and np.isfinite(samples).all() else None, lines
