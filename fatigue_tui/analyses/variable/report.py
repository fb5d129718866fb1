"""Modes `history` and `spectrum`: Miner's sum over a repeating block."""

import math
from collections.abc import Callable

from fatigue_tui.analyses.total_strain.report import strain_life_uses
from fatigue_tui.analyses.variable import charts as history_views
from fatigue_tui.case.editing import edit, with_value
from fatigue_tui.case.inputs import CRITERION_NAMES, INPUTS
from fatigue_tui.case.schema import Case
from fatigue_tui.case.units import STRAIN, STRESS, Quantity, figure, tally
from fatigue_tui.catalogue.result import Result, bounded
from fatigue_tui.core.damage import haibach_segment
from fatigue_tui.core.material import KNEE_CYCLES
from fatigue_tui.models import allowable
from fatigue_tui.models.loading import history_unit, loading_of
from fatigue_tui.models.miner_sum import MinerSum, model_for
from fatigue_tui.models.stress_life import StressLifeModel, elastic_gain, in_torsion
from fatigue_tui.report import life as common
from fatigue_tui.report.findings import Findings, Notice, Offer, Readout, note
from fatigue_tui.report.views import Step, Steps, View


def miner_sum(case: Case) -> MinerSum:
    loading = loading_of(case)
    return MinerSum.of(model_for(case, loading), loading)


def evaluate(case: Case) -> Result:
    total, units = miner_sum(case), case.unit_system
    model, loading = total.model, total.loading
    verdict = common.verdict_of(total.life, endless=False)
    numbers = common.life_numbers(case, total.life, verdict)
    if loading.duration:
        numbers["hours"] = bounded(total.blocks * loading.duration / 3600) or None
    equivalent = total.equivalent_amplitude()
    if isinstance(model, StressLifeModel):
        gain = elastic_gain(case, from_strain=loading.quantity is STRAIN)
        level, limit = STRESS, model.curve.knee.amplitude
        least_mean = float(loading.means()[total.shares > 0].min(initial=0))
        notices = model.notices(gain * loading.peak, least_mean, total.life)
    else:
        gain, level, limit = 1.0, STRAIN, model.knee_strength
        all_compressive = total.loops is not None and total.counted > 0 and total.loops.stress_max.max() <= 0
        notices = model.notices(loading.peak, total.life, all_compressive=bool(all_compressive))
    notices = loading.notices + notices + _block_notices(total)
    uses = strain_life_uses(notices)
    if any(notice.code == "plasticity" for notice in notices) and not in_torsion(case):
        uses.append(Offer("Check by strain-life", _by_strain_life))
    residue = case.history.residue if loading.signal else None
    heading = common.life_heading(total.life, verdict)
    if verdict == "finite":
        heading["headline"] = f"{tally(total.blocks)} blocks"
    figures = [
        Readout("Damage", "n/a" if total.breaks else f"{figure(100 * total.damage, 3)}% a block"),
        Readout("Cycles", tally(total.life) if verdict == "finite" else "n/a"),
        Readout("Counted", f"{total.counted:,.10g}" + (f" ({residue})" if residue else "")),
        Readout("Hours", tally(numbers["hours"]) if numbers["hours"] else "n/a"),
        Readout("Eq. amp.", _level_text(case, equivalent, level) if equivalent else "n/a"),
        Readout("Peak", _level_text(case, loading.peak, loading.quantity)),
    ]
    return Result(
        **common.identity(case),
        **numbers,
        yield_factor=bounded(model.yield_factor(gain * loading.peak)),
        endurance_limit=units.out(limit),
        factors=model.marin.numbers(),
        damage=None if total.breaks else total.damage,
        blocks=bounded(total.blocks) or None,
        counted=total.counted,
        residue=residue,
        equivalent_amplitude=equivalent and units.out(equivalent, level),
        estimated=model.estimated(),
        _findings=Findings(**heading, readouts=figures, notices=notices, views=_views(total), offers=uses),
        _solve=lambda: _allowable(total),
    )


def _level_text(case: Case, value: float, quantity: Quantity) -> str:
    return f"{figure(1e6 * value)} µε" if quantity is STRAIN else case.unit_system.text(value)


def _by_strain_life(case: Case) -> Case:
    return with_value(edit(case, "damage.method", "strain-life"), "strain_life.notch_rule", "neuber")


def _block_notices(total: MinerSum) -> list[Notice]:
    model, found = total.model, []
    if not total.counted:
        found.append(Notice("no-cycles", "There are no cycles: the load is flat, or the gate drops them all."))
    if 0 < total.blocks < 1:
        found.append(Notice("under-one-block", "The part fails within the first block, so the order of loads matters."))
    if isinstance(model, StressLifeModel):
        if not model.curve.has_limit and model.case.damage.rule != "elementary":
            found.append(note("elementary", "There is no endurance limit here, so the elementary rule is used."))
    elif total.damage and total.lives.min() > KNEE_CYCLES:
        found.append(note("no-cut-off", "Every loop lasts over 1e6 cycles. Strain-life takes no endurance limit here."))
    return found


def _views(total: MinerSum) -> dict[str, Callable[[], View]]:
    views: dict[str, Callable[[], View]] = {}
    if total.loading.signal:
        views["Signal"] = lambda: history_views.signal_chart(total)
        views["Matrix"] = lambda: history_views.range_mean_matrix(total)
    views["Spectrum"] = lambda: history_views.spectrum_chart(total)
    if total.loops is not None:
        views["Loops"] = lambda: history_views.loops_chart(total)
    return views | {"Worst": lambda: history_views.worst_cycles(total), "Working": lambda: _working(total)}


def _allowable(total: MinerSum) -> allowable.Allowable:
    case, loading = total.model.case, total.loading
    rate = total.counted * 3600 / loading.duration if loading.duration else None
    found = allowable.Allowable(case.unit_system, loading.quantity, allowable.design_life(case, rate))

    def life(factor: float) -> float:
        if factor in (0, 1):
            return total.life if factor else math.inf
        return MinerSum.of(total.model, loading.times(factor)).life

    found.solve_load_factor(life, loading.peak)
    return found


def _method_step(total: MinerSum) -> Step:
    model, case = total.model, total.model.case
    if isinstance(model, StressLifeModel):
        slope = model.curve.knee.slope
        rule = case.damage.rule if model.curve.has_limit else "elementary"
        haibach = haibach_segment(model.curve).slope
        below = {
            "original": "no damage",
            "elementary": f"the same slope, {slope:.4g}",
            "haibach": f"slope {'2m − 1' if slope >= 1 else 'm'} = {haibach:.4g}, if any cycle reaches Se",
        }[rule]
        gain = ("σ = Eε; " if total.loading.quantity is STRAIN else "") + (
            f"stresses times Kf = {model.marin.stress_gain:.4g}; " if model.marin.stress_gain != 1 else ""
        )
        text = (
            f"{gain}σar by {CRITERION_NAMES[model.criterion.name]}, then N from the curve. Below Se ({rule}): {below}"
        )
        return Step("Life of each cycle", text)
    rule = INPUTS["strain_life.notch_rule"].options[case.strain_life.notch_rule]
    path = (
        "The block is followed from its largest peak, with material memory"
        if total.loading.block
        else "Each row is its own stable loop"
    )
    criterion = CRITERION_NAMES[case.strain_life.criterion]
    return Step("Life of each loop", f"{path}. Notch rule: {rule}. Criterion: {criterion}, with no cut-off")


def _working(total: MinerSum) -> Steps:
    case, loading, steps = total.model.case, total.loading, []
    history = case.history
    if loading.signal:
        unit = history_unit(case, loading.signal.unit)
        steps += [
            Step("What was read", loading.signal.describe()),
            Step("Load", f"scale·sample + offset = {history.scale:g}·sample + {history.offset:g}, in {unit}"),
            Step(
                "Rainflow count (ASTM E1049)",
                f"{total.counted:,.10g} cycles a block; residue {history.residue}; gate {history.gate:g} {unit}",
            ),
        ]
    steps += [*total.model.steps, _method_step(total)]
    if total.breaks or not total.damage:
        outcome = "A cycle fails statically" if total.breaks else "D = 0: no cycle does damage"
        return Steps("Working", [*steps, Step("Miner's sum", outcome)])
    worst = total.worst(4)
    terms = " + ".join(f"{loading.count[i]:g}/{figure(total.lives[i], 5)}" for i in worst if total.shares[i] > 0)
    more = " + …" if int((total.shares > 0).sum()) > len(worst) else ""
    life = f"blocks = critical/D = {case.damage.critical:g}/{figure(total.damage, 5)} = {tally(total.blocks)}\n"
    life += f"cycles = blocks·counted = {figure(total.blocks, 5)}·{total.counted:.10g} = {tally(total.life)}"
    if loading.duration:
        life += f"\nhours = blocks·{loading.duration:g} s/3600 = {tally(total.blocks * loading.duration / 3600)}"
    level = case.unit_system.text(
        total.equivalent_amplitude() or 0, STRESS if isinstance(total.model, StressLifeModel) else STRAIN
    )
    steps += [
        Step("Miner's sum, largest terms first", f"D = Σ n/N = {terms}{more} = {figure(total.damage, 5)}"),
        Step("Life", life),
        Step(
            "Damage-equivalent amplitude",
            f"the curve at N = counted/D = {tally(total.counted / total.damage)}: {level}",
        ),
    ]
    return Steps("Working", steps)
