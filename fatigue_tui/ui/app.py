"""The app: it owns the session, and hands out keys strictly in the order typed."""

import re
import sys
import time
from collections import deque
from collections.abc import Callable
from pathlib import Path
from typing import TypeVar

from textual import events
from textual.app import App
from textual.driver import Driver
from textual.screen import Screen

from fatigue_tui.case.schema import Case
from fatigue_tui.core.errors import InputError
from fatigue_tui.files.autosave import Document, stamp_text
from fatigue_tui.files.case_reader import CASE_SUFFIXES
from fatigue_tui.files.library import Library
from fatigue_tui.ui import case_actions
from fatigue_tui.ui.actions import ACTIONS, KEYS
from fatigue_tui.ui.dialogs.base import Page
from fatigue_tui.ui.draw.text import Look
from fatigue_tui.ui.keeper import Keeper
from fatigue_tui.ui.keys import Key
from fatigue_tui.ui.runner import Runner, attempt
from fatigue_tui.ui.screens.workbench import Workbench
from fatigue_tui.ui.session import Session
from fatigue_tui.ui.toasts import Toasts

T = TypeVar("T")
TYPE_AHEAD_SECONDS = 3.0


class FatigueApp(App[None], inherit_bindings=False):
    TITLE = "fatigue-tui"
    CSS_PATH = "app.tcss"
    ENABLE_COMMAND_PALETTE = False  # Ours keeps the order of keys typed ahead, and draws in ASCII.

    bench: Workbench

    def __init__(
        self, library: Library, path: Path | None = None, *, ascii_only: bool = False, afresh: bool = False
    ) -> None:
        super().__init__(ansi_color=True)
        Look.ascii_only = ascii_only
        self.theme, self.animation_level = "ansi-dark", "none"
        self.set_class(ascii_only, "ascii", update=False)
        self.library = library
        self.toasts, self.keeper, self.tasks = Toasts(self), Keeper(self), Runner(self)
        self.asked_to_quit = False
        self._data_file = path if path and path.suffix.lower() not in CASE_SUFFIXES else None
        self._greeting, self._faults = "", list(library.faults[:3])
        self.session = Session(self._first_document(path, afresh))
        self.pages: list[Page] = []
        self._keys: deque[Key] = deque()
        self._keys_held_until = 0.0

    def _first_document(self, path: Path | None, afresh: bool) -> Document:
        if path and not self._data_file:
            return case_actions.file_document(self, path)
        document, faults = (None, []) if afresh or path else self.keeper.autosave.resume(self.library)
        self._faults += faults
        if document is None:
            return case_actions.fresh_document(self)
        self._greeting = "Resumed where you left off. Ctrl+N starts afresh."
        if document.path and document.saved and stamp_text(document.path) != document.file_stamp:
            newer = attempt(lambda: case_actions.file_document(self, document.path or Path()))
            return newer if isinstance(newer, Document) else Document(document.case, document.path)
        return document

    def get_driver_class(self) -> type[Driver]:
        if sys.platform == "win32":
            return super().get_driver_class()
        from fatigue_tui.ui.terminal import SteadyDriver

        return SteadyDriver

    def get_default_screen(self) -> Screen[None]:
        self.bench = Workbench(self)
        self.pages = [self.bench]
        self.redraw()
        return self.bench

    def on_mount(self) -> None:
        self.bench.committed()
        if self._faults:
            self.toasts.error(" ".join(self._faults))
        elif self._greeting:
            self.toasts.tell(self._greeting)
        if self._data_file:
            from fatigue_tui.ui.data_actions import open_data

            open_data(self, self._data_file)

    def on_unmount(self) -> None:
        for runner in (self.tasks, self.bench.outcome.runner):
            runner.cancel()
        self.keeper.flush()

    async def on_event(self, event: events.Event) -> None:
        """Textual passes keys through each widget's own queue, where a bunch of them can overtake one another."""
        if isinstance(event, events.Key):
            key = Key(event.key, (event.character or "") if event.is_printable else "")
            if key.name == "escape" and self.tasks.status:
                self._keys_held_until = 0
            self._keys.append(key._replace(name="enter") if key.name == "ctrl+j" else key)
        elif isinstance(event, events.Paste):
            self._keys.append(Key("paste", event.text))
        else:
            await super().on_event(event)
            return
        await self.catch_up()

    @property
    def _keys_are_held(self) -> bool:
        return self.tasks.busy and not self.tasks.is_long and time.monotonic() < self._keys_held_until

    async def catch_up(self) -> None:
        """Act on the keys that are waiting, then show what has come of it."""
        while self._keys and not self._keys_are_held:
            key = self._keys.popleft()
            if key.name in ("ctrl+q", "ctrl+c"):
                self.perform("quit")
            else:
                self.asked_to_quit = False
                if re.fullmatch(r"f\d+|page.*|ctrl\+[eglopr]", key.name):
                    self.toasts.clear()  # The user has moved on, and wants to see what is under them.
                self.pages[-1].press(key)
        self.redraw()
        # Textual's own stack follows `pages`, which changes at once.
        while self.screen_stack != self.pages[: len(self.screen_stack)]:
            await self.pop_screen()
        for page in self.pages[len(self.screen_stack) :]:
            await self.push_screen(page)

    def redraw(self) -> None:
        for page in self.pages:
            page.redraw(faded=page is not self.pages[-1])
        self.keeper.notice()

    @property
    def busy(self) -> bool:
        return bool(self._keys) or self.tasks.busy or self.bench.outcome.runner.busy

    def perform(self, action: str) -> None:
        if isinstance(error := attempt(lambda: ACTIONS[action].run(self)), InputError):
            self.toasts.error(str(error))

    def perform_key(self, key: str) -> None:
        if key in KEYS:
            self.perform(KEYS[key])

    def start_task(self, work: Callable[[], T], done: Callable[[T | InputError], None]) -> None:
        """Keys typed ahead are meant for what the task will show, so they wait for it, though not for long."""
        if self.tasks.busy:
            self.toasts.error("Another file is still being read or written. Wait for it, or press Esc.")
            return
        self.tasks.start(work, done)
        self._keys_held_until = time.monotonic() + TYPE_AHEAD_SECONDS
        self.set_timer(TYPE_AHEAD_SECONDS + 0.01, lambda: self.call_later(self.catch_up))

    def change(self, case: Case) -> None:
        """An edit that does not come from typing in a field."""
        self.bench.drop_drafts()
        self.bench.change(case)
        self.bench.committed()

    def open_document(self, document: Document) -> None:
        if self.session.unsaved:
            self.toasts.tell("Ctrl+Z brings the unsaved case back.")
        self.session.open(document)
        self.bench.forget_places()
        self.change(document.case)
