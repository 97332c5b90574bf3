"""Answering a practice page."""

from tests.support.web.exams import pane_in


def check(learner, page, **answers):
    fields = {f"answer-{part}": text for part, text in answers.items()}
    return learner.send(page.all("#work")[0], **fields)


def solve(learner, page):
    pane = pane_in(page.text)
    return check(learner, page, resistance=pane.resistance, loss=pane.loss, direction="A")
