"""One table of everything that the app can do. It feeds the keys, the help and the command palette."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from importlib import import_module
from typing import TYPE_CHECKING, NamedTuple

from fatigue_tui.case.editing import checked, value_at, with_units, with_value
from fatigue_tui.case.inputs import FACTOR_NAMES
from fatigue_tui.case.schema import Case, Factors
from fatigue_tui.catalogue.panels import findings_for
from fatigue_tui.core.errors import InputError
from fatigue_tui.files.case_reader import with_signals
from fatigue_tui.models.marin import factors_in_brief
from fatigue_tui.report.findings import Findings, Offer
from fatigue_tui.report.views import Step
from fatigue_tui.ui import case_actions
from fatigue_tui.ui.dialogs.help import Help
from fatigue_tui.ui.dialogs.picker import Picker
from fatigue_tui.ui.keys import key_label
from fatigue_tui.ui.panels import PANELS, SCREENS
from fatigue_tui.ui.rows import Choice
from fatigue_tui.ui.runner import attempt
from fatigue_tui.ui.wording import problem_text

if TYPE_CHECKING:
    from fatigue_tui.ui.app import FatigueApp
    from fatigue_tui.ui.screens.materials import MaterialScreen


class Action(NamedTuple):
    label: str
    run: Callable[["FatigueApp"], object]
    key: str = ""


def _data(name: str) -> Callable[["FatigueApp"], object]:
    """The table reader is imported when first used, to keep start-up short."""
    return lambda shell: getattr(import_module("fatigue_tui.ui.data_actions"), name)(shell)


def _materials(shell: "FatigueApp") -> "MaterialScreen":
    from fatigue_tui.ui.screens.materials import MaterialScreen

    shell.pages.append(screen := MaterialScreen(shell))
    return screen


def _factor(name: str, shell: "FatigueApp") -> None:
    from fatigue_tui.ui.dialogs.factor import FactorDialog, NotchDialog

    shell.pages.append(NotchDialog(shell) if name == "notch" else FactorDialog(shell, name))


def _rename(shell: "FatigueApp") -> None:
    from fatigue_tui.ui.dialogs.case_name import CaseNameDialog

    shell.pages.append(CaseNameDialog(shell, "Name the case", shell.session.case, "short"))


def _reset_factors(shell: "FatigueApp") -> None:
    case = shell.session.case
    shell.change(replace(case, factors=Factors(set=case.factors.set)))


def _clear_table(shell: "FatigueApp") -> None:
    if not (table := PANELS[shell.bench.panel].table):
        raise InputError("This panel has no table.")
    shell.change(with_value(shell.session.case, table, ()))


def _switch_units(shell: "FatigueApp") -> None:
    shell.change(with_units(shell.session.case, "us" if shell.session.case.units == "si" else "si"))


def _pin(shell: "FatigueApp") -> None:
    from fatigue_tui.studies.compare import pin

    shell.change(pin(shell.session.case))
    shell.toasts.tell("Pinned. Change anything, and see the two side by side in Design, Compare.")


def _step_back(shell: "FatigueApp", *, redo: bool) -> None:
    if not shell.bench.drop_drafts() and not (shell.session.redo() if redo else shell.session.undo()):
        shell.toasts.tell(
            "There is nothing to redo." if redo else "There is nothing to undo. For earlier work: Ctrl+P, Recover."
        )
    shell.bench.follow()
    shell.bench.committed()


def _use(shell: "FatigueApp") -> None:
    case, outcome = shell.session.case, shell.bench.outcome

    def apply(use: Offer) -> None:
        from fatigue_tui.ui.dialogs.material import MaterialDialog

        changed = attempt(lambda: checked(use.apply(case)))
        if isinstance(changed, InputError):
            shell.toasts.error(problem_text(case, changed))
        elif use.new_material:
            shell.pages.append(MaterialDialog(shell, "Save as a material", _without_signal(changed)))
        else:
            shell.change(_without_signal(changed))
            factors = f" Factors that apply: {brief}." if (brief := factors_in_brief(changed)) else ""
            shell.toasts.tell(f"Done: {use.label[0].lower()}{use.label[1:]}.{factors} Ctrl+Z undoes it.")

    def offer(found: Findings | InputError) -> None:
        if shell.session.case is not case:
            return
        if isinstance(found, InputError):
            shell.toasts.error(problem_text(case, found))
        elif len(found.offers) > 1:
            shell.pages.append(
                Picker(shell, "Put this result to work", [Choice(u.label, partial(apply, u)) for u in found.offers])
            )
        elif found.offers:
            apply(found.offers[0])
        else:
            shell.toasts.tell("This result has nothing to carry over.")

    case_actions.require_result(shell)
    if outcome.current and outcome.findings:
        offer(outcome.findings)
    else:
        shell.start_task(lambda: findings_for(with_signals(case)), offer)


def _without_signal(case: Case) -> Case:
    """The undo history must not keep every signal ever read alive."""
    return with_value(case, "history.signal", None) if value_at(case, "history.signal") else case


def _help(shell: "FatigueApp") -> None:
    panel = PANELS[shell.bench.panel]
    keys = "\n".join(f"{key_label(a.key).replace('^', 'Ctrl+'):<7} {a.label}" for a in ACTIONS.values() if a.key)
    moving = (
        "Tab and the arrows move between fields. Just type: the result follows. A number may carry its unit, as in "
        "48 ksi or 0.26%. PgUp and PgDn scroll the view. Esc drops a bad entry, closes a toast or cancels long work."
    )
    steps = [
        shell.bench.help(),
        Step(f"This panel: {panel.tab}", panel.purpose),
        Step("Moving about", moving),
        Step("Keys", keys),
    ]
    shell.pages.append(Help(shell, steps))


def _palette(shell: "FatigueApp") -> None:
    bench = shell.bench
    choices = [
        Choice(a.label, partial(shell.perform, name), key_label(a.key))
        for name, a in ACTIONS.items()
        if name != "palette"
    ]
    choices += [
        Choice(f"Go to {panel.tab}", partial(bench.go_to_panel, name), screen, panel.purpose)
        for screen, panels in SCREENS.items()
        for name, panel in panels.items()
    ]
    choices += [Choice(f"Show {name}", partial(bench.show_view, name), "View") for name in bench.view_names]
    shell.pages.append(Picker(shell, "Commands", choices))


def _quit(shell: "FatigueApp") -> None:
    shell.keeper.flush()
    if shell.keeper.failing and shell.session.unsaved and not shell.asked_to_quit:
        shell.asked_to_quit = True
        choices = [Choice("Save it first", partial(shell.perform, "save-as")), Choice("Quit and lose it", shell.exit)]
        shell.pages.append(
            Picker(shell, "Quit?", choices, question="Autosave is not working, and this case is not saved.")
        )
    else:
        shell.exit()


ACTIONS = {
    "help": Action("Help", _help, "f1"),
    "materials": Action("Choose a material", _materials, "f2"),
    "next-panel": Action("Next mode or tool", lambda shell: shell.bench.next_panel(1), "f3"),
    "next-view": Action("Next plot or view", lambda shell: shell.bench.next_view(1), "f4"),
    **{
        name.lower(): Action(
            f"{name} screen", partial(lambda name, shell: shell.bench.go_to_screen(name), name), f"f{number}"
        )
        for number, name in enumerate(SCREENS, 5)
    },
    "zoom": Action("Enlarge the view, or go back", lambda shell: shell.bench.toggle_zoom(), "f9"),
    "jump": Action("Jump to a field, tab or view", lambda shell: shell.bench.start_jump(), "ctrl+g"),
    "palette": Action("Command palette", _palette, "ctrl+p"),
    "examples": Action("Open an example", case_actions.open_example, "ctrl+e"),
    "open": Action("Open a case", case_actions.open_file, "ctrl+o"),
    "load-data": Action("Open a data file", _data("load_data"), "ctrl+l"),
    "save": Action("Save", case_actions.save, "ctrl+s"),
    "new": Action("New: start afresh", case_actions.start_afresh, "ctrl+n"),
    "sheet": Action("Calculation sheet (report)", case_actions.write_sheet, "ctrl+r"),
    "use": Action("Put this result to work", _use, "ctrl+k"),
    "units": Action("Switch units, SI or US", _switch_units, "ctrl+t"),
    "undo": Action("Undo", partial(_step_back, redo=False), "ctrl+z"),
    "redo": Action("Redo", partial(_step_back, redo=True), "ctrl+y"),
    "again": Action("Work out again; reads a changed file", lambda shell: shell.bench.outcome.forget(), "ctrl+f"),
    "quit": Action("Quit; the next start resumes here", _quit, "ctrl+q"),
    "save-as": Action("Save as", case_actions.save_as),
    "rename": Action("Name the case", _rename),
    "recover": Action("Recover unsaved work", case_actions.recover),
    "export": Action("Export cycles or table as CSV", _data("export")),
    "channel": Action("Choose the history's channel", _data("choose_channel")),
    "clear-table": Action("Clear the table", _clear_table),
    "pin": Action("Pin this case, to compare", _pin),
    "edit-material": Action("Edit the material", lambda shell: _materials(shell).edit()),
    "new-material": Action("New material", lambda shell: _materials(shell).new()),
    "estimate-material": Action("Estimate a material", lambda shell: _materials(shell).estimate()),
    **{f"factors.{name}": Action(f"{name.title()} factor", partial(_factor, name)) for name in FACTOR_NAMES},
    "reset-factors": Action("Reset all factors", _reset_factors),
    "previous-panel": Action("Previous mode or tool", lambda shell: shell.bench.next_panel(-1)),
    "previous-view": Action("Previous plot or view", lambda shell: shell.bench.next_view(-1)),
}
# Terminals report Shift with F3 and F4 in two ways.
KEYS = {action.key: name for name, action in ACTIONS.items() if action.key}
KEYS |= {"shift+f3": "previous-panel", "f15": "previous-panel", "shift+f4": "previous-view", "f16": "previous-view"}
