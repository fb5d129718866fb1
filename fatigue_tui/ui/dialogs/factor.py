"""A dialog for each Marin factor."""

from functools import partial

from fatigue_tui.case.editing import edit, with_default
from fatigue_tui.case.inputs import INPUTS
from fatigue_tui.case.schema import VARIABLE_MODES, Case
from fatigue_tui.catalogue.evaluate import evaluate
from fatigue_tui.catalogue.result import findings_of
from fatigue_tui.core.errors import InputError
from fatigue_tui.core.notch import GEOMETRIES
from fatigue_tui.files.case_reader import with_signals
from fatigue_tui.models.marin import inapplicable, superseded, worked_factor
from fatigue_tui.models.notch import kt_chart, notch_factor, notch_loading
from fatigue_tui.report.findings import Findings, Readout
from fatigue_tui.report.views import Step
from fatigue_tui.ui.dialogs.form_dialog import FormDialog
from fatigue_tui.ui.draw import text as t
from fatigue_tui.ui.draw.plot import draw_chart
from fatigue_tui.ui.draw.sketches import SKETCHES
from fatigue_tui.ui.draw.text import Line, span
from fatigue_tui.ui.draw.views import draw_readouts, draw_steps, notice_steps
from fatigue_tui.ui.keys import Key
from fatigue_tui.ui.page import PageHost
from fatigue_tui.ui.rows import Field, Row, fields
from fatigue_tui.ui.widgets.pane import Drawn, Frame, aside

_INPUTS = {
    "surface": ("finish",),
    "size": ("diameter", "width", "height", "rotating"),
    "reliability": ("survival",),
    "temperature": ("degrees",),
    "load": ("type", "tested_in"),
    "corrosion": ("medium",),
    "other": (),
}


def _life(case: Case) -> Findings:
    return findings_of(evaluate(with_signals(case)))


class FactorDialog(FormDialog):
    keys = (*FormDialog.keys, ("^D", "Reset"))

    def __init__(self, host: PageHost, factor: str, classes: str = "") -> None:
        self.factor, self.outcome = factor, "…"
        self.runner = host.new_runner()
        super().__init__(host, f"{factor.title()} factor", host.session.case, classes)

    def rows(self, case: Case) -> list[Row]:
        plain = Field(f"factors.{self.factor}.value", "or Plain value" if _INPUTS[self.factor] else "")
        return [*fields(f"factors.{self.factor}", *_INPUTS[self.factor]), plain]

    def check(self) -> None:
        worked_factor(self.case, self.factor)
        self.outcome = "…"
        self.runner.start(partial(_life, self.case), self._show_life, at_once=self.case.mode not in VARIABLE_MODES)

    def _show_life(self, found: Findings | InputError) -> None:
        self.outcome = found.headline if isinstance(found, Findings) else "not known yet"

    def outcome_figure(self) -> Readout:
        return Readout("Result" if self.case.mode == "shaft" else "Life", self.outcome)

    def remarks(self) -> list[Step]:
        reason = inapplicable(self.case, self.factor)
        return [Step("Not used here", reason.removeprefix("n/a: ").capitalize() + ".")] if reason else []

    def preview(self, width: int, height: int) -> list[Line]:
        worked = worked_factor(self.case, self.factor)
        steps = self.remarks() + ([Step("Working", worked.equation)] if worked.working else [])
        try:
            if superseded(self.case) == self.factor:
                steps.append(Step("Not used here", "Only the lower of the surface and corrosion factors counts."))
        except InputError:
            pass  # The other of the two is at fault, which the Life screen says.
        steps += notice_steps(worked.notices)
        head = [[span(f"Factor {worked.value:.3f}", t.BOLD)], *draw_readouts([self.outcome_figure()], width), []]
        return head + draw_steps(steps + self._alternatives(), width)

    def _alternatives(self) -> list[Step]:
        """The factor under each option of a choice."""
        key = f"factors.{self.factor}.{''.join(_INPUTS[self.factor][:1])}"
        options = INPUTS[key].options if key in INPUTS else {}
        try:
            values = {
                name: worked_factor(
                    edit(with_default(self.case, f"factors.{self.factor}.value"), key, option), self.factor
                ).value
                for option, name in options.items()
            }
        except InputError:
            return []
        return (
            [Step("Each option", ", ".join(f"{name} {value:.3f}".replace(" ", "\0") for name, value in values.items()))]
            if values
            else []
        )

    def close(self) -> None:
        self.runner.cancel()
        super().close()

    def press(self, key: Key) -> None:
        if key.name == "ctrl+d":
            self.form.commit()
            self.form.drop_drafts()
            self.change(with_default(self.case, f"factors.{self.factor}"))
        else:
            super().press(key)


class NotchDialog(FactorDialog):
    def __init__(self, host: PageHost) -> None:
        super().__init__(host, "notch", "tall")
        sketch = Drawn("sketch", self._sketch, lambda width: Frame(aside(self._drawing()[0])))
        sketch.active = True
        self.left.append(sketch)
        self.panes.append(sketch)

    def rows(self, case: Case) -> list[Row]:
        geometry = case.factors.notch.geometry
        try:
            found = notch_factor(case, notch_loading(case))
            Kt, q = (f"{found.Kt:.3f}" if geometry else ""), (f"{found.q:.3f}" if found.steps else "")
        except InputError:
            Kt = q = ""
        factor = Field("factors.notch.Kt", implied=Kt)
        if geometry:
            sizes = [*fields("factors.notch", *GEOMETRIES[geometry].dimensions), factor]
        else:
            sizes = [factor, Field("factors.notch.r")]
        last = (
            fields("factors.notch", "Kts", "qs")
            if case.mode == "shaft" or case.factors.notch.Kts or case.factors.notch.qs
            else []
        )
        last += [Field("factors.load.type")] if case.mode != "shaft" else []
        return [Field("factors.notch.geometry"), *sizes, Field("factors.notch.q", implied=q), *last]

    def _drawing(self) -> tuple[str, str]:
        hint = "Choose a geometry with ← →,\nor type Kt from a chart.\n\nA radius gives q; without one,\nq is 1."
        return SKETCHES.get(self.case.factors.notch.geometry or "", ("", hint))

    def _sketch(self, width: int, height: int) -> list[Line]:
        return [[span(line)] for line in self._drawing()[1].split("\n")]

    def preview(self, width: int, height: int) -> list[Line]:
        loading, geometry = notch_loading(self.case), self.case.factors.notch.geometry
        found = notch_factor(self.case, loading)
        lines = [[span(f"Kf {found.Kf:.3f}", t.BOLD), span(f" = 1 + {found.q:.3f}·({found.Kt:.3f} − 1)")]]
        nominal = GEOMETRIES[geometry].nominal.get(loading) if geometry else None
        for figure in [self.outcome_figure(), *([Readout("Nominal stress", nominal or "")] if nominal else [])]:
            lines += draw_readouts([figure], width)
        for remark in self.remarks():
            lines += t.wrapped(f"{remark.title}: {remark.text}", width, t.CAUTION)
        for notice in found.notices:
            lines += t.wrapped(notice.message, width, t.BAD if notice.serious else t.DIM)
        if self.case.factors.notch.Kt or not geometry:
            return [*lines, [], *draw_steps(found.steps, width)]
        chart = kt_chart(self.case)
        return lines + (draw_chart(chart, width, height - len(lines)) if chart and height - len(lines) >= 7 else [])
