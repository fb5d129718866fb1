"""The commands that need no terminal. Each returns the exit status."""

import json
import sys
from argparse import Namespace
from dataclasses import asdict, replace
from pathlib import Path

import numpy as np

from fatigue_tui.analysis.case import Case
from fatigue_tui.analysis.evaluate import evaluate
from fatigue_tui.analysis.findings import Findings, as_warnings, note
from fatigue_tui.analysis.inputs import INPUTS
from fatigue_tui.analysis.paths import put
from fatigue_tui.analysis.signal import Signal
from fatigue_tui.analysis.tools import TITLES, at_panel, findings_for, panel_of
from fatigue_tui.analysis.units import figure
from fatigue_tui.cli.output import BAD_INPUT, complain, say, say_json
from fatigue_tui.core.arrays import pieces
from fatigue_tui.core.errors import InputError, blame
from fatigue_tui.core.rainflow import Cycles
from fatigue_tui.files.case_reader import CASE_SUFFIXES, read_case, with_signals
from fatigue_tui.files.disk import user_path
from fatigue_tui.files.library import Entry, Library
from fatigue_tui.files.sheet.content import Section, panels_to_show, section_for
from fatigue_tui.files.sheet.plain import aligned, plain_findings
from fatigue_tui.files.sheet.write import check_sheet_name, write_sheet
from fatigue_tui.files.tables.channels import read_signal
from fatigue_tui.files.tables.export import CYCLE_COLUMNS, export_cycles
from fatigue_tui.files.tables.records import load_table
from fatigue_tui.files.values import parse_value
from fatigue_tui.files.words import printable

_TABLES_PRINTED = ("Answers", "Side by side", "Levels", "Sequences")


def _library(arguments: Namespace) -> tuple[Library, int]:
    """A shared file was asked for, so a fault in it is bad input. One in the user's own file is only reported."""
    library = Library(arguments.materials)
    for fault in library.faults[:10]:
        complain(fault)
    return library, BAD_INPUT if library.shared_faults else 0


def _print_findings(title: str, findings: Findings, arguments: Namespace) -> None:
    views = [name for name in findings.views if name in _TABLES_PRINTED or (arguments.working and name == "Working")]
    say([printable(title), *(f"  {line}".rstrip() for line in plain_findings(findings, views))])


def run(arguments: Namespace) -> int:
    library, status = _library(arguments)
    sections: list[Section] = []
    try:
        if arguments.report:
            check_sheet_name(Path(arguments.report))
    except InputError as error:
        return complain(f"{arguments.report}: {error}")
    for name in arguments.cases:
        try:
            case = with_signals(read_case(user_path(name), library))
            if arguments.json:
                say_json({"file": name} | evaluate(case).to_dict())
            for shown in panels_to_show(case):
                if arguments.report:
                    sections.append(section_for(shown))
                if not arguments.json:
                    title = f"{case.name or name}: {TITLES[panel_of(shown)]}, {case.material.name}"
                    _print_findings(
                        title, sections[-1].findings if arguments.report else findings_for(shown), arguments
                    )
        except InputError as error:
            status = complain(f"{name}: {error}")
    try:
        if sections:
            write_sheet(sections, user_path(arguments.report))
    except InputError as error:
        status = complain(str(error))
    return status


def count(arguments: Namespace) -> int:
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


def fit(arguments: Namespace) -> int:
    try:
        path, remarks = user_path(arguments.file), list[str]()
        if path.suffix.lower() in CASE_SUFFIXES:
            case = read_case(path, Library(arguments.materials))
            case = replace(case, units=arguments.units or case.units)
        elif arguments.kind == "resonance":
            raise InputError("Resonance takes a case file with a lab.resonance section, not a table.")
        else:
            blank = Case(units=arguments.units or "si")
            case, remarks = load_table(blank, f"lab.{arguments.kind}", path, arguments.decimal, arguments.sheet)
        for option in ("modulus", "method", "survival"):
            if text := getattr(arguments, option):
                with blame(f"--{option}"):
                    case = put(case, f"lab.{option}", parse_value(INPUTS[f"lab.{option}"], text, case.writer))
        findings = findings_for(at_panel(case, arguments.kind))
    except InputError as error:
        field = {"lab.modulus": "--modulus", f"lab.{arguments.kind}": ""}.get(error.field, error.field)
        return complain(f"{arguments.file}: {InputError(error.message, field)}")
    findings = replace(findings, notices=[*(note("reading", remark) for remark in remarks), *findings.notices])
    if arguments.json:
        say_json({**findings.data, "units": case.units, "warnings": as_warnings(findings.notices)})
    else:
        _print_findings(f"{arguments.file}: {TITLES[arguments.kind]}", findings, arguments)
    return 0


def _material_row(entry: Entry, names: tuple[str, ...]) -> list[str]:
    material, origin = entry
    values = {name: getattr(material, name) for name in names}
    cells = [
        figure(value, 6) + ("~" if name in material.estimated else "") if value else "-"
        for name, value in values.items()
    ]
    remark = origin if origin != "built-in" else ("~ fatigue data" if "b" in material.estimated else "")
    return [material.name, material.family, *cells, remark]


def materials(arguments: Namespace) -> int:
    library, status = _library(arguments)
    entries = library.search(" ".join(arguments.words))
    if arguments.json:
        for material, origin in entries:
            say_json(asdict(material) | {"origin": origin})
    elif not entries:
        say(["No material matches. Try fewer words, or a family such as steel."])
    else:
        names = ("E", "Su", "Sy", "Se", "sigma_f", "b", "eps_f", "c", "K", "n")[: 10 if len(entries) == 1 else 3]
        rows = [_material_row(entry, names) for entry in entries]
        source = [f"Source: {entries[0].material.source or 'not stated'}"] if len(entries) == 1 else []
        say([*aligned([["Name", "Family", *names, ""], *rows]), *source, "Stresses in MPa; ~ marks an estimate."])
    return status
