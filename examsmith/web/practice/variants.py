"""Which variants may be practised, and the tokens that name them in links."""

import hmac
import secrets
from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple
from urllib.parse import quote

from examsmith.web.practice.withholding import is_withheld, offered_like, questions_of
from examsmith.web.safety import Refusal
from examsmith.web.served.exams import ServedExam
from examsmith.web.site import Site
from generator.language.notes import Note
from generator.templates.likeness import Likeness, likeness_of
from generator.templates.template import Template
from generator.variants.draw import draw_variant
from generator.variants.variant import Variant

_HALF = 8
_TRIES = 20
_NOT_OFFERED = Note("site.not-offered")


class QuestionLink(NamedTuple):
    title: str
    address: str
    """Below `Visit.base`."""


def question_address(question: str) -> str:
    """Below `Visit.base`. It draws fresh numbers."""
    return f"/practice/{quote(question, safe='')}"


def variant_address(question: str, token: str) -> str:
    return f"{question_address(question)}/{token}"


@dataclass(frozen=True)
class PracticeCatalogue:
    """What practice offers at this moment."""

    templates: Mapping[str, Template]
    unreleased: tuple[ServedExam, ...]
    secret: str
    unlisted: Mapping[str, Template]
    """The questions of finished homework, as it asked them. Only its pages lead to them."""
    withheld: tuple[Likeness, ...]

    @staticmethod
    def of(site: Site) -> "PracticeCatalogue":
        exams, now, secret = site.exams.all(), site.clock(), site.practice_secret
        unreleased = tuple(exam for exam in exams if not exam.shows_solutions(now))
        with site.database.reading() as connection:
            closed = [exam for exam in unreleased if is_withheld(connection, exam, now)]
        withheld = tuple(question for exam in closed for question in questions_of(exam))
        hidden = {question for alike in offered_like(site, withheld) for question in alike}
        templates = {q: template for q, template in site.templates.items() if q not in hidden}
        unlisted = {
            _unlisted_name(secret, exam, question): template
            for exam in exams
            if exam.homework and exam.shows_solutions(now)
            for question, template in exam.built.exam.templates.items()
        }
        return PracticeCatalogue(templates, unreleased, secret, unlisted, withheld)

    def template(self, question: str) -> Template | None:
        if (own := self.unlisted.get(question)) is None:
            return self.templates.get(question)
        return None if any(map(likeness_of(own).is_like, self.withheld)) else own

    def address_of(self, homework: ServedExam, question: str) -> str | None:
        """Below `Visit.base`. The bank's own is preferred, as it counts towards a topic."""
        own, listed = homework.built.exam.templates[question], self.templates.get(question)
        is_same = listed and listed.files.contents == own.files.contents
        if not is_same or any(each.question == question for each in homework.built.amendments):
            question = _unlisted_name(self.secret, homework, question)
        return question_address(question) if self.template(question) else None

    def new_token(self, question: str) -> str:
        for _ in range(_TRIES):
            token = self._signed(question, secrets.token_hex(_HALF // 2))
            if self._draw(question, token):
                return token
        raise Refusal(404, _NOT_OFFERED)

    def variant(self, question: str, token: str) -> Variant:
        # Anyone can run the draws at home. Unsigned, a token could be picked to match a paper.
        is_ours = hmac.compare_digest(
            token.encode(), self._signed(question, token[:_HALF]).encode()
        )
        if not is_ours or (variant := self._draw(question, token)) is None:
            raise Refusal(404, Note("site.dead-link"))
        return variant

    def find(self, question: str, token: str) -> Variant | None:
        """For a token that was stored. None if its variant is not on offer now."""
        return self._draw(question, token) if self.template(question) else None

    def _draw(self, question: str, token: str) -> Variant | None:
        """None if chance gives the very numbers of a paper whose results are not out."""
        if (template := self.template(question)) is None:
            raise Refusal(404, _NOT_OFFERED)
        variant = draw_variant(template, "practice " + token)
        return None if any(exam.has_numbers_of(variant) for exam in self.unreleased) else variant

    def _signed(self, question: str, chance: str) -> str:
        signature = hmac.new(self.secret.encode(), f"{question} {chance}".encode(), "sha256")
        return chance + signature.hexdigest()[:_HALF]


def _unlisted_name(secret: str, homework: ServedExam, question: str) -> str:
    """Nobody can guess it, so a course's own question stays within the course."""
    signature = hmac.new(secret.encode(), f"homework {homework.id} {question}".encode(), "sha256")
    return f"{question}~{signature.hexdigest()[: 2 * _HALF]}"
