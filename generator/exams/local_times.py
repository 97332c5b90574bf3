"""Times as people write them, on the clocks of a time zone."""

import re
from datetime import date, datetime, time, timedelta
from functools import cache
from typing import Annotated, Any
from zoneinfo import ZoneInfo, available_timezones

from pydantic import AfterValidator, BeforeValidator, WithJsonSchema

from generator.errors import InputError, nearest
from generator.files.models import Scalar

_LIKE = "such as 2027-01-31 23:59"
_MONTHS = "january february march april may june july august september october november december"
_DAYS = (
    r"(?P<year>\d{4})[-/.](?P<month>\d\d?)[-/.](?P<day>\d\d?)",
    r"(?P<day>\d\d?)\. ?(?P<month>\d\d?)\. ?(?P<year>\d{4})",
    r"(?P<day>\d\d?)(?:st|nd|rd|th|\.)? (?P<month>[a-z]{3,})\.?,? (?P<year>\d{4})",
    r"(?P<month>[a-z]{3,})\.? (?P<day>\d\d?)(?:st|nd|rd|th)?,? (?P<year>\d{4})",
)
_CLOCK = re.compile(
    r"(?:t|,? (?:at )?)(?P<hour>\d\d?)(?:[:.h](?P<minute>\d\d)(?::\d\d)?)? ?(?P<half>[ap]\.?m\.?)?"
    r"(?P<zone> ?(?:z|[+-]\d.*| [a-z].*))?",
    re.ASCII,
)
_END_OF_DAY = time(23, 59)


def local_time(text: str) -> datetime:
    """To the minute. A day alone means its last minute. The error continues "'due' …"."""
    plain = " ".join(re.sub("[‐-―−]", "-", text).lower().split())
    if re.match(r"\d\d?[/-]\d\d?[/-]\d", plain):
        raise ValueError(f"must start with its year, so that day and month are certain, {_LIKE}")
    day = next(filter(None, (re.match(pattern, plain, re.ASCII) for pattern in _DAYS)), None)
    if day is None:
        raise ValueError(f"must be a date with its year, and a time, {_LIKE}")
    try:
        when = date(int(day["year"]), _month(day["month"]), int(day["day"]))
    except ValueError:
        raise ValueError(f"must be a day that the calendar has, {_LIKE}") from None
    if not 2000 <= when.year < 2200:
        raise ValueError(f"must lie in the years 2000 to 2199, {_LIKE}")
    rest = plain[day.end() :]
    return _at(when, rest) if rest else datetime.combine(when, _END_OF_DAY)


def _month(written: str) -> int:
    if written.isdecimal():
        return int(written)
    return next((n for n, name in enumerate(_MONTHS.split(), 1) if name.startswith(written)), 0)


def _at(day: date, text: str) -> datetime:
    clock = _CLOCK.fullmatch(text)
    if clock is None or not (clock["minute"] or clock["half"]):
        raise ValueError(f"must have hours and minutes after its date, {_LIKE}")
    if clock["zone"]:
        raise ValueError(f"must end with its time, {_LIKE}; the zone goes under 'time_zone'")
    hour, minute = int(clock["hour"]), int(clock["minute"] or 0)
    if (half := (clock["half"] or "")[:1]) and (hour, half) == (12, "a"):
        raise ValueError("must say 23:59 or 00:00, as 12 am may be either end of the day")
    if minute > 59 or (hour, minute) > (24, 0) or (half and not 1 <= hour <= 12):
        raise ValueError(f"must be a time that a clock shows, {_LIKE}")
    hour = hour % 12 + 12 * (half == "p") if half else hour
    return datetime.combine(day, time()) + timedelta(hours=hour, minutes=minute)


def written_time(local: datetime) -> str:
    return f"{local:%Y-%m-%d %H:%M}"


@cache
def zone_names() -> tuple[str, ...]:
    """Places only. EST never changes its clocks, and Etc/GMT+1 is an hour behind Greenwich."""
    places = (name for name in available_timezones() if "/" in name)
    return (*sorted(n for n in places if not n.startswith(("Etc/", "posix/", "right/"))), "UTC")


def zone_name(text: str) -> str:
    """As IANA spells it. The error continues "'time_zone' …"."""
    wanted = text.strip().replace(" ", "_").casefold().removeprefix("etc/")
    if found := next((name for name in zone_names() if name.casefold() == wanted), None):
        return found
    cities = {name.rpartition("/")[2]: name for name in zone_names() if name != "UTC"}
    city = nearest(wanted.rpartition("/")[2], cities) if len(wanted) > 4 else None
    example = cities[city] if city else "Europe/London or America/New_York"
    raise ValueError(f"must be a region and a city, such as {example}")


def moment_of(local: datetime, zone: str) -> float:
    """Seconds since 1970. If a change of clocks leaves two readings, it is the later."""
    return max(_readings(local, zone))


def local_at(moment: float, zone: str) -> datetime:
    return datetime.fromtimestamp(moment, ZoneInfo(zone)).replace(tzinfo=None, fold=0)


def require_once(local: datetime, zone: str) -> None:
    first, second = _readings(local, zone)
    if first != second:
        fault = "comes twice" if first < second else "never comes"
        change = "back" if first < second else "forward"
        raise InputError(
            f"{written_time(local)} {fault} in {zone}, as the clocks go {change} then. "
            "Choose another time."
        )


def _readings(local: datetime, zone: str) -> tuple[float, float]:
    placed = local.replace(tzinfo=ZoneInfo(zone))
    return placed.replace(fold=0).timestamp(), placed.replace(fold=1).timestamp()


def _from_text(value: Any) -> datetime:
    if not isinstance(value, str):
        raise ValueError(f"must be one date and time, {_LIKE}")
    return local_time(value)


LocalTime = Annotated[datetime, BeforeValidator(_from_text), WithJsonSchema({"type": "string"})]
ZoneName = Annotated[Scalar, AfterValidator(zone_name)]
