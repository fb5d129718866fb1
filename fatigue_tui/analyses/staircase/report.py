"""The mean fatigue strength from a staircase test."""

from functools import partial

import numpy as np

from fatigue_tui.analyses.specimens import listed, specimens, with_endurance_limit
from fatigue_tui.case.schema import Case
from fatigue_tui.core import staircase
from fatigue_tui.core.errors import InputError, blame
from fatigue_tui.core.likelihood import probit
from fatigue_tui.report.findings import Findings, Notice, Offer, Readout, note
from fatigue_tui.report.views import Axis, Chart, Step, Steps, series

FEWEST = 5


def fit_staircase(case: Case) -> Findings:
    table, units = specimens(case, "lab.staircase"), case.unit_system
    stress, failed, notices = table.numbers("stress"), table.failed, list(table.notices)
    if len(np.unique(stress)) < 2:
        way = "down" if failed[-1] else "up"
        raise InputError(f"All the specimens are at one level. Test the next one a step {way}.", "lab.staircase")
    following = staircase.next_level(stress, failed)
    advice = f"Test the next specimen at {units.text(following)}."
    if failed.all() or not failed.any():
        outcome = "failed" if failed.all() else "ran out"
        raise InputError(f"Every specimen {outcome}, so the strength is not bracketed yet. {advice}", "lab.staircase")
    if len(stress) < FEWEST:
        raise InputError(
            f"{len(stress)} specimens are too few for a mean; it takes {FEWEST}. {advice}", "lab.staircase"
        )
    if stress[failed].mean() <= stress[~failed].mean():
        raise InputError("The failures lie no higher than the run-outs. Check the status column.", "lab.staircase")
    if strays := staircase.out_of_turn(stress, failed):
        message = (
            f"Not one step up after a run-out or down after a failure: {listed([table.rows[i - 1] for i in strays])}."
        )
        notices.append(Notice("out-of-turn", f"{message} Check the order of the rows."))
    step = staircase.even_step(stress)
    if step is None:
        try:
            with blame("lab.staircase"):
                mean, deviation = probit(stress, failed)
        except InputError as error:
            raise InputError(
                f"The steps are uneven, which calls for a probit fit. {error.message}", error.field
            ) from None
        notices.append(Notice("uneven-steps", "The steps are uneven, so a probit fit is used in place of Dixon-Mood."))
        method, rough = "probit", False
        steps = [Step("Probit maximum likelihood", f"P(failure) = Φ((S − {units.bare(mean)})/{units.bare(deviation)})")]
    else:
        found = staircase.dixon_mood(stress, failed, step)
        mean, deviation, method, rough = found.mean, found.deviation, "Dixon-Mood", found.rough
        steps = _dixon_mood_steps(case, found, step)
        if rough:
            notices.append(
                note("rough-deviation", "V is below 0.3, so the standard deviation, 0.53 of a step, is rough.")
            )

    def chart() -> Chart:
        order, shown = np.arange(1, len(stress) + 1), units.out(stress)
        lines = [
            series("mean", [1, len(stress) + 1], [units.out(mean)] * 2, "dashed", "second"),
            series("", order, shown, "dotted", "faint"),
            series("run-out", order[~failed], shown[~failed], "ring", "third"),
            series("failure", order[failed], shown[failed], "point", "accent"),
            series("next", len(stress) + 1, units.out(following), "cross", "main"),
        ]
        return Chart("Up-and-down chart", Axis("specimen", low=0, high=len(stress) + 2), Axis(units.titled("S")), lines)

    use = partial(
        with_endurance_limit, limit=mean, provenance=f"{method} mean of a staircase of {len(stress)} specimens"
    )
    return Findings(
        f"Mean {units.text(mean)}",
        method,
        readouts=[
            Readout("Std dev.", units.text(deviation, digits=3) + (" rough" if rough else "")),
            Readout("Next at", units.text(following)),
            Readout("Failures", str(failed.sum())),
            Readout("Run-outs", str((~failed).sum())),
        ],
        notices=notices,
        views={"Staircase": chart, "Working": lambda: Steps("Working", steps)},
        offers=[Offer("Use the mean as Se'", use), Offer("Save it as a material", use, new_material=True)],
        data={
            "mean": units.out(mean),
            "sd": units.out(deviation),
            "next": units.out(following),
            "method": method.lower(),
            "failures": int(failed.sum()),
            "runouts": int((~failed).sum()),
        },
    )


def _dixon_mood_steps(case: Case, found: staircase.DixonMood, step: float) -> list[Step]:
    units, sign = case.unit_system, "−" if found.counted_failures else "+"
    S0, d = units.bare(found.lowest), units.bare(step)
    deviation = f"0.53·d = 0.53·{d}" if found.rough else f"1.62·d(V + 0.029) = 1.62·{d}·({found.V:.4g} + 0.029)"
    return [
        Step(
            f"The rarer outcome: {'failures' if found.counted_failures else 'run-outs'}",
            f"S0 = {S0}, d = {d}, N = Σn = {found.N}, A = Σi·n = {found.A}, B = Σi²·n = {found.B}",
        ),
        Step(
            "Mean", f"S0 + d(A/N {sign} 0.5) = {S0} + {d}·({found.A}/{found.N} {sign} 0.5) = {units.text(found.mean)}"
        ),
        Step(
            "Standard deviation", f"V = (NB − A²)/N² = {found.V:.4g}\ns = {deviation} = {units.text(found.deviation)}"
        ),
    ]
