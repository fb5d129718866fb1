"""Opening any data file, and reading one or all of its channels as load histories."""

from collections.abc import Callable, Iterator
from pathlib import Path

from fatigue_tui.case.history import History
from fatigue_tui.case.signal import Signal
from fatigue_tui.core.errors import InputError
from fatigue_tui.files.disk import encoding_of
from fatigue_tui.files.tables.choosing import choose_column, column_key, load_columns
from fatigue_tui.files.tables.formats import open_format, recognise
from fatigue_tui.files.tables.headings import Column
from fatigue_tui.files.tables.lines import TextFile
from fatigue_tui.files.tables.options import ReadOptions, Undecided
from fatigue_tui.files.tables.source import RowSource, Source
from fatigue_tui.files.tables.table import RECORD_OPTION, Table
from fatigue_tui.files.tables.text import TextSource
from fatigue_tui.files.tables.where import conditions_of
from fatigue_tui.files.words import quoted

Chooser = Callable[[list[Column]], list[int]]
_MOST_TABLES = 500


def open_source(path: Path, decimal: str | None = None, sheet: str = "") -> Source:
    """The first table of a file, whose kind is told by its content."""
    file = recognise(path, sheet)
    source = open_format(file, decimal, sheet)
    if source is None:
        source = TextSource(TextFile(file.path, file.size, encoding_of(file.head)), decimal)
    source.file = file
    source.file_remarks = tuple(file.remarks)
    return source


def read_signal(path: Path, column: str = "", decimal: str | None = None, sheet: str = "") -> Signal:
    """One channel of a file, which need not be named if it is the only one."""
    return read_channel(path, column, ReadOptions(decimal, sheet))


def read_channel(path: Path, column: str, options: ReadOptions) -> Signal:
    """Like `read_signal`, with every overrule."""
    source = open_source(path, options.decimal, options.sheet)
    if not column and options.record is None:
        _chosen(source.columns, column, options)  # Refuse before a long file is read in vain.
    table, record = _find_record(source, lambda columns: [_chosen(columns, column, options)], options)
    return table.signal(table.channels[0], record)


def read_channels(path: Path, options: ReadOptions) -> Iterator[tuple[str, Signal | InputError]]:
    """Every load channel, by the key that names it, from one pass over the file. A faulty one spoils no other."""
    source = open_source(path, options.decimal, options.sheet)
    table, record = _find_record(source, lambda columns: _loads(columns, options), options)
    for index in table.channels:
        try:
            outcome: Signal | InputError = table.signal(index, record)
        except InputError as error:
            outcome = error
        yield column_key(table.source.columns, index), outcome


def columns_of_record(path: Path, options: ReadOptions) -> Source:
    """The table that holds the chosen record. Only a later record than the first needs the file to be read."""
    source = open_source(path, options.decimal, options.sheet)
    if (options.record or 1) == 1:
        return source
    return _find_record(source, lambda columns: _loads(columns, options)[:1], options)[0].source


def _loads(columns: list[Column], options: ReadOptions) -> list[int]:
    """The columns that could be the load. One that only sorts the rows is not."""
    sorting = {condition.index for condition in conditions_of(options.where, columns)}
    return [index for index in load_columns(columns) if index not in sorting] or [choose_column(columns)]


def _chosen(columns: list[Column], wanted: str, options: ReadOptions) -> int:
    loads = [] if wanted else _loads(columns, options)
    return loads[0] if len(loads) == 1 else choose_column(columns, wanted)


def _tables(source: Source, choose: Chooser, options: ReadOptions) -> Iterator[tuple[Table, Undecided | None]]:
    """Each table of the file, and the refusal if it lacks the wanted channel. Its records count all the same."""
    for _ in range(_MOST_TABLES):
        try:
            channels, refusal = choose(source.columns), None
        except Undecided as error:
            channels = [index for index, column in enumerate(source.columns) if column.numeric][-1:]
            refusal = error
            if not (channels and isinstance(source, RowSource)):
                raise
        table = Table(source, channels, options)
        yield table, refusal
        if table.readings.next_table is None or not isinstance(source, RowSource):
            return
        source = source.table_from(table.readings.next_table)
    raise InputError(f"The file holds more than {_MOST_TABLES} tables. Choose an earlier one {RECORD_OPTION}.")


def _find_record(source: Source, choose: Chooser, options: ReadOptions) -> tuple[Table, int | None]:
    """The table to read, and its record from 0, or None for all its rows. Records are numbered through the file."""
    records: dict[str, str] = {}
    fitting: list[Table] = []
    refusals: list[Undecided] = []
    for table, refusal in _tables(source, choose, options):
        places = table.record_places()
        if options.record is not None and 0 < options.record - len(records) <= len(places):
            if refusal:
                raise refusal
            return table, options.record - len(records) - 1
        columns = table.source.columns
        names = ", ".join(quoted(columns[index].heading) for index in load_columns(columns)[:3])
        records |= {str(number): f"{names} from {place}" for number, place in enumerate(places, len(records) + 1)}
        if refusal:
            refusals.append(refusal)
        elif places:
            fitting = [*fitting[:1], table]
    if not records:
        message = f"No row has {quoted(options.where)}." if options.where else "The file holds no samples."
        raise InputError(f"{message} Check the value (--where, or history.where)." if options.where else message)
    if options.record is None and not fitting:
        raise refusals[0]
    if options.record is None and len(fitting) == 1:
        if refusals:
            fitting[0].readings.remarks.append(f"The file's other tables are not read {RECORD_OPTION}.")
        return fitting[0], None
    raise _which_record(records, options.record)


def _which_record(records: dict[str, str], wanted: int | None) -> Undecided:
    if wanted is None:
        cause = f"The file holds {len(records):,} records, under different headings."
    else:
        cause = f"There is no record {wanted}: the file holds {len(records):,}."
    listed = "; ".join(f"{number} is {name}" for number, name in list(records.items())[:6])
    mend = f"Choose one {RECORD_OPTION}: {listed}{'; ...' if len(records) > 6 else '.'}"
    return Undecided(cause, mend, option="record", choices=dict(list(records.items())[:1000]))


def signal_for(history: History) -> Signal:
    """The signal that a case's `history` names. A refusal names the file, and blames `history.file`."""
    path = Path(history.file)
    options = ReadOptions.of(history)
    try:
        return read_channel(path, history.column, options)
    except Undecided as error:
        place = f"{path.name}: {error.field}" if error.field else path.name
        mend = error.message.removeprefix(error.cause).strip()
        raise Undecided(f"{place}: {error.cause}", mend, "history.file", error.option, error.choices) from None
    except InputError as error:
        raise InputError(f"{path.name}: {error}", "history.file") from None
