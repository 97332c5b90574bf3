"""Filling in a page. Its Jinja file starts with `{% extends "page.html" %}`."""

from functools import cache
from pathlib import Path

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup

from generator.files.atomic import whole_file
from generator.language.locale import DEFAULT_LOCALE, Locale
from generator.text.document import Display, Equation, Figure, Table
from generator.text.html import blocks_html, inlines_html

_WIDE = (Display, Equation, Figure, Table)


def render_page(
    template: Path, *, title: str, locale: Locale = DEFAULT_LOCALE, **values: object
) -> str:
    """Every value is escaped. The filters are `blocks`, `inlines`, `number` and `points`."""
    environment = _environment(template.parent, locale)
    return environment.get_template(template.name).render(values, title=title)


def write_page(
    path: Path, template: Path, *, title: str, locale: Locale = DEFAULT_LOCALE, **values: object
) -> None:
    page = render_page(template, title=title, locale=locale, **values)
    with whole_file(path) as draft:
        draft.write_text(page, encoding="utf-8", newline="\n")


@cache
def _environment(folder: Path, locale: Locale) -> Environment:
    environment = Environment(
        loader=FileSystemLoader([folder, Path(__file__).parent]),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.globals["locale"] = locale
    environment.filters |= {
        "blocks": lambda blocks: Markup(blocks_html(blocks, locale=locale)),
        "inlines": lambda inlines: Markup(inlines_html(inlines)),
        "number": locale.number,
        "points": locale.score,
    }
    environment.tests["wide"] = lambda block: isinstance(block, _WIDE)
    return environment
