"""A course's own catalogue: changing phrases, adding a language, and what can be wrong with it."""

import pytest
from babel.messages.pofile import read_po

from generator.built.record import open_built
from generator.errors import InputError
from generator.exams.loading import load_exam
from tests.support.files import pdf_pages, write_exam
from tests.support.languages import shipped
from tests.support.web.exams import BANK

NAME = 'msgid "paper.name"\nmsgstr "Nom et prénom\u00a0:"\n'
POINTS = 'msgid "common.points"\nmsgid_plural "common.points"\n'
HEADER = 'msgid ""\nmsgstr ""\n'


@pytest.fixture
def exam_with(tmp_path):
    def write(catalogue, language="fr"):
        content = catalogue.encode() if isinstance(catalogue, str) else catalogue
        (tmp_path / "own.po").write_bytes(content)
        settings = f"catalogue: own.po\nlanguage: {language}\nbanks: ['{BANK}']"
        return write_exam(tmp_path / "exam.yaml", "[pane]", settings)

    return write


def page(wording):
    return f'msgid "common.page"\nmsgstr "{wording}"\n'


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_a_phrase_is_changed_however_the_file_is_saved(exam_with, encoding):
    locale = load_exam(exam_with(NAME.replace("\n", "\r\n").encode(encoding))).locale
    assert locale.say("paper.name") == "Nom et prénom\u00a0:"
    assert locale.say("site.sign-in") == "Se connecter"


def test_the_built_exam_keeps_its_copy(examsmith, exam_with, tmp_path):
    def build(exam, versions):
        return examsmith("build", exam, "--out", "built", "--versions", versions)

    assert "phrase" not in build(exam_with(NAME), 1).err
    assert build(exam_with(f"# A remark.\n{NAME}"), 2).status == 0
    changed = build(exam_with(NAME.replace("Nom", "Nome")), 3)
    assert (changed.status, "the exam's 'catalogue'" in changed.err) == (1, True)
    (tmp_path / "own.po").unlink()
    assert build("built", 3).status == 0
    assert "Nom et prénom" in pdf_pages(tmp_path / "built/papers/3.pdf")[0]
    (tmp_path / "built/record/catalogue.po").write_text(page("x"))
    with pytest.raises(InputError, match=r"catalogue\.po has been changed"):
        open_built(tmp_path / "built")


def test_a_new_language_from_the_starting_file(examsmith, exam_with, tmp_path):
    assert examsmith("catalogue", "Polish").status == 0
    assert "exists already" in examsmith("catalogue", "pl").err
    text = (tmp_path / "pl.po").read_text(encoding="utf-8")
    assert '#. English: Page {number} of {total}\nmsgid "common.page"\nmsgstr ""' in text
    empty = 'msgstr[0] ""\nmsgstr[1] ""\nmsgstr[2] ""'
    polish = 'msgstr[0] "jeden punkt"\nmsgstr[1] "{count} punkty"\nmsgstr[2] "{count} punktów"'
    exam = exam_with(text.replace(POINTS + empty, POINTS + polish), "pl")
    locale = load_exam(exam).locale
    assert [locale.points(n) for n in (1, 22, 12)] == ["jeden punkt", "22 punkty", "12 punktów"]
    assert locale.say("paper.minutes", count=5) == "5 minutes"
    for command in (["check"], ["build", "--out", "built", "--versions", 1, "--no-pdf"]):
        outcome = examsmith(*command, exam)
        (warning,) = [line for line in outcome.err.splitlines() if "phrase" in line]
        assert outcome.status == 0
        assert f"own.po: {len(shipped('en')) - 1} phrases are missing" in warning
        assert f"({', '.join(list(shipped('en'))[:2])}, " in warning


def test_the_starting_file_of_one_of_our_languages_is_whole(examsmith, exam_with, tmp_path):
    examsmith("catalogue", "fr_CA", "--out", "start.po")
    with (tmp_path / "start.po").open("rb") as file:
        messages = read_po(file, abort_invalid=True)
    assert messages["paper.select"].string == shipped("fr")["paper.select"][0]
    locale = load_exam(exam_with((tmp_path / "start.po").read_bytes())).locale
    assert locale.own_phrases.keys() == shipped("en").keys()


def test_a_fuzzy_or_empty_phrase_gives_way_to_ours(examsmith, exam_with):
    exam = exam_with(f'#, fuzzy\n{page("{oops")}\nmsgid "site.sign-in"\nmsgstr ""')
    assert load_exam(exam).locale.say("site.sign-in") == "Se connecter"
    said = examsmith("build", exam, "--out", "built", "--versions", 1, "--no-pdf").err
    assert "2 phrases are missing, empty or fuzzy (common.page, site.sign-in)" in said
    assert "students get our French there" in said


@pytest.mark.parametrize(
    ("catalogue", "line", "message"),
    [
        (page("{numbr}/{total}"), 2, "unknown placeholder {numbr}. Did you mean '{number}'?"),
        (page("{number}"), 2, "lacks {total}. Put it back, as in: Page {number} of {total}"),
        *(
            (page(f"{{number}} {{total}} {odd}"), 2, f"unknown placeholder {odd}")
            for odd in ("{}", "{0}", "{total.real}", "{total[0]}", "{total:>9}", "{total!r}")
        ),
        (page("{number} {total"), 2, "a stray brace"),
        (page("{{number}} {total}"), 2, "a stray brace"),
        (page("<b>{number}</b> {total}"), 2, "is plain text"),
        (page("{number}\\n{total}"), 2, "a line break"),
        (page("x" * 1001), 2, "over 1,000 characters"),
        (page('"{number}" {total}'), 2, "Cannot read this line"),
        (page("{number} {total}.")[:-2], 2, "Cannot read this line"),
        ('msgid "paper.name"\nmsgstr “Nom”', 2, "straight quotes"),
        (NAME + 'msgstr "Nom"', 3, "belongs to no phrase"),
        (NAME + NAME, 3, "is on line 1 too"),
        (NAME.replace(".name", ".naem"), 1, "Did you mean 'paper.name'?"),
        (NAME.replace("msgstr", "msgstr[0]"), 1, "takes no plural forms"),
        (POINTS + 'msgstr[0] "{count} pt"', 1, "takes 2 plural forms"),
        (POINTS + 'msgstr[0] "un point"\nmsgstr[1] "{count} pts"', 3, "lacks {count}"),
        ('msgid "site.so-far-html"\nmsgstr "<i>{percent}</i>"', 2, "<strong> </strong>"),
        ('msgid "site.start-before-html"\nmsgstr "{moment} <img src=x"', 2, "is plain text"),
        ('msgid "quiz.marked-by-hand"\nmsgstr "a~b"', 2, "only letters and spaces"),
        (HEADER + '"Language: nl\\n"', 3, "Put 'language: nl' in the exam"),
        *(
            (HEADER + f'"Plural-Forms: {rule}\\n"', 3, "Cannot use this Plural-Forms")
            for rule in (
                "nplurals=INTEGER; plural=EXPRESSION;",
                "nplurals=2; plural=n;",
                "nplurals=2; plural=(n >;",
                "nplurals=2; plural=1/(n-500)>0;",
            )
        ),
    ],
    ids=lambda value: str(value)[-30:],
)
def test_a_fault_has_its_line_and_cure(exam_with, catalogue, line, message):
    with pytest.raises(InputError) as refused:
        load_exam(exam_with(catalogue))
    (fault,) = refused.value.faults
    assert (fault.place.file[-6:], fault.place.line) == ("own.po", line)
    assert message in fault.message


def test_all_faults_come_at_once(exam_with):
    with pytest.raises(InputError) as refused:
        load_exam(exam_with(page("{number}") + NAME.replace("paper", "papr") + 'msgid "x'))
    assert [fault.place.line for fault in refused.value.faults] == [2, 3, 5]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"", "own.po: This is not a catalogue"),
        (b"\xde\x12\x04\x95\0\0\n" * 99, "own.po: This is not a catalogue"),
        (b"#" * 500_001, "exam.yaml, line 5: The catalogue .* is over 500,000 bytes"),
        (None, "exam.yaml, line 5: Cannot read the catalogue"),
    ],
    ids=["empty", "compiled", "huge", "absent"],
)
def test_a_file_that_is_no_catalogue(exam_with, tmp_path, content, message):
    exam = exam_with(content or b"")
    if content is None:
        (tmp_path / "own.po").unlink()
    with pytest.raises(InputError, match=message):
        load_exam(exam)
