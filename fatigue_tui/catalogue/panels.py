"""Every panel's analysis by name: the modes, the design tools and the lab tools."""

from collections.abc import Callable
from dataclasses import replace
from importlib import import_module
from typing import NamedTuple

from fatigue_tui.case.editing import has_load, life_case
from fatigue_tui.case.inputs import MODE_NAMES
from fatigue_tui.case.schema import LIFE_MODES, Case, Place
from fatigue_tui.catalogue.evaluate import evaluate
from fatigue_tui.catalogue.result import findings_of
from fatigue_tui.report.findings import Findings


class Tool(NamedTuple):
    title: str
    function: str  # Imported when first used, to keep start-up short.
    inputs: str = ""  # What its own keys start with.


TOOLS = {
    "allowable": Tool("Allowable load", "studies.allowable.allowable_loads"),
    "section": Tool("Stress on a section", "analyses.section.report.section_stress", "section."),
    "soderberg": Tool("Soderberg sizing", "analyses.soderberg.report.soderberg_size", "soderberg."),
    "smith": Tool("Smith diagram", "studies.smith.smith_diagram"),
    "sensitivity": Tool("What matters most", "studies.sensitivity.sensitivity", "sweep."),
    "compare": Tool("Comparison with a pinned case", "studies.compare.compare"),
    "sn": Tool("S-N fit", "analyses.sn_fit.report.fit_sn"),
    "staircase": Tool("Staircase test", "analyses.staircase.report.fit_staircase"),
    "miner": Tool("Miner's constant", "analyses.miner_fit.report.fit_miner"),
    "strain": Tool("Strain-life fit", "analyses.strain_fit.report.fit_strain", "lab.modulus"),
    "resonance": Tool("Modulus from resonance", "analyses.resonance.report.fit_resonance", "lab.resonance."),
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
    function: Callable[[Case], Findings] = getattr(import_module(f"fatigue_tui.{module}"), name)
    return function(case)
