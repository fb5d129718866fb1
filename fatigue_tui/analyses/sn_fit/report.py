"""The S-N fit: the findings."""

import math
from statistics import NormalDist

import numpy as np

from fatigue_tui.analyses.sn_fit.offers import offers, provenance
from fatigue_tui.analyses.sn_fit.solve import SNSolution
from fatigue_tui.analyses.specimens import listed, table_notices
from fatigue_tui.case.units import figure, percent, tally
from fatigue_tui.core.arrays import Flags, floats
from fatigue_tui.report.findings import Findings, Notice, Readout, note, working_view
from fatigue_tui.report.views import Axis, Chart, Ink, Series, Step, Stroke, Table, series


def report(solved: SNSolution) -> Findings:
    """The line, its scatter and the limit."""
    failed = solved.table.failed
    limit = solved.case.unit_system.text(solved.limit.at(0.5)) if solved.limit else "none found"
    return Findings(
        f"Slope {figure(solved.fit.slope)}",
        f"{failed.sum()} failed, {(~failed).sum()} ran out",
        readouts=[
            Readout("Intercept", figure(solved.intercept)),
            Readout("Scatter", f"{figure(solved.fit.scatter, 3)} log N"),
            Readout("Fitted", f"{solved.used.sum()} of {len(failed)}"),
            Readout("Limit", limit),
        ],
        notices=_notices(solved),
        views={
            "S-N": lambda: _chart(solved),
            "Levels": lambda: _level_table(solved),
            **working_view(lambda: _steps(solved)),
        },
        offers=offers(solved),
        printed=("Levels",),
    )


def _usage(solved: SNSolution) -> str:
    runouts = (~solved.table.failed).sum()
    return f"{solved.used.sum()} of {len(solved.used)} specimens are in the line; {runouts} run-outs were read."


def _notices(solved: SNSolution) -> list[Notice]:
    notices = table_notices(solved.table)
    if early := solved.early.sum():
        message = f"{early} of the run-outs stopped before other specimens failed, so the endurance limit ignores them."
        notices.append(note("stopped-early", message))
    if solved.fits_all_failures:
        message = "Too few levels are free of run-outs, so all failures are fitted. That biases the slope"
        notices.append(Notice("all-failures", f"{message}; try the likelihood method."))
    if solved.no_limit_reason:
        notices.append(note("no-endurance-limit", f"No endurance limit is estimated. {solved.no_limit_reason}"))
    if solved.fit.slope < 2 * math.sqrt(solved.fit.covariance[1, 1]):
        notices.append(Notice("slope-uncertain", "The scatter all but hides the slope. Test more, over a wider range."))
    usage = _usage(solved)
    if left_out := solved.table.rows_where(~solved.used):
        usage += f" Left out, as run-outs or at a level with one: {listed(left_out)}."
    return [*notices, note("points-used", usage)]


def _short(cycles: float | None) -> str:
    if cycles is None:
        return "n/a"
    return tally(cycles) if cycles < 1e6 else figure(cycles / 1e6, 3) + "e6"


def _level_table(solved: SNSolution) -> Table:
    units = solved.case.unit_system
    rows = [
        [
            figure(units.out(level.stress)),
            f"{level.failures}/{level.failures + level.runouts}",
            _short(level.median),
            figure(level.weibull.shape, 3) if level.weibull else "n/a",
            _short(level.weibull.b10 if level.weibull else None),
        ]
        for level in solved.levels
    ]
    return Table("Each level: median and Weibull fit", [units.titled("S"), "Fail", "Median", "Shape", "B10"], rows)


def _specimen_points(solved: SNSolution) -> list[Series]:
    table = solved.table
    cycles = table.numbers("cycles")
    stress = solved.case.unit_system.out(table.numbers("stress"))
    groups: tuple[tuple[str, Flags, Stroke, Ink], ...] = (
        ("run-out", ~table.failed, "ring", "third"),
        ("unused", table.failed & ~solved.used, "cross", "faint"),
        ("failure", table.failed & solved.used, "point", "accent"),
    )
    return [
        series(name, cycles[which], stress[which], stroke, ink) for name, which, stroke, ink in groups if which.any()
    ]


def _chart(solved: SNSolution) -> Chart:
    given = solved.given
    units = solved.case.unit_system
    fit = solved.fit
    stress, cycles = solved.table.numbers("stress"), solved.table.numbers("cycles")
    along = floats(np.geomspace(stress.min(), stress.max(), 30))
    shown = units.out(along)
    median = fit.log_life(along)
    half = fit.band(along, given.confidence)
    band = 10 ** np.clip(np.concatenate((median - half, [np.nan], median + half)), -3, 30)
    x = Axis("cycles", log=True, low=float(cycles.min()) / 2, high=float(cycles.max()) * 1.5)
    lines = [
        series(f"{percent(given.confidence)} band", band, np.concatenate((shown, [np.nan], shown)), "dotted", "second"),
        series(f"{percent(given.survival)} surv.", 10 ** fit.log_life(along, given.survival), shown, "dashed", "third"),
        series("median", 10**median, shown),
    ]
    if solved.limit:
        limit = solved.limit.at(0.5)
        lines.append(series("", [10 ** float(fit.log_life(limit)), x.high or 0], [units.out(limit)] * 2))
    return Chart("S-N fit", x, Axis(units.titled("S"), log=True), lines + _specimen_points(solved))


def _steps(solved: SNSolution) -> list[Step]:
    given = solved.given
    units = solved.case.unit_system
    fit = solved.fit
    z = NormalDist().inv_cdf(given.survival)
    slope_term = f"{fit.slope:.5g}·log S"
    band = "approximate, from the likelihood's curvature" if given.method == "likelihood" else "ASTM E739"
    error = math.sqrt(fit.covariance[1, 1])
    steps = [
        Step("Specimens", _usage(solved)),
        Step(
            f"Median line ({provenance(solved)}; {units.titled('S')})", f"log N = {solved.intercept:.5g} − {slope_term}"
        ),
        Step("Scatter and standard error", f"s = {fit.scatter:.4g} in log N; slope ± {error:.3g}"),
        Step(
            f"{percent(given.survival)} survival, taking s as exact",
            f"log N = median − z·s = {solved.intercept - z * fit.scatter:.5g} − {slope_term}, with z = {z:.4g}",
        ),
        Step(
            f"{percent(given.confidence)} confidence band ({band})",
            f"± √(2F)·(standard error of the line), F on 2 and {fit.freedom} degrees of freedom",
        ),
    ]
    if limit := solved.limit:
        text = f"median {units.text(limit.at(0.5))}, scatter {limit.log_deviation:.3g} in log S; "
        text += f"{percent(given.survival)} survive {units.text(limit.at(given.survival))}"
        steps.append(Step("Endurance limit (probit maximum likelihood)", text))
    return steps
