"""A form: all its rows in one widget, which keeps start-up and each key cheap."""

import re
from collections.abc import Callable, Hashable
from dataclasses import replace
from functools import partial
from typing import Any, Protocol

from fatigue_tui.case.declare import Input
from fatigue_tui.case.editing import BLANK, declaration, edit, value_at, with_default
from fatigue_tui.case.schema import Case
from fatigue_tui.case.units import FORCE, MOMENT
from fatigue_tui.core.errors import InputError, blame
from fatigue_tui.files.numbers import split_unit
from fatigue_tui.files.values import editable_text, parse_value
from fatigue_tui.report.views import Step
from fatigue_tui.ui.draw import text as t
from fatigue_tui.ui.draw.text import Line, span
from fatigue_tui.ui.keys import Key
from fatigue_tui.ui.rows import Button, Choice, Field, Heading, Row
from fatigue_tui.ui.widgets.editing import Draft, Editing, Host
from fatigue_tui.ui.widgets.pane import Frame, aside, title

LABEL = 14


class FormHost(Host, Protocol):
    def perform(self, action: str) -> None: ...

    def choose(self, heading: str, options: list[Choice], start: int, typed: str) -> None: ...


def _id(row: Row) -> str:
    return row.key if isinstance(row, Field) else row.action if isinstance(row, Button) else ""


class Form(Editing):
    def __init__(self, host: FormHost, rows_for: Callable[[Case], list[Row]], heading: str = "") -> None:
        super().__init__(host, "form")
        self.host: FormHost = host
        self.rows_for, self.heading, self.corner = rows_for, heading, ""
        self.rows: list[Row] = []
        self.current = ""
        self.faulty = ""  # The key that the analysis blames.
        self._more = ""
        self.rebuild()

    def rebuild(self) -> None:
        self.rows = self.rows_for(self.host.case)
        places = self.places
        if self.current not in places:
            self.current, self._typing = places[0], None
        self.drafts = {place: draft for place, draft in self.drafts.items() if place in places}

    @property
    def places(self) -> list[str]:
        return [_id(row) for row in self.rows if not isinstance(row, Heading)]

    @property
    def place(self) -> Hashable:
        return self.current

    @property
    def row(self) -> Row:
        return next(row for row in self.rows if _id(row) == self.current)

    def declared(self, field: Field) -> Input:
        declared = declaration(self.host.case, field.key)
        declared = replace(declared, kind="choice", options=field.options) if field.options else declared
        return replace(declared, label=field.label) if field.label else declared

    def _text(self, field: Field) -> str:
        declared, value = self.declared(field), None if field.overruled else value_at(self.host.case, field.key)
        if declared.kind == "choice":
            return "" if value is None else declared.options.get(value, "")
        return editable_text(declared, value, self.host.case.unit_system)

    def stored_text(self) -> str:
        return self._text(self.row) if isinstance(self.row, Field) else ""

    def with_text(self, case: Case, text: str) -> Case:
        key = self.current
        with blame(key):
            unit = (split_unit(text) or (None, ""))[1]
            if key.startswith("load.") and len(unit) > 1 and (FORCE.size(unit) or MOMENT.size(unit)):
                raise InputError(
                    "This takes a stress or strain. Design (F7), Section turns a force or moment into one."
                )
            if text:
                return edit(case, key, parse_value(declaration(case, key), text, case.unit_system))
            if key.startswith("load.") or value_at(BLANK, key):
                raise InputError("This needs a value. Type one, or press Esc to get the old one back.")
            return edit(case, key, value_at(BLANK, key))

    def help(self) -> Step:
        row, units = self.row, self.host.case.unit_system
        if not isinstance(row, Field):
            return Step(row.label, row.help if isinstance(row, Button) else "")
        declared = self.declared(row)
        limits = f" Accepts {declared.range_text(units)}." if declared.kind == "number" else ""
        return Step(declared.label.removeprefix("or ").removeprefix("and "), declared.help + limits)

    def enter(self, *, from_below: bool) -> None:
        self.current = self.places[-1 if from_below else 0]

    def move(self, step: int) -> bool:
        self.commit()
        places = self.places
        index = places.index(self.current) + step
        if 0 <= index < len(places):
            self.current = places[index]
        return 0 <= index < len(places)

    def press(self, key: Key) -> bool:
        row = self.row
        if key.name in ("down", "tab", "up", "shift+tab"):
            return self.move(1 if key.name in ("down", "tab") else -1)
        if isinstance(row, Button):
            if key.name in ("enter", "space"):
                self.host.perform(row.action)
            elif key.name in ("delete", "backspace") and row.key:
                self._apply(with_default(self.host.case, row.key))
            return key.name in ("enter", "space", "delete", "backspace")
        assert isinstance(row, Field)
        if self.declared(row).kind == "choice":
            return self._press_choice(row, key)
        if key.name == "enter":
            self.commit()
            return True
        return self.type_key(key)

    def _apply(self, case: Case) -> None:
        self.host.change(case)
        self.host.committed()

    def _press_choice(self, field: Field, key: Key) -> bool:
        declared, now = self.declared(field), value_at(self.host.case, field.key)
        options: dict[Any, str] = ({None: declared.blank} if declared.blank else {}) | dict(declared.options)
        values = list(options)
        at = values.index(now) if now in values else -1

        def pick(value: Any) -> None:
            try:
                self.drafts.pop(field.key, None)
                self._apply(edit(self.host.case, field.key, value_at(BLANK, field.key) if value is None else value))
            except InputError as error:
                self.drafts[field.key] = Draft(self._text(field), error)
                self._apply(self.host.case)

        if key.name in ("left", "right"):
            pick(values[(at + 1 if key.name == "right" else max(at, 0) - 1) % len(values)])
        elif key.name in ("delete", "backspace"):
            pick(None)
        elif key.text or key.name == "enter":
            listed = [Choice(options[value], partial(pick, value)) for value in values]
            self.host.choose(declared.label, listed, max(at, 0), key.text.strip())
        else:
            return False
        return True

    def draw(self, width: int, height: int) -> list[Line]:
        self.top = t.scrolled(self.top, self.rows.index(self.row), height, len(self.rows))
        self._more = t.more_hint(self.top, height, len(self.rows))
        return [self._line(row, width) for row in self.rows[self.top : self.top + height]]

    def _line(self, row: Row, width: int) -> Line:
        rule = span("─", t.DIM)
        if isinstance(row, Heading):
            return t.spread([span(f" {t.clipped(row.label, width - 2)} ", t.BOLD)], [], width, rule)
        here = self.active and _id(row) == self.current
        wrong = _id(row) in self.drafts or bool(row.key and f"{self.faulty}.".startswith(f"{row.key}."))
        gutter = span("!", t.BAD) if wrong else span(">" if here else " ", t.HEADING)
        gutter = span(self.marks[_id(row)], t.JUMP) if _id(row) in self.marks else gutter
        room = width - LABEL - 2
        if isinstance(row, Button):
            if not row.value:
                return t.spread(
                    [gutter, span(f"[ {row.label} ]", t.SELECTED if here else t.ACCENT)], aside(row.remark), width
                )
            value = [
                span(t.clipped(row.value, room), (t.BAD if wrong else t.PLAIN) + (t.SELECTED if here else t.PLAIN))
            ]
            value.append(span(t.clipped(f" {row.remark}", room - t.width_of(value)), t.DIM))
            return [gutter, span(t.fitted(row.label, LABEL) + " ", t.HEADING if here else t.PLAIN), *value]
        style = t.HEADING if here else t.BOLD if row.heads_group else t.PLAIN
        line = [
            gutter,
            span(t.fitted(self.declared(row).label, LABEL) + " ", style),
            *self._value(row, room, here, wrong),
        ]
        return t.spread([*line, span(" ")], [], width, rule) if row.heads_group else line

    def _value(self, field: Field, room: int, here: bool, wrong: bool) -> Line:
        declared, style = self.declared(field), t.BAD if wrong else t.PLAIN
        text = self.drafts[field.key].text if field.key in self.drafts else self._text(field)
        implied = field.implied or declared.blank
        if declared.kind == "choice":
            name = t.clipped(text or implied, room - 3)
            if here:
                return [span(name, style + t.SELECTED), span(" ‹›", t.HEADING)]
            return [span(name, style if text else t.DIM)]
        text = self.editor.text if here else text
        unit = field.unit or self.host.case.unit_system.label(declared.quantity)
        own_unit = declared.kind != "number" or not re.fullmatch(r"[-+−\d.,eE ]*", text)
        after = (implied or unit if not text else "" if own_unit else unit) + (" est." if field.estimated else "")
        space = room - (len(after) + 1 if text and after else 0)
        value = self.editor.line(space, style) if here else [span(t.clipped(text, space), style)]
        return [*value, span(t.clipped((" " if t.width_of(value) else "") + after, room - t.width_of(value)), t.DIM)]

    def frame(self, width: int) -> Frame:
        row, hint = self.row, ""
        if isinstance(row, Button):
            hint = "Enter opens, Del resets" if row.key else "Enter"
        elif isinstance(row, Field) and self.declared(row).kind == "choice":
            hint = "←→ change, Space lists"
        hint = "Esc: old value back" if self.current in self.drafts else hint
        return Frame(
            title(self.heading, width), aside(self.corner), aside(hint if self.active else ""), aside(self._more)
        )
