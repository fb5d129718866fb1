"""What every screen and dialog has in common."""

from typing import TYPE_CHECKING

from textual.screen import Screen

from fatigue_tui.ui.keys import Key
from fatigue_tui.ui.widgets.pane import Pane

if TYPE_CHECKING:
    from fatigue_tui.ui.app import FatigueApp


class Page(Screen[None], inherit_bindings=False):
    """Its panes exist before it is mounted, so it can take keys that were typed ahead."""

    AUTO_FOCUS = ""

    def __init__(self, shell: "FatigueApp", classes: str = "") -> None:
        super().__init__(classes=classes)
        self.shell = shell
        self.panes: list[Pane] = []

    def press(self, key: Key) -> None:
        raise NotImplementedError

    def redraw(self, *, faded: bool = False) -> None:
        for pane in self.panes:
            pane.faded = faded
            pane.redraw()

    def close(self) -> None:
        self.shell.pages.remove(self)
