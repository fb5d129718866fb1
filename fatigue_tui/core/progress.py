"""Lets long work report how far it is, and be stopped, without a callback in every signature."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

Listener = Callable[[str, float], None]
_listener: ContextVar[Listener | None] = ContextVar("progress listener", default=None)
_reusable: ContextVar[bool] = ContextVar("reusable work", default=False)


class Cancelled(Exception):
    """Raised by a listener to stop the work that reported to it."""


def report(stage: str, fraction: float) -> None:
    """Say that `fraction`, from 0 to 1, of a stage is done. This is where Cancelled may be raised."""
    if listener := _listener.get():
        listener(stage, fraction)


@contextmanager
def reporting_to(listener: Listener) -> Iterator[None]:
    """Send the reports made inside to `listener`. Those of other threads do not reach it."""
    token = _listener.set(listener)
    try:
        yield
    finally:
        _listener.reset(token)


@contextmanager
def reusable() -> Iterator[None]:
    """Marks work whose result is kept, so that it is worth finishing even after the case has changed."""
    token = _reusable.set(True)
    try:
        yield
    finally:
        _reusable.reset(token)


def is_reusable() -> bool:
    """Whether the work that is reporting now is inside `reusable`."""
    return _reusable.get()
