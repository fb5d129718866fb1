"""Text from outside: making it harmless, matching it loosely, and writing it in ASCII."""

import difflib
import re
import unicodedata
from collections.abc import Iterable

_CONTROLS = re.compile("[\x00-\x08\x0e-\x1f\x7f-\x9f\u200b-\u200f\u202a-\u202e\u2066-\u2069\ufeff\ud800-\udfff]")
_SPELT = str.maketrans(
    {"σ": "sig", "τ": "tau", "ε": "eps", "γ": "gamma", "β": "beta", "ψ": "psi", "φ": "phi", "Φ": "Phi", "δ": "delta"}
    | {"α": "alpha", "θ": "theta"}
    | {"Δ": "d", "Σ": "sum", "π": "pi", "√": "sqrt", "²": "^2", "³": "^3", "⁴": "^4", "·": "*", "×": "x", "−": "-"}
    | {"≥": ">=", "≤": "<=", "±": "+/-", "∞": "infinity", "µ": "u", "μ": "u", "°": "", "…": "...", "‰": "permille"}
    | {"ν": "nu", "ζ": "zeta", "∫": "integral", "÷": "/", "•": "*"}
)


_FORMULA_STARTS = tuple("=+-@＝＋－＠")
FULL_WIDTH = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)}  # East Asian keyboards' digits and brackets.


def printable(text: str) -> str:
    """One line with no control characters, so that a file cannot send codes to the terminal."""
    return re.sub(r"[\t-\r\u2028\u2029]+", " ", _CONTROLS.sub("", text)).strip()


def quoted(text: str) -> str:
    """A user's text for a message: harmless, short, and in quotes."""
    text = printable(text[:200])
    return f"'{text[:37]}...'" if len(text) > 40 else f"'{text}'"


def guarded(text: str) -> str:
    """For a cell of a CSV file. A spreadsheet would run text that starts like a formula."""
    return f"'{text}" if text.startswith(_FORMULA_STARTS) else text


def unguarded(text: str) -> str:
    """Without the apostrophe that `guarded` adds."""
    return text[1:] if text.startswith("'") and text[1:].startswith(_FORMULA_STARTS) else text


def _without_accents(text: str) -> str:
    if text.isascii():
        return text
    return "".join(c for c in unicodedata.normalize("NFKD", text) if not unicodedata.combining(c))


def folded(text: str) -> str:
    """For matching: no case, accents or differences in spacing and dashes."""
    return re.sub(r"[\s_\-\u2010-\u2015\u2212]+", " ", _without_accents(text).casefold()).strip()


def nearest(word: str, choices: Iterable[str]) -> str | None:
    """The choice that the word is most likely a slip for, if any is close."""
    by_folded = {folded(choice): choice for choice in choices}
    matches = difflib.get_close_matches(folded(word[:200]), by_folded, 1, 0.6)
    return by_folded[matches[0]] if matches else None


def spelt_out(text: str) -> str:
    """Greek letters and mathematical signs in ASCII."""
    text = re.sub(r"(?<=[σετ])(?=[a-z])", "_", text.replace("µε", "ue"))
    text = re.sub(r"π(?=\w)", "π·", re.sub(r"√([\w.]+)", r"√(\1)", text))
    return re.sub(r"(?<=[A-Za-z])√", "·√", text).translate(_SPELT)


def in_ascii(text: str) -> str:
    """Spelt out and without accents. Whatever is left over becomes a question mark."""
    return _without_accents(spelt_out(text)).encode("ascii", "replace").decode()
