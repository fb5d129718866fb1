"""What a calculation sheet says, whatever its format."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from fatigue_tui.case.editing import has_load, value_at, with_default
from fatigue_tui.case.inputs import INPUTS
from fatigue_tui.case.schema import LIFE_MODES, Case
from fatigue_tui.case.tables import TABLES, columns_of, filled_rows
from fatigue_tui.catalogue.panels import TITLES, TOOLS, findings_for, panel_of
from fatigue_tui.core.material import CONSTANTS
from fatigue_tui.report.findings import Findings
from fatigue_tui.report.summary import inputs_in_words, is_live, keys_in_use, value_text
from fatigue_tui.report.views import Steps, Table, View

MOST_ROWS_SHOWN = 200
_OWN_KEYS = {"sn": ("lab.method", "lab.survival", "lab.confidence")}
_WITHOUT_MATERIAL = ("section", "sn", "staircase", "miner", "resonance")


@dataclass(frozen=True)
class Section:
    title: str
    subtitle: str
    findings: Findings
    given: Sequence[Table]
    views: Sequence[View]


def panels_to_show(case: Case) -> list[Case]:
    """A case saved on a design or lab tool shows that tool, after its life if it has a load."""
    if panel_of(case) not in TOOLS:
        return [case]
    return [*([with_default(case, "view")] if case.mode not in LIFE_MODES or has_load(case) else []), case]


def section_for(case: Case) -> Section:
    findings, panel = findings_for(case), panel_of(case)
    views = [findings.view(name) for name in findings.views]
    views = [view for view in views if not (isinstance(view, Steps) and view.steps[0].title == "Not available")]
    given = [_inputs(case, panel), *([_material(case)] if panel not in _WITHOUT_MATERIAL else [])]
    table = next((key for key in TABLES if key.removeprefix("lab.") == panel), None)
    if table:
        given.append(_rows(case, table))
    subtitle = f"{TITLES[panel]}, {INPUTS['units'].options[case.units]} units"
    return Section(case.name or "Fatigue calculation", subtitle, findings, [t for t in given if t.rows], views)


def _inputs(case: Case, panel: str) -> Table:
    prefix = TOOLS[panel].inputs if panel in TOOLS else ""
    own = [
        *_OWN_KEYS.get(panel, ()),
        *(key for key in INPUTS if prefix and key.startswith(prefix) and value_at(case, key)),
    ]
    if panel == "soderberg":
        own += [key for key in keys_in_use(case) if key.startswith(("factors.", "design_", "stress_life.cu"))]
    elif panel not in (*_WITHOUT_MATERIAL, "strain"):
        own = keys_in_use(case) + own
    own = [key for key in own if is_live(case, key)]
    rows = inputs_in_words(case, own)
    rows = [
        (name, Path(value).name if key == "history.file" else value)
        for key, (name, value) in zip(own, rows, strict=True)
    ]
    return Table("Inputs", ["Input", "Value"], rows)


def _material(case: Case) -> Table:
    material = case.material
    rows = [["Name", material.name], ["Family", material.family]]
    for name in CONSTANTS:
        if (value := getattr(material, name)) is not None:
            declared = INPUTS[f"material.{name}"]
            rows.append(
                [
                    declared.label,
                    value_text(declared, value, case.unit_system)
                    + (" (estimate)" if name in material.estimated else ""),
                ]
            )
    return Table("Material", ["Constant", "Value"], [*rows, ["Source", material.source or "not stated"]])


def _rows(case: Case, table: str) -> Table:
    columns, units = columns_of(case, table), case.unit_system
    rows = filled_rows(value_at(case, table), columns)
    shown = [
        [str(number), *(value_text(column.input, cell, units) for column, cell in zip(columns, row, strict=True))]
        for number, row in list(rows.items())[:MOST_ROWS_SHOWN]
    ]
    title = ("Spectrum" if table == "spectrum" else "Test results") + (
        f" (first {len(shown)} of {len(rows):,} rows)" if len(shown) < len(rows) else ""
    )
    return Table(title, ["Row", *(column.input.label for column in columns)], shown)
