"""Soderberg sizing of an area or a section modulus."""

import math

from fatigue_tui.case.editing import edit
from fatigue_tui.case.schema import Case
from fatigue_tui.case.units import AREA, FORCE, LENGTH, MOMENT, SECTION_MODULUS, figure, tally
from fatigue_tui.core.errors import Incomplete
from fatigue_tui.core.material import require
from fatigue_tui.core.sizing import soderberg_factor
from fatigue_tui.models.allowable import design_life
from fatigue_tui.models.stress_life import StressLifeModel, material_notices
from fatigue_tui.report.findings import Findings, Notice, Readout, note
from fatigue_tui.report.life import limit_figure
from fatigue_tui.report.views import Step, Steps


def soderberg_size(case: Case) -> Findings:
    given, units = case.soderberg, case.unit_system
    by_area = given.size == "area"
    swing, load_quantity = (given.force, FORCE) if by_area else (given.bending, MOMENT)
    mean, peak = abs(swing.mean), swing.amplitude + abs(swing.mean)
    if peak == 0:
        raise Incomplete(f"Give the {'force' if by_area else 'bending moment'}.", "soderberg")
    notices: list[Notice] = []
    load_type = case.factors.load.type
    if load_type.startswith("torsion"):
        case = edit(case, "factors.load.type", "axial" if by_area else "bending")
        notices.append(note("load-type", f"The load type is taken as {case.factors.load.type}, not torsion."))
    elif by_area != ("axial" in load_type):
        message = f"The load factor is for {load_type}, but this load is {'axial' if by_area else 'bending'}. Check it."
        notices.append(Notice("load-type", message))
    model, cycles = StressLifeModel.of(case), design_life(case)
    (Sy,) = require(case.material, "Soderberg sizing", "Sy")
    strength, Kf = float(model.curve.design_strength(cycles)), model.marin.stress_gain
    if strength > Sy:
        notices.append(note("yield-governs", "The fatigue strength is above Sy, so β is held at 1 and yield governs."))
    beta, allowed = min(1.0, strength / Sy), Sy / given.safety
    psi = soderberg_factor(beta, mean, peak)
    size = psi * Kf * peak / allowed
    symbol, P, quantity = ("A", "P", AREA) if by_area else ("Z", "M", SECTION_MODULUS)
    diameter = math.sqrt(4 * size / math.pi) if by_area else math.pow(32 * size / math.pi, 1 / 3)
    loads = f"{units.bare(mean, load_quantity)}/{units.bare(peak, load_quantity)}"
    steps = [
        *model.steps,
        Step(
            f"Fatigue strength over yield, at {tally(cycles)} cycles",
            f"β = Se/Sy = {units.bare(strength)}/{units.bare(Sy)} = {strength / Sy:.4g}",
        ),
        Step(
            "Fatigue coefficient",
            f"ψ = 1/β − (1/β − 1){P}m/{P}max = {1 / beta:.4g} − {1 / beta - 1:.4g}·{loads} = {psi:.4g}",
        ),
        Step(
            "Allowable stress",
            f"σadm = Sy/safety = {units.bare(Sy)}/{given.safety:g} = {units.text(allowed, digits=5)}",
        ),
        Step(
            "Size",
            f"{symbol} ≥ ψ·{'Kf·' * (Kf != 1)}{P}max/σadm = {psi:.4g}·{f'{Kf:.4g}·' * (Kf != 1)}"
            f"{units.text(peak, load_quantity, 5)}/{units.text(allowed, digits=5)} = {units.text(size, quantity, 5)}",
        ),
    ]
    return Findings(
        f"{symbol} ≥ {units.at_least(size, quantity)}",
        f"round bar {units.at_least(diameter, LENGTH)}",
        readouts=[
            Readout("Coefficient ψ", figure(psi)),
            Readout("Se/Sy", figure(beta)),
            Readout("Sy/safety", units.text(allowed)),
            limit_figure(model, strength),
        ],
        notices=notices + model.marin.notices + material_notices(case.material),
        views={"Working": lambda: Steps("Working", steps)},
        data={"size": units.out(size, quantity), "psi": psi},
    )
