"""Keeping histories that have been read, so that an edit to a case does not read its file again."""

import threading
from collections import OrderedDict
from dataclasses import replace
from pathlib import Path

from fatigue_tui.case.history import History
from fatigue_tui.case.signal import Signal
from fatigue_tui.files.disk import stamp

_MOST_KEPT = 2  # A case's, and that of the case pinned beside it.


def has_changed_on_disk(history: History) -> bool:
    """Whether the file is no longer as it was when the history's signal was read from it."""
    origin = history.signal and history.signal.origin
    return bool(origin and history.file and origin[1] != stamp(Path(history.file)))


class SignalCache:
    """The last signals that were read, with their counts, until their files change. Threads may share it."""

    def __init__(self) -> None:
        self._recent: OrderedDict[object, Signal] = OrderedDict()
        self._lock = threading.Lock()

    def signal_for(self, history: History) -> Signal:
        """The whole record that `history` names, before any cut."""
        from fatigue_tui.files.tables import channels

        changed = stamp(Path(history.file))
        with self._lock:
            signal = self._recent.pop((history.source, changed), None)
        if signal is None:
            signal = channels.signal_for(history)
        with self._lock:
            self._recent[history.source, changed] = signal
            if signal.siblings and not history.column:
                # The app goes on to name the channel that was found.
                self._recent[replace(history, column=signal.siblings.chosen).source, changed] = signal
            while len(self._recent) > _MOST_KEPT:
                self._recent.popitem(last=False)
        return signal
