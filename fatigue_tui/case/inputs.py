"""Every input of a case, by its key in the case file."""

from fatigue_tui.case import units as u
from fatigue_tui.case.declare import Input, choice, flag, number, text, worded
from fatigue_tui.case.history import BLOCK_DURATION, HISTORY_INPUTS
from fatigue_tui.case.schema import LIFE_MODES
from fatigue_tui.core import marin
from fatigue_tui.core.material import FAMILIES
from fatigue_tui.core.notch import GEOMETRIES

MODE_NAMES = {
    "stress": "Stress",
    "elastic-strain": "Elastic strain",
    "plastic-strain": "Plastic strain",
    "total-strain": "Total strain",
    "history": "History",
    "spectrum": "Spectrum",
    "shaft": "Shaft",
    "impact": "Impact",
}
CRITERION_NAMES = {
    "goodman": "Goodman",
    "gerber": "Gerber",
    "soderberg": "Soderberg",
    "asme": "ASME",
    "morrow": "Morrow",
    "swt": "SWT",
    "walker": "Walker",
    "none": "none",
}
FACTOR_NAMES = ("surface", "size", "reliability", "temperature", "load", "notch", "corrosion", "other")
# For each type of impact: the inputs of the blow, and those of the member besides its length and shape.
IMPACT_INPUTS = {
    "axial": (("weight", "height", "velocity"), ("area",)),
    "beam": (("weight", "height", "velocity"), ("inertia", "section_modulus")),
    "torsion": (("torque", "angle"), ("G",)),
}
LARGEST = {u.STRESS: 1e5, u.STRAIN: 1.0}
_LOAD_TYPES = worded(*marin.LOAD_FACTORS["norton"])


def _strength(label: str, help: str, blank: str = "") -> Input:
    return number(label, u.STRESS, 1, 2e4, help, blank)


def _length(label: str, help: str, blank: str = "") -> Input:
    return number(label, u.LENGTH, 1e-3, 1e6, help, blank)


def _exponent(label: str, help: str) -> Input:
    return number(label, u.PLAIN, -2, -0.005, help)


def _survival(label: str, help: str, blank: str = "") -> Input:
    return number(label, u.PROBABILITY, 0.5, 1 - 1e-12, help, blank)


def _safety() -> Input:
    return number("Safety factor", u.PLAIN, 0.1, 100, "The margin wanted on the whole load. Usually 1.3 to 3.")


def load_inputs(quantity: u.Quantity) -> dict[str, Input]:
    most = LARGEST[quantity]
    noun, example = ("stress", "330 or 48 ksi") if quantity is u.STRESS else ("strain", "0.0026, 0.26% or 2600 µε")
    return {
        "max": number("Maximum", quantity, -most, most, f"Highest {noun} of the cycle, tension positive: {example}."),
        "min": number("Minimum", quantity, -most, most, f"Lowest {noun} of the cycle. Compression is negative."),
        "amplitude": number("Amplitude", quantity, 0, most, "Half the range: (max − min)/2."),
        "mean": number("Mean", quantity, -most, most, "(max + min)/2. A tensile mean shortens life."),
    }


def _swing(key: str, label: str, quantity: u.Quantity, noun: str) -> dict[str, Input]:
    return {
        f"{key}.amplitude": number(f"{label} amp.", quantity, 0, 1e13, f"Half the range of the {noun}."),
        f"{key}.mean": number(f"{label} mean", quantity, -1e13, 1e13, f"The steady part of the {noun}."),
    }


def _shape(key: str) -> dict[str, Input]:
    return {
        f"{key}.shape": choice("Shape", worded("round", "tube", "rectangle"), "The cross-section.", "by dimensions"),
        f"{key}.diameter": _length("Diameter", "Outside diameter."),
        f"{key}.bore": _length("Bore", "Inside diameter of a tube."),
        f"{key}.width": _length("Width", "A rectangle's side along the bending axis."),
        f"{key}.height": _length("Height", "A rectangle's side in the plane of bending."),
    }


_GENERAL = {
    "name": text("Case name", "The title of the calculation sheet."),
    "units": choice("Units", u.SYSTEM_NAMES, "si: MPa, mm, N, N·m, °C. us: ksi, in, lbf, lbf·in, °F."),
    "mode": choice("Mode", MODE_NAMES, "The analysis to run."),
    "design_life": number("Design life", u.CYCLES, 1, 1e15, "Cycles that the part must last. Sets the safety factor."),
    "design_hours": number(
        "Design hours", u.HOURS, 1e-3, 1e8, "With a speed or a block duration, this replaces the design life."
    ),
    "speed": number("Speed", u.SPEED, 1e-6, 1e7, "Load cycles a minute, or type Hz. It gives life in hours."),
    "view.panel": text("Panel", "The panel that the app opens on."),
    "view.basis": choice("Load case", {m: MODE_NAMES[m] for m in LIFE_MODES}, "The load that design tools work on."),
}
_MATERIAL = {
    "material.name": text("Name", "What the material is called in the library and on the sheet."),
    "material.family": choice(
        "Family", worded(*FAMILIES), "Steel, cast steel, cast iron and titanium have an endurance limit."
    ),
    "material.E": number("E modulus", u.STRESS, 1000, 1.5e6, "Young's modulus. Steel is about 206 GPa."),
    "material.Su": _strength("Su ultimate", "Ultimate tensile strength."),
    "material.Sy": _strength("Sy yield", "Yield strength."),
    "material.Se": _strength("Se' endurance", "Unmodified fatigue strength at 1e6 cycles.", "estimated"),
    "material.K": number("K cyclic", u.STRESS, 1, 1e5, "Cyclic strength coefficient.", "derived"),
    "material.n": number("n cyclic", u.PLAIN, 0.01, 0.99, "Cyclic hardening exponent, usually 0.05 to 0.3.", "derived"),
    "material.sigma_f": number("sigma_f", u.STRESS, 1, 1e5, "Basquin's fatigue strength coefficient."),
    "material.b": _exponent("b", "Basquin's exponent, usually −0.05 to −0.15."),
    "material.eps_f": number("eps_f", u.RATIO, 1e-4, 100, "Coffin-Manson fatigue ductility coefficient."),
    "material.c": _exponent("c", "Coffin-Manson exponent, usually −0.4 to −0.8."),
    "material.hardness": number("Hardness", u.HARDNESS, 5, 1000, "Brinell hardness. Only estimates use it."),
    "material.heat_treated": flag("Heat-treated", "For aluminium: a T temper, which sets the notch sensitivity."),
    "material.source": text("Source", "Where the constants come from."),
}
_CURVES = {
    "stress_life.curve": choice(
        "S-N curve",
        {"basquin": "Basquin", "estimated": "estimated", "custom": "custom"},
        "Basquin uses sigma_f and b, estimated uses Su, and custom is a knee and slope of your own.",
        "automatic",
    ),
    "stress_life.f": number("f at 1e3", u.RATIO, 0.1, 0.999, "The share of Su that lasts 1000 cycles.", "automatic"),
    "stress_life.custom.amplitude": _strength("Knee stress", "Fully reversed amplitude at the knee, before factors."),
    "stress_life.custom.cycles": number("Knee cycles", u.CYCLES, 10, 1e12, "Life at the custom curve's knee."),
    "stress_life.custom.slope": number("Slope m", u.PLAIN, 1, 200, "m in N·σ^m = constant. Usually 3 to 15."),
    "stress_life.custom.limit": flag("Knee is limit", "Whether life below the knee is infinite.", "by family"),
    "stress_life.custom.source": text("Curve source", "Where the custom curve comes from."),
    "stress_life.criterion": choice(
        "Criterion", CRITERION_NAMES, "How mean stress is allowed for. The Criteria view compares them all."
    ),
    "stress_life.gamma": number("Walker γ", u.PLAIN, 0.05, 1, "Walker's exponent: 0.5 is SWT, 1 ignores the mean."),
    "stress_life.compressive_mean": choice(
        "Compression",
        {"credit": "credited", "ignore": "ignored"},
        "Whether a compressive mean lengthens life. Norton's set credits it; Shigley's ignores it.",
        "by factor set",
    ),
    "strain_life.control": choice("Control", worded("strain", "stress"), "Whether the load is strain or stress."),
    "strain_life.notch_rule": choice(
        "Notch rule",
        {"none": "none", "neuber": "Neuber", "glinka": "Glinka"},
        "With none the load is the true local value. Neuber and Glinka start from a linear-elastic one, times Kf.",
    ),
    "strain_life.loop": choice(
        "Loop",
        {"masing": "Masing", "endpoints": "endpoints"},
        "Masing is the real loop. Endpoints, a classroom shortcut, puts both tips on the cyclic curve.",
    ),
    "strain_life.criterion": choice(
        "Criterion", {"swt": "SWT", "morrow": "Morrow", "none": "none"}, "How strain-life allows for mean stress."
    ),
}
_FACTORS = {
    "factors.set": choice(
        "Marin factors",
        {"norton": "Norton", "shigley": "Shigley"},
        "Whose formulas to use. Norton divides Se by Kf; Shigley multiplies the stresses by it.",
    ),
    **{
        f"factors.{name}.value": number("Plain value", u.RATIO, 0.01, 3, "The factor itself, in place of a formula.")
        for name in FACTOR_NAMES
        if name != "notch"
    },
    "factors.surface.finish": choice(
        "Finish", worded(*marin.SURFACE_FITS), "Machined also stands for cold-drawn.", "not set"
    ),
    "factors.size.diameter": _length("Diameter", "Diameter of a round part."),
    "factors.size.width": _length("or Width", "Width of a rectangular part."),
    "factors.size.height": _length("and Height", "Height of a rectangular part."),
    "factors.size.rotating": flag("Rotating", "A round bar that does not rotate counts as 0.370 of its diameter."),
    "factors.reliability.survival": _survival("Survival", "Share of parts that must survive: 0.99 or 99%.", "50%"),
    "factors.temperature.degrees": number("Temperature", u.TEMPERATURE, -273.15, 3000, "Service temperature."),
    "factors.load.type": choice(
        "Load type", _LOAD_TYPES, "Axial allows for slight bending. In torsion the stresses are shear stresses."
    ),
    "factors.load.tested_in": choice("Tested in", _LOAD_TYPES, "The load under which the constants were measured."),
    "factors.corrosion.medium": choice(
        "Medium", worded(*marin.CORROSION_FACTORS), "A corrosive medium also removes the endurance limit.", "not set"
    ),
    "factors.notch.geometry": choice(
        "Geometry", {key: shape.title for key, shape in GEOMETRIES.items()}, "The shape to work Kt out for.", "type Kt"
    ),
    "factors.notch.D": _length("D large", "The large diameter or width."),
    "factors.notch.d": _length("d small", "The small diameter or width."),
    "factors.notch.W": _length("W width", "The plate's width."),
    "factors.notch.a": _length("a hole", "The hole's diameter."),
    "factors.notch.r": _length("r radius", "The root radius. It also gives q."),
    "factors.notch.Kt": number("Kt", u.PLAIN, 1, 50, "Elastic stress-concentration factor. It overrides a geometry."),
    "factors.notch.q": number("q", u.RATIO, 0, 1, "Notch sensitivity. To give Kf, type it as Kt with q = 1.", "from r"),
    "factors.notch.Kts": number("Kts torsion", u.PLAIN, 1, 50, "Kt in torsion, where it differs, as in a shaft."),
    "factors.notch.qs": number("qs torsion", u.RATIO, 0, 1, "q in torsion, where it differs.", "from r"),
}
_VARIABLE = {
    **HISTORY_INPUTS,
    "spectrum_duration": BLOCK_DURATION,
    "damage.method": choice(
        "Method",
        {"stress-life": "stress-life", "strain-life": "strain-life"},
        "Strain-life follows the notch root, with material memory. Use it where the peaks yield.",
    ),
    "damage.rule": choice(
        "Miner rule",
        {"haibach": "Haibach", "original": "original", "elementary": "elementary"},
        "Below the limit: Haibach takes slope 2m − 1, original no damage, elementary the same slope.",
    ),
    "damage.critical": number("Critical sum", u.PLAIN, 0.01, 100, "The damage at failure: 1, or 0.3 to be cautious."),
    "damage.control": choice("Load is", worded("stress", "strain"), "What a spectrum or a unitless history holds."),
}
_DESIGN = {
    **_swing("shaft.bending", "Bending", u.MOMENT, "bending moment. Rotation turns a steady one into an amplitude"),
    **_swing("shaft.torque", "Torque", u.MOMENT, "torque"),
    "shaft.safety": _safety(),
    **_shape("section"),
    **_swing("section.force", "Force", u.FORCE, "axial force"),
    **_swing("section.bending", "Bending", u.MOMENT, "bending moment"),
    **_swing("section.torque", "Torque", u.MOMENT, "torque"),
    "soderberg.size": choice(
        "Find", {"area": "area", "modulus": "section modulus"}, "An area for a force, or a modulus for a moment."
    ),
    **_swing("soderberg.force", "Force", u.FORCE, "axial force"),
    **_swing("soderberg.bending", "Bending", u.MOMENT, "bending moment"),
    "soderberg.safety": _safety(),
    "impact.type": choice(
        "Type", worded("axial", "beam", "torsion"), "A bar, a simply supported beam struck at mid-span, or a shaft."
    ),
    "impact.weight": number("Weight", u.FORCE, 1e-6, 1e12, "The falling weight, as a force."),
    "impact.height": number("Drop", u.LENGTH, 0, 1e7, "The free fall before contact. 0 is a sudden load."),
    "impact.velocity": number("or Velocity", u.VELOCITY, 0, 1e6, "The speed at contact, in place of a drop."),
    "impact.torque": number("Torque", u.MOMENT, 1e-6, 1e13, "The torque that is suddenly taken up."),
    "impact.angle": number("Free angle", u.ANGLE, 0, 100, "The backlash run through before contact."),
    "impact.length": _length("Length", "The length of the bar or shaft, or the beam's span."),
    "impact.area": number("or Area", u.AREA, 1e-6, 1e10, "The bar's area, in place of a shape."),
    "impact.inertia": number("or Inertia", u.INERTIA, 1e-9, 1e18, "The beam's second moment, in place of a shape."),
    "impact.section_modulus": number("and Modulus", u.SECTION_MODULUS, 1e-9, 1e15, "The beam's section modulus, I/c."),
    **_shape("impact.section"),
    "impact.G": number("G modulus", u.STRESS, 100, 1e6, "Shear modulus. Left out, it is estimated as E/2.6.", "E/2.6"),
    "sweep.step": number("Change by", u.PERCENT, 0.001, 0.5, "How far each input is moved for the ranking."),
    "sweep.input": text("Sweep", "The key of the input to sweep, such as load.amplitude.", "the load"),
    "sweep.span": number("Sweep span", u.PERCENT, 0.01, 0.95, "How far the sweep goes either way."),
}
_LAB = {
    "lab.method": choice(
        "Method",
        {"least-squares": "least squares", "likelihood": "likelihood"},
        "Least squares fits the levels that have no run-out. Likelihood uses every specimen, censoring run-outs.",
    ),
    "lab.survival": _survival("Survival", "The share of specimens that outlast the design curve: 0.9 or 90%."),
    "lab.confidence": _survival("Confidence", "The chance that the band holds the true median line."),
    "lab.modulus": number("E modulus", u.STRESS, 1000, 1.5e6, "Young's modulus of the specimens.", "the material's"),
    "lab.resonance.mass": number("Mass", u.MASS, 1e-6, 1e4, "The bar's mass. Type 94 g for grams."),
    "lab.resonance.frequency": number("Frequency", u.FREQUENCY, 0.01, 1e7, "The first flexural resonance, ends free."),
    "lab.resonance.length": _length("Length", "The bar's length."),
    "lab.resonance.width": _length("Width", "The side across the vibration."),
    "lab.resonance.thickness": _length("Thickness", "The side along the vibration."),
    "lab.resonance.T": number("Correction T", u.PLAIN, 0.5, 3, "For thickness: 1 + 6.585 (t/L)² if blank.", "from t/L"),
}
INPUTS: dict[str, Input] = _GENERAL | _MATERIAL | _CURVES | _FACTORS | _VARIABLE | _DESIGN | _LAB
