"""Finding one's way: the help and the command palette."""

from collections.abc import Mapping
from functools import partial

from fatigue_tui.report.views import Step
from fatigue_tui.ui.commands.host import Action, CommandHost
from fatigue_tui.ui.dialogs.help import Help
from fatigue_tui.ui.dialogs.picker import Picker
from fatigue_tui.ui.keys import key_label
from fatigue_tui.ui.panels import PANELS, SCREENS
from fatigue_tui.ui.rows import Choice

_MOVING = (
    "Tab and the arrows move between fields. Just type: the result follows. A number may carry its unit, as in "
    "48 ksi or 0.26%. PgUp and PgDn scroll the view. Esc drops a bad entry, closes a toast or cancels long work."
)


def show_help(app: CommandHost, actions: Mapping[str, Action]) -> None:
    """Help on the focused field, then on its panel, then on the keys of `actions`."""
    panel = PANELS[app.workbench.panel]
    keys = [f"{key_label(each.key).replace('^', 'Ctrl+'):<7} {each.label}" for each in actions.values() if each.key]
    steps = [
        app.workbench.help(),
        Step(f"This panel: {panel.tab}", panel.purpose),
        Step("Moving about", _MOVING),
        Step("Keys", "\n".join(keys)),
    ]
    app.pages.append(Help(app, steps))


def show_palette(app: CommandHost, actions: Mapping[str, Action]) -> None:
    """One searchable list of `actions`, every panel, and the open panel's views."""
    workbench = app.workbench
    choices = [
        Choice(action.label, partial(app.perform, name), key_label(action.key))
        for name, action in actions.items()
        if name != "palette"
    ]
    choices += [
        Choice(f"Go to {panel.tab}", partial(workbench.go_to_panel, name), screen, panel.purpose)
        for screen, panels in SCREENS.items()
        for name, panel in panels.items()
    ]
    choices += [
        Choice(f"Show {name}", partial(workbench.results.choose, name), "View") for name in workbench.view_names
    ]
    app.pages.append(Picker(app, "Commands", choices))
