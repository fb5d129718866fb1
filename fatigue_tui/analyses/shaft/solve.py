"""Shaft sizing: the numbers."""

import math
from dataclasses import dataclass, replace
from typing import Any

from fatigue_tui.analyses.shaft.inputs import ShaftInputs
from fatigue_tui.case.factors import LoadType, Notch, Size
from fatigue_tui.case.schema import Case
from fatigue_tui.case.units import LENGTH
from fatigue_tui.core import marin
from fatigue_tui.core.errors import Incomplete, InputError
from fatigue_tui.core.section import circular, von_mises
from fatigue_tui.models.cycle import Cycle, design_life
from fatigue_tui.models.notch import UNNOTCHED, NotchFactor, notch_factor, torque_notch_factor
from fatigue_tui.models.solution import LifeSolution, bounded
from fatigue_tui.models.stress_life import StressLifeModel


@dataclass(frozen=True)
class Shaft:
    """The loads and their notch factors, at a diameter yet to be found."""

    case: Case
    given: ShaftInputs
    bending: NotchFactor
    torsion: NotchFactor

    def model_at(self, diameter: float) -> StressLifeModel:
        """The model for von Mises stresses, which hold the notch and the load type already."""
        size = self.case.factors.size
        if not size.value:
            size = Size(diameter=diameter, rotating=size.rotating)
        factors = replace(self.case.factors, size=size, notch=Notch(), load=LoadType())
        return StressLifeModel.of(replace(self.case, factors=factors))

    def cycle_at(self, diameter: float) -> Cycle:
        """The von Mises amplitude and mean at the notch."""
        section = circular(diameter)
        normal = self.bending.Kf / section.modulus
        shear = self.torsion.Kf / section.torsion_modulus
        moment, torque = self.given.bending, self.given.torque
        return Cycle(
            von_mises(normal * moment.amplitude, shear * torque.amplitude),
            von_mises(normal * moment.mean, shear * torque.mean),
        )

    def diameter_for(self, factor_at_one_mm: float) -> float:
        """Every factor is proportional to d³, so one trial gives the diameter."""
        return math.pow(self.given.safety / factor_at_one_mm, 1 / 3)

    def fatigue_diameter(self, life: float, diameter: float = 0.0) -> float:
        """The size factor falls as d grows, so repeated substitution climbs to the next d that serves."""
        least, most = 1e-3, 1e9
        if self.case.factors.set != "norton":
            share = 1.0 if self.case.factors.size.rotating else marin.NON_ROTATING
            least, most = (end / share for end in marin.SHIGLEY_DIAMETERS)
        for _ in range(100):
            model = self.model_at(min(max(diameter, least * 1.000001), most / 1.000001))
            previous = diameter
            diameter = self.diameter_for(model.safety_factor(self.cycle_at(1), life))
            if diameter <= previous * (1 + 1e-12):
                return max(diameter, previous)
        return diameter


@dataclass(frozen=True, eq=False)
class ShaftSolution(LifeSolution):
    """`diameters` has the one that each kind of failure needs, and `governing` names the largest."""

    shaft: Shaft
    diameters: dict[str, float]
    governing: str
    model: StressLifeModel
    cycle: Cycle
    design_life: float

    @property
    def diameter(self) -> float:
        """The least that serves."""
        return self.diameters[self.governing]

    @property
    def safety_factor(self) -> float:
        """Against fatigue, at that diameter."""
        return self.model.safety_factor(self.cycle, self.design_life)

    def numbers(self) -> dict[str, Any]:
        """A life's keys at that diameter, with both notch factors."""
        bending, torsion = self.shaft.bending, self.shaft.torsion
        notches = {"Kt": bending.Kt, "q": bending.q, "Kf": bending.Kf, "Kts": torsion.Kt, "Kfs": torsion.Kf}
        return {
            **super().numbers(),
            **self.model.numbers(),
            "diameter": self.case.unit_system.out(self.diameter, LENGTH),
            "safety_factor": bounded(self.safety_factor),
            "yield_factor": bounded(self.model.yield_factor(self.cycle.peak)),
            "factors": self.model.marin.numbers() | notches,
        }


def _diameters(shaft: Shaft, life: float) -> dict[str, float]:
    material = shaft.case.material
    unit_peak = shaft.cycle_at(1).peak
    if unit_peak <= 1e-30:
        return {"fatigue": 0.0}
    diameters = {"fatigue": shaft.fatigue_diameter(life)}
    if material.Sy:
        diameters["yield"] = shaft.diameter_for(material.Sy / unit_peak)
    elif material.Su:
        diameters["fracture"] = shaft.diameter_for(material.Su / unit_peak)
    return diameters


def solve(case: Case) -> ShaftSolution:
    """The larger of the diameters that fatigue and yield need."""
    given = case.own(ShaftInputs)
    wanted = design_life(case)
    if not (given.bending or given.torque):
        raise Incomplete("Give a bending moment or a torque.", "shaft")
    bending = notch_factor(case, "bending") if given.bending else UNNOTCHED
    torsion = torque_notch_factor(case) if given.torque else UNNOTCHED
    shaft = Shaft(case, given, bending, torsion)
    diameters = _diameters(shaft, wanted)
    largest = max(diameters.values())
    if largest < 1e-3:
        raise InputError("Nothing limits the diameter: the load is too small, or steady with no Sy or Su.", "shaft")
    # The size factor drops in steps, so a larger shaft can need fatigue checked again.
    if (again := shaft.fatigue_diameter(wanted, largest)) > largest * (1 + 1e-9):
        diameters["fatigue"] = again
    governing = max(diameters, key=diameters.__getitem__)
    model = shaft.model_at(diameters[governing])
    cycle = shaft.cycle_at(diameters[governing])
    return ShaftSolution(case, *model.life_and_verdict(cycle), shaft, diameters, governing, model, cycle, wanted)
