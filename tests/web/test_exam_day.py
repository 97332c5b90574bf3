"""Whatever happens on the day: no answer is lost, and `grade` agrees with the site."""

import re
import shutil
from itertools import count

import pytest
from hypothesis import HealthCheck, Phase, seed, settings
from hypothesis import strategies as st
from hypothesis.stateful import (
    RuleBasedStateMachine,
    initialize,
    invariant,
    rule,
    run_state_machine_as_test,
)

import examsmith
from tests.support.web.exams import build_exam, pane_on
from tests.support.web.marking import bring_in, grade_downloads, picture
from tests.support.web.programs import empty_database
from tests.support.web.visitors import EXAM, Campus

PAGES = {f"s{n}": f"{EXAM}/students/{n}" for n in (1, 2, 3)}
LABELS = ("1a", "1b", "1c", "1d")
WORKINGS = {
    "right": lambda pane: (f"{pane.resistance:.4g}", f"{pane.loss:.5g}", "A", "Films of air."),
    "3% out": lambda pane: (f"{1.03 * pane.resistance:.4g}", f"{1.03 * pane.loss:.5g}", "B", "=1"),
    "a slip": lambda pane: (f"{2 * pane.resistance:.4g}", f"{pane.loss / 2:.5g}", "b", 'A, "é"'),
    "unclear": lambda pane: ("1 or 2", "1,839 kW", "A or B", "007"),
    "blank": lambda pane: ("", "", "", ""),
}
AMENDMENTS = (
    {"tolerances": {"1b": "5%"}},
    {"keys": {"1a": "2 * R"}},
    {"accept": {"1b": "Q / 2"}},
    {"give": ["1c"]},
    {"drop": ["1d"]},
)
RULINGS = ({"points": "0.5"}, {"points": "0"}, {"value": "0.002"}, {"blank": ""}, {"undo": ""})

students = st.sampled_from(list(PAGES))
writers, on_paper = st.sampled_from(("s1", "s1", "s2")), st.sampled_from(("s3", "s3", "s2"))
labels = st.sampled_from(LABELS)
answers = st.dictionaries(labels, st.sampled_from(list(WORKINGS)), min_size=1)


class ExamDay(RuleBasedStateMachine):
    def __init__(self, built, folder, database):
        super().__init__()
        self.folder, self.database, self.numbers = folder, database, count(1)
        self.built = shutil.copytree(built, folder / "built")
        self.first = self.campus = Campus(database, self.built)
        self.machines, self.staff = [self.first], self.first.instructor
        self.kept = {}
        """By student and label, the text that the site has acknowledged."""
        self.revisions, self.entries, self.last_graded = {}, {}, None
        self.devices = {s: (self.first.student(s), self.first.in_course(s)) for s in ("s1", "s2")}
        self.first.do("settings", practice="unless-open")

    def teardown(self):
        for machine in self.machines:
            machine.site.database.close()

    @initialize(typed=answers, keyed=answers)
    def begin(self, typed, keyed):
        self.first.do("open")
        self.save("s1", 0, typed, is_late=False)
        self.key_in("s3", keyed | {"1c": "right"})
        self.decide("s3", "1d", {"points": "1.5"})

    @rule(student=writers, device=st.integers(0, 1), typed=answers, is_late=st.booleans())
    def save(self, student, device, typed, is_late):
        """A late one was typed long ago, on a device that has been offline."""
        writer, texts = self.devices[student][device], self._texts(student, typed)
        writer.owner = student[1:]
        writer.post("/exam/start", owner=writer.owner)
        revision = next(self.numbers) + (0 if is_late else 10**6)
        receipt = writer.save(texts, revision).json()
        if receipt["is_open"]:
            assert receipt["answers"].keys() == texts.keys()
        for label, answer in receipt["answers"].items():
            if revision > self.revisions.get((student, label), 0):
                self.kept[student, label], self.revisions[student, label] = texts[label], revision
            assert answer["text"] == self.kept[student, label]

    @rule(student=writers)
    def submit(self, student):
        self.devices[student][0].post("/exam/submit", owner=student[1:])

    @rule(minutes=st.sampled_from((5, 31, 61)))
    def time_passes(self, minutes):
        self.first.clock.pass_minutes(minutes)

    @rule(action=st.sampled_from(("extend", "close", "open")))
    def time_everyone(self, action):
        assert self.staff.post(f"{EXAM}/{action}", minutes=10).status == 200

    @rule(student=students, action=st.sampled_from(("extend", "absent", "present")))
    def act_on(self, student, action):
        self._send(PAGES[student], action)

    @rule(student=on_paper, is_spare=st.booleans())
    def set_paper(self, student, is_spare):
        self._send(PAGES[student], "paper", paper=f"spare-{student[1:]}" if is_spare else student)

    @rule(student=on_paper, keyed=answers)
    def key_in(self, student, keyed):
        texts = self._texts(student, keyed)
        may_key = self.staff.get(PAGES[student]).all("[name=answer-1a]")
        if may_key and self._send(
            PAGES[student], "answers", **{f"answer-{label}": t for label, t in texts.items()}
        ):
            self._note({(student, label): text for label, text in texts.items()})

    @rule(student=students, read=answers, shade=st.sampled_from((None, 9, 255)))
    def bring_in_scans(self, student, read, shade):
        """A file fills gaps, and replaces no answer."""
        image = "" if shade is None else picture(self.folder / "scan.png", shade)
        texts = self._texts(student, read)
        rows = [(student, student, label, text, "", image) for label, text in texts.items()]
        if bring_in(self.campus, self.folder / "scans.csv", rows).changed:
            shown = self._shown(student)
            gaps = {label for label in texts if not self.kept.get((student, label))}
            # What staff have cleared by hand stays clear.
            self._note({(student, label): texts[label] for label in gaps if shown[label]})

    @rule(back=st.integers(0, 3))
    def undo(self, back):
        # The oldest entry lets in the second devices.
        forms = self.staff.get(f"{EXAM}/history").all("#actions form")[:-1]
        form = forms[min(back, len(forms) - 1)]
        status = self.staff.send(form).status
        assert status in (200, 409)
        if status == 200 and (entry := self.entries.pop(form.action, None)):
            assert all(self.kept[key] == new for key, (_, new) in entry.items())
            self._note({key: old for key, (old, _) in entry.items()})

    @rule(student=students, label=labels, ruling=st.sampled_from(RULINGS))
    def decide(self, student, label, ruling):
        address = f"{EXAM}/marking/{student[1:]}/{label}"
        for form in self.staff.get(address).all("form.item"):
            assert self.staff.send(form, **ruling).status in (200, 422)

    @rule(change=st.sampled_from(AMENDMENTS))
    def amend(self, change):
        examsmith.amend(self.built, reason="Made up.", **change)

    @rule(has_folder=st.booleans())
    def restart(self, has_folder):
        """A machine with no folder runs beside the first."""
        folders = [self.built] if has_folder else []
        self.campus = Campus(self.database, *folders, clock=self.first.clock)
        self.campus.instructor, self.campus.built = self.staff, self.built
        self.first = self.campus if has_folder else self.first
        self.machines.append(self.campus)
        self.campus.take_over(self.staff)
        for phone, laptop in self.devices.values():
            self.campus.take_over(phone)
            self.first.take_over(laptop)

    @invariant()
    def no_acknowledged_answer_is_lost(self):
        for student in sorted({student for student, _ in self.kept}):
            expected = {label: self.kept.get((student, label), "") for label in LABELS}
            assert self._shown(student) == expected

    @invariant()
    def the_marks_are_those_of_grade(self):
        self.first.site.exams.get(1)  # As any request there does, this takes up amendments.
        page, marks = self.staff.get(f"{EXAM}/results"), {}
        for row in page.all("tbody tr"):
            if points := row[1].text_content():
                undecided = re.match(r"\d*", row[3].text_content())[0]
                marks[row[0].text_content()[-2:]] = (float(points.split()[0]), int(undecided or 0))
        files = [self.staff.client.get(f"{EXAM}/{n}.csv").text for n in ("answers", "decisions")]
        if marks and (state := (page.text, files)) != self.last_graded:
            assert grade_downloads(self.campus, self.folder / str(next(self.numbers))) == marks
            self.last_graded = state

    def _texts(self, student, chosen):
        pane = pane_on(self.built, student)
        return {label: WORKINGS[way](pane)[LABELS.index(label)] for label, way in chosen.items()}

    def _send(self, address, action, **fields):
        """Whether the page has that form, and it was taken."""
        forms = self.staff.get(address).all(f"form[action='{address}/{action}']")
        status = self.staff.send(forms[0], **fields).status if forms else 409
        assert status in (200, 409)
        return status == 200

    def _shown(self, student):
        page = self.staff.get(PAGES[student])
        keyed = [field.value for field in page.all(".keying [name^=answer-]")]
        return dict(zip(LABELS, keyed or page.texts(".keying .typed"), strict=True))

    def _note(self, texts):
        """Staff have changed these, by the newest entry of the history."""
        entry = {key: (self.kept.get(key, ""), text) for key, text in texts.items()}
        if entry := {key: (old, new) for key, (old, new) in entry.items() if old != new}:
            self.entries[self.staff.get(f"{EXAM}/history").form("undo").action] = entry
            self.kept |= texts


@pytest.mark.parametrize(("engine", "number"), [("sqlite", 1), ("postgres", 2)])
def test_any_day_keeps_every_answer_and_marks_as_grade_does(request, tmp_path, engine, number):
    built, days = build_exam(tmp_path, spares=3), count()

    @seed(number)
    def new_day():
        folder = tmp_path / f"day-{next(days)}"
        if engine == "sqlite":
            return ExamDay(built, folder, str(folder / "site.sqlite3"))
        return ExamDay(built, folder, empty_database(request.getfixturevalue("postgres_socket")))

    quick = settings(
        max_examples=3,
        stateful_step_count=20,
        database=None,
        deadline=None,
        phases=[Phase.generate],  # Shrinking a day takes many minutes.
        suppress_health_check=list(HealthCheck),
    )
    run_state_machine_as_test(new_day, settings=quick)
