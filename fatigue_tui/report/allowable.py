"""Why an allowable load is missing, or needs a second look."""

from fatigue_tui.case.units import figure, tally
from fatigue_tui.models.allowable import Allowable, Obstacle, Remark, Unknown
from fatigue_tui.report.findings import Notice, note

_NO_ANSWER_CODES: dict[Unknown, str] = {
    "amplitude": "no-allowable-amplitude",
    "mean": "no-allowable-mean",
    "load factor": "no-allowable-load-factor",
}
_REASONS: dict[Obstacle, str] = {
    "unbounded": "it has no bound, as life stays above the design life however far it is raised.",
    "zero-load": "the load is zero.",
    "mean-fails": "this mean alone fails the part. Lower the mean.",
    "mean-unused": "the mean plays no part in this analysis.",
    "no-mean-serves": "at this amplitude no mean gives the design life. Lower the amplitude.",
}


def answer_text(found: Allowable, unknown: Unknown, value: float) -> str:
    """A value of one of the three unknowns."""
    return figure(value) if unknown == "load factor" else found.units.text(value, found.quantity)


def leaves_no_answer(remark: Remark) -> bool:
    """As against a remark on an answer that exists."""
    return remark.obstacle not in ("past-knee", "jump", "static", "yields")


def remark_notice(found: Allowable, remark: Remark) -> Notice:
    """One remark in words."""
    shown = answer_text(found, remark.unknown, remark.at)
    if remark.obstacle == "past-knee":
        message = "The design life is past the knee, so the allowable loads are those for infinite life."
        return note("design-life-past-knee", message)
    if remark.obstacle == "jump":
        message = f"At a {remark.unknown} of {shown} life jumps past the design life, to {tally(remark.life_beyond)}"
        return note("allowable-at-limit", f"{message} cycles. The answer is the load just below that.")
    if remark.obstacle == "static":
        message = f"Fatigue does not limit the {remark.unknown}: the static strength does, at {shown}."
        return note("allowable-static", message)
    if remark.obstacle == "yields":
        message = f"The part yields at the allowable {remark.unknown}, {shown}, so yield sets a lower limit."
        return Notice("allowable-yields", message)
    reason = remark.refusal or _REASONS[remark.obstacle]
    return note(_NO_ANSWER_CODES[remark.unknown], f"No allowable {remark.unknown}: {reason}")


def allowable_notices(found: Allowable) -> list[Notice]:
    """Every remark in words."""
    return [remark_notice(found, remark) for remark in found.remarks]
