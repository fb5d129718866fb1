"""Jump mode: one key for each place on the screen."""

import string
from collections.abc import Callable, Sequence


class Jump:
    """Hands out the marks, and remembers where each one leads. When they run out, a place gets a blank."""

    def __init__(self) -> None:
        self.tab_marks: list[str] = []
        self._letters = iter(string.ascii_letters)
        self._targets: dict[str, Callable[[], None]] = {}

    def number_tabs(self, targets: Sequence[Callable[[], None]]) -> None:
        """Give the tabs a digit each, in the order of the keyboard."""
        digits = iter("1234567890")
        self.tab_marks = [self._assign(next(digits, ""), target) for target in targets]

    def letter(self, target: Callable[[], None]) -> str:
        """The next free letter, which now leads to `target`."""
        return self._assign(next(self._letters, ""), target)

    def _assign(self, mark: str, target: Callable[[], None]) -> str:
        if mark:
            self._targets[mark] = target
        return mark or " "

    def take(self, mark: str) -> None:
        """Go where this mark leads. Any other key does nothing."""
        if mark in self._targets:
            self._targets[mark]()
