"""OpenFAST's binary output, in its four layouts."""

import struct
from pathlib import Path
from typing import IO, Any

import numpy as np

from fatigue_tui.core.arrays import Floats, floats
from fatigue_tui.core.errors import InputError
from fatigue_tui.files.tables.binary_formats.base import Channels
from fatigue_tui.files.tables.faults import damaged
from fatigue_tui.files.tables.headings import column_from
from fatigue_tui.files.tables.readings import check_length

_WITH_TIMES = 1  # Each step's time is stored, not only the first and the interval.
_UNPACKED = 3  # Doubles, not 16-bit integers with a scale and an offset.
_WITH_NAME_LENGTH = 4
_WRONG_SIZE = "The OpenFAST file is not the size that its header says. Copy it again, or let the run finish."


class OpenFastSource(Channels):
    """A header, then a row of every channel for each time step. The first column is the time."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self.size = path.stat().st_size
        with damaged("OpenFAST"), path.open("rb") as file:
            (self.layout,) = self._unpack(file, "<h")
            (name_length,) = self._unpack(file, "<h") if self.layout == _WITH_NAME_LENGTH else (10,)
            channels, self.steps = self._unpack(file, "<ii")
            self.timing = self._unpack(file, "<dd")
            if self.layout != _UNPACKED:
                self.scales = np.frombuffer(self._take(file, 4 * channels), "<f4")
                self.offsets = np.frombuffer(self._take(file, 4 * channels), "<f4")
            (description_length,) = self._unpack(file, "<i")
            self._take(file, description_length)
            labels = [self._take(file, name_length).decode("cp1252", "replace") for _ in range(2 * channels + 2)]
            self.times_start = file.tell()
        check_length(self.steps)
        self.start = self.times_start + (4 * self.steps if self.layout == _WITH_TIMES else 0)
        self.type = np.dtype("<f8" if self.layout == _UNPACKED else "<i2")
        if self.start + self.steps * channels * self.type.itemsize != self.size:
            raise InputError(_WRONG_SIZE)
        names = labels[: channels + 1]
        units = labels[channels + 1 :]
        self.columns = [column_from(name.strip(), at + 1, units[at].strip()) for at, name in enumerate(names)]

    def _take(self, file: IO[bytes], count: int) -> bytes:
        if not 0 <= count <= self.size - file.tell():
            raise InputError(_WRONG_SIZE)
        return file.read(count)

    def _unpack(self, file: IO[bytes], pattern: str) -> tuple[Any, ...]:
        return struct.unpack(pattern, self._take(file, struct.calcsize(pattern)))

    def _times(self, most: int | None) -> Floats:
        if self.layout == _WITH_TIMES:
            scale, offset = self.timing
            return floats((np.memmap(self.path, "<i4", "r", self.times_start, self.steps)[:most] - offset) / scale)
        first, step = self.timing
        return floats(first + step * np.arange(min(self.steps, most or self.steps)))

    def samples(self, index: int, most: int | None = None) -> Floats:
        """Channel 0 is the time. Packed integers come back in their physical unit."""
        with damaged("OpenFAST"):
            if index == 0:
                return self._times(most)
            rows = np.memmap(self.path, self.type, "r", self.start, (self.steps, len(self.columns) - 1))
            stored = np.array(rows[:most, index - 1], dtype=np.float64)
            if self.layout == _UNPACKED:
                return stored
            return (stored - float(self.offsets[index - 1])) / float(self.scales[index - 1])

    def interval(self, index: int, samples: int) -> float | None:
        """The header's step or, where each time is stored, the mean step."""
        if self.layout != _WITH_TIMES:
            return float(self.timing[1])
        times = self.samples(0)
        return (float(times[-1]) - float(times[0])) / (len(times) - 1) if len(times) > 1 else None


def open_file(path: Path) -> OpenFastSource:
    """Names and units are those of the header."""
    return OpenFastSource(path)
