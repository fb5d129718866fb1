"""The staircase test: its table and its form."""

from fatigue_tui.analyses.specimens import STATUS, STRESS_COLUMN
from fatigue_tui.case.declare import OwnInputs, Rows, TableColumn, TableInput
from fatigue_tui.case.schema import Case
from fatigue_tui.core.records import dataclass
from fatigue_tui.report.forms import TABLE_BUTTONS
from fatigue_tui.report.reading import reread_rows
from fatigue_tui.report.rows import Row

_TABLES = {"lab.staircase": TableInput("Specimens", "Test results", (STRESS_COLUMN, TableColumn("status", STATUS)))}


@dataclass(frozen=True)
class StaircaseInputs(OwnInputs):
    """The specimens, in the order that they were tested."""

    PREFIX = "lab"
    TABLES = _TABLES

    staircase: Rows = ()


def form(case: Case) -> list[Row]:
    """The rows under the table."""
    return [*TABLE_BUTTONS, *reread_rows(case, "lab.staircase")]
