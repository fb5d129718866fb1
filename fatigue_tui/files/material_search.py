"""Matching a material to the many ways in which people write its name."""

import re
from functools import lru_cache

from fatigue_tui.files.words import folded

# A material with one of a row's names, as whole words, is found by all of them.
_SAME_THING = (
    ("aisi", "sae"),
    ("hr", "hot rolled"),
    ("cd", "cold drawn"),
    ("q&t", "quenched and tempered", "quenched & tempered"),
    ("normalized", "normalised"),
    ("grey", "gray"),
    ("ductile", "nodular", "spheroidal"),
    ("aluminium", "aluminum", "al", "aa", "aluminio"),
    ("steel", "acero"),
    ("titanium", "titanio"),
    ("ti 6al 4v", "ti 6 4", "grade 5"),
)
# Words that people add, though the library's names leave them out.
_ALSO_CALLED = {
    "stainless": "steel aisi sae ss acero inoxidable",
    "aluminium": "alloy",
    "grey iron": "astm a48 class grade",
}


def _squeezed(text: str) -> str:
    return re.sub(r"[\W_]", "", text)


@lru_cache(maxsize=1024)
def _spellings(description: str) -> tuple[str, tuple[str, ...]]:
    """The description with its other names, and the same from each word on with no spaces or punctuation."""
    own = f" {folded(description)} "
    others = [name for row in _SAME_THING if any(f" {name} " in own for name in row) for name in row]
    others += [words for name, words in _ALSO_CALLED.items() if f" {name} " in own]
    text = " ".join([own, *others])
    words = text.split()
    return text, tuple(_squeezed("".join(words[start:])) for start in range(len(words)))


def matches(typed: str, description: str) -> bool:
    """Whether every typed word is in the description, in any order, spelling and spacing: sae1045 finds AISI 1045."""
    text, runs = _spellings(description)

    def has(word: str) -> bool:
        letters = _squeezed(word)
        return word in text or (bool(letters) and any(run.startswith(letters) for run in runs))

    def has_pieces(word: str) -> bool:
        pieces = re.findall(r"[a-z]+|[0-9]+", word)
        return len(pieces) > 1 and all(len(piece) > 1 and has(piece) for piece in pieces)

    return all(has(word) or has_pieces(word) for word in folded(typed).split())
