import pytest

from tests.support.web.exams import pane_in
from tests.support.web.practice import check, solve


@pytest.fixture
def campus(open_campus):
    return open_campus()


@pytest.fixture
def learner(campus):
    return campus.visitor()


def progress_in(learner, topic):
    return next(row for row in learner.get("/progress").texts("tbody tr") if topic in row)


def test_the_front_page_lists_questions_by_topic(learner):
    assert {"Heat loss through a pane", "Filling a tank from a river"} <= set(
        learner.get("/").texts("h3")
    )
    assert learner.get("/practice?topic=glazing").texts("h3") == ["Heat loss through a pane"]


def test_every_built_in_question_has_a_page_and_a_solution(learner):
    links = [link.get("href") for link in learner.get("/practice").all("h3 a")]
    assert len(links) > 30
    for link in links:
        page = learner.send(learner.get(link).all("#work")[0], solution="")
        assert len(page.all(".solution")) == len(page.all(".ask")) > 0, link


def test_each_visit_gets_fresh_numbers(learner):
    assert len({pane_in(learner.get("/practice/pane").text) for _ in range(5)}) > 1


def test_a_link_shares_the_numbers_and_not_the_answers(campus, learner, open_campus):
    page = solve(learner, learner.get("/practice/pane"))
    shared = open_campus().visitor().get(page.value("[data-select]"))
    assert pane_in(shared.text) == pane_in(page.text)
    assert shared.value("[name=answer-loss]") == ""


def test_right_answers_are_correct_in_any_unit(learner):
    page = learner.get("/practice/pane")
    pane = pane_in(page.text)
    page = check(learner, page, resistance=pane.resistance, loss=f"{pane.loss / 1000:.4g} kW")
    assert page.texts(".outcome strong") == ["1 of 1", "2 of 2"]


def test_a_wrong_answer_is_followed_through(learner):
    page = learner.get("/practice/pane")
    pane = pane_in(page.text)
    page = check(learner, page, resistance=7 * pane.resistance, loss=pane.loss / 7)
    assert page.texts(".outcome strong") == ["0 of 1", "2 of 2"]
    assert "(a)" in page.texts("#part-loss .outcome")[0]


def test_a_named_mistake_gets_its_feedback(learner):
    page = learner.get("/practice/pane")
    pane = pane_in(page.text)
    page = check(learner, page, loss=pane.T_in / pane.resistance)
    assert page.texts(".outcome strong") == ["1 of 2"]
    assert "The outside is below zero." in page.text


@pytest.mark.parametrize(
    ("typed", "shown", "is_warning"),
    [
        ("1.5 kW", "1.5 kW = 1500 W", False),
        ("1500", "Read as 1500 W", False),
        ("3 kg", "Read as 3 kg, which cannot be converted to W.", True),
        ("", "", False),
    ],
)
def test_typing_shows_the_reading(learner, typed, shown, is_warning):
    link = learner.get("/practice/pane").path
    reading = learner.post(f"{link}/reading", part="loss", text=typed).response.json()
    assert reading == {"text": shown, "is_warning": is_warning}


def test_hints_come_one_at_a_time_and_stop_short_of_the_answer(learner):
    page = learner.get("/practice/pane")
    assert "Subtract the face" not in page.text
    for _double_click in range(2):
        clicked = learner.send(page.all("#work")[0], hint="loss")
    page = clicked
    assert len(page.all(".hint")) == 1
    assert "Subtract the face" in page.text and "Divide by" not in page.text
    while page.all("#hint-loss"):
        page = learner.send(page.all("#work")[0], hint="loss")
    hints = page.texts(".hint")
    assert len(hints) == 3 and hints[-1].endswith("Divide by the resistance.Q =ΔTR")


def test_progress_counts_what_was_solved_and_is_private(campus, learner):
    check(learner, learner.get("/practice/pane"), direction="A")
    assert progress_in(learner, "Glazing") == "Glazing 1 0 of 1"
    solve(learner, learner.get("/practice/pane"))
    assert progress_in(learner, "Glazing") == "Glazing 1 1 of 1"
    assert progress_in(campus.visitor(), "Glazing") == "Glazing 0 0 of 1"
    learner.post("/progress/forget")
    assert progress_in(learner, "Glazing") == "Glazing 0 0 of 1"


def test_copying_the_solution_is_not_progress(learner):
    page = learner.send(learner.get("/practice/pane").all("#work")[0], solution="")
    assert "Convection adds two resistances" in page.text
    solve(learner, page)
    assert progress_in(learner, "Glazing") == "Glazing 1 0 of 1"


@pytest.mark.parametrize("path", ["nothing", "pane.yaml", "..%2Fpane.yaml", "pane/123", "pane/é"])
def test_an_unknown_question_or_link_is_not_found(learner, path):
    assert learner.get(f"/practice/{path}").status == 404
