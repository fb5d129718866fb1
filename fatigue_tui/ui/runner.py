"""Work in the background: one job at a time, with progress and cancel. Only the latest job's result is delivered."""

import time
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, TypeVar

from fatigue_tui.core import progress
from fatigue_tui.core.errors import InputError

if TYPE_CHECKING:
    from fatigue_tui.ui.app import FatigueApp

T = TypeVar("T")
QUIET_SECONDS = 0.1  # Work this short shows no progress, and longer work shows it no more often.
LONG_SECONDS = 0.25
_KEPT_STAGES = ("Reading", "Counting")


@dataclass(eq=False)
class _Job:
    work: Callable[[], Any]
    done: Callable[[Any], None]
    source: object
    started_at: float = field(default_factory=time.monotonic)
    shown_at: float = field(default_factory=time.monotonic)


def attempt(work: Callable[[], T]) -> T | InputError:
    try:
        return work()
    except InputError as error:
        return error
    except MemoryError:
        return InputError("There is not enough memory for this. Split the history into blocks.")


class Runner:
    def __init__(self, shell: "FatigueApp") -> None:
        self.shell = shell
        self.status = ""
        self.is_long = False  # The job has gone on for a while, and reports that it is far from done.
        self._wanted: _Job | None = None
        self._running: _Job | None = None

    @property
    def busy(self) -> bool:
        return self._wanted is not None

    def start(
        self,
        work: Callable[[], T],
        done: Callable[[T | InputError], None],
        *,
        at_once: bool = False,
        source: object = None,
    ) -> None:
        """A job that is replaced by one on the same `source` finishes reading and counting it first."""
        if at_once:
            self.cancel()
            done(attempt(work))
            return
        job = self._wanted = _Job(work, done, source)
        self.shell.set_timer(QUIET_SECONDS, lambda: self.shell.call_later(self._show, job, ""))
        if self._running is None:
            self._launch(job)

    def cancel(self) -> None:
        self._wanted, self.status, self.is_long = None, "", False

    def _launch(self, job: _Job) -> None:
        def listen(stage: str, fraction: float) -> None:
            wanted = self._wanted
            still_useful = (
                wanted and wanted.source is not None and wanted.source == job.source and stage in _KEPT_STAGES
            )
            if not self.shell.is_running or wanted is None or (wanted is not job and not still_useful):
                raise progress.Cancelled
            if time.monotonic() - job.shown_at > QUIET_SECONDS:
                job.shown_at = time.monotonic()
                self.is_long = job.shown_at - job.started_at > LONG_SECONDS and 0 < fraction < 1
                self.shell.call_later(self._show, wanted, f"{stage} {min(fraction, 1):.0%}")

        def run() -> None:
            try:
                with progress.reporting_to(listen):
                    outcome = attempt(job.work)
            except progress.Cancelled:
                outcome = None
            self.shell.call_later(self._finish, job, outcome)

        self._running = job
        self.shell.run_worker(run, thread=True, group="runner")

    async def _show(self, job: _Job, status: str) -> None:
        if job is self._wanted:
            self.status = status or self.status or "Working"
            await self.shell.catch_up()

    async def _finish(self, job: _Job, outcome: object) -> None:
        self._running = None
        if job is self._wanted:
            self.cancel()
            job.done(outcome)
            await self.shell.catch_up()
        elif self._wanted:
            self._launch(self._wanted)
