"""The one entry that the app, the command line and the library share."""

from collections.abc import Callable

from fatigue_tui.analysis.case import Case
from fatigue_tui.analysis.modes import impact, plastic_strain, shaft, stress, total_strain, variable
from fatigue_tui.analysis.result import Result

_MODES: dict[str, Callable[[Case], Result]] = {
    "stress": stress.evaluate,
    "elastic-strain": stress.evaluate,
    "plastic-strain": plastic_strain.evaluate,
    "total-strain": total_strain.evaluate,
    "history": variable.evaluate,
    "spectrum": variable.evaluate,
    "shaft": shaft.evaluate,
    "impact": impact.evaluate,
}


def evaluate(case: Case) -> Result:
    """Analyse a case. A part that fails is a result; input that cannot be used raises InputError."""
    return _MODES[case.mode](case)
