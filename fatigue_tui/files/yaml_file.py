"""Reading YAML within limits. Scalars stay text for our own parser, so 1e6, 010 and no mean what people meant."""

import base64
import re
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import Any, TypeAlias

import yaml

from fatigue_tui.core.errors import InputError
from fatigue_tui.files.disk import LENIENT, encoding_of, reading, size_of
from fatigue_tui.files.words import folded, nearest, quoted

Node: TypeAlias = "str | list[Node] | dict[str, Node] | None"

FORMAT_VERSION = 1
MOST_BYTES = 5_000_000
# A saved case can be larger than what it was made from, so one that starts with this line may be of any size.
LONG_FILE_MARK = "# A long file, saved by fatigue-tui. Keep this line, or it will not open.\n"
MOST_DEPTH = 20
MOST_REPEATED = 100_000
_LOOK_ALIKES = str.maketrans({"\u00a0": " ", "\ufeff": None, "\u200b": None, "\x1a": None})
_BINARY = "tag:yaml.org,2002:binary"


def read_yaml(path: Path) -> Node:
    """A file's one document, in whatever encoding it was saved."""
    is_long = size_of(path) > MOST_BYTES
    with reading(), path.open("rb") as file:
        head = file.read(1024)
        if is_long and not head.decode(encoding_of(head), LENIENT).startswith(LONG_FILE_MARK.strip()):
            raise InputError("The file is over the 5 MB limit. Keep long histories in a data file of their own.")
        content = head + file.read()
    return parse_yaml(content.decode(encoding_of(content), LENIENT))


def parse_yaml(text: str) -> Node:
    """Text pasted from a web page has no-break spaces for spaces, so they count as such unless that makes no sense."""
    plain = text.translate(_LOOK_ALIKES)
    try:
        return _parse(plain)
    except InputError:
        if plain != text and not re.search("^ *\u00a0", text, re.MULTILINE):
            with suppress(InputError):
                return _parse(text)
        raise


def _parse(text: str) -> Node:
    try:
        return _Builder(yaml.parse(text, getattr(yaml, "CSafeLoader", yaml.SafeLoader))).document()
    except yaml.MarkedYAMLError as error:
        line = (error.problem_mark or error.context_mark or yaml.Mark("", 0, 0, 0, None, 0)).line
        culprit = "".join(text.splitlines()[line : line + 1])
        mend = "Indent with spaces, not tabs." if "\t" in culprit else "Check the indentation, brackets and quotes."
        raise InputError(f"This is not valid YAML ({error.problem}). {mend}", f"line {line + 1}") from None
    except yaml.YAMLError:
        raise InputError("The file holds control characters. Save it again as plain text.") from None


class _Builder:
    """Makes nodes from the parser's events. It counts them, so that aliases cannot blow a small file up."""

    def __init__(self, events: Iterator[Any]) -> None:
        self.events = events
        self.anchors: dict[str, tuple[Node, int]] = {}
        self.built = 0
        self.repeated = 0

    def document(self) -> Node:
        starts = (event for event in self.events if isinstance(event, yaml.DocumentStartEvent))
        documents = [self.node(next(self.events), 1) for _ in starts]
        found = [node for node in documents if node is not None]
        if len(found) > 1:
            raise InputError("The file holds more than one YAML document. Put each in a file of its own.")
        return found[0] if found else None

    def node(self, event: Any, depth: int) -> Node:
        if depth > MOST_DEPTH:
            raise _fault(f"The file nests more than {MOST_DEPTH} levels deep. Check its brackets.", event)
        if isinstance(event, yaml.AliasEvent):
            return self.alias(event)
        before = self.built
        self.built = self.built + 1
        node: Node
        if isinstance(event, yaml.ScalarEvent):
            node = _text_of(event)
        elif isinstance(event, yaml.SequenceStartEvent):
            node = self.sequence(depth)
        else:
            node = self.mapping(depth)
        if event.anchor:
            self.anchors[event.anchor] = node, self.built - before
        return node

    def alias(self, event: Any) -> Node:
        if event.anchor not in self.anchors:
            raise _fault(f"The alias {quoted(event.anchor)} has no anchor before it. Write the value out.", event)
        node, size = self.anchors[event.anchor]
        self.built = self.built + size
        self.repeated = self.repeated + size
        if self.repeated > MOST_REPEATED:
            raise _fault("Aliases repeat too much of the file. Write the values out.", event)
        return node

    def sequence(self, depth: int) -> Node:
        items: list[Node] = []
        previous: Any = None
        joined = None
        spaced = False
        while not isinstance(event := next(self.events), yaml.SequenceEndEvent):
            items.append(self.node(event, depth + 1))
            if isinstance(event, yaml.ScalarEvent) and isinstance(previous, yaml.ScalarEvent):
                touching = event.start_mark.index == previous.end_mark.index + 1  # type: ignore[union-attr]
                spaced |= not touching
                if not joined and touching and event.value[:1].isdigit():
                    joined = event
            previous = event
        # In [1,5, 2,5] the writer's decimal commas would silently double the number of values.
        if joined and spaced:
            raise _fault("A comma inside [ ] splits a number in two. Use a decimal point, or quote the number.", joined)
        return items

    def mapping(self, depth: int) -> Node:
        entries: dict[str, Node] = {}
        while not isinstance(event := next(self.events), yaml.MappingEndEvent):
            key = self.node(event, depth + 1)
            if not isinstance(key, str):
                raise _fault("A key must be a plain word. Check for a stray colon or bracket.", event)
            value = self.node(next(self.events), depth + 1)
            if value is None and key[:1].isdigit():
                raise _fault(
                    "A comma inside { } splits a number in two. Use a decimal point, or quote the number.", event
                )
            if key in entries:
                raise _fault(f"The key {quoted(key)} is given twice. Keep one.", event)
            entries[key] = _merged(value, event) if key == "<<" and value is not None else value
        merged = entries.pop("<<", None)
        return (merged if isinstance(merged, dict) else {}) | entries


def _text_of(event: Any) -> str | None:
    if event.tag == _BINARY:
        try:
            return base64.b64decode(event.value).decode("utf-8", "surrogatepass")
        except ValueError:
            raise _fault("This !!binary value is not text. Write the value out.", event) from None
    return None if not event.style and event.value in ("", "~", "null", "Null", "NULL") else event.value


def _merged(value: Node, event: Any) -> dict[str, Node]:
    """The entries that a `<<` key brings in. Of a list of mappings, the earlier ones win."""
    entries: dict[str, Node] = {}
    for source in value if isinstance(value, list) else [value]:
        if not isinstance(source, dict):
            raise _fault("<< takes a mapping or a list of them, such as *base or [*a, *b]. Check for a lost *.", event)
        entries = source | entries
    return entries


def _fault(message: str, event: Any) -> InputError:
    return InputError(message, f"line {event.start_mark.line + 1}")


def entries_of(node: Node, known: list[str], where: str) -> dict[str, Node]:
    """A mapping's entries under their proper keys, whatever their letter case. Blank ones are dropped."""
    if node is None:
        return {}
    if not isinstance(node, dict):
        raise InputError(f"Expected keys here, such as {', '.join(known[:5])}, each with a colon and a space.", where)
    entries: dict[str, Node] = {}
    for key, value in node.items():
        matches = [key] if key in known else [name for name in known if folded(name) == folded(key)]
        if len(matches) != 1:
            raise InputError(f"Unknown key {quoted(key)}. {_mend_for_key(key, known)}", where)
        if matches[0] in entries:
            raise InputError(f"The key {matches[0]} is given twice. Keep one.", where)
        entries[matches[0]] = value
    return {key: value for key, value in entries.items() if value is not None}


def _mend_for_key(key: str, known: list[str]) -> str:
    if ":" in key:
        return "Put a space after the colon."
    guess = nearest(key, known)
    return f"Did you mean {guess}?" if guess else f"The keys here are {', '.join(known)}."


def scalar(node: Node) -> str:
    """A single value's text, without any spaces around it."""
    return exact_scalar(node).strip()


def exact_scalar(node: Node) -> str:
    """A single value's text just as it was written, as a file's name must be."""
    if not isinstance(node, str):
        raise InputError("Expected a single value here, not a list, a mapping or a blank.")
    return node


def items_of(node: Node, where: str) -> list[Node]:
    """A list's items, or an error that blames `where`."""
    if not isinstance(node, list):
        raise InputError("Expected a list here, in [ ] or with a dash before each item.", where)
    return node


def check_version(node: Node) -> None:
    """Refuse a file in a later format. One that states no version is taken to be in ours."""
    if node is not None and node not in (str(FORMAT_VERSION), f"{FORMAT_VERSION}.0"):
        message = f"This program reads version {FORMAT_VERSION}, not {quoted(str(node))}. Upgrade fatigue-tui."
        raise InputError(message, "version")
