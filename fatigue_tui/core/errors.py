"""The one error that bad input raises."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager


class InputError(ValueError):
    """Input that cannot be used. `message` gives the cause and the mend, `field` the key or line at fault."""

    def __init__(self, message: str, field: str = "") -> None:
        super().__init__(message)
        self.message = message
        self.field = field

    def __reduce__(self) -> tuple[Callable[..., "InputError"], tuple[object, ...]]:
        """So that it comes back from a process pool with its field, whatever a subclass takes."""
        return InputError, (self.message, self.field)

    def __str__(self) -> str:
        return f"{self.field}: {self.message}" if self.field else self.message


class Incomplete(InputError):
    """Input that has not been given yet. The app asks for it calmly rather than raising an alarm."""


@contextmanager
def blame(field: str) -> Iterator[None]:
    """Name `field` in any InputError raised inside that names none of its own."""
    try:
        yield
    except InputError as error:
        error.field = error.field or field
        raise
