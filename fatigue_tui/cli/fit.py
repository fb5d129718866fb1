"""`fit`: fit test results."""

from argparse import ArgumentParser, Namespace

from fatigue_tui.api.fits import case_to_fit, fit_and_findings
from fatigue_tui.catalogue.keys import BLANK
from fatigue_tui.catalogue.panels import FITS
from fatigue_tui.cli.output import complain, say_json
from fatigue_tui.cli.shared import add_reading_options, add_set_option, add_working_option, print_findings
from fatigue_tui.core.errors import InputError
from fatigue_tui.files.case_changes import parse_settings
from fatigue_tui.files.library import Library

# Options that are short for a --set.
_KEYS = {"units": "units", "modulus": "lab.modulus", "method": "lab.method", "survival": "lab.survival"}


def add_arguments(parser: ArgumentParser) -> None:
    """Declare this command's own arguments."""
    add = parser.add_argument
    add("kind", choices=tuple(FITS))
    add("file", metavar="FILE", help="a table of test results, or a case file that holds them")
    add("--modulus", metavar="E", help="strain: Young's modulus")
    add("--method", choices=("least-squares", "likelihood"), help="sn: how to treat run-outs")
    add("--survival", metavar="P", help="sn: survival probability of the design curve (default 0.9)")
    add("--units", choices=("si", "us"), help="of the results, and of columns that name none (default si)")
    add_set_option(parser)
    add_reading_options(parser)
    add_working_option(parser)


def main(arguments: Namespace) -> int:
    """Run the command, and return the exit status."""
    panel = FITS[arguments.kind]
    try:
        settings = {key: getattr(arguments, option) for option, key in _KEYS.items() if getattr(arguments, option)}
        settings |= parse_settings(arguments.set)
        library = Library(arguments.materials)
        case, remarks = case_to_fit(
            panel, arguments.file, settings, library, decimal=arguments.decimal, sheet=arguments.sheet
        )
        fit, findings = fit_and_findings(panel, case, remarks)
    except InputError as error:
        as_typed = {key: f"--{option}" for option, key in _KEYS.items()} | {panel.table(BLANK): ""}
        return complain(f"{arguments.file}: {InputError(error.message, as_typed.get(error.field, error.field))}")
    if arguments.json:
        say_json(fit.to_dict())
    else:
        print_findings(f"{arguments.file}: {panel.title}", findings, arguments)
    return 0
