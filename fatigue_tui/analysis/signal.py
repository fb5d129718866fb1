"""A load history as it was read, which remembers what has been counted on it."""

from dataclasses import dataclass, field
from functools import cached_property

from fatigue_tui.core import rainflow
from fatigue_tui.core.arrays import Floats
from fatigue_tui.core.hysteresis import Block


@dataclass(frozen=True, eq=False)
class Signal:
    samples: Floats
    column: str = ""
    unit: str = ""
    skipped: int = 0
    remarks: tuple[str, ...] = ()  # Choices that the reader made, which the user should know of.
    interval: float | None = None  # Seconds between samples, where the file shows it.
    _cycles: dict[str, rainflow.Cycles] = field(default_factory=dict, repr=False)
    _blocks: dict[bool, tuple[Block, rainflow.Cycles]] = field(default_factory=dict, repr=False)

    @cached_property
    def extremes(self) -> tuple[float, float]:
        return float(self.samples.min()), float(self.samples.max())

    @property
    def duration(self) -> float | None:
        return self.interval and self.interval * len(self.samples)

    def cycles(self, residue: str) -> rainflow.Cycles:
        """Scale and offset don't change which samples pair up, so one count serves them all."""
        if residue not in self._cycles:
            self._cycles[residue] = rainflow.count_cycles(self.samples, residue)
        return self._cycles[residue]

    def block(self, offset: float) -> tuple[Block, rainflow.Cycles]:
        """The repeating block, when `offset` is added to the samples, and its cycles."""
        low, high = self.extremes
        starts_high = abs(high + offset) >= abs(low + offset)
        if starts_high not in self._blocks:
            block = Block.of(rainflow.as_repeating(rainflow.find_reversals(self.samples), offset))
            self._blocks[starts_high] = block, block.cycles()
        return self._blocks[starts_high]

    def describe(self) -> str:
        parts = [self.column, f"unit {self.unit or 'not stated'}", f"{len(self.samples):,} samples"]
        return ", ".join(part for part in [*parts, f"{self.skipped:,} row{'s' * (self.skipped != 1)} skipped"] if part)
