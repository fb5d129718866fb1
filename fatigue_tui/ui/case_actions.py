"""Opening, saving and writing out: the actions that touch files."""

import re
import time
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from fatigue_tui.case.schema import Case
from fatigue_tui.catalogue.panels import panel_of
from fatigue_tui.core.errors import InputError
from fatigue_tui.files.autosave import Document, stamp_text
from fatigue_tui.files.case_reader import CASE_SUFFIXES, read_case, with_signals
from fatigue_tui.files.case_writer import save_case
from fatigue_tui.files.disk import size_of, stamp, user_path
from fatigue_tui.files.examples import WORKED_CASE, example_paths
from fatigue_tui.ui.dialogs.path import PathDialog
from fatigue_tui.ui.dialogs.picker import Picker
from fatigue_tui.ui.panels import PANELS, screen_of
from fatigue_tui.ui.rows import Choice
from fatigue_tui.ui.runner import attempt
from fatigue_tui.ui.wording import problem_text

if TYPE_CHECKING:
    from fatigue_tui.ui.app import FatigueApp


def example_document(shell: "FatigueApp", path: Path) -> Document:
    """With no path, so that saving never writes into the installed package."""
    case = read_case(path, shell.library)
    return Document(case, None, case)


def fresh_document(shell: "FatigueApp") -> Document:
    """The worked case without its name, since the user's own work will grow from it."""
    case = replace(read_case(WORKED_CASE, shell.library), name="")
    return Document(case, None, case)


def file_document(shell: "FatigueApp", path: Path) -> Document:
    case = read_case(path, shell.library)
    return Document(case, path, case, stamp_text(path))


def start_afresh(shell: "FatigueApp") -> None:
    shell.open_document(fresh_document(shell))
    shell.toasts.tell("Started afresh, on the worked case. Ctrl+Z goes back.")


def open_file(shell: "FatigueApp") -> None:
    def accept(path: Path) -> None:
        from fatigue_tui.ui.data_actions import open_data

        size_of(path)
        if path.suffix.lower() in CASE_SUFFIXES:
            shell.open_document(file_document(shell, path))
        else:
            open_data(shell, path)

    shell.pages.append(PathDialog(shell, "Open a case, a history or test results", accept))


def open_example(shell: "FatigueApp") -> None:
    documents = [example_document(shell, path) for path in example_paths()]
    choices = [Choice(d.case.name, partial(shell.open_document, d), screen_of(panel_of(d.case))) for d in documents]
    shell.pages.append(Picker(shell, "Examples", choices))


def recover(shell: "FatigueApp") -> None:
    autosave, choices = shell.keeper.autosave, []
    for path in autosave.newest_first():
        document, when = attempt(partial(autosave.read, path, shell.library)), stamp(path)
        if isinstance(document, Document) and when and document.saved is None:
            name = document.path.name if document.path else document.case.name or "untitled"
            label = f"{name}, {document.case.material.name}"
            choices.append(
                Choice(
                    label,
                    partial(shell.open_document, document),
                    time.strftime("%d %b %H:%M", time.localtime(when[0] / 1e9)),
                )
            )
    if choices:
        shell.pages.append(Picker(shell, "Unsaved work, newest first", choices))
    else:
        shell.toasts.tell("There is no unsaved work to recover.")


def _confirm(shell: "FatigueApp", question: str, write: Callable[[], None], again: Callable[[], None]) -> None:
    def overwrite() -> None:
        if isinstance(error := attempt(write), InputError):
            shell.toasts.error(str(error))

    choices = [Choice("No, choose another name", again), Choice("Yes, overwrite it", overwrite)]
    shell.pages.append(Picker(shell, "Overwrite?", choices, question=question))


def ask_where(
    shell: "FatigueApp", heading: str, suffixes: tuple[str, ...], write: Callable[[Path], None], ending: str = ""
) -> None:
    """Ask for a file to write, and before overwriting one."""
    own = shell.session.document.path
    stem = "-".join(re.findall(r"\w+", shell.session.case.name.lower()))[:60] or "case"
    suggestion = (own.parent / own.stem if own else user_path(stem)).as_posix() + ending + suffixes[0]

    def accept(path: Path) -> None:
        path = path if path.suffix else path.with_name(path.name + suffixes[0])
        if path.suffix.lower() not in suffixes:
            raise InputError(f"End the name with {' or '.join(suffixes[:2])}.")
        if not stamp(path.parent):
            raise InputError(f"There is no folder {path.parent}. Check the path.")
        if stamp(path):
            _confirm(shell, f"{path.name} exists already. Overwrite it?", partial(write, path), ask)
        else:
            write(path)

    def ask() -> None:
        shell.pages.append(PathDialog(shell, heading, accept, suggestion.removeprefix(f"{user_path('').as_posix()}/")))

    ask()


def _save_to(shell: "FatigueApp", path: Path) -> None:
    document = shell.session.document
    save_case(document.case, path)
    shell.session.mark_saved(replace(document, path=path, saved=document.case, file_stamp=stamp_text(path)))
    left_out = " The marked field is saved with its last good value." if shell.bench.outcome.draft_error else ""
    shell.toasts.tell(f"Saved {path.name}.{left_out}")


def save_as(shell: "FatigueApp") -> None:
    ask_where(shell, "Save the case as", (".yaml", ".yml"), partial(_save_to, shell))


def save(shell: "FatigueApp") -> None:
    document = shell.session.document
    if document.path is None or document.path.suffix.lower() == ".json":
        save_as(shell)
    elif stamp_text(document.path) not in ("", document.file_stamp):
        question = f"{document.path.name} has changed on disk since you opened it. Overwrite it?"
        _confirm(shell, question, partial(_save_to, shell, document.path), partial(save_as, shell))
    else:
        _save_to(shell, document.path)


def write_in_background(shell: "FatigueApp", write: Callable[[Case, Path], None], path: Path) -> None:
    case = shell.session.case

    def done(error: InputError | None) -> None:
        if error:
            shell.toasts.error(problem_text(case, error))
        else:
            shell.toasts.tell(f"Wrote {path}.")

    shell.start_task(lambda: write(with_signals(case), path), done)


def require_result(shell: "FatigueApp") -> None:
    if problem := shell.bench.outcome.draft_error or (shell.bench.outcome.current and shell.bench.outcome.error):
        raise InputError(f"There is no result yet. {problem_text(shell.session.case, problem)}")


def write_sheet(shell: "FatigueApp") -> None:
    from fatigue_tui.files.sheet import content, write

    def work(case: Case, path: Path) -> None:
        write.write_sheet([content.section_for(case)], path)

    require_result(shell)
    heading = f"Calculation sheet for {PANELS[shell.bench.panel].tab}: .html or .md"
    ask_where(shell, heading, (".html", ".md", ".htm"), partial(write_in_background, shell, work))
