"""Warnings from judging a notched part a second way."""

import math
from dataclasses import field
from functools import partial

from fatigue_tui.case.keys import with_value
from fatigue_tui.case.units import margin
from fatigue_tui.core.records import dataclass
from fatigue_tui.models.miner_sum import StressLifeSum
from fatigue_tui.models.second_opinion import neuber_block_life, neuber_life
from fatigue_tui.models.solution import LifeSolution
from fatigue_tui.models.stress_cycle import CycleSolution
from fatigue_tui.models.stress_life import StressLifeModel
from fatigue_tui.report.findings import Notice, Offer, Readout, failing
from fatigue_tui.report.verdict import is_long_enough, reaches, short_life

FAR_SHORTER = 3  # Lives within this ratio are within the usual scatter.
GROSSLY_SHORTER = 10
_RELIEVE = Offer(
    "Put Kf on the root's stresses",
    partial(with_value, key="factors.notch.acts_on", value="relieved"),
    mends="notch-root",
)


@dataclass(frozen=True)
class SecondOpinion:
    """What to add to a stress-life result. `by_strain_life` is the code of a warning that strain-life would settle."""

    readouts: list[Readout] = field(default_factory=list)
    notices: list[Notice] = field(default_factory=list)
    offers: list[Offer] = field(default_factory=list)
    by_strain_life: str = ""


def _notch_root(solution: LifeSolution, other_life: float, message: str) -> Notice:
    if reaches(other_life, solution.design_life):
        return Notice("notch-root", message)
    return failing("notch-root", "Notch root at risk", message)


def opinion_from(
    solution: LifeSolution,
    model: StressLifeModel,
    readouts: list[Readout],
    neuber: float | None,
    relieved: tuple[float, str] | None,
) -> SecondOpinion:
    """Where Kf is on the limit, `relieved` is the life with Kf on the root's stresses, and that in words."""
    passes = is_long_enough(solution)
    neuber_gives = f"Neuber's rule with SWT gives {_own_life(solution, neuber or 0)}"
    if relieved:
        life, words = relieved
        if solution.verdict == "infinite":
            relief_differs = math.isfinite(life)
        else:
            relief_differs = passes and not reaches(life, solution.design_life)
        finite_gap = solution.verdict == "finite" and neuber is not None and neuber < solution.life / FAR_SHORTER
        neuber_serves = neuber is not None and reaches(neuber, solution.design_life)
        if finite_gap and neuber is not None and not (relief_differs and neuber_serves):
            message = f"{neuber_gives}: Kf on the limit alone underrates this notch. Check it by strain-life."
            return SecondOpinion(readouts, [_notch_root(solution, neuber, message)], by_strain_life="notch-root")
        if relief_differs and (solution.verdict == "infinite" or not neuber_serves):
            message = f"Kf lowers only the limit here, but the root feels it in the mean too, and then has {words}."
            notice = _notch_root(solution, life, f"{message} Put Kf on the root's stresses.")
            if notice.fails or neuber is None or neuber >= solution.design_life / GROSSLY_SHORTER:
                return SecondOpinion(readouts, [notice], [_RELIEVE])
    own_curve = model.unmodified.source in ("custom", "corrected")
    if passes and not own_curve and neuber is not None and neuber < solution.design_life / GROSSLY_SHORTER:
        message = f"{neuber_gives}, under a tenth of the design life. Check it by strain-life."
        notice = failing("methods-disagree", "Methods disagree", message)
        return SecondOpinion(readouts, [notice], by_strain_life=notice.code)
    return SecondOpinion(readouts)


def _own_life(solution: LifeSolution, life: float) -> str:
    return f"about {short_life(solution.in_own_unit(life))} {solution.life_unit}" if life else "static failure"


def _cycles(life: float) -> str:
    return f"about {short_life(life)} cycles" if life else "static failure"


def cycle_opinion(solved: CycleSolution) -> SecondOpinion:
    """For one repeated cycle."""
    judged = solved.judged
    if not solved.life or not (judged.is_notched or is_long_enough(solved)):
        return SecondOpinion()  # With no notch, another opinion matters only to a part that would pass.
    neuber = neuber_life(judged)
    readouts = [Readout("By Neuber", short_life(neuber))] if judged.is_notched and neuber is not None else []
    relieved = None
    if judged.is_notched and judged.model.acts_on == "limit":
        other = judged.by("factors.notch.acts_on", "relieved")
        words = f"a safety factor of {margin(other.safety_factor(solved.design_life))}"
        if solved.design_life < other.model.curve.knee.cycles or solved.verdict == "finite":
            words = _cycles(other.lasts())
        relieved = other.lasts(), words
    return opinion_from(solved, judged.model, readouts, neuber, relieved)


def block_opinion(total: StressLifeSum) -> SecondOpinion:
    """For counted cycles. A history's own Neuber life needs material memory, so it is shown only on request."""
    model = total.model
    if not (total.life and total.loading.counted):
        return SecondOpinion()
    sample = total.sample
    is_notched = model.marin.notch.Kf > 1
    neuber = neuber_block_life(total.case, sample)
    readouts = []
    if is_notched and neuber is not None and total.loading.signal is None:
        readouts.append(Readout("By Neuber", short_life(neuber / sample.counted)))
    relieved = None
    if is_notched and model.acts_on == "limit":
        life = StressLifeSum.of(with_value(total.case, "factors.notch.acts_on", "relieved"), sample).life
        relieved = life, _cycles(life)
    return opinion_from(total, model, readouts, neuber, relieved)


def stress_life_disagrees(solution: LifeSolution, other_life: float | None) -> list[Notice]:
    """For a strain-life result that would pass. Stress-life is the cruder at a notch, so this does not stop a pass."""
    if other_life is None or not is_long_enough(solution) or other_life >= solution.design_life / GROSSLY_SHORTER:
        return []
    message = f"Stress-life gives this part {_cycles(other_life)}, under a tenth of the design life. Compare the two."
    return [Notice("methods-disagree", message)]
