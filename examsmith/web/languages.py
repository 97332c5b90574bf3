"""The language of a page that does not know its exam, such as the one for signing in."""

from generator.language.catalogue import built_in_languages
from generator.language.locale import DEFAULT_LOCALE, Locale
from generator.language.tags import base_language, usual_decimal_mark

LANGUAGE_COOKIE = "language"
"""That of the last exam that the browser showed. It outlasts signing out."""

_AROUND_AN_EXAM = ("sign-in", "sign-out", "exam", "course")


def other_language(exams: Locale, sites: Locale) -> str:
    """For the cookie. The site's own language needs none."""
    language = base_language(exams.language)
    return "" if language == base_language(sites.language) else language


def locale_at(path: str, last_exams: str, sites: Locale) -> Locale:
    """It holds until a page chooses its own."""
    section = path.removeprefix("/").partition("/")[0]
    if section == "staff":
        return DEFAULT_LOCALE
    if last_exams and section in _AROUND_AN_EXAM and last_exams in built_in_languages():
        return Locale(last_exams, usual_decimal_mark(last_exams))
    return sites
