"""Charts as SVG. Strokes and markers differ in shape as well as colour, for printing in grey."""

import math
from html import escape

import numpy as np

from fatigue_tui.case.units import figure, times
from fatigue_tui.report.scales import Scale, bar_reach, bar_share, binned, chart_scales, scale, shade_floors
from fatigue_tui.report.views import LINES, Axis, Bars, Chart, Matrix, Series

WIDTH, HEIGHT = 520, 340
LEFT, RIGHT, TOP, BOTTOM = 62, 472, 46, 296
INKS = {"main": "#1a5fb4", "second": "#77767b", "third": "#26824a", "faint": "#3d3846", "accent": "#c01c28"}
_DASHES = {"solid": "none", "dashed": "7 4", "dotted": "2 3"}
_SHADES = ("#dbe9f9", "#a9cbf0", "#62a0ea", "#1c71d8", "#12386b")


def _text(x: float, y: float, text: str, anchor: str = "middle", extra: str = "") -> str:
    return f'<text x="{x:.1f}" y="{y:.1f}" text-anchor="{anchor}"{extra}>{escape(text)}</text>'


def _box(x: float, y: float, width: float, height: float, paint: str) -> str:
    return f'<rect x="{x:.1f}" y="{y:.1f}" width="{width:.1f}" height="{height:.1f}" {paint}/>'


def _svg(title: str, parts: list[str], height: int = HEIGHT) -> str:
    opening = f'<svg viewBox="0 0 {WIDTH} {height}" role="img" aria-label="{escape(title)}" font-size="12">'
    return "\n".join([opening, *parts, "</svg>"])


def _frame(x_axis: Axis, x: Scale, y_axis: Axis, y: Scale) -> list[str]:
    parts = []
    for tick in x.ticks:
        at = LEFT + float(x.share(tick)) * (RIGHT - LEFT)
        parts += [f'<path d="M{at:.1f} {TOP}V{BOTTOM}" stroke="#e4e4e4"/>', _text(at, BOTTOM + 16, x.label(tick))]
    for tick in y.ticks:
        at = BOTTOM - float(y.share(tick)) * (BOTTOM - TOP)
        parts += [
            f'<path d="M{LEFT} {at:.1f}H{RIGHT}" stroke="#e4e4e4"/>',
            _text(LEFT - 6, at + 4, y.label(tick), "end"),
        ]
    return [
        *parts,
        _box(LEFT, TOP, RIGHT - LEFT, BOTTOM - TOP, 'fill="none" stroke="#555"'),
        _text((LEFT + RIGHT) / 2, HEIGHT - 8, x_axis.label),
        _text(-(TOP + BOTTOM) / 2, 14, y_axis.label, extra=' transform="rotate(-90)"'),
    ]


def _drawn(line: Series, points: list[tuple[float, float]]) -> str:
    ink = INKS[line.ink]
    if line.stroke in LINES:
        path, pen = [], "M"
        for x, y in points:
            path.append(f"{pen}{x:.1f} {y:.1f}" if math.isfinite(x + y) else "")
            pen = "L" if path[-1] else "M"
        weight = 1.6 if len(points) < 500 or line.on_right_axis else 0.7
        paint = f'stroke="{ink}" stroke-width="{weight}" stroke-dasharray="{_DASHES[line.stroke]}"'
        return f'<path d="{"".join(path)}" fill="none" stroke-linejoin="round" {paint}/>'
    finite = [(x, y) for x, y in points if math.isfinite(x + y)]
    if line.stroke == "cross":
        return "".join(
            f'<path d="M{x - 4:.1f} {y - 4:.1f}l8 8m0 -8l-8 8" stroke="{ink}" stroke-width="1.6"/>' for x, y in finite
        )
    fill = ink if line.stroke == "point" else "none"
    return "".join(
        f'<circle cx="{x:.1f}" cy="{y:.1f}" r="4" fill="{fill}" stroke="{ink}" stroke-width="1.4"/>' for x, y in finite
    )


def chart_svg(chart: Chart) -> str:
    x, y, right = chart_scales(chart, 8, 7)
    parts, curves, markers = _frame(chart.x, x, chart.y, y), list[str](), list[str]()
    if right and chart.right:
        parts += [
            _text(
                RIGHT + 6,
                BOTTOM - float(right.share(t)) * (BOTTOM - TOP) + 4,
                right.label(t) + chart.right.label,
                "start",
            )
            for t in right.ticks
        ]
    legend_x, legend_y = LEFT, 14
    for line in chart.series:
        vertical = right if line.on_right_axis and right else y
        across = LEFT + np.clip(x.share(line.x), -50, 50) * (RIGHT - LEFT)
        up = BOTTOM - np.clip(vertical.share(line.y), -50, 50) * (BOTTOM - TOP)
        (curves if line.stroke in LINES else markers).append(
            _drawn(line, list(zip(across.tolist(), up.tolist(), strict=True)))
        )
        if line.name:
            width = 42 + round(6.6 * len(line.name))
            legend_x, legend_y = (LEFT, legend_y + 17) if legend_x + width > WIDTH else (legend_x, legend_y)
            sample = [
                (legend_x + offset, legend_y - 4.0) for offset in ((0.0, 22.0) if line.stroke in LINES else (14.0,))
            ]
            parts += [_drawn(line, sample), _text(legend_x + 27, legend_y, line.name, "start")]
            legend_x += width
    # A nested viewport clips the curves with no id that could clash between charts.
    area = f"{LEFT} {TOP - 1} {RIGHT - LEFT} {BOTTOM - TOP + 2}"
    window = '<svg x="{}" y="{}" width="{}" height="{}"'.format(*area.split())
    return _svg(chart.title, [*parts, f'{window} viewBox="{area}">', *curves, "</svg>", *markers])


def matrix_svg(matrix: Matrix) -> str:
    x, y = scale(matrix.x, [matrix.points.x], 8), scale(matrix.y, [matrix.points.y], 7)
    columns, rows = 32, 24
    counts = binned(matrix, x, y, columns, rows)
    floors = shade_floors(float(counts.max()), len(_SHADES))
    width, height = (RIGHT - LEFT) / columns, (BOTTOM - TOP) / rows
    parts = _frame(matrix.x, x, matrix.y, y)
    for row, column in zip(*np.nonzero(counts), strict=True):
        shade = _SHADES[int(np.searchsorted(floors, counts[row, column], "right")) - 1]
        parts.append(_box(LEFT + column * width, BOTTOM - (row + 1) * height, width, height, f'fill="{shade}"'))
    for place, floor in enumerate(floors):
        label = f"≥ {figure(floor)}" if floor else "cycles > 0"
        at = LEFT + 80 * place + 20 * bool(place)
        parts += [_box(at, 14, 14, 14, f'fill="{_SHADES[place]}"'), _text(at + 18, 25, label, "start")]
    return _svg(matrix.title, parts)


def bars_svg(bars: Bars) -> str:
    reach, middle, half = bar_reach(bars), 310, 140
    inks = (INKS["second"], INKS["main"])
    parts = []
    for place, sign in enumerate("−+"):
        parts += [
            _box(180 + 130 * place, 6, 14, 12, f'fill="{inks[place]}"'),
            _text(200 + 130 * place, 16, f"input {sign}{bars.step}", "start"),
        ]
    for place, bar in enumerate(bars.bars):
        top = 32 + 30 * place
        parts.append(_text(4, top + 16, bar.label, "start"))
        for lane, ratio in enumerate((bar.lowered, bar.raised)):
            length, y = half * bar_share(ratio, reach), top + 12 * lane
            parts.append(_box(middle + min(length, 0), y, abs(length), 11, f'fill="{inks[lane]}"'))
            parts.append(
                _text(
                    middle + length + math.copysign(4, length), y + 10, times(ratio), "start" if length >= 0 else "end"
                )
            )
    bottom = 34 + 30 * len(bars.bars)
    return _svg(bars.title, [*parts, f'<path d="M{middle} 28V{bottom}" stroke="#555"/>'], bottom + 4)
