"""An exam's list of questions: what it holds, and the changes that forms make to it."""

import hashlib
from collections import Counter
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from pathlib import Path

from examsmith.web.composing.apart.bringing import bring_question
from examsmith.web.composing.apart.exam_file import ExamFile, listed
from examsmith.web.composing.apart.survey import ListedQuestion, list_own_questions, own_questions
from examsmith.web.course_folder.paths import QUESTIONS
from examsmith.web.editor import edits
from examsmith.web.editor.outline import Node
from generator.errors import Fault, InputError
from generator.files.confinement import named_path
from generator.quantities.numbers import format_points
from generator.questions.files import TemplateFiles
from generator.templates.bank import YAML_SUFFIXES, Banks
from generator.templates.compiler import Changes, compile_template
from generator.templates.template import Template
from generator.text.html import blocks_html
from generator.variants.draw import draw_variant
from generator.variants.statement import state


@dataclass(frozen=True)
class PartRow:
    id: str
    ask_html: str
    usual_points: str
    is_optional: bool
    is_for_all: bool


@dataclass(frozen=True)
class Asking:
    """What a form can say of one entry."""

    parts: dict[str, str]
    """Those that are asked, each with any points that the exam gives it."""
    points: str

    @property
    def digest(self) -> str:
        return hashlib.sha256(ascii((sorted(self.parts.items()), self.points)).encode()).hexdigest()


@dataclass(frozen=True)
class EntryRow:
    key: str
    """It names the entry in a form, wherever another page may have moved it."""
    title: str
    asking: Asking
    question: str = ""
    """Empty for a pool."""
    parts: list[PartRow] = field(default_factory=list)
    points: float | None = None
    faults: list[str] = field(default_factory=list)


@dataclass(frozen=True)
class Entries:
    title: str
    rows: list[EntryRow]
    points: float | None
    faults: list[str]
    """Those that belong to no row."""


@dataclass(frozen=True)
class Chosen:
    title: str
    questions: list[str]
    own: list[ListedQuestion]


def read_chosen(path: str) -> Chosen:
    file = ExamFile(path)
    names = [_id_of(name) for node in _nodes(file) for name in _names(node)]
    return Chosen(file.root.text_at("title"), names, list_own_questions())


def add_question(path: str, name: str, operators: TemplateFiles | None) -> None:
    """`operators` has its files, if it is in one of the operator's banks."""
    file, own = ExamFile(path), own_questions().get(name)
    if any(name in map(_id_of, _names(node)) for node in _nodes(file)):
        return
    file.forget_empty_bank()
    if own is None and operators:
        own = Path(QUESTIONS, f"{bring_question(operators, Path(QUESTIONS))}.yaml")
    if own:
        file.use_bank(own.parent)
    is_hidden = own and _banks(file).path_of(own.stem).resolve() != own.resolve()
    named = file.name_for(own) if own and is_hidden else own.stem if own else name
    _banks(file).path_of(named, file.path.parent)
    file.append("questions", named)


def drop_question(path: str, name: str) -> None:
    file = ExamFile(path)
    for index, node in enumerate(_nodes(file)):
        if name in map(_id_of, _names(node)):
            if node.at("from"):
                raise InputError("This question is in a pool. Remove that under Order and points.")
            file.edit(edits.remove, ("questions", index))
            return


def read_entries(path: str) -> Entries:
    file = ExamFile(path)
    exam, faults = file.load() if _nodes(file) else (None, ())
    rows, others = [], list(faults)
    for index, row in enumerate(_rows(file)):
        own = [fault for fault in others if file.is_at(fault, "questions", index)]
        others = [fault for fault in others if fault not in own]
        entry = exam.entries[index] if exam else None
        points = entry.pick * entry.templates[0].questions[0].points if entry else None
        messages = [_lost_parts(row, fault) or fault.message for fault in own]
        rows.append(replace(row, points=points, faults=messages))
    title = file.root.text_at("title")
    return Entries(title, rows, exam.points if exam else None, list(map(str, others)))


def gather_questions(file: ExamFile) -> Iterator[TemplateFiles]:
    for name in (name for node in _nodes(file) for name in _names(node)):
        with suppress(InputError):  # Loading the exam reports it.
            yield _banks(file).gather(name, file.path.parent)


def in_page_words(file: ExamFile, fault: Fault) -> str:
    """Empty unless the fault lies in one of the exam's entries."""
    for index, node in enumerate(_nodes(file)):
        if file.is_at(fault, "questions", index):
            row = _row(file, node, "")
            return f"{row.title}: {_lost_parts(row, fault) or fault.message}"
    return ""


def _lost_parts(row: EntryRow, fault: Fault) -> str:
    lost = row.asking.parts.keys() - {part.id for part in row.parts}
    if not any(f"has no part '{part}'" in fault.message for part in lost):
        return ""
    return (
        "This exam asks a part that has since been removed from the question. To clear it, check "
        "the ticks under Order and points, and press Save there."
    )


def arrange(path: str, form: Mapping[str, str]) -> dict[str, tuple[Asking, str]]:
    """Returns what was typed for each changed entry, and any fault, unless none has a fault."""
    file = ExamFile(path)
    file.forget_empty_bank()
    rows, changed = _rows(file), dict[str, tuple[Asking, str]]()
    for index, row in enumerate(rows):
        typed, was = _typed(row, form), form.get(f"was:{row.key}")
        if was in (None, typed.digest) or typed == row.asking or form.get("remove") == row.key:
            continue
        fault = _fault_of(row, typed, was)
        if not fault:
            _set_asking(file, index, row, typed)
        changed[row.key] = typed, fault
    for load_fault in file.load()[1] if changed else ():
        for index, row in enumerate(rows):
            if row.key in changed and file.is_at(load_fault, "questions", index):
                changed[row.key] = changed[row.key][0], changed[row.key][1] or load_fault.message
    if any(fault for _, fault in changed.values()):
        return changed
    for index, row in enumerate(rows):
        if form.get("remove") == row.key:
            file.edit(edits.remove, ("questions", index))
        elif form.get("down") == row.key:
            file.edit(edits.move_down, ("questions", index))
        elif form.get("up") == row.key and index:
            file.edit(edits.move_down, ("questions", index - 1))
    return {}


def _typed(row: EntryRow, form: Mapping[str, str]) -> Asking:
    def number(name: str) -> str:
        return form.get(name, "").strip()

    asked = (part.id for part in row.parts if f"ask:{row.key}:{part.id}" in form)
    parts = {part: number(f"worth:{row.key}:{part}") for part in asked}
    return Asking(parts if row.parts else row.asking.parts, number(f"points:{row.key}"))


def _fault_of(row: EntryRow, typed: Asking, was: str | None) -> str:
    if was != row.asking.digest:
        return (
            "Someone has changed this question's parts or points since your page was loaded. Save "
            "again to put yours in their place."
        )
    return (
        "Tick at least one part, or remove the question." if row.parts and not typed.parts else ""
    )


def _set_asking(file: ExamFile, index: int, row: EntryRow, asking: Asking) -> None:
    at = ("questions", index)
    if name := file.root.text_at(*at):
        file.put(at, {"question": name})
    if asking.points != row.asking.points:
        file.put((*at, "points"), asking.points)
    if asking.parts == row.asking.parts:
        return
    if any(asking.parts.values()):
        file.put((*at, "parts"), {part: points or None for part, points in asking.parts.items()})
    else:
        usual = [part.id for part in row.parts if not part.is_optional]
        file.put((*at, "parts"), None if list(asking.parts) == usual else tuple(asking.parts))


def _nodes(file: ExamFile) -> list[Node]:
    questions = file.root.at("questions")
    return [entry.value for entry in questions.entries] if questions else []


def _names(node: Node) -> list[str]:
    """One question's, or those of a pool."""
    if pool := node.at("from"):
        return [name for member in pool.entries for name in _names(member.value)]
    return [node.text_at() or node.text_at("question")]


def _id_of(name: str) -> str:
    return Path(name).stem if name.lower().endswith(YAML_SUFFIXES) else name


def _banks(file: ExamFile) -> Banks:
    folders = (named_path(file.path.parent, name) for name in file.listed("banks"))
    return Banks.including([folder for folder in folders if folder.is_dir()])


def _rows(file: ExamFile) -> list[EntryRow]:
    rows, seen = [], Counter[str]()
    for node in _nodes(file):
        name = " ".join(_names(node))
        seen[name] += 1
        rows.append(_row(file, node, name if seen[name] == 1 else f"{name} {seen[name]}"))
    return rows


def _row(file: ExamFile, node: Node, key: str) -> EntryRow:
    names, bare = _names(node), Asking({}, node.text_at("points"))
    if node.at("from"):
        pick = node.text_at("pick") or "1"
        return EntryRow(key, f"Each student gets {pick} of: {', '.join(names)}", bare)
    try:
        files = _banks(file).gather(names[0], file.path.parent)
        template = compile_template(files, Changes({}, {}, tuple(listed(node.at("variations")))))
        parts = _parts(template)
    except InputError:  # Loading the exam reports it.
        return EntryRow(key, names[0], bare, _id_of(names[0]))
    asking = replace(bare, parts=_asked(node.at("parts"), parts))
    return EntryRow(key, template.spec.title, asking, template.id, parts)


def _parts(template: Template) -> list[PartRow]:
    """Those of every variation, each as the first that has it asks it."""
    rows: dict[str, PartRow] = {}
    ids = [{part.id for part in question.parts} for question in template.questions]
    for question, own in zip(template.questions, ids, strict=True):
        if own <= rows.keys():
            continue
        sample = state(draw_variant(replace(template, questions=(question,)), "1"))
        for part, stated in zip(question.parts, sample.parts, strict=True):
            points, is_for_all = format_points(part.points), all(part.id in each for each in ids)
            row = PartRow(part.id, blocks_html(stated.ask), points, part.spec.optional, is_for_all)
            rows.setdefault(part.id, row)
    return list(rows.values())


def _asked(written: Node | None, parts: list[PartRow]) -> dict[str, str]:
    if written is None or written.is_empty:
        return {part.id: "" for part in parts if not part.is_optional}
    if written.value == "all":
        return {part.id: "" for part in parts}
    if written.kind == "mapping":
        return {name: written.text_at(name) for name in written.names}
    return {entry.value.text_at(): "" for entry in written.entries}
