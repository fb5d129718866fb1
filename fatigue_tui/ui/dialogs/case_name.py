"""Naming the case."""

from fatigue_tui.analysis.case import Case
from fatigue_tui.ui.dialogs.form_dialog import FormDialog
from fatigue_tui.ui.draw.text import BOLD, Line, wrapped
from fatigue_tui.ui.rows import Field, Row


class CaseNameDialog(FormDialog):
    def rows(self, case: Case) -> list[Row]:
        return [Field("name")]

    def preview(self, width: int, height: int) -> list[Line]:
        return wrapped(self.case.name, width, BOLD)
