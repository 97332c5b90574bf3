"""Times, as a student learns them and as staff type them."""

from datetime import UTC, datetime


def minutes_left(student):
    receipt = student.save({}).json()
    return (receipt["deadline"] - receipt["now"]) / 60


def wall_clock(campus, minutes_from_now):
    return f"{datetime.fromtimestamp(campus.clock.now + 60 * minutes_from_now, UTC):%Y-%m-%dT%H:%M}"


def can_start(student):
    return bool(student.get("/exam").all("form[action='/exam/start']"))
