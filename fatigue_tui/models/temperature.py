"""What heat does besides lowering the fatigue strength."""

from dataclasses import replace

from fatigue_tui.case.schema import Case
from fatigue_tui.core import marin
from fatigue_tui.core.material import Material

CREEP_FROM = 400.0  # °C


def creeps(case: Case) -> bool:
    """Whether it is hot enough for time under load to matter as well as cycles."""
    return (case.factors.temperature.degrees or 0.0) > CREEP_FROM + 1e-9


def has_hot_strengths(material: Material) -> bool:
    """Whether we know how this metal's Su and Sy fall with temperature, which we do for steels only."""
    return material.family in ("steel", "cast-steel")


def hot_strength_ratio(case: Case) -> float:
    """The share of Su and Sy that is left at the service temperature, where that is known."""
    degrees = case.factors.temperature.degrees
    if degrees is None or not has_hot_strengths(case.material):
        return 1.0
    return min(1.0, marin.strength_ratio(degrees))


def when_hot(case: Case, strengths: Material) -> Material:
    """These strengths as the static and yield checks take them."""
    ratio = hot_strength_ratio(case)
    if ratio == 1:
        return strengths
    return replace(strengths, Su=strengths.Su and ratio * strengths.Su, Sy=strengths.Sy and ratio * strengths.Sy)
