"""A script is all that one person answered, whether from a file, a scan or the web."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from generator.exams.people import Person
from generator.files.retyping import Retyping
from generator.language.locale import DEFAULT_LOCALE, Locale
from grader.answers.machine_reading import MachineReading
from grader.answers.script_pages import ScriptPage

PartKey = tuple[str, str]
"""A question's id and a part's id."""


@dataclass(frozen=True)
class Answer:
    text: str
    source: str = ""
    """Where it stands, for people: "answers.csv, line 7"."""
    doubt: str = ""
    """Why the text cannot be trusted, such as two rows in conflict. It goes to review."""
    picture: str = ""
    """The path of a scanned image of the answer."""
    picture_id: str = ""
    """Where the image itself is not at hand: what tells it from another."""
    retyping: Retyping = Retyping.NONE
    """What a spreadsheet may have done to the text since a person typed it."""
    reading: MachineReading | None = None
    """Of handwriting, which is otherwise in doubt. It can confirm a mark, and never take one."""


NO_ANSWER = Answer("")


@dataclass(frozen=True)
class Script:
    person: Person
    paper: str | None
    """None if the paper is not known: then `answers` is keyed as if they sat the first."""
    answers: Mapping[PartKey, Answer]
    doubt: str = ""
    """Why the whole script goes to review, such as an unknown paper."""
    is_paper_assumed: bool = False
    """Whether no row names a paper."""
    is_paper_certain: bool = False
    """Whether they sat it on the site, which knows what it showed."""
    pages: Sequence[ScriptPage] = ()
    """As scanned. From files, each `picture` is a whole path."""


@dataclass(frozen=True)
class ExamIndex:
    """What reading answers needs to know of a built exam."""

    people: Mapping[str, Person]
    """By id; empty if the exam was built without a roster."""
    own_papers: Mapping[str, str]
    """The paper made for each person who has one, by the person's id."""
    labels: Mapping[str, Mapping[str, PartKey]]
    """For each paper's id, its parts by their printed labels (`2b`), in order."""
    locale: Locale = DEFAULT_LOCALE
    """A workbook's numbers become text with its decimal mark, so that they are read aright."""
    settled_papers: Mapping[str, str] = field(default_factory=dict)
    """The paper that a marker has decided each person sat. It overrules the files."""


@dataclass(frozen=True)
class CollectedScripts:
    scripts: tuple[Script, ...]
    """In roster order, then in order of first appearance. An absent person has none."""
    notices: tuple[str, ...] = ()
    """Rows that were used in a way that the instructor should know of."""
    unused: tuple[str, ...] = ()
    """Rows and columns that could not be used, each with its place, cause and cure."""
