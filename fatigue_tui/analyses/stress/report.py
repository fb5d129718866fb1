"""Modes `stress` and `elastic-strain`: stress-life at constant amplitude."""

import math
from dataclasses import replace

from fatigue_tui.case.editing import slot_quantity, with_default, with_value
from fatigue_tui.case.inputs import CRITERION_NAMES
from fatigue_tui.case.schema import Case, Load
from fatigue_tui.case.units import figure, margin, tally
from fatigue_tui.catalogue.result import Result, bounded
from fatigue_tui.core.errors import InputError
from fatigue_tui.core.mean_stress import CRITERIA, STRENGTH_USED
from fatigue_tui.models import allowable
from fatigue_tui.models.stress_life import StressLifeModel, elastic_gain, in_torsion
from fatigue_tui.report import charts
from fatigue_tui.report import life as common
from fatigue_tui.report.findings import Findings, Offer
from fatigue_tui.report.views import Step, Steps, Table

# For each criterion, σar and the safety factor. The braces take symbols, then numbers.
_LINEAR = ("{a}/(1 − {m}/{U})", "1/({a}/{S} + {m}/{U})")
_EQUATIONS = {
    "goodman": _LINEAR,
    "soderberg": _LINEAR,
    "morrow": _LINEAR,
    "gerber": ("{a}/(1 − ({m}/{U})²)", "2/({a}/{S} + √(({a}/{S})² + 4({m}/{U})²))"),
    "asme": ("{a}/√(1 − ({m}/{U})²)", "1/√(({a}/{S})² + ({m}/{U})²)"),
    "swt": ("√(({a} + {m})·{a})", "{S}/{r}"),
    "walker": ("({a} + {m})^(1 − {g})·{a}^{g}", "{S}/{r}"),
    "none": ("{a}", "{S}/{a}"),
}


def evaluate(case: Case) -> Result:
    given_amplitude, given_mean = common.swing(case)
    gain = elastic_gain(case, from_strain=case.mode == "elastic-strain")
    model, units = StressLifeModel.of(case), case.unit_system
    amplitude, mean = gain * given_amplitude, gain * given_mean
    peak, design_life = amplitude + abs(mean), allowable.design_life(case)
    life, verdict = life_and_verdict(model, amplitude, mean)
    safety, yield_factor = model.safety_factor(amplitude, mean, design_life), model.yield_factor(peak)
    notices = model.notices(peak, mean, life)
    offers_strain_life = any(notice.code == "plasticity" for notice in notices) and not in_torsion(case)
    limit = model.curve.knee.amplitude
    findings = Findings(
        **common.life_heading(life, verdict),
        readouts=[
            common.safety_figure(safety, life, CRITERION_NAMES[model.criterion.name]),
            common.yield_figure(yield_factor),
            *common.life_figures(case, life),
            common.limit_figure(model, limit),
        ],
        notices=notices,
        views={
            "S-N": lambda: charts.sn_chart(model, life, float(model.equivalent(amplitude, mean))),
            "Haigh": lambda: charts.haigh_chart(model, amplitude, mean, design_life),
            "Working": lambda: _working(model, amplitude, mean, design_life),
            "Criteria": lambda: _criteria(case, amplitude, mean, design_life),
        },
        offers=([Offer("Check by strain-life", _as_total_strain)] if offers_strain_life else []),
    )

    def solve() -> allowable.Allowable:
        knee = model.curve.knee.cycles if model.curve.has_limit else None
        return allowable.for_one_cycle(
            allowable.starting(case, slot_quantity(case.load_slot), knee),
            lambda a, m: float(model.life(gain * a, gain * m)),
            given_amplitude,
            given_mean,
            mean_matters=model.criterion.name != "none",
        )

    return Result(
        **common.identity(case),
        **common.life_numbers(case, life, verdict),
        safety_factor=bounded(safety),
        yield_factor=bounded(yield_factor),
        endurance_limit=units.out(limit),
        factors=model.marin.numbers(),
        estimated=model.estimated(),
        _findings=findings,
        _solve=solve,
    )


def life_and_verdict(model: StressLifeModel, amplitude: float, mean: float) -> tuple[float, str]:
    life = float(model.life(amplitude, mean))
    return life, common.verdict_of(life, endless=bool(model.curve.below_limit(model.equivalent(amplitude, mean))))


def _as_total_strain(case: Case) -> Case:
    """The same elastic load, handed to Neuber's rule."""
    load: Load = case.load
    control = "stress" if case.mode == "stress" else "strain"
    case = replace(
        case, mode="total-strain", strain_life=replace(case.strain_life, control=control, notch_rule="neuber")
    )
    return with_default(with_value(case, "load", load), "view")


def criterion_steps(model: StressLifeModel, amplitude: float, mean: float, design_life: float) -> list[Step]:
    """The equivalent amplitude, the strength at the design life and the safety factor, for nominal stresses."""
    units, criterion, gain = model.case.unit_system, model.criterion, model.marin.stress_gain
    name, counted_mean = CRITERION_NAMES[criterion.name], float(criterion.counted_mean(gain * mean))
    equivalent, strength = float(model.equivalent(amplitude, mean)), float(model.curve.design_strength(design_life))
    symbols = {"a": "σa", "m": "σm", "U": STRENGTH_USED.get(criterion.name), "S": "S", "r": "σar", "g": "γ"}
    stresses = {"a": gain * amplitude, "m": counted_mean, "U": criterion.strength, "S": strength, "r": equivalent}
    numbers = {key: units.bare(value) for key, value in stresses.items()} | {"g": f"{criterion.gamma:g}"}
    if math.isinf(criterion.strength):
        numbers["U"] = str(symbols["U"])
    first, second = (f"{text.format(**symbols)} = {text.format(**numbers)}" for text in _EQUATIONS[criterion.name])
    if criterion.name in ("swt", "walker") and gain * amplitude + counted_mean <= 0:
        first = "0 where σmax ≤ 0, so σar"
    steps = []
    if gain != 1:
        both = f"σa = {gain:.4g}·{units.bare(amplitude)} = {units.text(gain * amplitude, digits=5)}\n"
        steps.append(
            Step(
                "Kf on both stresses", f"{both}σm = {gain:.4g}·{units.bare(mean)} = {units.text(gain * mean, digits=5)}"
            )
        )
    ignored = ", compressive mean taken as 0" if mean < 0 and counted_mean == 0 and criterion.name != "none" else ""
    safety = model.safety_factor(amplitude, mean, design_life)
    return [
        *steps,
        Step(f"Equivalent reversed amplitude ({name}{ignored})", f"σar = {first} = {units.text(equivalent, digits=5)}"),
        Step(f"Strength at the design life, {tally(design_life)} cycles", f"S = {units.text(strength, digits=5)}"),
        Step(f"Safety factor on the whole load ({name})", f"n = {second} = {figure(safety)}"),
    ]


def yield_steps(model: StressLifeModel, amplitude: float, mean: float) -> list[Step]:
    units, gain, factor = model.case.unit_system, model.marin.stress_gain, model.yield_factor(amplitude + abs(mean))
    if factor is None:
        return []
    numbers = f"{units.bare(model.strengths.Sy or 0)}/({units.bare(gain * amplitude)} + {units.bare(gain * abs(mean))})"
    return [Step("Yield factor", f"ny = Sy/(σa + |σm|) = {numbers} = {figure(factor)}")]


def _working(model: StressLifeModel, amplitude: float, mean: float, design_life: float) -> Steps:
    case, units = model.case, model.case.unit_system
    steps = [common.swing_step(case, "σ" if case.mode == "stress" else "ε")]
    if case.mode == "elastic-strain":
        stresses = f"σa = {units.text(amplitude, digits=5)}, σm = {units.text(mean, digits=5)}"
        steps.append(
            Step("Hooke's law", f"σ = Eε with E = {units.text(elastic_gain(case, from_strain=True))}: {stresses}")
        )
    *equivalence, strength, safety = criterion_steps(model, amplitude, mean, design_life)
    life, verdict = life_and_verdict(model, amplitude, mean)
    text = common.life_text(life)
    if 0 < life < math.inf:
        equivalent = float(model.equivalent(amplitude, mean))
        end = model.curve.segment_at(equivalent)
        numbers = f"{figure(end.cycles)}·({units.bare(end.amplitude)}/{units.bare(equivalent)})^{end.slope:.5g}"
        text = f"N = N1(S1/σar)^m = {numbers} = {text}" + (
            "; σar is below Se, so life is infinite" if verdict == "infinite" else ""
        )
    life_step = Step("Life, from the point (N1, S1) that ends the segment", text)
    return Steps(
        "Working",
        [*steps, *model.steps, *equivalence, life_step, strength, safety, *yield_steps(model, amplitude, mean)],
    )


def _criteria(case: Case, amplitude: float, mean: float, design_life: float) -> Table:
    rows = []
    for name in CRITERIA:
        model = StressLifeModel.of(with_value(case, "stress_life.criterion", name))
        label = CRITERION_NAMES[name] + (" *" if name == case.stress_life.criterion else "")
        try:
            equivalent = float(model.equivalent(amplitude, mean))
        except InputError:
            rows.append([label, "", f"needs {STRENGTH_USED[name]}", ""])
            continue
        shown = case.unit_system.bare(equivalent, digits=4) if math.isfinite(equivalent) else "n/a"
        safety = model.safety_factor(amplitude, mean, design_life)
        rows.append([label, shown, common.life_cell(*life_and_verdict(model, amplitude, mean)), margin(safety)])
    return Table(
        "Mean-stress criteria compared (* in use)",
        ["Criterion", case.unit_system.titled("σar"), "Cycles", "Safety"],
        rows,
    )
