"""Makes docs/inputs.md from the input declarations. Run from the top folder: python -m scripts.input_reference"""

from pathlib import Path

from fatigue_tui.case.inputs import INPUTS
from fatigue_tui.case.keys import value_at
from fatigue_tui.case.units import Units
from fatigue_tui.catalogue.keys import BLANK
from fatigue_tui.report.summary import value_text

PAGE = Path(__file__).parent.parent / "docs" / "inputs.md"
HEAD = """# Inputs

Every single-valued key of a [case file](formats.md#case-file), in SI units.
`python -m scripts.input_reference` writes this page.

| Key | Accepts | Default | Meaning |
|---|---|---|---|
"""


def page():
    units, rows = Units("si"), []
    for key, declared in INPUTS.items():
        names = {option: str(option).lower() if isinstance(option, bool) else option for option in declared.options}
        accepts = {"number": declared.range_text(units), "choice": ", ".join(names.values())}.get(
            declared.kind, declared.kind
        )
        default = value_at(BLANK, key)
        shown = "required" if key == "mode" else names.get(default) or value_text(declared, default, units)
        rows.append(f"| `{key}` | {accepts} | {shown.replace('not set', '')} | {declared.help} |\n")
    return HEAD + "".join(rows)


if __name__ == "__main__":
    PAGE.write_text(page(), "utf-8")
