"""Mode `impact`: the peak stress under a falling weight or a suddenly taken-up torque."""

from typing import NamedTuple

import numpy as np

from fatigue_tui.case.editing import needed, with_stress_load
from fatigue_tui.case.inputs import LARGEST
from fatigue_tui.case.schema import Case, Load
from fatigue_tui.case.units import ANGLE, LENGTH, STRESS, Quantity, figure
from fatigue_tui.catalogue.result import Result
from fatigue_tui.core import impact as energy
from fatigue_tui.core.errors import InputError
from fatigue_tui.core.material import require
from fatigue_tui.core.stress_life import SHEAR_ULTIMATE, SHEAR_YIELD
from fatigue_tui.models.section import section_of, shape_name
from fatigue_tui.report import life as common
from fatigue_tui.report.findings import Findings, Notice, Offer, Readout, note
from fatigue_tui.report.views import Axis, Chart, Step, Steps, series

LOAD_TYPES = {"axial": "axial", "beam": "bending", "torsion": "torsion"}


class _Static(NamedTuple):
    """The member under the load applied slowly."""

    deflection: float
    stress: float
    drop: float
    quantity: Quantity
    steps: list[Step]


def _falling_weight(case: Case) -> _Static:
    given, units, steps = case.impact, case.unit_system, []
    weight, length = needed(case, "impact.weight"), needed(case, "impact.length")
    if given.velocity is not None and given.height is not None:
        raise InputError("Give a drop height or a velocity, not both.", "impact.velocity")
    drop = needed(case, "impact.height") if given.velocity is None else energy.equivalent_drop(given.velocity)
    if given.velocity is not None:
        steps.append(Step("Equivalent drop", f"h = v²/2g = {units.text(drop, LENGTH, 5)}"))
    (E,) = require(case.material, "Impact", "E")
    if given.type == "axial" and given.area:
        area, inertia, modulus = given.area, 0.0, 0.0
    elif given.type == "beam" and (given.inertia or given.section_modulus):
        area, inertia, modulus = 0.0, needed(case, "impact.inertia"), needed(case, "impact.section_modulus")
    else:
        (area, inertia, modulus, _), step = section_of(case, "impact.section")
        steps.append(step)
    if given.type == "axial":
        deflection, stress, formulas = energy.bar_stretch(weight, length, E, area), weight / area, ("QL/(EA)", "Q/A")
    else:
        deflection, stress = energy.beam_deflection(weight, length, E, inertia), weight * length / 4 / modulus
        formulas = ("QL³/(48EI)", "QL/(4Z)")
    text = f"δ = {formulas[0]} = {units.text(deflection, LENGTH, 5)}, with E = {units.text(E)}\n"
    steps.append(Step("Under the weight Q at rest", f"{text}σ = {formulas[1]} = {units.text(stress, digits=5)}"))
    return _Static(deflection, stress, drop, LENGTH, steps)


def _sudden_torque(case: Case) -> _Static:
    units = case.unit_system
    torque, angle, length = (needed(case, f"impact.{name}") for name in ("torque", "angle", "length"))
    if shape_name(case.impact.section) == "rectangle":
        raise InputError("Torsional impact is for a round or tubular shaft. Change the shape.", "impact.section.shape")
    section, step = section_of(case, "impact.section")
    G = case.impact.G or require(case.material, "Estimating G", "E")[0] / 2.6
    twist, stress = energy.shaft_twist(torque, length, G, 2 * section.inertia), torque / section.torsion_modulus
    text = f"δ = TL/(G·2I) = {units.text(twist, ANGLE, 5)}, with G = {units.text(G)}\n"
    text += f"τ = T/Zt = {units.text(stress, digits=5)}"
    return _Static(twist, stress, angle, ANGLE, [step, Step("Under the torque at rest", text)])


def evaluate(case: Case) -> Result:
    units, material, torsion = case.unit_system, case.material, case.impact.type == "torsion"
    static = _sudden_torque(case) if torsion else _falling_weight(case)
    factor = energy.impact_factor(static.drop, static.deflection)
    peak, deflection = factor * static.stress, factor * static.deflection
    Sy = material.Sy and material.Sy * (SHEAR_YIELD if torsion else 1)
    Su = material.Su and material.Su * (SHEAR_ULTIMATE if torsion else 1)
    notices = []
    if Su and peak >= Su:
        notices.append(
            Notice("static-failure", "The peak reaches the ultimate strength. Soften the member, or the blow.")
        )
    if Sy and peak > Sy:
        notices.append(
            Notice("yield", "The peak is past yield, so this elastic answer does not hold. Soften the blow.")
        )
    if not Sy:
        notices.append(common.NO_YIELD_CHECK)
    estimated_G = torsion and case.impact.G is None
    if estimated_G:
        notices.append(note("estimated-constants", "G is an estimate: E/2.6, for a Poisson's ratio of 0.3."))

    def working() -> Steps:
        h, delta = units.bare(static.drop, static.quantity), units.bare(static.deflection, static.quantity)
        peaks = f"stress = φ·{units.bare(static.stress)} = {units.text(peak, digits=5)}\n"
        peaks += f"deflection = φ·{delta} = {units.text(deflection, static.quantity, 5)}"
        formula = f"φ = 1 + √(1 + 2h/δ) = 1 + √(1 + 2·{h}/{delta}) = {figure(factor, 5)}"
        return Steps("Working", [*static.steps, Step("Impact factor", formula), Step("Peak values", peaks)])

    def chart() -> Chart:
        drops = np.linspace(0, 1, 60) ** 2 * 2 * (static.drop or static.deflection)
        stresses = [units.out(static.stress * energy.impact_factor(drop, static.deflection)) for drop in drops]
        shown = units.out(drops, static.quantity)
        lines = [series("yield", shown[[0, -1]], [units.out(Sy)] * 2, "dotted", "second")] if Sy else []
        lines.append(series("peak stress", shown, stresses))
        lines.append(series("this blow", units.out(static.drop, static.quantity), units.out(peak), "point", "accent"))
        x = Axis(units.titled("free angle" if torsion else "drop", static.quantity), low=0)
        return Chart("Peak stress against drop", x, Axis(units.titled("τ" if torsion else "σ"), low=0), lines)

    findings = Findings(
        f"Peak {units.text(peak)}",
        f"Impact factor {figure(factor)}",
        "bad" if any(notice.serious for notice in notices) else "plain",
        readouts=[
            Readout("At rest", units.text(static.stress)),
            common.yield_figure(Sy / peak if Sy else None),
            Readout("Twist" if torsion else "Deflection", units.text(deflection, static.quantity)),
        ],
        notices=notices,
        views={"Drop": chart, "Working": working},
        offers=(
            [Offer("Send 0 to peak to Life", lambda c: with_stress_load(c, Load(peak, 0.0), LOAD_TYPES[c.impact.type]))]
            if peak < LARGEST[STRESS]
            else []
        ),
    )
    return Result(
        **common.identity(case),
        verdict="static-failure" if Su and peak >= Su else None,
        yield_factor=Sy / peak if Sy else None,
        impact_factor=factor,
        peak_stress=units.out(peak),
        deflection=units.out(deflection, static.quantity),
        estimated=material.estimated + (("G",) if estimated_G else ()),
        _findings=findings,
    )
