"""The command line: its arguments, and how it ends."""

import argparse
import os
import sys
from collections.abc import Sequence
from importlib import import_module
from types import ModuleType
from typing import NoReturn

from fatigue_tui.cli.output import BAD_INPUT, complain
from fatigue_tui.files.library import SHARED_VARIABLE
from fatigue_tui.version import __version__

COMMANDS = {
    "run": "evaluate case files",
    "count": "rainflow-count a load history",
    "fit": "fit test results",
    "materials": "list the material library",
    "examples": "list the example cases, or copy them to a folder",
}


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        complain(f"{self.prog}: {message}. See '{self.prog} --help'.")
        raise SystemExit(BAD_INPUT)


def _module(command: str) -> ModuleType:
    """Each command is a module with `add_arguments` and `main`, imported only when it is run."""
    return import_module(f"{__name__}.{command}")


def _parser(command: str) -> _Parser:
    listing = "\n".join(f"  {name:<11}{purpose}" for name, purpose in COMMANDS.items())
    parser = _Parser(
        prog=f"fatigue-tui {command}".strip(),
        description=COMMANDS.get(command, "How long will a metal part last under cyclic load, and why?"),
        epilog=None if command else f"commands, each with its own --help:\n{listing}",
        formatter_class=argparse.RawDescriptionHelpFormatter,
        allow_abbrev=False,
    )
    add = parser.add_argument
    if command:
        _module(command).add_arguments(parser)
        add("--json", action="store_true", help="print one JSON object a line")
    else:
        add("file", nargs="?", metavar="FILE", help="a case, a load history or a table of test results")
        add("--ascii", action="store_true", help="draw with ASCII characters only")
        add("--new", action="store_true", help="start on the worked case, not where you left off")
        add("--version", action="version", version=f"fatigue-tui {__version__}")
    add("--materials", metavar="FILE", help=f"a shared materials file (default: ${SHARED_VARIABLE})")
    return parser


def main(argv: Sequence[str] | None = None) -> int:
    words = list(sys.argv[1:] if argv is None else argv)
    at = 2 if words[:1] == ["--materials"] else int("".join(words[:1]).startswith("--materials="))
    command = words.pop(at) if words[at:] and words[at] in COMMANDS else ""
    arguments = _parser(command).parse_intermixed_args(words)
    try:
        if not command:
            from fatigue_tui.cli.launch import launch

            return launch(arguments)

        status: int = _module(command).main(arguments)
        sys.stdout.flush()
    except BrokenPipeError:  # As with `| head`.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0
    except KeyboardInterrupt:
        return 130
    return status
