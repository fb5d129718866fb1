"""Shows one view under a strip of tabs, and scrolls it."""

from collections.abc import Sequence

from rich.segment import Segment

from fatigue_tui.report.views import Chart, Steps, Table, View
from fatigue_tui.ui.draw import text as t
from fatigue_tui.ui.draw.text import Line
from fatigue_tui.ui.draw.views import draw_view
from fatigue_tui.ui.keys import Key
from fatigue_tui.ui.widgets.pane import Frame, Pane, aside, title

_TABLE_HEAD = 2


class Viewer(Pane):
    """The rows of a table that has a `detail` can be picked, and Enter then shows that chart in its place."""

    margin = 1

    def __init__(self, id: str, hint: str = "") -> None:
        super().__init__(id)
        self.view: View = Steps("", [])
        self.tabs: Sequence[str] = ()
        self.tab = 0
        self.marks: Sequence[str] = ()
        self.hint = hint
        self.top = self.cursor = 0
        self.detail: Chart | None = None
        self._drawn: list[Line] = []
        self._drawn_view: View | None = None
        self._drawn_size = (0, 0)
        self._page = 10
        self._more = ""

    def show(self, view: View, tabs: Sequence[str] = (), tab: int = 0) -> None:
        """The scroll position stays while the title does, so that typing does not move the text."""
        if view.title != self.view.title:
            self.top = self.cursor = 0
        if view is not self.view:
            self.detail = None
        self.view = view
        self.tabs = tabs
        self.tab = tab

    @property
    def _links(self) -> Table | None:
        return self.view if isinstance(self.view, Table) and self.view.detail else None

    def press(self, key: Key) -> bool:
        steps = {"up": -1, "down": 1, "pageup": -self._page, "pagedown": self._page, "home": -(10**6), "end": 10**6}
        table = self._links
        if table is None or table.detail is None:
            self.top = max(0, min(self.top + steps.get(key.name, 0), len(self._drawn)))
            return key.name in steps
        if key.name in steps:
            self.cursor = max(0, min(self.cursor + steps[key.name], len(table.rows) - 1))
            self.detail = self.detail and table.detail(self.cursor)
        elif self.detail and key.name in ("enter", "escape"):
            self.detail = None
        elif key.name == "enter":
            self.detail = table.detail(min(self.cursor, len(table.rows) - 1))
        else:
            return False
        return True

    def draw(self, width: int, height: int) -> list[Line]:
        view = self.detail or self.view
        if view is not self._drawn_view or (width, height) != self._drawn_size:
            self._drawn = draw_view(view, width, height)
            self._drawn_view = view
            self._drawn_size = width, height
        fixed = _TABLE_HEAD if isinstance(view, Table) else 0
        head, body = self._drawn[:fixed], self._drawn[fixed:]
        room = max(height - fixed, 1)
        if view is self._links:
            self.cursor = min(self.cursor, len(body) - 1)
            self.top = t.scrolled(self.top, self.cursor, room, len(body))
            body[self.cursor] = [
                Segment(part.text, t.SELECTED if self.active else t.PLAIN) for part in body[self.cursor]
            ]
        top = max(0, min(self.top, len(body) - room))
        self.top = self.top if self.detail else top
        self._page = max(room - 1, 1)
        self._more = t.more_hint(top, room, len(body))
        return head + body[top : top + room]

    def _hint(self) -> str:
        if not self._links:
            return self.hint
        if self.detail:
            return "↑↓ next cycle, Esc back"
        return "Enter: find in signal" if self.active else "F9, then Enter finds a cycle"

    def frame(self, width: int) -> Frame:
        more = f"PgDn {self._more}" if self._more and not self.active else self._more
        top = t.tab_strip(self.tabs, self.tab, width, self.marks) if self.tabs else title(self.view.title, width)
        return Frame(top, bottom_left=aside(self._hint()), bottom_right=aside(more))
