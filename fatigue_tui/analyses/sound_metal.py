"""A life from the metal's own curve passes over any weld class or crack that the case holds."""

from fatigue_tui.analyses.known_crack import known_crack_notices
from fatigue_tui.analyses.weld.inputs import WeldInputs
from fatigue_tui.case.schema import Case
from fatigue_tui.report.findings import Notice


def flaw_notices(case: Case) -> list[Notice]:
    """Either would shorten the life many times over, and a mode or a method is easily left at its default."""
    weld = case.own(WeldInputs)
    notices = known_crack_notices(case)
    if weld.category or weld.detail:
        message = "The case has a weld class, but this life is that of unwelded metal."
        notices.append(Notice("weld-ignored", f"{message} Choose weld as the mode or method, or clear the class."))
    return notices
