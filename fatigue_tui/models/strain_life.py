"""A case's cyclic curve, notch rule and strain-life criterion: one model for a single loop or a million."""

import math
from dataclasses import dataclass

import numpy as np

from fatigue_tui.case.editing import with_default
from fatigue_tui.case.schema import Case
from fatigue_tui.case.units import STRAIN, Quantity
from fatigue_tui.core.arrays import Flags, Floats, Values, floats
from fatigue_tui.core.cyclic import CyclicCurve, Loops, stable_loops
from fatigue_tui.core.errors import InputError
from fatigue_tui.core.material import KNEE_CYCLES, Material, with_cyclic_curve
from fatigue_tui.core.strain_life import StrainLifeCurve
from fatigue_tui.models.marin import Marin, marin_factors
from fatigue_tui.models.notch import is_notched
from fatigue_tui.models.stress_life import in_torsion, material_notices, tiny_stress_notices
from fatigue_tui.report.findings import Notice, note
from fatigue_tui.report.views import Step


@dataclass(frozen=True, eq=False)
class StrainLifeModel:
    """Its methods take the load as it is given: stress or strain, nominal or local."""

    case: Case
    material: Material
    marin: Marin
    cyclic: CyclicCurve
    curve: StrainLifeCurve
    rule: str  # As CyclicCurve.respond takes it.
    to_stress: float  # From the given load to linear-elastic nominal stress.
    steps: list[Step]

    @classmethod
    def of(cls, case: Case, quantity: Quantity) -> "StrainLifeModel":
        if in_torsion(case):
            message = "Strain-life here is for normal stress, not torsion. Change the load type, or use stress-life."
            raise InputError(message, "factors.load.type")
        untilted, units = StrainLifeCurve.of(case.material), case.unit_system
        material = with_cyclic_curve(case.material)
        cyclic = CyclicCurve.of(material)
        true_values = case.strain_life.notch_rule == "none"
        marin = marin_factors(with_default(case, "factors.notch") if true_values else case, notch_on_stress=True)
        curve = untilted.tilted(marin.k)
        derived = " (K and n are estimates)" if "n" in material.estimated or "K" in material.estimated else ""
        steps = [
            Step(
                f"Cyclic curve{derived}",
                f"ε = σ/E + (σ/K)^(1/n) = σ/{units.bare(cyclic.E)} + (σ/{units.bare(cyclic.K)})^(1/{cyclic.n:.4g})",
            ),
            *marin.steps,
        ]
        if marin.k != 1:
            tilt = f"b' = b + log k/log 2e6 = {untilted.b:g} + log {marin.k:.5g}/log 2e6 = {curve.b:.5g}"
            steps.append(Step("The factors tilt the elastic line", tilt))
        control = "strain" if quantity is STRAIN else "stress"
        rule = control if true_values else case.strain_life.notch_rule
        return cls(case, material, marin, cyclic, curve, rule, cyclic.E if quantity is STRAIN else 1.0, steps)

    @property
    def uses_notch_rule(self) -> bool:
        return self.rule in ("neuber", "glinka")

    @property
    def gain(self) -> float:
        """From the given load to the one that the cyclic curve responds to."""
        return self.marin.notch.Kf * self.to_stress if self.uses_notch_rule else 1.0

    @property
    def knee_strength(self) -> float:
        return self.curve.E * float(self.curve.elastic(KNEE_CYCLES))

    def estimated(self) -> tuple[str, ...]:
        """The material's estimated constants, and Se, which here is always read off the elastic line."""
        return tuple(dict.fromkeys((*self.material.estimated, "Se")))

    def loops(self, amplitude: Values, mean: Values) -> Loops:
        high, low = self.gain * (mean + amplitude), self.gain * (mean - amplitude)
        return stable_loops(self.cyclic, high, low, self.rule, endpoints=self.case.strain_life.loop == "endpoints")

    def breaks(self, peak: Values) -> Flags:
        strength = self.material.Su if self.rule == "stress" else None
        return np.asarray(peak >= (strength or math.inf) * (1 - 1e-12))

    def loop_life(self, loops: Loops) -> Floats:
        """Cycles for each loop: 0 for static failure, infinite for no damage."""
        cycles = self.curve.life(self.case.strain_life.criterion, loops)
        broken = self.breaks(np.maximum(loops.stress_max, -loops.stress_min))
        return floats(np.where(broken | (cycles < 1), 0.0, cycles))

    def life(self, amplitude: Values, mean: Values) -> Floats:
        return self.loop_life(self.loops(amplitude, mean))

    def yield_factor(self, peak: float) -> float | None:
        local = float(self.cyclic.respond(self.gain * peak, self.rule)[0])
        return self.material.Sy / local if self.material.Sy and local > 0 else None

    def notices(self, peak: float, life: float, *, all_compressive: bool) -> list[Notice]:
        """Warnings for a load with this peak, as given, and this life."""
        options, found = self.case.strain_life, (tiny_stress_notices(peak) if self.to_stress == 1 else [])
        if life == 0:
            cause = "The stress reaches Su" if self.breaks(peak) else "Life is under one cycle, or the mean reaches σf"
            found.append(Notice("static-failure", f"{cause}. Lower the load, or check its unit."))
        if all_compressive and options.criterion == "swt":
            message = "The stress never turns tensile, so SWT predicts no damage. Check it by Morrow."
            found.append(Notice("swt-compression", message))
        if is_notched(self.case) and not self.uses_notch_rule:
            message = "The notch is ignored: with no notch rule the load is the true local value. Use Neuber or Glinka."
            found.append(Notice("notch-ignored", message))
        strength = self.material.Sy or self.material.Su or math.inf
        if self.uses_notch_rule and self.to_stress == 1 and peak >= (self.material.Su or math.inf):
            message = "The stress given is past Su. If it is a nominal stress, the section may break at once."
            found.append(Notice("nominal-above-ultimate", message))
        elif self.uses_notch_rule and self.marin.notch.Kf > 1 and self.to_stress * peak > strength:
            message = "The nominal stress is past yield, so the notch rule underrates the strain. Life may be shorter."
            found.append(Notice("net-section-yield", message))
        if (self.yield_factor(peak) or 1) < 1:
            found.append(
                note(
                    "yield",
                    "The local stress is past Sy. Strain-life allows for that, but it leaves a permanent strain.",
                )
            )
        if Se := self.material.Se:
            implied, units = self.knee_strength / self.marin.k, self.case.unit_system
            message = f"Strain-life ignores Se, {units.text(Se)}; its own constants imply {units.text(implied)}."
            found.append(
                Notice("se-not-used", f"{message} Check long lives by stress-life.", serious=Se < 0.95 * implied)
            )
        if options.loop == "endpoints" and self.case.mode != "history":
            found.append(
                note("endpoints", "Both tips on the cyclic curve is a classroom shortcut. Masing is the real loop.")
            )
        return found + self.marin.notices + material_notices(self.material)
