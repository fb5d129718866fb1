"""Wording a life and its margins, whatever the method."""

import math
from collections.abc import Callable, Mapping, Sequence

from fatigue_tui.case.schema import Case
from fatigue_tui.case.units import figure, margin, tally
from fatigue_tui.core.material import Material
from fatigue_tui.models.cycle import cycle_of
from fatigue_tui.models.solution import LifeSolution, Verdict
from fatigue_tui.report.findings import Findings, Notice, Offer, Readout, Tone, note
from fatigue_tui.report.views import Step, View

NO_YIELD_CHECK = note("no-yield-check", "The material has no Sy, so yield is not checked.")
_VERDICTS: dict[Verdict, tuple[str, Tone]] = {
    "finite": ("Finite life", "caution"),
    "infinite": ("Infinite life", "good"),
    "static-failure": ("Static failure", "bad"),
}


def load_ratio(case: Case) -> str:
    """R of the case's cycle, which may be only half typed."""
    high, low = case.load.max, case.load.min
    if high is None or low is None or high == low == 0 or high < low:
        return "n/a"
    return figure(low / high, 3) if high and abs(low / high) < 1e15 else "−∞"


def cycle_step(case: Case, symbol: str) -> Step:
    """From the two ends of the case's cycle to its amplitude, mean and ratio."""
    units = case.unit_system
    quantity = case.load_quantity
    amplitude, mean = cycle_of(case)
    high, low = units.bare(mean + amplitude, quantity), units.bare(mean - amplitude, quantity)
    return Step(
        "Load cycle",
        f"{symbol}a = (max − min)/2 = ({high} − {low})/2 = {units.text(amplitude, quantity, 5)}\n"
        f"{symbol}m = (max + min)/2 = ({high} + {low})/2 = {units.text(mean, quantity, 5)}\n"
        f"R = min/max = {load_ratio(case)}",
    )


def life_text(life: float) -> str:
    """A life on the curve, in words."""
    if life == 0:
        return "No life"
    return "No damage" if math.isinf(life) else f"{tally(life)} cycles"


def life_cell(life: float, verdict: Verdict) -> str:
    """A life for a table."""
    return {"static-failure": "static", "infinite": "infinite"}.get(verdict) or tally(life)


def life_findings(
    solution: LifeSolution,
    *,
    readouts: Sequence[Readout],
    notices: Sequence[Notice],
    views: Mapping[str, Callable[[], View]],
    offers: Sequence[Offer] = (),
    finite_life: str = "",
) -> Findings:
    """The findings of any analysis that gives a life, headed the same way.

    `finite_life` words a finite life in place of its cycles, as blocks or hours.
    """
    word, tone = _VERDICTS[solution.verdict]
    life = solution.life
    if solution.verdict == "finite":
        return Findings(finite_life or life_text(life), word, tone, readouts, notices, views, offers)
    # Past the limit the verdict leads: the number is only the curve continued.
    aside = f"{tally(life)} if no limit" if 0 < life < math.inf else life_text(life).lower()
    return Findings(word, aside, tone, readouts, notices, views, offers)


def life_readouts(solution: LifeSolution) -> list[Readout]:
    """The life in reversals, and in hours where there is a speed."""
    if not 0 < solution.life < math.inf:
        return [Readout("Reversals", "n/a")]
    readouts = [Readout("Reversals", tally(2 * solution.life))]
    if solution.hours:
        readouts.append(Readout("Hours", tally(solution.hours)))
    return readouts


def safety_readout(factor: float, life: float, criterion: str) -> Readout:
    """A fatigue margin means nothing for a part that has already broken."""
    if life == 0 and factor >= 1:
        return Readout("Safety", "none: it breaks", alarming=True)
    text = f"{margin(factor)} ({criterion})" if math.isfinite(factor) else margin(factor)
    return Readout("Safety", text, alarming=factor < 1)


def yield_readout(factor: float | None) -> Readout:
    """Marked where the part yields."""
    return Readout("Yield", margin(factor), alarming=factor is not None and factor < 1)


def tiny_stress_notices(peak: float) -> list[Notice]:
    """Strains taken for stresses would otherwise pass as infinite life."""
    message = "The peak stress is under 1 MPa. If the load is a strain, say so with the mode, control or unit."
    return [Notice("tiny-load", message)] if 0 < peak < 1 else []


def material_notices(material: Material) -> list[Notice]:
    """What should be known about the constants, whatever the load."""
    notices = []
    if material.Sy and material.Su and material.Sy > material.Su:
        notices.append(Notice("yield-above-ultimate", "The material's Sy is above its Su. Check the two."))
    if material.estimated:
        names = ", ".join(material.estimated)
        notices.append(note("estimated-constants", f"These constants are estimates, not test results: {names}."))
    return notices
