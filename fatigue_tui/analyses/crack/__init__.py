"""Crack growth: under one repeated cycle, and the method of that name for counted cycles."""

from dataclasses import replace
from typing import Any

from fatigue_tui.analyses.crack.form import crack_rows, cycle_form
from fatigue_tui.analyses.crack.inputs import CrackInputs
from fatigue_tui.analyses.record import ONE_CYCLE, Analysis, MaterialUse, Method, MethodStages, Stages, ratio_corner
from fatigue_tui.case.schema import Case

STRENGTHS = MaterialUse(required=False, constants=("Su", "Sy"))


def _stages() -> Stages[Any]:
    from fatigue_tui.analyses.crack import report, solve

    return Stages(solve.solve_cycle, report.report_cycle)


def _method_stages() -> MethodStages[Any]:
    from fatigue_tui.analyses.crack import report, solve

    return MethodStages(solve.solve_blocks, report.report_blocks)


def _is_given(case: Case) -> bool:
    # The cycle is shared with the Stress panel, so it does not show by itself that there is a crack.
    return ONE_CYCLE.is_given(case) and case.own(CrackInputs).a0 is not None


def _is_quick(case: Case) -> bool:
    kind = case.own(CrackInputs).kind
    return not (kind and kind.is_surface)


METHOD = Method(
    name="crack",
    label="crack growth",
    form=crack_rows,
    stages=_method_stages,
    counting="repeat",
    material=STRENGTHS,
    has_cycle_damage=False,
)
ANALYSIS = Analysis(
    name="crack",
    title="Crack growth",
    screen="Life",
    tab="Crack",
    heading="Gross stress",
    purpose="How long a part lasts once it has a crack, and how often to inspect it.",
    form=cycle_form,
    stages=_stages,
    is_mode=True,
    inputs=CrackInputs,
    load=replace(ONE_CYCLE, is_given=_is_given, has_usual_target=False),
    method=METHOD,
    material=lambda case: STRENGTHS,
    corner=ratio_corner,
    quick=_is_quick,
    questions=("I have found a crack. How long is left?", "How often should it be inspected?"),
)
