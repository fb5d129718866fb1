"""Mode `total-strain`: strain-life of one stable loop."""

import math
from dataclasses import dataclass, replace

from fatigue_tui.case.editing import slot_quantity, with_value
from fatigue_tui.case.inputs import CRITERION_NAMES
from fatigue_tui.case.schema import Case
from fatigue_tui.case.units import STRAIN, figure, margin, tally
from fatigue_tui.catalogue.result import Result, bounded
from fatigue_tui.core.cyclic import Loops
from fatigue_tui.core.material import KNEE_CYCLES
from fatigue_tui.core.strain_life import CRITERIA, damage_parameter
from fatigue_tui.models import allowable
from fatigue_tui.models.marin import has_limit
from fatigue_tui.models.strain_life import StrainLifeModel
from fatigue_tui.report import charts
from fatigue_tui.report import life as common
from fatigue_tui.report.findings import Findings, Notice, Offer, Readout, note
from fatigue_tui.report.views import Chart, Step, Steps, Table, series

_EQUATIONS = {
    "swt": "{peak}·{ea} = ({sf}²/{E})(2N)^(2·{b}) + {sf}·{ef}(2N)^({b} + {c})",
    "morrow": "{ea} = (({sf} − {mean})/{E})(2N)^{b} + {ef}(2N)^{c}",
    "none": "{ea} = ({sf}/{E})(2N)^{b} + {ef}(2N)^{c}",
}
_SYMBOLS = {"peak": "σmax", "ea": "εa", "sf": "σf", "ef": "εf", "mean": "σm", "E": "E", "b": "b", "c": "c"}
_NOTCH_RULES = {"neuber": "σ·ε = L²/E", "glinka": "σ²/E + (2σ/(n + 1))(σ/K)^(1/n) = L²/E"}


def _target_life(case: Case) -> float:
    """As in stress-life, what lasts to the knee lasts for ever where there is a limit."""
    return min(allowable.design_life(case), KNEE_CYCLES if has_limit(case) else math.inf)


@dataclass(frozen=True)
class _Solved:
    model: StrainLifeModel
    loop: Loops
    life: float
    verdict: str
    allowed: float
    applied: float

    @classmethod
    def of(cls, case: Case) -> "_Solved":
        amplitude, mean = common.swing(case)
        model = StrainLifeModel.of(case, slot_quantity(case.load_slot))
        loop, criterion = model.loops(amplitude, mean), case.strain_life.criterion
        life = float(model.loop_life(loop))
        verdict = common.verdict_of(life, endless=has_limit(case) and life > KNEE_CYCLES * (1 + 1e-9))
        allowed = max(0.0, float(model.curve.allowed(criterion, _target_life(case), float(loop.stress_mean))))
        return cls(model, loop, life, verdict, allowed, float(damage_parameter(criterion, loop)))

    @property
    def safety(self) -> float:
        return self.allowed / self.applied if self.applied > 0 else math.inf

    @property
    def tips(self) -> list[float]:
        loop = self.loop
        return [float(tip) for tip in (loop.stress_max, loop.stress_min, loop.strain_max, loop.strain_min)]


def strain_life_uses(notices: list[Notice]) -> list[Offer]:
    offers = {
        "swt-compression": Offer("Use Morrow", lambda case: with_value(case, "strain_life.criterion", "morrow")),
        "notch-ignored": Offer("Use Neuber's rule", lambda case: with_value(case, "strain_life.notch_rule", "neuber")),
    }
    return [offers[notice.code] for notice in notices if notice.code in offers]


def evaluate(case: Case) -> Result:
    solved, (amplitude, mean) = _Solved.of(case), common.swing(case)
    model, loop, units, criterion = solved.model, solved.loop, case.unit_system, case.strain_life.criterion
    peak = amplitude + abs(mean)
    yield_factor = model.yield_factor(peak)
    notices = model.notices(peak, solved.life, all_compressive=amplitude > 0 and float(loop.stress_max) <= 0)
    if criterion == "swt" and solved.applied > 0:
        message = "SWT's safety factor is a ratio of σ·ε, about the square of a ratio of loads."
        notices.append(note("swt-safety-factor", message))
    findings = Findings(
        **common.life_heading(solved.life, solved.verdict),
        readouts=[
            common.safety_figure(
                solved.safety, solved.life, "SWT, σ·ε" if criterion == "swt" else CRITERION_NAMES[criterion]
            ),
            Readout("Yield", margin(yield_factor)),
            *common.life_figures(case, solved.life),
            Readout("σmax", units.text(float(loop.stress_max))),
        ],
        notices=notices,
        views={
            "ε-N": lambda: _strain_life_chart(solved),
            "Loop": lambda: charts.loop_chart(model, [solved.tips], model.gain * peak),
            "Working": lambda: _working(solved),
            "Criteria": lambda: _criteria(case),
        },
        offers=strain_life_uses(notices),
    )
    stresses = ("stress_max", "stress_min", "stress_amplitude", "stress_mean")
    return Result(
        **common.identity(case),
        **common.life_numbers(case, solved.life, solved.verdict),
        safety_factor=bounded(solved.safety),
        yield_factor=bounded(yield_factor),
        endurance_limit=units.out(model.knee_strength),
        factors=model.marin.numbers(),
        local={name: units.out(float(getattr(loop, name))) for name in stresses}
        | {"strain_amplitude": float(loop.strain_amplitude)},
        estimated=model.estimated(),
        _findings=findings,
        _solve=lambda: allowable.for_one_cycle(
            allowable.starting(case, slot_quantity(case.load_slot), KNEE_CYCLES if has_limit(case) else None),
            lambda a, m: float(model.life(a, m)),
            amplitude,
            mean,
            mean_matters=criterion != "none",
        ),
    )


def _strain_life_chart(solved: _Solved) -> Chart:
    """A mean stress moves the working point off the zero-mean curve; a ring shows where it would be without."""
    curve, axis = solved.model.curve, charts.life_axis(solved.life, 10, 1e7)
    strain = 100 * float(solved.loop.strain_amplitude)
    points = charts.working_point(solved.life, strain, axis)
    unshifted = float(curve.life("none", solved.loop))
    if points and (axis.low or 0) < unshifted < (axis.high or 0) and not 0.67 < unshifted / solved.life < 1.5:
        points.insert(0, series("if no mean", unshifted, strain, "ring", "faint"))
    return charts.strain_life_chart(curve, solved.life, points)


def _loop_steps(solved: _Solved) -> list[Step]:
    model, case = solved.model, solved.model.case
    units, (amplitude, mean) = case.unit_system, common.swing(case)
    stress_max, stress_min, strain_max, strain_min = solved.tips
    steps = []
    if model.uses_notch_rule:
        source = "Kf·E·ε" if slot_quantity(case.load_slot) is STRAIN else "Kf·S"
        high, low = (units.text(model.gain * (mean + sign * amplitude), digits=5) for sign in (1, -1))
        text = f"{_NOTCH_RULES[model.rule]}, with L = {source}: Lmax = {high}, Lmin = {low}"
        steps.append(Step(f"{model.rule.title()}'s rule", text))
    tips = [
        f"σmax = {units.text(stress_max, digits=5)}, εmax = {figure(strain_max, 5)}",
        f"σmin = {units.text(stress_min, digits=5)}, εmin = {figure(strain_min, 5)}",
    ]
    if case.strain_life.loop == "endpoints":
        steps.append(Step("Both tips on the cyclic curve (a classroom shortcut)", "\n".join(tips)))
    else:
        first, second = tips if mean >= 0 else tips[::-1]
        ranges = f"Δσ = {units.text(stress_max - stress_min, digits=5)}, Δε = {figure(strain_max - strain_min, 5)}"
        steps.append(Step("The larger extreme, on the cyclic curve", first))
        steps.append(Step("The other, along the Masing branch Δε = Δσ/E + 2(Δσ/2K)^(1/n)", f"{ranges}\n{second}"))
    loop = solved.loop
    local = f"σa = {units.text(float(loop.stress_amplitude), digits=5)}, "
    local += f"σm = {units.text(float(loop.stress_mean), digits=5)}"
    return [*steps, Step("Local cycle", f"{local}, εa = {figure(float(loop.strain_amplitude), 5)}")]


def _working(solved: _Solved) -> Steps:
    model, case, loop = solved.model, solved.model.case, solved.loop
    units, curve, criterion = case.unit_system, model.curve, case.strain_life.criterion
    stresses = {"peak": float(loop.stress_max), "mean": float(loop.stress_mean), "sf": curve.sigma_f, "E": curve.E}
    plain = {"ea": float(loop.strain_amplitude), "ef": curve.eps_f, "b": curve.b, "c": curve.c}
    numbers = {k: units.bare(v) for k, v in stresses.items()} | {k: units.bare(v, STRAIN) for k, v in plain.items()}
    equation = _EQUATIONS[criterion]
    answer = (f"2N = {tally(2 * solved.life)}, N = " if 0 < solved.life < math.inf else "") + common.life_text(
        solved.life
    )
    shown = units.bare if criterion == "swt" else lambda value: figure(value, 5)
    steps = [
        common.swing_step(case, "ε" if slot_quantity(case.load_slot) is STRAIN else "S"),
        *model.steps,
        *_loop_steps(solved),
        Step(
            f"Life ({CRITERION_NAMES[criterion]})",
            f"{equation.format(**_SYMBOLS)}\n{equation.format(**numbers)}\n{answer}",
        ),
        Step(
            f"Safety factor at the {'design life' if _target_life(case) == allowable.design_life(case) else 'knee'}, "
            f"{tally(_target_life(case))} cycles",
            f"n = allowed/applied = {shown(solved.allowed)}/{shown(solved.applied)} = {figure(solved.safety)}",
        ),
    ]
    return Steps("Working", steps)


def _criteria(case: Case) -> Table:
    rows = []
    rules = ("none",) if case.strain_life.notch_rule == "none" else ("neuber", "glinka")
    for rule in rules:
        for criterion in CRITERIA:
            options = replace(case.strain_life, criterion=criterion, notch_rule=rule)
            solved = _Solved.of(replace(case, strain_life=options))
            label = (
                CRITERION_NAMES[criterion]
                + (f", {rule.title()}" if rule != "none" else "")
                + (" *" if options == case.strain_life else "")
            )
            rows.append([label, common.life_cell(solved.life, solved.verdict), margin(solved.safety)])
    return Table("Criteria compared (* in use)", ["Criterion", "Cycles", "Safety"], rows)
