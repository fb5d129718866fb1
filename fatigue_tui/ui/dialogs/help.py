"""Help, and any other text to read."""

from textual.app import ComposeResult

from fatigue_tui.report.views import Step, Steps
from fatigue_tui.ui.keys import Key
from fatigue_tui.ui.page import Page, PageHost
from fatigue_tui.ui.widgets.viewer import Viewer


class Help(Page):
    """Headed paragraphs that scroll."""

    def __init__(self, host: PageHost, steps: list[Step]) -> None:
        super().__init__(host, "dialog help")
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
