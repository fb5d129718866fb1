"""The inputs of a load case that can be moved, read off its form."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial

from fatigue_tui.case.factors import Notch
from fatigue_tui.case.keys import declaration, value_at, with_value
from fatigue_tui.case.schema import Case
from fatigue_tui.case.units import PLAIN, Quantity
from fatigue_tui.core.errors import InputError
from fatigue_tui.models.marin import is_corrosive
from fatigue_tui.models.notch import is_notched
from fatigue_tui.report.rows import FactorGroup
from fatigue_tui.report.summary import fields_in_use
from fatigue_tui.studies.basis import basis_of, load_of, solve_life

WHOLE_LOAD = "load"


@dataclass(frozen=True)
class Variable:
    """One input, and how to make the case with another value of it."""

    label: str
    quantity: Quantity
    value: float
    size: float  # What a change of 100% is.
    set_to: Callable[[float], Case]

    def life(self, change: float) -> float:
        """NaN where the changed input leaves a formula's range."""
        try:
            return solve_life(self.set_to(self.value + change * self.size)).life
        except InputError:
            return math.nan


def factor_groups(case: Case) -> list[FactorGroup]:
    """The factors that are at work in the load case."""
    return [row for row in basis_of(case).form(case) if isinstance(row, FactorGroup) and row.applied]


def _with_Kf(case: Case, Kf: float) -> Case:
    return replace(case, factors=replace(case.factors, notch=Notch(Kt=max(Kf, 1), q=1)))


def _factor_variables(case: Case) -> dict[str, Variable]:
    found = {}
    for row in factor_groups(case):
        value = row.applied or 1.0
        if row.name == "notch":
            if is_notched(case):
                found[row.key] = Variable("Kf", PLAIN, value, value, partial(_with_Kf, case))
        elif row.name != "corrosion" or is_corrosive(case):  # Else lowering it would also take the limit away.
            set_to = partial(with_value, case, f"{row.key}.value")
            found[row.key] = Variable(f"k {row.name}", PLAIN, value, value, set_to)
    return found


def variables(case: Case) -> dict[str, Variable]:
    """By key: the whole load, then each declared input in use, the material's constants and the factors."""
    analysis = basis_of(case)
    found = {WHOLE_LOAD: Variable("Whole load", PLAIN, 1.0, 1.0, partial(load_of(case).scaled, case))}
    keys = [field.key for field in fields_in_use(case, analysis.form(case))]
    keys += [f"material.{name}" for name in analysis.material(case).constants]
    for key in keys:
        declared = declaration(case, key)
        value = value_at(case, key)
        if not declared.varied_as or value is None:
            continue
        size = value
        if key.endswith(".mean"):
            size = abs(value) or value_at(case, key.replace(".mean", ".amplitude"))
        if size:
            found[key] = Variable(declared.varied_as, declared.quantity, value, size, partial(with_value, case, key))
    return found | _factor_variables(case)
