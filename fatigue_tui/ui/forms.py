"""The rows of each panel's form, for the case as it stands."""

from collections.abc import Callable
from pathlib import Path

from fatigue_tui.case.declare import Option
from fatigue_tui.case.editing import value_at
from fatigue_tui.case.inputs import FACTOR_NAMES, IMPACT_INPUTS, INPUTS
from fatigue_tui.case.inputs import MODE_NAMES as MODES
from fatigue_tui.case.schema import VARIABLE_MODES, Case
from fatigue_tui.case.units import figure, tally
from fatigue_tui.core.errors import InputError
from fatigue_tui.files.words import printable
from fatigue_tui.models.loading import history_unit
from fatigue_tui.models.marin import FOLLOWS_DIAMETER, inapplicable, superseded, worked_factor
from fatigue_tui.models.section import DIMENSIONS, shape_name
from fatigue_tui.models.stress_life import credits_compression, curve_kind
from fatigue_tui.ui.rows import Button, Field, Heading, Row, fields

MOST_VALUES_TYPED = 500
_FACTOR_HELP = {
    "surface": "A rough surface starts cracks sooner, the more so in a strong steel.",
    "size": "A large part has more material at high stress than a test specimen.",
    "reliability": "Published strengths are medians: half of all parts would fail.",
    "temperature": "Strength falls at high temperature.",
    "load": "Axial load and torsion are harder on a part than the bending of the standard test.",
    "notch": "Kt from the geometry, and q from the radius and material, give the notch factor Kf.",
    "corrosion": "Water lowers fatigue strength and removes the endurance limit.",
    "other": "Anything else, such as plating or shot peening, as a plain value.",
}


def _factor(case: Case, name: str) -> Button:
    key = f"factors.{name}"
    value, remark = "n/a", inapplicable(case, name).removeprefix("n/a").lstrip(": ")
    if remark == FOLLOWS_DIAMETER:
        value = "auto"
    elif not remark:
        try:
            worked = worked_factor(case, name)
            value, remark = f"{worked.value:.3f}", worked.setting
            remark = "superseded" if name in ("surface", "corrosion") and superseded(case) == name else remark
        except InputError:
            value, remark = (value, remark) if remark else ("?", "needs mending")
    return Button(key, name.title(), value, remark, _FACTOR_HELP[name], key)


def _factors(case: Case) -> list[Row]:
    head = Heading("Marin factors") if case.mode == "plastic-strain" else Field("factors.set", heads_group=True)
    return [head, *(_factor(case, name) for name in FACTOR_NAMES)]


def _curve(case: Case) -> list[Row]:
    kind = curve_kind(case)
    own = {"estimated": ("f",), "custom": ("custom.amplitude", "custom.cycles", "custom.slope", "custom.limit")}
    name = INPUTS["stress_life.curve"].options[kind]
    return [Field("stress_life.curve", implied=f"{name}, auto"), *fields("stress_life", *own.get(kind, ()))]


def _stress_life(case: Case) -> list[Row]:
    compression = Field(
        "stress_life.compressive_mean", implied=f"{'credited' if credits_compression(case) else 'ignored'}, auto"
    )
    gamma = fields("stress_life", "gamma") if case.stress_life.criterion == "walker" else []
    return [Field("stress_life.criterion"), *gamma, compression, *_curve(case)]


def _design_life(case: Case) -> list[Row]:
    hours = case.design_hours
    return [Field("design_life", implied=f"{tally(hours)} hours" if hours else "", overruled=bool(hours))]


def _load() -> list[Row]:
    return fields("load", "max", "min", "amplitude", "mean")


def stress(case: Case) -> list[Row]:
    return [*_load(), Heading("Analysis"), *_stress_life(case), *_design_life(case), *_factors(case)]


def plastic_strain(case: Case) -> list[Row]:
    return [*_load(), *_factors(case)]


def total_strain(case: Case) -> list[Row]:
    options = fields("strain_life", "control", "notch_rule", "loop", "criterion")
    return [*_load(), *options, *_design_life(case), *_factors(case)]


def _damage(case: Case) -> list[Row]:
    if case.damage.method == "stress-life":
        options = [Field("damage.rule"), *_stress_life(case)]
    else:
        options = fields("strain_life", "notch_rule", "criterion", *(["loop"] if case.mode == "spectrum" else []))
    return [Field("damage.method", heads_group=True), *options, Field("damage.critical"), *_factors(case)]


def history(case: Case) -> list[Row]:
    history, signal = case.history, case.history.signal
    unit = history_unit(case, signal.unit if signal else "")
    name = printable(Path(history.file).name)
    source: list[Row] = [
        Button("load-data", "File", name or "open…", "" if name else "^L", "A load history on this machine.", "history")
    ]
    if history.file:
        channel = signal.column if signal else history.column or "…"
        source.append(
            Button("channel", "Channel", channel, help="Preview the file, and choose another of its columns.")
        )
    elif len(history.values) <= MOST_VALUES_TYPED:
        source.append(Field("history.values"))
    scaling = [Field("history.unit", implied=unit), Field("history.scale")]
    scaling += [Field("history.offset", unit=unit), Field("history.gate", unit=unit)]
    lasts = f"{figure(signal.duration, 5)} s, from file" if signal and signal.duration else ""
    export = Button("export", "Export cycles as CSV", help="Each counted cycle, with its life and damage.")
    return [
        *source,
        *scaling,
        Field("history.residue"),
        Field("history.duration", implied=lasts),
        *_damage(case),
        export,
    ]


def _table_buttons() -> list[Row]:
    return [
        Button(
            "load-data", "Open a table", remark="^L", help="CSV, text or a workbook. Columns are found by their names."
        ),
        Button("export", "Save the table as CSV", help="The table is also saved with the case."),
    ]


def spectrum(case: Case) -> list[Row]:
    return [Field("damage.control"), Field("spectrum_duration"), *_damage(case), *_table_buttons()]


def _basis(case: Case) -> Field:
    return Field("view.basis", implied=MODES[case.mode])


def _target(case: Case) -> list[Row]:
    return [*_design_life(case), Field("design_hours", "or Hours"), Field("speed", "at Speed")]


def _use(label: str) -> Button:
    return Button("use", label, remark="^K", help="Carries this result into the case. Ctrl+Z takes it back.")


def _sheet() -> Button:
    return Button(
        "sheet", "Calculation sheet", remark="^R", help="Inputs, working, warnings and charts, as HTML or Markdown."
    )


def allowable(case: Case) -> list[Row]:
    load = [Heading("Present load"), *fields("load", "amplitude", "mean")] if case.mode not in VARIABLE_MODES else []
    return [*_target(case), _basis(case), *load, Heading("Then"), _use("Take an answer"), _sheet()]


def _shape(case: Case, key: str) -> list[Row]:
    name = shape_name(value_at(case, key))
    return [Field(f"{key}.shape", implied=name), *fields(key, *DIMENSIONS[name])]


def _swings(key: str, *names: str) -> list[Row]:
    return [row for name in names for row in fields(f"{key}.{name}", "amplitude", "mean")]


def section(case: Case) -> list[Row]:
    loads = _swings("section", "force", "bending", "torque")
    return [*_shape(case, "section"), Heading("Loads"), *loads, Heading("Then"), _use("Send to Life"), _sheet()]


def shaft(case: Case) -> list[Row]:
    loads = [*_swings("shaft", "bending", "torque"), Field("shaft.safety"), *_design_life(case)]
    return [
        *loads,
        *(row for row in _stress_life(case) if "compressive" not in getattr(row, "key", "")),
        *_factors(case),
        _sheet(),
    ]


def soderberg(case: Case) -> list[Row]:
    loads = _swings("soderberg", "force" if case.soderberg.size == "area" else "bending")
    return [
        Field("soderberg.size"),
        *loads,
        Field("soderberg.safety"),
        *_design_life(case),
        *_curve(case),
        *_factors(case),
        _sheet(),
    ]


def smith(case: Case) -> list[Row]:
    load = fields("load", "amplitude", "mean") if case.mode in ("stress", "elastic-strain") else []
    return [*load, _basis(case), Field("stress_life.criterion"), *_design_life(case), *_factors(case), _sheet()]


def impact(case: Case) -> list[Row]:
    blow, direct = IMPACT_INPUTS[case.impact.type]
    member = [Field("impact.length"), *_shape(case, "impact.section"), *fields("impact", *direct)]
    return [
        *fields("impact", "type", *blow),
        Heading("Member"),
        *member,
        Heading("Then"),
        _use("Send to Life"),
        _sheet(),
    ]


def sensitivity(case: Case) -> list[Row]:
    from fatigue_tui.studies.sensitivity import variables

    try:
        options: dict[Option, str] = {key: variable.label for key, variable in variables(case).items() if key != "load"}
    except InputError:
        options = {}
    sweep = [Field("sweep.input", implied="Whole load", options=options)] if options else []
    return [
        Field("sweep.step"),
        _basis(case),
        Heading("Sweep of one input"),
        *sweep,
        Field("sweep.span"),
        Heading("Then"),
        _sheet(),
    ]


def compare(case: Case) -> list[Row]:
    pin = Button("pin", "Pin this case", help="Keeps a copy of the case as it is now, to compare later ones with.")
    load = fields("load", "amplitude", "mean") if case.mode not in VARIABLE_MODES else []
    return [pin, _basis(case), *load, *_factors(case), _sheet()]


def lab(*keys: str) -> Callable[[Case], list[Row]]:
    return lambda case: [*fields("lab", *keys), *_table_buttons()]


def resonance(case: Case) -> list[Row]:
    bar = fields("lab.resonance", "mass", "frequency", "length", "width", "thickness", "T")
    return [*bar, Heading("Then"), _use("Use this modulus"), _sheet()]
