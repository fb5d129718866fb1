"""The cross-section that a case describes."""

from fatigue_tui.case.editing import needed, value_at
from fatigue_tui.case.schema import Case, Shape
from fatigue_tui.case.units import AREA, INERTIA, SECTION_MODULUS
from fatigue_tui.core.errors import blame
from fatigue_tui.core.section import Section, circular, rectangular
from fatigue_tui.report.views import Step

DIMENSIONS = {"round": ("diameter",), "tube": ("diameter", "bore"), "rectangle": ("width", "height")}
_FORMULAS = {
    "round": ("πd²/4", "πd⁴/64", "πd³/32", "πd³/16"),
    "tube": ("π(D² − d²)/4", "π(D⁴ − d⁴)/64", "2I/D", "4I/D"),
    "rectangle": ("wh", "wh³/12", "wh²/6", "ab²/(3 + 1.8b/a), a the long side"),
}


def shape_name(shape: Shape) -> str:
    return shape.shape or ("rectangle" if shape.width or shape.height else "tube" if shape.bore else "round")


def section_of(case: Case, key: str) -> tuple[Section, Step]:
    name = shape_name(value_at(case, key))
    sizes = [needed(case, f"{key}.{dimension}") for dimension in DIMENSIONS[name]]
    with blame(f"{key}.bore"):
        section = rectangular(*sizes) if name == "rectangle" else circular(*sizes)
    properties = zip(
        ("A", "I", "Z", "Zt"), _FORMULAS[name], section, (AREA, INERTIA, SECTION_MODULUS, SECTION_MODULUS), strict=True
    )
    lines = [
        f"{symbol} = {formula} = {case.unit_system.text(value, kind, 5)}" for symbol, formula, value, kind in properties
    ]
    return section, Step(f"Section ({name})", "\n".join(lines))
