"""Charts in braille, or in ASCII. Curves that share a cell all keep their dots."""

import math
from dataclasses import replace
from itertools import groupby

import numpy as np
from rich.segment import Segment
from rich.style import Style

from fatigue_tui.case.units import figure
from fatigue_tui.core.arrays import Floats, Indices
from fatigue_tui.report.scales import Scale, binned, chart_scales, scale, shade_floors
from fatigue_tui.report.views import LINES, Chart, Matrix, Series
from fatigue_tui.ui.draw.text import BOLD, DIM, PLAIN, Line, flowed, in_ascii_only, shown, span, wrapped

INKS = {
    "main": Style(color="cyan"),
    "second": PLAIN,
    "third": Style(color="green"),
    "faint": PLAIN,
    "accent": Style(color="magenta", bold=True),
}
_DOTS = np.array([[0x40, 0x80], [0x04, 0x20], [0x02, 0x10], [0x01, 0x08]])  # By dot row from the bottom, then column.
_DASH = 3.5  # In dots: a dash, the gap after it, and the pitch of a dotted line.
_MARKERS = {"point": "●", "ring": "○", "cross": "×"}
_BRAILLE_SAMPLES = {"solid": "⠒⠒", "thick": "⠶⠶", "dashed": "⠒ ⠒", "dotted": "⠂⠐"}
_ASCII_PENS = {"solid": "*", "thick": "#", "dashed": "-", "dotted": "."}
Cell = tuple[str, Style]


def _pen(line: Series) -> str:
    """Two solid curves must differ without colour too."""
    return "thick" if line.stroke == "solid" and line.ink == "accent" else line.stroke


def _sample(line: Series) -> str:
    if line.stroke not in LINES:
        return _MARKERS[line.stroke]
    return _ASCII_PENS[_pen(line)] * 2 if in_ascii_only() else _BRAILLE_SAMPLES[_pen(line)]


def _traced(x: Floats, y: Floats, pen: str) -> tuple[Indices, Indices]:
    """Every dot along a polyline given in dots."""
    usable = np.isfinite(x) & np.isfinite(y)
    x, y = (np.clip(np.where(usable, v, 0), -3000, 3000) for v in (x, y))
    dx, dy = np.diff(x), np.diff(y)
    counts = np.where(usable[:-1] & usable[1:], np.ceil(np.maximum(abs(dx), abs(dy))) + 1, 0).astype(np.intp)
    part = np.repeat(np.arange(len(counts)), counts)
    along = (np.arange(len(part)) - np.repeat(np.cumsum(counts) - counts, counts)) / np.maximum(counts[part] - 1, 1)
    across, up = (np.rint(start[part] + along * step[part]).astype(np.intp) for start, step in ((x, dx), (y, dy)))
    if pen in ("dashed", "dotted") and not in_ascii_only():
        length = np.hypot(dx, dy) * (counts > 0)
        distance = (np.cumsum(length) - length)[part] + along * length[part]
        on = distance % (2 * _DASH) < _DASH if pen == "dashed" else np.diff(distance // _DASH, prepend=-1) > 0
        return across[on], up[on]
    if pen == "thick" and not in_ascii_only():
        return np.concatenate((across, across)), np.concatenate((up, np.where(up == 0, 1, up - 1)))
    return across, up


class _Canvas:
    """The plotting area, in cells that each hold `wide` by `tall` dots."""

    def __init__(self, columns: int, rows: int) -> None:
        self.columns, self.rows = columns, rows
        self.wide, self.tall = (1, 1) if in_ascii_only() else (2, 4)
        self.cells: list[list[Cell]] = [[(" ", PLAIN)] * columns for _ in range(rows)]  # From the bottom.
        self.dots = np.zeros((rows, columns), dtype=np.intp)

    def across(self, share: Floats) -> Floats:
        return share * (self.columns * self.wide - 1)

    def up(self, share: Floats) -> Floats:
        return share * (self.rows - 1) * self.tall + (self.tall - 1) / 2

    def draw(self, line: Series, x: Scale, y: Scale) -> None:
        across, up = self.across(x.share(line.x)), self.up(y.share(line.y))
        if line.stroke in LINES:
            i, j = _traced(across, up, _pen(line))
        else:
            i, j = (np.rint(np.clip(np.nan_to_num(v, nan=-9), -9, 1e5)).astype(np.intp) for v in (across, up))
        inside = (i >= 0) & (i < self.columns * self.wide) & (j >= 0) & (j < self.rows * self.tall)
        i, j = i[inside], j[inside]
        rows, columns = j // self.tall, i // self.wide
        braille = line.stroke in LINES and not in_ascii_only()
        if braille:
            if line.on_right_axis:
                # Inside a solid band of signal, a curve could otherwise be told only by its colour.
                full = self.dots[rows, columns] == 0xFF
                self.dots[rows[full], columns[full]] = 0
            np.bitwise_or.at(self.dots, (rows, columns), _DOTS[j % 4, i % 2])
        touched = np.zeros(self.dots.shape, dtype=np.bool_)
        touched[rows, columns] = True
        glyph, style = shown(_sample(line))[0], INKS[line.ink]
        for (row, column), dots in zip(np.argwhere(touched).tolist(), self.dots[touched].tolist(), strict=True):
            self.cells[row][column] = (chr(0x2800 + dots) if braille else glyph, style)

    def line(self, row: int) -> Line:
        """Blanks take the style before them, which saves escape codes."""
        styled, style = [], PLAIN
        for glyph, own in self.cells[row]:
            style = style if glyph == " " else own
            styled.append((glyph, style))
        return [
            Segment("".join(glyph for glyph, _ in run), style) for style, run in groupby(styled, lambda cell: cell[1])
        ]


def _on_rows(y: Scale, rows: int) -> Scale:
    """A linear scale widened until its ticks fall on whole rows, and so look as even as they are.

    It stays as it is where that would leave much of the plot empty.
    """
    if y.log or len(y.ticks) < 2:
        return y
    first, step = y.ticks[0], y.ticks[1] - y.ticks[0]
    for rows_a_step in range(int(step / (y.high - y.low) * rows), 0, -1):
        per_row = step / rows_a_step
        slack = 0.3 * per_row  # A row reaches this far past its middle.
        low = first - math.ceil((first - y.low - slack) / per_row) * per_row
        high = low + per_row * (rows - 1)
        if high + slack >= y.high and y.high - y.low >= 0.78 * (high - low):
            return replace(y, low=low, high=high)
    return y


def _tick_rows(canvas: _Canvas, y: Scale | None) -> dict[int, str]:
    return {round(float(canvas.up(y.share(tick)))) // canvas.tall: y.label(tick) for tick in y.ticks} if y else {}


def _margin(y: Scale | None) -> int:
    return max((len(y.label(tick)) for tick in y.ticks), default=0) if y else 0


def _with_axes(canvas: _Canvas, x: Scale, x_label: str, y: Scale, right: Scale | None = None) -> list[Line]:
    margin, left_ticks, right_ticks = _margin(y), _tick_rows(canvas, y), _tick_rows(canvas, right)
    lines = [
        [
            span(left_ticks.get(row, "").rjust(margin) + "│┤"[row in left_ticks], DIM),
            *canvas.line(row),
            *([span("│├"[row in right_ticks] + right_ticks.get(row, ""), DIM)] if right else []),
        ]
        for row in reversed(range(canvas.rows))
    ]
    rule, labels, end = ["─"] * canvas.columns, "", margin + 1 + canvas.columns + _margin(right)
    for tick in x.ticks:
        column, label = round(float(canvas.across(x.share(tick)))) // canvas.wide, x.label(tick)
        start = min(margin + 1 + column - len(label) // 2, end - len(label))
        if start > len(labels) or not labels:
            rule[column], labels = "┬", labels.ljust(start) + label
    name = shown(x_label)
    return [
        *lines,
        [span(" " * margin + "└" + "".join(rule), DIM)],
        [span(labels, DIM)],
        [span(name.center(end + margin).rstrip(), BOLD)],
    ]


def _too_small(width: int) -> list[Line]:
    return wrapped("No room for the plot here. F9 enlarges it.", width, DIM)


def draw_chart(chart: Chart, width: int, height: int) -> list[Line]:
    """The legend, the plot and its axes in exactly `height` lines, or a remark where there is no room."""
    legend = [
        [span(_sample(line), INKS[line.ink]), span(f" {line.name}")] for line in reversed(chart.series) if line.name
    ]
    top = flowed([[span(chart.y.label, BOLD)], *legend], width)
    rows = height - len(top) - 3
    if rows < 3 or width < 24:
        return _too_small(width)
    x, y, right = chart_scales(chart, min(11, max(3, width // 7)), min(11, (rows + 1) // 2))
    y, right = _on_rows(y, rows), right and _on_rows(right, rows)
    canvas = _Canvas(max(4, width - _margin(y) - 1 - (_margin(right) + 1 if right else 0)), rows)
    for line in sorted(chart.series, key=lambda line: line.stroke not in LINES):
        canvas.draw(line, x, right if right and line.on_right_axis else y)
    return top + _with_axes(canvas, x, chart.x.label, y, right)


def draw_matrix(matrix: Matrix, width: int, height: int) -> list[Line]:
    """Weighted points binned into pairs of cells, each shaded by its sum."""
    rows = height - 5
    shades = ".:+*#" if in_ascii_only() else "·░▒▓█"
    if rows < 3 or width < 24:
        return _too_small(width)
    x, y = (
        scale(matrix.x, [matrix.points.x], min(11, width // 7)),
        scale(matrix.y, [matrix.points.y], min(11, rows // 2 + 1)),
    )
    canvas = _Canvas(max(4, width - _margin(y) - 1) // 2 * 2, rows)
    counts = binned(matrix, x, y, canvas.columns // 2, rows)
    floors = shade_floors(float(counts.max()), len(shades))
    for row, column in np.argwhere(counts).tolist():
        shade = shades[int(np.searchsorted(floors, counts[row, column], "right")) - 1]
        canvas.cells[row][2 * column : 2 * column + 2] = [(shade, INKS["main"])] * 2
    legend = [
        [span(shade, INKS["main"]), span(f"{figure(floor)}+" if floor else "any")]
        for shade, floor in zip(shades, floors, strict=False)
    ]
    top = [[span(matrix.y.label, BOLD)], flowed([[span("cycles")], *legend], width, 1)[0]]
    return top + _with_axes(canvas, x, matrix.x.label, y)
