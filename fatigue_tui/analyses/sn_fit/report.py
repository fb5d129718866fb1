"""An S-N curve from constant-amplitude tests."""

import math
from dataclasses import dataclass, replace
from functools import partial
from statistics import NormalDist
from typing import Any

import numpy as np

from fatigue_tui.analyses.specimens import listed, specimens, to_life, with_endurance_limit, with_measured
from fatigue_tui.case.editing import with_value
from fatigue_tui.case.inputs import INPUTS
from fatigue_tui.case.schema import Case, CustomCurve
from fatigue_tui.case.units import Units, figure, percent, tally
from fatigue_tui.core import sn_fit
from fatigue_tui.core.arrays import Flags, Floats, floats
from fatigue_tui.core.errors import InputError, blame
from fatigue_tui.core.likelihood import probit
from fatigue_tui.core.material import KNEE_CYCLES
from fatigue_tui.report.findings import Findings, Notice, Offer, Readout, note
from fatigue_tui.report.views import Axis, Chart, Ink, Step, Steps, Stroke, Table, series


@dataclass(frozen=True, eq=False)
class _Tests:
    case: Case
    stress: Floats
    cycles: Floats
    failed: Flags
    used: Flags
    fit: sn_fit.SNFit
    limit: tuple[float, float] | None  # Mean and standard deviation of log10 of the endurance limit.

    def limit_at(self, survival: float) -> float | None:
        return math.pow(10, self.limit[0] - NormalDist().inv_cdf(survival) * self.limit[1]) if self.limit else None

    @property
    def provenance(self) -> str:
        method = INPUTS["lab.method"].options[self.case.lab.method]
        return f"{method} fit to {self.used.sum()} of {len(self.used)} S-N tests"


def _fitted(case: Case, stress: Floats, cycles: Floats, failed: Flags, notices: list[Notice]) -> _Tests:
    early = sn_fit.stopped_early(cycles, failed)
    ran_out = ~failed & ~early
    if early.any():
        message = (
            f"{early.sum()} of the run-outs stopped before other specimens failed, so the endurance limit ignores them."
        )
        notices.append(note("stopped-early", message))
    if case.lab.method == "likelihood":
        used, fit = np.ones_like(failed), sn_fit.maximum_likelihood(stress, cycles, failed)
    else:
        used = failed & sn_fit.finite_zone(stress, ran_out)
        if ran_out.any() and (len(np.unique(stress[used])) < 2 or used.sum() < 3):
            used = failed
            message = "Too few levels are free of run-outs, so all failures are fitted. That biases the slope"
            notices.append(Notice("all-failures", f"{message}; try the likelihood method."))
        fit = sn_fit.least_squares(stress[used], cycles[used])
    limit = None
    if ran_out.any():
        try:
            limit = probit(np.log10(stress[~early]), failed[~early])
        except InputError as error:
            notices.append(note("no-endurance-limit", f"No endurance limit is estimated. {error.message}"))
    if fit.slope < 2 * math.sqrt(fit.covariance[1, 1]):
        notices.append(Notice("slope-uncertain", "The scatter all but hides the slope. Test more, over a wider range."))
    return _Tests(case, stress, cycles, failed, used, fit, limit)


def fit_sn(case: Case) -> Findings:
    table, units, survival = specimens(case, "lab.sn"), case.unit_system, case.lab.survival
    notices = list(table.notices)
    with blame("lab.sn"):
        tests = _fitted(case, table.numbers("stress"), table.numbers("cycles"), table.failed, notices)
    fit, limit, runouts = tests.fit, tests.limit_at(0.5), int((~tests.failed).sum())
    left_out = [row for row, used in zip(table.rows, tests.used, strict=True) if not used]
    usage = f"{tests.used.sum()} of {len(table.rows)} specimens are in the line; {runouts} run-outs were read."
    notices.append(
        note(
            "points-used",
            usage + (f" Left out, as run-outs or at a level with one: {listed(left_out)}." if left_out else ""),
        )
    )
    intercept = fit.intercept + fit.slope * math.log10(units.out(1.0))
    levels = _levels(tests, units)
    return Findings(
        f"Slope {figure(fit.slope)}",
        f"{tests.failed.sum()} failed, {runouts} ran out",
        readouts=[
            Readout("Intercept", figure(intercept)),
            Readout("Scatter", f"{figure(fit.scatter, 3)} log N"),
            Readout("Fitted", f"{tests.used.sum()} of {len(table.rows)}"),
            Readout("Limit", units.text(limit) if limit else "none found"),
        ],
        notices=notices,
        views={
            "S-N": lambda: _chart(tests),
            "Levels": lambda: _level_table(levels, units),
            "Working": lambda: _working(tests, intercept, usage),
        },
        offers=_uses(tests),
        data={
            "slope": fit.slope,
            "intercept": intercept,
            "failures": int(tests.failed.sum()),
            "runouts": runouts,
            "endurance_limit": limit and units.out(limit),
            "endurance_scatter": tests.limit[1] if tests.limit else None,
            "scatter": fit.scatter,
            "method": case.lab.method,
            "survival": survival,
            "survival_intercept": intercept - NormalDist().inv_cdf(survival) * fit.scatter,
            "used": sorted(set(table.rows) - set(left_out)),
            "levels": levels,
        },
    )


def _curve(tests: _Tests, survival: float) -> CustomCurve:
    """Without a measured limit the line has none: the tests give no ground for infinite life."""
    fit, limit = tests.fit, tests.limit_at(survival)
    source = f"{tests.provenance.capitalize()}, {percent(survival)} survival."
    if limit is not None:
        return CustomCurve(limit, math.pow(10, min(float(fit.log_life(limit, survival)), 99)), fit.slope, None, source)
    return CustomCurve(fit.strength(KNEE_CYCLES, survival), KNEE_CYCLES, fit.slope, False, source)


def _with_curve(case: Case, curve: CustomCurve) -> Case:
    return to_life(replace(case, stress_life=replace(case.stress_life, curve="custom", custom=curve)))


def _as_material(case: Case, tests: _Tests) -> Case:
    """A material's knee is at 1e6 cycles, so a measured limit goes in only where it is below the line there."""
    constants = {"sigma_f": tests.fit.strength(0.5), "b": -1 / tests.fit.slope}
    if limit := tests.limit_at(0.5):
        constants["Se"] = min(limit, tests.fit.strength(KNEE_CYCLES))
    case = with_measured(with_value(case, "material.Se", None), constants, f"median line of a {tests.provenance}")
    return to_life(with_value(case, "stress_life.curve", "basquin"))


def _uses(tests: _Tests) -> list[Offer]:
    survival, limit = tests.case.lab.survival, tests.limit_at(0.5)
    uses = [
        Offer(f"Use the {percent(share)} survival curve", partial(_with_curve, curve=_curve(tests, share)))
        for share in dict.fromkeys((survival, 0.5))
    ]
    if limit:
        provenance = f"probit fit to {len(tests.used)} S-N tests"
        uses.append(
            Offer("Use the endurance limit as Se'", partial(with_endurance_limit, limit=limit, provenance=provenance))
        )
    return [*uses, Offer("Save the median line as a material", partial(_as_material, tests=tests), new_material=True)]


def _levels(tests: _Tests, units: Units) -> list[dict[str, Any]]:
    levels = []
    order = np.argsort(-tests.stress, kind="stable")
    for here in np.split(order, np.flatnonzero(np.diff(tests.stress[order])) + 1):
        cycles, failed = tests.cycles[here], tests.failed[here]
        weibull = sn_fit.weibull(cycles, failed)
        levels.append(
            {
                "stress": units.out(float(tests.stress[here[0]])),
                "failures": int(failed.sum()),
                "runouts": int((~failed).sum()),
                "median": sn_fit.median_life(cycles, failed),
                "weibull_shape": weibull and weibull.shape,
                "weibull_scale": weibull and weibull.scale,
                "b10": weibull and weibull.b10,
            }
        )
    return levels


def _level_table(levels: list[dict[str, Any]], units: Units) -> Table:
    def short(value: float | None) -> str:
        return "n/a" if value is None else tally(value) if value < 1e6 else figure(value / 1e6, 3) + "e6"

    rows = [
        [
            figure(level["stress"]),
            f"{level['failures']}/{level['failures'] + level['runouts']}",
            short(level["median"]),
            figure(level["weibull_shape"], 3) if level["weibull_shape"] else "n/a",
            short(level["b10"]),
        ]
        for level in levels
    ]
    return Table("Each level: median and Weibull fit", [units.titled("S"), "Fail", "Median", "Shape", "B10"], rows)


def _chart(tests: _Tests) -> Chart:
    lab, units, fit = tests.case.lab, tests.case.unit_system, tests.fit
    limit = tests.limit_at(0.5)
    along = floats(np.geomspace(tests.stress.min(), tests.stress.max(), 30))
    median, half, shown = fit.log_life(along), fit.band(along, lab.confidence), units.out(along)
    band = 10 ** np.clip(np.concatenate((median - half, [np.nan], median + half)), -3, 30)
    x = Axis("cycles", log=True, low=float(tests.cycles.min()) / 2, high=float(tests.cycles.max()) * 1.5)
    lines = [
        series(f"{percent(lab.confidence)} band", band, np.concatenate((shown, [np.nan], shown)), "dotted", "second"),
        series(f"{percent(lab.survival)} surv.", 10 ** fit.log_life(along, lab.survival), shown, "dashed", "third"),
        series("median", 10**median, shown),
    ]
    if limit:
        lines.append(series("", [10 ** float(fit.log_life(limit)), x.high or 0], [units.out(limit)] * 2))
    groups: tuple[tuple[str, Flags, Stroke, Ink], ...] = (
        ("run-out", ~tests.failed, "ring", "third"),
        ("unused", tests.failed & ~tests.used, "cross", "faint"),
        ("failure", tests.failed & tests.used, "point", "accent"),
    )
    for name, which, stroke, ink in groups:
        if which.any():
            lines.append(series(name, tests.cycles[which], units.out(tests.stress[which]), stroke, ink))
    return Chart("S-N fit", x, Axis(units.titled("S"), log=True), lines)


def _working(tests: _Tests, intercept: float, usage: str) -> Steps:
    lab, units, fit = tests.case.lab, tests.case.unit_system, tests.fit
    z = NormalDist().inv_cdf(lab.survival)
    band = "approximate, from the likelihood's curvature" if lab.method == "likelihood" else "ASTM E739"
    steps = [
        Step("Specimens", usage),
        Step(
            f"Median line ({tests.provenance}; {units.titled('S')})", f"log N = {intercept:.5g} − {fit.slope:.5g}·log S"
        ),
        Step(
            "Scatter and standard error",
            f"s = {fit.scatter:.4g} in log N; slope ± {math.sqrt(fit.covariance[1, 1]):.3g}",
        ),
        Step(
            f"{percent(lab.survival)} survival, taking s as exact",
            f"log N = median − z·s = {intercept - z * fit.scatter:.5g} − {fit.slope:.5g}·log S, with z = {z:.4g}",
        ),
        Step(
            f"{percent(lab.confidence)} confidence band ({band})",
            f"± √(2F)·(standard error of the line), F on 2 and {fit.freedom} degrees of freedom",
        ),
    ]
    if tests.limit:
        low = units.text(tests.limit_at(lab.survival) or 0)
        text = f"median {units.text(tests.limit_at(0.5) or 0)}, scatter {tests.limit[1]:.3g} in log S; "
        text += f"{percent(lab.survival)} survive {low}"
        steps.append(Step("Endurance limit (probit maximum likelihood)", text))
    return Steps("Working", steps)
