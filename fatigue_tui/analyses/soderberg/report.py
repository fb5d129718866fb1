"""Soderberg sizing: the findings."""

from fatigue_tui.analyses.soderberg.solve import SoderbergSolution
from fatigue_tui.case.units import FORCE, LENGTH, MOMENT, figure, tally
from fatigue_tui.report.findings import Findings, Notice, Readout, note, working_view
from fatigue_tui.report.stress_life import curve_steps, limit_readout
from fatigue_tui.report.stress_life_notices import curve_notices
from fatigue_tui.report.views import Step


def report(solved: SoderbergSolution) -> Findings:
    """The size, rounded up."""
    units = solved.case.unit_system
    return Findings(
        f"{_symbol(solved)} ≥ {units.at_least(solved.size, solved.quantity)}",
        f"round bar {units.at_least(solved.diameter, LENGTH)}",
        readouts=[
            Readout("Coefficient ψ", figure(solved.psi)),
            Readout("Se/Sy", figure(solved.beta)),
            Readout("Sy/safety", units.text(solved.allowed)),
            limit_readout(solved.model, solved.strength),
        ],
        notices=_notices(solved) + curve_notices(solved.model),
        views=working_view(lambda: _steps(solved)),
    )


def _symbol(solved: SoderbergSolution) -> str:
    return "A" if solved.by_area else "Z"


def _notices(solved: SoderbergSolution) -> list[Notice]:
    load = solved.case.factors.load
    actual = "axial" if solved.by_area else "bending"
    notices = []
    if load.is_torsion:
        notices.append(note("load-type", f"The load type is taken as {actual}, not torsion."))
    elif solved.by_area != load.is_axial:
        notices.append(Notice("load-type", f"The load factor is for {load.type}, but this load is {actual}. Check it."))
    if solved.strength > solved.Sy:
        notices.append(note("yield-governs", "The fatigue strength is above Sy, so β is held at 1 and yield governs."))
    return notices


def _steps(solved: SoderbergSolution) -> list[Step]:
    units = solved.case.unit_system
    P, quantity = ("P", FORCE) if solved.by_area else ("M", MOMENT)
    peak = solved.load.peak
    Sy = units.bare(solved.Sy)
    allowed = units.text(solved.allowed, digits=5)
    share = f"{units.bare(abs(solved.load.mean), quantity)}/{units.bare(peak, quantity)}"
    psi = f"ψ = 1/β − (1/β − 1){P}m/{P}max = {1 / solved.beta:.4g} − {1 / solved.beta - 1:.4g}·{share}"
    Kf = solved.model.marin.stress_gain
    symbols, numbers = ("ψ", f"{solved.psi:.4g}") if Kf == 1 else ("ψ·Kf", f"{solved.psi:.4g}·{Kf:.4g}")
    size = f"{symbols}·{P}max/σadm = {numbers}·{units.text(peak, quantity, 5)}/{allowed}"
    return [
        *curve_steps(solved.model),
        Step(
            f"Fatigue strength over yield, at {tally(solved.design_life)} cycles",
            f"β = Se/Sy = {units.bare(solved.strength)}/{Sy} = {solved.strength / solved.Sy:.4g}",
        ),
        Step("Fatigue coefficient", f"{psi} = {solved.psi:.4g}"),
        Step("Allowable stress", f"σadm = Sy/safety = {Sy}/{solved.given.safety:g} = {allowed}"),
        Step("Size", f"{_symbol(solved)} ≥ {size} = {units.text(solved.size, solved.quantity, 5)}"),
    ]
