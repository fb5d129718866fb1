"""`dataclass`, at about half the cost to start-up.

The standard one compiles each method of each class as the class is defined, and the program defines over a hundred
before its first screen. Here __repr__, __eq__ and __hash__ need no compiling, and behave as the standard ones do.
"""

import dataclasses
from collections.abc import Callable
from functools import partial
from operator import attrgetter
from typing import TYPE_CHECKING, Any

__all__ = ["dataclass"]


def _repr(self: Any) -> str:
    shown = (f"{item.name}={getattr(self, item.name)!r}" for item in dataclasses.fields(self) if item.repr)
    return f"{type(self).__qualname__}({', '.join(shown)})"


def _compare_by_fields(cls: Any, *, frozen: bool) -> None:
    compared = attrgetter("__class__", *(item.name for item in dataclasses.fields(cls) if item.compare))

    def equal(self: Any, other: Any) -> Any:
        return compared(self) == compared(other) if type(other) is type(self) else NotImplemented

    cls.__eq__ = equal
    cls.__hash__ = (lambda self: hash(compared(self))) if frozen else None


def _dataclass(
    cls: Any = None, *, frozen: bool = False, eq: bool = True, kw_only: bool = False
) -> type | Callable[[type], Any]:
    if cls is None:
        return partial(_dataclass, frozen=frozen, eq=eq, kw_only=kw_only)
    cls.__repr__ = _repr
    made: type = dataclasses.dataclass(frozen=frozen, kw_only=kw_only, eq=False, repr=False)(cls)
    if eq:
        _compare_by_fields(made, frozen=frozen)
    return made


if TYPE_CHECKING:
    from dataclasses import dataclass
else:
    dataclass = _dataclass
