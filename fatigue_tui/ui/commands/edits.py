"""Commands that change the open case. Dialogs are imported when first used, to keep start-up short."""

from dataclasses import replace

from fatigue_tui.case.editing import with_units
from fatigue_tui.case.factors import Factors
from fatigue_tui.case.keys import with_value
from fatigue_tui.core.errors import InputError
from fatigue_tui.studies.compare import pin
from fatigue_tui.ui.commands.host import CommandHost
from fatigue_tui.ui.keys import Key


def open_materials(app: CommandHost, then: str = "") -> None:
    """Open the material screen. `then` is a key to press on it."""
    from fatigue_tui.ui.screens.materials import MaterialScreen

    screen = MaterialScreen(app)
    app.pages.append(screen)
    if then:
        screen.press(Key(then))


def rename(app: CommandHost) -> None:
    """Ask for the name that heads the case's sheet."""
    from fatigue_tui.ui.dialogs.case_name import CaseNameDialog

    app.pages.append(CaseNameDialog(app, "Name the case", app.session.case, "short"))


def reset_factors(app: CommandHost) -> None:
    """Clear every Marin factor. The choice of textbook stays."""
    case = app.session.case
    app.change(replace(case, factors=Factors(set=case.factors.set)))


def clear_table(app: CommandHost) -> None:
    """Empty the open panel's table."""
    table = app.workbench.table
    if not table:
        raise InputError("This panel has no table.")
    app.change(with_value(app.session.case, table, ()))


def switch_units(app: CommandHost) -> None:
    """Show the same physical case in the other system of units."""
    case = app.session.case
    app.change(with_units(case, "us" if case.units == "si" else "si"))


def pin_case(app: CommandHost) -> None:
    """Keep a copy of the case inside it, for Compare."""
    app.change(pin(app.session.case))
    app.toasts.tell("Pinned. Change anything, and see the two side by side in Design, Compare.")


def undo(app: CommandHost) -> None:
    """Drop a bad entry if there is one, and otherwise take back the last edit."""
    if not (app.workbench.drop_drafts() or app.session.undo()):
        app.toasts.tell("There is nothing to undo. For earlier work: Ctrl+P, Recover.")
    app.workbench.follow()
    app.workbench.committed()


def redo(app: CommandHost) -> None:
    """Drop a bad entry if there is one, and otherwise take back the last undo."""
    if not (app.workbench.drop_drafts() or app.session.redo()):
        app.toasts.tell("There is nothing to redo.")
    app.workbench.follow()
    app.workbench.committed()
