"""Textual's Unix driver, mended for slow links, stray bytes and terminals that die."""

import asyncio
import codecs
import os
import re
import select
import signal
import time
from collections.abc import Iterator
from contextlib import suppress
from typing import Any

from textual import constants, events
from textual._xterm_parser import XTermParser
from textual.drivers.linux_driver import LinuxDriver
from textual.message import Message

from fatigue_tui.files.disk import LENIENT

ESCAPE = "\x1b"
ESCAPE_WAIT = 0.12  # Seconds until a lone escape byte is the Esc key.
SEQUENCE_WAIT = 1.0  # Seconds for which the rest of a key's sequence may still arrive.
_UNFINISHED = re.compile(r"\x1b(\[[0-?]*[ -/]?|O)?\Z")
_ESCAPE_KEY = re.compile(r"\x1b(?![\[O])")


class KeyDecoder:
    """From bytes to keys, wherever the link happens to cut or bunch them."""

    def __init__(self) -> None:
        self._decode = codecs.getincrementaldecoder("utf-8")(LENIENT).decode
        self._parser = XTermParser()
        self._held = ""
        self._held_at = self._escaped_at = -SEQUENCE_WAIT

    @property
    def waiting(self) -> bool:
        return bool(self._held)

    def feed(self, data: bytes, now: float) -> Iterator[Message]:
        text = self._held + self._decode(data).replace("\ufffd", "")
        if data:
            if now - self._escaped_at < SEQUENCE_WAIT and text[:1] in ("[", "O"):
                text = ESCAPE + text  # Its first byte has already gone through as Esc.
            unfinished = _UNFINISHED.search(text)
            self._held, self._held_at, self._escaped_at = unfinished[0] if unfinished else "", now, -SEQUENCE_WAIT
            text = text.removesuffix(self._held)
        elif now - self._held_at < (ESCAPE_WAIT if text == ESCAPE else SEQUENCE_WAIT):
            return
        else:
            self._held = ""
            self._escaped_at = now if text == ESCAPE else self._escaped_at
            text = text if text == ESCAPE else text[1:]
        # The app uses no Alt keys, so an escape byte before a letter is Esc and then that letter.
        for index, part in enumerate(_ESCAPE_KEY.split(text)):
            if index:
                yield events.Key("escape", ESCAPE)
            if part:
                yield from self._parser.feed(part)
        yield from self._parser.tick()


class _Output:
    """Writes that never fail. Textual's writer thread would die, and its full queue would then hang the exit."""

    def __init__(self, fileno: int, encoding: str) -> None:
        self._fileno = fileno
        self._encoding = encoding

    def write(self, text: str) -> None:
        data = text.encode(self._encoding, "replace")
        with suppress(OSError):
            while data:
                select.select([], [self._fileno], [])
                with suppress(BlockingIOError):
                    data = data[os.write(self._fileno, data) :]

    def flush(self) -> None:
        """Nothing is buffered."""


class SteadyDriver(LinuxDriver):
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self._file = _Output(1, "ascii" if self._app.has_class("ascii") else "utf-8")  # type: ignore[assignment]
        # With Kitty's protocol a lone Shift would arrive as a key.
        constants.DISABLE_KITTY_KEY = True  # type: ignore[misc]
        for number in (signal.SIGTERM, signal.SIGHUP, signal.SIGINT):
            asyncio.get_running_loop().add_signal_handler(number, self._app.exit, None, 128 + number)

    def run_input_thread(self) -> None:
        decoder = KeyDecoder()
        while not self.exit_event.is_set():
            data = b""
            if select.select([self.fileno], [], [], 0.03 if decoder.waiting else 0.2)[0]:
                with suppress(OSError):
                    data = os.read(self.fileno, 4096)
                if not data:  # The terminal has hung up.
                    self._app.call_later(self._app.exit, None, 128 + signal.SIGHUP)
                    return
            for message in decoder.feed(data, time.monotonic()):
                self.process_message(message)
