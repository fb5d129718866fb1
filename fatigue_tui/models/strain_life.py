"""A case's cyclic curve, notch rule and strain-life criterion: one model for a single loop or a million."""

import math
from dataclasses import dataclass

import numpy as np

from fatigue_tui.case.keys import with_default
from fatigue_tui.case.schema import Case
from fatigue_tui.case.units import STRAIN, Quantity
from fatigue_tui.core.arrays import Flags, Floats, Values, floats
from fatigue_tui.core.cyclic import CyclicCurve, Loops, stable_loops
from fatigue_tui.core.errors import InputError
from fatigue_tui.core.material import KNEE_CYCLES, Material, with_cyclic_curve
from fatigue_tui.core.strain_life import StrainLifeCurve
from fatigue_tui.models.cycle import Cycle
from fatigue_tui.models.marin import Marin, marin_factors


@dataclass(frozen=True, eq=False)
class StrainLifeModel:
    """Its methods take the load as it is given: stress or strain, nominal or local."""

    case: Case
    material: Material  # With K and n, estimated if need be.
    marin: Marin
    cyclic: CyclicCurve
    curve: StrainLifeCurve
    rule: str  # As CyclicCurve.respond takes it.
    quantity: Quantity

    @classmethod
    def of(cls, case: Case, quantity: Quantity) -> "StrainLifeModel":
        """The model of the case's material, factors and choices, for a load of this quantity."""
        if case.factors.load.is_torsion:
            message = "Strain-life here is for normal stress, not torsion. Change the load type, or use stress-life."
            raise InputError(message, "factors.load.type")
        untilted = StrainLifeCurve.of(case.material)
        material = with_cyclic_curve(case.material)
        rule: str = case.strain_life.notch_rule
        if rule == "none":
            rule = "strain" if quantity is STRAIN else "stress"
            marin = marin_factors(with_default(case, "factors.notch"), notch_on_stress=True)
        else:
            marin = marin_factors(case, notch_on_stress=True)
        return cls(case, material, marin, CyclicCurve.of(material), untilted.tilted(marin.k), rule, quantity)

    @property
    def uses_notch_rule(self) -> bool:
        """If not, the load is the true local stress or strain."""
        return self.rule in ("neuber", "glinka")

    @property
    def to_stress(self) -> float:
        """From the given load to linear-elastic nominal stress."""
        return self.cyclic.E if self.quantity is STRAIN else 1.0

    @property
    def gain(self) -> float:
        """From the given load to the one that the cyclic curve responds to."""
        return self.marin.notch.Kf * self.to_stress if self.uses_notch_rule else 1.0

    @property
    def knee_strength(self) -> float:
        """The stress on the elastic line at the knee."""
        return self.curve.E * float(self.curve.elastic(KNEE_CYCLES))

    def loops(self, amplitude: Values, mean: Values) -> Loops:
        """The stable loop of each cycle on its own."""
        high, low = self.gain * (mean + amplitude), self.gain * (mean - amplitude)
        return stable_loops(self.cyclic, high, low, self.rule, endpoints=self.case.strain_life.loop == "endpoints")

    def breaks(self, peak: Values) -> Flags:
        """Whether a load that is given as the true stress reaches Su."""
        strength = self.material.Su if self.rule == "stress" else None
        return np.asarray(peak >= (strength or math.inf) * (1 - 1e-12))

    def loop_life(self, loops: Loops) -> Floats:
        """Cycles for each loop: 0 for static failure, infinite for no damage."""
        cycles = self.curve.life(self.case.strain_life.criterion, loops)
        broken = self.breaks(np.maximum(loops.stress_max, -loops.stress_min))
        return floats(np.where(broken | (cycles < 1), 0.0, cycles))

    def life(self, cycle: Cycle) -> float:
        """The life of one repeated cycle."""
        return float(self.loop_life(self.loops(*cycle)))

    def yield_factor(self, peak: float) -> float | None:
        """Sy over the local peak stress."""
        local = float(self.cyclic.respond(self.gain * peak, self.rule)[0])
        return self.material.Sy / local if self.material.Sy and local > 0 else None

    def numbers(self) -> dict[str, object]:
        """The JSON keys that describe the curve. Se is always read off the elastic line, and so is an estimate."""
        return {
            "endurance_limit": self.case.unit_system.out(self.knee_strength),
            "factors": self.marin.numbers(),
            "estimated": tuple(dict.fromkeys((*self.material.estimated, "Se"))),
        }
