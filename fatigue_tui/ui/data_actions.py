"""Bringing data files into the case, and writing CSV out. The case changes only once a file has been read whole."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, TypeVar

from fatigue_tui.analyses.variable.report import miner_sum
from fatigue_tui.case.editing import value_at, with_value
from fatigue_tui.case.history import History
from fatigue_tui.case.schema import Case
from fatigue_tui.case.signal import Signal
from fatigue_tui.catalogue.panels import at_panel
from fatigue_tui.core.errors import InputError
from fatigue_tui.files.disk import size_of
from fatigue_tui.files.tables.cells import AmbiguousMark
from fatigue_tui.files.tables.channels import open_source, sheet_names, signal_for
from fatigue_tui.files.tables.export import export_damage, export_table
from fatigue_tui.files.tables.headings import Column
from fatigue_tui.files.tables.records import guess_table, load_table
from fatigue_tui.files.words import printable
from fatigue_tui.ui.case_actions import ask_where, require_result, write_in_background
from fatigue_tui.ui.dialogs.channel import ChannelDialog
from fatigue_tui.ui.dialogs.path import PathDialog
from fatigue_tui.ui.dialogs.picker import Picker
from fatigue_tui.ui.panels import PANELS
from fatigue_tui.ui.rows import Choice

if TYPE_CHECKING:
    from fatigue_tui.ui.app import FatigueApp

T = TypeVar("T")


def _read(
    shell: "FatigueApp", where: History, work: Callable[[History], T], then: Callable[[History, T], None]
) -> None:
    """Run `work` on a file, asking for its sheet or decimal mark where the file leaves that open."""
    path = Path(where.file)

    def again(**answer: str) -> None:
        _read(shell, replace(where, **answer), work, then)  # type: ignore[arg-type]

    def job() -> tuple[list[str], T | None]:
        sheets = [] if where.sheet else sheet_names(path)
        return sheets, None if len(sheets) > 1 else work(where)

    def done(outcome: tuple[list[str], T | None] | InputError) -> None:
        if isinstance(outcome, AmbiguousMark) and where.decimal is None:
            marks = {
                "comma": "A decimal comma: 1,234 is just over 1",
                "point": "A decimal point: commas group or separate",
            }
            choices = [Choice(label, partial(again, decimal=mark)) for mark, label in marks.items()]
            shell.pages.append(Picker(shell, "Which decimal mark?", choices, question=outcome.cause))
        elif isinstance(outcome, InputError):
            shell.toasts.error(outcome.message if outcome.field == "history.file" else f"{path.name}: {outcome}")
        elif outcome[1] is None:
            shell.pages.append(
                Picker(shell, "Which sheet?", [Choice(printable(s), partial(again, sheet=s)) for s in outcome[0]])
            )
        else:
            then(where, outcome[1])

    shell.start_task(job, done)


def open_data(shell: "FatigueApp", path: Path) -> None:
    """A file of any kind, taken to the panel that suits it."""

    def kind(where: History) -> str:
        return guess_table(path, where.decimal, where.sheet) or "history"

    def route(where: History, table: str) -> None:
        if table == "history":
            _preview(shell, where)
        else:
            _open_table(shell, table, where)

    _read(shell, History(file=str(path)), kind, route)


def load_data(shell: "FatigueApp") -> None:
    panel = shell.bench.panel
    table = PANELS[panel].table

    def accept(path: Path) -> None:
        size_of(path)
        if table:
            _open_table(shell, table, History(file=str(path)))
        elif panel == "history":
            _preview(shell, History(file=str(path)))
        else:
            open_data(shell, path)

    heading = "Open a load history" if panel == "history" else "Open a table" if table else "Open a history or a table"
    shell.pages.append(PathDialog(shell, heading, accept))


def choose_channel(shell: "FatigueApp") -> None:
    if not shell.session.case.history.file:
        raise InputError("No history file is open. Ctrl+L opens one.")
    _preview(shell, shell.session.case.history)


def _preview(shell: "FatigueApp", where: History) -> None:
    def look(where: History) -> tuple[list[Column], list[list[str]]]:
        source = open_source(Path(where.file), where.decimal, where.sheet)
        return source.columns, source.preview()

    def show(where: History, seen: tuple[list[Column], list[list[str]]]) -> None:
        case = replace(shell.session.case, history=where)
        shell.pages.append(ChannelDialog(shell, case, *seen, lambda case: _read(shell, case.history, signal_for, take)))

    def take(history: History, signal: Signal) -> None:
        shell.change(at_panel(replace(shell.session.case, history=history), "history"))
        shell.toasts.tell(" ".join([f"Read {signal.describe()}.", *signal.remarks]))

    _read(shell, where, look, show)


def _open_table(shell: "FatigueApp", table: str, where: History) -> None:
    case = shell.session.case

    def take(where: History, loaded: tuple[Case, list[str]]) -> None:
        changed = with_value(
            with_value(shell.session.case, table, value_at(loaded[0], table)),
            "damage.control",
            loaded[0].damage.control,
        )
        shell.change(at_panel(changed, table.removeprefix("lab.")))
        shell.toasts.tell(" ".join(loaded[1]))

    _read(shell, where, lambda where: load_table(case, table, Path(where.file), where.decimal, where.sheet), take)


def export(shell: "FatigueApp") -> None:
    panel = shell.bench.panel
    table = PANELS[panel].table
    if table:
        write = partial(write_in_background, shell, lambda case, path: export_table(case, table, path))
        ask_where(shell, "Save the table as CSV", (".csv", ".txt"), write, f"-{panel}")
    elif panel == "history":
        require_result(shell)
        write = partial(write_in_background, shell, lambda case, path: export_damage(miner_sum(case), path))
        ask_where(shell, "Export the cycles as CSV", (".csv", ".txt"), write, "-cycles")
    else:
        raise InputError("There is nothing to export here. A history's cycles and any table can be exported.")
