"""What load gives the design life."""

from dataclasses import replace

from fatigue_tui.case.editing import life_case, spectrum_times, with_default, with_value
from fatigue_tui.case.inputs import MODE_NAMES
from fatigue_tui.case.schema import CONSTANT_MODES, Case, Load
from fatigue_tui.case.units import figure, margin, tally
from fatigue_tui.catalogue.evaluate import evaluate
from fatigue_tui.catalogue.result import allowable_of, findings_of, life_of
from fatigue_tui.models.allowable import Allowable
from fatigue_tui.report.findings import Findings, Notice, Offer, Readout
from fatigue_tui.report.life import life_text, swing
from fatigue_tui.report.views import Step, Steps, Table


def scaled(case: Case, factor: float) -> Case:
    """The case with its whole load multiplied."""
    if case.mode in CONSTANT_MODES:
        amplitude, mean = swing(case)
        return with_value(case, "load", Load.about(factor * amplitude, factor * mean))
    if case.mode == "spectrum":
        return spectrum_times(case, factor)
    old = case.history
    return replace(
        case, history=replace(old, scale=factor * old.scale, offset=factor * old.offset, gate=factor * old.gate)
    )


def put_back(case: Case, found: Allowable) -> dict[str, tuple[str, Case]]:
    """Each answer that exists, as text, and the case that takes it up."""
    answers = {}
    if found.load_factor is not None:
        answers["load factor"] = figure(found.load_factor), scaled(case, found.load_factor)
    for name, value in (("amplitude", found.amplitude), ("mean", found.mean)):
        if value is not None:
            answers[name] = found.units.text(value, found.quantity), with_value(case, f"load.{name}", value)
    return answers


def allowable_loads(case: Case) -> Findings:
    case = life_case(case)
    result = evaluate(case)
    found = allowable_of(result)
    assert found is not None
    answers = put_back(case, found)
    checks = {name: evaluate(changed) for name, (_, changed) in answers.items()}
    notices = [replace(notice, serious=not answers) for notice in found.notices]
    if case.mode != "total-strain" and (
        yielding := [n for n, check in checks.items() if (check.yield_factor or 1) < 1]
    ):
        notices.insert(
            0, Notice("allowable-yields", f"The part yields at the allowable {' and '.join(yielding)}. Check that.")
        )
    rows = [
        [
            name.capitalize(),
            answers[name][0],
            life_text(life_of(check)).removesuffix(" cycles"),
            margin(check.yield_factor),
        ]
        for name, check in checks.items()
    ]
    own = findings_of(result)
    remarks = [Step("No answer" if n.code.startswith("no-") else "Note", n.message) for n in found.notices]

    def working() -> Steps:
        method = "Each answer changes one thing, and is the root of life = design life in the equations below."
        steps = [Step(f"Solved for {tally(found.target)} cycles", method)]
        steps += [
            Step(f"Allowable {name} {answers[name][0]}, put back", life_text(life_of(c))) for name, c in checks.items()
        ]
        steps += remarks
        present = own.view("Working")
        return Steps("Working", [*steps, *(present.steps if isinstance(present, Steps) else ())])

    def answer_view() -> Table | Steps:
        if not rows:
            return Steps("Answers", remarks)
        return Table("Each answer, put back in", ["Allowable", "Value", "Cycles", "Yield"], rows)

    def taken_up(name: str) -> Offer:
        text, changed = answers[name]
        return Offer(f"Take the {name} {text}", lambda _: with_default(changed, "view"))

    shown = ("amplitude", "mean") if case.mode in CONSTANT_MODES else ()
    factor = found.load_factor
    return Findings(
        f"Load × {figure(factor)}" if factor else "No load factor",
        f"for {tally(found.target)} cycles",
        "plain" if factor is None else "good" if factor >= 1 else "caution",
        readouts=[
            *(Readout(name.title(), answers[name][0] if name in answers else "none") for name in shown),
            Readout("Now", own.headline),
            Readout("Mode", MODE_NAMES[case.mode].lower()),
        ],
        notices=notices + [notice for notice in own.notices if notice.serious],
        views={"Answers": answer_view, "Working": working},
        offers=[taken_up(name) for name in answers],
    )
