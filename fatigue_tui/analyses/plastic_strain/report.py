"""Mode `plastic-strain`: the Coffin-Manson law alone."""

import math

from fatigue_tui.case.schema import Case
from fatigue_tui.case.units import STRAIN, figure, tally
from fatigue_tui.catalogue.result import Result
from fatigue_tui.core.material import KNEE_CYCLES, require
from fatigue_tui.core.strain_life import StrainLifeCurve, coffin_manson_life
from fatigue_tui.models import allowable
from fatigue_tui.models.marin import has_limit
from fatigue_tui.models.stress_life import material_notices
from fatigue_tui.report import charts
from fatigue_tui.report import life as common
from fatigue_tui.report.findings import Findings, Notice, Readout, note
from fatigue_tui.report.views import Axis, Chart, Step, Steps, series


def evaluate(case: Case) -> Result:
    amplitude, mean = common.swing(case)
    material = case.material
    eps_f, c = require(material, "The Coffin-Manson law", "eps_f", "c")
    curve = StrainLifeCurve.of(material) if material.E and material.sigma_f and material.b else None
    transition = curve.transition_life() if curve else None

    def life_at(amplitude: float, mean: float) -> float:
        cycles = coffin_manson_life(amplitude, eps_f, c)
        return cycles if cycles >= 1 else 0.0

    life = life_at(amplitude, mean)
    verdict = common.verdict_of(life, endless=has_limit(case) and life > KNEE_CYCLES * (1 + 1e-9))
    notices = []
    if life == 0:
        notices.append(Notice("static-failure", "Life is under one cycle. Lower the strain, or check its unit."))
    if transition and transition < life < math.inf:
        message = f"Life is past the transition, {tally(transition)} cycles, where elastic strain governs."
        notices.append(Notice("above-transition", f"{message} Use total strain."))
    notices.append(note("plastic-only", "The mean, the Marin factors and the safety factor don't apply in this mode."))

    def chart() -> Chart:
        axis = charts.life_axis(life, 10, 1e7)
        point = charts.working_point(life, 100 * amplitude, axis)
        if curve:
            return charts.strain_life_chart(curve, life, point)
        cycles = charts.lives_along(axis)
        line = series("plastic", cycles, 100 * eps_f * (2 * cycles) ** c)
        return Chart("Strain-life curve", axis, Axis("εa, %", log=True), [line, *point])

    def working() -> Steps:
        law = f"2N = (εpa/εf)^(1/c) = ({amplitude:.5g}/{eps_f:g})^(1/{c:g}) = {tally(2 * life)} reversals"
        text = f"{law}\nN = {common.life_text(life)}" if 0 < life < math.inf else common.life_text(life)
        steps = [common.swing_step(case, "εp"), Step("Coffin-Manson life", text)]
        if curve and transition:
            units = case.unit_system
            numbers = f"({eps_f:g}·{units.bare(curve.E)}/{units.bare(curve.sigma_f)})^(1/{figure(curve.b - c)})"
            steps.append(
                Step("Transition life", f"2Nt = (εf·E/σf)^(1/(b − c)) = {numbers} = {tally(2 * transition)} reversals")
            )
        return Steps("Working", steps)

    findings = Findings(
        **common.life_heading(life, verdict),
        readouts=[
            Readout("Safety", "n/a"),
            Readout("Yield", "n/a"),
            *common.life_figures(case, life),
            Readout("Transition", tally(transition) if transition else "n/a"),
        ],
        notices=notices + material_notices(material),
        views={"ε-N": chart, "Working": working},
    )
    knee = KNEE_CYCLES if has_limit(case) else None
    return Result(
        **common.identity(case),
        **common.life_numbers(case, life, verdict),
        estimated=material.estimated,
        _findings=findings,
        _solve=lambda: allowable.for_one_cycle(
            allowable.starting(case, STRAIN, knee), life_at, amplitude, mean, mean_matters=False
        ),
    )
