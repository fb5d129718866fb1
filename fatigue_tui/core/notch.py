"""Elastic stress-concentration factors. `loading` is tension, bending or torsion."""

import math
from collections.abc import Mapping
from typing import NamedTuple

from fatigue_tui.core.errors import InputError
from fatigue_tui.core.notch_fits import CUBIC_FITS

Dimensions = Mapping[str, float]


class Geometry(NamedTuple):
    title: str
    dimensions: tuple[str, ...]
    nominal: dict[str, str]  # For each loading that has a fit, the stress that Kt refers to.


_ROUND = {"tension": "4P/(πd²)", "bending": "32M/(πd³)", "torsion": "16T/(πd³)"}
_FLAT = {"tension": "P/(t·d)", "bending": "6M/(t·d²)"}
GEOMETRIES = {
    "shaft-shoulder": Geometry("Shaft shoulder", ("D", "d", "r"), _ROUND),
    "shaft-groove": Geometry("Grooved shaft", ("D", "d", "r"), _ROUND),
    "shaft-hole": Geometry(
        "Shaft with hole", ("D", "a"), {"bending": "32M/(πD³), gross", "torsion": "16T/(πD³), gross"}
    ),
    "flat-shoulder": Geometry("Flat shoulder", ("D", "d", "r"), _FLAT),
    "flat-notches": Geometry("Notched flat bar", ("D", "d", "r"), _FLAT),
    "plate-hole": Geometry("Plate with hole", ("W", "a"), {"tension": "P/(t(W−a))", "bending": "6MW/(t(W³−a³))"}),
}


def stress_concentration(geometry: str, loading: str, size: Dimensions) -> float:
    if loading not in GEOMETRIES[geometry].nominal:
        raise InputError(f"There is no fit for {geometry} in {loading}. Change the load type, or type Kt.")
    if geometry == "shaft-hole":
        return _shaft_hole(loading, size["a"] / size["D"])
    if geometry == "plate-hole":
        return _plate_hole(loading, size["a"] / size["W"])
    D, d, r = size["D"], size["d"], size["r"]
    if d >= D:
        raise InputError("d must be less than D. Check the two dimensions.")
    Kt = _shaft_shoulder(loading, D / d, r / d) if geometry == "shaft-shoulder" else _cubic(geometry, loading, D, d, r)
    if Kt < 1:
        raise InputError("The fit gives a Kt below 1 for these proportions, so it does not hold here. Type Kt.")
    return Kt


def cautions(geometry: str, size: Dimensions) -> list[str]:
    """Where a fit is known to read low, or has not been checked."""
    if geometry == "shaft-hole":
        return ["The fit for a transverse hole reads up to 7% below finite-element values."]
    if geometry in ("plate-hole", "shaft-shoulder"):
        return []
    found = []
    if size["r"] / size["d"] < 0.05:
        found.append("Below r/d = 0.05 this fit reads up to 11% low, which is unsafe. Allow for it, or type Kt.")
    if size["D"] / size["d"] > 2 or size["r"] / size["d"] > 0.3:
        found.append("This fit has been checked only up to D/d = 2 and r/d = 0.3. Confirm Kt from a chart.")
    return found


def least_wide_length(loading: str, size: Dimensions) -> float:
    """How long the wide part of a flat shouldered bar must be for its fit to hold (Roark)."""
    return size["D"] * (3.0 if loading == "tension" else 0.8) / math.pow(size["r"] / size["d"], 0.25)


def _within(name: str, value: float, least: float, most: float) -> None:
    if not least * (1 - 1e-9) <= value <= most * (1 + 1e-9):
        raise InputError(
            f"{name} is {value:.3g}, and the fit covers {least:g} to {most:g}. Change the dimensions, or type Kt."
        )


def _shaft_shoulder(loading: str, Q: float, R: float) -> float:
    """Tipton, Sorem and Rolovic (1996). The torsion fit has their form, but its origin is unconfirmed."""
    _within("D/d", Q, 1.01, 6)
    _within("r/d", R, 0.002, 0.3)
    if loading == "tension":
        ratio = (3.43 - 3.41 * Q**2 - 0.0232 * Q**4) / (1 - 8.85 * Q**2 - 0.078 * Q**4)
        return float(0.493 + 0.48 * Q**-2.43 + R**-0.48 * math.sqrt(ratio))
    if loading == "bending":
        ratio = (-0.14 - 0.363 * Q**2 + 0.503 * Q**4) / (1 - 2.39 * Q**2 + 3.368 * Q**4)
        return float(0.632 + 0.377 * Q**-4.4 + R**-0.5 * math.sqrt(ratio))
    ratio = (0.002 - 0.125 * Q**2 + 0.123 * Q**4) / (1 - 2.75 * Q**2 + 2.55 * Q**4)
    return float(0.78 + 0.2 * Q**-10 + R**-0.46 * math.sqrt(ratio))


def _cubic(geometry: str, loading: str, D: float, d: float, r: float) -> float:
    fit = CUBIC_FITS[geometry, loading]
    sharpness = (D - d) / 2 / r
    _within("h/r = (D − d)/2r", sharpness, fit.least, fit.most)
    # The branches don't join at h/r = 2, so rounding in a unit conversion must not pick the branch.
    rows = fit.blunt if sharpness <= 2 + 1e-9 else fit.sharp
    x = (D - d) / D
    return sum((p + q * math.sqrt(sharpness) + s * sharpness) * x**power for power, (p, q, s) in enumerate(rows))


def _shaft_hole(loading: str, x: float) -> float:
    _within("a/D", x, 0, 0.3)
    if loading == "bending":
        return 3 - 6.250 * x + 41.0 * x**2 - 45.0 * x**3
    # The fit is peak normal stress over nominal shear; the peak shear is half of it.
    return (4 - 6.055 * x + 32.764 * x**2 - 38.330 * x**3) / 2


def _plate_hole(loading: str, x: float) -> float:
    if x >= 1:
        raise InputError("The hole a must be less than the width W. Check the two dimensions.")
    return 3 - 3.140 * x + 3.667 * x**2 - 1.527 * x**3 if loading == "tension" else max(1.0, 2 * x)
