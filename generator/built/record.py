"""The built exam's record: every drawn value and key, and a copy of all that they came from.

    record/papers.jsonl       a header (format, id, seed, roster, checksums), then one paper a line
    record/page-maps.jsonl    where things stand on pages that were printed with a code
    record/exam.yaml          the exam file
    record/questions/<id>/    each template with its solvers and figures, laid out as a bank
    record/attachments/
    record/logo
    record/catalogue.po       the course's own phrases, if it has any

When papers are added, the maps only grow, so one rename of `papers.jsonl` commits a whole build.
"""

import hashlib
import json
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from decimal import Decimal
from functools import cached_property
from pathlib import Path
from typing import Any, Literal, NotRequired

from typing_extensions import TypedDict

from generator.built.amendment import Amendment, in_force
from generator.built.identity import exam_digest
from generator.errors import InputError, Place
from generator.exams.exam import Exam, ExamFiles
from generator.exams.loading import compile_exam
from generator.exams.papers import Paper, PaperId, PaperKind, part_label
from generator.exams.people import Person, Roster
from generator.files.confinement import named_path, recorded_fonts
from generator.files.names import file_stem
from generator.files.records import Damage, checked, decoded, with_format
from generator.frozen import frozen
from generator.questions.files import TemplateFiles
from generator.questions.part import Key, Part
from generator.questions.question import Question
from generator.variants.variant import Variant

FORMAT = 2
"""Format 1 had no id and no scheme, and its keys did not say their kind."""
RECORD = "record"
PAPERS = f"{RECORD}/papers.jsonl"

Scheme = Literal["first", "better", "current"]
"""How an exam is marked. The first scheme sought no slips, and paid any route within tolerance.

An exam that was built under it gets the better of the two marks for each part, so none falls.
"""

Labels = Mapping[str, tuple[str, str]]
"""A paper's question and part ids by their printed labels, in order."""


@frozen
class _Header:
    seed: str
    papers: int
    templates: dict[str, str]
    fonts: tuple[str, ...]
    checksums: dict[str, str]
    roster: Roster
    id: str = ""
    scheme: Scheme = "better"
    edition: int = 1


class _DrawnQuestion(TypedDict):
    id: str
    variation: str
    numbers: dict[str, str]
    words: dict[str, str]
    options: dict[str, Any]
    keys: dict[str, Any]


class _PaperLine(TypedDict):
    id: str
    kind: PaperKind
    owner: str | None
    sitting: str
    details: NotRequired[list[tuple[str, Any]]]
    questions: list[_DrawnQuestion]


@frozen(eq=False)
class BuiltExam:
    folder: Path
    id: str
    """It stays the same as the folder is moved, amended and given more papers."""
    exam: Exam
    roster: Roster
    identities: Mapping[str, PaperId]
    """By id, in the order printed."""
    labels: Mapping[str, Labels]
    lines: Mapping[str, str]
    """Each paper as recorded. It is read when asked for, which keeps a large class small."""
    scheme: Scheme
    journal: tuple[Amendment, ...] = ()
    """Every amendment and withdrawal, in order. `exam` has had those in force applied to it."""

    @cached_property
    def amendments(self) -> tuple[Amendment, ...]:
        return tuple(in_force(self.journal).values())

    @cached_property
    def corrected(self) -> frozenset[str]:
        """The questions whose keys amendments have changed. Every other key is the one recorded."""
        return frozenset(a.question for a in self.amendments if a.action in ("formula", "key"))

    @cached_property
    def people(self) -> Mapping[str, Person]:
        return {person.id: person for person in self.roster.people}

    @cached_property
    def own_papers(self) -> Mapping[str, str]:
        """Each person's paper by their id. A make-up sitting's replaces the first."""
        owned = (
            paper for paper in self.identities.values() if paper.owner not in self.roster.resitting
        )
        return {paper.owner: paper.id for paper in owned if paper.owner}

    @cached_property
    def earlier_papers(self) -> Mapping[str, list[str]]:
        """By person, those that a make-up sitting has replaced."""
        papers: dict[str, list[str]] = {}
        for paper in self.identities.values():
            if paper.owner and self.own_papers.get(paper.owner) != paper.id:
                papers.setdefault(paper.owner, []).append(paper.id)
        return papers

    @cached_property
    def printed_exam(self) -> Exam:
        return compile_exam(self.exam.files) if self.amendments else self.exam

    def paper_or_first(self, paper_id: str | None) -> str:
        """A script whose paper is not known is laid out as if it were the first."""
        return paper_id or next(iter(self.identities))

    def sitting_of(self, paper_id: str | None) -> str | None:
        return None if paper_id is None else self.identities[paper_id].sitting

    def paper(self, paper_id: str) -> Paper:
        paper = read_paper(self.exam, self.lines[paper_id])
        if not self.corrected:
            return paper
        pairs = zip(
            paper.variants,
            read_paper(self.printed_exam, self.lines[paper_id]).variants,
            strict=True,
        )
        variants = tuple(replace(variant, before_amendment=printed) for variant, printed in pairs)
        amended = [variant for variant in variants if variant.question.id in self.corrected]
        keys = {(v.question.id, p.id): v.key(p) for v in amended for p in v.question.parts}
        return replace(paper, variants=variants, keys={**paper.keys, **keys})

    def keys_of(self, paper_id: str) -> list[tuple[str, Part, Key | None]]:
        """Each part in order, with its question's id and its key. Much quicker than `paper`."""
        if self.corrected:
            return [(a.variant.question.id, a.part, a.key) for a in self.paper(paper_id).parts()]
        return [
            (drawn["id"], part, _key(drawn, part))
            for drawn in json.loads(self.lines[paper_id])["questions"]
            for part in self.exam.templates[drawn["id"]].question(drawn["variation"]).parts
        ]

    def parts_of(self, paper_id: str) -> list[Part]:
        """In order. The record is read only for a paper that has a question with variations."""
        templates = [self.exam.templates[q] for q in dict(self.labels[paper_id].values())]
        if any(len(template.questions) > 1 for template in templates):
            return [part for _, part, _ in self.keys_of(paper_id)]
        return [part for template in templates for part in template.questions[0].parts]

    def inputs_of(self, paper_id: str) -> Iterator[tuple[Question, list[float | str]]]:
        """Each question with its inputs in order, in their own units. Quicker than `paper`."""
        for drawn in json.loads(self.lines[paper_id])["questions"]:
            question = self.exam.templates[drawn["id"]].question(drawn["variation"])
            numbers, words = drawn["numbers"], drawn["words"]
            yield question, [words[n] if n in words else float(numbers[n]) for n in question.inputs]

    def papers(self) -> Iterator[Paper]:
        return map(self.paper, self.identities)

    def with_papers(self, lines: Iterable[str]) -> "BuiltExam":
        """With more, from `paper_line`. Each takes the place of any that has its id."""
        identities, labels, all_lines = dict(self.identities), dict(self.labels), dict(self.lines)
        for line in lines:
            data = json.loads(line)
            paper = data["id"]
            identities[paper], all_lines[paper] = _paper_id(data), line
            labels[paper] = _labels(_layout(data), self.exam)
        more = replace(self, identities=identities, labels=labels, lines=all_lines)
        vars(more)["printed_exam"] = self.printed_exam  # Or each new paper would compile it again.
        return more


def is_built(folder: Path) -> bool:
    return (folder / PAPERS).is_file()


def open_built(folder: Path) -> BuiltExam:
    if not is_built(folder):
        raise InputError(
            "This is not a built exam. Name the folder that 'examsmith build' made with --out.",
            Place(str(folder)),
        )
    try:
        return _open(folder)
    except (Damage, FileNotFoundError) as error:
        raise InputError(
            f"The built exam's record is damaged ({error}). Restore it from a copy. To change a "
            "key, use 'examsmith amend' and leave the record as it is.",
            Place(str(folder / RECORD)),
        ) from None
    except OSError as error:
        message = f"Cannot open it: {error.strerror}. Check its access."
        raise InputError(message, Place(str(error.filename or folder))) from None


def header_line(exam: Exam, earlier: BuiltExam | None, roster: Roster, papers: int) -> str:
    files = exam.files
    make_ups = {person: vars(make_up) for person, make_up in roster.make_ups.items()}
    header = {
        "format": FORMAT,
        "id": earlier.id if earlier else exam_digest(exam),
        "scheme": earlier.scheme if earlier else "current",
        "edition": files.edition,
        "seed": files.seed,
        "papers": papers,
        "templates": {name: template.id for name, template in files.templates.items()},
        "fonts": files.fonts,
        "checksums": {path: _checksum(content) for path, content in _copies(files).items()},
        "roster": {
            "platform": roster.platform,
            "headings": roster.headings,
            "resitting": roster.resitting,
            **({"make_ups": make_ups} if make_ups else {}),
            **({"maxima": roster.maxima} if roster.maxima else {}),
            "people": [{k: v for k, v in vars(person).items() if v} for person in roster.people],
        },
    }
    return json.dumps(header) + "\n"


def write_copies(folder: Path, files: ExamFiles) -> None:
    for name, content in _copies(files).items():
        path = folder / RECORD / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content)


def paper_line(paper: Paper) -> str:
    questions = [
        {
            "id": variant.question.id,
            "variation": variant.question.variation,
            "numbers": {n: str(g) for n, g in variant.inputs.items() if not isinstance(g, str)},
            "words": {name: g for name, g in variant.inputs.items() if isinstance(g, str)},
            "options": variant.option_orders,
            "keys": {
                p.id: (p.kind, paper.keys[variant.question.id, p.id])
                for p in variant.question.parts
            },
        }
        for variant in paper.variants
    ]
    return _line(vars(paper.identity) | {"questions": questions})


def read_paper(exam: Exam, line: str) -> Paper:
    data = json.loads(line)
    variants = []
    keys: dict[tuple[str, str], Key | None] = {}
    for drawn in data["questions"]:
        question = exam.templates[drawn["id"]].question(drawn["variation"])
        given = {name: Decimal(text) for name, text in drawn["numbers"].items()} | drawn["words"]
        orders = {part: tuple(order) for part, order in drawn["options"].items()}
        variants.append(
            Variant.of(question, {name: given[name] for name in question.inputs}, orders)
        )
        keys |= {(question.id, part.id): _key(drawn, part) for part in question.parts}
    return Paper(_paper_id(data), tuple(variants), keys)


def _open(folder: Path) -> BuiltExam:
    with (folder / PAPERS).open("rb") as file:
        version, fields = with_format(file.readline())
        if version not in (1, FORMAT):
            raise InputError(
                f"This exam was built in format {version}, by a later Examsmith. Upgrade.",
                Place(str(folder)),
            )
        header = checked(fields, _Header)
        exam = compile_exam(_read_copies(folder / RECORD, header))
        identities, lines, labels = {}, {}, {}
        shared: dict[tuple[tuple[str, ...], ...], Labels] = {}
        for raw in file:
            data = decoded(raw, _PaperLine)
            layout = _layout(data)
            if layout not in shared:
                shared[layout] = _labels(layout, exam)
            line = _with_kinds(raw, exam) if version == 1 else raw.decode().rstrip() + "\n"
            paper = data["id"]
            identities[paper], lines[paper], labels[paper] = _paper_id(data), line, shared[layout]
    if len(lines) != header.papers:
        raise Damage(f"it has {len(lines)} of its {header.papers} papers")
    exam_id = header.id or exam_digest(exam)
    return BuiltExam(folder, exam_id, exam, header.roster, identities, labels, lines, header.scheme)


def _key(drawn: Mapping[str, Any], part: Part) -> Key | None:

    stored: tuple[str, Key | None] = drawn["keys"][part.id]
    kind, key = stored
    if kind != part.kind:
        raise InputError(
            f"The record has a {kind} key for {drawn['id']}.{part.id}, which is a {part.kind} "
            "part. Restore the built exam from a copy."
        )
    return key


def _with_kinds(line: bytes, exam: Exam) -> str:
    """A paper of format 1 as its line is now written."""
    data = json.loads(line)
    for drawn in data["questions"]:
        parts = exam.templates[drawn["id"]].question(drawn["variation"]).parts
        drawn["keys"] = {part.id: (part.kind, drawn["keys"][part.id]) for part in parts}
    return _line(data)


def _line(data: Mapping[str, Any]) -> str:
    return json.dumps(data, separators=(",", ":")) + "\n"


def _paper_id(data: Mapping[str, Any]) -> PaperId:
    details = tuple((field, value) for field, value in data.get("details", ()))
    return PaperId(data["id"], data["kind"], data["owner"], data["sitting"], details)


def _layout(data: Mapping[str, Any]) -> tuple[tuple[str, ...], ...]:
    return tuple((q["id"], q["variation"], *q["keys"]) for q in data["questions"])


def _labels(layout: tuple[tuple[str, ...], ...], exam: Exam) -> Labels:
    asked = {
        (question.id, question.variation, *(part.id for part in question.parts))
        for template in exam.templates.values()
        for question in template.questions
    }
    if not asked.issuperset(layout):
        raise Damage("a paper has parts that the exam has not")
    return {
        part_label(number, position): (question, part)
        for number, (question, _, *parts) in enumerate(layout, start=1)
        for position, part in enumerate(parts)
    }


def _copies(files: ExamFiles) -> dict[str, bytes]:
    copies = {"exam.yaml": files.text} | ({"logo": files.logo} if files.logo else {})
    if files.catalogue:
        copies["catalogue.po"] = files.catalogue
    for template in files.templates.values():
        copies |= {_bank(template.id) + name: data for name, data in template.contents.items()}
    return copies | {f"attachments/{n}.pdf": data for n, data in enumerate(files.attachments, 1)}


def _read_copies(record: Path, header: _Header) -> ExamFiles:
    copies = {}
    for name, checksum in header.checksums.items():
        copies[name] = named_path(record, name).read_bytes()
        if _checksum(copies[name]) != checksum:
            raise Damage(f"{name} has been changed")

    if "exam.yaml" not in copies:
        raise Damage("it lists no exam")

    def template(question: str) -> TemplateFiles:
        bank = _bank(question)
        contents = {n.removeprefix(bank): data for n, data in copies.items() if n.startswith(bank)}
        origins = {name: str(record / bank / name) for name in contents}
        return TemplateFiles(question, contents, origins, is_recorded=True)

    return ExamFiles(
        text=copies["exam.yaml"],
        origin=str(record / "exam.yaml"),
        seed=header.seed,
        templates={name: template(question) for name, question in header.templates.items()},
        attachments=tuple(data for name, data in copies.items() if name.startswith("attachments/")),
        fonts=recorded_fonts(header.fonts),
        logo=copies.get("logo"),
        edition=header.edition,
        catalogue=copies.get("catalogue.po", b""),
    )


def _bank(question: str) -> str:
    return f"questions/{file_stem(question)}/"


def _checksum(content: bytes) -> str:
    # Version control and file transfer change line endings, which is no change to the exam.
    return hashlib.sha256(content.replace(b"\r", b"")).hexdigest()
