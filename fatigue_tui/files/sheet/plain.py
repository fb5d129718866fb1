"""Findings as plain text, for the command line."""

from fatigue_tui.report.findings import Findings, standing
from fatigue_tui.report.views import Steps, Table


def aligned(rows: list[list[str]]) -> list[str]:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return ["  ".join(cell.ljust(width) for cell, width in zip(row, widths, strict=True)).rstrip() for row in rows]


def plain_findings(findings: Findings, views: list[str]) -> list[str]:
    """The result, the named views that are words rather than pictures, and the warnings."""
    lines = [findings.headline + (f" ({findings.verdict})" if findings.verdict else "")]
    lines += aligned([[label, value] for label, value, _ in findings.readouts])
    if words := standing(findings):
        lines.append(words)
    for view in map(findings.view, views):
        if isinstance(view, Table):
            lines += ["", view.title, *aligned([list(row) for row in [view.header, *view.rows]])]
        elif isinstance(view, Steps):
            lines += [
                "",
                *(line for s in view.steps for line in [s.title, *(f"  {part}" for part in s.text.split("\n"))]),
            ]
    notices = [f"{'Warning' if notice.serious else 'Note'}: {notice.message}" for notice in findings.notices]
    return lines + ([""] if notices and views else []) + notices
