"""The one error that bad input raises, and the words for an error that is the machine's."""

import errno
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


def machine_fault_message(error: BaseException) -> str:
    """One line for an error that comes from the machine, such as a full disk. Empty for any other error."""
    # Without memory, a library cannot be loaded and a thread cannot be started. Each says so in its own words.
    signs_of_no_memory = ("failed to map segment", "cannot allocate memory", "can't start new thread")
    if isinstance(error, MemoryError) or any(sign in str(error).lower() for sign in signs_of_no_memory):
        return "There is not enough memory. Close other programs, or split a long history into shorter files."
    if isinstance(error, OSError):
        advice = " Free some space, or write elsewhere." if error.errno in (errno.ENOSPC, errno.EDQUOT) else ""
        return f"A file cannot be read or written: {error.strerror or error}.{advice}"
    return machine_fault_message(error.__cause__) if error.__cause__ else ""
