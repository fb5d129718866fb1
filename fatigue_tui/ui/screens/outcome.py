"""What the open panel has found, kept in step with the case, and when to raise a toast about it."""

from collections.abc import Callable, Sequence
from functools import partial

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
from fatigue_tui.ui.toasts import Toasts
from fatigue_tui.ui.wording import problem_text

PAUSE = 0.9  # Seconds without a key after which a half-typed value counts as meant.
_MENDED_BY_OFFER = ("plasticity", "swt-compression", "notch-ignored")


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
    """The findings of the open panel, or the error that stands in their way, and whether they are up to date."""

    def __init__(self, runner: Runner, toasts: Toasts, set_timer: Callable[[float, Callable[[], None]], Timer]) -> None:
        self.runner = runner
        self.findings: Findings | None = None  # The last good ones of this panel, current or not.
        self.error: InputError | None = None  # Why the analysis refuses the case.
        self.draft_error: InputError | None = None  # Why some typed text is not in the case.
        self.signal: Signal | None = None
        self.current = False  # The findings or the error are those of the case as it is now.
        self._toasts = toasts
        self._set_timer = set_timer
        self._case: Case | None = None
        self._announced: set[str] = set()
        self._announce_when_ready = False
        self._pause: Timer | None = None
        self._typing: object = None
        self._before_typing: Findings | None = None

    @property
    def problem(self) -> InputError | None:
        """What the user should mend first."""
        return self.draft_error or self.error

    def follow(self, case: Case, views: Sequence[str]) -> None:
        """Work out this case and these views of it, unless that is done or under way."""
        quick = PANELS[panel_of(case)].quick
        if case is not self._case:
            self._move_to(case)
            history = case.history
            source = (history.file, history.column, history.sheet, history.decimal)
            self.runner.start(partial(_work, case, views), self._finished, at_once=quick, source=source)
        elif self.current and self.findings and not self.error and not self.runner.busy:
            missing = [name for name in views if name in self.findings.views and not self.findings.has_made(name)]
            if missing:
                self.runner.start(partial(_make_views, self.findings, missing), lambda _: None, at_once=quick)

    def _move_to(self, case: Case) -> None:
        old = self._case
        self._case = case
        self.current = False
        if old is None or panel_of(old) != panel_of(case):
            self.findings = None
            self.error = None
            self._announced = set()
            self._toasts.clear("case")
        if old is None or (old.history.file, old.history.column) != (case.history.file, case.history.column):
            self.signal = None

    def _finished(self, outcome: tuple[Signal | None, Findings | InputError] | InputError) -> None:
        signal, found = (None, outcome) if isinstance(outcome, InputError) else outcome
        self.signal = signal or self.signal
        self.current = True
        if isinstance(found, InputError):
            self.error = found
            if self._typing:
                # What is struck out is the result before this edit, not that of some half-typed number.
                self.findings = self._before_typing
        else:
            self.error = None
            self.findings = found
        if self._announce_when_ready:
            self.announce()

    def cancel(self) -> None:
        """Stop long work, and leave it stopped until the next edit."""
        self.runner.cancel()
        self.current = True
        self.error = Incomplete("Cancelled. Ctrl+F works it out again, as does any edit.")

    def forget(self) -> None:
        """Work the case out afresh at the next `follow`, though it has not changed."""
        self._case = None

    def typing(self, edit: object) -> None:
        """Hold toasts back while the edit with this token goes on. A pause lets warnings through."""
        if edit is not self._typing:
            self._typing = edit
            self._before_typing = self.findings
        self._announce_when_ready = False
        if self._pause:
            self._pause.stop()
        self._pause = self._set_timer(PAUSE, partial(self.announce, still_typing=True))

    def announce(self, *, still_typing: bool = False) -> None:
        """Toast what is newly wrong, now or when the result is in, and take away a toast that no longer holds."""
        self._announce_when_ready = not self.current
        if not still_typing:
            self._typing = None
        if not self.current or self._case is None:
            return
        if self.problem:
            if not still_typing:
                self._announce_problem(self._case, self.problem)
        elif self.findings:
            self._announce_warnings(self._case, self.findings)

    def _announce_problem(self, case: Case, problem: InputError) -> None:
        # A table is short of rows all the while that it is being typed.
        if isinstance(problem, Incomplete) or problem.field in TABLES:
            return
        text = problem_text(case, problem)
        if text not in self._announced:
            self._toasts.show("case", text, "error")
            self._announced = {text}

    def _announce_warnings(self, case: Case, findings: Findings) -> None:
        warnings = {notice.code: notice.message for notice in findings.notices if notice.serious}
        new = [code for code in warnings if code not in self._announced]
        if new:
            text = warnings[new[0]]
            if new[0] in _MENDED_BY_OFFER and findings.offers and panel_of(case) not in TOOLS:
                text += " Ctrl+K does that."
            if len(warnings) > 1:
                text += f" Notes has {len(warnings) - 1} more."
            self._toasts.show("case", text, "warning")
        elif self._announced - set(warnings):
            self._toasts.clear("case")
        self._announced = set(warnings)
