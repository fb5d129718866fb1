"""Numbers as people write them: 1,5 and 2e5 and −250 and 0.26% and 48 ksi."""

import math
import re

from fatigue_tui.case.units import CYCLES, PROBABILITY, Quantity, Units
from fatigue_tui.core.errors import InputError
from fatigue_tui.files.words import FULL_WIDTH, quoted

_SAME = str.maketrans(dict.fromkeys("−–—‐‑", "-") | dict.fromkeys("\u00a0\u202f\u2009’", "'")) | FULL_WIDTH
_NUMBER = re.compile(
    r"(?P<sign>[-+]?)\s*(?P<digits>(?:[0-9]|[.,][0-9])(?:[0-9.,]|[' ](?=[0-9]{3}))*)"
    r"(?:[eEdD](?P<exponent>[-+]?[0-9]+)|\s*[x×*·]\s*10\^(?P<times>[-+]?[0-9]+)|\^(?P<power>[-+]?[0-9]+))?"
    r"[\s']*(?P<unit>.*)"
)
_THOUSANDS = {mark: re.compile(rf"[1-9][0-9]{{0,2}}(?:[{mark}][0-9]{{3}})+") for mark in (",", ".", "' ")}
LONGEST = 80


def split_unit(text: str) -> tuple[re.Match[str], str] | None:
    """The number that `text` starts with, and whatever follows it."""
    match = _NUMBER.fullmatch(text.strip().translate(_SAME)) if len(text) <= LONGEST else None
    return (match, match["unit"]) if match else None


def could_be_thousands(digits: str, mark: str) -> bool:
    return bool(_THOUSANDS[mark].fullmatch(digits))


def decimal_evidence(digits: str) -> str | None:
    """Which decimal mark these digits prove, if they prove one."""
    if "," in digits and "." in digits:
        return "comma" if digits.rfind(",") > digits.rfind(".") else "point"
    for mark, as_decimal, as_thousands in ((",", "comma", "point"), (".", "point", "comma")):
        if digits.count(mark) > 1:
            return as_thousands if could_be_thousands(digits, mark) else None
        if mark in digits:
            return None if could_be_thousands(digits, mark) else as_decimal
    return None


def value_of(match: re.Match[str], decimal: str | None = None) -> float:
    """The matched number, with `decimal` as its decimal mark if that is known."""
    digits = match["digits"]
    decimal = decimal or decimal_evidence(digits)
    if decimal is None and digits.count(",") == 1:
        raise InputError(
            f"{quoted(digits)} is ambiguous. Write {digits.replace(',', '')} or {digits.replace(',', '.')}."
        )
    point, group = (",", ".") if decimal == "comma" else (".", ",")
    whole, _, fraction = digits.partition(point)
    if could_be_thousands(whole, group) or could_be_thousands(whole, "' "):
        whole = re.sub("[^0-9]", "", whole)
    if not (whole + fraction).isdigit() or (match["power"] and digits != "10"):
        raise InputError(f"{quoted(match[0])} is not a number with {point!r} as the decimal mark. Check its digits.")
    mantissa = "1" if match["power"] else f"{whole}.{fraction}"
    value = float(f"{match['sign']}{mantissa}e{match['exponent'] or match['times'] or match['power'] or 0}")
    if not math.isfinite(value):
        raise InputError(f"{quoted(match[0])} is too large. Check its exponent.")
    return value


def parse_number(text: str, quantity: Quantity, units: Units) -> float:
    """A typed number in the program's units. One with no unit of its own is in the case's."""
    split = split_unit(text)
    if split is None:
        raise InputError(f"{quoted(text)} is not a number. Write it like 330, -1.5 or 2e5.")
    match, unit = split
    digits, decimal = match["digits"], None
    if quantity is CYCLES and match[0].lstrip("+") == digits:
        # Nobody counts cycles to three decimals.
        decimal = "point" if could_be_thousands(digits, ",") else None
        if could_be_thousands(digits, ".") and digits.count(".") == 1 and digits.endswith("0"):
            raise InputError(f"{quoted(digits)} is ambiguous. Write {digits.replace('.', '')} or {float(digits):g}.")
    value = value_of(match, decimal)
    if unit and (quantity.size(unit) is None or not re.search(r"[^\s·.*^-]", unit)):
        accepted = ", ".join(list(dict.fromkeys(filter(None, [units.label(quantity), *quantity.sizes])))[:6])
        mend = f"Use a plain number, or one of {accepted}." if accepted else "Use a plain number."
        raise InputError(f"{quoted(unit)} after {digits} is not a unit for this. {mend}")
    if quantity is PROBABILITY and not unit and value > 1:
        unit = "%"  # No probability is above 1, and no survival wanted is below 50%.
    value = quantity.to_program(value, unit or units.label(quantity))
    return value if abs(value) > 1e-30 else 0.0


def shortest(value: float, quantity: Quantity, units: Units) -> float:
    """The value in the case's units, with as few digits as read back to the same number."""
    shown = units.out(value, quantity)
    for digits in (12, 15):
        rounded = float(f"{shown:.{digits}g}")
        if math.isclose(quantity.to_program(rounded, units.label(quantity)), value, rel_tol=4e-16):
            return int(rounded) if rounded.is_integer() and abs(rounded) < 1e15 else rounded
    return float(shown)
