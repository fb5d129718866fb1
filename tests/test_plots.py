"""Ticks and the braille renderer."""

import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from fatigue_tui.report.scales import scale
from fatigue_tui.report.views import Axis, Chart, series
from fatigue_tui.ui.draw.plot import draw_chart
from fatigue_tui.ui.draw.text import width_of


def dots(*lines):
    drawn = draw_chart(Chart("", Axis("x", low=0, high=1), Axis("y", low=0, high=1), lines), 40, 14)
    assert (len(drawn), max(map(width_of, drawn))) == (14, 40)
    rows = ["".join(part.text for part in line).ljust(40) for line in drawn]
    return np.array([[ord(c) - 0x2800 if "⠀" <= c <= "⣿" else 0 for c in row] for row in rows])


def test_curves_that_share_a_cell_both_keep_their_dots():
    first, second = series("", [0, 1], [0.1, 0.9]), series("", [0, 1], [0.14, 0.86], ink="third")
    assert ((dots(first) > 0) & (dots(second) > 0) & (dots(first) != dots(second))).any()
    assert (dots(first, second) == dots(first) | dots(second)).all()


def test_a_curve_outside_the_axes_is_not_drawn_inside():
    assert not dots(series("", [0, 1], [-0.5, -3], ink="accent")).any()


@given(st.floats(1e-4, 1e6), st.floats(1.05, 1e4), st.booleans(), st.integers(3, 11))
def test_a_scale_holds_its_data_and_has_round_ticks(low, ratio, log, most):
    found = scale(Axis("", log), [np.array([low, low * ratio])], most)
    shares = found.share(np.array([low, low * ratio, *found.ticks]))
    assert ((shares > -1e-6) & (shares < 1 + 1e-6)).all()
    labels = [found.label(tick) for tick in found.ticks]
    assert len(set(labels)) == len(labels) >= 2
    assert all(len(label.split("e")[0].replace(".", "").strip("0")) <= 4 for label in labels)
