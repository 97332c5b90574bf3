"""The bank of questions from which an exam's are chosen."""

from collections import Counter
from pathlib import Path
from urllib.parse import quote

from fastapi import APIRouter, Response

from examsmith.web.composing.access import Drafting, workspace
from examsmith.web.composing.apart.entries import add_question, drop_question, read_chosen
from examsmith.web.composing.apart.samples import work_own_question, work_question
from examsmith.web.composing.apart.survey import ListedQuestion
from examsmith.web.practice.progress import topic_title
from examsmith.web.safety import Refusal
from examsmith.web.site import Site
from examsmith.web.visits import redirect
from generator.errors import InputError
from generator.questions.files import TemplateFiles
from generator.templates.bank import built_in_bank

router = APIRouter(prefix="/staff/courses/{course}/drafts")


@router.get("/bank")
def show_bank(draft: Drafting, search: str = "", topic: str = "") -> Response:
    chosen, templates = draft.read(read_chosen), draft.staff.visit.site.templates
    shared = (ListedQuestion.of(name, t.spec, is_own=False) for name, t in templates.items())
    every = {question.id: question for question in (*shared, *chosen.own)}
    words = search.casefold().split()
    found = [
        question
        for question in every.values()
        if topic in ("", *question.topics) and all(word in question.words for word in words)
    ]
    return draft.page(
        "bank.html",
        chosen.title,
        chosen=chosen.questions,
        questions=sorted(found, key=lambda q: (not q.is_own, q.title.casefold())),
        topics=sorted(Counter(name for q in every.values() for name in q.topics).items()),
        topic_title=topic_title,
        search=search,
        topic=topic,
    )


@router.post("/bank")
def choose(draft: Drafting) -> Response:
    visit = draft.staff.visit
    name = visit.text("add") or visit.text("drop")
    shown = {field: text for field in ("search", "topic") if (text := visit.text(field))}
    back = f"{draft.address('bank', **shown)}#question-{quote(name)}"
    if visit.text("add"):
        draft.change(back, add_question, name, _operators(visit.site, name))
    else:
        draft.change(back, drop_question, name)
    return redirect(back)


@router.get("/question")
def show_question(draft: Drafting, id: str, draw: int = 1) -> Response:
    templates, faults, worked, is_own = draft.staff.visit.site.templates, [], None, True
    with workspace(draft.staff) as work:
        chosen = work.apart(read_chosen, draft.path)
        try:
            worked = work.apart(work_own_question, id, str(draw))
        except InputError as error:
            faults = list(map(str, error.faults))
    if not (worked or faults):
        if id not in templates:
            raise Refusal(404, "There is no such question.")
        worked, is_own = work_question(templates[id], str(draw)), False
    values = {"question": id, "worked": worked, "faults": faults, "is_own": is_own, "draw": draw}
    return draft.page("question.html", chosen.title, chosen=chosen.questions, **values)


def _operators(site: Site, name: str) -> TemplateFiles | None:
    """Only such a question is copied into the course. The built-in ones are everywhere."""
    files = site.templates[name].files if name in site.templates else None
    is_ours = files is None or Path(files.origins[files.main]).parent == built_in_bank()
    return None if is_ours else files
