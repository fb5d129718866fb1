"""Kt, q and Kf for a case's notch."""

import math
from dataclasses import dataclass, field, replace

import numpy as np

from fatigue_tui.case.editing import needed, with_value
from fatigue_tui.case.schema import Case, Notch
from fatigue_tui.case.units import LENGTH
from fatigue_tui.core import notch as fits
from fatigue_tui.core import notch_sensitivity as sensitivity
from fatigue_tui.core.errors import Incomplete, InputError, blame
from fatigue_tui.core.material import require
from fatigue_tui.report.findings import Notice, note
from fatigue_tui.report.views import Axis, Chart, Step, series


@dataclass(frozen=True)
class NotchFactor:
    Kt: float = 1.0
    q: float = 1.0
    steps: list[Step] = field(default_factory=list)
    notices: list[Notice] = field(default_factory=list)

    @property
    def Kf(self) -> float:
        return sensitivity.fatigue_notch_factor(self.Kt, self.q)


def notch_loading(case: Case) -> str:
    """Which of a geometry's fits the load type calls for."""
    load_type = case.factors.load.type
    return "tension" if "axial" in load_type else load_type.removesuffix("-cast")


def is_notched(case: Case) -> bool:
    notch = case.factors.notch
    return any((notch.geometry, notch.Kt, notch.Kts))


def _dimensions(case: Case, geometry: str) -> dict[str, float]:
    return {name: needed(case, f"factors.notch.{name}") for name in fits.GEOMETRIES[geometry].dimensions}


def notch_factor(case: Case, loading: str) -> NotchFactor:
    notch = case.factors.notch
    if loading == "torsion":
        notch = replace(notch, Kt=notch.Kts or notch.Kt, q=notch.q if notch.qs is None else notch.qs)
    if not (notch.geometry or notch.Kt):
        if notch != Notch():
            raise Incomplete("Give Kt or a geometry as well, or reset the notch.", "factors.notch")
        return NotchFactor()
    steps: list[Step] = []
    notices: list[Notice] = []
    radius = notch.a / 2 if notch.a and (notch.geometry or "").endswith("hole") else notch.r
    with blame("factors.notch"):
        Kt = notch.Kt or _from_geometry(case, notch.geometry or "", loading, steps, notices)
    q = notch.q if notch.q is not None else _sensitivity(case, radius, loading, steps, notices)
    found = NotchFactor(Kt, q, steps, notices)
    steps.append(
        Step(f"Fatigue notch factor in {loading}", f"Kf = 1 + q(Kt − 1) = 1 + {q:.4g}·({Kt:.4g} − 1) = {found.Kf:.4g}")
    )
    return found


def torque_notch_factor(case: Case) -> NotchFactor:
    """Kfs, for a torque that acts together with bending."""
    notch = case.factors.notch
    borrowed = notch.Kts is None and notch.geometry is None and notch.Kt is not None
    q = notch.qs if notch.qs is not None or notch.r or notch.a else notch.q
    in_torsion: Notch = replace(notch, Kt=notch.Kt if borrowed else notch.Kts, q=q)
    found = notch_factor(with_value(case, "factors.notch", in_torsion), "torsion")
    if borrowed:
        found.notices.append(
            note("kts-assumed", "Kts is not given, so the torque takes Kt, which is on the safe side.")
        )
    return found


def _from_geometry(case: Case, geometry: str, loading: str, steps: list[Step], notices: list[Notice]) -> float:
    size, shape = _dimensions(case, geometry), fits.GEOMETRIES[geometry]
    Kt = fits.stress_concentration(geometry, loading, size)
    sizes = ", ".join(f"{name} = {case.unit_system.text(value, LENGTH)}" for name, value in size.items())
    steps.append(
        Step(f"{shape.title} in {loading}", f"{sizes}: Kt = {Kt:.4g} on nominal stress {shape.nominal[loading]}")
    )
    notices += [Notice("kt-fit", caution, "unsafe" in caution) for caution in fits.cautions(geometry, size)]
    if geometry == "flat-shoulder":
        length = case.unit_system.text(fits.least_wide_length(loading, size), LENGTH, 3)
        notices.append(note("kt-length", f"This Kt assumes that the wide part is longer than {length}."))
    return Kt


def _sensitivity(case: Case, radius: float | None, loading: str, steps: list[Step], notices: list[Notice]) -> float:
    material = case.material
    if radius is None or material.family not in ("steel", "aluminium"):
        cause = "No root radius is given" if radius is None else f"There is no q formula for {material.family}"
        notices.append(note("q-assumed", f"{cause}, so q = 1, the safe side. Type q if you know it."))
        return 1.0
    if material.family == "aluminium" and not material.heat_treated:
        a = sensitivity.PETERSON_ALUMINIUM
        q = sensitivity.peterson_q(a, radius)
        title = "Notch sensitivity (Peterson, aluminium not heat-treated; mm)"
        steps.append(Step(title, f"q = 1/(1 + a/r) = 1/(1 + {a}/{radius:.4g}) = {q:.4g}"))
        return q
    (Su,) = require(material, "Notch sensitivity", "Su")
    if material.family == "steel":
        root_a = sensitivity.steel_root_a(Su, torsion=loading == "torsion")
    else:
        root_a = sensitivity.aluminium_root_a(Su)
    q = sensitivity.neuber_q(root_a, radius)
    units = case.unit_system
    shown = root_a * math.sqrt(units.out(1.0, LENGTH))
    equation = f"q = 1/(1 + √a/√r) = 1/(1 + {shown:.4g}/√{units.bare(radius, LENGTH)}) = {q:.4g}"
    steps.append(Step(f"Notch sensitivity (Neuber, √a from Su; {units.label(LENGTH)})", equation))
    return q


def kt_chart(case: Case) -> Chart | None:
    """Kt against the root radius or hole size, with the other dimensions held."""
    geometry, loading = case.factors.notch.geometry, notch_loading(case)
    if geometry is None:
        return None
    size = _dimensions(case, geometry)
    names = fits.GEOMETRIES[geometry].dimensions
    varied, against = names[-1], names[-2]

    def Kt(ratio: float) -> float:
        try:
            return fits.stress_concentration(geometry, loading, size | {varied: ratio * size[against]})
        except InputError:
            return math.nan

    here = size[varied] / size[against]
    ratios = np.linspace(min(0.02, here), max(0.9 if geometry == "plate-hole" else 0.3, here), 60)
    curves = [series("", ratios, [Kt(r) for r in ratios]), series("", here, Kt(here), "point", "accent")]
    return Chart("Stress concentration", Axis(f"{varied}/{against}", low=0), Axis(f"Kt in {loading}", low=1), curves)
