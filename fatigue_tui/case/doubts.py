"""Doubts: the warnings that are questions about the input, and that an engineer who knows the answer may accept."""

from dataclasses import replace
from typing import Any

from fatigue_tui.case.keys import declaration, given_keys, is_under, value_at
from fatigue_tui.case.schema import Case
from fatigue_tui.case.tables import is_table
from fatigue_tui.core.errors import InputError

UNUSED = "input-unused"
KEY_MARK = "/"  # As in input-unused/crack.W, which accepts that doubt for one input only.

_HISTORY_FILE = tuple(f"history.{name}" for name in ("file", "sheet", "column", "decimal", "where", "record", "gaps"))
_HISTORY_SCALE = (*_HISTORY_FILE, "history.unit", "history.scale", "damage.control")
_LOAD = ("loads", "history", "spectrum")
_TARGET = ("design_life", "design_hours", "design_blocks", "speed")
_SERVICE = ("factors.temperature", "factors.corrosion", "weld.environment")
_GROWTH_LAW = tuple(f"crack.{name}" for name in ("constants", "law", "units", "C", "m", "Kf", "threshold", "source"))

# The doubts about how a history's file was read.
FILE_DOUBTS = {
    **dict.fromkeys(
        (
            "decimal-doubt",
            "gaps-skipped",
            "mixed-rows",
            "not-a-history",
            "rows-left-out",
            "several-records",
            "short-channel",
            "time-repeats",
        ),
        _HISTORY_FILE,
    ),
    **dict.fromkeys(
        ("channel-unit", "heading-scale", "preamble-scale", "preamble-unit", "scaled-unit"), _HISTORY_SCALE
    ),
}

# The code of every doubt, and the inputs that raise it. A change to any of them takes its acceptance away.
DOUBTS: dict[str, tuple[str, ...]] = {
    **FILE_DOUBTS,
    "reading-doubt": ("readings", "material.source", "stress_life.custom.source", "crack.source"),
    UNUSED: (),  # These two are about whichever inputs weaken the part.
    "size-units": (),
    "crack-ignored": ("crack",),
    "weld-ignored": ("weld",),
    "notch-ignored": ("factors.notch",),
    "notch-nominal": ("factors.notch",),
    "weld-notch": ("factors.notch",),
    "factors-unused": ("factors.notch", "crack.geometry", "crack.Y"),
    "notch-dimensions": ("factors.notch", "part.shape", "part.diameter", "part.width"),
    "limit-not-used": ("stress_life.corrected_limit", "material"),
    "limit-service": ("stress_life.corrected_limit", *_SERVICE),
    "preload-missing": ("stress_life.preload", "loads", "part"),
    "steady-moment": ("part.bending", "shaft.bending", "factors.size.rotating"),
    "tiny-load": (*_LOAD, "own_inputs"),  # An analysis may keep its load among its own inputs.
    "psd-units": ("vibration.psd", "vibration.from"),
    "small-cycles": ("history", *_TARGET),
    "overall-cycle": ("spectrum",),
    "critical-sum": ("damage.critical",),
    "inherited-constants": ("material",),
    "temperature-steel": ("factors.temperature", "material"),
    "weld-service": _SERVICE,
    "weld-shear": ("factors.load", "weld.shear"),
    "weld-material": ("material",),
    "weld-category": ("weld",),
    "weld-thickness": ("weld",),
    "crack-service": (*_SERVICE, *_GROWTH_LAW),
    "crack-weld": (*_LOAD, "weld", "crack"),
    "crack-shear": ("factors.load",),
    "other-metal": ("material", "crack.constants"),
    "units": _GROWTH_LAW,
    "sheet-toughness": ("crack",),
    "compression": (*_LOAD, "weld", "crack"),
    "threshold-ratio": (*_LOAD, "weld", "crack"),
}


def checked_acceptances(entries: Any) -> tuple[str, ...]:
    """The value of `accepted` as a case holds it. Raises InputError for an entry that is not the code of a doubt."""
    if not (isinstance(entries, tuple | list) and all(isinstance(entry, str) for entry in entries)):
        raise InputError("Give a list of warning codes, such as [crack-ignored].")
    for entry in entries:
        code, _, key = entry.partition(KEY_MARK)
        if code not in DOUBTS or (key and code != UNUSED):
            raise InputError(f"{entry[:60]} cannot be accepted. {_reason_for_refusing(entry)}")
    return tuple(dict.fromkeys(entries))


def _reason_for_refusing(entry: str) -> str:
    from difflib import get_close_matches

    if guess := get_close_matches(entry.lower(), DOUBTS, 1, 0.85):
        return f"Did you mean {guess[0]}?"
    return "Only a doubt about an input can be, such as crack-ignored. A failure of the part cannot."


def with_accepted(case: Case, entries: tuple[str, ...]) -> Case:
    """The case with these doubts accepted too."""
    return replace(case, accepted=tuple(dict.fromkeys((*case.accepted, *entries))))


def without_outdated_acceptances(before: Case, after: Case) -> Case:
    """`after`, less each acceptance of `before` whose inputs have changed between the two."""
    outdated = {entry for entry in before.accepted if _raised_by(before, entry) != _raised_by(after, entry)}
    kept = tuple(entry for entry in after.accepted if entry not in outdated)
    return after if kept == after.accepted else replace(after, accepted=kept)


def without_file_acceptances(case: Case) -> Case:
    """The case with no acceptance that rests on the history's samples, for when its file has changed."""
    about_samples = {code for code, inputs in DOUBTS.items() if is_under("history.file", inputs)}
    kept = tuple(entry for entry in case.accepted if entry not in about_samples)
    return case if kept == case.accepted else replace(case, accepted=kept)


def _raised_by(case: Case, entry: str) -> object:
    """The values of the inputs that an accepted doubt is about."""
    code, _, key = entry.partition(KEY_MARK)
    if DOUBTS[code]:
        return [value_at(case, each) for each in DOUBTS[code]]
    inputs = [each for each in given_keys(case) if not is_table(case, each) and key in ("", each)]
    return {each: value_at(case, each) for each in inputs if declaration(case, each).weakens}
