"""A material's own curves, for previews."""

from collections.abc import Callable

import numpy as np

from fatigue_tui.case.inputs import INPUTS
from fatigue_tui.case.schema import Case
from fatigue_tui.case.units import STRESS
from fatigue_tui.core.arrays import floats
from fatigue_tui.core.cyclic import CyclicCurve
from fatigue_tui.core.errors import InputError
from fatigue_tui.core.material import CONSTANTS, Material, with_constants, with_cyclic_curve
from fatigue_tui.core.strain_life import StrainLifeCurve
from fatigue_tui.models.stress_life import StressLifeModel, unmodified_limit
from fatigue_tui.report import charts
from fatigue_tui.report.findings import Findings, Readout
from fatigue_tui.report.views import Axis, Chart, View, series


def completed(material: Material) -> Material:
    """With the Se', K and n that the analyses would estimate, marked so."""
    try:
        if material.Se is None:
            material = with_constants(material, {"Se": unmodified_limit(Case(material=material))[0]}, estimated=True)
        return with_cyclic_curve(material)
    except InputError:
        return material


def material_findings(material: Material, system: str) -> Findings:
    case, full = Case(material=material, units=system), completed(material)
    units = case.unit_system

    def constant(name: str) -> Readout:
        value, quantity = getattr(full, name), INPUTS[f"material.{name}"].quantity
        text = (
            "none"
            if value is None
            else units.bare(value, quantity, 4).strip("()") + (" est." if name in full.estimated else "")
        )
        return Readout({"Se": "Se'", "hardness": "HB"}.get(name, name), text)

    def cyclic() -> Chart:
        strain = floats(np.linspace(0, 0.02, 60))
        line = series("cyclic curve", 100 * strain, units.out(CyclicCurve.of(material).respond(strain, "strain")[0]))
        return Chart("Cyclic stress-strain curve", Axis("εa, %", low=0), Axis(units.titled("σa"), low=0), [line])

    views: dict[str, Callable[[], View]] = {
        "S-N": lambda: charts.sn_chart(StressLifeModel.of(case), 0, 0),
        "ε-N": lambda: charts.strain_life_chart(StrainLifeCurve.of(material), 0),
        "Cyclic": cyclic,
    }
    figures = [*map(constant, CONSTANTS), Readout("in", units.label(STRESS))]
    return Findings(material.name, material.family, readouts=figures, views=views)
