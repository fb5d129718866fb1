"""Binary histories: NumPy arrays, RPC III and TDMS."""

import math
from abc import abstractmethod
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import replace
from itertools import zip_longest
from pathlib import Path
from typing import Any

import numpy as np

from fatigue_tui.case.signal import Signal
from fatigue_tui.case.units import figure
from fatigue_tui.core.arrays import Floats, floats
from fatigue_tui.core.errors import InputError
from fatigue_tui.files.disk import reading
from fatigue_tui.files.tables.cells import counts_up
from fatigue_tui.files.tables.headings import column_from
from fatigue_tui.files.tables.layout import MOST_COLUMNS
from fatigue_tui.files.tables.source import Source, check_length
from fatigue_tui.files.words import quoted


class _Channels(Source):
    @abstractmethod
    def samples(self, index: int, most: int | None = None) -> Floats: ...

    def preview(self) -> list[list[str]]:
        heads: list[list[float]] = [
            self.samples(index, 12).tolist() if column.numeric else []
            for index, column in enumerate(self.columns[:100])
        ]
        return [
            [figure(v, 6) if v is not None and math.isfinite(v) else "" for v in row] for row in zip_longest(*heads)
        ]

    def signal(self, index: int) -> Signal:
        return self.checked_signal(index, self.samples(index))


@contextmanager
def _damaged(kind: str) -> Iterator[None]:
    """Other people's readers raise whatever the damage happens to cause."""
    try:
        with np.errstate(all="ignore"):
            yield
    except InputError:
        raise
    except Exception as error:
        raise InputError(f"This {kind} file is damaged or unusual ({quoted(str(error))}). Export it again.") from None


class NumpySource(_Channels):
    def __init__(self, path: Path) -> None:
        with _damaged("NumPy"):
            array = np.load(path, mmap_mode="r", allow_pickle=False)
        names = list(array.dtype.names or ())
        if names:
            self.channels = [array[name] for name in names]
        elif array.ndim == 2:
            self.channels = list((array if array.shape[0] < array.shape[1] else array.T)[: MOST_COLUMNS + 1])
        else:
            self.channels = [array]
        if not 0 < len(self.channels) <= MOST_COLUMNS or any(
            c.ndim != 1 or c.dtype.kind not in "iuf" for c in self.channels
        ):
            raise InputError("The array must hold real numbers: one channel, or a column for each. Save it again.")
        check_length(len(self.channels[0]))
        self.columns = [column_from("".join(names[i : i + 1]), i + 1) for i in range(len(self.channels))]
        if len(self.columns) > 1 and counts_up(self.samples(0, 200).tolist(), evenly=bool(names)):
            self.columns[0] = replace(self.columns[0], counts_up=True)

    def samples(self, index: int, most: int | None = None) -> Floats:
        with np.errstate(all="ignore"):
            return np.array(self.channels[index][:most], dtype=np.float64)


class RpcSource(_Channels):
    """A header of 128-byte records, then groups of points from each channel in turn."""

    def __init__(self, path: Path, size: int) -> None:
        self.path = path
        with reading(), path.open("rb") as file:
            self.header = self._records(file.read(512))
            self.start = 512 * self._count("NUM_HEADER_BLOCKS", min(size // 512, 10_000))
            self.header |= self._records(file.read(self.start - 512))
        layout, data_type = self.header.get("FORMAT", ""), self.header.get("DATA_TYPE", "SHORT_INTEGER")
        if self.header.get("FILE_TYPE", "TIME_HISTORY") != "TIME_HISTORY" or not layout.startswith("BINARY"):
            raise InputError("Only binary RPC III time histories can be read. Export this one as CSV.")
        if data_type not in ("SHORT_INTEGER", "FLOATING_POINT"):
            raise InputError(f"The RPC data type {quoted(data_type)} is not known. Export the file as CSV.")
        self.type = np.dtype((">" if "BIG" in layout else "<") + ("i2" if data_type == "SHORT_INTEGER" else "f4"))
        channels, group = self._count("CHANNELS", MOST_COLUMNS), self._count("PTS_PER_GROUP", 1 << 30)
        self.length = self._count("FRAMES", 1 << 30) * self._count("PTS_PER_FRAME", 1 << 30)
        if "SAMPLES" in self.header:  # The last frame is padded, and the padding is not load.
            self.length = self._count("SAMPLES", self.length)
        check_length(self.length)
        self.shape = (-(-self.length // group), channels, group)
        if self.start + math.prod(self.shape) * self.type.itemsize > size:
            raise InputError("The RPC file is shorter than its header says. Copy or export it again.")
        self.columns = [
            column_from(self.header.get(f"DESC.CHAN_{n}", ""), n, self.header.get(f"UNITS.CHAN_{n}", ""))
            for n in range(1, channels + 1)
        ]

    @staticmethod
    def _records(content: bytes) -> dict[str, str]:
        def text(field: bytes) -> str:
            return field.split(b"\0")[0].decode("cp1252", "replace").strip()

        return {text(content[at : at + 32]): text(content[at + 32 : at + 128]) for at in range(0, len(content), 128)}

    def interval(self, index: int, samples: int) -> float | None:
        with suppress(KeyError, ValueError):
            return float(self.header["DELTA_T"])
        return None

    def _count(self, key: str, most: int) -> int:
        text = self.header.get(key, "")
        if not (text.isascii() and text.isdigit() and 0 < int(text) <= most):
            raise InputError(f"The RPC header has {quoted(text)} here, which cannot be right. Export it again.", key)
        return int(text)

    def samples(self, index: int, most: int | None = None) -> Floats:
        scale, key = 1.0, f"SCALE.CHAN_{index + 1}"
        if self.type.kind == "i":
            try:
                scale = float(self.header[key])
            except (KeyError, ValueError):
                raise InputError("The RPC header gives this channel no scale. Export the file again.", key) from None
        with _damaged("RPC"):
            groups = np.memmap(self.path, self.type, "r", self.start, self.shape)[: 1 if most else None, index]
            return floats(groups.reshape(-1)[: min(most or self.length, self.length)]) * scale


class TdmsSource(_Channels):
    def __init__(self, path: Path) -> None:
        self.path = path
        with self._channels() as channels:
            names = [channel.name for channel in channels]
            self.columns = [
                replace(
                    column_from(
                        f"{channel.group_name}/{channel.name}" if names.count(channel.name) > 1 else channel.name,
                        number,
                        str(channel.properties.get("unit_string", "")),
                    ),
                    numeric=channel.dtype.kind in "iuf" and len(channel) > 0,
                )
                for number, channel in enumerate(channels, 1)
            ]

    @contextmanager
    def _channels(self) -> Iterator[list[Any]]:
        try:
            from nptdms import TdmsFile
            from nptdms.log import log_manager
        except ImportError:
            raise InputError("TDMS files need the tdms extra. Install it with: pip install npTDMS") from None
        log_manager.set_level(100)  # It would write its warnings over the screen.
        with _damaged("TDMS"), TdmsFile.open(self.path) as file:
            if file.file_status.incomplete_final_segment:
                raise InputError("The TDMS file is cut short. Copy or export it again.")
            yield [channel for group in file.groups() for channel in group.channels()]

    def samples(self, index: int, most: int | None = None) -> Floats:
        with self._channels() as channels:
            check_length(len(channels[index]))
            return floats(channels[index][:most])

    def interval(self, index: int, samples: int) -> float | None:
        with self._channels() as channels:
            properties = channels[index].properties
            in_seconds = properties.get("wf_xunit_string", "s") == "s"
            return float(properties.get("wf_increment", 0)) if in_seconds else None
