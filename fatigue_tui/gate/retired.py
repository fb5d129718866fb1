"""The inputs of a panel that has been replaced, where its successor is busy with others and cannot show them."""

from dataclasses import replace
from functools import partial

from fatigue_tui.analyses.record import Analysis
from fatigue_tui.analyses.registry import ANALYSES
from fatigue_tui.case.editing import in_mode
from fatigue_tui.case.schema import Case, Place
from fatigue_tui.report.findings import Notice, Offer

_RETIRED = [analysis for analysis in ANALYSES.values() if analysis.successor]


def _opened(retired: Analysis, case: Case) -> Case:
    """The case with this panel's inputs moved to its successor, in place of what was there."""
    assert retired.successor is not None
    return retired.successor(
        in_mode(case, retired.name) if retired.is_mode else replace(case, view=Place(retired.name))
    )


def _hidden(case: Case) -> list[Analysis]:
    """The older panels that still have inputs, and whose successor is the case's mode."""
    held = [each for each in _RETIRED if each.inputs and case.own(each.inputs) != each.inputs()]
    return [each for each in held if each.name != case.view.panel and _opened(each, case).mode == case.mode]


def retired_input_notices(case: Case) -> list[Notice]:
    """A warning for each older panel whose inputs the case holds, and this result does not show."""
    return [
        Notice(
            "older-inputs",
            f"This case also holds the inputs of version 0.1's {retired.tab} panel, which this result does not use. "
            "The app can open them in place of this part.",
            inputs=(retired.inputs.PREFIX,) if retired.inputs else (),
        )
        for retired in _hidden(case)
    ]


def retired_input_offers(case: Case) -> list[Offer]:
    """An offer to open each of them."""
    return [
        Offer(f"Open the {retired.tab} inputs instead", partial(_opened, retired), mends="older-inputs")
        for retired in _hidden(case)
    ]
