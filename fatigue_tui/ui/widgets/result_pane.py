"""The headline figures."""

from collections.abc import Sequence

from rich.style import Style

from fatigue_tui.report.findings import Findings, Readout
from fatigue_tui.ui.draw import text as t
from fatigue_tui.ui.draw.text import Line, span
from fatigue_tui.ui.draw.views import draw_readouts
from fatigue_tui.ui.widgets.pane import Frame, Pane, aside, title


def result_lines(findings: Findings, width: int) -> list[Line]:
    """The headline and its verdict, then the readouts."""
    tone = t.TONES[findings.tone]
    headline = span(t.clipped(findings.headline, width), tone)
    return [
        t.spread([headline], [span(f" {findings.verdict}", tone + Style(bold=False))], width),
        *min(draw_readouts(findings.readouts, width), _in_pairs(findings.readouts, width), key=len),
    ]


def _in_pairs(readouts: Sequence[Readout], width: int) -> list[Line]:
    """Two to a line wherever they fit. Aligned columns need more room, and one column would crowd the plot out."""
    lines: list[Line] = []
    has_room = False
    for label, value, alarming in readouts:
        item = [span(f"{label} ", t.DIM), span(value, t.BAD if alarming else t.PLAIN)]
        if has_room and t.width_of(lines[-1] + item) + 2 <= width:
            lines[-1] = t.spread(lines[-1], item, width)
            has_room = False
        else:
            lines.append(item)
            has_room = True
    return lines


def _struck_out(line: Line) -> Line:
    struck = t.DIM + Style(strike=True)
    return [span(part.text, struck if part.text.strip() else t.PLAIN) for part in line]


def _warning_badge(findings: Findings) -> Line:
    accepted = sum(notice.accepted for notice in findings.notices)
    count = sum(notice.serious for notice in findings.notices) - accepted
    if count:
        return [span(f" ! {count} {'warning' if count == 1 else 'warnings'}: see Notes ", t.BAD)]
    return [span(f" {accepted} {'doubt' if accepted == 1 else 'doubts'} accepted ", t.CAUTION)] if accepted else []


def _offer_hint(findings: Findings, width: int) -> Line:
    offers = findings.offers
    if not offers:
        return []
    label = offers[0].label if len(offers) == 1 else "Put this result to work"
    if any(offer.accepts for offer in offers):
        label = "Fix or accept the doubt"
    return t.key_hints([("^K", t.clipped(label, width - 5))])


def _caveat(findings: Findings, room: int) -> Line:
    """In the longest form that fits. Notes always has it."""
    forms = [aside(f"Life is {findings.caveat}"), aside(findings.caveat)] if findings.caveat else []
    return next((form for form in forms if t.width_of(form) <= room), [])


class ResultPane(Pane):
    """It grows to fit its figures, and strikes them out when they are not those of the case on the screen.

    It does not shrink by a single line until `refit`, or the plot under it would jump at every key.
    """

    margin = 1

    def __init__(self) -> None:
        super().__init__("result")
        self.findings: Findings | None = None
        self.stale = ""  # Why the findings are not those of the case as it is now.
        self.file_has_changed = False  # They are those of the case, but its data file is no longer the same.
        self._slack = 0

    def refit(self) -> None:
        """Fit the next figures exactly, as they are another panel's."""
        self._slack = 0

    def draw(self, width: int, height: int) -> list[Line]:
        if self.findings is None:
            return [[span("No result yet", t.DIM)]]
        lines = result_lines(self.findings, width)
        if len(lines) > height or (len(lines) + self._slack < height and not self.stale):
            self.call_next(self.fix_height, len(lines) + 2)
        elif not self.stale:
            self._slack = 1
        return [_struck_out(line) for line in lines] if self.stale else lines

    def frame(self, width: int) -> Frame:
        if self.findings is None:
            return Frame(title("Result"))
        if self.stale:
            return Frame(title("Result"), [span(f" {self.stale} ", t.BAD)])
        if self.file_has_changed:
            return Frame(
                title("Result"), [span(" the file has changed ", t.BAD)], t.key_hints([("^F", "Read it again")])
            )
        offer = _offer_hint(self.findings, width)
        caveat = _caveat(self.findings, width - t.width_of(offer))
        return Frame(title("Result"), _warning_badge(self.findings), offer, caveat)
