"""Sharing array work between processor cores. NumPy lets other threads run while it works on an array."""

import os
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from itertools import chain, islice
from typing import TypeVar

import numpy as np

Item = TypeVar("Item")
Outcome = TypeVar("Outcome")

_MOST_THREADS = 4  # More would only queue for the interpreter between NumPy's calls.


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def map_in_threads(work: Callable[[Item], Outcome], items: Iterable[Item]) -> Iterator[Outcome]:
    """Like `map`, but a few items ahead. They are drawn in the caller's thread, so progress and cancel still work."""
    items = iter(items)
    first_two = list(islice(items, 2))
    if len(first_two) < 2:
        yield from map(work, first_two)
        return
    _keep_freed_memory()
    threads = min(_cores(), _MOST_THREADS)
    if threads < 2:
        yield from map(work, chain(first_two, items))
        return
    from concurrent.futures import Future, ThreadPoolExecutor

    with ThreadPoolExecutor(threads) as pool:
        under_way: deque[Future[Outcome]] = deque()
        for item in chain(first_two, items):
            under_way.append(pool.submit(work, item))
            if len(under_way) > threads:
                yield under_way.popleft().result()
        while under_way:
            yield under_way.popleft().result()


def for_each(work: Callable[[Item], object], items: Iterable[Item]) -> None:
    """Do work that fills in its own part of an array."""
    for _ in map_in_threads(work, items):
        pass


def _keep_freed_memory() -> None:
    """Once a block this large has been freed, glibc stops handing each item's temporaries back to the system."""
    np.empty(1 << 24, np.uint8)
