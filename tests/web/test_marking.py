import io

import pytest
from PIL import Image

import examsmith
from examsmith.web.intake.merging import take_in
from tests.support.files import write_rows
from tests.support.web.exams import build_exam, pane_on
from tests.support.web.marking import bring_in, grade_downloads, only_card, picture
from tests.support.web.visitors import EXAM


@pytest.fixture
def campus(open_campus, tmp_path):
    return open_campus(build_exam(tmp_path, spares=1))


def shade_shown(marker, card):
    content = marker.get(card.cssselect("img")[0].get("src")).response.content
    return Image.open(io.BytesIO(content)).getpixel((0, 0))


def test_a_value_that_a_marker_reads_is_marked_and_carried_on(campus):
    pane = pane_on(campus.built, "s1")
    campus.sat("s1", {"1a": "roughly this", "1b": pane.loss / 3})
    marker = campus.assistant("Tam")
    marker.send(only_card(marker, "resistance"), value=str(3 * pane.resistance))
    assert campus.instructor.totals()["s1"] == "2 of 6"
    assert not marker.queue("resistance").all("form.item")


def test_a_rubric_part_shows_its_rubric_and_no_name(campus):
    student = campus.sat("s1", {"1d": "Air films."})
    campus.writing("s2")
    page = campus.instructor.queue("why")
    assert "Air films." in page.text and "Names the films of air" in page.text
    assert "Ada" not in page.source and "s1" not in page.text
    campus.instructor.send(only_card(campus.instructor, "why"), points="1,5", why="Name both.")
    campus.do("close")
    campus.do("release")
    text = student.get("/exam").text
    assert "1.5 of 6" in text and "Name both." in text


@pytest.mark.parametrize("fields", [{"points": "9"}, {"points": "nan"}, {"value": "1 or 2"}, {}])
def test_a_marker_is_told_of_a_typo_and_nothing_is_stored(campus, fields):
    campus.sat("s1", {"1a": "roughly this"})
    page = campus.instructor.send(only_card(campus.instructor, "resistance"), **fields)
    assert page.status == 422 and page.all("[role=alert]") and not page.all(".history")


def test_markers_never_overwrite_one_another(either_campus):
    campus = either_campus
    campus.sat("s1", {"1d": "Air films."})
    tam, uma = campus.assistant("Tam"), campus.assistant("Uma")
    tams, umas = only_card(tam, "why"), only_card(uma, "why")
    tam.send(tams, points="2")
    clash = uma.send(umas, points="0")
    assert clash.status == 409 and "Tam" in clash.texts(".history")[0]
    assert campus.instructor.totals()["s1"] == "2 of 6"

    history = uma.send(clash.all("form.item")[0], points="1", why="Agreed.").texts(".history li")
    assert history[0].startswith("2 points. Tam, ")
    assert history[1].startswith("1 point. Agreed. Uma, ")
    assert campus.instructor.totals()["s1"] == "1 of 6"


def test_a_decision_on_a_text_that_has_since_changed_is_refused(campus):
    campus.instructor.key_in("s1", {"1a": "roughly this"})
    card = only_card(campus.instructor, "resistance")
    campus.instructor.key_in("s1", {"1a": "roughly that"})
    assert campus.instructor.send(card, points="1").status == 409


def test_answers_are_keyed_in_side_by_side(either_campus):
    campus = either_campus
    tam, uma = campus.assistant("Tam"), campus.assistant("Uma")
    tams, umas = (m.get(m.page_of("s1")).all("form[action$='/answers']")[0] for m in (tam, uma))
    after = tam.send(tams, next="", **{"answer-1b": pane_on(campus.built, "s1").loss})
    assert "Ben Sample" in after.text
    clash = uma.send(umas, **{"answer-1b": "5", "answer-1c": "A"})
    assert clash.status == 409 and "your “5” was not saved" in clash.text
    assert campus.instructor.totals() == {"s1": "3 of 6", "s2": "", "s3": ""}


def test_clearing_what_was_keyed_in_by_mistake_makes_a_student_absent_again(campus):
    campus.instructor.key_in("s1", {"1c": "A"})
    campus.instructor.key_in("s1", {"1c": ""})
    assert campus.instructor.totals()["s1"] == ""
    assert campus.writing("s1").save({}).json()["is_open"]


def test_staff_cannot_retype_what_a_student_typed(campus):
    campus.sat("s1", {"1c": "B"})
    fields = {"shown-paper": "s1", "shown-1c": "B", "answer-1c": "A"}
    assert campus.do("students/1/answers", **fields).status == 409


def test_the_paper_that_was_sat_can_be_corrected(campus, tmp_path):
    spare, staff = pane_on(campus.built, "spare-1"), campus.instructor
    page = staff.key_in("s1", {"1a": spare.resistance, "1b": spare.loss})
    staff.send(page.all("form[action$='/paper']")[0], paper="spare-1")
    assert staff.totals()["s1"] == "3 of 6"
    assert grade_downloads(campus, tmp_path / "files") == {"s1": (3, 1)}


def test_the_downloads_grade_to_the_same_marks(campus, tmp_path):
    one, two, staff = pane_on(campus.built, "s1"), pane_on(campus.built, "s2"), campus.instructor
    campus.do("students", student="x9", name="Walk In", paper="spare-1")
    campus.sat("s1", {"1a": "=1+", "1b": f"{one.loss} W", "1d": '-a, "b"\nand é'})
    staff.send(only_card(staff, "resistance"), value=str(one.resistance))
    staff.send(only_card(staff, "why"), points="1.25")
    staff.key_in("s2", {"1a": "smudge", "1b": two.T_in / two.resistance, "1c": "a"})
    staff.send(only_card(staff, "resistance"), blank="")
    staff.send(only_card(staff, "why"), points="0")
    campus.sat("x9", {})
    assert staff.totals() == {"s1": "4.25 of 6", "s2": "2 of 6", "s3": "", "x9": "0 of 6"}
    expected = {"s1": (4.25, 0), "s2": (2, 0), "x9": (0, 1)}
    assert grade_downloads(campus, tmp_path / "first") == expected

    # `grade` has now recorded those decisions. One is undone here, and one's answer corrected.
    staff.send(staff.get(f"{EXAM}/marking/1/1d").all("form.item")[0], undo="")
    staff.key_in("s2", {"1a": two.resistance})
    assert staff.totals() == {"s1": "3 of 6", "s2": "2 of 6", "s3": "", "x9": "0 of 6"}
    assert grade_downloads(campus, tmp_path / "second") == expected | {"s1": (3, 1), "s2": (2, 1)}


def test_a_marker_who_changes_their_mind_is_followed_by_grade(campus, tmp_path):
    campus.sat("s1", {"1d": "Air films."})
    for turn, points in enumerate((2, 1, 2)):
        campus.instructor.send(only_card(campus.instructor, "why", "all"), points=str(points))
        assert grade_downloads(campus, tmp_path / f"files-{turn}") == {"s1": (points, 0)}


def test_a_hand_mark_that_an_amendment_overtakes_comes_back_once(campus, tmp_path):
    staff = campus.instructor
    student = campus.sat("s1", {"1b": 1.04 * pane_on(campus.built, "s1").loss})
    staff.send(only_card(staff, "why"), blank="")
    staff.send(only_card(staff, "loss", "all"), points="0.5")
    campus.do("release")
    examsmith.amend(campus.built, tolerances={"1b": "5%"}, reason="Too tight.")
    assert staff.totals()["s1"] == "0.5 of 6"
    assert grade_downloads(campus, tmp_path / "before") == {"s1": (0.5, 1)}
    outcome = student.get("/exam").texts(".outcome")[1]
    assert outcome.startswith("Not yet decided 0.5 of 2") and "The mark of 0.5 counts" in outcome
    staff.send(only_card(staff, "loss"), points="1")
    assert staff.totals()["s1"] == "1 of 6"
    assert grade_downloads(campus, tmp_path / "after") == {"s1": (1, 0)}


def test_decisions_made_in_files_count_on_the_site(campus, tmp_path):
    campus.sat("s1", {"1d": "Air films."})
    grade_downloads(campus, tmp_path / "files")
    for points in ("2", "1"):
        sheet = write_rows(tmp_path / "own.csv", "student,label,points", [("s1", "1d", points)])
        answers, out = tmp_path / "files" / "answers.csv", tmp_path / f"results-{points}"
        examsmith.grade(campus.built, answers, decisions=[sheet], out=out, feedback=False)
        assert campus.instructor.totals()["s1"] == f"{points} of 6"


def test_the_report_is_served(campus):
    assert campus.instructor.get(f"{EXAM}/report").status == 404
    campus.sat("s1", {"1c": "A"})
    page = campus.instructor.get(f"{EXAM}/report")
    assert "Quiz" in page.text and "sandbox" in page.response.headers["Content-Security-Policy"]


def test_scans_are_keyed_in_from_pictures_held_in_the_database(either_campus, tmp_path):
    campus, crop = either_campus, tmp_path / "crop.png"
    bring_in(campus, tmp_path / "scan.csv", [("s1", "s1", "1b", "", "Faint.", picture(crop, 77))])
    crop.unlink()
    card = only_card(campus.instructor, "loss")
    assert shade_shown(campus.instructor, card) == 77
    campus.instructor.send(card, value=f"{pane_on(campus.built, 's1').loss:.4g}")
    assert campus.instructor.totals()["s1"] == "2 of 6"


def test_a_rescan_loses_nothing(campus, tmp_path):
    staff, pane = campus.instructor, pane_on(campus.built, "s1")
    first = [
        ("s1", "s1", "1a", "", "Handwritten.", picture(tmp_path / "a.png", 10)),
        ("s1", "s1", "1b", pane.loss, "", picture(tmp_path / "b.png", 20)),
        ("s1", "s1", "1c", "", "Not scanned.", ""),
        ("s1", "s1", "1d", "", "Not scanned.", ""),
    ]
    bring_in(campus, tmp_path / "first.csv", first)
    staff.send(only_card(staff, "resistance"), value=str(pane.resistance))
    staff.send(only_card(staff, "why"), points="blank")
    rescan = [
        ("s1", "s1", "1a", "", "Not scanned.", ""),
        ("s1", "s1", "1b", "", "Faint.", picture(tmp_path / "b2.png", 30)),
        ("s1", "s1", "1c", "A", "", picture(tmp_path / "c.png", 40)),
        ("s1", "s1", "1d", "", "Handwritten.", picture(tmp_path / "d.png", 50)),
    ]
    assert bring_in(campus, tmp_path / "rescan.csv", rescan).changed == 2
    assert bring_in(campus, tmp_path / "first.csv", first).changed == 0
    assert staff.totals()["s1"] == "4 of 6"
    assert shade_shown(staff, only_card(staff, "why")) == 50
    assert grade_downloads(campus, tmp_path / "files") == {"s1": (4, 1)}


def test_two_sure_readings_that_differ_go_to_a_marker(campus, tmp_path):
    for letter in "ABB":
        bring_in(campus, tmp_path / "scan.csv", [("s1", "s1", "1c", letter, "", "")])
    assert "different answers: 'A' and 'B'" in campus.instructor.queue("direction").text


def test_a_file_replaces_neither_typed_nor_keyed_answers(campus, tmp_path):
    campus.sat("s1", {"1c": "A"})
    campus.instructor.key_in("s2", {"1c": "A"})
    rows = [(s, paper, "1c", "B", "", "") for s, paper in (("s1", ""), ("s2", ""), ("s3", "99"))]
    intake = bring_in(campus, tmp_path / "scan.csv", rows)
    assert campus.instructor.totals() == {"s1": "1 of 6", "s2": "1 of 6", "s3": ""}
    assert "sat the exam on the site" in intake.unused[0] and "no paper '99'" in intake.unused[1]
    assert "keyed in 'A'" in intake.notices[-1]


def test_a_file_can_name_only_images_that_lie_with_it(campus, tmp_path):
    (tmp_path / "scans").mkdir()
    (tmp_path / "scans" / "note.png").write_text("<script>")
    outside = f"../{picture(tmp_path / 'private.png', 1)}"
    rows = [("s1", "", "1a", "", "Faint.", outside), ("s2", "", "1a", "", "Faint.", "note.png")]
    intake = bring_in(campus, tmp_path / "scans" / "scan.csv", rows)
    assert sum("picture is left out" in notice for notice in intake.notices) == 2
    assert not campus.instructor.queue("resistance").all("img.scan")


def test_the_site_never_writes_into_the_built_exam(campus):
    def contents():
        return {path: path.is_file() and path.read_bytes() for path in campus.built.rglob("*")}

    before = contents()
    campus.sat("s1", {"1d": "Air."})
    campus.instructor.send(only_card(campus.instructor, "why"), points="1")
    campus.instructor.get(f"{EXAM}/decisions.csv")
    campus.do("release")
    assert contents() == before


def test_parts_that_variations_ask_under_one_letter_are_told_apart(open_campus, tmp_path):
    students = [(f"s{n}", f"Made-up {n}", "") for n in range(6)]
    campus = open_campus(build_exam(tmp_path, students=students, questions="[two-pipe-manometer]"))
    rows = [(student, "1a", "5") for student, *_ in students]
    table = write_rows(tmp_path / "a.csv", "student,label,answer", rows)
    take_in(campus.site, campus.site.exams[1], [table])
    names = campus.instructor.get(f"{EXAM}/marking").texts("tbody th")
    third = [name for name in names if "(c)" in name]
    assert len(set(names)) == len(names) and len(third) > 1
    assert any(name.endswith(", in find-pressure") for name in third)


def test_whoever_sat_here_is_marked_on_the_paper_shown_whatever_else_fits(campus, tmp_path):
    staff, other = campus.instructor, pane_on(campus.built, "s3")
    answers = {"1a": other.resistance, "1b": other.loss, "1c": "A"}
    campus.sat("s1", answers)
    staff.key_in("s2", answers)
    doubt, notice = staff.get(f"{EXAM}/marking").texts(".callout")
    assert doubt.startswith("Which paper did Ben Sample sit?")
    assert notice.startswith("Ada Example is marked on paper s1") and "right on paper s3" in notice
    # 1c is right on any paper, and only the essay is open. Ben's two numbers are held as well.
    graded = grade_downloads(campus, tmp_path / "files")
    assert (graded["s1"][1], graded["s2"]) == (1, (1, 3))
    assert staff.totals()["s1"] == f"{graded['s1'][0]:g} of 6"
