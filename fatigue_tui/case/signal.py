"""A load history as it was read, which remembers what has been counted on it."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, TypeVar

from fatigue_tui.core import progress, rainflow
from fatigue_tui.core.arrays import Floats
from fatigue_tui.core.hysteresis import Block

Count = TypeVar("Count")


@dataclass(frozen=True, eq=False)
class Signal:
    samples: Floats
    column: str = ""
    unit: str = ""
    skipped: int = 0
    remarks: tuple[str, ...] = ()  # Choices that the reader made, which the user should know of.
    interval: float | None = None  # Seconds between samples, where the file shows it.
    _last_count: dict[str, Any] = field(default_factory=dict, repr=False)

    def __getstate__(self) -> dict[str, Any]:
        """The count is several times the size of the samples, and is quickly made again."""
        return vars(self) | {"_last_count": {}}

    @cached_property
    def extremes(self) -> tuple[float, float]:
        return float(self.samples.min()), float(self.samples.max())

    @property
    def duration(self) -> float | None:
        return self.interval and self.interval * len(self.samples)

    def cycles(self, residue: str) -> rainflow.Cycles:
        """Scale and offset don't change which samples pair up, so one count serves them all."""
        return self._kept(residue, lambda: rainflow.count_cycles(self.samples, residue))

    def block(self, offset: float) -> tuple[Block, rainflow.Cycles]:
        """The repeating block, when `offset` is added to the samples, and its cycles."""

        def count() -> tuple[Block, rainflow.Cycles]:
            block = Block.of(rainflow.as_repeating(rainflow.find_reversals(self.samples), offset))
            return block, block.cycles()

        low, high = self.extremes
        return self._kept("from highest" if abs(high + offset) >= abs(low + offset) else "from lowest", count)

    def _kept(self, kind: str, count: Callable[[], Count]) -> Count:
        """Only the last count is kept: a long signal's takes hundreds of megabytes."""
        found: Count | None = self._last_count.get(kind)
        if found is None:
            self._last_count.clear()
            with progress.reusable():
                found = self._last_count[kind] = count()
        return found

    def describe(self) -> str:
        parts = [self.column, f"unit {self.unit or 'not stated'}", f"{len(self.samples):,} samples"]
        return ", ".join(part for part in [*parts, f"{self.skipped:,} row{'s' * (self.skipped != 1)} skipped"] if part)
