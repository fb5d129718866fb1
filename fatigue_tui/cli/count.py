"""`count`: rainflow-count a load history."""

import json
import sys
from argparse import ArgumentParser, Namespace

import numpy as np

from fatigue_tui.case.signal import Signal
from fatigue_tui.case.units import figure
from fatigue_tui.cli.output import complain, say
from fatigue_tui.cli.shared import add_reading_options
from fatigue_tui.core.arrays import pieces
from fatigue_tui.core.errors import InputError
from fatigue_tui.core.rainflow import Cycles
from fatigue_tui.files.disk import user_path
from fatigue_tui.files.sheet.plain import aligned
from fatigue_tui.files.tables.channels import read_signal
from fatigue_tui.files.tables.export import CYCLE_COLUMNS, export_cycles
from fatigue_tui.files.words import printable
from fatigue_tui.report.findings import as_warnings, note


def add_arguments(parser: ArgumentParser) -> None:
    """Declare this command's own arguments."""
    add = parser.add_argument
    add("file", metavar="FILE")
    add("--column", default="", metavar="NAME|NUMBER", help="the load channel; numbers start at 1")
    add("--residue", choices=("half", "repeat"), default="half", help="one pass (default), or a repeating block")
    add("--csv", metavar="OUT", help="write the cycles to a CSV file")
    add_reading_options(parser)


def main(arguments: Namespace) -> int:
    """Run the command, and return the exit status."""
    try:
        path = user_path(arguments.file)
        signal = read_signal(path, arguments.column, arguments.decimal, arguments.sheet)
        cycles = signal.cycles(arguments.residue)
        if arguments.csv:
            if user_path(arguments.csv).resolve() == path.resolve():
                raise InputError("That would overwrite the history. Name another file.", "--csv")
            export_cycles(cycles, user_path(arguments.csv))
    except InputError as error:
        return complain(f"{arguments.file}: {error}")
    if arguments.json:
        _print_count_json(signal, cycles)
    else:
        say(
            [
                printable(f"{arguments.file}: {signal.describe()}"),
                *(f"  {line}" for line in _count_lines(signal, cycles)),
            ]
        )
    return 0


def _count_lines(signal: Signal, cycles: Cycles) -> list[str]:
    low, high = signal.extremes
    lines = [f"{cycles.count.sum():,.10g} cycles, residue {cycles.residue}; samples from {low:.8g} to {high:.8g}"]
    ranges = np.unique(cycles.range)
    if len(ranges) > 12:
        counts, edges = np.histogram(cycles.range, 10, (0, ranges[-1]), weights=cycles.count)
        rows = [["Range up to", "Cycles"], *([figure(e), f"{c:,.10g}"] for e, c in zip(edges[1:], counts, strict=True))]
    else:
        rows = [
            ["Range", "Cycles"],
            *([figure(r, 8), f"{cycles.count[cycles.range == r].sum():,.10g}"] for r in ranges),
        ]
    return lines + (aligned(rows) if len(ranges) else []) + [f"Note: {remark}" for remark in signal.remarks]


def _print_count_json(signal: Signal, cycles: Cycles) -> None:
    """In pieces: millions of cycles as Python objects would take gigabytes."""
    head = {"column": signal.column, "unit": signal.unit, "samples": len(signal.samples), "skipped": signal.skipped}
    head |= dict(zip(("min", "max"), signal.extremes, strict=True))
    head |= {"residue": cycles.residue, "total": float(cycles.count.sum())}
    head["warnings"] = as_warnings([note("reading", remark) for remark in signal.remarks])
    sys.stdout.write(json.dumps(head)[:-1] + ', "cycles": [')
    for piece in pieces(len(cycles), "Writing"):
        rows = zip(*(getattr(cycles, key)[piece].tolist() for key in CYCLE_COLUMNS), strict=True)
        sys.stdout.write(
            (", " if piece.start else "")
            + json.dumps([dict(zip(CYCLE_COLUMNS, row, strict=True)) for row in rows])[1:-1]
        )
    print("]}")
