"""The rows of the Marin factors and the notch, and the dialog behind each."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import partial
from typing import TypeAlias

from fatigue_tui.case.editing import edit
from fatigue_tui.case.factors import FACTOR_INPUTS, FACTOR_NAMES, FactorName
from fatigue_tui.case.keys import with_default
from fatigue_tui.case.schema import Case
from fatigue_tui.core.errors import InputError
from fatigue_tui.core.notch import GEOMETRIES
from fatigue_tui.models.marin import factor_value, superseded
from fatigue_tui.models.notch import notch_factor, notch_loading
from fatigue_tui.report.findings import Notice, Readout
from fatigue_tui.report.marin import factor_wording
from fatigue_tui.report.notch import kt_chart, notch_notices, notch_steps
from fatigue_tui.report.rows import FactorGroup, Field, Preview, Row, Sketch, Subform, fields
from fatigue_tui.report.sketches import SKETCHES
from fatigue_tui.report.views import Step

_HELP: dict[FactorName, str] = {
    "surface": "A rough surface starts cracks sooner, the more so in a strong steel.",
    "size": "A large part has more material at high stress than a test specimen.",
    "reliability": "Published strengths are medians: half of all parts would fail.",
    "temperature": "Strength falls at high temperature.",
    "load": "Axial load and torsion are harder on a part than the bending of the standard test.",
    "notch": "Kt from the geometry, and q from the radius and material, give the notch factor Kf.",
    "corrosion": "Water lowers fatigue strength and removes the endurance limit.",
    "other": "Anything else, such as plating or shot peening, as a plain value.",
}
_FORMULA_INPUTS: dict[FactorName, tuple[str, ...]] = {
    "surface": ("finish",),
    "size": ("diameter", "width", "height", "rotating"),
    "reliability": ("survival",),
    "temperature": ("degrees",),
    "load": ("type", "tested_in"),
    "corrosion": ("medium",),
    "other": (),
}
_NO_GEOMETRY = Sketch(
    "", "Choose a geometry with ← →,\nor type Kt from a chart.\n\nA radius gives q; without one,\nq is 1."
)


@dataclass(frozen=True)
class FactorUse:
    """How one analysis uses the factors, for the case as it stands."""

    case: Case  # With whatever the analysis fills in for the user, such as the size of its part.
    unused: Mapping[FactorName, str] = field(default_factory=dict)  # Why each of these plays no part.
    filled_in: frozenset[str] = frozenset()  # The keys that the analysis sets, which the dialogs leave out.
    with_torque: bool = False  # A torque acts beside the normal load, and has a notch factor of its own.


UseOf: TypeAlias = Callable[[Case], FactorUse]


def factor_rows(case: Case, use_of: UseOf = FactorUse) -> list[Row]:
    """The choice of textbook, then a row for each factor."""
    use = use_of(case)
    return [Field("factors.set", heads_group=True), *(_factor_row(use, name, use_of) for name in FACTOR_NAMES)]


def _factor_row(use: FactorUse, name: FactorName, use_of: UseOf) -> FactorGroup:
    key = f"factors.{name}"
    row = partial(
        FactorGroup, key, name.title(), help=_HELP[name], subform=_subform(name, use_of), resets=(key,), name=name
    )
    if name in use.unused:
        return row("n/a", use.unused[name], in_use=False)
    try:
        value = factor_value(use.case, name)
        if name in ("surface", "corrosion") and superseded(use.case) == name:
            return row(f"{value:.3f}", "superseded")
        return row(f"{value:.3f}", factor_wording(use.case, name).setting, applied=value)
    except InputError:
        return row("?", "needs mending")


def _subform(name: FactorName, use_of: UseOf) -> Subform:
    heading = f"{name.title()} factor"
    if name == "notch":
        return Subform(heading, partial(_notch_rows, use_of), partial(_notch_preview, use_of), _notch_sketch)
    return Subform(heading, partial(_dialog_rows, name, use_of), partial(_preview, name, use_of))


def _without_filled_in(use: FactorUse, rows: list[Row]) -> list[Row]:
    return [row for row in rows if not (isinstance(row, Field) and row.key in use.filled_in)]


def _dialog_rows(name: FactorName, use_of: UseOf, case: Case) -> list[Row]:
    formula_rows = _without_filled_in(use_of(case), fields(f"factors.{name}", *_FORMULA_INPUTS[name]))
    return [*formula_rows, Field(f"factors.{name}.value", "or Plain value" if formula_rows else "")]


def _unused_notices(use: FactorUse, name: FactorName) -> list[Notice]:
    if name in use.unused:
        return [Notice("factor-unused", f"Not used here: {use.unused[name]}.", serious=False)]
    try:
        dropped = superseded(use.case) == name
    except InputError:
        return []  # The other of the two is at fault, which its own row says.
    message = "Not used here: only the lower of the surface and corrosion factors counts."
    return [Notice("factor-unused", message, serious=False)] if dropped else []


def _preview(name: FactorName, use_of: UseOf, case: Case) -> Preview:
    use = use_of(case)
    value = factor_value(use.case, name)
    wording = factor_wording(use.case, name)
    steps = [Step("Working", f"{wording.formula} = {value:.4g}")] if wording.formula else []
    notices = [*_unused_notices(use, name), *wording.notices]
    return Preview(f"Factor {value:.3f}", notices=notices, steps=steps + _each_option(use, name))


def _each_option(use: FactorUse, name: FactorName) -> list[Step]:
    """The factor under each option, where its first input is a choice."""
    keys = [f"factors.{name}.{first}" for first in _FORMULA_INPUTS[name][:1]]
    if not keys or keys[0] in use.filled_in:
        return []
    by_formula = with_default(use.case, f"factors.{name}.value")
    try:
        # A NUL is a space at which no line breaks.
        values = [
            f"{label} {factor_value(edit(by_formula, keys[0], option), name):.3f}".replace(" ", "\0")
            for option, label in FACTOR_INPUTS[keys[0]].options.items()
        ]
    except InputError:
        return []
    return [Step("Each option", ", ".join(values))] if values else []


def _notch_rows(use_of: UseOf, case: Case) -> list[Row]:
    use = use_of(case)
    notch = case.factors.notch
    implied_Kt = implied_q = ""
    try:
        found = notch_factor(use.case, notch_loading(use.case))
        implied_Kt = f"{found.Kt:.3f}" if notch.geometry else ""
        implied_q = f"{found.q:.3f}" if found.loading else ""
    except InputError:
        pass  # The preview says what is missing.
    rows: list[Row] = [Field("factors.notch.geometry")]
    if notch.geometry:
        rows += fields("factors.notch", *GEOMETRIES[notch.geometry].dimensions)
        rows.append(Field("factors.notch.Kt", implied=implied_Kt))
    else:
        rows += fields("factors.notch", "Kt", "r")
    rows.append(Field("factors.notch.q", implied=implied_q))
    if use.with_torque or notch.Kts or notch.qs:
        rows += fields("factors.notch", "Kts", "qs")
    return _without_filled_in(use, [*rows, Field("factors.load.type", mirror=True)])


def _notch_sketch(case: Case) -> Sketch:
    return SKETCHES.get(case.factors.notch.geometry or "", _NO_GEOMETRY)


def _notch_preview(use_of: UseOf, case: Case) -> Preview:
    use = use_of(case)
    loading = notch_loading(use.case)
    found = notch_factor(use.case, loading)
    geometry = case.factors.notch.geometry
    nominal = GEOMETRIES[geometry].nominal.get(loading) if geometry else None
    return Preview(
        f"Kf {found.Kf:.3f}",
        f" = 1 + {found.q:.3f}·({found.Kt:.3f} − 1)",
        readouts=[Readout("Nominal stress", nominal)] if nominal else [],
        notices=_unused_notices(use, "notch") + notch_notices(use.case, found),
        steps=[] if found.geometry else notch_steps(use.case, found),
        chart=partial(kt_chart, use.case, found.geometry, loading) if found.geometry else None,
    )


def strain_life_use(case: Case) -> FactorUse:
    """Strain-life takes the notch only through a notch rule."""
    return FactorUse(case, {"notch": "no notch rule"} if case.strain_life.notch_rule == "none" else {})
