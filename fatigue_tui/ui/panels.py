"""The four screens and their panels."""

from collections.abc import Callable
from typing import NamedTuple

from fatigue_tui.case.schema import Case
from fatigue_tui.ui import forms
from fatigue_tui.ui.rows import Row


class Panel(NamedTuple):
    tab: str
    heading: str
    rows: Callable[[Case], list[Row]]
    purpose: str
    table: str = ""
    quick: bool = True  # Whether it is always worked out within a keystroke.


SCREENS = {
    "Life": {
        "stress": Panel(
            "Stress", "Nominal stress", forms.stress, "Life from an S-N curve, for elastic stress and long lives."
        ),
        "elastic-strain": Panel(
            "Elastic strain", "Elastic strain", forms.stress, "As Stress, with stress = E × strain."
        ),
        "plastic-strain": Panel(
            "Plastic strain",
            "Plastic strain",
            forms.plastic_strain,
            "Coffin-Manson life from the plastic strain alone, for very short lives.",
        ),
        "total-strain": Panel(
            "Total strain", "Load", forms.total_strain, "Strain-life, for any life and for notches that yield."
        ),
    },
    "History": {
        "history": Panel(
            "Load history",
            "History",
            forms.history,
            "Rainflow counting and Miner damage of a measured load.",
            quick=False,
        ),
        "spectrum": Panel(
            "Block spectrum",
            "Damage",
            forms.spectrum,
            "Miner damage of rows of amplitude, mean and cycles.",
            "spectrum",
            False,
        ),
    },
    "Design": {
        "allowable": Panel(
            "Allowable",
            "Must last",
            forms.allowable,
            "The amplitude, mean or load factor that gives the design life.",
            quick=False,
        ),
        "section": Panel("Section", "Section", forms.section, "Nominal stress from a force, a moment and a torque."),
        "shaft": Panel(
            "Shaft", "Shaft", forms.shaft, "The diameter that bending and torsion need, against fatigue and yield."
        ),
        "soderberg": Panel(
            "Soderberg", "Soderberg sizing", forms.soderberg, "The area or section modulus that a cyclic load needs."
        ),
        "smith": Panel("Smith", "Working cycle", forms.smith, "The highest and lowest stress allowed at each mean."),
        "impact": Panel("Impact", "Impact", forms.impact, "The peak stress under a falling weight or a sudden torque."),
        "sensitivity": Panel(
            "Sensitivity",
            "Ranking",
            forms.sensitivity,
            "Which inputs move the life most, and a sweep of one.",
            quick=False,
        ),
        "compare": Panel(
            "Compare", "Compare", forms.compare, "The case as it is now, beside one that you pinned.", quick=False
        ),
    },
    "Lab": {
        "sn": Panel(
            "S-N fit",
            "Fit",
            forms.lab("method", "survival", "confidence"),
            "An S-N curve and endurance limit from tests.",
            "lab.sn",
            False,
        ),
        "staircase": Panel(
            "Staircase",
            "Table",
            forms.lab(),
            "Mean fatigue strength from an up-and-down test, in test order.",
            "lab.staircase",
            False,
        ),
        "miner": Panel(
            "Miner constant",
            "Table",
            forms.lab(),
            "The damage sum at failure, from tests at two levels.",
            "lab.miner",
            False,
        ),
        "strain": Panel(
            "Strain-life fit",
            "Fit",
            forms.lab("modulus"),
            "The six cyclic constants from strain-controlled tests.",
            "lab.strain",
            False,
        ),
        "resonance": Panel(
            "Modulus", "Bar", forms.resonance, "Young's modulus from a free bar's first flexural resonance."
        ),
    },
}
PANELS = {name: panel for panels in SCREENS.values() for name, panel in panels.items()}


def screen_of(panel: str) -> str:
    return next(name for name, panels in SCREENS.items() if panel in panels)
