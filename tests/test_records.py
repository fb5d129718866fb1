"""Our cheaper `dataclass` against the standard one."""

import dataclasses
from dataclasses import field

import pytest

from fatigue_tui.core import records


def pair_class(decorator):
    class Pair:
        first: float
        second: tuple = ()
        aside: str = field(default="", compare=False, repr=False)

    return decorator(Pair)


def behaviour(kind):
    one, same, other = kind(1.0, (2,), "a"), kind(1.0, (2,), "b"), kind(1.0, (3,))
    child = type("Child", (kind,), {})(1.0, (2,))
    hashes = kind.__hash__ and (hash(one) == hash(same), hash(one) == hash(other))
    return repr(one), one == same, one == other, one != other, one == child, one == 1.0, hashes


@pytest.mark.parametrize("options", [{}, {"frozen": True}, {"eq": False}, {"frozen": True, "eq": False}], ids=str)
def test_it_compares_hashes_and_prints_as_the_standard_one_does(options):
    ours, standard = (pair_class(module.dataclass(**options)) for module in (records, dataclasses))
    assert behaviour(ours) == behaviour(standard)
