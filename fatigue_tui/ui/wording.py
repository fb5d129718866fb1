"""Errors as the app words them: by a field's label, not its key."""

from fatigue_tui.case.inputs import INPUTS
from fatigue_tui.case.schema import Case
from fatigue_tui.case.tables import TABLES
from fatigue_tui.core.errors import Incomplete, InputError
from fatigue_tui.files.words import printable
from fatigue_tui.report.summary import input_name
from fatigue_tui.report.views import Step

_WHOLE_FORM = ("shaft", "section", "soderberg", "pinned", "lab.resonance", "history", *TABLES)
_NEXT_KEY = {
    "material": " F2 opens the materials.",
    "history": " Ctrl+L opens a file; Ctrl+E lists examples.",
    "history.file": " Ctrl+L opens another file.",
}


def problem_text(case: Case, error: InputError) -> str:
    field = error.field
    if field in INPUTS or field.startswith("load."):
        name = input_name(case, field)
    else:
        name = "" if field in _WHOLE_FORM else field.removeprefix("factors.").capitalize()
    advice = " Type them, or press Ctrl+L for a file." if field in TABLES and error.message.startswith("Give") else ""
    return printable((f"{name}: " if name else "") + error.message + advice + _NEXT_KEY.get(field, ""))


def problem_step(case: Case, error: InputError) -> Step:
    return Step("Next step" if isinstance(error, Incomplete) else "Problem", problem_text(case, error))
