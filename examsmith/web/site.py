"""What every page works with. All state is in the database."""

import time
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any, TypeVar

from examsmith.web.sandbox.pool import call_apart
from examsmith.web.sandbox.solvers import trusted_solvers
from examsmith.web.sandbox.worker import Call
from examsmith.web.served.exams import ServedExams
from examsmith.web.served.folders import FollowedFolder
from examsmith.web.settings import Settings
from examsmith.web.store.database import Database
from examsmith.web.store.sessions import site_secret
from generator.built.record import open_built
from generator.exams.language import require_built_in
from generator.files.confinement import Confinement
from generator.language.catalogue import ENGLISH
from generator.language.locale import Locale
from generator.language.tags import usual_decimal_mark
from generator.parallel import no_progress
from generator.templates.bank import Banks
from generator.templates.template import Template

_Result = TypeVar("_Result")

PAGE_SECONDS = 60
"""The limit for work that a page waits for."""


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
    solvers: frozenset[str]
    """The digests of the solver modules that a course may use."""

    def run_apart(self, function: Callable[..., _Result], /, *args: Any, folder: Path) -> _Result:
        """In a separate process that is confined to `folder`, and has it as its current one.

        `function` is a module's own. Its result must fit its annotation, as JSON.
        """
        call = Call(function, args, {}, Confinement(folder, self.solvers))
        result: _Result = call_apart(call, PAGE_SECONDS, no_progress, lambda: None)
        return result


def open_site(settings: Settings, clock: Callable[[], float] = time.time) -> Site:
    # First, since a mistyped name should not leave a new database behind.
    named = [open_built(folder) for folder in settings.folders]
    locale = _locale(settings.language, [built.exam.locale for built in named])
    templates = _load_banks(settings.banks)
    database = Database(settings.database, has_other_writers=settings.workers > 1)
    database.upgrade()
    folders = [FollowedFolder(path, database, clock) for path in dict.fromkeys(settings.folders)]
    exams = ServedExams(database, folders)
    if not named:
        in_use = (exam for exam in exams.all() if not exam.assessment.is_archived)
        locale = _locale(settings.language, [exam.built.exam.locale for exam in in_use])
    with database.writing() as connection:
        secret = site_secret(connection, "practice")
    solvers = trusted_solvers(settings.banks, named)
    return Site(settings, database, exams, templates, secret, clock, locale, solvers)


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
