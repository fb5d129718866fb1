"""The Smith diagram, with the working cycle on it."""

import numpy as np

from fatigue_tui.case.editing import life_case
from fatigue_tui.case.inputs import CRITERION_NAMES
from fatigue_tui.case.schema import Case
from fatigue_tui.case.units import tally
from fatigue_tui.core.arrays import Floats
from fatigue_tui.core.errors import InputError
from fatigue_tui.core.material import require
from fatigue_tui.core.sizing import simplified_smith_lines, smith_lines
from fatigue_tui.models.allowable import design_life
from fatigue_tui.models.stress_life import StressLifeModel, elastic_gain
from fatigue_tui.report.findings import Findings, Readout, note
from fatigue_tui.report.life import swing
from fatigue_tui.report.views import Axis, Chart, Step, Steps, series


def smith_diagram(case: Case) -> Findings:
    case = life_case(case)
    if case.mode not in ("stress", "elastic-strain"):
        raise InputError("The Smith diagram takes one stress cycle. Choose stress or elastic strain.", "view.basis")
    model, units, cycles = StressLifeModel.of(case), case.unit_system, design_life(case)
    model.require_strength()
    (Sy,) = require(model.strengths, "The Smith diagram", "Sy")
    gain = elastic_gain(case, from_strain=case.mode == "elastic-strain") * model.marin.stress_gain
    amplitude, mean = (gain * value for value in swing(case))
    strength, name = float(model.curve.design_strength(cycles)), CRITERION_NAMES[model.criterion.name]
    full, simplified = smith_lines(model.criterion, strength, Sy), simplified_smith_lines(strength, Sy)
    allowed = max(0.0, min(float(model.criterion.failure_line(mean, strength)), Sy - abs(mean)))
    roughly = max(0.0, min(float(np.interp(mean, simplified[0], simplified[1] - simplified[0])), Sy - abs(mean)))
    inside = amplitude <= allowed and abs(mean) <= Sy
    notices = list(model.marin.notices)
    if mean < 0:
        notices.append(
            note("smith-compression", "The diagram is drawn for tensile means; this cycle lies to its left.")
        )

    def chart(title: str, lines: tuple[Floats, Floats, Floats]) -> Chart:
        means, upper, lower = (units.out(line) for line in lines)
        at, tips = [units.out(mean)] * 2, [units.out(mean - amplitude), units.out(mean + amplitude)]
        drawn = [
            series("mean", means[[0, -1]], means[[0, -1]], "dotted", "second"),
            series("limits", np.concatenate((means, means[::-1])), np.concatenate((upper, lower[::-1]))),
            series("", at, tips, "solid", "accent"),
            series("cycle", at, tips, "point", "accent"),
        ]
        return Chart(title, Axis(units.titled("mean")), Axis(units.titled("σmax, σmin")), drawn)

    corners = ", ".join(
        f"({units.bare(m, digits=4)}, {units.bare(s, digits=4)})" for m, s in zip(*simplified[:2], strict=True)
    )
    steps = [
        *model.steps,
        Step(
            f"Limits at {tally(cycles)} cycles",
            f"σm ± the amplitude that {name} allows with S = {units.text(strength)}, cut at Sy = {units.text(Sy)}",
        ),
        Step("Simplified upper line, with a pulsating amplitude of 0.8 S", corners),
        Step(
            f"Amplitude allowed at σm = {units.text(mean)}",
            f"full {units.text(allowed)}, simplified {units.text(roughly)}",
        ),
    ]
    return Findings(
        "Inside the diagram" if inside else "Outside the diagram",
        name,
        "good" if inside else "caution",
        readouts=[
            Readout("σa", units.text(amplitude)),
            Readout("Allowed", units.text(allowed)),
            Readout("σm", units.text(mean)),
            Readout("Simplified", units.text(roughly)),
        ],
        notices=notices,
        views={
            "Full": lambda: chart(f"Smith diagram ({name})", full),
            "Simplified": lambda: chart("Simplified Smith diagram", simplified),
            "Working": lambda: Steps("Working", steps),
        },
    )
