"""The working of a stress-life model: its curve, and one cycle judged against it."""

import math

from fatigue_tui.case.inputs import CRITERION_NAMES
from fatigue_tui.case.keys import with_value
from fatigue_tui.case.units import figure, margin, tally
from fatigue_tui.core.errors import InputError
from fatigue_tui.core.mean_stress import CRITERIA, STRENGTH_USED, CriterionName
from fatigue_tui.models.cycle import Cycle
from fatigue_tui.models.stress_life import SHEAR_SHARES, StressLifeModel, curve_kind, curve_points, strength_fraction
from fatigue_tui.report.findings import Readout
from fatigue_tui.report.life import life_cell, life_text
from fatigue_tui.report.marin import marin_steps
from fatigue_tui.report.views import Step, Table

# For each criterion, σar and the safety factor. The braces take symbols, then numbers.
_LINEAR = ("{a}/(1 − {m}/{U})", "1/({a}/{S} + {m}/{U})")
_EQUATIONS: dict[CriterionName, tuple[str, str]] = {
    "goodman": _LINEAR,
    "soderberg": _LINEAR,
    "morrow": _LINEAR,
    "gerber": ("{a}/(1 − ({m}/{U})²)", "2/({a}/{S} + √(({a}/{S})² + 4({m}/{U})²))"),
    "asme": ("{a}/√(1 − ({m}/{U})²)", "1/√(({a}/{S})² + ({m}/{U})²)"),
    "swt": ("√(({a} + {m})·{a})", "{S}/{r}"),
    "walker": ("({a} + {m})^(1 − {g})·{a}^{g}", "{S}/{r}"),
    "none": ("{a}", "{S}/{a}"),
}


def limit_readout(model: StressLifeModel, strength: float) -> Readout:
    """The fatigue strength, marked if it rests on an estimate."""
    text = model.case.unit_system.text(strength)
    return Readout("Se", f"{text} est." if model.unmodified.estimated else text)


def _limit_source(model: StressLifeModel) -> str:
    material = model.case.material
    bare = model.case.unit_system.bare
    source = model.unmodified.source
    if source == "basquin":
        return f"σf(2e6)^b = {bare(material.sigma_f or 0)}·(2e6)^{material.b:g}"
    if source == "Su":
        rule = f"min(0.5·Su, {bare(700)})"
        if material.family == "cast-steel":
            rule = f"0.45·Su below Su = {bare(600)}, else {bare(275)}"
        return f"{rule}, with Su = {bare(material.Su or 0)}"
    return "the custom curve's knee" if source == "custom" else "the material's own"


def _curve_text(model: StressLifeModel) -> str:
    case = model.case
    units = case.unit_system
    knee = model.curve.knee
    if curve_kind(case) == "custom":
        text = f"through ({tally(knee.cycles)}, {units.text(knee.amplitude)}) with slope m = {knee.slope:.5g}"
        return f"{text}. {case.stress_life.custom.source}".strip()
    if curve_kind(case) == "basquin":
        rule = "σf·2^b at one cycle"
    else:
        rule = f"Su at one cycle and f·Su at 1,000, with f = {strength_fraction(case):.4g}"
    points = curve_points(case, model.strengths, knee.amplitude)
    listed = " to ".join(f"({tally(cycles)}, {units.text(stress, digits=5)})" for cycles, stress in points)
    return f"{rule}: {listed}; slope m = {knee.slope:.5g}"


def curve_steps(model: StressLifeModel) -> list[Step]:
    """From the material, through the factors, to the part's S-N curve."""
    case = model.case
    units = case.unit_system
    steps = []
    if case.factors.load.is_torsion:
        shear = [f"{name} = {units.text(value)}" for name in SHEAR_SHARES if (value := getattr(model.strengths, name))]
        steps.append(Step("Strengths in shear (0.67 Su, 0.577 Sy, σf/√3)", ", ".join(shear) or "none known"))
    unmodified = model.unmodified
    title = "Unmodified strength at the knee" + (" (an estimate)" if unmodified.estimated else "")
    steps.append(Step(title, f"Se' = {_limit_source(model)} = {units.text(unmodified.stress, digits=5)}"))
    steps += marin_steps(case, model.marin)
    title = "Endurance limit" if model.curve.has_limit else "Strength at the knee (no endurance limit)"
    product = f"{model.marin.k:.5g}·{units.bare(unmodified.stress)}"
    steps.append(Step(title, f"Se = k·Se' = {product} = {units.text(model.endurance_limit, digits=5)}"))
    return [*steps, Step(f"S-N curve ({curve_kind(case)})", _curve_text(model))]


def _equations(model: StressLifeModel, cycle: Cycle, strength: float) -> tuple[str, str]:
    """The criterion's σar and safety factor, each in symbols and then in numbers."""
    criterion = model.criterion
    units = model.case.unit_system
    applied = cycle.scaled(model.marin.stress_gain)
    counted_mean = float(criterion.counted_mean(applied.mean))
    symbols = {"a": "σa", "m": "σm", "U": STRENGTH_USED.get(criterion.name, ""), "S": "S", "r": "σar", "g": "γ"}
    numbers = {
        "a": units.bare(applied.amplitude),
        "m": units.bare(counted_mean),
        "U": units.bare(criterion.strength) if math.isfinite(criterion.strength) else symbols["U"],
        "S": units.bare(strength),
        "r": units.bare(float(model.equivalent(*cycle))),
        "g": f"{criterion.gamma:g}",
    }
    first, second = (f"{text.format(**symbols)} = {text.format(**numbers)}" for text in _EQUATIONS[criterion.name])
    if criterion.name in ("swt", "walker") and applied.amplitude + counted_mean <= 0:
        first = "0 where σmax ≤ 0, so σar"
    return first, second


def equivalence_steps(model: StressLifeModel, cycle: Cycle) -> list[Step]:
    """From a nominal cycle to the fully reversed amplitude that does the same damage."""
    units = model.case.unit_system
    gain = model.marin.stress_gain
    steps = []
    if gain != 1:
        lines = [
            f"{symbol} = {gain:.4g}·{units.bare(stress)} = {units.text(gain * stress, digits=5)}"
            for symbol, stress in zip(("σa", "σm"), cycle, strict=True)
        ]
        steps.append(Step("Kf on both stresses", "\n".join(lines)))
    name = CRITERION_NAMES[model.criterion.name]
    if cycle.mean < 0 and model.criterion.counted_mean(cycle.mean) == 0 and model.criterion.name != "none":
        name += ", compressive mean taken as 0"
    equation, _ = _equations(model, cycle, model.endurance_limit)
    equivalent = units.text(float(model.equivalent(*cycle)), digits=5)
    return [*steps, Step(f"Equivalent reversed amplitude ({name})", f"σar = {equation} = {equivalent}")]


def life_step(model: StressLifeModel, cycle: Cycle) -> Step:
    """Reading the life off the curve."""
    units = model.case.unit_system
    life, verdict = model.life_and_verdict(cycle)
    text = life_text(life)
    if 0 < life < math.inf:
        equivalent = float(model.equivalent(*cycle))
        end = model.curve.segment_at(equivalent)
        numbers = f"{figure(end.cycles)}·({units.bare(end.amplitude)}/{units.bare(equivalent)})^{end.slope:.5g}"
        text = f"N = N1(S1/σar)^m = {numbers} = {text}"
        if verdict == "infinite":
            text += "; σar is below Se, so life is infinite"
    return Step("Life, from the point (N1, S1) that ends the segment", text)


def margin_steps(model: StressLifeModel, cycle: Cycle, design_life: float) -> list[Step]:
    """The strength at the design life, the safety factor and the yield factor."""
    units = model.case.unit_system
    strength = model.design_strength(design_life)
    _, equation = _equations(model, cycle, strength)
    safety = figure(model.safety_factor(cycle, design_life))
    steps = [
        Step(f"Strength at the design life, {tally(design_life)} cycles", f"S = {units.text(strength, digits=5)}"),
        Step(
            f"Safety factor on the whole load ({CRITERION_NAMES[model.criterion.name]})", f"n = {equation} = {safety}"
        ),
    ]
    if (factor := model.yield_factor(cycle.peak)) is not None:
        amplitude, mean = cycle.scaled(model.marin.stress_gain)
        numbers = f"{units.bare(model.strengths.Sy or 0)}/({units.bare(amplitude)} + {units.bare(abs(mean))})"
        steps.append(Step("Yield factor", f"ny = Sy/(σa + |σm|) = {numbers} = {figure(factor)}"))
    return steps


def criteria_table(chosen: StressLifeModel, cycle: Cycle, design_life: float) -> Table:
    """The same cycle by every mean-stress criterion."""
    case = chosen.case
    rows = []
    for name in CRITERIA:
        model = StressLifeModel.of(with_value(case, "stress_life.criterion", name))
        label = CRITERION_NAMES[name] + (" *" if name == chosen.criterion.name else "")
        try:
            equivalent = float(model.equivalent(*cycle))
        except InputError:
            rows.append([label, "", f"needs {STRENGTH_USED[name]}", ""])
            continue
        shown = case.unit_system.bare(equivalent, digits=4) if math.isfinite(equivalent) else "n/a"
        safety = margin(model.safety_factor(cycle, design_life))
        rows.append([label, shown, life_cell(*model.life_and_verdict(cycle)), safety])
    header = ["Criterion", case.unit_system.titled("σar"), "Cycles", "Safety"]
    return Table("Mean-stress criteria compared (* in use)", header, rows)
