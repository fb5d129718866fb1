"""Nominal stress from the force, moment and torque on a section."""

from dataclasses import replace

from fatigue_tui.case.editing import with_stress_load, with_value
from fatigue_tui.case.inputs import LARGEST
from fatigue_tui.case.schema import Case, Load, Size
from fatigue_tui.case.units import FORCE, MOMENT, STRESS
from fatigue_tui.core.errors import Incomplete, InputError
from fatigue_tui.core.section import von_mises
from fatigue_tui.models.section import section_of, shape_name
from fatigue_tui.report.findings import Findings, Notice, Offer, Readout, note
from fatigue_tui.report.views import Step, Steps


def section_stress(case: Case) -> Findings:
    given, units = case.section, case.unit_system
    section, section_step = section_of(case, "section")
    loads = {
        "axial": (given.force, section.area, "F/A", FORCE),
        "bending": (given.bending, section.modulus, "M/Z", MOMENT),
        "torsion": (given.torque, section.torsion_modulus, "T/Zt", MOMENT),
    }
    steps, parts = [section_step], {}
    for name, (swing, divisor, formula, quantity) in loads.items():
        if swing.amplitude or swing.mean:
            parts[name] = swing.amplitude / divisor, swing.mean / divisor
            lines = [
                f"{part}: {formula} of {units.text(load, quantity, 5)} = {units.text(load / divisor, digits=5)}"
                for part, load in (("amplitude", swing.amplitude), ("mean", swing.mean))
            ]
            steps.append(Step(f"Stress in {name}" if name != "axial" else "Axial stress", "\n".join(lines)))
    if not parts:
        raise Incomplete("Give a force, a bending moment or a torque.", "section")
    notices: list[Notice] = []
    if len(parts) == 1:
        [(load_type, (amplitude, mean))] = parts.items()
        if load_type != "axial":
            mean = abs(mean)  # A moment stretches one fibre or the other, and shear has no good sign.
    else:
        load_type, amplitude, mean = _combined(parts, case, steps, notices)
    if amplitude + abs(mean) > LARGEST[STRESS]:
        raise InputError(f"The stress comes to {units.text(amplitude + abs(mean))}. Check the loads' units.", "section")

    def send(case: Case) -> Case:
        size = Size(width=given.width, height=given.height)
        if shape_name(given) != "rectangle":
            size = Size(diameter=given.diameter, rotating=case.factors.size.rotating)
        case = with_value(case, "factors.size", replace(size, value=case.factors.size.value))
        return with_stress_load(case, Load.about(amplitude, mean), load_type)

    symbol = "τ" if load_type == "torsion" else "σ"
    return Findings(
        f"{symbol}a {units.text(amplitude)}",
        "von Mises" if "torsion" in parts and len(parts) > 1 else load_type,
        readouts=[
            Readout("Mean", units.text(mean)),
            Readout("Shape", shape_name(given)),
            Readout("Max", units.text(mean + amplitude)),
            Readout("Min", units.text(mean - amplitude)),
        ],
        notices=notices,
        views={"Working": lambda: Steps("Working", steps)},
        offers=[Offer("Send stress and size to Life", send)],
    )


def _combined(
    parts: dict[str, tuple[float, float]], case: Case, steps: list[Step], notices: list[Notice]
) -> tuple[str, float, float]:
    """Loads that act together, in phase, at the worst fibre."""
    axial, bending, shear = (parts.get(name, (0.0, 0.0)) for name in ("axial", "bending", "torsion"))
    amplitude, mean = axial[0] + bending[0], axial[1] + abs(bending[1])
    units, formulas = case.unit_system, ("axial + bending", "axial + |bending|")
    if "torsion" in parts:
        amplitude, mean = von_mises(amplitude, shear[0]), von_mises(abs(axial[1]) + abs(bending[1]), shear[1])
        formulas = ("√((axial + bending)² + 3τ²)", "√((|axial| + |bending|)² + 3τ²)")
    elif axial[1] < 0 and bending[1]:
        lowest = units.text(axial[1] - abs(bending[1]) - amplitude)
        message = f"This is the fibre that cracks first. The opposite one reaches {lowest}: check that against yield."
        notices.append(Notice("compressed-fibre", message))
    text = f"σa = {formulas[0]} = {units.text(amplitude, digits=5)}\nσm = {formulas[1]} = {units.text(mean, digits=5)}"
    steps.append(Step("Combined, in phase, at the worst fibre", text))
    load_type = "axial" if axial[0] > bending[0] else "bending"
    message = f"The loads are taken in phase. Life applies the {load_type} load factor and one Kf to their sum."
    notices.append(note("combined-load", message))
    return load_type, amplitude, mean
