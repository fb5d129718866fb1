"""The working, notices and form rows of a strain-life model."""

import math
from functools import partial

from fatigue_tui.case.keys import with_value
from fatigue_tui.case.units import STRESS
from fatigue_tui.models.notch import is_notched
from fatigue_tui.models.strain_life import StrainLifeModel
from fatigue_tui.report.findings import Notice, Offer, note
from fatigue_tui.report.life import material_notices, tiny_stress_notices
from fatigue_tui.report.marin import marin_notices, marin_steps
from fatigue_tui.report.views import Step

ENDPOINTS = note("endpoints", "Both tips on the cyclic curve is a classroom shortcut. Masing is the real loop.")
_MENDS = (
    Offer("Use Morrow", partial(with_value, key="strain_life.criterion", value="morrow"), mends="swt-compression"),
    Offer(
        "Use Neuber's rule", partial(with_value, key="strain_life.notch_rule", value="neuber"), mends="notch-ignored"
    ),
)


def strain_curve_steps(model: StrainLifeModel) -> list[Step]:
    """The cyclic curve, and what the factors do to the strain-life curve."""
    cyclic = model.cyclic
    bare = model.case.unit_system.bare
    title = "Cyclic curve"
    if {"K", "n"} & set(model.material.estimated):
        title += " (K and n are estimates)"
    equation = f"ε = σ/E + (σ/K)^(1/n) = σ/{bare(cyclic.E)} + (σ/{bare(cyclic.K)})^(1/{cyclic.n:.4g})"
    steps = [Step(title, equation), *marin_steps(model.case, model.marin)]
    if model.marin.k != 1:
        tilt = f"b' = b + log k/log 2e6 = {model.material.b:g} + log {model.marin.k:.5g}/log 2e6 = {model.curve.b:.5g}"
        steps.append(Step("The factors tilt the elastic line", tilt))
    return steps


def strain_life_notices(model: StrainLifeModel, peak: float, life: float, *, all_compressive: bool) -> list[Notice]:
    """For a load with this peak, as it was given, and this life."""
    notices = tiny_stress_notices(peak) if model.quantity is STRESS else []
    if life == 0:
        cause = "The stress reaches Su" if model.breaks(peak) else "Life is under one cycle, or the mean reaches σf"
        notices.append(Notice("static-failure", f"{cause}. Lower the load, or check its unit."))
    if all_compressive and model.case.strain_life.criterion == "swt":
        message = "The stress never turns tensile, so SWT predicts no damage. Check it by Morrow."
        notices.append(Notice("swt-compression", message))
    notices += _notch_notices(model, peak)
    if (model.yield_factor(peak) or 1) < 1:
        message = "The local stress is past Sy. Strain-life allows for that, but it leaves a permanent strain."
        notices.append(note("yield", message))
    return notices + _limit_notices(model) + marin_notices(model.case, model.marin) + material_notices(model.material)


def _notch_notices(model: StrainLifeModel, peak: float) -> list[Notice]:
    material = model.material
    if not model.uses_notch_rule:
        message = "The notch is ignored: with no notch rule the load is the true local value. Use Neuber or Glinka."
        return [Notice("notch-ignored", message)] if is_notched(model.case) else []
    if model.quantity is STRESS and peak >= (material.Su or math.inf):
        message = "The stress given is past Su. If it is a nominal stress, the section may break at once."
        return [Notice("nominal-above-ultimate", message)]
    if model.marin.notch.Kf > 1 and model.to_stress * peak > (material.Sy or material.Su or math.inf):
        message = "The nominal stress is past yield, so the notch rule underrates the strain. Life may be shorter."
        return [Notice("net-section-yield", message)]
    return []


def _limit_notices(model: StrainLifeModel) -> list[Notice]:
    Se = model.material.Se
    if not Se:
        return []
    units = model.case.unit_system
    implied = model.knee_strength / model.marin.k
    message = f"Strain-life ignores Se, {units.text(Se)}; its own constants imply {units.text(implied)}."
    return [Notice("se-not-used", f"{message} Check long lives by stress-life.", serious=Se < 0.95 * implied)]


def strain_life_offers(notices: list[Notice]) -> list[Offer]:
    """The changes that these warnings advise."""
    codes = {notice.code for notice in notices}
    return [offer for offer in _MENDS if offer.mends in codes]
