"""What a result shows, as data. The terminal and the calculation sheet each draw it their own way."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from fatigue_tui.core.arrays import Floats, floats

# The first three are lines, the rest are markers.
Stroke: TypeAlias = Literal["solid", "dashed", "dotted", "point", "ring", "cross"]
Ink: TypeAlias = Literal["main", "second", "third", "faint", "accent"]
LINES = ("solid", "dashed", "dotted")


@dataclass(frozen=True)
class Axis:
    """Ends that are not given are chosen to hold the data."""

    label: str
    log: bool = False
    low: float | None = None
    high: float | None = None


@dataclass(frozen=True, eq=False)
class Series:
    """A line breaks at a NaN. One with no name stays out of the legend."""

    name: str
    x: Floats
    y: Floats
    stroke: Stroke
    ink: Ink
    on_right_axis: bool = False


def series(name: str, x: ArrayLike, y: ArrayLike, stroke: Stroke = "solid", ink: Ink = "main") -> Series:
    return Series(name, np.atleast_1d(floats(x)), np.atleast_1d(floats(y)), stroke, ink)


@dataclass(frozen=True)
class Chart:
    title: str
    x: Axis
    y: Axis
    series: Sequence[Series]  # Later ones are drawn on top.
    right: Axis | None = None


@dataclass(frozen=True, eq=False)
class Matrix:
    """Weighted points, for a renderer to bin as finely as it can draw."""

    title: str
    x: Axis
    y: Axis
    points: Series
    weights: Floats


class Bar(NamedTuple):
    label: str
    lowered: float  # Life over the present life; 0 for static failure, infinite for no damage.
    raised: float


@dataclass(frozen=True)
class Bars:
    title: str
    bars: Sequence[Bar]
    step: str


@dataclass(frozen=True)
class Table:
    title: str
    header: Sequence[str]
    rows: Sequence[Sequence[str]]
    detail: Callable[[int], Chart] | None = None  # Where a row leads.


class Step(NamedTuple):
    title: str
    text: str


@dataclass(frozen=True)
class Steps:
    """Headed paragraphs: the working, or notes."""

    title: str
    steps: Sequence[Step]


View: TypeAlias = Chart | Matrix | Bars | Table | Steps
