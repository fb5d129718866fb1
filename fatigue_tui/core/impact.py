"""Impact by the energy method: the member is elastic and massless, and no energy is lost."""

import math

GRAVITY = 9806.65  # mm/s²


def impact_factor(drop: float, static_deflection: float) -> float:
    """The peak load over the weight. It is 2 for a load that is applied suddenly, with no drop."""
    return 1 + math.sqrt(1 + 2 * drop / static_deflection)


def equivalent_drop(velocity: float) -> float:
    """The height in mm from which a weight falls to this velocity in mm/s."""
    return velocity**2 / (2 * GRAVITY)


def bar_stretch(weight: float, length: float, E: float, area: float) -> float:
    """In mm, with the weight hanging at rest."""
    return weight * length / (E * area)


def beam_deflection(weight: float, length: float, E: float, inertia: float) -> float:
    """At the middle of a simply supported beam, loaded there."""
    return weight * length**3 / (48 * E * inertia)


def shaft_twist(torque: float, length: float, G: float, polar_inertia: float) -> float:
    """In radians, for a steady torque in N·mm."""
    return torque * length / (G * polar_inertia)
