"""Time responses in a universal file (dataset 58, text or binary), read by pyuff."""

import re
from pathlib import Path
from typing import Any

import numpy as np

from fatigue_tui.core.arrays import Floats, floats
from fatigue_tui.core.errors import InputError
from fatigue_tui.files.disk import LENIENT, encoding_of
from fatigue_tui.files.tables.binary_formats.base import Channels
from fatigue_tui.files.tables.faults import damaged, from_extra
from fatigue_tui.files.tables.headings import column_from
from fatigue_tui.files.tables.readings import check_length
from fatigue_tui.files.tables.scratch import Scratch

_FUNCTION = 58
_TIME_RESPONSE = 1
_GENERAL = 0
_TIME_AXIS = 17
_REAL_TYPES = (2, 4)
_CUT_SHORT = "The universal file is cut short or damaged. Copy or export it again."


def _label(header: dict[str, Any], key: str) -> str:
    text = str(header.get(key, "")).strip()
    return "" if text.upper() == "NONE" else text


def _is_history(header: dict[str, Any]) -> bool:
    against_time = header["abscissa_spec_data_type"] in (_TIME_AXIS, 0)
    in_time = header["func_type"] == _TIME_RESPONSE or (header["func_type"] == _GENERAL and against_time)
    return in_time and header["ord_data_type"] in _REAL_TYPES


def _tidy_copy(path: Path) -> Scratch | None:
    """The library takes only UTF-8 with bare -1 lines, which an editor may have spoilt. None for binary data."""
    content = path.read_bytes()
    if re.search(rb"[\r\n] *58[bB]", content):
        return None
    text = re.sub(r"\r\n?", "\n", content.decode(encoding_of(content[:4096]), LENIENT))
    copy = Scratch()
    copy.path.write_bytes(re.sub(r"(?m)^( {4}-1) +$", r"\1", text).encode())
    return copy


class UffSource(Channels):
    """Spectra and frequency responses are in the same kind of dataset, and are not histories."""

    def __init__(self, path: Path) -> None:
        pyuff = from_extra("pyuff", "pyuff", "Universal (UFF)")
        with damaged("universal"):
            self._copy = _tidy_copy(path)
            path = self._copy.path if self._copy else path
            with path.open("rb") as file:
                file.seek(max(path.stat().st_size - 200, 0))
                if not file.read().rstrip(b" \r\n\x1a\0").endswith(b"    -1"):
                    raise InputError(_CUT_SHORT)  # The library would drop the last channel and say nothing.
            self._file = pyuff.UFF(str(path))
            places = np.flatnonzero(self._file.get_set_types() == _FUNCTION).tolist()
            headers = [(place, self._file.read_sets(place, header_only=True)) for place in places]
            self._sets = [(place, header) for place, header in headers if _is_history(header)]
        self._others = len(headers) - len(self._sets)
        if not self._sets:
            raise InputError("This universal file holds no time response (dataset 58). Export the history itself.")
        self.columns = [
            column_from(
                _label(header, "id1") or _label(header, "ordinate_axis_lab"),
                number,
                _label(header, "ordinate_axis_units_lab"),
            )
            for number, (_, header) in enumerate(self._sets, 1)
        ]

    def samples(self, index: int, most: int | None = None) -> Floats:
        """The whole dataset is read even for a few samples, and is refused if it is cut short."""
        place, header = self._sets[index]
        with damaged("universal"):
            length = header["num_pts"]
            check_length(length)
            values = floats(self._file.read_sets(place)["data"])
            if len(values) < length or values[length:].any():  # Zeros may fill the last line.
                raise InputError(_CUT_SHORT)
            return values[:length][:most]

    def remarks(self, index: int) -> list[str]:
        """How many of the file's functions were not offered as channels."""
        return [f"Functions that are not histories were passed over: {self._others}."] if self._others else []

    def interval(self, index: int, samples: int) -> float | None:
        """None unless the abscissa is evenly spaced, in a unit of time."""
        _, header = self._sets[index]
        unit = _label(header, "abscissa_axis_units_lab") or "s"
        if header["abscissa_spacing"] != 1 or not isinstance(header["abscissa_inc"], float):
            return None
        return header["abscissa_inc"] * column_from("time", 1, unit).seconds or None


def open_file(path: Path) -> UffSource:
    """A channel is named by the first line of its dataset."""
    return UffSource(path)
