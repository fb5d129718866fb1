"""Saving work in a loop that changes only the load."""

from collections.abc import Callable
from dataclasses import fields
from operator import attrgetter, is_
from typing import Generic, TypeVar

from fatigue_tui.case.schema import Case

Answer = TypeVar("Answer")

_all_but_loads = attrgetter(*(item.name for item in fields(Case) if item.name != "loads"))


class KeptAcrossLoads(Generic[Answer]):
    """A function that never looks at a case's `loads`, and keeps its last answer while nothing else changes.

    A case is immutable, and its copies share every part that did not change. So the test is identity.
    """

    def __init__(self, work: Callable[[Case], Answer]) -> None:
        self._work = work
        self._last: tuple[tuple[object, ...], Answer] | None = None

    def __call__(self, case: Case) -> Answer:
        """The answer for this case, or for an earlier one that differs only in its loads."""
        parts = _all_but_loads(case)
        last = self._last
        if last and all(map(is_, parts, last[0])):
            return last[1]
        answer = self._work(case)
        self._last = None if _holds_a_series(case) else (parts, answer)
        return answer


def _holds_a_series(case: Case) -> bool:
    """A long history must not be kept alive, and a caller's own list may be changed in place."""
    series = (case.history.values, case.spectrum)
    is_empty = all(isinstance(values, tuple) and not values for values in series)
    return not is_empty or case.history.signal is not None or case.pinned is not None
