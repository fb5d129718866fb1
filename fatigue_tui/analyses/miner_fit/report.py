"""Miner's constant from two-level tests."""

from dataclasses import replace
from functools import partial

import numpy as np

from fatigue_tui.analyses.specimens import specimens
from fatigue_tui.case.editing import with_default, with_value
from fatigue_tui.case.schema import VARIABLE_MODES, Case
from fatigue_tui.case.units import figure
from fatigue_tui.report.findings import Findings, Offer, Readout, note
from fatigue_tui.report.views import Axis, Chart, Step, Steps, Table, series


def _as_critical(case: Case, constant: float) -> Case:
    case = with_value(case, "damage.critical", constant)
    mode = case.mode if case.mode in VARIABLE_MODES else "spectrum" if case.spectrum else "history"
    return with_default(replace(case, mode=mode), "view")


def fit_miner(case: Case) -> Findings:
    table = specimens(case, "lab.miner")
    n1, N1, n2, N2 = (table.numbers(key) for key in ("applied1", "life1", "applied2", "life2"))
    constants = n1 / N1 + n2 / N2
    members: dict[str, list[int]] = {}
    for index, name in enumerate(table.columns["sequence"]):
        members.setdefault(str(name), []).append(index)
    groups = {name: constants[indices] for name, indices in members.items()}
    medians = {name: float(np.median(values)) for name, values in groups.items()}
    deviations = {name: float(values.std(ddof=1)) if len(values) > 1 else None for name, values in groups.items()}
    lowest, overall = min(medians, key=medians.__getitem__), float(np.median(constants))
    highest, notices = max(medians, key=medians.__getitem__), list(table.notices)
    if thin := [name for name, values in groups.items() if len(values) < 3]:
        notices.append(note("few-specimens", f"Fewer than 3 specimens, so little to go on: {', '.join(thin[:12])}."))

    def by_sequence() -> Table:
        rows = [
            [
                f"{place} {name}",
                str(len(values)),
                f"{medians[name]:.2f}",
                f"{values.mean():.2f}",
                f"{deviations[name]:.2f}" if deviations[name] else "n/a",
            ]
            for place, (name, values) in enumerate(groups.items(), 1)
        ]
        return Table("Miner's constant by sequence", ["Sequence", "n", "Median", "Mean", "SD"], rows)

    def chart() -> Chart:
        places = np.repeat(np.arange(1, len(groups) + 1), [len(values) for values in groups.values()])
        lines = [
            series("C = 1", [0.5, len(groups) + 0.5], [1, 1], "dotted", "second"),
            series("specimen", places, np.concatenate(list(groups.values())), "ring", "main"),
            series("median", np.unique(places), list(medians.values()), "point", "accent"),
        ]
        return Chart(
            "The order effect", Axis("sequence number", low=0.5, high=len(groups) + 0.5), Axis("C", low=0), lines
        )

    def working() -> Steps:
        sums = [
            f"{row}: {figure(n1[i], 6)}/{figure(N1[i], 6)} + {figure(n2[i], 6)}/{figure(N2[i], 6)} = {constants[i]:.3f}"
            for i, row in enumerate(table.rows[:500])
        ]
        return Steps("Working", [Step("C = n1/N1 + n2/N2, row by row", "\n".join(sums))])

    choices = {f"lowest median, {lowest}": medians[lowest]}
    if len(groups) > 1:
        choices |= {"median of all": overall} | {name: c for name, c in list(medians.items())[:20] if name != lowest}
    return Findings(
        f"Median C {overall:.3g}",
        f"{len(constants)} specimens",
        readouts=[
            Readout(label, f"{medians[name]:.3g}, {name}") for label, name in (("Lowest", lowest), ("Highest", highest))
        ],
        notices=notices,
        views={"Sequences": by_sequence, "Plot": chart, "Working": working},
        offers=[
            Offer(f"Critical sum {c:.3g}: {name}", partial(_as_critical, constant=c)) for name, c in choices.items()
        ],
        data={
            "sequences": {
                name: {
                    "median": medians[name],
                    "mean": float(values.mean()),
                    "sd": deviations[name],
                    "specimens": len(values),
                }
                for name, values in groups.items()
            },
            "median": overall,
        },
    )
