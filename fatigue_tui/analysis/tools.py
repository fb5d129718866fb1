"""Every panel's analysis by name: the modes, the design tools and the lab tools."""

from collections.abc import Callable
from dataclasses import replace
from importlib import import_module
from typing import NamedTuple

from fatigue_tui.analysis.case import LIFE_MODES, Case, Place
from fatigue_tui.analysis.evaluate import evaluate
from fatigue_tui.analysis.findings import Findings
from fatigue_tui.analysis.inputs import MODE_NAMES
from fatigue_tui.analysis.paths import has_load, life_case
from fatigue_tui.analysis.result import findings_of


class Tool(NamedTuple):
    title: str
    function: str  # Imported when first used, to keep start-up short.
    inputs: str = ""  # What its own keys start with.


TOOLS = {
    "allowable": Tool("Allowable load", "design.backwards.allowable_loads"),
    "section": Tool("Stress on a section", "design.section_stress.section_stress", "section."),
    "soderberg": Tool("Soderberg sizing", "design.soderberg.soderberg_size", "soderberg."),
    "smith": Tool("Smith diagram", "design.smith.smith_diagram"),
    "sensitivity": Tool("What matters most", "design.sensitivity.sensitivity", "sweep."),
    "compare": Tool("Comparison with a pinned case", "design.compare.compare"),
    "sn": Tool("S-N fit", "lab.sn.fit_sn"),
    "staircase": Tool("Staircase test", "lab.staircase.fit_staircase"),
    "miner": Tool("Miner's constant", "lab.miner.fit_miner"),
    "strain": Tool("Strain-life fit", "lab.strain.fit_strain", "lab.modulus"),
    "resonance": Tool("Modulus from resonance", "lab.resonance.fit_resonance", "lab.resonance."),
}
TITLES = MODE_NAMES | {name: tool.title for name, tool in TOOLS.items()}


def panel_of(case: Case) -> str:
    return case.view.panel if case.view.panel in TOOLS else case.mode


def at_panel(case: Case, panel: str) -> Case:
    """The case as it is when that panel shows, so that a saved file runs what was on the screen."""
    basis = case.mode if case.mode in LIFE_MODES and has_load(case) else case.view.basis
    case = replace(case, view=Place(panel if panel in TOOLS else None, basis))
    return life_case(case) if panel in TOOLS else replace(case, mode=panel)


def findings_for(case: Case) -> Findings:
    """What the case's panel shows."""
    panel = panel_of(case)
    if panel not in TOOLS:
        return findings_of(evaluate(case))
    module, _, name = TOOLS[panel].function.rpartition(".")
    function: Callable[[Case], Findings] = getattr(import_module(f"{__package__}.{module}"), name)
    return function(case)
