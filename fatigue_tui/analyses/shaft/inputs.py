"""Shaft sizing: its inputs and its form."""

from dataclasses import dataclass

from fatigue_tui.case import units as u
from fatigue_tui.case.declare import OwnInputs
from fatigue_tui.case.factors import FactorName
from fatigue_tui.case.kinds import SAFETY, Swing, swing_inputs
from fatigue_tui.case.schema import Case
from fatigue_tui.report.factor_forms import FactorUse, factor_rows
from fatigue_tui.report.forms import SHEET, criterion_rows, curve_rows, design_life_rows, swing_rows
from fatigue_tui.report.rows import Field, Row

_INPUTS = {
    **swing_inputs(
        "shaft.bending", "Bending", u.MOMENT, "bending moment. Rotation turns a steady one into an amplitude"
    ),
    **swing_inputs("shaft.torque", "Torque", u.MOMENT, "torque"),
    "shaft.safety": SAFETY,
}


@dataclass(frozen=True)
class ShaftInputs(OwnInputs):
    """The loads on a solid round shaft, and the margin wanted."""

    PREFIX = "shaft"
    INPUTS = _INPUTS

    bending: Swing = Swing()
    torque: Swing = Swing()
    safety: float = 1.5


def _factor_use(case: Case) -> FactorUse:
    unused: dict[FactorName, str] = {"load": "von Mises"}
    if case.factors.size.value is None:
        unused["size"] = "follows the diameter"
    return FactorUse(case, unused, frozenset({"factors.load.type"}), with_torque=True)


def form(case: Case) -> list[Row]:
    """A von Mises mean is never compressive."""
    return [
        *swing_rows("shaft.bending", "shaft.torque"),
        Field("shaft.safety"),
        *design_life_rows(case),
        *criterion_rows(case, compression=False),
        *curve_rows(case),
        *factor_rows(case, _factor_use),
        SHEET,
    ]
