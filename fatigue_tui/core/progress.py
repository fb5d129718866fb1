"""Lets long work report how far it is, and be stopped, without a callback in every signature."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

Listener = Callable[[str, float], None]
_listener: ContextVar[Listener | None] = ContextVar("progress listener", default=None)


class Cancelled(Exception):
    """Raised by a listener to stop the work that reported to it."""


def report(stage: str, fraction: float) -> None:
    if listener := _listener.get():
        listener(stage, fraction)


@contextmanager
def reporting_to(listener: Listener) -> Iterator[None]:
    token = _listener.set(listener)
    try:
        yield
    finally:
        _listener.reset(token)
