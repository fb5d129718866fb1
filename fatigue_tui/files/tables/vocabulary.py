"""What people call the columns and outcomes of fatigue tests, in English and Spanish."""

import math
import re
from typing import NamedTuple

from fatigue_tui.case.units import CYCLES
from fatigue_tui.files.tables.headings import Column
from fatigue_tui.files.words import folded


class Names(NamedTuple):
    """A heading matches by any of its words, earlier groups first, unless it has a word of `never`."""

    groups: tuple[str, ...]
    never: str = ""


_AMPLITUDE = "amplitude amplitud amp sa σa alternating alternante range rango"
_STRESS = "stress esfuerzo tension sigma σ δσ δs s smax level nivel load carga"
_STRAIN = "strain deformacion eps epsilon ε δε δεt εt ea εa"
_MEAN = "mean media medio sm σm"
_CYCLES = "cycles ciclos cycle ciclo life vida nf reversals inversiones 2n 2nf"
_CYCLES += " kilocycles kcycles kilociclos megacycles mcycles logn"
NAMES = {
    "stress": Names((_AMPLITUDE, _STRESS), f"{_STRAIN} {_MEAN} min ratio {_CYCLES}"),
    "strain": Names((_STRAIN, "e"), f"plastic plastica elastic elastica rate ratio {_MEAN}"),
    "amplitude": Names((_AMPLITUDE, f"{_STRESS} {_STRAIN}"), f"{_MEAN} max min"),
    "mean": Names((_MEAN,)),
    "cycles": Names((_CYCLES, "n count counts repeats repeticiones"), "specimen probeta"),
    "status": Names(
        ("status estado result resultado outcome", "failed failure fracture broken rota fallo runout censored")
    ),
    "sequence": Names(("sequence secuencia order orden group grupo",)),
}
_LEVELS = {"applied": "applied aplicados aplicado cycles ciclos", "life": "life vida nf"}
_FAILURE = (
    "f x fail fails failed failure fracture fractured broken broke break cracked rupture "
    "rota roto rotura rompe rompio falla fallo fallado fallada fractura fracturada"
)
_RUNOUT = (
    "r o ro s runout runouts ranout censored rightcensored survived survival survivor suspended suspension unbroken "
    "intact nofailure notfailed nofail notbroken didnotfail pass passed norota noroto norotura norompe norompio "
    "nofalla nofallo sinfalla sinfallo sinrotura sobrevive sobrevivio superviviente censurado censurada intacta"
)


def _letters(text: str) -> str:
    return re.sub(r"[\W_]", "", folded(text))


def rank(key: str, column: Column) -> int:
    """How well a heading names the column `key`; 0 if it does not."""
    words = set(column.words)
    if key[:-1] in _LEVELS:
        symbol = ("n" if key.startswith("applied") else "N") + key[-1]
        stems = set(re.findall(r"[^\W\d_]+|\d+", folded(column.name)))
        other = set(_LEVELS["life"].split()) if key.startswith("applied") else set()
        by_word = key[-1] in stems and stems & set(_LEVELS[key[:-1]].split()) and not stems & other
        return int(bool(by_word) or re.sub(r"[\s_]", "", column.name) == symbol)
    names = NAMES[key]
    words |= {_letters(column.name)}
    if words & set(names.never.split()):
        return 0
    return sum(2**place for place, group in enumerate(reversed(names.groups)) if words & set(group.split()))


def is_range(column: Column) -> bool:
    words = set(column.words)
    halved = words & {"half", "semi", "amplitude", "amplitud"} or re.search(r"/\s*2\b|½", column.heading)
    return bool(words & {"range", "rango"} or column.name.startswith(("Δ", "∆"))) and not halved


def cycle_size(column: Column) -> float | None:
    """How many cycles a 1 in this column stands for; None if its unit is not a count."""
    heading = f"{column.heading} {column.unit}".translate(str.maketrans("³⁴⁵⁶", "3456"))
    power = re.search(r"(?<!\d)(?:10\^?|1[eE])([3-6])(?!\d)|(?<!\d)1(0{3,6})(?!\d)", heading.replace("1,000", "1000"))
    sizes = {CYCLES.size(word) for word in re.findall(r"[^\W\d_]+", heading) if len(word) > 1 or word == column.unit}
    sizes |= {10.0 ** int(power[1] or len(power[2]))} if power else set()
    sizes |= {0.5} if {"2n", "2nf"} & set(column.words) else set()
    if not power and column.unit not in ("", "N", "Nf", "n", "2N", "2Nf") and CYCLES.size(column.unit) is None:
        return None
    return math.prod(size for size in sizes if size)


def status_of(cell: str, heading: str = "") -> str | None:
    """failure or runout. Yes and no mean something only under a heading that asks which."""
    word, asked = _letters(cell), _letters(heading).removeprefix("is")
    outcomes = {"failure": _FAILURE.split(), "runout": _RUNOUT.split()}
    if meant := next((outcome for outcome, words in outcomes.items() if asked in words and len(asked) > 2), None):
        if word in ("1", "yes", "y", "true", "si", "s", "x", "verdadero"):
            return meant
        if word in ("0", "no", "n", "false", "falso"):
            return "failure" if meant == "runout" else "runout"
    return next((outcome for outcome, words in outcomes.items() if word in words), None)
