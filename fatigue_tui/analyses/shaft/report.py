"""`mode: shaft`: Part's findings, with the working and the doubts of its fixed notch."""

import math

from fatigue_tui.analyses.part import report as part
from fatigue_tui.analyses.shaft.solve import ShaftSolution
from fatigue_tui.report.findings import Findings, Notice
from fatigue_tui.report.notch import notch_notices, notch_steps


def report(solved: ShaftSolution) -> Findings:
    """The diameter, rounded up, and the margins there."""
    case = solved.case
    sized = solved.sized
    notices = notch_notices(case, solved.bending) + notch_notices(case, solved.torsion)
    if sized.least_margin < sized.judged.fatigue_factor(sized.margin_life):
        notices.insert(0, Notice("static-governs", "The static strength sets the diameter. Fatigue alone needs less."))
    notch = case.factors.notch
    given_for = notch.d or notch.D
    if notch.geometry and given_for and not math.isclose(given_for, sized.size or 0, rel_tol=0.05):
        message = (
            "Kf is for the notch's dimensions as given, not for this diameter. Use mode part, where Kt follows it."
        )
        notices.append(Notice("notch-dimensions", message))
    return part.report(sized, notices, notch_steps(case, solved.bending) + notch_steps(case, solved.torsion))
