"""From a case to its Result."""

from fatigue_tui.case.schema import Case
from fatigue_tui.catalogue.keys import checked
from fatigue_tui.catalogue.panels import tool_of
from fatigue_tui.catalogue.result import COMMON_KEYS, Evaluation, Result
from fatigue_tui.core.errors import Incomplete


def evaluate(case: Case) -> Result:
    """Analyse a case. A part that fails is a result; input that cannot be used raises InputError.

    A case saved on a Design or Lab tool needs only that tool's inputs.
    """
    case = checked(case)
    evaluation = Evaluation(case)
    try:
        solution = evaluation.solution
    except Incomplete:
        evaluation = Evaluation(case, runs_mode=False)
        if tool_of(case) is None or evaluation.tool is None:
            raise
        solution = None
    numbers = solution.numbers() if solution else {}
    own_keys = {key: numbers.pop(key) for key in list(numbers) if key not in COMMON_KEYS}
    return Result(
        name=case.name,
        mode=case.mode,
        units=case.units,
        material=case.material.name,
        **numbers,
        _own_keys=own_keys,
        _evaluation=evaluation,
    )
