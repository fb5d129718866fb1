"""RPC III time histories."""

import math
from contextlib import suppress
from pathlib import Path
from typing import Any

import numpy as np

from fatigue_tui.core.arrays import Floats, floats
from fatigue_tui.core.errors import InputError
from fatigue_tui.files.disk import reading, size_of
from fatigue_tui.files.tables.binary_formats.base import Channels
from fatigue_tui.files.tables.extent import MOST_COLUMNS
from fatigue_tui.files.tables.faults import damaged
from fatigue_tui.files.tables.headings import column_from
from fatigue_tui.files.tables.readings import check_length
from fatigue_tui.files.words import quoted

_BLOCK = 512
_TYPES = {"SHORT_INTEGER": "i2", "FLOATING_POINT": "f4"}


def _records(content: bytes) -> dict[str, str]:
    def text(field: bytes) -> str:
        return field.split(b"\0")[0].decode("cp1252", "replace").strip()

    return {text(content[at : at + 32]): text(content[at + 32 : at + 128]) for at in range(0, len(content), 128)}


class RpcSource(Channels):
    """A header of 128-byte records, then groups of points from each channel in turn."""

    def __init__(self, path: Path) -> None:
        self.path = path
        size = size_of(path)
        with reading(), path.open("rb") as file:
            self.header = _records(file.read(_BLOCK))
            self.start = _BLOCK * self._count("NUM_HEADER_BLOCKS", min(size // _BLOCK, 10_000))
            self.header |= _records(file.read(self.start - _BLOCK))
        self.type = self._stored_type()
        channels = self._count("CHANNELS", MOST_COLUMNS)
        group = self._count("PTS_PER_GROUP", 1 << 30)
        self.frame = self._count("PTS_PER_FRAME", 1 << 30)
        self.first = 0
        self.end = self._count("FRAMES", 1 << 30) * self.frame
        self.has_half_frames = self.header.get("HALF_FRAMES") == "1"
        room = (size - self.start) // (channels * group * self.type.itemsize) * group
        if self.has_half_frames:  # They are stored besides the frames that the header counts.
            self.end = max(self.end, min(self.end + self.frame, room))
        length = self._count("SAMPLES", self.end) if "SAMPLES" in self.header else self.end
        check_length(length)
        if length > room:
            raise InputError("The RPC file is shorter than its header says. Copy or export it again.")
        self.end = min(self.end, room)
        self.shape = (math.ceil(self.end / group), channels, group)
        self._remarks: list[str] = []
        with damaged("RPC"):
            self._drop_padding(length)
        self.columns = [
            column_from(self.header.get(f"DESC.CHAN_{n}", ""), n, self.header.get(f"UNITS.CHAN_{n}", ""))
            for n in range(1, channels + 1)
        ]

    def _stored_type(self) -> np.dtype[Any]:
        layout = self.header.get("FORMAT", "")
        data_type = self.header.get("DATA_TYPE", "SHORT_INTEGER")
        if self.header.get("FILE_TYPE", "TIME_HISTORY") != "TIME_HISTORY" or not layout.startswith("BINARY"):
            raise InputError("Only binary RPC III time histories can be read. Export this one as CSV.")
        if data_type not in _TYPES:
            raise InputError(f"The RPC data type {quoted(data_type)} is not known. Export the file as CSV.")
        return np.dtype((">" if "BIG" in layout else "<") + _TYPES[data_type])

    def _count(self, key: str, most: int) -> int:
        text = self.header.get(key, "")
        if not (text.isascii() and text.isdigit() and 0 < int(text) <= most):
            raise InputError(f"The RPC header has {quoted(text)} here, which cannot be right. Export it again.", key)
        return int(text)

    def _stored(self, channel: int, first: int, end: int) -> Any:
        group = self.shape[2]
        groups = np.memmap(self.path, self.type, "r", self.start, self.shape)
        part = groups[first // group : math.ceil(end / group), channel].reshape(-1)
        skipped = first % group
        return part[skipped : skipped + end - first]

    def _loaded(self, first: int, end: int) -> Any:
        """Whether any channel is other than zero, at each of these points."""
        loaded = np.zeros(end - first, dtype=bool)
        for channel in range(self.shape[1]):
            loaded |= self._stored(channel, first, end) != 0
        return loaded

    def _drop_padding(self, length: int) -> None:
        """Zeros fill the last frame. Under a mean load they would count as one large false cycle."""
        half = self.frame // 2
        if self.has_half_frames and 0 < half < self.end and not self._loaded(0, half).any():
            self.first = half
            self._remarks.append(f"The header adds half frames: the {half:,} zeros at the start are dropped.")
        elif self.has_half_frames:
            self._remarks.append("The header adds half frames. They are not zeros, so they are read as load.")
        if "SAMPLES" in self.header:
            self.end = min(self.first + length, self.end)
            return
        reach = 2 * self.frame + half if self.has_half_frames else self.frame
        loaded = self._loaded(max(self.end - reach, self.first), self.end)
        zeros = int(np.argmax(loaded[::-1]))
        if zeros > 1 or (zeros == 1 and self._jumps_to_zero()):
            self.end -= zeros
            self._remarks.append(f"The zeros that fill the last frame are dropped as padding: {zeros:,} samples.")

    def _jumps_to_zero(self) -> bool:
        """A single zero may be the load's own last sample, unless no step before it is as large."""
        first = max(self.end - self.frame - 2, self.first)
        for channel in range(self.shape[1]):
            steps = np.abs(np.diff(floats(self._stored(channel, first, self.end))))
            if len(steps) > 1 and steps[-1] > steps[:-1].max():
                return True
        return False

    def _scale(self, index: int) -> float:
        key = f"SCALE.CHAN_{index + 1}"
        try:
            return float(self.header[key]) if self.type.kind == "i" else 1.0
        except (KeyError, ValueError):
            raise InputError("The RPC header gives this channel no scale. Export the file again.", key) from None

    def samples(self, index: int, most: int | None = None) -> Floats:
        """Without the padding. Integers are multiplied by the channel's scale; floats are as stored."""
        end = min(self.first + (most or self.end), self.end)
        with damaged("RPC"):
            return floats(self._stored(index, self.first, end)) * self._scale(index)

    def remarks(self, index: int) -> list[str]:
        """What was dropped as padding, which is the same for every channel."""
        return self._remarks

    def interval(self, index: int, samples: int) -> float | None:
        """The header's DELTA_T, or None if that is missing or no number."""
        with suppress(KeyError, ValueError):
            return float(self.header["DELTA_T"])
        return None


def open_file(path: Path) -> RpcSource:
    """Only the header and the ends of the record are read now."""
    return RpcSource(path)
