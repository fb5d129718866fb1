"""A material's constants."""

from dataclasses import dataclass, replace

from fatigue_tui.core.errors import InputError

WITH_ENDURANCE_LIMIT = ("steel", "cast-steel", "cast-iron", "titanium")
FAMILIES = (*WITH_ENDURANCE_LIMIT, "stainless", "aluminium", "nickel", "other")
CONSTANTS = ("E", "Su", "Sy", "Se", "K", "n", "sigma_f", "b", "eps_f", "c", "hardness")
KNEE_CYCLES = 1e6


@dataclass(frozen=True, kw_only=True)
class Material:
    """Constants in MPa, hardness in HB. One that is not known is None; `estimated` names those not measured."""

    name: str = "Custom material"
    family: str = "steel"
    E: float | None = None
    Su: float | None = None
    Sy: float | None = None
    Se: float | None = None
    K: float | None = None
    n: float | None = None
    sigma_f: float | None = None
    b: float | None = None
    eps_f: float | None = None
    c: float | None = None
    hardness: float | None = None
    heat_treated: bool = False
    estimated: tuple[str, ...] = ()
    source: str = ""


def require(material: Material, purpose: str, *names: str) -> list[float]:
    """The named constants, or an error that names all those missing."""
    missing = [name for name in names if getattr(material, name) is None]
    if missing:
        them = "it" if len(missing) == 1 else "them"
        raise InputError(
            f"{purpose} needs {', '.join(missing)}, which this material lacks. "
            f"Add {them} to the material, or choose another.",
            "material",
        )
    return [getattr(material, name) for name in names]


def with_constants(material: Material, values: dict[str, float | None], *, estimated: bool) -> Material:
    """A copy with these constants set, and their estimate marks set or cleared."""
    marks = set(material.estimated) - set(values)
    if estimated:
        marks |= {name for name, value in values.items() if value is not None}
    return replace(material, **values, estimated=tuple(name for name in CONSTANTS if name in marks))  # type: ignore[arg-type]


def with_cyclic_curve(material: Material) -> Material:
    """Fill in a missing K or n from the strain-life constants, marked as estimated."""
    if None not in (material.K, material.n):
        return material
    sigma_f, b, eps_f, c = require(material, "A cyclic curve without K and n", "sigma_f", "b", "eps_f", "c")
    n = material.n or b / c
    if n >= 1:
        raise InputError("n = b/c comes out at 1 or more. Check b and c, or give K and n.", "material")
    derived = {"n": n, "K": sigma_f / eps_f**n}
    missing: dict[str, float | None] = {k: v for k, v in derived.items() if getattr(material, k) is None}
    return with_constants(material, missing, estimated=True)
