"""Writes the autosave soon after each edit, off the app's thread."""

from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor

from textual.message_pump import MessagePump

from fatigue_tui.core.errors import InputError
from fatigue_tui.files.autosave import Autosave, Document
from fatigue_tui.ui.session import Session

DELAY = 0.3


class Autosaver:
    """Decides when to write. `complain` is called on the app's thread when writing starts to fail."""

    def __init__(self, loop: MessagePump, complain: Callable[[str], None]) -> None:
        self.autosave = Autosave()
        self.failing = False
        self._loop = loop
        self._complain = complain
        self._seen: Document | None = None
        self._pending: tuple[Document, bool] | None = None
        self._writer = ThreadPoolExecutor(1)  # One thread keeps the writes in order.
        self._last_write: Future[None] | None = None

    def notice(self, session: Session) -> None:
        """Call after anything that may have changed the document. The one that the app starts on is not written."""
        document = session.document
        seen = self._seen
        self._seen = document
        if seen is None or document is seen:
            return
        if document.identity is not seen.identity:
            self._write_pending()
        elif not (session.unsaved or self._pending or self.autosave.holds(document)):
            return  # Only looking around must not bury unsaved work from earlier.
        if self._pending is None:
            self._loop.set_timer(DELAY, self._write_pending)
        self._pending = document, session.unsaved

    def flush(self) -> None:
        """Write what is waiting, and return once it is on disk or has failed."""
        self._write_pending()
        if self._last_write:
            self._last_write.result()

    def _write_pending(self) -> None:
        if self._pending:
            self._last_write = self._writer.submit(self._write, *self._pending)
            self._pending = None

    def _write(self, document: Document, unsaved: bool) -> None:
        try:
            self.autosave.write(document, unsaved=unsaved)
            self.failing = False
        except Exception as error:  # Whatever the cause, the user must hear of it, and still be able to quit.
            if not self.failing:
                cause = error if isinstance(error, InputError) else f"{type(error).__name__}: {error}."
                self._loop.call_later(self._complain, f"Autosave is not working. {cause} Ctrl+S saves the case.")
            self.failing = True
