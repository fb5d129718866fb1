"""The present case beside a pinned one."""

import math
from dataclasses import replace

from fatigue_tui.case.editing import life_case, with_default, with_units
from fatigue_tui.case.schema import Case
from fatigue_tui.case.units import figure, margin
from fatigue_tui.catalogue.evaluate import evaluate
from fatigue_tui.catalogue.result import Result, findings_of, life_of
from fatigue_tui.core.errors import Incomplete, InputError
from fatigue_tui.core.material import CONSTANTS
from fatigue_tui.report.findings import Findings, Offer, Readout
from fatigue_tui.report.life import life_cell
from fatigue_tui.report.summary import input_name, inputs_in_words, keys_in_use
from fatigue_tui.report.views import Table


def pin(case: Case) -> Case:
    return replace(case, pinned=with_default(replace(life_case(case), pinned=None), "view"))


def _results(case: Case, result: Result) -> dict[str, str]:
    limit = result.endurance_limit
    return {
        "Cycles": life_cell(life_of(result), result.verdict or ""),
        "Safety": margin(result.safety_factor),
        "Yield": margin(result.yield_factor),
        case.unit_system.titled("Se"): figure(limit) if limit else "n/a",
    }


def _inputs(case: Case, *, constants: bool) -> dict[str, str]:
    keys = ["material.name", *(f"material.{name}" for name in CONSTANTS if constants), *keys_in_use(case)]
    named = dict(inputs_in_words(case, keys))
    return {"Material": named.pop("Name")} | named


def compare(case: Case) -> Findings:
    if case.pinned is None:
        raise Incomplete("Pin this case, change anything, and come back to see the two side by side.", "pinned")
    now, then = life_case(case), with_units(case.pinned, case.units)
    result = evaluate(now)
    try:
        pinned = evaluate(then)
    except InputError as error:
        raise InputError(f"The pinned case has a fault ({error}) Pin another.", "pinned") from None
    before, after = _results(then, pinned), _results(now, result)
    rows = [[name, before[name], after[name]] for name in after]
    same_name = now.material.name == then.material.name
    old, new = _inputs(then, constants=same_name), _inputs(now, constants=same_name)
    changes = [
        [name, old.get(name, "not set"), new.get(name, "not set")]
        for name in old | new
        if old.get(name) != new.get(name)
    ]
    if now.mode == "spectrum" and now.spectrum != then.spectrum:
        changes.append(["Spectrum", f"{len(then.spectrum)} rows", f"{len(now.spectrum)} rows, changed"])
    typed = input_name(now, "history.values")
    if now.history.values != then.history.values and old.get(typed, "") == new.get(typed):
        # Only the start of a long list is put into words.
        changes.append([typed, f"{len(then.history.values)} values", f"{len(now.history.values)} values, changed"])
    finite = result.verdict == pinned.verdict == "finite"
    ratio = life_of(result) / life_of(pinned) if finite else math.nan
    return Findings(
        f"Life × {figure(ratio, 3)}" if finite else findings_of(result).headline,
        f"{len(changes)} input{'s' * (len(changes) != 1)} changed",
        "plain" if life_of(result) == life_of(pinned) else "good" if life_of(result) > life_of(pinned) else "caution",
        readouts=[Readout("Pinned", findings_of(pinned).headline), Readout("Now", findings_of(result).headline)],
        views={
            "Side by side": lambda: Table("Results, then the inputs that differ", ["", "Pinned", "Now"], rows + changes)
        },
        offers=(
            [Offer("Go back to the pinned case", lambda case: replace(then, pinned=case.pinned))] if changes else []
        ),
    )
