"""Reading a data file in the background, and asking what the file leaves open."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import TypeVar

from fatigue_tui.case.history import History
from fatigue_tui.core.errors import InputError
from fatigue_tui.files.tables.cells import AmbiguousMark
from fatigue_tui.files.tables.channels import sheet_names
from fatigue_tui.files.words import printable
from fatigue_tui.ui.commands.host import CommandHost
from fatigue_tui.ui.dialogs.picker import Picker
from fatigue_tui.ui.rows import Choice

T = TypeVar("T")


def read_file(
    app: CommandHost, where: History, work: Callable[[History], T], then: Callable[[History, T], None]
) -> None:
    """Run `work` on the file that `where` names, first asking for its sheet or decimal mark if need be.

    `then` gets `where` with those answers in it, and what `work` gave. A failure becomes a toast.
    """
    path = Path(where.file)

    def answer(label: str, answered: History) -> Choice:
        return Choice(label, partial(read_file, app, answered, work, then))

    def job() -> tuple[list[str], T | None]:
        sheets = [] if where.sheet else sheet_names(path)
        if len(sheets) > 1:
            return sheets, None
        return sheets, work(where)

    def failed(error: InputError) -> None:
        if isinstance(error, AmbiguousMark) and where.decimal is None:
            choices = [
                answer("A decimal comma: 1,234 is just over 1", replace(where, decimal="comma")),
                answer("A decimal point: commas group or separate", replace(where, decimal="point")),
            ]
            app.pages.append(Picker(app, "Which decimal mark?", choices, question=error.cause))
        elif error.field == "history.file":
            app.toasts.error(error.message)
        else:
            app.toasts.error(f"{path.name}: {error}")

    def done(outcome: tuple[list[str], T | None] | InputError) -> None:
        if isinstance(outcome, InputError):
            failed(outcome)
            return
        sheets, found = outcome
        if found is None:
            choices = [answer(printable(sheet), replace(where, sheet=sheet)) for sheet in sheets]
            app.pages.append(Picker(app, "Which sheet?", choices))
        else:
            then(where, found)

    app.start_task(job, done)
