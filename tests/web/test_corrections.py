"""A key is corrected on the site as `amend` does it, and only as the instructor was shown."""

import json
import shlex
import shutil

import pytest

import examsmith
from tests.support.commands import run_command
from tests.support.files import write_rows
from tests.support.web.browsers import assert_usable
from tests.support.web.courses import after_work, course_files, with_own_exam
from tests.support.web.exams import BANK, build_exam, pane_on
from tests.support.web.grading import await_work, download_gradebook, open_tab, upload_answers
from tests.support.web.visitors import EXAM

CORRECTIONS = f"{EXAM}/corrections"
CLASS = [(f"s{n}", f"Made-up {name}", "") for n, name in enumerate("ABCDEF", start=1)]


@pytest.fixture(scope="module")
def printed(tmp_path_factory):
    return build_exam(tmp_path_factory.mktemp("exam"), students=CLASS)


@pytest.fixture
def built(printed, tmp_path):
    return shutil.copytree(printed, tmp_path / "built")


@pytest.fixture
def answers(built, tmp_path):
    """All but the first make the loss 1.7 times the key."""
    losses = {s: pane_on(built, s).loss * (1 if s == "s1" else 1.7) for s, *_ in CLASS}
    rows = [(student, f"{loss:.1f}", "A") for student, loss in losses.items()]
    return write_rows(tmp_path / "typed.csv", "student,1b,1c", rows)


@pytest.fixture
def campus(open_campus, built):
    return with_own_exam(open_campus(), built)


def bring_in(campus, answers):
    files = {answers.name: answers.read_bytes()}
    after_work(campus, campus.instructor.upload(f"{EXAM}/answers/files/upload", files))


def try_out(campus, **fields):
    fields = {"part": "pane.loss", "reason": "Our fault"} | fields
    return after_work(campus, campus.instructor.post(CORRECTIONS, **fields))


def agreement(page):
    return page.all("form[action$='/agree']")[0]


def agree(campus, page):
    return after_work(campus, campus.instructor.send(agreement(page)))


def journal(content):
    return [json.loads(line) | {"when": ""} for line in content.splitlines()]


def test_a_finding_leads_to_its_correction_which_is_made_once(campus, built, answers, tmp_path):
    bring_in(campus, answers)
    instructor = campus.instructor
    results, before = instructor.get(f"{EXAM}/results"), course_files(campus)
    assert "5 answered 1.7" in results.texts(".finding")[0]
    assert "examsmith " not in results.text + instructor.get(f"{EXAM}/report").text
    form = instructor.get(results.all(".finding a")[0].get("href")).all("#correction")[0]
    assert (form.fields["change"], form.fields["key"]) == ("key", "1.7*Q")
    shown = after_work(campus, instructor.send(form))
    rows = [[cell.text.strip() for cell in row] for row in shown.all("#changes tbody tr")]
    assert rows[:2] == [
        ["Made-up A", "1b", f"{pane_on(built, 's1').loss:.1f}", "2 of 2", "0 of 2"],
        ["Made-up B", "1b", f"{1.7 * pane_on(built, 's2').loss:.1f}", "0 of 2", "2 of 2"],
    ]
    assert "6 marks, of 6 students. 1 would go down." in shown.text
    assert course_files(campus) == before

    assert "It changed 6 marks." in agree(campus, shown).text
    instructor.send(agreement(shown), once="from another tab")
    campus.finish_jobs()
    assert instructor.totals() == {s: "1 of 6" if s == "s1" else "3 of 6" for s, *_ in CLASS}
    after = course_files(campus)
    name = shown.texts(".masthead button")[0].removeprefix("Sign out (").removesuffix(")")
    examsmith.amend(built, keys={"1b": "1.7*Q"}, reason="The key was wrong", by=name)
    assert journal(after.pop("built/amendments.jsonl")) == journal(
        (built / "amendments.jsonl").read_bytes()
    )
    assert after == before
    assert "the key of loss is now 1.7*Q" in instructor.get(f"{EXAM}/history").text


def test_every_kind_of_correction_marks_as_the_command_does(campus, built, answers, tmp_path):
    bring_in(campus, answers)
    steps = [
        ({"change": "formula", "step-dT": "1.7*dT"}, {"formulas": {"pane.dT": "1.7*dT"}}),
        ({"change": "withdraw", "undo-1": "on"}, {"withdraw": [1]}),
        ({"change": "tolerance", "tolerance": "80%"}, {"tolerances": {"1b": "80%"}}),
        ({"change": "restore"}, {"restore": ["1b"]}),
        ({"change": "accept", "accept": "1.7*Q"}, {"accept": {"1b": "1.7*Q"}}),
        ({"change": "key", "key": "in", "part": "pane.direction"}, {"keys": {"1c": "in"}}),
        ({"change": "give", "part": "pane.why"}, {"give": ["1d"]}),
        ({"change": "drop"}, {"drop": ["1b"]}),
    ]
    examsmith.grade(built, answers, out=tmp_path / "out", feedback=False)
    for fields, arguments in steps:
        shown = try_out(campus, **fields)
        agree(campus, shown)
        examsmith.amend(built, reason="Our fault", **arguments)
        grading = examsmith.grade(built, answers, out=tmp_path / "out", feedback=False)
        assert len(shown.all("#changes tbody tr")) == len(grading.changes) > 0
        totals = {g.student: f"{g.points:g} of {g.max_points:g}" for g in grading.grades}
        assert campus.instructor.totals() == totals


def test_what_was_shown_must_still_hold(campus, answers):
    bring_in(campus, answers)
    first, second, third = (try_out(campus, change="key", key=f"{n}*Q") for n in (1.7, 2, 3))
    campus.instructor.key_in("s2", {"1b": "1"})
    refused = agree(campus, first)
    assert "Answers or decisions have changed" in refused.text
    agree(campus, second)
    assert "has been corrected since" in agree(campus, third).texts(".faults li")[0]
    assert [e["value"] for e in journal(course_files(campus)["built/amendments.jsonl"])] == ["2*Q"]


def test_a_faulty_correction_is_refused_at_its_form(campus):
    page = try_out(campus, change="formula", **{"step-dT": "dT-273.15*K"})
    assert "'K' is not defined" in page.texts("#correction .faults li")[0]
    form = page.all("#correction")[0]
    assert (form.fields["step-dT"], form.fields["reason"]) == ("dT-273.15*K", "Our fault")
    example = next(code for code in page.texts("#correction code") if "kelvin" in code)
    assert agreement(
        after_work(campus, campus.instructor.send(form, **{"step-dT": example}))
    ).action
    empty = campus.instructor.post(CORRECTIONS, part="pane.loss", change="key", reason="Ours")
    assert (empty.status, empty.all("#correction")[0].fields["reason"]) == (422, "Ours")


def test_a_finding_names_the_slip_and_claims_no_estimate_that_it_lacks(campus, built, tmp_path):
    panes = {student: pane_on(built, student) for student, *_ in CLASS}
    rows = [
        (s, f"{p.resistance:.4g}", f"{(p.T_in - p.T_out + 273.15) / p.resistance:.0f}")
        for s, p in panes.items()
    ]
    bring_in(campus, write_rows(tmp_path / "slips.csv", "student,1a,1b", rows))
    results = campus.instructor.get(f"{EXAM}/results")
    [finding] = results.texts(".finding")
    assert "6 answered with the slip ‘offset-on-difference’" in finding
    assert "converted a temperature difference" in finding
    form = campus.instructor.get(results.all(".finding a")[0].get("href"))
    assert not form.all("#correction")[0].fields["key"] and "estimate" not in form.text


def test_a_correction_leads_on_to_a_question_of_the_courses_own(campus):
    page = agree(campus, try_out(campus, change="key", key="2*Q"))
    assert "question itself is unchanged" in page.text and not page.all("#unchanged a")
    own = {"pane.yaml": (BANK / "pane.yaml").read_bytes()}
    campus.after_job(campus.instructor.upload("/staff/courses/1/upload", own))
    link = campus.instructor.get(page.path).all("#unchanged a")[0]
    assert "Heat loss through a pane" in campus.instructor.get(link.get("href")).text


def test_a_followed_folder_is_left_to_the_command_that_is_shown(
    open_campus, built, answers, capsys
):
    bring_in(campus := open_campus(built), answers)
    page = try_out(campus, change="accept", accept="1.7*Q", reason="It's fair")
    assert len(page.all("#changes tbody tr")) == 5 and not page.all("form[action$='/agree']")
    assert campus.instructor.post(f"{page.path}/agree").status == 409
    assert not (built / "amendments.jsonl").exists()
    run_command(capsys, *shlex.split(page.texts("#command")[0])[1:])
    assert set(campus.instructor.totals().values()) == {"3 of 6"}


def test_in_a_browser_from_answers_through_a_correction_to_the_gradebook(campus, new_page, answers):
    page = new_page("/health")
    cookies = campus.instructor.client.cookies
    page.context.add_cookies([{"name": n, "value": v, "url": page.url} for n, v in cookies.items()])
    page.goto(EXAM)
    assert "from 6 students" in upload_answers(page, answers)
    assert_usable(page)
    open_tab(page, "Results")
    assert_usable(page)
    page.get_by_role("link", name="If both answers are fair").click()
    assert_usable(page)
    for button in ("See whose marks would change", "Agree"):
        with page.expect_navigation():
            page.get_by_role("button", name=button).click()
        await_work(page)
        assert_usable(page)
    gradebook = download_gradebook(page, "brightspace", maximum=10, force=True)
    assert gradebook.decode().splitlines()[1:] == [f"#{student},5,#" for student, *_ in CLASS]
    assert_usable(page)
