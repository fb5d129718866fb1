"""Toasts: at most one for what the user just did, and one for what is wrong with the case."""

import time
from typing import TYPE_CHECKING, NamedTuple

from textual.notifications import SeverityLevel

from fatigue_tui.files.words import printable
from fatigue_tui.ui.draw.text import shown

if TYPE_CHECKING:
    from fatigue_tui.ui.app import FatigueApp


class Toast(NamedTuple):
    message: str
    severity: SeverityLevel
    until: float


class Toasts:
    def __init__(self, shell: "FatigueApp") -> None:
        self.shell = shell
        self.slots: dict[str, Toast] = {}
        self._due = False

    def tell(self, message: str) -> None:
        self.put("action", message, "information")

    def error(self, message: str) -> None:
        self.put("action", message, "error")

    def put(self, slot: str, message: str, severity: SeverityLevel) -> None:
        seconds = min(20, (2 if severity == "information" else 5) + len(message) / 25)
        self.slots[slot] = Toast(printable(message), severity, time.monotonic() + seconds)
        self._schedule()

    def clear(self, slot: str | None = None) -> bool:
        """Whether any was showing."""
        gone = [self.slots.pop(name) for name in list(self.slots) if slot in (None, name)]
        if gone:
            self._schedule()
        return any(toast.until > time.monotonic() for toast in gone)

    def _schedule(self) -> None:
        if not self._due:
            self._due = True
            self.shell.call_later(self._show)

    def _show(self) -> None:
        self._due = False
        self.shell.clear_notifications()
        for message, severity, until in self.slots.values():
            if (left := until - time.monotonic()) > 0:
                label = {"information": "", "warning": "Warning: ", "error": "Problem: "}[severity]
                self.shell.notify(shown(label + message), severity=severity, timeout=left, markup=False)
