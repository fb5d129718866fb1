"""What can be done with a result: put it to work, write its sheet, or export its numbers."""

from functools import partial
from pathlib import Path

from fatigue_tui.case.keys import value_at, with_value
from fatigue_tui.case.schema import Case
from fatigue_tui.catalogue.keys import checked
from fatigue_tui.catalogue.panels import findings_for, rows_in_use, solution_for
from fatigue_tui.core.errors import InputError
from fatigue_tui.models.blocks import MinerSum
from fatigue_tui.report.findings import Findings, Offer
from fatigue_tui.report.summary import factors_in_brief
from fatigue_tui.ui.choice import Choice
from fatigue_tui.ui.commands.host import CommandHost
from fatigue_tui.ui.commands.writing import ask_where, write_in_background
from fatigue_tui.ui.dialogs.picker import Picker
from fatigue_tui.ui.runner import attempt
from fatigue_tui.ui.wording import problem_text

CSV_SUFFIXES = (".csv", ".txt")


def require_result(app: CommandHost) -> None:
    """Raise InputError if the panel is known to have no result. One that is still being worked out will do."""
    outcome = app.workbench.outcome
    problem = outcome.problem if outcome.current else outcome.draft_error
    if problem:
        raise InputError(f"There is no result yet. {problem_text(app.session.case, problem)}")


def put_to_work(app: CommandHost) -> None:
    """Take what the result offers, asking which if it offers several things."""
    require_result(app)
    case = app.session.case
    outcome = app.workbench.outcome
    if outcome.current and outcome.findings:
        _choose_offer(app, case, outcome.findings)
    else:
        app.start_task(lambda: findings_for(app.with_signals(case)), partial(_choose_offer, app, case))


def _choose_offer(app: CommandHost, case: Case, found: Findings | InputError) -> None:
    if app.session.case is not case:
        return
    if isinstance(found, InputError):
        app.toasts.error(problem_text(case, found))
    elif len(found.offers) > 1:
        choices = [Choice(offer.label, partial(_take_offer, app, case, offer)) for offer in found.offers]
        app.pages.append(Picker(app, "Put this result to work", choices))
    elif found.offers:
        _take_offer(app, case, found.offers[0])
    else:
        app.toasts.tell("This result has nothing to carry over.")


def _take_offer(app: CommandHost, case: Case, offer: Offer) -> None:
    changed = attempt(lambda: checked(offer.apply(case)))
    if isinstance(changed, InputError):
        app.toasts.error(problem_text(case, changed))
    elif offer.new_material:
        from fatigue_tui.ui.dialogs.material import MaterialDialog

        app.pages.append(MaterialDialog(app, "Save as a material", _without_signal(changed)))
    else:
        app.change(_without_signal(changed))
        brief = factors_in_brief(rows_in_use(changed))
        factors = f" Factors that apply: {brief}." if brief else ""
        app.toasts.tell(f"Done: {offer.label[0].lower()}{offer.label[1:]}.{factors} Ctrl+Z undoes it.")


def _without_signal(case: Case) -> Case:
    """The undo history must not keep every signal ever read alive."""
    return with_value(case, "history.signal", None) if value_at(case, "history.signal") else case


def write_sheet(app: CommandHost) -> None:
    """Ask where, then write the open panel's calculation sheet."""
    from fatigue_tui.files.sheet import content, write

    def work(case: Case, path: Path) -> None:
        write.write_sheet([content.section_for(case)], path)

    require_result(app)
    heading = f"Calculation sheet for {app.workbench.panel.tab}: .html or .md"
    ask_where(app, heading, (".html", ".md", ".htm"), partial(write_in_background, app, work))


def export(app: CommandHost) -> None:
    """Write the open panel's table, or a history's cycles, as CSV."""
    from fatigue_tui.files.tables.export import export_damage, export_table

    def write_cycles(case: Case, path: Path) -> None:
        solution = solution_for(case)
        if not isinstance(solution, MinerSum):
            raise InputError("This method gives no damage for each cycle, so there is nothing to export.")
        export_damage(solution, path)

    panel = app.workbench.panel
    table = app.workbench.table
    if table:
        write = partial(write_in_background, app, lambda case, path: export_table(case, table, path))
        ask_where(app, "Save the table as CSV", CSV_SUFFIXES, write, f"-{panel.name}")
    elif panel.is_mode and panel.reads_history(app.session.case):
        require_result(app)
        write = partial(write_in_background, app, write_cycles)
        ask_where(app, "Export the cycles as CSV", CSV_SUFFIXES, write, "-cycles")
    else:
        raise InputError("There is nothing to export here. A history's cycles and any table can be exported.")
