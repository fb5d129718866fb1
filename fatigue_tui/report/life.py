"""What the modes share in reading a load and wording a life."""

import math
from typing import Any

from fatigue_tui.case.editing import needed, slot_quantity
from fatigue_tui.case.schema import Case
from fatigue_tui.case.units import figure, margin, tally
from fatigue_tui.catalogue.result import VERDICTS, bounded
from fatigue_tui.core.errors import InputError
from fatigue_tui.models.stress_life import StressLifeModel
from fatigue_tui.report.findings import Readout, note
from fatigue_tui.report.views import Step

NO_YIELD_CHECK = note("no-yield-check", "The material has no Sy, so yield is not checked.")


def identity(case: Case) -> dict[str, Any]:
    return {"name": case.name, "mode": case.mode, "units": case.units, "material": case.material.name}


def swing(case: Case) -> tuple[float, float]:
    """The amplitude and mean of a constant-amplitude load."""
    high, low = needed(case, "load.max"), needed(case, "load.min")
    if high < low:
        shown = [case.unit_system.text(value, slot_quantity(case.load_slot)) for value in (high, low)]
        raise InputError(f"{shown[0]} is below the minimum, {shown[1]}. Raise it, or lower the minimum.", "load.max")
    return (high - low) / 2, (high + low) / 2


def load_ratio(case: Case) -> str:
    high, low = case.load.max, case.load.min
    if high is None or low is None or high == low == 0 or high < low:
        return "n/a"
    return figure(low / high, 3) if high and abs(low / high) < 1e15 else "−∞"


def swing_step(case: Case, symbol: str) -> Step:
    units, quantity = case.unit_system, slot_quantity(case.load_slot)
    amplitude, mean = swing(case)
    high, low = units.bare(mean + amplitude, quantity), units.bare(mean - amplitude, quantity)
    return Step(
        "Load cycle",
        f"{symbol}a = (max − min)/2 = ({high} − {low})/2 = {units.text(amplitude, quantity, 5)}\n"
        f"{symbol}m = (max + min)/2 = ({high} + {low})/2 = {units.text(mean, quantity, 5)}\n"
        f"R = min/max = {load_ratio(case)}",
    )


def verdict_of(life: float, *, endless: bool) -> str:
    return "static-failure" if life == 0 else "infinite" if endless or math.isinf(life) else "finite"


def life_text(life: float) -> str:
    return "No life" if life == 0 else "No damage" if math.isinf(life) else f"{tally(life)} cycles"


def life_cell(life: float, verdict: str) -> str:
    """A life for a table."""
    return {"static-failure": "static", "infinite": "infinite"}.get(verdict) or tally(life)


def life_numbers(case: Case, life: float, verdict: str) -> dict[str, Any]:
    cycles = bounded(life) or None
    return {"verdict": verdict, "cycles": cycles, "hours": cycles and case.speed and bounded(cycles / 60 / case.speed)}


def life_heading(life: float, verdict: str) -> dict[str, Any]:
    """Past the limit the verdict leads: the number is only the curve continued."""
    word, tone = VERDICTS[verdict]
    if verdict == "finite":
        return {"headline": life_text(life), "verdict": word, "tone": tone}
    aside = f"{tally(life)} if no limit" if 0 < life < math.inf else life_text(life).lower()
    return {"headline": word, "verdict": aside, "tone": tone}


def life_figures(case: Case, life: float) -> list[Readout]:
    if not 0 < life < math.inf:
        return [Readout("Reversals", "n/a")]
    hours = [Readout("Hours", tally(life / 60 / case.speed))] if case.speed else []
    return [Readout("Reversals", tally(2 * life)), *hours]


def safety_figure(factor: float, life: float, criterion: str) -> Readout:
    """A fatigue margin means nothing for a part that has already broken."""
    if life == 0 and factor >= 1:
        return Readout("Safety", "none: it breaks", alarming=True)
    return Readout("Safety", margin(factor) + (f" ({criterion})" if math.isfinite(factor) else ""), factor < 1)


def limit_figure(model: StressLifeModel, strength: float) -> Readout:
    return Readout("Se", model.case.unit_system.text(strength) + (" est." if model.limit_estimated else ""))


def yield_figure(factor: float | None) -> Readout:
    return Readout("Yield", margin(factor), factor is not None and factor < 1)
