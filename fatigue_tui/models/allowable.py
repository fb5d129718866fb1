"""Solving backwards: the amplitude, mean and load factor that give the design life."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cache

import numpy as np

from fatigue_tui.case.inputs import LARGEST
from fatigue_tui.case.schema import Case
from fatigue_tui.case.units import Quantity, Units, figure, tally
from fatigue_tui.core.errors import Incomplete, InputError
from fatigue_tui.core.roots import last_safe
from fatigue_tui.report.findings import Notice, note


def design_life(case: Case, cycles_an_hour: float | None = None) -> float:
    """In cycles. Hours need a rate, which is the case's speed unless the load has one of its own."""
    if case.design_hours is None:
        return case.design_life
    rate = cycles_an_hour or (case.speed or 0) * 60
    if not rate:
        raise Incomplete("Design hours need a speed or a block duration. Give one, or clear the hours.", "speed")
    return max(1.0, case.design_hours * rate)


@dataclass
class Allowable:
    """Answers in the program's units. One that does not exist is None, and a notice says why."""

    units: Units
    quantity: Quantity
    target: float
    amplitude: float | None = None
    mean: float | None = None
    load_factor: float | None = None
    notices: list[Notice] = field(default_factory=list)

    def numbers(self) -> dict[str, float | None]:
        loads = {"amplitude": self.amplitude, "mean": self.mean}
        converted = {k: v if v is None else self.units.out(v, self.quantity) for k, v in loads.items()}
        return converted | {"load_factor": self.load_factor}

    def solve(self, name: str, life: Callable[[float], float], start: float, step: float, most: float) -> float | None:
        """The highest x at which life(x) is the target, searching up from a `start` that meets it."""
        life = cache(life)

        def margin(x: float) -> float:
            cycles = life(x)
            return math.log(cycles / self.target) if cycles > 0 else -math.inf

        safe, trial = start, min(start + step, most)
        while margin(trial) >= 0:
            if trial >= most:
                self.explain(name, "it has no bound, as life stays above the design life however far it is raised.")
                return None
            safe, step = trial, step * 2
            trial = min(start + step, most)
        safe, unsafe = last_safe(margin, safe, trial)
        if margin(safe) < 1e-6:
            return safe
        shown = figure(safe) if name == "load factor" else self.units.text(safe, self.quantity)
        if life(unsafe) == 0:
            self.explain(name, f"fatigue does not limit it. The part fails statically first, at {shown}.")
            return None
        message = f"At a {name} of {shown} life jumps past the design life, to {tally(life(unsafe))} cycles."
        self.notices.append(note("allowable-at-limit", f"{message} Just below it there is no damage."))
        return safe

    def explain(self, name: str, reason: str) -> None:
        self.notices.append(note(f"no-allowable-{name.replace(' ', '-')}", f"No allowable {name}: {reason}"))

    def solve_load_factor(self, life: Callable[[float], float], peak: float) -> None:
        if peak == 0:
            self.explain("load factor", "the load is zero.")
        else:
            self.load_factor = self.solve("load factor", life, 0.0, 1.0, LARGEST[self.quantity] / peak)


def for_one_cycle(
    found: Allowable, life: Callable[[float, float], float], amplitude: float, mean: float, *, mean_matters: bool = True
) -> Allowable:
    """Fill in all three answers, given life(amplitude, mean)."""
    most = LARGEST[found.quantity]
    step = amplitude or abs(mean) or most / 1000
    if life(0.0, mean) < found.target:
        found.explain("amplitude", "this mean alone fails the part. Lower the mean.")
    else:
        found.amplitude = found.solve("amplitude", lambda a: life(a, mean), 0.0, step, most)
    found.solve_load_factor(lambda factor: life(factor * amplitude, factor * mean), amplitude + abs(mean))
    if not mean_matters:
        found.explain("mean", "the mean plays no part in this analysis.")
        return found
    try:
        # Compression helps only until it breaks the part, so the means that work lie in a window.
        means = (float(m) for m in [0.0, *-np.geomspace(step / 1000, most, 200)])
        start = next((m for m in means if life(amplitude, m) >= found.target), None)
        if start is None:
            found.explain("mean", "at this amplitude no mean gives the design life. Lower the amplitude.")
        else:
            found.mean = found.solve("mean", lambda m: life(amplitude, m), start, step, most)
    except InputError as error:
        found.explain("mean", error.message)
    return found


def starting(case: Case, quantity: Quantity, knee: float | None) -> Allowable:
    """An Allowable with no answers yet. `knee` is where life turns infinite, if it does."""
    wanted = design_life(case)
    found = Allowable(case.unit_system, quantity, min(wanted, knee or math.inf))
    if found.target < wanted:
        message = "The design life is past the knee, so the allowable loads are those for infinite life."
        found.notices.append(note("design-life-past-knee", message))
    return found
