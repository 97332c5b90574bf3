"""Building on the site, and a built exam's papers: late ones, make-ups and next term's."""

import io
from zipfile import ZipFile

import pytest
from pypdf import PdfReader

import examsmith
from generator.built.record import open_built
from generator.exams.loading import load_exam
from tests.support.web.courses import after_work
from tests.support.web.drafts import COURSE, form_at, send_files, step, store, stored, unpack_course
from tests.support.web.exams import BANK, SEED, pane_on
from tests.support.web.visitors import EXAM

PAPERS = f"{EXAM}/papers"
PANE = (BANK / "pane.yaml").read_text()
ROSTER = "id,name,room\ns1,Ada Example,A\ns2,Ben Sample,B\n"
FIGURE = '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 90 9"><path d="M0 0h{}v9z"/></svg>'
FILES = {
    "quiz.yaml": f"# Agreed.\ntitle: Quiz\nseed: {SEED}\ndate: May\nbanks: [questions]\nquestions: [pane]\n",  # noqa: E501
    "questions/pane.yaml": PANE.replace(
        "outside.\n", "outside.\n\n  ![A pane](figures/a.svg)\n", 1
    ),
    "questions/figures/a.svg": FIGURE.format(9),
    "rosters/class.csv": ROSTER,
}


@pytest.fixture
def campus(open_campus):
    campus = open_campus()
    campus.instructor.post("/staff/courses", name="Heat")
    store(campus, FILES)
    return campus


def build(campus, **fields):
    staff = campus.instructor
    return onward(campus, staff.send(form_at(staff, step("build"), "#build"), **fields))


def onward(campus, started):
    page = campus.after_job(started)
    assert page.all("#job[data-state=done]"), page.text
    return campus.instructor.get(page.all("#onward")[0].get("href"))


def add(campus, form, files=(), **fields):
    staff = campus.instructor
    return send_files(staff, form_at(staff, PAPERS, form), files, **fields)


def content_of(campus, page, link):
    return io.BytesIO(campus.instructor.get(page.all(link)[0].get("href")).response.content)


def names_in(campus, page, link):
    text = " ".join(p.extract_text() for p in PdfReader(content_of(campus, page, link)).pages)
    return [name for name in ("Ada Example", "Ben Sample", "Dee Late", "Eli Later") if name in text]


def test_a_double_click_builds_once_what_the_command_builds(campus, tmp_path):
    staff = campus.instructor
    form = form_at(staff, step("build"), "#build")
    first, second = staff.send(form), staff.send(form)
    assert first.path == second.path and "Under way: Building Quiz" in staff.get(COURSE).text
    store(campus, {"quiz.yaml": FILES["quiz.yaml"].replace(SEED, "an edit made meanwhile")})
    assert staff.send(form).status == 409
    page = onward(campus, first)
    assert campus.site.exams.ids() == [1] and "no longer follows its exam file" in page.text
    assert names_in(campus, page, "#print") == ["Ada Example", "Ben Sample"]
    assert names_in(campus, page, "#runs tr:last-child td:last-child a") == ["Ben Sample"]
    assert ZipFile(content_of(campus, page, "#solutions")).namelist() == [
        f"quiz-solutions/solutions/{paper}.pdf" for paper in ("s1", "s2", "spare-1", "spare-2")
    ]
    assert staff.get(step("build")).all("#earlier")
    assert staff.get(COURSE).texts("#drafts .badge") == ["Built"]
    assert not campus.visitor().get("/practice").all("a[href='/practice/pane']")
    staff.send(page.all("#practice")[0], practice="always")
    assert campus.visitor().get("/practice").all("a[href='/practice/pane']")

    folder = unpack_course(staff, tmp_path)
    (folder / "quiz.yaml").write_text(FILES["quiz.yaml"])
    roster, out = folder / "rosters/class.csv", tmp_path / "by-command"
    examsmith.build(folder / "quiz.yaml", roster=roster, spares=2, out=out, pdf=False)
    assert (folder / "built/quiz/key.csv").read_text() == (out / "key.csv").read_text()


def test_a_build_that_fails_says_why_and_leaves_nothing(campus):
    store(campus, {"questions/pane.yaml": PANE.replace("dT / R,", "dT * R,")})
    before, staff = stored(campus), campus.instructor
    page = campus.after_job(staff.send(form_at(staff, step("build"), "#build")))
    assert page.texts("#faults li")[0].startswith("questions/pane.yaml, line 13:")
    assert stored(campus) == before and campus.site.exams.ids() == []


def test_late_students_spares_and_a_make_up_get_just_their_papers(campus, tmp_path):
    build(campus, spares="1")
    first = stored(campus)["built/quiz/papers/s1.pdf"]
    store(campus, {"questions/pane.yaml": "title: Changed since\nparts: []\n"})

    page = add(campus, "#late", **{"id-1": "S1", "name-1": "X"})
    assert "Ada Example has the id s1" in page.texts("details[open] #refusal")[0]
    assert page.value("[name=id-1]") == "S1"
    page = add(campus, "#late", **{"id-1": "s9", "name-1": "X", "extra_time-1": "plenty"})
    assert page.status == 422 and "plenty" in page.texts("#refusal")[0]
    page = add(campus, "#make-up", sitting="Resit")
    assert "Tick the" in page.texts("#refusal")[0] and page.value("[name=sitting]") == "Resit"
    page = onward(campus, add(campus, "#late", **{"id-2": "s3", "name-2": "Dee Late"}))
    assert names_in(campus, page, "#new-papers") == ["Dee Late"]
    updated = [("files", ("new.csv", f"{ROSTER}s4,Eli Later,A\n".encode()))]
    page = onward(campus, add(campus, "#late", updated))
    assert names_in(campus, page, "#new-papers") == ["Eli Later"]
    onward(campus, campus.instructor.post(f"{PAPERS}/spares", spares="1"))

    absent = form_at(campus.instructor, campus.instructor.page_of("s2"), "form[action$='/absent']")
    campus.instructor.send(absent)
    page = campus.instructor.get(PAPERS)
    assert page.texts("#absent label") == ["Ben Sample s2"]
    page = onward(campus, add(campus, "#make-up", **{"student:s2": "on"}))
    assert names_in(campus, page, "#new-papers") == ["Ben Sample"]
    assert sorted(page.texts("#added a")) == ["Late students", "Late students", "Make-up", "Spares"]
    key = PdfReader(content_of(campus, page, "#key")).pages[0].extract_text()
    assert "Ben Sample · First sitting · Paper s2" in " ".join(key.split())
    assert "Ben Sample · Sitting: Make-up · Paper Make-up-s2" in " ".join(key.split())
    assert "Make-up “" not in campus.instructor.get(COURSE).text + campus.instructor.get(EXAM).text

    built = unpack_course(campus.instructor, tmp_path) / "built/quiz"
    papers = ["s1", "s2", "s3", "s4", "spare-1", "spare-2", "Make-up-s2"]
    assert sorted(open_built(built).identities) == sorted(papers)
    assert sorted(campus.site.exams[1].built.identities) == sorted(papers)
    assert (built / "papers/s1.pdf").read_bytes() == first
    assert pane_on(built, "Make-up-s2") != pane_on(built, "s2")


def test_versions_without_a_list_take_a_make_up(campus):
    page = build(campus, roster="", papers="versions", versions="2", spares="0")
    assert not page.all("#late")
    page = onward(campus, add(campus, "#make-up"))
    assert page.texts("#papers tbody th") == ["Version 1", "Version 2", "Version Make-up-1"]


def test_an_exam_that_follows_a_folder_gets_its_papers_there(open_campus, built, tmp_path):
    campus = open_campus(built)
    page = campus.instructor.get(PAPERS)
    assert "follows a folder on the server" in page.text and not page.all("#spares")
    assert campus.do("papers/spares", spares="1").status == 409
    campus.do("papers/copy", title="Quiz", course="1")
    assert list(load_exam(unpack_course(campus.instructor, tmp_path) / "quiz.yaml").templates) == [
        "pane"
    ]


def test_a_copy_has_new_numbers_and_all_that_it_needs(campus, tmp_path):
    staff = campus.instructor
    build(campus, spares="0")
    before = stored(campus)
    staff.post(f"{PAPERS}/copy", title="Quiz", course="1")
    copy = b"# Agreed.\ntitle: Quiz\nquestions: [pane]\nbanks:\n  - questions\n"
    assert stored(campus) == before | {"quiz-2.yaml": copy}

    # This course has another question and another figure under the same names.
    staff.post("/staff/courses", name="Heat 2")
    theirs = {"questions/pane.yaml": PANE, "questions/figures/a.svg": FIGURE.format(50)}
    store(campus, theirs, course=2)
    staff.post(f"{PAPERS}/copy", title="Resit", course="2")
    assert all(stored(campus, 2)[path].decode() == text for path, text in theirs.items())
    exam = load_exam(unpack_course(staff, tmp_path, 2) / "resit.yaml")
    assert (exam.spec.title, exam.spec.course, exam.spec.date) == ("Resit", "Heat 2", "")
    assert exam.seed != SEED
    assert FIGURE.format(9).encode() in exam.templates["pane-2"].files.contents.values()

    page = staff.post(f"{PAPERS}/copy", title="Quiz", course="new", name="heat")
    assert page.status == 409 and "has a course 'heat'" in page.texts("#copy [role=alert]")[0]
    assert page.value("[name=name]") == "heat"
    staff.post(f"{PAPERS}/copy", title="Quiz", course="new", name="Heat 3")
    assert set(stored(campus, 3)) == FILES.keys() - {"rosters/class.csv"}
    staff.post("/staff/courses", name="Heat, next term")
    assert staff.get(f"{PAPERS}/copy").value("[name=name]") == "Heat, next term (2)"


def test_a_correction_is_recalled_in_a_copy_until_the_question_is_mended(campus):
    staff = campus.instructor
    build(campus, spares="0")
    fields = {"part": "pane.loss", "change": "key", "key": "2*Q", "reason": "Two panes"}
    shown = after_work(campus, staff.post(f"{EXAM}/corrections", **fields))
    after_work(campus, staff.send(shown.all("form[action$='/agree']")[0]))
    assert "Two panes" in staff.get(f"{PAPERS}/copy").texts(".caution")[0]

    staff.post("/staff/courses", name="Heat 2")
    store(campus, {"questions/pane.yaml": PANE, "questions/figures/a.svg": FIGURE.format(5)}, 2)
    staff.post(f"{PAPERS}/copy", title="Quiz", course="2")
    course = "/staff/courses/2"
    for name in ("sample", "check", "build"):
        page = staff.get(f"{course}/drafts/{name}?file=quiz.yaml")
        assert "Two panes" in page.texts(".caution")[0] and "No fault" not in page.text
        assert page.all(f".caution a[href='{course}/questions/pane-2']")
    store(campus, {"questions/pane-2.yaml": PANE.replace("dT / R,", "2 * dT / R,")}, 2)
    assert not staff.get(f"{course}/drafts/build?file=quiz.yaml").all(".caution")


def test_answers_on_paper_show_that_an_exam_was_sat(open_campus, built):
    campus = open_campus(built)
    files = {"typed.csv": b"student,1b\ns1,5\n"}
    after_work(campus, campus.instructor.upload(f"{EXAM}/answers/files/upload", files))
    for address in (COURSE, EXAM):
        assert campus.instructor.get(address).texts(".badge")[0] == "Sat on paper"


def test_a_draft_that_is_not_in_use_is_pointed_out(campus):
    assert not campus.instructor.get(step("build")).all(".caution")
    store(campus, {"questions/pane.yaml.draft": PANE.replace("dT / R,", "dT * R,")})
    for name in ("sample", "build"):
        page = campus.instructor.get(step(name))
        assert "newer draft" in page.texts(".caution")[0]
        assert page.all(f".caution a[href='{COURSE}/questions/pane']")


def test_a_file_that_is_in_use_cannot_be_removed(campus):
    def remove(path):
        form = f"form:has([name=path][value='{path}'])"
        return campus.instructor.send(form_at(campus.instructor, f"{COURSE}/files", form))

    assert "the question “Heat loss through a pane”" in remove("questions/figures/a.svg").text
    assert "the exam “Quiz”" in remove("questions/pane.yaml").text
    assert stored(campus).keys() == FILES.keys()
    for path in ("quiz.yaml", "questions/pane.yaml", "questions/figures/a.svg"):
        remove(path)
    assert list(stored(campus)) == ["rosters/class.csv"]


def test_a_fault_leads_to_where_it_is_mended(campus):
    staff, entry = campus.instructor, "[{question: pane, parts: [loss, part3]}]"
    store(campus, {"quiz.yaml": FILES["quiz.yaml"].replace("[pane]", entry)})
    for name in ("sample", "build", "points"):
        page = staff.get(step(name))
        assert "press Save" in page.texts(".bad")[0] and ".yaml" not in page.texts(".bad")[0]
    staff.send(page.all("#entries")[0])
    assert not staff.get(step("build")).all("#faults")

    store(campus, {"questions/pane.yaml": FILES["questions/pane.yaml"].replace("a.svg", "b.svg")})
    for name in ("sample", "check", "build"):
        page = staff.get(step(name))
        assert page.texts("#faults li")[0].startswith("Heat loss through a pane: ")
        assert page.all(f"#faults a[href='{COURSE}/questions/pane']")
