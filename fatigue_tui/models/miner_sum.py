"""The damage that a Loading does, by stress-life or by strain-life."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from fatigue_tui.case.schema import Case
from fatigue_tui.case.units import STRAIN
from fatigue_tui.core.arrays import PIECE, Flags, Floats, Indices, pieces
from fatigue_tui.core.cyclic import Loops
from fatigue_tui.core.damage import damage_shares, miner_lives
from fatigue_tui.models.loading import Loading
from fatigue_tui.models.strain_life import StrainLifeModel
from fatigue_tui.models.stress_life import StressLifeModel, elastic_gain

Model = StressLifeModel | StrainLifeModel


def model_for(case: Case, loading: Loading) -> Model:
    return (
        StrainLifeModel.of(case, loading.quantity) if case.damage.method == "strain-life" else StressLifeModel.of(case)
    )


def some_loops(loops: Loops, which: slice | Flags) -> Loops:
    return Loops(*(tips[which] for tips in (loops.stress_max, loops.stress_min, loops.strain_max, loops.strain_min)))


@dataclass(frozen=True, eq=False)
class MinerSum:
    model: Model
    loading: Loading
    lives: Floats
    levels: Floats  # Each cycle's place on the life curve: σar, or the local εa.
    loops: Loops | None
    breaks: bool

    @classmethod
    def of(cls, model: Model, loading: Loading) -> "MinerSum":
        if isinstance(model, StressLifeModel):
            return cls._by_stress(model, loading)
        return cls._by_strain(model, loading)

    @classmethod
    def _by_stress(cls, model: StressLifeModel, loading: Loading) -> "MinerSum":
        gain, levels = elastic_gain(model.case, from_strain=loading.quantity is STRAIN), np.empty(len(loading.count))
        for piece in pieces(len(levels), "Summing damage"):
            levels[piece] = model.equivalent(gain * loading.amplitudes(piece), gain * loading.means(piece))
        lives = miner_lives(model.curve, levels, model.case.damage.rule)
        return cls(model, loading, lives, levels, None, bool(model.breaks(gain * loading.peak) or (lives < 1).any()))

    @classmethod
    def _by_strain(cls, model: StrainLifeModel, loading: Loading) -> "MinerSum":
        if loading.block is None:
            loops = model.loops(loading.amplitudes(), loading.means())
        else:
            loops = loading.block.loops(
                model.cyclic, model.rule, model.gain * loading.scale, model.gain * loading.offset
            )
            loops = loops if loading.past_gate is None else some_loops(loops, loading.past_gate)
        lives = np.empty(len(loading.count))
        for piece in pieces(len(lives), "Summing damage", PIECE // 8):
            lives[piece] = model.loop_life(some_loops(loops, piece))
        breaks = bool(model.breaks(loading.peak) or (lives < 1).any())
        return cls(model, loading, lives, loops.strain_amplitude, loops, breaks)

    @cached_property
    def shares(self) -> Floats:
        return damage_shares(self.loading.count, self.lives)

    @cached_property
    def damage(self) -> float:
        total = float(self.shares.sum())
        return total if total > 1e-200 else 0.0

    @cached_property
    def counted(self) -> float:
        return float(self.loading.count.sum())

    @property
    def blocks(self) -> float:
        return 0.0 if self.breaks else self.model.case.damage.critical / self.damage if self.damage else math.inf

    @property
    def life(self) -> float:
        """In cycles: 0 for static failure, infinite for no damage."""
        return self.blocks * self.counted if 0 < self.blocks < math.inf else self.blocks

    def equivalent_amplitude(self) -> float | None:
        """The fully reversed stress, or local strain, that does the same damage in as many cycles."""
        if self.breaks or not self.damage:
            return None
        cycles, model = self.counted / self.damage, self.model
        return float(model.curve.strength(cycles) if isinstance(model, StressLifeModel) else model.curve.total(cycles))

    def worst(self, most: int) -> Indices:
        """The most damaging cycles, or the largest if none does damage."""
        rank = self.shares if self.damage else self.loading.range
        top = np.argpartition(rank, -most)[-most:] if len(rank) > most else np.arange(len(rank))
        return np.asarray(top[np.lexsort((top, -rank[top]))], dtype=np.intp)
