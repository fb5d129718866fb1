"""Jump mode: one key for each place on the screen."""

import string
from collections.abc import Callable, Sequence


class Jump:
    """Hands out the marks, and remembers where each one leads."""

    def __init__(self) -> None:
        self.tab_marks: list[str] = []
        self._letters = iter(string.ascii_letters)
        self._targets: dict[str, Callable[[], None]] = {}

    def number_tabs(self, targets: Sequence[Callable[[], None]]) -> None:
        """Give the tabs a digit each."""
        self.tab_marks = [str(number) for number in range(1, len(targets) + 1)]
        self._targets |= zip(self.tab_marks, targets, strict=True)

    def letter(self, target: Callable[[], None]) -> str:
        """The next free letter, which now leads to `target`."""
        mark = next(self._letters)
        self._targets[mark] = target
        return mark

    def take(self, mark: str) -> None:
        """Go where this mark leads. Any other key does nothing."""
        if mark in self._targets:
            self._targets[mark]()
