"""Sensitivity: its inputs and its form."""

from fatigue_tui.case import units as u
from fatigue_tui.case.declare import Option, OwnInputs, number, text
from fatigue_tui.case.schema import Case
from fatigue_tui.core.records import dataclass
from fatigue_tui.report.forms import SHEET
from fatigue_tui.report.rows import Field, Heading, Row
from fatigue_tui.studies.basis import basis_row, life_case
from fatigue_tui.studies.sensitivity.variables import WHOLE_LOAD, variables

_INPUTS = {
    "sweep.step": number("Change by", u.PERCENT, 0.001, 0.5, "How far each input is moved for the ranking."),
    "sweep.input": text("Sweep", "The key of the input to sweep, such as load.amplitude.", "the load"),
    "sweep.span": number("Sweep span", u.PERCENT, 0.01, 0.95, "How far the sweep goes either way."),
}


@dataclass(frozen=True)
class SweepInputs(OwnInputs):
    """How far inputs are moved, as shares of their own values."""

    PREFIX = "sweep"
    INPUTS = _INPUTS

    step: float = 0.05
    input: str | None = None
    span: float = 0.3


def form(case: Case) -> list[Row]:
    """The sweep offers the inputs that the load case uses."""
    movable = variables(life_case(case))
    options: dict[Option, str] = {key: variable.label for key, variable in movable.items() if key != WHOLE_LOAD}
    sweep = [Field("sweep.input", implied="Whole load", options=options)] if options else []
    return [
        Field("sweep.step"),
        basis_row(case),
        Heading("Sweep of one input"),
        *sweep,
        Field("sweep.span"),
        Heading("Then"),
        SHEET,
    ]
