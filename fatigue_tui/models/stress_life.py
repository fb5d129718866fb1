"""A case's S-N curve and mean-stress criterion: one model for a single cycle or a million."""

import math
from dataclasses import dataclass, replace
from typing import Literal, NamedTuple

from fatigue_tui.case.inputs import CRITERION_NAMES
from fatigue_tui.case.keys import needed
from fatigue_tui.case.schema import Case, CurveKind
from fatigue_tui.case.units import STRAIN, Quantity
from fatigue_tui.core import stress_life as sn
from fatigue_tui.core.arrays import Floats, Values
from fatigue_tui.core.errors import InputError
from fatigue_tui.core.material import KNEE_CYCLES, Material, require
from fatigue_tui.core.mean_stress import STRENGTH_USED, Criterion
from fatigue_tui.models.cycle import Cycle
from fatigue_tui.models.marin import Marin, has_limit, is_corrosive, marin_factors
from fatigue_tui.models.solution import Verdict, verdict_of

SHEAR_SHARES = {"Su": sn.SHEAR_ULTIMATE, "Sy": sn.SHEAR_YIELD, "sigma_f": sn.SHEAR_SIGMA_F}


def curve_kind(case: Case) -> CurveKind:
    """The kind that was chosen, or else the best that the constants allow."""
    options = case.stress_life
    if options.curve:
        return options.curve
    if options.custom.amplitude or options.custom.slope:
        return "custom"
    return "basquin" if case.material.sigma_f and case.material.b else "estimated"


def credits_compression(case: Case) -> bool:
    """Whether a compressive mean lengthens life."""
    chosen = case.stress_life.compressive_mean
    return chosen == "credit" if chosen else case.factors.set == "norton"


def elastic_gain(case: Case, quantity: Quantity) -> float:
    """From a load of this quantity to the stress that stress-life works with."""
    if quantity is not STRAIN:
        return 1.0
    if case.factors.load.is_torsion:
        message = "σ = Eε is for normal strain, not torsion. Give the shear stress instead."
        raise InputError(message, "factors.load.type")
    return require(case.material, "Turning strain into stress", "E")[0]


def in_shear(material: Material) -> Material:
    """The material with its strengths in shear."""
    shear = {name: share * value for name, share in SHEAR_SHARES.items() if (value := getattr(material, name))}
    return replace(material, **shear)


class UnmodifiedLimit(NamedTuple):
    """Se', and where it comes from."""

    stress: float
    source: Literal["custom", "material", "Su", "basquin"]
    estimated: bool


def unmodified_limit(case: Case) -> UnmodifiedLimit:
    """The strength of a polished specimen at the knee."""
    material = case.material
    kind = curve_kind(case)
    if kind == "custom":
        return UnmodifiedLimit(needed(case, "stress_life.custom.amplitude"), "custom", estimated=False)
    if material.Se is not None:
        return UnmodifiedLimit(material.Se, "material", estimated="Se" in material.estimated)
    if kind == "estimated" and material.family in ("steel", "cast-steel"):
        (Su,) = require(material, "The estimated S-N curve", "Su")
        return UnmodifiedLimit(sn.endurance_from_strength(Su, material.family), "Su", estimated=True)
    if kind == "estimated" and not (material.sigma_f and material.b):
        message = f"Se cannot be estimated from Su for {material.family}. Give the material an Se, or sigma_f and b."
        raise InputError(message, "material")
    sigma_f, b = require(material, "The Basquin curve", "sigma_f", "b")
    return UnmodifiedLimit(sn.basquin(sigma_f, b), "basquin", estimated=True)


def strength_fraction(case: Case) -> float:
    """f of the estimated curve: the share of Su that lasts a thousand cycles."""
    (Su,) = require(case.material, "The estimated S-N curve", "Su")
    return case.stress_life.f or sn.strength_fraction(Su, unmodified_limit(case).stress, case.factors.set)


def curve_points(case: Case, strengths: Material, knee: float) -> list[tuple[float, float]]:
    """The (cycles, amplitude) corners of a Basquin or estimated curve."""
    if curve_kind(case) == "basquin":
        sigma_f, b = require(strengths, "The Basquin curve", "sigma_f", "b")
        return [(1.0, sn.basquin(sigma_f, b, 1)), (KNEE_CYCLES, knee)]
    (Su,) = require(strengths, "The estimated S-N curve", "Su")
    return [(1.0, Su), (1e3, strength_fraction(case) * Su), (KNEE_CYCLES, knee)]


def _curve(case: Case, strengths: Material, knee: float) -> sn.SNCurve:
    if curve_kind(case) == "custom":
        custom = case.stress_life.custom
        segment = sn.Segment(custom.cycles, knee, needed(case, "stress_life.custom.slope"))
        limited = has_limit(case) if custom.limit is None else custom.limit and not is_corrosive(case)
        return sn.SNCurve((segment,), limited)
    points = curve_points(case, strengths, knee)
    try:
        return sn.SNCurve.through(points, has_limit=has_limit(case))
    except InputError as error:
        raise InputError(error.message, "stress_life.curve") from None


@dataclass(frozen=True, eq=False)
class StressLifeModel:
    """Its methods take nominal stresses, and apply Kf where the factor set puts it on them."""

    case: Case
    marin: Marin
    strengths: Material  # In shear if the load is torsion.
    unmodified: UnmodifiedLimit
    curve: sn.SNCurve
    criterion: Criterion

    @classmethod
    def of(cls, case: Case) -> "StressLifeModel":
        """The model of the case's material, factors and choices. It does not look at the load."""
        options = case.stress_life
        marin = marin_factors(case, notch_on_stress=case.factors.set == "shigley")
        strengths = in_shear(case.material) if case.factors.load.is_torsion else case.material
        unmodified = unmodified_limit(case)
        curve = _curve(case, strengths, marin.k * unmodified.stress)
        strength = getattr(strengths, STRENGTH_USED.get(options.criterion, ""), None) or math.inf
        gamma = options.gamma if options.criterion == "walker" else 0.5
        criterion = Criterion(options.criterion, strength, gamma, credits_compression(case))
        return cls(case, marin, strengths, unmodified, curve, criterion)

    @property
    def endurance_limit(self) -> float:
        """Se, or the strength at the knee of a curve that has no limit."""
        return self.curve.knee.amplitude

    @property
    def knee_of_limit(self) -> float | None:
        """The life past which it is infinite, if it ever is."""
        return self.curve.knee.cycles if self.curve.has_limit else None

    def unmodified_curve(self) -> sn.SNCurve:
        """The curve of the polished specimen."""
        return _curve(self.case, self.case.material, self.unmodified.stress)

    def require_strength(self) -> None:
        """Raise InputError if the material lacks the strength that the criterion sets a mean against."""
        if name := STRENGTH_USED.get(self.criterion.name):
            require(self.strengths, f"A mean stress by {CRITERION_NAMES[self.criterion.name]}", name)

    def _require_strength_for(self, mean: Values) -> None:
        if math.isinf(self.criterion.strength) and self.criterion.counted_mean(mean).any():
            self.require_strength()

    def equivalent(self, amplitude: Values, mean: Values) -> Floats:
        """The fully reversed amplitude that does the same damage."""
        self._require_strength_for(mean)
        gain = self.marin.stress_gain
        return self.criterion.equivalent_amplitude(gain * amplitude, gain * mean)

    def breaks(self, peak: float) -> bool:
        """Whether this nominal peak, of either sign, reaches the ultimate strength."""
        return peak >= (self.strengths.Su or math.inf) * (1 - 1e-12)

    def life_and_verdict(self, cycle: Cycle) -> tuple[float, Verdict]:
        """Cycles on the curve, continued past the knee: 0 for static failure, infinite for no damage."""
        equivalent = float(self.equivalent(*cycle))
        life = self.curve.life_at(equivalent)
        if self.breaks(cycle.peak) or life < 1:
            life = 0.0
        return life, verdict_of(life, below_limit=self.curve.has_limit and equivalent < self.curve.threshold)

    def life(self, cycle: Cycle) -> float:
        """As `life_and_verdict` gives it."""
        return self.life_and_verdict(cycle)[0]

    def design_strength(self, design_life: float) -> float:
        """The reversed amplitude that lasts this long."""
        return self.curve.strength_at(min(design_life, self.knee_of_limit or math.inf))

    def safety_factor(self, cycle: Cycle, design_life: float) -> float:
        """How far the whole cycle may be raised and still last the design life."""
        self._require_strength_for(cycle.mean)
        return self.criterion.safety_factor(*cycle.scaled(self.marin.stress_gain), self.design_strength(design_life))

    def yield_factor(self, peak: float) -> float | None:
        """None if there is no Sy or no load."""
        if not self.strengths.Sy or peak <= 0:
            return None
        return self.strengths.Sy / (self.marin.stress_gain * peak)

    def estimated(self) -> tuple[str, ...]:
        """The material's estimated constants, and Se if this curve had to estimate it."""
        names = self.case.material.estimated
        return (*names, "Se") if self.unmodified.estimated and "Se" not in names else names

    def numbers(self) -> dict[str, object]:
        """The JSON keys that describe the curve."""
        return {
            "endurance_limit": self.case.unit_system.out(self.endurance_limit),
            "factors": self.marin.numbers(),
            "estimated": self.estimated(),
        }
