"""Checking what a user names: questions, exams and banks."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from generator.built.record import is_built, open_built
from generator.checks.audit import FULL, Audit, audit, audit_faulty
from generator.checks.cover import cover_glyph_findings, date_findings
from generator.checks.decimal_marks import decimal_point_findings
from generator.checks.findings import Finding, errors_from, in_reading_order
from generator.checks.phrases import phrase_findings
from generator.errors import FaultList, InputError, Place
from generator.exams.exam import Exam
from generator.exams.loading import load_exam
from generator.files.models import read_bytes
from generator.files.yaml_source import MAX_BYTES, parse_yaml
from generator.frozen import frozen
from generator.parallel import Progress, map_in_order
from generator.questions.files import gather_files
from generator.questions.shared_tables import load_table
from generator.templates.bank import Banks, is_exam_file, is_table_file, yaml_files
from generator.templates.compiler import compile_template

if TYPE_CHECKING:
    from generator.checks.profiles import Profile


@frozen
class Checked:
    """One question, or an exam file's own settings."""

    name: str
    findings: tuple[Finding, ...]
    title: str = ""
    question: str | None = None
    profiles: tuple["Profile", ...] = ()


@frozen
class Checker:
    banks: Banks
    with_profiles: bool
    jobs: int
    progress: Progress

    def check(self, target: str) -> Iterator[Checked]:
        path = Path(target)
        is_question = target in self.banks.paths() and not _files_in(path)
        if path.is_dir() and not is_question:
            yield from self._folder(path)
        elif path.is_file() and is_exam_file(path):
            yield from self._exam(path)
        else:
            try:
                path = self.banks.path_of(target)
            except InputError as error:
                yield _failed(target, error)
            else:
                yield from self._templates([path], self.banks)

    def _folder(self, folder: Path) -> Iterator[Checked]:
        if is_built(folder):
            yield from self._questions(open_built(folder).exam)
            return
        files = _files_in(folder)
        if not files:
            message = "This folder has no .yaml files. Name a bank, an exam or a question."
            yield _failed(str(folder), InputError(message))
        exams = list(filter(is_exam_file, files))
        asked = [item for exam in exams for item in self._exam(exam)]
        for item in self._templates([file for file in files if file not in exams], self.banks):
            # An exam may bring the fonts that its questions need, so its verdict on them counts.
            if any(other.question == item.question for other in asked):
                item = replace(item, findings=tuple(f for f in item.findings if f.kind != "font"))
            yield item
        yield from asked

    def _exam(self, path: Path) -> Iterator[Checked]:
        try:
            exam = load_exam(path)
        except InputError as error:
            yield _failed(str(path), error)
            with suppress(InputError):  # What else its questions have wrong, if they can be found.
                yield from self._templates(*_named_templates(path))
            return
        findings = (
            *cover_glyph_findings(exam),
            *date_findings(exam),
            *phrase_findings(exam),
            *decimal_point_findings(exam),
        )
        yield Checked(str(path), findings, exam.spec.title)
        yield from self._questions(exam)

    def _questions(self, exam: Exam) -> Iterator[Checked]:
        return self._each(_check_asked, exam, list(exam.templates))

    def _templates(self, paths: Sequence[Path], banks: Banks) -> Iterator[Checked]:
        return self._each(_check_file, banks, paths)

    def _each(self, check: Any, context: object, items: Sequence[object]) -> Iterator[Checked]:
        job = (context, self.with_profiles)
        return map_in_order(
            check, job, items, jobs=self.jobs, task="Checking", progress=self.progress
        )


def _files_in(folder: Path) -> list[Path]:
    """The YAML files of a folder and of those directly inside it, so that a course is one name."""
    if not folder.is_dir():
        return []
    inner = sorted(path for path in folder.iterdir() if path.is_dir() and path.name[0] != ".")
    return [file for each in (folder, *inner) if not is_built(each) for file in yaml_files(each)]


def _named_templates(exam: Path) -> tuple[list[Path], Banks]:
    """The templates of an exam that does not load."""

    def names(data: Any) -> Iterator[str]:
        if isinstance(data, str):
            yield data
        elif isinstance(data, dict):
            yield from names([data.get("question"), data.get("from")])
        elif isinstance(data, list):
            yield from (name for item in data for name in names(item))

    data = parse_yaml(exam.read_bytes(), str(exam), FaultList()).data
    folders = (exam.parent / name for name in names(data.get("banks")))
    banks = Banks.including([folder for folder in folders if folder.is_dir()])
    paths = []
    for name in dict.fromkeys(names(data.get("questions"))):
        with suppress(InputError):
            paths.append(banks.path_of(name, exam.parent))
    return paths, banks


def _check_file(job: tuple[Banks, bool], path: Path) -> Checked:
    banks, with_profiles = job
    try:
        if is_table_file(path):
            load_table(read_bytes(path, "table", MAX_BYTES), str(path))
            return Checked(str(path), ())
        files = gather_files(path, banks.folders)
    except InputError as error:
        failed = _failed(str(path), error)
        return failed if is_table_file(path) else replace(failed, question=path.stem)
    try:
        template = compile_template(files)
    except InputError:
        return Checked(path.stem, audit_faulty(files), question=path.stem)
    return _checked(path.stem, audit(template, FULL), with_profiles)


def _check_asked(job: tuple[Exam, bool], question: str) -> Checked:
    exam, with_profiles = job
    done = audit(exam.templates[question], FULL, exam.spec.digits, exam.files.fonts)
    return _checked(f"{question} in {Path(exam.files.origin).name}", done, with_profiles)


def _checked(name: str, done: Audit, with_profiles: bool) -> Checked:
    template = done.template
    profiles: tuple[Profile, ...] = ()
    if with_profiles:
        from generator.checks.profiles import profiles_of

        profiles = tuple(profile for sample in done.samples for profile in profiles_of(sample))
    return Checked(name, done.findings, template.spec.title, template.id, profiles)


def _failed(name: str, error: InputError) -> Checked:
    return Checked(name, in_reading_order(errors_from(error.faults, "file", Place(name))))
