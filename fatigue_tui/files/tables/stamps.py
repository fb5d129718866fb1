"""Dates and times of day, in English and Spanish, and the seconds between them.

Whether 05/03 is in March or in May shows only in a whole column. So a stamp is first read as a *code*, which keeps its
date as written and adds the seconds of the day, and `elapsed_seconds` settles the order afterwards.
"""

import re
from datetime import date

import numpy as np

from fatigue_tui.core.arrays import Floats

DAY = 86_400
_DATE_STEP = 1 << 18  # More than the seconds of a day, whatever its zone.
_MONTHS = (
    "jan january ene enero",
    "feb february febrero",
    "mar march marzo",
    "apr april abr abril",
    "may mayo",
    "jun june junio",
    "jul july julio",
    "aug august ago agosto",
    "sep sept september septiembre set setiembre",
    "oct october octubre",
    "nov november noviembre",
    "dec december dic diciembre",
)
_MONTH = rf"(?:{'|'.join(' '.join(_MONTHS).split())})\.?"
_WEEKDAY = r"(?:mon|tue|wed|thu|fri|sat|sun|lun|mar|mi[eé]|jue|vie|s[aá]b|dom)[a-z]*\.?,?\s+"
_DATES = (
    r"\d{4}[-/.]\d\d?[-/.]\d\d?",
    r"\d\d?(?P<mark>[-/.])\d\d?(?P=mark)(?:\d{4}|\d\d)",
    rf"\d{{1,4}}(?:[-/. ]| de )?{_MONTH}(?:[-/ ]|, | del? )?\d{{1,4}}",
    rf"{_MONTH}[-/ ]+\d\d?(?:,?[-/ ]\d{{2,4}}(?!:))?",
)
_TIME = (
    r"(?P<hour>\d\d?):(?P<minute>\d\d)(?::(?P<second>\d\d))?(?:[.,:](?P<fraction>\d{1,12}))?"
    r"(?:\s?(?P<half>[ap])\.?\s?m\.?)?"
    r"(?:\s?(?:z|utc|gmt|[a-z]{1,3}t))?"
    r"(?:\s?(?P<east>[-+])(?P<zone_hours>\d\d?)(?::?(?P<zone_minutes>\d\d))?)?"
    r"(?: (?P<late_year>\d{4}))?"
)
STAMP = re.compile(rf"(?:(?:{_WEEKDAY})??(?P<date>{'|'.join(_DATES)})[\s,T_-]*)?(?:{_TIME})?", re.I | re.A)


def match_stamp(cell: str) -> re.Match[str] | None:
    """The parts of a date, a time of day or both; None if the cell is something else."""
    if not 3 < len(cell) < 80:
        return None
    return STAMP.fullmatch(cell.replace("\u00a0", " ").replace("\u202f", " "))


def tells_the_time(cell: str) -> bool:
    """Unlike a date alone, or 10:11, which may be hours or minutes."""
    match = match_stamp(cell)
    return bool(match and match["hour"] and (match["second"] or match["date"]))


def _date_number(match: re.Match[str]) -> int:
    """The year, then the month and the day, or those two as written where they could be swapped."""
    written = (match["date"] or "").lower()
    numbers = re.findall(r"\d+", written)
    if not numbers:
        return 0
    if len(numbers[0]) > 2:
        year = numbers.pop(0)
    elif len(numbers) > 1:
        year = numbers.pop()
    else:
        year = match["late_year"] or "0"
    word = re.search(_MONTH + r"(?![a-z])", written)
    if word:
        month = next(number for number, names in enumerate(_MONTHS, 1) if word[0].rstrip(".") in names.split())
        numbers.insert(0, str(month))
    first, second = (min(int(number), 31) for number in [*numbers, "0"][:2])
    return int(year) % 100 * 1024 + first * 32 + second


def hour_shift(match: re.Match[str]) -> int:
    """The seconds to add to the time as written, for its half of the day and its zone."""
    shift = 0
    if match["half"]:
        shift += DAY // 2 if match["half"].lower() == "p" else 0
        shift -= DAY // 2 if match["hour"] == "12" else 0
    if match["east"]:
        offset = min(int(match["zone_hours"]), 14) * 3600 + int(match["zone_minutes"] or 0) * 60
        shift += -offset if match["east"] == "+" else offset
    return shift


class StampCodes:
    """Turns stamps into codes. They count from the date of an `example`, which keeps their fractions precise."""

    def __init__(self, example: str) -> None:
        match = match_stamp(example)
        self.first_date = _date_number(match) if match else 0

    def of_day(self, match: re.Match[str]) -> float:
        """The code of the stamp's date alone."""
        return float((_date_number(match) - self.first_date) * _DATE_STEP)

    def of(self, match: re.Match[str]) -> float:
        """The code of a whole stamp."""
        seconds = int(match["hour"] or 0) * 3600 + int(match["minute"] or 0) * 60 + int(match["second"] or 0)
        return self.of_day(match) + hour_shift(match) + seconds + float(f"0.{match['fraction'] or 0}")

    def elapsed_seconds(self, codes: Floats) -> Floats:
        """Seconds since the first stamp. A code that is not finite stays so."""
        known = np.isfinite(codes)
        if not known.any():
            return codes
        dates = np.floor((codes[known] + DAY) / _DATE_STEP)
        seconds = codes[known] - dates * _DATE_STEP
        if self.first_date:
            starts = np.flatnonzero(np.diff(dates, prepend=np.nan))
            days = _days_of([int(number) + self.first_date for number in dates[starts]])
            seconds += DAY * np.repeat(days, np.diff(starts, append=len(dates)))
        else:
            past_midnight = np.diff(seconds, prepend=seconds[0]) < 3600 - DAY
            seconds += DAY * np.cumsum(past_midnight)
        elapsed = codes.copy()
        elapsed[known] = seconds - seconds[0]
        return elapsed


def _days_of(numbers: list[int]) -> list[float]:
    """Days from the first date, month first or day first, whichever is possible and keeps the dates closer."""
    readings = []
    for month_first in (True, False):
        try:
            days = [_ordinal(number, month_first) for number in numbers]
        except ValueError:
            continue
        readings.append([float(day - days[0]) for day in days])
    return min(readings, key=lambda days: max(days) - min(days), default=[np.nan] * len(numbers))


def _ordinal(number: int, month_first: bool) -> int:
    year, rest = divmod(number, 1024)
    first, second = divmod(rest, 32)
    month, day = (first, second) if month_first else (second, first)
    return date(2000 + year, month, day).toordinal()
