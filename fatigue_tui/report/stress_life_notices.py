"""What to warn of in any result that rests on an S-N curve."""

from fatigue_tui.case.units import figure
from fatigue_tui.core.mean_stress import STRENGTH_USED
from fatigue_tui.models.stress_life import StressLifeModel
from fatigue_tui.report.findings import Notice, note
from fatigue_tui.report.life import material_notices, tiny_stress_notices
from fatigue_tui.report.marin import marin_notices

LOW_CYCLE = 50_000


def stress_life_notices(model: StressLifeModel, peak: float, least_mean: float, life: float) -> list[Notice]:
    """For a load with this nominal peak, most compressive mean and life."""
    notices = tiny_stress_notices(peak)
    if life == 0:
        advice = "Lower the load, or use a stronger part."
        notices.append(Notice("static-failure", f"{_static_cause(model, peak)} {advice}"))
    yield_factor = model.yield_factor(peak)
    if yield_factor is not None and yield_factor < 1:
        what = "The peak" if model.marin.stress_gain == 1 else "The peak times Kf"
        message = f"{what} is past the yield strength (factor {figure(yield_factor, 3)}). Lower the load."
        notices.append(Notice("yield", message))
    if cause := _plasticity_cause(model, peak, life):
        notices.append(Notice("plasticity", f"{cause}: plastic strain matters here. Check it by strain-life."))
    if model.criterion.counted_mean(least_mean) < 0:
        message = "The compressive mean is credited, which is optimistic. Ignore it to be on the safe side."
        notices.append(note("compressive-mean", message))
    if model.strengths.Su is None:
        notices.append(note("no-static-check", "The material has no Su, so static failure is not checked."))
    return notices + curve_notices(model)


def curve_notices(model: StressLifeModel) -> list[Notice]:
    """Those that hold whatever the load."""
    return marin_notices(model.case, model.marin) + material_notices(model.case.material)


def offers_strain_life(model: StressLifeModel, notices: list[Notice]) -> bool:
    """Whether a warning calls for strain-life, and strain-life can take this load."""
    return any(notice.code == "plasticity" for notice in notices) and not model.case.factors.load.is_torsion


def _plasticity_cause(model: StressLifeModel, peak: float, life: float) -> str:
    Su = model.strengths.Su
    if 0 < life < LOW_CYCLE:
        return "Life is under 50,000 cycles"
    if life > 0 and Su and peak > 0.8 * Su:
        return f"The peak is over 0.8 Su ({model.case.unit_system.text(0.8 * Su)})"
    return ""


def _static_cause(model: StressLifeModel, peak: float) -> str:
    units = model.case.unit_system
    if model.breaks(peak):
        return f"The peak, {units.text(peak)}, reaches the ultimate strength, {units.text(model.strengths.Su or 0)}."
    name = STRENGTH_USED.get(model.criterion.name)
    return f"The mean reaches {name}, or life is under one cycle." if name else "Life is under one cycle."
