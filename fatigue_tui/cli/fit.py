"""`fit`: fit test results."""

from argparse import ArgumentParser, Namespace
from dataclasses import replace

from fatigue_tui.case.editing import with_value
from fatigue_tui.case.inputs import INPUTS
from fatigue_tui.case.schema import Case
from fatigue_tui.catalogue.panels import TITLES, at_panel, findings_for
from fatigue_tui.cli.output import complain, say_json
from fatigue_tui.cli.shared import add_reading_options, add_working_option, print_findings
from fatigue_tui.core.errors import InputError, blame
from fatigue_tui.files.case_reader import CASE_SUFFIXES, read_case
from fatigue_tui.files.disk import user_path
from fatigue_tui.files.library import Library
from fatigue_tui.files.tables.records import load_table
from fatigue_tui.files.values import parse_value
from fatigue_tui.report.findings import as_warnings, note


def add_arguments(parser: ArgumentParser) -> None:
    """Declare this command's own arguments."""
    add = parser.add_argument
    add("kind", choices=("sn", "staircase", "miner", "strain", "resonance"))
    add("file", metavar="FILE", help="a table of test results, or a case file that holds them")
    add("--modulus", metavar="E", help="strain: Young's modulus")
    add("--method", choices=("least-squares", "likelihood"), help="sn: how to treat run-outs")
    add("--survival", metavar="P", help="sn: survival probability of the design curve (default 0.9)")
    add("--units", choices=("si", "us"), help="of the results, and of columns that name none (default si)")
    add_reading_options(parser)
    add_working_option(parser)


def main(arguments: Namespace) -> int:
    """Run the command, and return the exit status."""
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
                    case = with_value(
                        case, f"lab.{option}", parse_value(INPUTS[f"lab.{option}"], text, case.unit_system)
                    )
        findings = findings_for(at_panel(case, arguments.kind))
    except InputError as error:
        field = {"lab.modulus": "--modulus", f"lab.{arguments.kind}": ""}.get(error.field, error.field)
        return complain(f"{arguments.file}: {InputError(error.message, field)}")
    findings = replace(findings, notices=[*(note("reading", remark) for remark in remarks), *findings.notices])
    if arguments.json:
        say_json({**findings.data, "units": case.units, "warnings": as_warnings(findings.notices)})
    else:
        print_findings(f"{arguments.file}: {TITLES[arguments.kind]}", findings, arguments)
    return 0
