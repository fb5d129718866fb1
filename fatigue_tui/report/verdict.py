"""The one meaning of "passes", and the headline that follows from it."""

import math
from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

from fatigue_tui.case.units import figure, percent, tally
from fatigue_tui.models.solution import LifeSolution
from fatigue_tui.report.findings import Findings, Notice, Offer, Readout, Tone
from fatigue_tui.report.views import View

MEDIAN = "a median, often out by 3 times"
LOAD_DOUBT = 0.1  # The share by which the load is moved either way, to show how little a life is pinned down.


class Headline(NamedTuple):
    """What leads a result, what stands beside it, and its colour."""

    words: str
    aside: str
    tone: Tone


def reaches(life: float, design_life: float) -> bool:
    """Whether a life is long enough, allowing for the rounding of a solved load or size."""
    return life >= design_life * (1 - 1e-8)


def is_long_enough(solution: LifeSolution) -> bool:
    """Whether the life alone would pass."""
    return solution.verdict == "infinite" or reaches(solution.life, solution.design_life)


def first_failure(solution: LifeSolution, notices: Sequence[Notice]) -> str:
    """What stops a pass, whatever the life: yield, or a warning that the life cannot be trusted. Empty if nothing."""
    if (solution.nominal_yield_factor or math.inf) < 1 - 1e-8:
        return "Yields first"
    return next((notice.failure for notice in notices if notice.fails), "")


def _headline(solution: LifeSolution, notices: Sequence[Notice], finite_life: str, target: str) -> Headline:
    if solution.verdict == "static-failure":
        return Headline("Static failure", "it breaks at once", "bad")
    endless = math.isinf(solution.life)
    if failure := first_failure(solution, notices):
        life = "infinite" if solution.verdict == "infinite" else finite_life
        return Headline(failure, "no fatigue damage" if endless else f"nominally {life}", "bad")
    if solution.verdict == "infinite" or endless:
        return Headline("Infinite life", "no damage" if endless else "below the limit", "good")
    if is_long_enough(solution):
        return Headline(finite_life, f"meets {target}", "good")
    return Headline(finite_life, f"under {target}", "caution")


def short_life(life: float) -> str:
    """A life that is only a guide, to two digits."""
    if life == 0:
        return "breaks"
    if math.isinf(life):
        return "infinite"
    rounded = float(f"{life:.2g}")
    return tally(rounded) if rounded < 1e6 else f"{rounded:.1e}".replace("e+0", "e").replace("e+", "e")


def _doubt_readouts(solution: LifeSolution, per_cycle: float) -> list[Readout]:
    readouts = []
    for sign, factor in (("+", 1 + LOAD_DOUBT), ("−", 1 - LOAD_DOUBT)):
        life = solution.life_near(factor) if solution.life else None
        if life is not None:
            readouts.append(Readout(f"Load {sign}{figure(100 * LOAD_DOUBT)}%", short_life(life * per_cycle)))
    if [readout.value for readout in readouts] == ["infinite", "infinite"]:
        return [Readout(f"Load ±{figure(100 * LOAD_DOUBT)}%", "infinite")]
    return readouts


def usual_caveat(solution: LifeSolution) -> str:
    """How far a life can be trusted."""
    if solution.is_on_custom_curve:
        return "as sure as the custom curve"  # It may be a median or a design line.
    reliability = solution.case.factors.reliability
    if solution.case.stress_life.corrected_limit or reliability.value or (reliability.survival or 0.5) == 0.5:
        return MEDIAN
    return f"for {percent(reliability.survival or 0.5)} survival, roughly"


def life_findings(
    solution: LifeSolution,
    *,
    readouts: Sequence[Readout],
    notices: Sequence[Notice],
    views: Mapping[str, Callable[[], View]],
    offers: Sequence[Offer] = (),
    finite_life: str = "",
    per_cycle: float = 1.0,
    caveat: str = "",
    target: str = "the design life",
) -> Findings:
    """The findings of any analysis that gives a life, judged and headed the same way.

    A part passes only if its life is infinite or reaches the design life, its nominal stress does not yield, and no
    notice `fails` it. `finite_life` words a finite life in blocks or hours, of which one cycle is `per_cycle`.
    `caveat` finishes "This life is ...", for a curve that is not a median. `target` names the design life.
    """
    headline = _headline(solution, notices, finite_life or f"{tally(solution.life)} cycles", target)
    return Findings(
        *headline,
        readouts=[*readouts, *_doubt_readouts(solution, per_cycle)],
        notices=sorted(notices, key=lambda notice: not notice.fails),
        views=views,
        offers=offers,
        passes=headline.tone == "good",
        caveat=(caveat or usual_caveat(solution)) if solution.life else "",
    )
