"""A part as a textbook states it: a section, its forces, moments and torques, and a notch."""

from typing import Any

from fatigue_tui.analyses.part.form import form, load_rows
from fatigue_tui.analyses.part.inputs import PartInputs
from fatigue_tui.analyses.record import Analysis, LoadAccess, Stages
from fatigue_tui.case.schema import Case


def _stages() -> Stages[Any]:
    from fatigue_tui.analyses.part import report, solve

    return Stages(solve.solve, report.report)


def _settled(case: Case) -> Case:
    from fatigue_tui.analyses.part.sizing import sized

    return sized(case)


def _scaled(case: Case, factor: float) -> Case:
    case = _settled(case)
    return case.with_own(case.own(PartInputs).scaled(factor))


ANALYSIS = Analysis(
    name="part",
    title="Part",
    screen="Life",
    tab="Part",
    heading="Part",
    purpose="Safety factor, life, size and allowable loads of a bar or shaft, from its forces, moments and torques.",
    form=form,
    stages=_stages,
    is_mode=True,
    inputs=PartInputs,
    load=LoadAccess(
        is_given=lambda case: bool(case.own(PartInputs).loads),
        scaled=_scaled,
        rows=load_rows,
        settled=_settled,
        safety_key="part.safety",
    ),
    questions=("How long will it last? I know the forces or moments", "What size must it be?"),
)
