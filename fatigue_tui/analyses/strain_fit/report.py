"""The six cyclic constants from strain-controlled tests."""

import numpy as np

from fatigue_tui.analyses.specimens import listed, specimens, to_life, with_measured
from fatigue_tui.case.inputs import INPUTS
from fatigue_tui.case.schema import Case
from fatigue_tui.case.units import figure
from fatigue_tui.core.arrays import floats
from fatigue_tui.core.cyclic import CyclicCurve
from fatigue_tui.core.errors import Incomplete, InputError, blame
from fatigue_tui.core.strain_fit import LEAST_PLASTIC_STRAIN, fit_constants
from fatigue_tui.core.strain_life import StrainLifeCurve
from fatigue_tui.report import charts
from fatigue_tui.report.findings import Findings, Notice, Offer, Readout
from fatigue_tui.report.views import Axis, Chart, Step, Steps, series


def fit_strain(case: Case) -> Findings:
    table, units = specimens(case, "lab.strain"), case.unit_system
    E = case.lab.modulus or case.material.E
    if E is None:
        raise Incomplete("Give Young's modulus, which splits the strain into elastic and plastic.", "lab.modulus")
    strain, stress, cycles = (table.numbers(key) for key in ("strain", "stress", "cycles"))
    plastic = strain - stress / E
    used = plastic >= LEAST_PLASTIC_STRAIN
    with blame("lab.strain"):
        fit = fit_constants(stress[used], plastic[used], cycles[used])
    for name, value in fit.items():
        if not INPUTS[f"material.{name}"].low <= value <= INPUTS[f"material.{name}"].high:
            message = f"The fit gives {name} = {figure(value)}, which no metal has. Check the columns and their units."
            raise InputError(message, "lab.strain")
    left_out = [row for row, kept in zip(table.rows, used, strict=True) if not kept]
    notices = list(table.notices)
    if left_out:
        notices.append(Notice("no-plastic-strain", f"Left out, with no usable plastic strain: {listed(left_out)}."))
    curve = StrainLifeCurve(E, fit["sigma_f"], fit["b"], fit["eps_f"], fit["c"])
    shown = {name: units.out(value) if name in ("K", "sigma_f") else value for name, value in fit.items()}

    def life_chart() -> Chart:
        points = [series("test", cycles[used], 100 * strain[used], "point", "accent")]
        points += [series("left out", cycles[~used], 100 * strain[~used], "ring", "faint")] if left_out else []
        axis = charts.life_axis(float(cycles.max()), charts.life_axis(float(cycles.min()), 100, 1e6).low or 1, 1e6)
        return charts.strain_life_chart(curve, 0, points, axis)

    def cyclic_chart() -> Chart:
        along = floats(np.linspace(0, 1.03 * stress.max(), 60))
        lines = [
            series("fit", 100 * CyclicCurve(E, fit["K"], fit["n"]).strain(along), units.out(along)),
            series("test", 100 * strain, units.out(stress), "point", "accent"),
        ]
        return Chart("Cyclic stress-strain curve", Axis("εa, %", low=0), Axis(units.titled("σa"), low=0), lines)

    steps = [
        Step("Plastic strain of each specimen", f"εp = εa − σa/E, with E = {units.text(E)}"),
        Step(
            "Cyclic curve: least squares of log σa on log εp",
            f"σa = K·εp^n = {figure(shown['K'], 5)}·εp^{fit['n']:.4g}",
        ),
        Step("Basquin: log σa on log 2N", f"σa = σf(2N)^b = {figure(shown['sigma_f'], 5)}·(2N)^{fit['b']:.4g}"),
        Step("Coffin-Manson: log εp on log 2N", f"εp = εf(2N)^c = {fit['eps_f']:.4g}·(2N)^{fit['c']:.4g}"),
    ]

    def use(case: Case) -> Case:
        constants = fit | ({"E": E} if case.lab.modulus else {})
        return to_life(
            with_measured(case, constants, f"fitted to {used.sum()} strain-controlled tests"), "total-strain"
        )

    return Findings(
        "Six constants",
        f"from {used.sum()} of {len(used)} specimens",
        readouts=[
            Readout(name, units.text(value) if name in ("K", "sigma_f") else figure(value))
            for name, value in fit.items()
        ],
        notices=notices,
        views={"ε-N": life_chart, "Cyclic": cyclic_chart, "Working": lambda: Steps("Working", steps)},
        offers=[Offer("Save as a material", use, new_material=True)],
        data=shown | {"E": units.out(E), "left_out": left_out},
    )
