"""A case's S-N curve and mean-stress criterion: one model for a single cycle or a million."""

import math
from dataclasses import dataclass, replace

import numpy as np

from fatigue_tui.case.editing import needed
from fatigue_tui.case.inputs import CRITERION_NAMES
from fatigue_tui.case.schema import Case
from fatigue_tui.case.units import figure, tally
from fatigue_tui.core import stress_life as sn
from fatigue_tui.core.arrays import Flags, Floats, Values, floats
from fatigue_tui.core.errors import InputError, blame
from fatigue_tui.core.material import KNEE_CYCLES, Material, require
from fatigue_tui.core.mean_stress import STRENGTH_USED, Criterion
from fatigue_tui.models.marin import Marin, has_limit, is_corrosive, marin_factors
from fatigue_tui.report.findings import Notice, note
from fatigue_tui.report.views import Step

_IN_SHEAR = {"Su": sn.SHEAR_ULTIMATE, "Sy": sn.SHEAR_YIELD, "sigma_f": sn.SHEAR_SIGMA_F}
LOW_CYCLE = 50_000


def curve_kind(case: Case) -> str:
    if case.stress_life.curve:
        return case.stress_life.curve
    if case.stress_life.custom.amplitude or case.stress_life.custom.slope:
        return "custom"
    return "basquin" if case.material.sigma_f and case.material.b else "estimated"


def credits_compression(case: Case) -> bool:
    return (case.stress_life.compressive_mean or ("credit" if case.factors.set == "norton" else "ignore")) == "credit"


def in_torsion(case: Case) -> bool:
    return case.factors.load.type.startswith("torsion")


def elastic_gain(case: Case, *, from_strain: bool) -> float:
    """From a load to the stress that stress-life works with."""
    if not from_strain:
        return 1.0
    if in_torsion(case):
        raise InputError(
            "σ = Eε is for normal strain, not torsion. Give the shear stress instead.", "factors.load.type"
        )
    return require(case.material, "Turning strain into stress", "E")[0]


def _working_strengths(case: Case) -> Material:
    """The material, with its strengths in shear if the load is torsion."""
    if not in_torsion(case):
        return case.material
    shear = {name: share * value for name, share in _IN_SHEAR.items() if (value := getattr(case.material, name))}
    return replace(case.material, **shear)


def unmodified_limit(case: Case) -> tuple[float, str, bool]:
    """Se', how it was found, and whether that is an estimate."""
    material, units, kind = case.material, case.unit_system, curve_kind(case)
    if kind == "custom":
        return needed(case, "stress_life.custom.amplitude"), "the custom curve's knee", False
    if material.Se is not None:
        return material.Se, "the material's own", "Se" in material.estimated
    if kind == "estimated" and material.family in ("steel", "cast-steel"):
        (Su,) = require(material, "The estimated S-N curve", "Su")
        rule = f"min(0.5·Su, {units.bare(700)})"
        if material.family == "cast-steel":
            rule = f"0.45·Su below Su = {units.bare(600)}, else {units.bare(275)}"
        return sn.endurance_from_strength(Su, material.family), f"{rule}, with Su = {units.bare(Su)}", True
    if kind == "estimated" and not (material.sigma_f and material.b):
        raise InputError(
            f"Se cannot be estimated from Su for {material.family}. Give the material an Se, or sigma_f and b.",
            "material",
        )
    sigma_f, b = require(material, "The Basquin curve", "sigma_f", "b")
    return sn.basquin(sigma_f, b), f"σf(2e6)^b = {units.bare(sigma_f)}·(2e6)^{b:g}", True


def _curve(case: Case, strengths: Material, limit: float, k: float) -> tuple[sn.SNCurve, str]:
    """The curve with its knee lowered by k, and its description."""
    options, units, kind = case.stress_life, case.unit_system, curve_kind(case)
    if kind == "custom":
        knee = sn.Segment(options.custom.cycles, k * limit, needed(case, "stress_life.custom.slope"))
        limited = has_limit(case) if options.custom.limit is None else options.custom.limit and not is_corrosive(case)
        text = f"through ({tally(knee.cycles)}, {units.text(knee.amplitude)}) with slope m = {knee.slope:.5g}"
        return sn.SNCurve((knee,), limited), f"{text}. {options.custom.source}".strip()
    if kind == "basquin":
        sigma_f, b = require(strengths, "The Basquin curve", "sigma_f", "b")
        points, rule = [(1.0, sn.basquin(sigma_f, b, 1))], "σf·2^b at one cycle"
    else:
        (Su,) = require(strengths, "The estimated S-N curve", "Su")
        f = options.f or sn.strength_fraction(case.material.Su or Su, limit, case.factors.set)
        points, rule = [(1.0, Su), (1e3, f * Su)], f"Su at one cycle and f·Su at 1,000, with f = {f:.4g}"
    points.append((KNEE_CYCLES, k * limit))
    with blame("stress_life.curve"):
        curve = sn.SNCurve.through(points, has_limit=has_limit(case))
    listed = " to ".join(f"({tally(cycles)}, {units.text(stress, digits=5)})" for cycles, stress in points)
    return curve, f"{rule}: {listed}; slope m = {curve.knee.slope:.5g}"


@dataclass(frozen=True, eq=False)
class StressLifeModel:
    """Its methods take nominal stresses, and apply Kf where the factor set puts it on them."""

    case: Case
    marin: Marin
    strengths: Material
    curve: sn.SNCurve
    criterion: Criterion
    limit_estimated: bool
    steps: list[Step]

    @classmethod
    def of(cls, case: Case) -> "StressLifeModel":
        units, options = case.unit_system, case.stress_life
        marin = marin_factors(case, notch_on_stress=case.factors.set == "shigley")
        strengths = _working_strengths(case)
        limit, source, estimated = unmodified_limit(case)
        curve, description = _curve(case, strengths, limit, marin.k)
        strength = getattr(strengths, STRENGTH_USED.get(options.criterion, ""), None) or math.inf
        gamma = options.gamma if options.criterion == "walker" else 0.5
        modified = f"Se = k·Se' = {marin.k:.5g}·{units.bare(limit)} = {units.text(curve.knee.amplitude, digits=5)}"
        steps = [
            Step(
                "Unmodified strength at the knee" + (" (an estimate)" if estimated else ""),
                f"Se' = {source} = {units.text(limit, digits=5)}",
            ),
            *marin.steps,
            Step("Endurance limit" if curve.has_limit else "Strength at the knee (no endurance limit)", modified),
            Step(f"S-N curve ({curve_kind(case)})", description),
        ]
        if in_torsion(case):
            shear = [f"{name} = {units.text(value)}" for name in _IN_SHEAR if (value := getattr(strengths, name))]
            steps.insert(0, Step("Strengths in shear (0.67 Su, 0.577 Sy, σf/√3)", ", ".join(shear) or "none known"))
        criterion = Criterion(options.criterion, strength, gamma, credits_compression(case))
        return cls(case, marin, strengths, curve, criterion, estimated, steps)

    def unmodified_curve(self) -> sn.SNCurve:
        return _curve(self.case, self.case.material, unmodified_limit(self.case)[0], 1.0)[0]

    def require_strength(self) -> None:
        if name := STRENGTH_USED.get(self.criterion.name):
            require(self.strengths, f"A mean stress by {CRITERION_NAMES[self.criterion.name]}", name)

    def _require_strength_for(self, mean: Values) -> None:
        if math.isinf(self.criterion.strength) and self.criterion.counted_mean(mean).any():
            self.require_strength()

    def equivalent(self, amplitude: Values, mean: Values) -> Floats:
        self._require_strength_for(mean)
        gain = self.marin.stress_gain
        return self.criterion.equivalent_amplitude(gain * amplitude, gain * mean)

    def breaks(self, peak: Values) -> Flags:
        return np.asarray(peak >= (self.strengths.Su or math.inf) * (1 - 1e-12))

    def life(self, amplitude: Values, mean: Values) -> Floats:
        """Cycles on the curve, continued past the knee: 0 for static failure, infinite for no damage."""
        cycles = self.curve.life(self.equivalent(amplitude, mean))
        return floats(np.where(self.breaks(amplitude + np.abs(mean)) | (cycles < 1), 0.0, cycles))

    def safety_factor(self, amplitude: float, mean: float, design_life: float) -> float:
        self._require_strength_for(mean)
        gain, strength = self.marin.stress_gain, float(self.curve.design_strength(design_life))
        return self.criterion.safety_factor(gain * amplitude, gain * mean, strength)

    def yield_factor(self, peak: float) -> float | None:
        return self.strengths.Sy / (self.marin.stress_gain * peak) if self.strengths.Sy and peak > 0 else None

    def estimated(self) -> tuple[str, ...]:
        """The material's estimated constants, and Se if this curve had to estimate it."""
        return tuple(dict.fromkeys(self.case.material.estimated + (("Se",) if self.limit_estimated else ())))

    def notices(self, peak: float, least_mean: float, life: float) -> list[Notice]:
        """Warnings for a load with this nominal peak, most compressive mean and life."""
        units, Su = self.case.unit_system, self.strengths.Su
        found = tiny_stress_notices(peak)
        if life == 0:
            found.append(
                Notice("static-failure", f"{self._static_cause(peak)} Lower the load, or use a stronger part.")
            )
        yield_factor = self.yield_factor(peak)
        if yield_factor is not None and yield_factor < 1:
            notched = " times Kf" if self.marin.stress_gain != 1 else ""
            message = (
                f"The peak{notched} is past the yield strength (factor {figure(yield_factor, 3)}). Lower the load."
            )
            found.append(Notice("yield", message))
        if life > 0 and (life < LOW_CYCLE or (Su and peak > 0.8 * Su)):
            cause = (
                "Life is under 50,000 cycles"
                if life < LOW_CYCLE
                else f"The peak is over 0.8 Su ({units.text(0.8 * (Su or 0))})"
            )
            found.append(Notice("plasticity", f"{cause}: plastic strain matters here. Check it by strain-life."))
        if self.criterion.counted_mean(least_mean) < 0:
            message = "The compressive mean is credited, which is optimistic. Ignore it to be on the safe side."
            found.append(note("compressive-mean", message))
        if Su is None:
            found.append(note("no-static-check", "The material has no Su, so static failure is not checked."))
        return found + self.marin.notices + material_notices(self.case.material)

    def _static_cause(self, peak: float) -> str:
        units = self.case.unit_system
        if self.breaks(peak):
            return f"The peak, {units.text(peak)}, reaches the ultimate strength, {units.text(self.strengths.Su or 0)}."
        name = STRENGTH_USED.get(self.criterion.name)
        return f"The mean reaches {name}, or life is under one cycle." if name else "Life is under one cycle."


def tiny_stress_notices(peak: float) -> list[Notice]:
    """Strains taken for stresses would otherwise pass as infinite life."""
    message = "The peak stress is under 1 MPa. If the load is a strain, say so with the mode, control or unit."
    return [Notice("tiny-load", message)] if 0 < peak < 1 else []


def material_notices(material: Material) -> list[Notice]:
    found = []
    if material.Sy and material.Su and material.Sy > material.Su:
        found.append(Notice("yield-above-ultimate", "The material's Sy is above its Su. Check the two."))
    if material.estimated:
        names = ", ".join(material.estimated)
        found.append(note("estimated-constants", f"These constants are estimates, not test results: {names}."))
    return found
