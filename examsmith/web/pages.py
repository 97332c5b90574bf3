"""Filling in the templates for a locale. Every value is escaped."""

import json
import re
from collections.abc import Mapping
from datetime import UTC, datetime
from decimal import Decimal
from functools import cache, lru_cache, partial
from pathlib import Path

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup, escape

from examsmith.web.answer_fields import field_for
from examsmith.web.assets import asset_url
from generator.exams.local_times import local_at
from generator.language.locale import Locale
from generator.language.notes import Note, NoteValue
from generator.quantities.numbers import format_points
from generator.text.document import Blocks
from generator.text.html import blocks_html, inlines_html
from grader.homework.deadlines import Deadline, Deadlines

_LOGGED_TIME = re.compile(r"(\d{4}-\d\d-\d\d \d\d:\d\d:\d\d) UTC", re.ASCII)

SCRIPT_PHRASES = (
    "homework.closed",
    "homework.draft-saved",
    "site.all-answered",
    "site.choose-answer",
    "site.clash",
    "site.close",
    "site.enlarge",
    "site.enlarged-figure",
    "site.five-minutes",
    "site.keep-saved",
    "site.keep-typed",
    "site.minutes",
    "site.not-saved",
    "site.offline",
    "site.save-refused",
    "site.saved",
    "site.saved-elsewhere",
    "site.saving",
    "site.scroll-sideways",
    "site.seconds",
    "site.sign-in",
    "site.stale-signed-out",
    "site.stale-since",
    "site.stale-trying",
    "site.text-cut",
    "site.time-is-up",
    "site.time-up-offline",
    "site.typed-at",
    "site.typed-here",
    "site.typed-late",
    "site.unanswered",
    "site.unreachable",
    "site.unsent-answer",
    "verdict.blank",
)
"""Every page carries these for its scripts, which need them most when the connection is down."""


def render(template: str, locale: Locale, values: Mapping[str, object]) -> str:
    return _environment(locale).get_template(template).render(values)


def say_on_page(locale: Locale, code: str, /, **values: NoteValue) -> str:
    """A template's `say`. Only a phrase whose code ends in `-html` may hold markup or take any."""
    if not code.endswith("-html"):
        return locale.say(code, **values)
    escaped = {name: _escaped(value, locale) for name, value in values.items()}
    return Markup(locale.say(code, **escaped))


def _escaped(value: NoteValue, locale: Locale) -> NoteValue:
    match value:
        case str():
            return escape(value)
        case Note():
            return escape(locale.word(value))
        case tuple():
            return tuple(_escaped(each, locale) for each in value)
        case int() | float() | Decimal():
            return value


@cache
def _environment(locale: Locale) -> Environment:
    """One for each locale, so that an imported macro speaks as its page does."""
    environment = Environment(
        loader=FileSystemLoader(Path(__file__).parent / "templates"),
        autoescape=True,
        undefined=StrictUndefined,
        auto_reload=False,
    )
    phrases = {code: locale.phrase(code) for code in SCRIPT_PHRASES}
    environment.globals |= {
        "asset": asset_url,
        "locale": locale,
        "say": partial(say_on_page, locale),
        "script_phrases": json.dumps(phrases),
    }
    environment.filters |= {
        "blocks": partial(_blocks, locale),
        "field": lambda part: field_for(part.answer_type),
        "inlines": lambda inlines: Markup(inlines_html(inlines)),
        "points": locale.score,
        # Still a number, to choose a plural by or to put in a number field.
        "rounded": lambda number: Decimal(format_points(number)),
        "counted": partial(_counted_for_staff, locale),
        "moment": partial(_moment, locale),
        "deadline": partial(_deadline, locale),
        "zoned": partial(_zoned, locale),
        "dated": partial(_dated, locale),
        "field_time": lambda seconds: f"{datetime.fromtimestamp(seconds, UTC):%Y-%m-%dT%H:%M}",
    }
    return environment


@lru_cache(maxsize=1024)
def _blocks(locale: Locale, blocks: Blocks) -> Markup:
    """Text with no drawn value in it is the same object on every paper."""
    return Markup(blocks_html(blocks, locale=locale))


def _counted_for_staff(locale: Locale, count: float, noun: str) -> str:
    return f"{locale.score(count)} {noun}{'' if count == 1 else 's'}"


def _moment(locale: Locale, seconds: float) -> Markup:
    """In UTC, which the page's script turns into the reader's own time."""
    moment = datetime.fromtimestamp(int(seconds), UTC)
    return Markup('<time datetime="{}">{}</time>').format(
        moment.isoformat(), locale.say("site.moment", when=locale.moment(moment))
    )


def _deadline(locale: Locale, deadline: Deadline) -> str:
    """On the homework's clocks, which are named, wherever the reader is."""
    day = locale.day(deadline.local.date())
    return locale.say("homework.time", day=day, time=f"{deadline.local:%H:%M}", zone=deadline.zone)


def _zoned(locale: Locale, seconds: float, deadlines: Deadlines) -> str:
    """As `deadlines` are shown, so that the two can be compared."""
    if not deadlines.steps:
        return _moment(locale, seconds)
    due = deadlines.steps[0]
    return _deadline(locale, due._replace(local=local_at(seconds, due.zone)))


def _dated(locale: Locale, text: str) -> Markup:
    """A log's text, with its times shown as all others are."""

    def shown(match: re.Match[str]) -> str:
        try:
            return _moment(locale, datetime.fromisoformat(f"{match[1]}Z").timestamp())
        except (ValueError, OverflowError, OSError):
            return match[0]

    return Markup(_LOGGED_TIME.sub(shown, str(escape(text))))
