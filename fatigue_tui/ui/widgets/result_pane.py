"""The headline figures."""

from rich.style import Style

from fatigue_tui.report.findings import Findings
from fatigue_tui.ui.draw import text as t
from fatigue_tui.ui.draw.text import Line, span
from fatigue_tui.ui.draw.views import draw_readouts
from fatigue_tui.ui.widgets.pane import Frame, Pane, title


def result_lines(findings: Findings, width: int) -> list[Line]:
    doubtful = findings.tone == "good" and any(notice.serious for notice in findings.notices)
    tone = t.TONES["plain" if doubtful else findings.tone]
    headline = span(t.clipped(findings.headline, width), tone)
    return [
        t.spread([headline], [span(f" {findings.verdict}", tone + Style(bold=False))], width),
        *draw_readouts(findings.readouts, width),
    ]


class ResultPane(Pane):
    margin = 1

    def __init__(self) -> None:
        super().__init__("result")
        self.findings: Findings | None = None
        self.stale = ""  # Why the findings are not those of the case as it is now.

    def draw(self, width: int, height: int) -> list[Line]:
        if self.findings is None:
            return [[span("No result yet", t.DIM)]]
        lines = result_lines(self.findings, width)
        if len(lines) > height or (len(lines) < height and not self.stale):
            self.call_next(self.fix_height, len(lines) + 2)
        old = t.DIM + Style(strike=True)
        return (
            [[span(part.text, old if part.text.strip() else t.PLAIN) for part in line] for line in lines]
            if self.stale
            else lines
        )

    def frame(self, width: int) -> Frame:
        if self.stale or self.findings is None:
            return Frame(title("Result"), ([span(f" {self.stale} ", t.BAD)] if self.findings else []))
        serious = sum(notice.serious for notice in self.findings.notices)
        warnings = [span(f" ! {serious} warning{'s' * (serious > 1)}: see Notes ", t.BAD)] if serious else []
        uses = self.findings.offers
        label = uses[0].label if len(uses) == 1 else "Put this result to work"
        return Frame(title("Result"), warnings, t.key_hints([("^K", t.clipped(label, width - 5))] if uses else []))
