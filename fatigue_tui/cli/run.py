"""`run`: evaluate case files."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from fatigue_tui.catalogue.evaluate import evaluate
from fatigue_tui.catalogue.panels import TITLES, findings_for, panel_of
from fatigue_tui.cli.output import complain, say_json
from fatigue_tui.cli.shared import add_working_option, open_library, print_findings
from fatigue_tui.core.errors import InputError
from fatigue_tui.files.case_reader import read_case, with_signals
from fatigue_tui.files.disk import user_path
from fatigue_tui.files.sheet.content import Section, panels_to_show, section_for
from fatigue_tui.files.sheet.write import check_sheet_name, write_sheet


def add_arguments(parser: ArgumentParser) -> None:
    """Declare this command's own arguments."""
    add = parser.add_argument
    add("cases", nargs="+", metavar="CASE")
    add("--report", metavar="OUT", help="write a calculation sheet, OUT.html or OUT.md")
    add_working_option(parser)


def main(arguments: Namespace) -> int:
    """Run the command, and return the exit status."""
    library, status = open_library(arguments)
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
                    print_findings(title, sections[-1].findings if arguments.report else findings_for(shown), arguments)
        except InputError as error:
            status = complain(f"{name}: {error}")
    try:
        if sections:
            write_sheet(sections, user_path(arguments.report))
    except InputError as error:
        status = complain(str(error))
    return status
