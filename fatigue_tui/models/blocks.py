"""What a method gives for a repeating block of counted cycles, whether that is a history or a spectrum."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from fatigue_tui.core.arrays import Floats, Indices
from fatigue_tui.models.allowable import Allowable
from fatigue_tui.models.loading import Loading
from fatigue_tui.models.solution import LifeSolution, bounded

NO_DAMAGE = 1e-200  # Less is only the rounding of lives too long to hold.


@dataclass(frozen=True, eq=False)
class BlockSolution(LifeSolution):
    """The base of every method's answer for a Loading."""

    loading: Loading
    blocks: float  # 0 for static failure, infinite for no damage.

    @property
    def cycles_an_hour(self) -> float | None:
        """From the block's duration, or else from the case's speed."""
        if self.loading.duration:
            return self.loading.counted * 3600 / self.loading.duration
        return super().cycles_an_hour

    def numbers(self) -> dict[str, Any]:
        """The keys that every block has."""
        return super().numbers() | {
            "blocks": bounded(self.blocks) or None,
            "counted": self.loading.counted,
            "residue": self.case.history.residue if self.loading.signal else None,
        }

    def life_under(self, loading: Loading) -> float:
        """The life by the same method and constants under the same cycles, rescaled."""
        raise NotImplementedError

    def life_times(self, factor: float) -> float:
        """The life with the whole load multiplied."""
        if factor == 0:
            return math.inf
        return self.life if factor == 1 else self.life_under(self.loading.times(factor))

    def allowable(self) -> Allowable:
        """A block has only a load factor."""
        found = Allowable.unsolved(self.case, self.loading.quantity, cycles_an_hour=self.cycles_an_hour)
        return found.solve_load_factor(self.life_times, self.loading.peak)


def life_of_blocks(blocks: float, loading: Loading) -> float:
    """In cycles: 0 for static failure, infinite for no damage."""
    return blocks * loading.counted if 0 < blocks < math.inf else blocks


def blocks_to_failure(shares: Floats, critical: float) -> float:
    """By Miner's rule, from each cycle's n/N."""
    damage = float(shares.sum())
    return critical / damage if damage > NO_DAMAGE else math.inf


@dataclass(frozen=True, eq=False)
class MinerSum(BlockSolution):
    """The answer of a method that gives each cycle a life, and adds up the shares used."""

    lives: Floats
    shares: Floats  # n/N of each cycle.

    @cached_property
    def damage(self) -> float:
        """Of one block."""
        total = float(self.shares.sum())
        return total if total > NO_DAMAGE else 0.0

    def numbers(self) -> dict[str, Any]:
        """A block's keys, and its damage."""
        return super().numbers() | {"damage": self.damage if self.life else None}

    def worst(self, most: int) -> Indices:
        """The most damaging cycles, or the largest if none does damage."""
        rank = self.shares if self.damage else self.loading.range
        top = np.argpartition(rank, -most)[-most:] if len(rank) > most else np.arange(len(rank))
        return np.asarray(top[np.lexsort((top, -rank[top]))], dtype=np.intp)
