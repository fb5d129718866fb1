"""Shaft sizing: the findings."""

import math

from fatigue_tui.analyses.shaft.solve import ShaftSolution
from fatigue_tui.case.inputs import CRITERION_NAMES
from fatigue_tui.case.units import LENGTH, MOMENT, tally
from fatigue_tui.report import charts
from fatigue_tui.report import stress_life as working
from fatigue_tui.report.findings import Findings, Notice, Readout, working_view
from fatigue_tui.report.life import NO_YIELD_CHECK, safety_readout, yield_readout
from fatigue_tui.report.notch import notch_notices, notch_steps
from fatigue_tui.report.stress_life_notices import stress_life_notices
from fatigue_tui.report.views import Step


def report(solved: ShaftSolution) -> Findings:
    """The diameter, rounded up, and the margins there."""
    units = solved.case.unit_system
    model = solved.model
    return Findings(
        f"d ≥ {units.at_least(solved.diameter, LENGTH)}",
        f"{solved.governing.title()} governs",
        readouts=[
            safety_readout(solved.safety_factor, solved.life, CRITERION_NAMES[model.criterion.name]),
            yield_readout(model.yield_factor(solved.cycle.peak)),
            Readout("For", f"{tally(solved.design_life)} cycles"),
            working.limit_readout(model, model.endurance_limit),
            Readout("σa", units.text(solved.cycle.amplitude)),
            Readout("σm", units.text(solved.cycle.mean)),
        ],
        notices=_notices(solved),
        views={
            "Haigh": lambda: charts.haigh_chart(model, solved.cycle, solved.design_life),
            **working_view(lambda: _steps(solved)),
        },
    )


def _notices(solved: ShaftSolution) -> list[Notice]:
    case = solved.case
    notices = []
    if solved.governing != "fatigue":
        alone = case.unit_system.text(solved.diameters["fatigue"], LENGTH)
        message = f"{solved.governing.title()} sets the diameter. Fatigue alone needs {alone}."
        notices.append(Notice("static-governs", message))
    notices += notch_notices(case, solved.shaft.bending) + notch_notices(case, solved.shaft.torsion)
    notices += stress_life_notices(solved.model, solved.cycle.peak, 0.0, solved.life)
    if case.material.Sy is None:
        notices.append(NO_YIELD_CHECK)
    notch = case.factors.notch
    if notch.geometry and not math.isclose(notch.d or notch.D or solved.diameter, solved.diameter, rel_tol=0.05):
        message = "Kf is for the notch's dimensions as given, not for this diameter. Update them and size again."
        notices.append(Notice("notch-dimensions", message))
    return list(dict.fromkeys(notices))


def _stress_step(solved: ShaftSolution, part: str) -> Step:
    text = solved.case.unit_system.text
    shaft = solved.shaft
    M, T = (text(getattr(swing, part), MOMENT, 5) for swing in (shaft.given.bending, shaft.given.torque))
    equation = (
        f"σ{part[0]} = √((32·Kf·M)² + 3(16·Kfs·T)²)/(πd³) with Kf = {shaft.bending.Kf:.4g}, M = {M}, "
        f"Kfs = {shaft.torsion.Kf:.4g}, T = {T}, d = {text(solved.diameter, LENGTH, 5)}: "
        f"{text(getattr(solved.cycle, part), digits=5)}"
    )
    return Step(f"Von Mises {part}", equation)


def _steps(solved: ShaftSolution) -> list[Step]:
    case = solved.case
    each = ", ".join(f"{name} {case.unit_system.text(d, LENGTH, 5)}" for name, d in solved.diameters.items() if d)
    return [
        Step(f"Diameter for a factor of {solved.shaft.given.safety:g}, size factor iterated", each),
        *notch_steps(case, solved.shaft.bending),
        *notch_steps(case, solved.shaft.torsion),
        _stress_step(solved, "amplitude"),
        _stress_step(solved, "mean"),
        *working.curve_steps(solved.model),
        *working.equivalence_steps(solved.model, solved.cycle),
        *working.margin_steps(solved.model, solved.cycle, solved.design_life),
    ]
