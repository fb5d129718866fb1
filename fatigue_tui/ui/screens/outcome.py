"""What the open panel has found, kept in step with the case, and when to raise a toast about it."""

from collections.abc import Sequence
from functools import partial
from typing import TYPE_CHECKING

from textual.timer import Timer

from fatigue_tui.case.schema import Case
from fatigue_tui.case.signal import Signal
from fatigue_tui.case.tables import TABLES
from fatigue_tui.catalogue.panels import TOOLS, findings_for, panel_of
from fatigue_tui.core.errors import Incomplete, InputError
from fatigue_tui.files.case_reader import with_signals
from fatigue_tui.report.findings import Findings
from fatigue_tui.ui.panels import PANELS
from fatigue_tui.ui.runner import Runner, attempt
from fatigue_tui.ui.wording import problem_text

if TYPE_CHECKING:
    from fatigue_tui.ui.app import FatigueApp

PAUSE = 0.9  # Seconds without a key after which a half-typed value counts as meant.


def _work(case: Case, views: Sequence[str]) -> tuple[Signal | None, Findings | InputError]:
    case = with_signals(case)
    found = attempt(partial(findings_for, case))
    if isinstance(found, Findings):
        _make_views(found, views)
    return case.history.signal, found


def _make_views(findings: Findings, views: Sequence[str]) -> None:
    for name in views:
        findings.view(name if name in findings.views else next(iter(findings.views)))


class Outcome:
    def __init__(self, shell: "FatigueApp") -> None:
        self.shell = shell
        self.runner = Runner(shell)
        self.findings: Findings | None = None  # The last good ones of this panel, current or not.
        self.error: InputError | None = None
        self.draft_error: InputError | None = None
        self.signal: Signal | None = None
        self.current = False
        self._case: Case | None = None
        self._announced: set[str] = set()
        self._announce_when_ready = False
        self._pause: Timer | None = None
        self._typing: object = None
        self._before_typing: Findings | None = None

    @property
    def problem(self) -> InputError | None:
        return self.draft_error or self.error

    def follow(self, case: Case, views: Sequence[str]) -> None:
        """Work out this case and these views of it, unless that is done or under way."""
        quick = PANELS[panel_of(case)].quick
        history = case.history
        source = (history.file, history.column, history.sheet, history.decimal)
        if case is not self._case:
            old, self._case, self.current = self._case, case, False
            if old is None or panel_of(old) != panel_of(case):
                self.findings, self.error, self._announced = None, None, set()
                self.shell.toasts.clear("case")
            if old is None or (old.history.file, old.history.column) != source[:2]:
                self.signal = None
            self.runner.start(partial(_work, case, views), self._finished, at_once=quick, source=source)
        elif self.current and self.findings and not self.error and not self.runner.busy:
            missing = [name for name in views if name in self.findings.views and not self.findings.has_made(name)]
            if missing:
                self.runner.start(partial(_make_views, self.findings, missing), lambda _: None, at_once=quick)

    def _finished(self, outcome: tuple[Signal | None, Findings | InputError] | InputError) -> None:
        signal, found = (None, outcome) if isinstance(outcome, InputError) else outcome
        self.signal, self.current = signal or self.signal, True
        if isinstance(found, InputError):
            # What is struck out is the result before this edit, not that of some half-typed number.
            self.findings, self.error = self._before_typing if self._typing else self.findings, found
        else:
            self.findings, self.error = found, None
        if self._announce_when_ready:
            self.announce()

    def cancel(self) -> None:
        self.runner.cancel()
        self.current, self.error = True, Incomplete("Cancelled. Ctrl+F works it out again, as does any edit.")

    def forget(self) -> None:
        self._case = None

    def typing(self, edit: object) -> None:
        if edit is not self._typing:
            self._typing, self._before_typing = edit, self.findings
        self._announce_when_ready = False
        if self._pause:
            self._pause.stop()
        self._pause = self.shell.set_timer(PAUSE, partial(self.announce, problems=False))

    def announce(self, *, problems: bool = True) -> None:
        """Toast what is newly wrong, and take away a toast that no longer holds."""
        self._announce_when_ready, self._typing = not self.current, None if problems else self._typing
        if not self.current or self._case is None:
            return
        toasts, problem = self.shell.toasts, self.problem
        if problem:
            text = problem_text(self._case, problem)
            # A table is short of rows all the while that it is being typed.
            if (
                problems
                and not isinstance(problem, Incomplete)
                and problem.field not in TABLES
                and text not in self._announced
            ):
                toasts.put("case", text, "error")
                self._announced = {text}
            return
        serious = {n.code: n.message for n in self.findings.notices if n.serious} if self.findings else {}
        if new := [code for code in serious if code not in self._announced]:
            more = f" Notes has {len(serious) - 1} more." if len(serious) > 1 else ""
            offer = (
                " Ctrl+K does that."
                if new[0] in ("plasticity", "swt-compression", "notch-ignored")
                and bool(self.findings and self.findings.offers)
                and panel_of(self._case) not in TOOLS
                else ""
            )
            toasts.put("case", serious[new[0]] + offer + more, "warning")
        elif self._announced - set(serious):
            toasts.clear("case")
        self._announced = set(serious)
