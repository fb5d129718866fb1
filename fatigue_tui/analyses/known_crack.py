"""Any life but crack growth's passes over a crack that the case holds."""

from fatigue_tui.analyses.crack.inputs import CrackInputs
from fatigue_tui.case.schema import Case
from fatigue_tui.report.findings import Notice


def known_crack_notices(case: Case) -> list[Notice]:
    """The Lab's specimen is not the part, so its crack does not count."""
    crack = case.own(CrackInputs)
    if not crack.a0 or crack.geometry == "compact":
        return []
    message = "The case has a crack, but this life is that of an uncracked part."
    return [Notice("crack-ignored", f"{message} Choose crack as the mode or method, or clear its size.")]
