"""What every page works with. All state is in the database."""

import time
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from examsmith.web.folders import FollowedFolder
from examsmith.web.served import ServedExams
from examsmith.web.settings import Settings
from examsmith.web.store.database import Database
from examsmith.web.store.sessions import site_secret
from generator.built.record import open_built
from generator.exams.language import require_built_in
from generator.language.catalogue import ENGLISH
from generator.language.locale import Locale
from generator.language.tags import usual_decimal_mark
from generator.templates.bank import Banks
from generator.templates.template import Template


@dataclass(frozen=True)
class Site:
    settings: Settings
    database: Database
    exams: ServedExams
    templates: Mapping[str, Template]
    """Every question of the banks, by id."""
    practice_secret: str
    clock: Callable[[], float]
    locale: Locale
    """Of students' pages that belong to no exam, such as practice and signing in."""


def open_site(settings: Settings, clock: Callable[[], float] = time.time) -> Site:
    # First, since a mistyped name should not leave a new database behind.
    locales = [open_built(folder).exam.locale for folder in settings.folders]
    locale = _locale(settings.language, locales) if locales else None
    templates = _load_banks(settings.banks)
    database = Database(settings.database)
    database.upgrade()
    folders = [FollowedFolder(path, database, clock) for path in dict.fromkeys(settings.folders)]
    exams = ServedExams(database, folders)
    in_use = [exam.built.exam.locale for exam in exams.all() if not exam.assessment.is_archived]
    with database.writing() as connection:
        secret = site_secret(connection, "practice")
    locale = locale or _locale(settings.language, in_use)
    return Site(settings, database, exams, templates, secret, clock, locale)


def _locale(language: str, served: Sequence[Locale]) -> Locale:
    if locale := next((each for each in served if language in ("", each.language)), None):
        # English practice has its point, whichever mark an exam chooses.
        return locale._replace(decimal_mark=".") if locale.language == ENGLISH else locale
    language = language or ENGLISH
    require_built_in(language)
    return Locale(language, usual_decimal_mark(language))


@cache
def _load_banks(folders: tuple[Path, ...]) -> Mapping[str, Template]:
    banks = Banks.including(folders)
    return {question: banks.load(question) for question in banks.paths()}
