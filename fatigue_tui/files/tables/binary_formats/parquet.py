"""Parquet, read by arro3."""

from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from fatigue_tui.core import progress
from fatigue_tui.core.arrays import Floats
from fatigue_tui.core.errors import InputError
from fatigue_tui.files.tables.binary_formats.base import Channels
from fatigue_tui.files.tables.cells import counts_up
from fatigue_tui.files.tables.faults import damaged, from_extra
from fatigue_tui.files.tables.headings import Column, column_from
from fatigue_tui.files.tables.layout import MOST_COLUMNS
from fatigue_tui.files.tables.source import MOST_SAMPLES, check_length

_BATCH_CELLS = 1 << 20
_SECONDS = {"s": 1.0, "ms": 1e-3, "us": 1e-6, "ns": 1e-9}


class ParquetSource(Channels):
    """The library reads all columns at once, so all are kept from one pass while they fit in memory."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self._io = from_extra("arro3.io", "arro3-io", "Parquet")
        self._types = from_extra("arro3.core", "arro3-io", "Parquet").DataType
        self._kept: dict[int, Floats] = {}
        with damaged("Parquet"):
            fields = list(self._io.read_parquet(path).schema)
            if not 0 < len(fields) <= MOST_COLUMNS:
                raise InputError(f"A Parquet file needs from 1 to {MOST_COLUMNS} columns. Save only those you need.")
            self._ticks = [_SECONDS.get(field.type.time_unit) for field in fields]
            self.columns = [self._column(field, index) for index, field in enumerate(fields)]
        if len(fields) > 1 and self.columns[0].numeric and counts_up(self.samples(0, 200).tolist(), evenly=True):
            self.columns[0] = replace(self.columns[0], counts_up=True)

    def _column(self, field: Any, index: int) -> Column:
        if self._ticks[index]:
            return column_from(field.name, index + 1, "s")
        unit = field.metadata_str.get("unit") or field.metadata_str.get("units") or ""
        column = column_from(field.name, index + 1, unit)
        is_row_label = field.name.startswith("__index_level_")  # As pandas names its index.
        return replace(column, numeric=self._types.is_numeric(field.type), counts_up=is_row_label)

    def _batches(self, rows: int | None = None) -> Iterator[Any]:
        yield from self._io.read_parquet(self.path, batch_size=rows or _BATCH_CELLS // len(self.columns))

    def _numbers(self, batch: Any, index: int) -> Floats:
        array = batch.column(index)
        tick = self._ticks[index]
        if tick:
            array = array.cast(self._types.int64())
        array = array.cast(self._types.float64())
        values = np.array(array.to_pylist() if array.null_count else array.to_numpy(), dtype=np.float64)
        return values * tick if tick else values

    def _read_all(self, wanted: int) -> None:
        parts: dict[int, list[Floats]] = {index: [] for index, column in enumerate(self.columns) if column.numeric}
        rows = 0
        for batch in self._batches():
            rows += batch.num_rows
            check_length(rows)
            progress.report("Reading", rows / (rows + _BATCH_CELLS))
            if rows * len(parts) > MOST_SAMPLES // 2:
                parts = {wanted: parts[wanted]}
            for index, pieces in parts.items():
                pieces.append(self._numbers(batch, index))
        self._kept = {index: np.concatenate(parts.pop(index) or [[]]) for index in list(parts)}

    def samples(self, index: int, most: int | None = None) -> Floats:
        if not self.columns[index].numeric:
            return np.empty(0)
        with damaged("Parquet"):
            if most is not None:
                first = next(self._batches(most), None)
                return np.empty(0) if first is None else self._numbers(first, index)
            if index not in self._kept:
                self._read_all(index)
        return self._kept[index]

    def texts(self, index: int, most: int) -> list[str]:
        if self.columns[index].numeric:
            return super().texts(index, most)
        with damaged("Parquet"):
            first = next(self._batches(most), None)
            cells = [] if first is None else first.column(index).to_pylist()
        return ["" if cell is None else str(cell) for cell in cells]


def open_file(path: Path) -> ParquetSource:
    """A timestamp column becomes a time in seconds, and a null a gap."""
    return ParquetSource(path)
