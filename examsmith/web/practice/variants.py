"""Which variants may be practised, and the tokens that name them in links."""

import hmac
import secrets
from collections.abc import Mapping
from dataclasses import dataclass
from urllib.parse import quote

from examsmith.web.practice.withholding import is_withheld
from examsmith.web.safety import Refusal
from examsmith.web.served import ServedExam
from examsmith.web.site import Site
from generator.language.notes import Note
from generator.templates.template import Template
from generator.variants.draw import draw_variant
from generator.variants.variant import Variant

_HALF = 8
_TRIES = 20
_NOT_OFFERED = Note("site.not-offered")


def variant_address(question: str, token: str) -> str:
    """Below `Visit.base`."""
    return f"/practice/{quote(question, safe='')}/{token}"


@dataclass(frozen=True)
class PracticeCatalogue:
    """What practice offers at this moment."""

    templates: Mapping[str, Template]
    unreleased: tuple[ServedExam, ...]
    secret: str

    @staticmethod
    def of(site: Site) -> "PracticeCatalogue":
        unreleased = tuple(exam for exam in site.exams.all() if not exam.assessment.is_released)
        with site.database.reading() as connection:
            closed = [e.built.exam for e in unreleased if is_withheld(connection, e, site.clock())]
        withheld = {question for exam in closed for question in exam.templates}
        templates = {q: template for q, template in site.templates.items() if q not in withheld}
        return PracticeCatalogue(templates, unreleased, site.practice_secret)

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
        return self._draw(question, token) if question in self.templates else None

    def _draw(self, question: str, token: str) -> Variant | None:
        """None if chance gives the very numbers of a paper whose results are not out."""
        if question not in self.templates:
            raise Refusal(404, _NOT_OFFERED)
        variant = draw_variant(self.templates[question], "practice " + token)
        return None if any(exam.has_numbers_of(variant) for exam in self.unreleased) else variant

    def _signed(self, question: str, chance: str) -> str:
        signature = hmac.new(self.secret.encode(), f"{question} {chance}".encode(), "sha256")
        return chance + signature.hexdigest()[:_HALF]
