"""A case's Marin factors, worked out for its material."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field

from fatigue_tui.case.editing import needed
from fatigue_tui.case.inputs import FACTOR_NAMES, INPUTS
from fatigue_tui.case.schema import Case
from fatigue_tui.case.units import LENGTH, TEMPERATURE, percent
from fatigue_tui.core import marin
from fatigue_tui.core.errors import InputError, blame
from fatigue_tui.core.material import WITH_ENDURANCE_LIMIT, require
from fatigue_tui.models.notch import NotchFactor, is_notched, notch_factor, notch_loading
from fatigue_tui.report.findings import Notice, note
from fatigue_tui.report.views import Step

FOLLOWS_DIAMETER = "from diameter"


@dataclass(frozen=True)
class WorkedFactor:
    value: float = 1.0
    setting: str = "not set"
    working: str = ""
    notices: tuple[Notice, ...] = ()

    @property
    def equation(self) -> str:
        return f"{self.working} = {self.value:.4g}"


def _surface(case: Case) -> WorkedFactor:
    finish = case.factors.surface.finish
    if finish is None or finish == "polished":
        return WorkedFactor(setting=finish or "not set")
    (Su,) = require(case.material, "The surface factor", "Su")
    a, b = marin.SURFACE_FITS[finish]
    borrowed = note("surface-steel", "The surface factor's formula was fitted to steels. Here it is an estimate.")
    notices = () if "steel" in case.material.family else (borrowed,)
    return WorkedFactor(
        marin.surface(finish, Su), finish, f"min(1, a·Su^b) = min(1, {a:g}·({Su:.5g} MPa)^{b:g})", notices
    )


def _size(case: Case) -> WorkedFactor:
    size, units = case.factors.size, case.unit_system
    if not (size.diameter or size.width or size.height):
        return WorkedFactor()
    if "axial" in case.factors.load.type:
        return WorkedFactor(setting="n/a: axial", working="under axial load the factor")
    if size.diameter and (size.width or size.height):
        raise InputError("Give a diameter, or a width and a height, not both.")
    if size.diameter:
        d = size.diameter * (1 if size.rotating else marin.NON_ROTATING)
        setting, source = units.text(size.diameter, LENGTH), "" if size.rotating else "with d = 0.370·diameter, "
    else:
        width, height = needed(case, "factors.size.width"), needed(case, "factors.size.height")
        d, source = marin.rectangle_diameter(width, height), "with d = 0.808√(width·height), "
        setting = f"{units.bare(width, LENGTH, 3)}×{units.text(height, LENGTH, 3)}"
    a, b = marin.size_fit(d, case.factors.set)
    formula = f"{a:g}·d^{b:g} = {a:g}·({d:.4g} mm)^{b:g}" if b else f"at {d:.4g} mm the factor"
    return WorkedFactor(marin.size(d, case.factors.set), setting, source + formula)


def _reliability(case: Case) -> WorkedFactor:
    survival = case.factors.reliability.survival
    if survival is None:
        return WorkedFactor(setting="50%")
    working = f"1 − 0.08z = 1 − 0.08·{marin.normal_deviate(survival):.3f}"
    return WorkedFactor(marin.reliability(survival), percent(survival), working)


def _temperature(case: Case) -> WorkedFactor:
    degrees = case.factors.temperature.degrees
    if degrees is None:
        return WorkedFactor()
    value = marin.temperature(degrees, case.factors.set)
    if case.factors.set == "shigley":
        working = f"Shigley's table at {degrees:.4g} °C"
    else:
        working = (
            f"1 − 0.0058(T − 450) = 1 − 0.0058·({degrees:.4g} °C − 450)" if degrees > 450 else "up to 450 °C the factor"
        )
    borrowed = Notice("temperature-steel", "The temperature factor is for steels. Give a plain value for this metal.")
    notices = (borrowed,) if "steel" not in case.material.family and degrees > 50 else ()
    return WorkedFactor(value, case.unit_system.text(degrees, TEMPERATURE), working, notices)


def _load(case: Case) -> WorkedFactor:
    load, table = case.factors.load, marin.LOAD_FACTORS[case.factors.set]
    working = f"{load.type} over {load.tested_in} = {table[load.type]:g}/{table[load.tested_in]:g}"
    value = marin.load(load.type, load.tested_in, case.factors.set)
    return WorkedFactor(value, load.type, "" if load.type == load.tested_in else working)


def _corrosion(case: Case) -> WorkedFactor:
    medium = case.factors.corrosion.medium
    if medium is None:
        return WorkedFactor()
    (Su,) = require(case.material, "The corrosion factor", "Su")
    caution = note(
        "corrosion-estimate", "The corrosion factor is a screening estimate from a chart. Confirm it by test."
    )
    value = marin.corrosion(medium, Su, case.material.family)
    return WorkedFactor(value, medium, f"Juvinall's chart (an estimate) at Su {case.unit_system.text(Su)}", (caution,))


_FORMULAS: dict[str, Callable[[Case], WorkedFactor]] = {
    "surface": _surface,
    "size": _size,
    "reliability": _reliability,
    "temperature": _temperature,
    "load": _load,
    "corrosion": _corrosion,
    "other": lambda case: WorkedFactor(),
}


def worked_factor(case: Case, name: str) -> WorkedFactor:
    """One factor on its own. The notch is given as Kf."""
    if name == "notch":
        notch = notch_factor(case, notch_loading(case))
        return WorkedFactor(notch.Kf, f"Kf, Kt {notch.Kt:.3g}") if is_notched(case) else WorkedFactor()
    plain = getattr(case.factors, name).value
    if plain is not None:
        above_one = Notice("factor-above-one", f"The {name} factor is above 1, so it adds strength. Check that.")
        return WorkedFactor(plain, "typed", "plain value", (above_one,) if plain > 1 else ())
    with blame(f"factors.{name}"):
        return _FORMULAS[name](case)


def is_corrosive(case: Case) -> bool:
    corrosion = case.factors.corrosion
    return corrosion.medium is not None or (corrosion.value or 1.0) < 1


def has_limit(case: Case) -> bool:
    return case.material.family in WITH_ENDURANCE_LIMIT and not is_corrosive(case)


def superseded(case: Case) -> str | None:
    """Corrosion replaces the surface factor where it is lower, so one of the two drops out."""
    if not is_corrosive(case):
        return None
    return "surface" if worked_factor(case, "corrosion").value < worked_factor(case, "surface").value else "corrosion"


@dataclass(frozen=True)
class Marin:
    values: dict[str, float]
    notch: NotchFactor
    stress_gain: float  # Kf where it multiplies the stresses instead of being one of the factors.
    steps: list[Step] = field(default_factory=list)
    notices: list[Notice] = field(default_factory=list)

    @property
    def k(self) -> float:
        return math.prod(self.values.values())

    def numbers(self) -> dict[str, float]:
        return self.values | {"Kt": self.notch.Kt, "q": self.notch.q, "Kf": self.notch.Kf}


def marin_factors(case: Case, *, notch_on_stress: bool) -> Marin:
    notch = notch_factor(case, notch_loading(case))
    values, steps, notices = dict.fromkeys(FACTOR_NAMES, 1.0), [], list(notch.notices)
    dropped = superseded(case)
    for name in _FORMULAS:
        factor = worked_factor(case, name)
        values[name] = 1.0 if name == dropped else factor.value
        notices += factor.notices
        if factor.working:
            unused = "; not used, as only the lower of surface and corrosion counts" if name == dropped else ""
            steps.append(Step(f"{name.title()} factor", f"{factor.equation}{unused}"))
    if not notch_on_stress:
        values["notch"] = 1 / notch.Kf
    if is_corrosive(case):
        notices.append(note("corrosion-no-limit", "Corrosion removes the endurance limit: life is never infinite."))
    found = Marin(values, notch, notch.Kf if notch_on_stress else 1.0, steps + notch.steps, notices)
    terms = {"1/Kf" if name == "notch" else name: f"{value:.4g}" for name, value in values.items() if value != 1}
    product = f"{' · '.join(terms)} = {' · '.join(terms.values())} = {found.k:.5g}" if terms else "1"
    found.steps.append(Step(f"Marin product ({INPUTS['factors.set'].options[case.factors.set]})", f"k = {product}"))
    return found


def factors_in_brief(case: Case) -> str:
    """What the factors come to, or nothing if they change nothing."""
    try:
        dropped = superseded(case)
        values = {
            name: worked_factor(case, name).value
            for name in FACTOR_NAMES
            if name != dropped and not inapplicable(case, name)
        }
    except InputError:
        return ""
    Kf, k = values.pop("notch", 1.0), math.prod(values.values())
    return ", ".join(([f"Marin {k:.3f}"] if k != 1 else []) + ([f"Kf {Kf:.3g}"] if Kf != 1 else []))


def inapplicable(case: Case, name: str) -> str:
    """Why a factor plays no part in the case's mode, or nothing if it does."""
    if case.mode in ("plastic-strain", "impact"):
        return "n/a in this mode"
    if name == "notch" and case.by_strain_life and case.strain_life.notch_rule == "none":
        return "n/a: no notch rule"
    if case.mode == "shaft" and name == "load":
        return "n/a: von Mises"
    if case.mode == "shaft" and name == "size" and case.factors.size.value is None:
        return FOLLOWS_DIAMETER
    return ""
