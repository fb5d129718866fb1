"""Stress on a section: its inputs and its form."""

from dataclasses import dataclass

from fatigue_tui.case import units as u
from fatigue_tui.case.declare import OwnInputs
from fatigue_tui.case.kinds import Shape, Swing, shape_inputs, swing_inputs
from fatigue_tui.case.schema import Case
from fatigue_tui.report.forms import SHEET, offer_button, shape_rows, swing_rows
from fatigue_tui.report.rows import Heading, Row

_INPUTS = {
    **shape_inputs("section"),
    **swing_inputs("section.force", "Force", u.FORCE, "axial force"),
    **swing_inputs("section.bending", "Bending", u.MOMENT, "bending moment"),
    **swing_inputs("section.torque", "Torque", u.MOMENT, "torque"),
}


@dataclass(frozen=True)
class SectionInputs(OwnInputs, Shape):
    """A cross-section, and the loads on it."""

    PREFIX = "section"
    INPUTS = _INPUTS

    force: Swing = Swing()
    bending: Swing = Swing()
    torque: Swing = Swing()


def form(case: Case) -> list[Row]:
    """The shape, then the three loads."""
    loads = swing_rows("section.force", "section.bending", "section.torque")
    return [
        *shape_rows(case, "section"),
        Heading("Loads"),
        *loads,
        Heading("Then"),
        offer_button("Send to Life"),
        SHEET,
    ]
