"""With every phrase in Cyrillic and a question in Greek, a Latin word is fixed English."""

import json
import re
import zipfile
from contextlib import closing
from html import unescape

import pytest
from lxml import etree
from pypdf import PdfReader

import examsmith
from examsmith.web import codes
from grader.judging.marks import Verdict
from tests.exports.exported import export
from tests.support.files import DATA, pdf_pages, read_rows, write, write_rows
from tests.support.languages import PSEUDO, pseudo, write_pseudo_catalogue
from tests.support.web.visitors import EXAM, Campus, codes_file

pytestmark = pytest.mark.filterwarnings("ignore::DeprecationWarning:pyslet")

BANK = DATA / "languages"
IN_ANY_LANGUAGE = {"mm", "kg", "arctan", "Examsmith", "XXXX", "spare"}
"""Units, a function, our name, the shape of a code, and the id of the paper spare-1."""
ANSWERS = {
    "1a": "0.0201",  # The diameter as a radius,
    "1b": "60.3",  # carried on.
    "1c": "11.67",  # The named mistake.
    "1d": "4",
    "1e": "0.81 kg",
    "1f": "987",
    "1g": "1 2 3",
    "1h": "7.05 ± 9",
    "1i": f"164.9 {pseudo('degrees')}",
    "1l": "A",
    "1n": "none",  # As a tick box or a bubble gives it.
    "1o": "A",
    "1p": "L*u",
    "1q": "Διότι.",
}


def english_in(text):
    """Symbols side by side, such as Au, are no word."""
    words = set(re.findall(r"[A-Za-z]{2,}", text)) - IN_ANY_LANGUAGE
    return words - {"Au", "Lu", "xy", "dv", "AC"}


def english_in_pdf(path):
    text = " ".join(pdf_pages(path))
    root = PdfReader(path).root_object
    spoken = " ".join(spoken_in(root["/StructTreeRoot"]))
    assert root["/Lang"] == PSEUDO
    assert re.search("[а-я]", text) and re.search("[а-я]", spoken)
    return english_in(f"{text} {spoken}")


def spoken_in(tag):
    if isinstance(tag := tag.get_object(), list):
        yield from (text for each in tag for text in spoken_in(each))
    elif isinstance(tag, dict):
        yield from (tag[key] for key in ("/Alt", "/ActualText") if key in tag)
        yield from spoken_in(tag["/K"]) if "/K" in tag else ()


def english_on(page):
    """What is seen, read aloud, or kept for scripts to say."""
    assert page.tree.get("lang") == PSEUDO
    said = page.tree.xpath(
        "//text() | //@aria-label | //@alt | //@title | //@placeholder | //@data-confirm"
    )
    scripts = json.loads(page.all("meta[name=phrases]")[0].get("content")).values()
    return english_in(re.sub(r"\{\w+\}|http://\S+", "", " ".join([*said, *scripts])))


def exported_texts(path):
    """The text of every element that a student is shown, without its HTML and TeX commands."""
    files = [path.read_bytes()]
    if zipfile.is_zipfile(path):
        with zipfile.ZipFile(path) as package:
            files = [package.read(name) for name in package.namelist() if name.endswith(".xml")]
    shown = "questiontext generalfeedback mattext description itemBody modalFeedback rubricBlock"
    texts = []
    for tree in map(etree.fromstring, files):
        for element in tree.iter(*(f"{{*}}{name}" for name in shown.split())):
            etree.strip_elements(element, "file")
            texts += [*element.itertext(), *element.xpath(".//@alt")]
    text = unescape(re.sub(r'<[^>]*?alt="([^"]*)"[^>]*>|<[^>]*>', r" \1 ", " ".join(texts)))
    return re.sub(r"\\hspace\{.*?\}|\\[a-zA-Z]+|\{\d+:[A-Z]+:|part_\w+", " ", text)


def build(folder, settings, **order):
    write_pseudo_catalogue(folder / "phrases.po")
    exam = write(
        folder / "exam.yaml",
        f"title: Τεστ\nseed: s\nlanguage: {PSEUDO}\ncatalogue: phrases.po\nduration: 90\n"
        f"date: 2027-01-31\nbanks: ['{BANK}']\nquestions: [greek]\n{settings}",
    )
    people = [("1", "Άννα", "Α1", "25%"), ("2", "Βίκη", "Α1", "")]  # Made up.
    roster = write_rows(folder / "roster.csv", "id,name,room,extra_time", people)
    made = examsmith.build(exam, out=folder / "built", roster=roster, **order)
    assert not [notice for notice in made.notices if "phrase" in notice]
    return made.folder


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    settings = "answer_sheet: boxes\nslip_credit: 0.5\nimpossible_penalty: 0.5"
    return build(tmp_path_factory.mktemp("pseudo"), settings, spares=1, jobs=2)


def test_papers_solutions_and_practice_sets(built, tmp_path):
    compact = build(tmp_path, "answer_sheet: bubbles\nlayout: compact", versions=1)
    examsmith.practice(tmp_path / "exam.yaml", out=tmp_path / "practice")
    folders = (built / "papers", built / "solutions", compact / "papers", tmp_path / "practice")
    found = {path: english_in_pdf(path) for folder in folders for path in folder.rglob("*.pdf")}
    assert len(found) == 9
    assert {path: words for path, words in found.items() if words} == {}


def test_feedback_with_every_verdict_while_staff_read_english(built, tmp_path):
    rows = [("1", label, text, "") for label, text in ANSWERS.items()]
    rows += [("1", "1j", "1.3", "The mark is faint."), ("2", "1a", "1", ""), ("2", "1a", "2", "")]
    answers = write_rows(tmp_path / "answers.csv", "student,label,answer,review", rows)
    examsmith.grade(built, answers, out=(results := tmp_path / "results"), jobs=2)
    marks = read_rows(results / "marks.csv")
    assert {row["verdict"] for row in marks} == set(Verdict)
    assert marks[0]["slip"] == "diameter-for-radius"
    assert marks[8]["verdict"] == "correct"
    assert english_in(" ".join(row["feedback"] for row in marks)) == set()
    assert [english_in_pdf(results / "feedback" / f"{n}.pdf") for n in "12"] == [set(), set()]

    decisions = (results / "decisions.csv").read_text(encoding="utf-8")
    for text in (decisions, examsmith.explain(results, "1")):
        assert "The mark is faint." in text
        assert re.findall("[а-я]+", text.replace(ANSWERS["1i"], "")) == []


@pytest.mark.parametrize("target", ["moodle", "canvas", "qti21"])
def test_exports(built, target):
    path = export(built, target).path
    texts = exported_texts(path)
    assert pseudo("Worked solution") in texts
    assert english_in(texts) == set()


def test_the_site(built, tmp_path, monkeypatch):
    monkeypatch.setattr(codes, "_SCRYPT_COSTS", (16, 1, 1))
    monkeypatch.setattr("generator.templates.bank.built_in_bank", lambda: BANK)  # Ours is English.
    campus = Campus(f"sqlite:///{tmp_path / 'site.sqlite3'}", built, banks=(BANK,))
    with closing(campus.site.database):
        cards = campus.instructor.post(f"{EXAM}/codes")
        campus.codes = {row["student"]: row["code"] for row in codes_file(cards)}
        for code in cards.all(".code"):
            code.drop_tree()
        assert english_in(re.sub(r"http\S+", "", cards.texts(".code-cards")[0])) == set()

        student = campus.student("1")
        pages = [student.get(path) for path in ("/", "/exam", "/nowhere", "/practice/greek/x")]
        pages += [campus.visitor().post("/sign-in", code="1"), student.get("/practice?topic=ροή")]
        campus.do("open")
        pages += [student.get("/exam"), student.start()]
        kept = student.save(ANSWERS).json()["answers"].values()
        refusals = [student.save({"9z": "1"}), student.client.post("/exam/submit")]
        assert [refusal.status_code >= 400 for refusal in refusals] == [True, True]
        said = [*(answer["echo"]["text"] for answer in kept), *(r.text for r in refusals)]
        assert english_in(" ".join(said)) == set()
        pages += [student.get("/exam"), student.submit()]
        campus.do("release")
        pages += [student.get("/exam"), practice := student.get("/practice/greek")]
        typed = {"answer-A": "0.0201", "answer-f": "L+", "answer-E": "Ναι"}
        pages += [student.post(practice.path, **typed, hint="b")]
        pages += [student.post(practice.path, **typed, solution=""), student.get("/progress")]
        assert [(page.path, words) for page in pages if (words := english_on(page))] == []

        own = campus.instructor.page_of("1")
        for path in ("/staff", "/staff/nowhere", EXAM, own, f"{EXAM}/marking"):
            page = campus.instructor.get(path)
            assert page.tree.get("lang") == "en"
            assert re.findall("[а-я]+", page.text.replace(ANSWERS["1i"], "")) == []


def test_the_list_to_sign_is_for_students_and_the_key_for_staff(built):
    [listed] = built.glob("print/*sign-in.pdf")
    assert english_in(" ".join(pdf_pages(listed))) == set()
    assert re.findall("[а-я]+", " ".join(pdf_pages(built / "key.pdf"))) == []
