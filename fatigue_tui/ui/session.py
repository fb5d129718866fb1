"""The open case, and its undo history."""

from dataclasses import replace

from fatigue_tui.case.schema import Case, Place
from fatigue_tui.files.autosave import Document

MOST_UNDONE = 500


class Session:
    def __init__(self, document: Document) -> None:
        self.document = document
        self._undo: list[Document] = []
        self._redo: list[Document] = []
        self._typing: object = None

    @property
    def case(self) -> Case:
        return self.document.case

    @property
    def unsaved(self) -> bool:
        """Looking at another panel is not a change."""
        saved = self.document.saved
        return saved is None or replace(self.case, mode=saved.mode, view=Place()) != replace(saved, view=Place())

    def change(self, case: Case, typing: object = None) -> None:
        if case != self.case:
            self.open(replace(self.document, case=case), same_edit=typing is not None and typing is self._typing)
            self._typing = typing

    def open(self, document: Document, *, same_edit: bool = False) -> None:
        if not same_edit:
            self._undo = [*self._undo[-MOST_UNDONE:], self.document]
        self.document, self._redo, self._typing = document, [], None

    def look(self, case: Case) -> None:
        """Move to another panel, which takes no step of undo."""
        self.document = replace(self.document, case=case)

    def mark_saved(self, saved: Document) -> None:
        """Earlier states of the same document now belong to that file too."""
        old = self.document

        def moved(document: Document) -> Document:
            return replace(saved, case=document.case) if document.identity is old.identity else document

        self._undo, self._redo, self.document = [*map(moved, self._undo)], [*map(moved, self._redo)], moved(old)

    def undo(self) -> bool:
        return self._step(self._undo, self._redo)

    def redo(self) -> bool:
        return self._step(self._redo, self._undo)

    def _step(self, source: list[Document], other: list[Document]) -> bool:
        while source and source[-1] == self.document:
            source.pop()
        if not source:
            return False
        other.append(self.document)
        self.document, self._typing = source.pop(), None
        return True
