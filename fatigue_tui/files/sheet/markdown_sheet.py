"""The sheet as Markdown: everything but the charts."""

import re

from fatigue_tui.files.sheet.content import Section
from fatigue_tui.report.findings import standing
from fatigue_tui.report.views import Steps, Table


def _literal(text: str) -> str:
    text = re.sub(r"([\\`*_\[\]|#~$])", r"\\\1", text)
    return re.sub(r"&(?=\S)", "&amp;", text).replace("<", "&lt;").replace(">", "&gt;")


def _table(table: Table) -> list[str]:
    header, *rows = ("| " + " | ".join(map(_literal, row)) + " |" for row in [table.header, *table.rows])
    return [f"## {_literal(table.title)}", "\n".join([header, "|---" * len(table.header) + "|", *rows])]


def _blocks(section: Section) -> list[str]:
    findings = section.findings
    blocks = [
        f"# {_literal(section.title)}",
        _literal(section.subtitle),
        f"**{_literal(findings.headline)}** {_literal(findings.verdict)}".strip(),
        "\n".join(f"- {_literal(label)}: {_literal(value)}" for label, value, _ in findings.readouts),
    ]
    if words := standing(findings):
        blocks.append(_literal(words))
    if findings.notices:
        notices = "\n".join(f"- {'**Warning:** ' * n.serious}{_literal(n.message)}" for n in findings.notices)
        blocks += ["## Warnings and notes", notices]
    for view in [*section.given, *section.views]:
        if isinstance(view, Table):
            blocks += _table(view)
        elif isinstance(view, Steps):
            steps = (
                f"- **{_literal(s.title)}**\\\n  " + "\\\n  ".join(map(_literal, s.text.split("\n")))
                for s in view.steps
            )
            blocks += [f"## {_literal(view.title)}", "\n".join(steps)]
    return blocks


def markdown_sheet(sections: list[Section], footer: str) -> str:
    return "\n\n".join([*(block for section in sections for block in _blocks(section)), _literal(footer)]) + "\n"
