"""Typing a path, with completion."""

import os
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from itertools import islice
from pathlib import Path

from textual.app import ComposeResult

from fatigue_tui.core.errors import InputError
from fatigue_tui.files.disk import user_path
from fatigue_tui.files.words import printable
from fatigue_tui.ui.draw import text as t
from fatigue_tui.ui.keys import Key
from fatigue_tui.ui.page import Page, PageHost
from fatigue_tui.ui.rows import Choice
from fatigue_tui.ui.widgets.line_editor import LineEditor
from fatigue_tui.ui.widgets.search_list import SearchList

MOST_ENTRIES = 20_000


def completions(typed: str) -> list[str]:
    """Paths that start like this, in any letter case. A folder ends in a slash."""
    folder, start = os.path.split(typed)
    names = []
    with suppress(OSError), os.scandir(user_path(folder)) as entries:
        for entry in islice(entries, MOST_ENTRIES):
            if entry.name.lower().startswith(start.lower()) and (start or not entry.name.startswith(".")):
                with suppress(OSError):
                    names.append(entry.name + ("/" if entry.is_dir() else ""))
    return [typed[: len(typed) - len(start)] + name for name in sorted(names, key=lambda n: (n[-1] != "/", n.lower()))]


class PathDialog(Page):
    """`accept` may raise InputError, which is shown with the path still there to mend."""

    def __init__(self, host: PageHost, heading: str, accept: Callable[[Path], None], start: str = "") -> None:
        super().__init__(host, "dialog path")
        self.accept = accept
        self.list = SearchList(heading, self._choices, "type a path")
        self.list.editor = LineEditor(start, selected=not start.endswith("/") and bool(start))
        self.list.first, self.list.nothing = -1, "No file starts like this."
        self.list.hints = [("Tab", "Complete"), ("↓", "Pick"), ("Enter", "Accept"), ("Esc", "Cancel")]
        self._retype(self.list.editor)
        self.panes = [self.list]

    def _choices(self, typed: str) -> list[Choice]:
        return [
            Choice(printable(path[len(typed) - len(os.path.split(typed)[1]) :]), partial(str, path))
            for path in completions(typed)
        ]

    def _retype(self, editor: LineEditor) -> None:
        self.list.editor = editor
        self.list.search_again()
        self.list.message, self.list.message_style = f"In {printable(str(user_path('')))}"[-140:], t.DIM

    def compose(self) -> ComposeResult:
        yield self.list

    def press(self, key: Key) -> None:
        typed = str(self.list.picked.take()) if self.list.picked else self.list.editor.text
        if key.name == "escape":
            self.close()
        elif key.name == "tab":
            self._retype(LineEditor(typed if self.list.picked else os.path.commonprefix(completions(typed)) or typed))  # noqa: RUF071
        elif key.name != "enter":
            self.list.press(key)
        elif os.path.isdir(path := user_path(typed.strip().strip("'\""))):  # noqa: PTH112
            self._retype(LineEditor(typed.rstrip("/") + ("/" if typed.strip() else "")))
        else:
            place = self.host.pages.index(self)
            self.close()
            try:
                self.accept(path)
            except InputError as error:
                self.host.pages.insert(place, self)
                self.list.message, self.list.message_style = str(error), t.BAD
