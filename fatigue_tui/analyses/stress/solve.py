"""Stress-life at constant amplitude: the numbers."""

from dataclasses import dataclass
from typing import Any

from fatigue_tui.case.schema import Case
from fatigue_tui.models.allowable import Allowable
from fatigue_tui.models.cycle import Cycle, cycle_of, design_life
from fatigue_tui.models.solution import LifeSolution, bounded
from fatigue_tui.models.stress_life import StressLifeModel, elastic_gain


@dataclass(frozen=True, eq=False)
class StressSolution(LifeSolution):
    """`cycle` is the nominal stress, also where the load was given as a strain."""

    model: StressLifeModel
    cycle: Cycle
    design_life: float
    safety_factor: float

    @property
    def nominal_yield_factor(self) -> float | None:
        """As the model gives it."""
        return self.model.yield_factor(self.cycle.peak)

    def numbers(self) -> dict[str, Any]:
        """A life's keys, the curve's, and the two margins."""
        return {
            **super().numbers(),
            **self.model.numbers(),
            "safety_factor": bounded(self.safety_factor),
            "yield_factor": bounded(self.model.yield_factor(self.cycle.peak)),
        }

    def allowable(self) -> Allowable:
        """In the quantity that the load was given in."""
        case = self.case
        gain = elastic_gain(case, case.load_quantity)
        found = Allowable.unsolved(case, case.load_quantity, knee=self.model.knee_of_limit)
        return found.solve_cycle(
            lambda cycle: self.model.life(cycle.scaled(gain)),
            cycle_of(case),
            mean_matters=self.model.criterion.name != "none",
        )


def solve(case: Case) -> StressSolution:
    """The life and margins of the case's cycle."""
    cycle = cycle_of(case).scaled(elastic_gain(case, case.load_quantity))
    model = StressLifeModel.of(case)
    wanted = design_life(case)
    life, verdict = model.life_and_verdict(cycle)
    return StressSolution(case, life, verdict, model, cycle, wanted, model.safety_factor(cycle, wanted))
