"""What a command is, and what it may ask of the app."""

from collections.abc import Callable
from typing import NamedTuple, Protocol, TypeVar

from fatigue_tui.core.errors import InputError
from fatigue_tui.files.autosave import Document
from fatigue_tui.files.preferences import Preferences
from fatigue_tui.ui.autosaver import Autosaver
from fatigue_tui.ui.page import PageHost
from fatigue_tui.ui.screens.workbench import Workbench

T = TypeVar("T")


class CommandHost(PageHost, Protocol):
    """All that a page may ask for, and also the workbench, documents and file work."""

    workbench: Workbench
    autosaver: Autosaver
    preferences: Preferences
    asked_to_quit: bool  # The last key asked to quit, and was answered with a question.

    def open_document(self, document: Document) -> None:
        """Work on another document. Undo brings the present one back."""

    def start_task(self, work: Callable[[], T], done: Callable[[T | InputError], None]) -> None:
        """Run `work` in the background, then `done` on the app's thread, unless the user cancels it."""

    def exit(self) -> None:
        """End the app."""


class Action(NamedTuple):
    """A command, with what the help and the palette call it, and its key if it has one."""

    label: str
    run: Callable[[CommandHost], object]
    key: str = ""
