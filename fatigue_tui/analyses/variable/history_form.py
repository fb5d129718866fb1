"""The rows that say where a history comes from, and how its samples become a load."""

from pathlib import Path

from fatigue_tui.case.schema import Case
from fatigue_tui.case.units import figure
from fatigue_tui.models.loading import Counting, history_unit
from fatigue_tui.report.rows import Button, Field, Row

MOST_VALUES_TYPED = 500


def history_corner(case: Case) -> str:
    """How long the file's channel is, once it has been read."""
    signal = case.history.signal
    return f"{len(signal.samples):,} samples" if signal and case.history.file else ""


def source_rows(case: Case) -> list[Row]:
    """The file and its channel, or typed values."""
    history = case.history
    help = "A load history on this machine."
    if not history.file:
        values = Field("history.values", hidden=len(history.values) > MOST_VALUES_TYPED)
        return [Button("load-data", "File", "open…", "^L", help, "history"), values]
    channel = history.signal.column if history.signal else history.column
    return [
        Button("load-data", "File", Path(history.file).name, "", help, "history"),
        Button("channel", "Channel", channel or "…", help="Preview the file, and choose another of its columns."),
        *(Field(f"history.{name}", hidden=True) for name in ("file", "sheet", "column", "decimal")),
    ]


def scaling_rows(case: Case) -> list[Row]:
    """From a sample to a load."""
    signal = case.history.signal
    unit = history_unit(case, signal.unit if signal else "")
    return [
        Field("history.unit", implied=unit, auto=unit),
        Field("history.units", hidden=True),
        Field("history.scale"),
        Field("history.offset", unit=unit),
    ]


def history_rows(case: Case, counting: Counting) -> list[Row]:
    """All of the history's own rows. A method that needs a repeating block leaves no choice of residue."""
    history = case.history
    signal = history.signal
    rows = [*source_rows(case), *scaling_rows(case)]
    rows.append(Field("history.gate", unit=history_unit(case, signal.unit if signal else "")))
    if counting == "any" or history.residue != "repeat":
        rows.append(Field("history.residue"))
    lasts = f"{figure(signal.duration, 5)} s, from file" if signal and signal.duration else ""
    return [*rows, Field("history.duration", implied=lasts)]
