"""The open case, and its undo history."""

from collections.abc import Callable
from dataclasses import replace

from fatigue_tui.case.doubts import without_file_acceptances, without_outdated_acceptances
from fatigue_tui.case.schema import Case, Place
from fatigue_tui.catalogue.panels import modernised, with_no_default_target
from fatigue_tui.files.autosave import Document

MOST_UNDONE = 500


def _modernised(document: Document) -> Document:
    """Moving an older case's inputs to today's panels is no edit, so it leaves nothing unsaved."""
    return replace(document, case=modernised(document.case), saved=document.saved and modernised(document.saved))


class Session:
    """The document being worked on, with the states that came before it and those that were undone."""

    def __init__(self, document: Document) -> None:
        self.document = _modernised(document)
        self._undo: list[Document] = []
        self._redo: list[Document] = []
        self._typing: object = None

    @property
    def case(self) -> Case:
        """As it is now, with what has been typed so far."""
        return self.document.case

    @property
    def unsaved(self) -> bool:
        """Whether the case differs from its file. Looking at another panel is not a change."""
        saved = self.document.saved
        return saved is None or replace(self.case, mode=saved.mode, view=Place()) != replace(saved, view=Place())

    def change(self, case: Case, typing: object = None) -> None:
        """Edit the case. Changes in a row with the same `typing` token are one step of undo."""
        same_edit = typing is not None and typing is self._typing
        before = self._undo[-1].case if same_edit else self.case
        case = with_no_default_target(before, without_outdated_acceptances(before, case))
        if case != self.case:
            self._move_to(replace(self.document, case=case), same_edit=same_edit)
            self._typing = typing

    def drop_file_acceptances(self) -> None:
        """Ask the doubts about the history's file again, as it has changed. Undo must not bring the answers back."""
        file = self.case.history.file

        def asked_again(document: Document) -> Document:
            is_same_file = document.case.history.file == file
            return replace(document, case=without_file_acceptances(document.case)) if is_same_file else document

        self._revise(asked_again)

    def _revise(self, revised: Callable[[Document], Document]) -> None:
        """Change the present state, and all those that undo and redo can reach."""
        self._undo = [revised(document) for document in self._undo]
        self._redo = [revised(document) for document in self._redo]
        self.document = revised(self.document)

    def open(self, document: Document) -> None:
        """Work on this document from now on. Undo brings the last one back."""
        self._move_to(_modernised(document), same_edit=False)

    def _move_to(self, document: Document, *, same_edit: bool) -> None:
        if not same_edit:
            self._undo = [*self._undo[-MOST_UNDONE:], self.document]
        self.document = document
        self._redo = []
        self._typing = None

    def look(self, case: Case) -> None:
        """Move to another panel, which takes no step of undo."""
        self.document = replace(self.document, case=case)

    def mark_saved(self, saved: Document) -> None:
        """Earlier states of the same document now belong to that file too."""
        identity = self.document.identity

        def moved(document: Document) -> Document:
            return replace(saved, case=document.case) if document.identity is identity else document

        self._revise(moved)

    def undo(self) -> bool:
        """Go one step back, and say whether there was one."""
        return self._step(self._undo, self._redo)

    def redo(self) -> bool:
        """Take back the last undo, and say whether there was one."""
        return self._step(self._redo, self._undo)

    def _step(self, source: list[Document], other: list[Document]) -> bool:
        while source and source[-1] == self.document:
            source.pop()
        if not source:
            return False
        other.append(self.document)
        self.document = source.pop()
        self._typing = None
        return True
