"""Young's modulus from the first flexural resonance of a free rectangular bar."""


def slender_correction(length: float, thickness: float) -> float:
    """T, which allows for shear and rotary inertia. It holds from L/t = 20 up."""
    return 1 + 6.585 * (thickness / length) ** 2


def modulus(mass: float, frequency: float, length: float, width: float, thickness: float, T: float) -> float:
    """E in MPa, from kg, Hz and mm."""
    pascals = 0.9465 * mass * frequency**2 / (width / 1000) * (length / thickness) ** 3 * T
    return pascals / 1e6
