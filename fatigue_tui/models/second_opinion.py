"""The same part by the other method. Stress-life and strain-life each miss things that the other sees."""

import math
from dataclasses import replace

from fatigue_tui.case.factors import Factor, Factors, Notch
from fatigue_tui.case.keys import with_value
from fatigue_tui.case.schema import Case, StrainLife
from fatigue_tui.case.units import STRESS
from fatigue_tui.core.errors import InputError
from fatigue_tui.core.material import KNEE_CYCLES
from fatigue_tui.core.stress_life import basquin
from fatigue_tui.models.cycle import Cycle
from fatigue_tui.models.loading import Loading
from fatigue_tui.models.miner_sum import StrainLifeSum, StressLifeSum
from fatigue_tui.models.strain_life import StrainLifeModel
from fatigue_tui.models.stress_cycle import JudgedCycle
from fatigue_tui.models.stress_life import StressLifeModel, curve_kind

_NEUBER_AND_SWT = StrainLife(control="stress", notch_rule="neuber")


def neuber_case(case: Case) -> Case | None:
    """The case by Neuber's rule and SWT, or None if strain-life cannot take its material or its load."""
    material = case.material
    if case.factors.load.is_torsion or not (material.E and material.eps_f and material.c):
        return None
    if not (material.sigma_f and material.b):
        return None
    factors = case.factors
    if limit := case.stress_life.corrected_limit:
        # The given limit stands for all the factors, so it tilts the elastic line as they would have.
        k = min(1.0, limit / basquin(material.sigma_f, material.b))
        factors = Factors(set=factors.set, notch=factors.notch, other=Factor(k))
    return replace(case, strain_life=_NEUBER_AND_SWT, factors=factors)


def neuber_life(judged: JudgedCycle) -> float | None:
    """The life of the notch root, infinite past an endurance limit. None where it cannot be worked out."""
    case = neuber_case(judged.model.case)
    if case is None:
        return None
    try:
        return StrainLifeModel.of(with_value(case, "factors.notch", Notch()), STRESS).lasts(judged.elastic)
    except InputError:
        return None


def neuber_block_life(case: Case, loading: Loading) -> float | None:
    """In cycles. The loops have material memory only if the loading was counted with it."""
    other = neuber_case(case)
    try:
        return StrainLifeSum.of(other, loading).life if other else None
    except InputError:
        return None


def _stress_life_case(model: StrainLifeModel, peak: float) -> Case | None:
    """The same part for stress-life, or None if it is past the elastic range where that holds."""
    strength = model.static.Sy or model.static.Su or math.inf
    if model.to_stress * peak > strength:
        return None
    return model.case if model.uses_notch_rule else with_value(model.case, "factors.notch", Notch())


def own_limit_share(model: StrainLifeModel) -> float:
    """The strength by a given limit or a custom S-N curve over strain-life's, at the knee. 1 if there is neither."""
    case = model.case
    if not (case.stress_life.corrected_limit or curve_kind(case) == "custom"):
        return 1.0
    try:
        curve = StressLifeModel.of(with_value(case, "factors.notch", Notch())).curve
    except InputError:
        return 1.0
    return curve.strength_at(KNEE_CYCLES) / model.knee_strength


def stress_life_of_cycle(model: StrainLifeModel, cycle: Cycle) -> float | None:
    """The life on the case's S-N curve, infinite below its limit. None where it cannot be worked out."""
    case = _stress_life_case(model, cycle.peak)
    try:
        return JudgedCycle.of(StressLifeModel.of(case), cycle.scaled(model.to_stress)).lasts() if case else None
    except InputError:
        return None


def stress_life_of_block(model: StrainLifeModel, loading: Loading) -> float | None:
    """In cycles, on the case's S-N curve. None where it cannot be worked out."""
    case = _stress_life_case(model, loading.peak)
    try:
        return StressLifeSum.of(case, loading).life if case else None
    except InputError:
        return None
