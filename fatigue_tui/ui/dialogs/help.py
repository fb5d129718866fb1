"""Help, and any other text to read."""

from typing import TYPE_CHECKING

from textual.app import ComposeResult

from fatigue_tui.report.views import Step, Steps
from fatigue_tui.ui.dialogs.base import Page
from fatigue_tui.ui.keys import Key
from fatigue_tui.ui.widgets.viewer import Viewer

if TYPE_CHECKING:
    from fatigue_tui.ui.app import FatigueApp


class Help(Page):
    def __init__(self, shell: "FatigueApp", steps: list[Step]) -> None:
        super().__init__(shell, "dialog help")
        self.viewer = Viewer("text", "↑↓ scroll, Esc closes")
        self.viewer.show(Steps("Help", steps))
        self.viewer.active = True
        self.panes = [self.viewer]

    def compose(self) -> ComposeResult:
        yield self.viewer

    def press(self, key: Key) -> None:
        if key.name in ("escape", "enter", "f1", "q"):
            self.close()
        else:
            self.viewer.press(key)
