"""Bringing a table file into one of the case's tables. The case changes only once the file has been read whole."""

from pathlib import Path

from fatigue_tui.case.editing import value_at, with_value
from fatigue_tui.case.history import History
from fatigue_tui.case.schema import Case
from fatigue_tui.catalogue.panels import at_panel
from fatigue_tui.files.tables.records import load_table
from fatigue_tui.ui.commands.host import CommandHost
from fatigue_tui.ui.commands.reading import read_file


def open_table(app: CommandHost, table: str, where: History) -> None:
    """Fill the table with this key from the file that `where` names, and go to its panel."""
    case_at_start = app.session.case

    def load(where: History) -> tuple[Case, list[str]]:
        return load_table(case_at_start, table, Path(where.file), where.decimal, where.sheet)

    def take(where: History, outcome: tuple[Case, list[str]]) -> None:
        loaded, remarks = outcome
        case = app.session.case  # It may have been edited while the file was read.
        for key in (table, "damage.control"):
            case = with_value(case, key, value_at(loaded, key))
        app.change(at_panel(case, table.removeprefix("lab.")))
        app.toasts.tell(" ".join(remarks))

    read_file(app, where, load, take)
