"""What matters most: how life moves with each input, and a sweep of one."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import numpy as np

from fatigue_tui.case.editing import declaration, life_case, value_at, with_default, with_value
from fatigue_tui.case.inputs import FACTOR_NAMES
from fatigue_tui.case.schema import CONSTANT_MODES, Case, Notch
from fatigue_tui.case.units import PLAIN, Quantity, figure, times
from fatigue_tui.catalogue.evaluate import evaluate
from fatigue_tui.catalogue.result import findings_of, life_of
from fatigue_tui.core import progress
from fatigue_tui.core.errors import InputError
from fatigue_tui.models.marin import inapplicable, is_corrosive, worked_factor
from fatigue_tui.models.notch import is_notched
from fatigue_tui.report.findings import Findings, Readout, note
from fatigue_tui.report.life import life_text, swing
from fatigue_tui.report.views import Axis, Bar, Bars, Chart, Step, Steps, Table, series
from fatigue_tui.studies.allowable import scaled

_OTHER_INPUTS = {
    **{f"material.{name}": name for name in ("Su", "Sy", "Se", "E", "sigma_f", "eps_f", "K")},
    **{f"material.{name}": f"Exponent {name}" for name in ("b", "c", "n")},
    "stress_life.custom.amplitude": "Knee stress",
    "stress_life.custom.slope": "Slope m",
    "factors.size.diameter": "Size diameter",
    "factors.notch.r": "Notch radius",
    "factors.temperature.degrees": "Temperature",
    "damage.critical": "Critical sum",
}


@dataclass(frozen=True)
class Variable:
    label: str
    quantity: Quantity
    value: float
    size: float  # What a change of 100% is.
    set_to: Callable[[float], Case]

    def life(self, change: float) -> float:
        """NaN where the changed input leaves a formula's range."""
        try:
            return life_of(evaluate(self.set_to(self.value + change * self.size)))
        except InputError:
            return math.nan


def variables(case: Case) -> dict[str, Variable]:
    """The inputs that can be moved, by key. One that the case does not use is among them, and has no effect."""

    def plain(key: str, label: str, value: float, size: float = 0.0) -> Variable:
        return Variable(label, declaration(case, key).quantity, value, size or value, partial(with_value, case, key))

    found = {"load": Variable("Whole load", PLAIN, 1.0, 1.0, partial(scaled, case))}
    if case.mode in CONSTANT_MODES:
        amplitude, mean = swing(case)
        found["load.amplitude"] = plain("load.amplitude", "Amplitude", amplitude)
        found["load.mean"] = plain("load.mean", "Mean", mean, abs(mean) or amplitude)
    found |= {
        key: plain(key, label, value_at(case, key)) for key, label in _OTHER_INPUTS.items() if value_at(case, key)
    }
    for name in FACTOR_NAMES:
        if inapplicable(case, name) or not {"notch": is_notched(case), "corrosion": is_corrosive(case)}.get(name, True):
            continue
        value = worked_factor(case, name).value
        if name == "notch":
            found["factors.notch"] = Variable(
                "Kf", PLAIN, value, value, lambda Kf: with_value(case, "factors.notch", Notch(Kt=max(Kf, 1), q=1))
            )
        else:
            found[f"factors.{name}"] = plain(f"factors.{name}.value", f"k {name}", value)
    return found


def _swing_of(bar: Bar) -> float:
    ratios = [ratio for ratio in (bar.lowered, bar.raised) if not math.isnan(ratio)]
    return round(sum(abs(math.log(min(max(ratio, 1e-9), 1e9))) for ratio in ratios), 9)


def sensitivity(case: Case) -> Findings:
    case = life_case(case)
    result, step = evaluate(case), case.sweep.step
    life, movable = life_of(result), variables(case)
    if not 0 < life < math.inf:
        cause = "fails statically" if life == 0 else "takes no damage"
        raise InputError(f"The part {cause}, so there is no life to move. Change the load first.", "view.basis")
    bars = []
    for index, variable in enumerate(movable.values()):
        progress.report("Moving each input", index / len(movable))
        bars.append(Bar(variable.label, variable.life(-step) / life, variable.life(step) / life))
    ranked = sorted((bar for bar in bars if _swing_of(bar) > 1e-6), key=_swing_of, reverse=True)
    top = next((bar for bar in ranked if bar.label != "Whole load"), ranked[0] if ranked else bars[0])
    percent = f"{figure(100 * step)}%"
    notices = [note("curve-continued", "Life is infinite now; the ratios are of the curve continued past its knee.")]
    method = (
        f"Each input is moved by ±{percent} of its own value and the whole case is worked again. A zero mean moves by "
        "that share of the amplitude. Raising an exponent makes it steeper. Inputs with no effect are left out."
    )
    steps = [
        Step("Method", method),
        *(Step(b.label, f"−{percent}: {times(b.lowered)}, +{percent}: {times(b.raised)}") for b in ranked),
    ]
    return Findings(
        f"{top.label} matters most",
        readouts=[
            Readout(f"−{percent}", f"life {times(top.lowered)}"),
            Readout(f"+{percent}", f"life {times(top.raised)}"),
            Readout("Now", findings_of(result).headline),
        ],
        notices=(notices if result.verdict == "infinite" else []),
        views={
            "Ranking": lambda: Bars("Life over the present life", ranked, percent),
            "Sweep": lambda: _sweep(case, movable.get(case.sweep.input or "", movable["load"]), life),
            "Factors": lambda: _factor_costs(case, life),
            "Working": lambda: Steps("Working", steps),
        },
    )


def _sweep(case: Case, variable: Variable, life: float) -> Chart:
    units, changes = case.unit_system, np.linspace(-case.sweep.span, case.sweep.span, 25)
    values = units.out(variable.value + changes * variable.size, variable.quantity)
    lives = [variable.life(float(change)) for change in changes]
    lines = [
        series("life on the curve", values, [cycles if 0 < cycles < 1e30 else math.nan for cycles in lives]),
        series("now", units.out(variable.value, variable.quantity), life, "point", "accent"),
    ]
    return Chart(
        f"Life against {variable.label}",
        Axis(units.titled(variable.label, variable.quantity)),
        Axis("cycles", log=True),
        lines,
    )


def _factor_costs(case: Case, life: float) -> Table:
    """The same percentage on any Marin factor moves life alike, so show what each costs as it stands."""
    gains = {}
    for name in FACTOR_NAMES:
        without = (
            with_default(case, f"factors.{name}") if name != "load" else with_value(case, "factors.load.value", 1.0)
        )
        if not inapplicable(case, name) and worked_factor(case, name).value != 1:
            gains[name] = life_of(evaluate(without))
    if not gains:
        raise InputError("No Marin factor is at work in this case.")
    rows = [
        [
            name.title(),
            f"{worked_factor(case, name).value:.3f}",
            life_text(gains[name]).removesuffix(" cycles"),
            times(gains[name] / life),
        ]
        for name in sorted(gains, key=gains.__getitem__, reverse=True)
    ]
    return Table("Life without each factor", ["Factor", "Value", "Cycles", "Gain"], rows)
