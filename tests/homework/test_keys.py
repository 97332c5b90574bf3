"""The keys of a homework, and its deadlines across a change of clocks."""

from datetime import UTC, datetime

import pytest

import examsmith
from generator.exams.loading import load_exam
from grader.homework.deadlines import EVERYONE, Schedule
from tests.support.files import write
from tests.support.web.exams import BANK

HOMEWORK = "mode: homework\n"


@pytest.fixture
def spec_of(tmp_path):
    def load(settings):
        text = f"title: Sheet\nbanks: ['{BANK}']\nquestions: [pane]\n{settings}\n"
        return load_exam(write(tmp_path / "sheet.yaml", text)).spec

    return load


@pytest.mark.parametrize(
    ("written", "meant"),
    [
        ("2027-01-31 23:59", "2027-01-31 23:59"),
        ("2027-1-31", "2027-01-31 23:59"),
        ("2027-01-31T09:05:00", "2027-01-31 09:05"),
        ("31 January 2027 at 5pm", "2027-01-31 17:00"),
        ("Jan 31, 2027, 12:30 PM", "2027-01-31 12:30"),
        ("31.01.2027 24:00", "2027-02-01 00:00"),
    ],
)
def test_a_date_is_read_as_people_type_it(spec_of, written, meant):
    spec = spec_of(f"{HOMEWORK}due: {written}")
    assert (spec.due, spec.attempts) == (datetime.fromisoformat(meant), 3)


@pytest.mark.parametrize(
    ("settings", "line", "said"),
    [
        ("due: 2027-01-31", 4, "Add 'mode: homework'"),
        ("attempts: 3", 4, "'attempts' is for homework"),
        (f"{HOMEWORK}duration: 1 h", 5, "no time limit"),
        (f"{HOMEWORK}attempts: 0", 5, "greater than or equal to 1"),
        (f"{HOMEWORK}due: 01/02/2027", 5, "start with its year"),
        (f"{HOMEWORK}due: 2027-02-29", 5, "a day that the calendar has"),
        (f"{HOMEWORK}due: 2027-01-31 12 am", 5, "either end of the day"),
        (f"{HOMEWORK}due: 2027-01-31 23:59 CET", 5, "under 'time_zone'"),
        (f"{HOMEWORK}time_zone: EST", 5, "a region and a city"),
        (f"{HOMEWORK}time_zone: Europe/Berlni", 5, "such as Europe/Berlin"),
        (f"{HOMEWORK}time_zone: Europe/Berlin\ndue: 2027-03-28 02:30", 6, "never comes"),
        (f"{HOMEWORK}time_zone: America/New_York\ndue: 2027-11-07 01:30", 6, "comes twice"),
        (f"{HOMEWORK}late: {{until: 2027-02-01, credit: 50%}}", 5, "needs a 'due'"),
        (f"{HOMEWORK}due: 2027-02-01\nlate: [{{until: 2027-02-01, credit: 0.5}}]", 6, "not after"),
        (f"{HOMEWORK}due: 2027-02-01\nlate: [{{until: 2027-02-03, credit: 50}}]", 6, "from 0 to 1"),
        (
            f"{HOMEWORK}due: 2027-02-01\nlate:\n- {{until: 2027-02-02, credit: 0.1}}\n"
            "- {until: 2027-02-03, credit: 0.2}",
            8,
            "not the penalty",
        ),
    ],
)
def test_a_fault_names_its_line_and_its_cure(spec_of, settings, line, said):
    with pytest.raises(examsmith.InputError) as raised:
        spec_of(settings)
    (fault,) = raised.value.faults
    assert fault.place.line == line and said in fault.message


def test_deadlines_keep_their_time_on_the_clock_across_a_change(spec_of):
    """Berlin is an hour ahead of UTC until 28 March 2027, and two hours from then."""
    spec = spec_of(
        f"{HOMEWORK}due: 2027-03-27 12:00\nlate: {{until: 2027-03-28 12:00, credit: 0.5}}"
    )

    def ends(extensions):
        steps = Schedule(spec, "Europe/Berlin", extensions).for_class.steps
        return [f"{datetime.fromtimestamp(step.passes_at, UTC):%d %H:%M}" for step in steps]

    assert ends({}) == ["27 11:01", "28 10:01"]
    assert ends({EVERYONE: datetime(2027, 3, 29, 12)}) == ["29 10:01", "30 10:01"]


def test_a_homework_has_no_versions(spec_of, tmp_path):
    spec_of(HOMEWORK)
    with pytest.raises(examsmith.InputError, match="own numbers"):
        examsmith.build(tmp_path / "sheet.yaml", out=tmp_path / "built", versions=2, pdf=False)
