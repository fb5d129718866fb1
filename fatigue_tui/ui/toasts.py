"""Toasts: at most one for what the user just did, and one for what is wrong with the case."""

import time
from collections.abc import Callable
from typing import Literal, NamedTuple, Protocol

from textual.notifications import SeverityLevel

from fatigue_tui.files.words import printable
from fatigue_tui.ui.draw.text import drawing_for, shown

Topic = Literal["action", "case"]
_LEAD_INS = {"information": "", "warning": "Warning: ", "error": "Problem: "}
_LETTERS_A_SECOND = 25
_LONGEST_SECONDS = 20


class Notifier(Protocol):
    """What puts toasts on the screen."""

    ascii_only: bool

    def notify(self, message: str, *, severity: SeverityLevel, timeout: float, markup: bool) -> None:
        """Add a toast."""

    def clear_notifications(self) -> None:
        """Take every toast away."""

    def call_later(self, callback: Callable[[], None]) -> bool:
        """Call back once the keys that are waiting have been dealt with."""


class _Toast(NamedTuple):
    message: str
    severity: SeverityLevel
    until: float


class Toasts:
    """A toast replaces the last one on its topic, and stays for as long as it takes to read."""

    def __init__(self, notifier: Notifier) -> None:
        self._notifier = notifier
        self._by_topic: dict[Topic, _Toast] = {}
        self._scheduled = False

    def tell(self, message: str) -> None:
        """Say what a command has done."""
        self.show("action", message, "information")

    def error(self, message: str) -> None:
        """Say why a command has failed."""
        self.show("action", message, "error")

    def show(self, topic: Topic, message: str, severity: SeverityLevel) -> None:
        """The message is shown as plain text, whatever it holds."""
        least_seconds = 2 if severity == "information" else 5
        seconds = min(_LONGEST_SECONDS, least_seconds + len(message) / _LETTERS_A_SECOND)
        self._by_topic[topic] = _Toast(printable(message), severity, time.monotonic() + seconds)
        self._schedule()

    def clear(self, topic: Topic | None = None) -> bool:
        """Take away the toast on this topic, or all of them, and say whether any was showing."""
        gone = [self._by_topic.pop(each) for each in list(self._by_topic) if topic in (None, each)]
        if gone:
            self._schedule()
        return any(toast.until > time.monotonic() for toast in gone)

    def _schedule(self) -> None:
        if not self._scheduled:
            self._scheduled = True
            self._notifier.call_later(self._update_screen)

    def _update_screen(self) -> None:
        self._scheduled = False
        self._notifier.clear_notifications()
        for message, severity, until in self._by_topic.values():
            seconds_left = until - time.monotonic()
            if seconds_left > 0:
                with drawing_for(ascii_only=self._notifier.ascii_only):
                    text = shown(_LEAD_INS[severity] + message)
                self._notifier.notify(text, severity=severity, timeout=seconds_left, markup=False)
