"""Writes the autosave soon after each edit, off the app's thread."""

from concurrent.futures import Future, ThreadPoolExecutor
from typing import TYPE_CHECKING

from fatigue_tui.core.errors import InputError
from fatigue_tui.files.autosave import Autosave, Document

if TYPE_CHECKING:
    from fatigue_tui.ui.app import FatigueApp

DELAY = 0.3


class Keeper:
    def __init__(self, shell: "FatigueApp") -> None:
        self.shell = shell
        self.autosave = Autosave()
        self.failing = False
        self._seen: Document | None = None
        self._pending: tuple[Document, bool] | None = None
        self._writer = ThreadPoolExecutor(1)  # One thread keeps the writes in order.
        self._last: Future[None] | None = None

    def notice(self) -> None:
        """Call after anything that may have changed the document. The one that the app starts on is not written."""
        session = self.shell.session
        document, seen, self._seen = session.document, self._seen, session.document
        if seen is None or document is seen:
            return
        if document.identity is not seen.identity:
            self._write()
        elif not (session.unsaved or self._pending or self.autosave.holds(document)):
            return  # Only looking around must not bury unsaved work from earlier.
        if self._pending is None:
            self.shell.set_timer(DELAY, self._write)
        self._pending = document, session.unsaved

    def _write(self) -> None:
        if self._pending:
            self._last, self._pending = self._writer.submit(self._try, *self._pending), None

    def _try(self, document: Document, unsaved: bool) -> None:
        try:
            self.autosave.write(document, unsaved=unsaved)
            self.failing = False
        except InputError as error:
            if not self.failing:
                self.shell.call_later(
                    self.shell.toasts.error, f"Autosave is not working. {error} Ctrl+S saves the case."
                )
            self.failing = True

    def flush(self) -> None:
        self._write()
        if self._last:
            self._last.result()
