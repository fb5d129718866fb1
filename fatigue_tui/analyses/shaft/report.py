"""Mode `shaft`: the diameter that bending and torsion need."""

import math
from dataclasses import dataclass, replace

from fatigue_tui.analyses.stress.report import criterion_steps, life_and_verdict, yield_steps
from fatigue_tui.case.inputs import CRITERION_NAMES
from fatigue_tui.case.schema import Case, LoadType, Notch, Size
from fatigue_tui.case.units import LENGTH, MOMENT, tally
from fatigue_tui.catalogue.result import Result, bounded
from fatigue_tui.core import marin
from fatigue_tui.core.errors import Incomplete, InputError
from fatigue_tui.core.section import circular, von_mises
from fatigue_tui.models import allowable
from fatigue_tui.models.notch import NotchFactor, notch_factor, torque_notch_factor
from fatigue_tui.models.stress_life import StressLifeModel
from fatigue_tui.report import charts
from fatigue_tui.report import life as common
from fatigue_tui.report.findings import Findings, Notice, Readout
from fatigue_tui.report.views import Step, Steps


@dataclass(frozen=True)
class _Problem:
    case: Case
    bending: NotchFactor
    torsion: NotchFactor

    def at(self, diameter: float) -> Case:
        """The case for von Mises stresses at this diameter: they hold the notch and the load type already."""
        size = self.case.factors.size
        size = size if size.value else Size(diameter=diameter, rotating=size.rotating)
        return replace(self.case, factors=replace(self.case.factors, size=size, notch=Notch(), load=LoadType()))

    def stress(self, part: str, diameter: float) -> float:
        shaft, section = self.case.shaft, circular(diameter)
        normal = self.bending.Kf * getattr(shaft.bending, part) / section.modulus
        return von_mises(normal, self.torsion.Kf * getattr(shaft.torque, part) / section.torsion_modulus)

    def diameter_for(self, factor_at_one_mm: float) -> float:
        """Every factor is proportional to d³, so one trial gives the diameter."""
        return math.pow(self.case.shaft.safety / factor_at_one_mm, 1 / 3)

    def fatigue_diameter(self, design_life: float, diameter: float = 0.0) -> float:
        """The size factor falls as d grows, so repeated substitution climbs to the next d that serves."""
        share = 1.0 if self.case.factors.size.rotating else marin.NON_ROTATING
        least, most = (
            (d / share for d in marin.SHIGLEY_DIAMETERS) if self.case.factors.set == "shigley" else (1e-3, 1e9)
        )
        for _ in range(100):
            model = StressLifeModel.of(self.at(min(max(diameter, least * 1.000001), most / 1.000001)))
            factor = model.safety_factor(self.stress("amplitude", 1), self.stress("mean", 1), design_life)
            previous, diameter = diameter, self.diameter_for(factor)
            if diameter <= previous * (1 + 1e-12):
                return max(diameter, previous)
        return diameter


def evaluate(case: Case) -> Result:
    shaft, units, design_life = case.shaft, case.unit_system, allowable.design_life(case)
    bent, twisted = any((shaft.bending.amplitude, shaft.bending.mean)), any((shaft.torque.amplitude, shaft.torque.mean))
    if not (bent or twisted):
        raise Incomplete("Give a bending moment or a torque.", "shaft")
    problem = _Problem(
        case,
        notch_factor(case, "bending") if bent else NotchFactor(),
        torque_notch_factor(case) if twisted else NotchFactor(),
    )
    static_name, static_strength = ("yield", case.material.Sy) if case.material.Sy else ("fracture", case.material.Su)
    unit_peak = problem.stress("amplitude", 1) + problem.stress("mean", 1)
    diameters = {
        "fatigue": problem.fatigue_diameter(design_life) if unit_peak > 1e-30 else 0.0,
        static_name: problem.diameter_for(static_strength / unit_peak)
        if static_strength and unit_peak > 1e-30
        else 0.0,
    }
    governing = max(diameters, key=diameters.__getitem__)
    diameter = diameters[governing]
    if diameter < 1e-3:
        raise InputError("Nothing limits the diameter: the load is too small, or steady with no Sy or Su.", "shaft")
    # The size factor drops in steps, so a larger shaft can need fatigue checked again.
    if (again := problem.fatigue_diameter(design_life, diameter)) > diameter * (1 + 1e-9):
        governing, diameter, diameters["fatigue"] = "fatigue", again, again
    model = StressLifeModel.of(problem.at(diameter))
    amplitude, mean = problem.stress("amplitude", diameter), problem.stress("mean", diameter)
    life, verdict = life_and_verdict(model, amplitude, mean)
    safety, yield_factor = model.safety_factor(amplitude, mean, design_life), model.yield_factor(amplitude + mean)
    notices = [*problem.bending.notices, *problem.torsion.notices, *model.notices(amplitude + mean, 0.0, life)]
    if governing != "fatigue":
        message = (
            f"{governing.title()} sets the diameter. Fatigue alone needs {units.text(diameters['fatigue'], LENGTH)}."
        )
        notices.insert(0, Notice("static-governs", message))
    if case.material.Sy is None:
        notices.append(common.NO_YIELD_CHECK)
    notch = case.factors.notch
    if notch.geometry and not math.isclose(notch.d or notch.D or diameter, diameter, rel_tol=0.05):
        message = "Kf is for the notch's dimensions as given, not for this diameter. Update them and size again."
        notices.append(Notice("notch-dimensions", message))

    def working() -> Steps:
        steps = [*problem.bending.steps, *problem.torsion.steps, *_stress_steps(problem, diameter), *model.steps]
        steps += [*criterion_steps(model, amplitude, mean, design_life), *yield_steps(model, amplitude, mean)]
        each = ", ".join(f"{name} {units.text(d, LENGTH, 5)}" for name, d in diameters.items() if d)
        return Steps(
            "Working", [Step(f"Diameter for a factor of {shaft.safety:g}, size factor iterated", each), *steps]
        )

    findings = Findings(
        f"d ≥ {units.at_least(diameter, LENGTH)}",
        f"{governing.title()} governs",
        readouts=[
            common.safety_figure(safety, life, CRITERION_NAMES[model.criterion.name]),
            common.yield_figure(yield_factor),
            Readout("For", f"{tally(design_life)} cycles"),
            common.limit_figure(model, model.curve.knee.amplitude),
            Readout("σa", units.text(amplitude)),
            Readout("σm", units.text(mean)),
        ],
        notices=list(dict.fromkeys(notices)),
        views={"Haigh": lambda: charts.haigh_chart(model, amplitude, mean, design_life), "Working": working},
    )
    return Result(
        **common.identity(case),
        **common.life_numbers(case, life, verdict),
        diameter=units.out(diameter, LENGTH),
        safety_factor=bounded(safety),
        yield_factor=bounded(yield_factor),
        endurance_limit=units.out(model.curve.knee.amplitude),
        factors=model.marin.values
        | {"Kt": problem.bending.Kt, "q": problem.bending.q, "Kf": problem.bending.Kf}
        | {"Kts": problem.torsion.Kt, "Kfs": problem.torsion.Kf},
        estimated=model.estimated(),
        _findings=findings,
    )


def _stress_steps(problem: _Problem, diameter: float) -> list[Step]:
    units, shaft, steps = problem.case.unit_system, problem.case.shaft, []
    for part in ("amplitude", "mean"):
        M, T = (units.text(getattr(swing, part), MOMENT, 5) for swing in (shaft.bending, shaft.torque))
        text = (
            f"σ{part[0]} = √((32·Kf·M)² + 3(16·Kfs·T)²)/(πd³) with Kf = {problem.bending.Kf:.4g}, M = {M}, "
            f"Kfs = {problem.torsion.Kf:.4g}, T = {T}, d = {units.text(diameter, LENGTH, 5)}: "
            f"{units.text(problem.stress(part, diameter), digits=5)}"
        )
        steps.append(Step(f"Von Mises {part}", text))
    return steps
