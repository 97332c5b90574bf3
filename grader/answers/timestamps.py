"""Reading the times at which forms were submitted, without guessing at 03/04."""

import re
from collections.abc import Iterable
from datetime import datetime, timedelta
from typing import NamedTuple

_MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
_TIME = re.compile(
    r"(?:t|[ ,]+(?:at )?)(\d\d?):(\d\d)(?::(\d\d(?:\.\d+)?))? ?(?:([ap])\.? ?m\.?)? ?"
    r"(?:(z|utc|gmt|(?=[-+]))(?:([-+])(\d\d?):?(\d\d)?)?|[a-z]{3,4})?$"
)
_YEAR_FIRST = re.compile(r"(\d{4})[-/.](\d\d?)[-/.](\d\d?)")
_YEAR_LAST = re.compile(r"(\d\d?)([-/.])(\d\d?)\2(\d{4}|\d\d)")
_DAY_AND_MONTH = re.compile(r"(?:[a-z]+,? )?(\d\d?)[-. ]+([a-z]{3})[a-z]*[-., ]+(\d{4}|\d\d)")
_MONTH_AND_DAY = re.compile(r"(?:[a-z]+,? )?([a-z]{3})[a-z]*\.? (\d\d?),? (\d{4})")
_SPREADSHEET_SERIAL = re.compile(r"\d{5}(?:[.,]\d+)?")
_SPREADSHEET_EPOCH = datetime(1899, 12, 30)

_Date = tuple[int, int, int]


class Moment(NamedTuple):
    """One time under each order of day and month. They are equal where the order is known."""

    day_first: datetime
    month_first: datetime
    has_zone: bool
    """Times with a zone are in UTC, and cannot be compared with those that have none."""


def read_timestamps(texts: Iterable[str]) -> dict[str, Moment]:
    """The readable ones among a column's texts. One 25/03 settles the order for them all."""
    readings = {text: _read(" ".join(text.lower().split())) for text in set(texts)}
    some_day_first = any(day and not month for day, month, _ in readings.values())
    some_month_first = any(month and not day for day, month, _ in readings.values())
    moments = {}
    for text, (day_first, month_first, has_zone) in readings.items():
        if some_day_first != some_month_first and day_first and month_first:
            day_first = month_first = day_first if some_day_first else month_first
        if either := day_first or month_first:
            moments[text] = Moment(day_first or either, month_first or either, has_zone)
    return moments


def _read(text: str) -> tuple[datetime | None, datetime | None, bool]:
    if _SPREADSHEET_SERIAL.fullmatch(text):
        moment = _SPREADSHEET_EPOCH + timedelta(days=float(text.replace(",", ".")))
        return moment, moment, False
    time = _TIME.search(text[:100])
    dates = _dates(text[: time.start()] if time else text[:100])
    if dates is None:
        return None, None, False
    since_midnight = _since_midnight(time) if time else timedelta()
    day_first, month_first = (_combine(date, since_midnight) for date in dates)
    return day_first, month_first, time is not None and time[5] is not None


def _dates(text: str) -> tuple[_Date, _Date] | None:
    """The year, month and day if the day comes first, and if the month does."""
    if match := _YEAR_LAST.fullmatch(text):
        first, second, year = int(match[1]), int(match[3]), _year(match[4])
        if match[2] != ".":  # No country writes the month first with dots.
            return (year, second, first), (year, first, second)
        date = year, second, first
    elif match := _YEAR_FIRST.fullmatch(text):
        date = int(match[1]), int(match[2]), int(match[3])
    elif (match := _DAY_AND_MONTH.fullmatch(text)) and match[2] in _MONTHS:
        date = _year(match[3]), _MONTHS.index(match[2]) + 1, int(match[1])
    elif (match := _MONTH_AND_DAY.fullmatch(text)) and match[1] in _MONTHS:
        date = _year(match[3]), _MONTHS.index(match[1]) + 1, int(match[2])
    else:
        return None
    return date, date


def _year(text: str) -> int:
    return int(text) + (2000 if len(text) == 2 else 0)


def _since_midnight(time: re.Match[str]) -> timedelta:
    hour, minute, second, half, _, sign, zone_hours, zone_minutes = time.groups()
    hours = int(hour) % 12 + (12 if half == "p" else 0) if half else int(hour)
    zone = timedelta(hours=int(zone_hours or 0), minutes=int(zone_minutes or 0))
    local = timedelta(hours=hours, minutes=int(minute), seconds=float(second or 0))
    return local + zone if sign == "-" else local - zone


def _combine(date: _Date, since_midnight: timedelta) -> datetime | None:
    try:
        return datetime(*date) + since_midnight
    except (ValueError, OverflowError):
        return None
