"""The one entry that the app, the command line and the library share."""

from importlib import import_module

from fatigue_tui.case.schema import Case
from fatigue_tui.catalogue.result import Result

# Each is imported when first used, to keep start-up short.
_MODULES = {
    "stress": "stress",
    "elastic-strain": "stress",
    "plastic-strain": "plastic_strain",
    "total-strain": "total_strain",
    "history": "variable",
    "spectrum": "variable",
    "shaft": "shaft",
    "impact": "impact",
}


def evaluate(case: Case) -> Result:
    """Analyse a case. A part that fails is a result; input that cannot be used raises InputError."""
    result: Result = import_module(f"fatigue_tui.analyses.{_MODULES[case.mode]}.report").evaluate(case)
    return result
