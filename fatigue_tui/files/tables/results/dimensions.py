"""The unit of a column, and what kind of load that makes it."""

import re

from fatigue_tui.case.units import FORCE, MOMENT, STRAIN, STRESS, Quantity, unit_key
from fatigue_tui.files.tables.headings import Column
from fatigue_tui.files.tables.vocabulary import ideas_of, is_unit_in_name_only

LOADS: dict[str, Quantity] = {"stress": STRESS, "strain": STRAIN, "force": FORCE, "moment": MOMENT}
_SPELLINGS = {"kg": "kgf", "kp": "kgf", "lbs": "lbf", "kips": "kip", "newton": "N", "newtons": "N"}
_SPELLINGS |= {"inlb": "lbf·in", "inlbf": "lbf·in", "inlbs": "lbf·in", "ftlb": "lbf·ft", "ftlbf": "lbf·ft"}
_DENSITY = re.compile(r"(\([^()]*\)|\w+)\s*(\^?2|²|\*\*2)?\s*/\s*(√|sqrt\(?|rt)?Hz", re.IGNORECASE)


def spelt(unit: str) -> str:
    """A load's unit as the program writes it. Any other unit is left as it is."""
    key = unit_key(_SPELLINGS.get(unit_key(unit), unit))
    return next((name for quantity in LOADS.values() for name in quantity.sizes if unit_key(name) == key), unit)


def unit_of(column: Column) -> str:
    """Blank if the heading names none. A lone N after a force is a newton, though it is a count elsewhere."""
    if density := _DENSITY.search(column.heading) or _DENSITY.search(column.unit):
        return density[0]
    if ideas_of(column) & {"load", "force", "amplitude", "range", "max", "min", "mean"}:
        last = re.search(r"[\s,_/(\[]([kM]?N(?:[ ·.*-]?mm?)?|kips|lbs)[)\]]?$", column.heading)
        if last and (not column.unit or column.unit in last[1]):
            return spelt(last[1])
    return "" if is_unit_in_name_only(column) else spelt(column.unit)


def dimension_of(unit: str) -> str:
    """stress, strain, force or moment; "other" for any other unit; and blank for none."""
    if not unit:
        return ""
    return next((name for name, quantity in LOADS.items() if quantity.size(unit)), "other")
