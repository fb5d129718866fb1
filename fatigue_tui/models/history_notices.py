"""What the user must be told about how a history was read."""

from fatigue_tui.case.signal import Signal
from fatigue_tui.report.findings import Notice, note


def reading_notices(signal: Signal) -> list[Notice]:
    """The reader's warnings, then its notes."""
    warnings = [Notice(caution.code, caution.message) for caution in signal.cautions]
    return warnings + [note("reading", remark) for remark in signal.remarks]
