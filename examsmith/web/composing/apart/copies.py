"""Starting an exam file: an empty one, or a built exam's for another term."""

from pathlib import Path

from examsmith.web.composing.apart.bringing import bring_file, bring_question
from examsmith.web.composing.apart.exam_file import ExamFile
from examsmith.web.composing.apart.settings import first_instructions
from examsmith.web.composing.apart.survey import own_questions
from examsmith.web.course_folder.paths import ATTACHMENTS, QUESTIONS
from examsmith.web.editor.outline import Node
from examsmith.web.editor.stored import plain_name
from generator.built.record import open_built
from generator.exams.exam import Exam
from generator.files.yaml_source import KeyPath
from generator.language.catalogue import ENGLISH
from generator.numbering import numbered_paths
from generator.questions.files import TemplateFiles
from generator.templates.bank import Banks

_EMPTY = b"""format: 1
title:
course:
instructions:
questions:
"""


def start_exam(title: str, course: str, is_homework: bool) -> str:
    """Returns its path. It names no seed, so each build draws a new one."""
    file = _new_file(Path(), title, _EMPTY)
    file.put(("course",), course)
    file.put(("instructions",), first_instructions(ENGLISH))
    if is_homework:
        file.put(("mode",), "homework")
    return file.path.name


def copy_exam(built: str, source: str, target: str, title: str, course: str | None) -> str:
    """Into the folder `target`, from the course in `source`. Returns its path in `target`.

    The course's own questions go as they are now, with all that has been mended in them.
    """
    exam = open_built(Path(built)).exam
    file = _new_file(Path(target), title, exam.files.text)
    for key in ("seed", "date", "due", "late", "banks"):
        file.put((key,), None)
    if course is not None:
        file.put(("course",), course)
    names = {
        name: _take_question(file, files, Path(source), is_same_course=course is None)
        for name, files in exam.files.templates.items()
    }
    for path in list(_question_paths(file.root.at("questions"), ("questions",))):
        if (name := file.root.text_at(*path)) != names.get(name, name):
            file.put(path, names[name])
    _take_other_files(file, exam)
    return file.path.name


def _new_file(folder: Path, title: str, text: bytes) -> ExamFile:
    taken = {path.stem.casefold() for path in folder.iterdir()}
    wanted = folder / f"{plain_name(title) or 'exam'}.yaml"
    path = next(path for path in numbered_paths(wanted) if path.stem not in taken)
    path.write_bytes(text)
    file = ExamFile(path)
    file.put(("title",), title)
    return file


def _take_question(
    file: ExamFile, printed: TemplateFiles, source: Path, *, is_same_course: bool
) -> str:
    """Returns what the exam must call it."""
    target, ours = file.path.parent, Banks.including()
    built_in = ours.paths()
    if printed.id in built_in and ours.gather(printed.id).contents == printed.contents:
        # One of the course's with that id would take its place.
        if printed.id not in own_questions(target):
            return printed.id
    elif own := own_questions(source).get(printed.id):
        if is_same_course and own.parent != source / QUESTIONS:
            return own.relative_to(source).as_posix()
        if is_same_course:
            file.use_bank(target / QUESTIONS)
            return printed.id
        printed = Banks.including([own.parent]).gather(printed.id)
    name = bring_question(printed, target / QUESTIONS, reserved=built_in)
    file.use_bank(target / QUESTIONS)
    return name


def _question_paths(entries: Node | None, path: KeyPath) -> list[KeyPath]:
    paths: list[KeyPath] = []
    for index, entry in enumerate(entries.entries if entries else ()):
        paths += [(*path, index), (*path, index, "question")]
        paths += _question_paths(entry.value.at("from"), (*path, index, "from"))
    return paths


def _take_other_files(file: ExamFile, exam: Exam) -> None:
    spec, files = exam.spec, exam.files

    def taken(name: str, content: bytes) -> str:
        wanted = file.path.parent / ATTACHMENTS / Path(name).name
        return file.name_for(bring_file(wanted, content))

    if files.logo:
        file.put(("logo",), taken(spec.logo, files.logo))
    if spec.catalogue:
        file.put(("catalogue",), taken(spec.catalogue, files.catalogue))
    file.put(("attachments",), tuple(map(taken, spec.attachments, files.attachments)))
    file.put(("fonts",), tuple(taken(font, Path(font).read_bytes()) for font in files.fonts))
