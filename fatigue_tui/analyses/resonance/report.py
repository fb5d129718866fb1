"""Young's modulus from a bar's flexural resonance."""

from functools import partial

import numpy as np

from fatigue_tui.analyses.specimens import with_measured
from fatigue_tui.case.editing import needed
from fatigue_tui.case.inputs import INPUTS
from fatigue_tui.case.schema import Case
from fatigue_tui.case.units import figure
from fatigue_tui.core import resonance
from fatigue_tui.core.errors import InputError
from fatigue_tui.report.findings import Findings, Notice, Offer, Readout
from fatigue_tui.report.views import Axis, Chart, Step, Steps, series


def fit_resonance(case: Case) -> Findings:
    names, units = ("mass", "frequency", "length", "width", "thickness"), case.unit_system
    mass, frequency, length, width, thickness = (needed(case, f"lab.resonance.{name}") for name in names)
    T = case.lab.resonance.T or resonance.slender_correction(length, thickness)
    E = resonance.modulus(mass, frequency, length, width, thickness, T)
    if not INPUTS["material.E"].low <= E <= INPUTS["material.E"].high:
        raise InputError(f"E comes to {units.text(E)}, which no metal has. Check the units.", "lab.resonance")
    stubby = Notice("stubby-bar", "The formula for T holds from L/t = 20 up. Type T for this bar.")
    numbers = f"0.9465·({mass:.5g}·{frequency:.5g}²/{width / 1000:.5g})·({length / thickness:.5g})³·{T:.5g}"
    steps = [
        Step("Thickness correction", f"T = {'1 + 6.585(t/L)² = ' * (case.lab.resonance.T is None)}{T:.5g}"),
        Step("Modulus (kg, Hz, m)", f"E = 0.9465(m·f²/w)(L/t)³·T = {numbers} Pa = {units.text(E, digits=5)}"),
    ]

    def chart() -> Chart:
        share = np.linspace(0.9, 1.1, 20)
        lines = [
            series("E", frequency * share, units.out(E) * share**2),
            series("measured", frequency, units.out(E), "point", "accent"),
        ]
        return Chart("Modulus against frequency", Axis("frequency, Hz"), Axis(units.titled("E")), lines)

    use = partial(with_measured, constants={"E": E}, provenance=f"flexural resonance at {figure(frequency)} Hz")
    density = mass / (length * width * thickness) * 1e9
    return Findings(
        f"E {units.text(E)}",
        readouts=[
            Readout("T", figure(T)),
            Readout("L/t", figure(length / thickness)),
            Readout("Density", f"{figure(density)} kg/m³"),
        ],
        notices=([stubby] if case.lab.resonance.T is None and length < 20 * thickness else []),
        views={"Plot": chart, "Working": lambda: Steps("Working", steps)},
        offers=[Offer("Use as the material's E", use), Offer("Save as a material", use, new_material=True)],
        data={"E": units.out(E)},
    )
