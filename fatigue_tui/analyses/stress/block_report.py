"""Stress-life of a history or a spectrum: the findings."""

from functools import partial

from fatigue_tui.analyses import total_strain
from fatigue_tui.case.editing import edit
from fatigue_tui.case.inputs import CRITERION_NAMES
from fatigue_tui.case.keys import with_value
from fatigue_tui.case.schema import Case
from fatigue_tui.case.units import STRAIN, tally
from fatigue_tui.core.arrays import floats
from fatigue_tui.core.damage import haibach_segment
from fatigue_tui.models.miner_sum import StressLifeSum
from fatigue_tui.models.stress_life import StressLifeModel
from fatigue_tui.report import charts
from fatigue_tui.report.block_charts import spectrum_chart
from fatigue_tui.report.blocks import block_findings, miner_readouts, miner_steps
from fatigue_tui.report.findings import Findings, Offer, Readout, note
from fatigue_tui.report.stress_life import curve_steps
from fatigue_tui.report.stress_life_notices import offers_strain_life, stress_life_notices
from fatigue_tui.report.views import Axis, Chart, Series, Step, series


def report(total: StressLifeSum) -> Findings:
    """The life in blocks, and the cycles against the curve."""
    model = total.model
    least_mean = float(total.loading.means()[total.shares > 0].min(initial=0))
    notices = stress_life_notices(model, total.peak, least_mean, total.life)
    if not model.curve.has_limit and total.case.damage.rule != "elementary":
        notices.append(note("elementary", "There is no endurance limit here, so the elementary rule is used."))
    offers = []
    if offers_strain_life(model, notices):
        offers.append(Offer("Check by strain-life", _by_strain_life, mends="plasticity"))
    equivalent = total.equivalent_amplitude
    shown = total.case.unit_system.text(equivalent) if equivalent else "n/a"
    return block_findings(
        total,
        readouts=miner_readouts(total, Readout("Eq. amp.", shown)),
        notices=notices,
        views={"Spectrum": lambda: _chart(total)},
        steps=lambda: _steps(total),
        offers=offers,
    )


def _by_strain_life(case: Case) -> Case:
    return with_value(edit(case, "damage.method", total_strain.METHOD.name), "strain_life.notch_rule", "neuber")


def _chart(total: StressLifeSum) -> Chart:
    units = total.case.unit_system
    return spectrum_chart(total, units.out(total.levels), units.titled("σar"), partial(_curves, total.model))


def _curves(model: StressLifeModel, axis: Axis) -> list[Series]:
    """The S-N curve, and the line that the Miner rule takes below its limit."""
    units = model.case.unit_system
    rule = model.case.damage.rule
    curve = model.curve
    lines = [charts.sn_line("S-N curve", curve, axis, units)]
    if curve.has_limit and rule != "original" and curve.knee.cycles < (axis.high or 0):
        beyond = floats([curve.knee.cycles, axis.high])
        segment = haibach_segment(curve) if rule == "haibach" else curve.knee
        lines.append(series(rule.title(), beyond, units.out(segment.strength(beyond)), "dotted", "second"))
    return lines


def _method_step(total: StressLifeSum) -> Step:
    model = total.model
    slope = model.curve.knee.slope
    rule = total.case.damage.rule if model.curve.has_limit else "elementary"
    haibach = "2m − 1" if slope >= 1 else "m"
    below = {
        "original": "no damage",
        "elementary": f"the same slope, {slope:.4g}",
        "haibach": f"slope {haibach} = {haibach_segment(model.curve).slope:.4g}, if any cycle reaches Se",
    }
    parts = ["σ = Eε"] if total.loading.quantity is STRAIN else []
    if model.marin.stress_gain != 1:
        parts.append(f"stresses times Kf = {model.marin.stress_gain:.4g}")
    criterion = CRITERION_NAMES[model.criterion.name]
    parts.append(f"σar by {criterion}, then N from the curve. Below Se ({rule}): {below[rule]}")
    return Step("Life of each cycle", "; ".join(parts))


def _steps(total: StressLifeSum) -> list[Step]:
    steps = [*curve_steps(total.model), _method_step(total), *miner_steps(total)]
    if equivalent := total.equivalent_amplitude:
        cycles = tally(total.loading.counted / total.damage)
        text = f"the curve at N = counted/D = {cycles}: {total.case.unit_system.text(equivalent)}"
        steps.append(Step("Damage-equivalent amplitude", text))
    return steps
