"""The main screen. Life, History, Design and Lab are this one layout with different panels in it."""

from functools import partial
from typing import TYPE_CHECKING

from textual.app import ComposeResult
from textual.containers import Horizontal, Vertical

from fatigue_tui.case.editing import has_load, with_value
from fatigue_tui.case.schema import CONSTANT_MODES, LIFE_MODES, Case
from fatigue_tui.catalogue.panels import at_panel, panel_of
from fatigue_tui.core.errors import Incomplete
from fatigue_tui.report.life import load_ratio
from fatigue_tui.report.views import Step, Steps, View
from fatigue_tui.ui.dialogs.base import Page
from fatigue_tui.ui.dialogs.picker import Picker
from fatigue_tui.ui.draw.text import Line
from fatigue_tui.ui.draw.views import draw_steps, notes_view
from fatigue_tui.ui.keys import Key
from fatigue_tui.ui.panels import PANELS, SCREENS, screen_of
from fatigue_tui.ui.rows import Choice, Row
from fatigue_tui.ui.screens import bars
from fatigue_tui.ui.screens.jump import Jump
from fatigue_tui.ui.screens.outcome import Outcome
from fatigue_tui.ui.widgets.editing import Editing
from fatigue_tui.ui.widgets.form import Form
from fatigue_tui.ui.widgets.grid import Grid
from fatigue_tui.ui.widgets.pane import Drawn, Frame, Pane, title
from fatigue_tui.ui.widgets.result_pane import ResultPane
from fatigue_tui.ui.widgets.viewer import Viewer
from fatigue_tui.ui.wording import problem_step

if TYPE_CHECKING:
    from fatigue_tui.ui.app import FatigueApp

TALL, NARROW, WIDE = 40, 70, 120


class Workbench(Page):
    def __init__(self, shell: "FatigueApp") -> None:
        super().__init__(shell)
        self.outcome = Outcome(shell)
        self.form, self.grid = Form(self, self._rows), Grid(self)
        self.result, self.viewer, self.working = ResultPane(), Viewer("viewer"), Viewer("working")
        self.hint = Drawn("hint", lambda width, _: draw_steps([self.help()], width), lambda _: Frame(title("Help")))
        self.head, self.foot = Drawn("head", self._head), Drawn("foot", self._foot)
        self.panes = [self.head, self.form, self.grid, self.hint, self.result, self.viewer, self.working, self.foot]
        self.focus_on: Pane = self.form
        self.zoomed = False
        self.jump: Jump | None = None
        self._panel = ""
        self._last_panels: dict[str, str] = {}
        self._chosen_views: dict[str, str] = {}

    def compose(self) -> ComposeResult:
        yield self.head
        with Horizontal(id="body"):
            yield Vertical(self.grid, self.form, self.hint, id="left")
            yield Vertical(self.result, self.viewer, self.working, id="right")
        yield self.foot

    def on_resize(self) -> None:
        self.shell.redraw()

    # What the form and the grid need of their host.

    @property
    def case(self) -> Case:
        return self.shell.session.case

    def change(self, case: Case, typing: object = None) -> None:
        self.shell.session.change(case, typing)
        if typing:
            self.outcome.typing(typing)
        self.follow()

    def committed(self) -> None:
        self.outcome.announce()

    def perform(self, action: str) -> None:
        self.shell.perform(action)

    def choose(self, heading: str, options: list[Choice], start: int, typed: str) -> None:
        self.shell.pages.append(Picker(self.shell, heading, options, start=start, typed=typed))

    def _rows(self, case: Case) -> list[Row]:
        return PANELS[panel_of(case)].rows(
            with_value(case, "history.signal", self.outcome.signal if case.history.file else None)
        )

    # Moving about.

    @property
    def panel(self) -> str:
        return panel_of(self.case)

    @property
    def editors(self) -> list[Editing]:
        return [self.grid, self.form] if PANELS[self.panel].table else [self.form]

    @property
    def view_names(self) -> list[str]:
        return [*self.outcome.findings.views, "Notes"] if self.outcome.findings else []

    @property
    def view_name(self) -> str:
        names, chosen = self.view_names, self._chosen_views.get(self.panel, "")
        return chosen if chosen in names or not names else names[0]

    def go_to_panel(self, panel: str) -> None:
        self.shell.session.look(at_panel(self.case, panel))
        self.follow()
        self.outcome.announce()

    def go_to_screen(self, screen: str) -> None:
        """To where the user last was on it, or else to a panel that has a load."""
        candidates = [panel for panel in (self.case.view.basis, *SCREENS[screen]) if panel in SCREENS[screen]]
        loaded = [panel for panel in candidates if panel in LIFE_MODES and has_load(at_panel(self.case, panel))]
        self.go_to_panel(self._last_panels.get(screen) or next(iter(loaded or SCREENS[screen])))

    def next_panel(self, step: int) -> None:
        names = list(SCREENS[screen_of(self.panel)])
        self.go_to_panel(names[(names.index(self.panel) + step) % len(names)])

    def show_view(self, name: str) -> None:
        self._chosen_views[self.panel] = name

    def next_view(self, step: int) -> None:
        if names := self.view_names:
            self.show_view(names[(names.index(self.view_name) + step) % len(names)])

    def toggle_zoom(self) -> None:
        self.zoomed = not self.zoomed

    def forget_places(self) -> None:
        """For another document."""
        self._last_panels, self._panel, self.zoomed = {}, "", False
        self.outcome.forget()

    def drop_drafts(self) -> bool:
        return self.form.drop_drafts() | self.grid.drop_drafts()

    def start_jump(self) -> None:
        self.zoomed, jump = False, Jump()
        self.jump, panels = jump, SCREENS[screen_of(self.panel)]
        jump.number_tabs([partial(self.go_to_panel, panel) for panel in panels])
        self.form.marks = {place: jump.letter(partial(self._jump_to, self.form, place)) for place in self.form.places}
        if self.grid in self.editors:
            self.grid.marks = {"grid": jump.letter(partial(self._jump_to, self.grid, ""))}
        self.viewer.marks = [jump.letter(partial(self._jump_to, self.viewer, name)) for name in self.view_names]

    def _jump_to(self, pane: Pane, place: str) -> None:
        self.focus_on = pane
        if pane is self.form:
            self.form.current = place
        elif pane is self.viewer:
            self.show_view(place)

    @property
    def focused_pane(self) -> Pane:
        return self.viewer if self.zoomed else self.focus_on

    def help(self) -> Step:
        pane = self.focused_pane
        if isinstance(pane, Editing):
            return pane.help()
        return Step(
            "Views", "← and → change the view, ↑ and ↓ scroll it, F9 enlarges it, and Tab goes back to the form."
        )

    def press(self, key: Key) -> None:
        if self.jump:
            jump, self.jump = self.jump, None
            self.form.marks, self.grid.marks, self.viewer.marks = {}, {}, ()
            jump.take(key.text)
            if key.text or key.name in ("escape", "ctrl+g"):
                return
        pane = self.focused_pane
        if pane.press(key):
            return
        if key.name == "escape" and self.form.faulty:
            self.form.revert()
        for editor in self.editors:
            if not (key.name == "escape" and editor.drafts):
                editor.commit()
        if key.name == "escape":
            self._escape()
        elif key.name in ("tab", "shift+tab") or (key.name in ("up", "down") and isinstance(pane, Editing)):
            self._next_pane(
                1 if key.name in ("tab", "down") else -1, [*self.editors, *([self.viewer] if "tab" in key.name else [])]
            )
        elif key.name in ("left", "right") and pane is self.viewer:
            self.next_view(1 if key.name == "right" else -1)
        elif key.name in ("pageup", "pagedown"):
            (self.working if self.working.display else self.viewer).press(key)
        else:
            self.shell.perform_key(key.name)

    def _next_pane(self, step: int, ring: list[Pane]) -> None:
        self.focus_on, self.zoomed = ring[(ring.index(self.focused_pane) + step) % len(ring)], False
        if isinstance(self.focus_on, Editing):
            self.focus_on.enter(from_below=step < 0)

    def _escape(self) -> None:
        """One thing at a time, and never anything that holds work."""
        if self.shell.tasks.busy:
            self.shell.tasks.cancel()
            self.shell.toasts.tell("Cancelled. The case is as it was.")
        elif self.outcome.runner.status:
            self.outcome.cancel()
        elif self.drop_drafts():
            self.follow()
            self.outcome.announce()
        elif self.zoomed:
            self.zoomed = False
        elif not self.shell.toasts.clear() and self.focus_on is self.viewer:
            self.focus_on = self.editors[0]

    # Drawing.

    def follow(self) -> None:
        """Bring the form and the findings into step with the case."""
        panel = PANELS[self.panel]
        if self.panel != self._panel:
            self.drop_drafts()
            self._panel = self._last_panels[screen_of(self.panel)] = self.panel
            self.focus_on, self.form.current, self.zoomed = self.editors[0], "", False
        if panel.table:
            self.grid.show(panel.table)
        views = [self._chosen_views.get(self.panel, ""), *(["Working"] if self.shell.size.height >= TALL else [])]
        self.outcome.follow(self.case, views)
        self.form.rebuild()
        self.outcome.draft_error = next(
            (draft.error for editor in self.editors for draft in editor.drafts.values()), None
        )

    def redraw(self, *, faded: bool = False) -> None:
        self.follow()
        outcome, problem = self.outcome, self.outcome.problem
        self.form.heading = PANELS[self.panel].heading
        self.form.faulty = problem.field if problem and not isinstance(problem, Incomplete) else ""
        self.form.corner = f"R = {load_ratio(self.case)}" if self.panel in CONSTANT_MODES else ""
        if self.panel == "history" and self.case.history.file and outcome.signal:
            self.form.corner = f"{len(outcome.signal.samples):,} samples"
        self.result.findings = outcome.findings
        self.result.stale = "out of date" if problem or (not outcome.current and outcome.runner.status) else ""
        for pane in (self.form, self.grid, self.viewer):
            pane.active = pane is self.focused_pane
        self._show_views()
        self._arrange()
        super().redraw(faded=faded)

    def _view(self, name: str) -> View | None:
        findings = self.outcome.findings
        if self.outcome.problem:
            return Steps("", [problem_step(self.case, self.outcome.problem)])
        if findings and self.outcome.current and (name == "Notes" or findings.has_made(name)):
            return notes_view(findings) if name == "Notes" else findings.view(name)
        # For the first moment of a job the old view stays, or every key would make it blink.
        waited = self.outcome.runner.status or findings is None
        return Steps("", ([Step("Working…", "Esc cancels.")] if self.outcome.runner.status else [])) if waited else None

    def _show_views(self) -> None:
        names, name = self.view_names, self.view_name
        self.viewer.show(self._view(name) or self.viewer.view, names, names.index(name) if names else 0)
        self.viewer.hint = f"F4 next, F9 {'back' if self.zoomed else 'enlarge'}" if names else ""
        roomy = self.shell.size.height >= TALL and not self.zoomed and not self.outcome.problem
        self.working.display = roomy and "Working" in names and name != "Working"
        if self.working.display:
            self.working.show(self._view("Working") or self.working.view)

    def _arrange(self) -> None:
        width, height = self.shell.size
        table, narrow = PANELS[self.panel].table, width < NARROW
        self.grid.display, self.hint.display = bool(table), height >= TALL
        self.set_class(self.zoomed or (narrow and self.focus_on is self.viewer), "zoomed")
        for name, on in (("narrow", narrow), ("wide", width >= WIDE), ("many-columns", table == "lab.miner")):
            self.set_class(on, name)
        room = height - 4 - (8 if self.hint.display else 0) - (5 if narrow else 0)
        self.form.fix_height(max(3, min(len(self.form.rows) + 2, room * 3 // 5) if table else room))

    def _head(self, width: int, height: int) -> list[Line]:
        return [
            bars.screen_bar(self.shell.session, screen_of(self.panel), width),
            bars.material_bar(self.case, width),
            bars.panel_bar(self.panel, self.jump.tab_marks if self.jump else [], width),
        ]

    def _foot(self, width: int, height: int) -> list[Line]:
        if status := self.shell.tasks.status or self.outcome.runner.status:
            return [bars.waiting_bar(f"{status}…")]
        return [bars.waiting_bar("Jump: press a marked letter or number") if self.jump else bars.footer(width)]
