"""Stress-life at constant amplitude: the findings."""

from dataclasses import replace

from fatigue_tui.analyses import total_strain
from fatigue_tui.analyses.stress.solve import StressSolution
from fatigue_tui.case.editing import in_mode
from fatigue_tui.case.inputs import CRITERION_NAMES
from fatigue_tui.case.keys import with_value
from fatigue_tui.case.schema import Case, Control
from fatigue_tui.case.units import STRAIN
from fatigue_tui.models.stress_life import elastic_gain
from fatigue_tui.report import charts
from fatigue_tui.report import stress_life as working
from fatigue_tui.report.findings import Findings, Offer, working_view
from fatigue_tui.report.life import cycle_step, life_findings, life_readouts, safety_readout, yield_readout
from fatigue_tui.report.stress_life_notices import offers_strain_life, stress_life_notices
from fatigue_tui.report.views import Step


def report(solved: StressSolution) -> Findings:
    """The life, its margins, and four views of how they come about."""
    model = solved.model
    cycle = solved.cycle
    notices = stress_life_notices(model, cycle.peak, cycle.mean, solved.life)
    offers = []
    if offers_strain_life(model, notices):
        offers.append(Offer("Check by strain-life", _as_total_strain, mends="plasticity"))
    return life_findings(
        solved,
        readouts=[
            safety_readout(solved.safety_factor, solved.life, CRITERION_NAMES[model.criterion.name]),
            yield_readout(model.yield_factor(cycle.peak)),
            *life_readouts(solved),
            working.limit_readout(model, model.endurance_limit),
        ],
        notices=notices,
        views={
            "S-N": lambda: charts.sn_chart(model, solved.life, float(model.equivalent(*cycle))),
            "Haigh": lambda: charts.haigh_chart(model, cycle, solved.design_life),
            **working_view(lambda: _steps(solved)),
            "Criteria": lambda: working.criteria_table(model, cycle, solved.design_life),
        },
        offers=offers,
    )


def _as_total_strain(case: Case) -> Case:
    """The same elastic load, handed to Neuber's rule."""
    control: Control = "strain" if case.load_quantity is STRAIN else "stress"
    options = replace(case.strain_life, control=control, notch_rule="neuber")
    moved = in_mode(replace(case, strain_life=options), total_strain.ANALYSIS.name)
    return with_value(moved, "load", case.load)


def _load_steps(solved: StressSolution) -> list[Step]:
    case = solved.case
    if case.load_quantity is not STRAIN:
        return [cycle_step(case, "σ")]
    text = case.unit_system.text
    stresses = f"σa = {text(solved.cycle.amplitude, digits=5)}, σm = {text(solved.cycle.mean, digits=5)}"
    hooke = Step("Hooke's law", f"σ = Eε with E = {text(elastic_gain(case, STRAIN))}: {stresses}")
    return [cycle_step(case, "ε"), hooke]


def _steps(solved: StressSolution) -> list[Step]:
    model = solved.model
    return [
        *_load_steps(solved),
        *working.curve_steps(model),
        *working.equivalence_steps(model, solved.cycle),
        working.life_step(model, solved.cycle),
        *working.margin_steps(model, solved.cycle, solved.design_life),
    ]
