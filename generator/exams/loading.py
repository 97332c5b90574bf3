"""From an exam file to an exam. All the faults that can be found are reported."""

import copyreg
import json
import secrets
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path

from generator.errors import FaultList, InputError, Place, located
from generator.exams.adjustments import adjusted
from generator.exams.exam import Exam, ExamEntry, ExamFiles
from generator.exams.homework import check_clock_changes, check_mode
from generator.exams.language import load_catalogue
from generator.exams.logo import MAX_LOGO_BYTES, load_logo
from generator.exams.schema import EntrySpec, ExamSpec
from generator.files.confinement import named_path
from generator.files.models import read_bytes, validate
from generator.files.yaml_source import MAX_BYTES, KeyPath, YamlSource, parse_yaml
from generator.questions.files import TemplateFiles
from generator.templates.bank import Banks
from generator.templates.compiler import Changes, compile_template
from generator.templates.template import Template
from generator.text.document import Blocks
from generator.text.markdown import parse_plain_markdown

MAX_QUESTIONS = 200
MAX_ATTACHMENT_BYTES = 20_000_000

Corrections = Mapping[str, Mapping[str, Mapping[str, str]]]
"""New formulas, by question, variation and step."""


def load_exam(path: Path, default_seed: str | None = None, more_banks: Sequence[Path] = ()) -> Exam:
    """An exam that names no seed gets `default_seed`, or else a random one.

    `more_banks` are searched after the exam's own.
    """
    files, faults = gather_exam(path, default_seed, more_banks)
    return compile_exam(files, faults=faults)


def gather_exam(
    path: Path, default_seed: str | None, more_banks: Sequence[Path]
) -> tuple[ExamFiles, FaultList]:
    """The files that can be read, and the faults of the rest."""
    text = read_bytes(path, "exam", MAX_BYTES)
    faults = FaultList()
    source = parse_yaml(text, str(path), faults)
    spec = validate(ExamSpec, source, faults)
    folder = path.parent
    _require_inside(spec, folder, source)
    check_clock_changes(spec, source, faults)
    banks = Banks.including([*(folder / bank for bank in spec.banks), *more_banks])
    for index, bank in enumerate(banks.folders[: len(spec.banks)]):
        if not bank.is_dir():
            message = f"The bank '{bank}' is not a folder. Its path starts from this file's."
            faults.add(message, source.place("banks", index))
            faults.raise_any()
    templates: dict[str, TemplateFiles] = {}
    for entry, key_path in _questions(spec, source):
        with faults.at(source.place(*key_path)):
            templates[str(entry.question)] = banks.gather(str(entry.question), folder)
    attachments = []
    for index, name in enumerate(spec.attachments):
        with faults.at(source.place("attachments", index)):
            attachments.append(read_bytes(folder / name, "attachment", MAX_ATTACHMENT_BYTES))
    for index, name in enumerate(spec.fonts):
        if not (folder / name).is_file():
            faults.add(
                f"The font '{name}' is missing. Check its path.", source.place("fonts", index)
            )
    fonts = tuple(str((folder / name).resolve()) for name in spec.fonts)
    logo = None
    with faults.at(source.place("logo")):
        logo = read_bytes(folder / spec.logo, "logo", MAX_LOGO_BYTES) if spec.logo else None
    seed = spec.seed or default_seed or secrets.token_hex(16)
    catalogue = load_catalogue(spec, folder, source, faults)
    files = ExamFiles(
        text, str(path), seed, templates, tuple(attachments), fonts, logo, catalogue=catalogue
    )
    return files, faults


def require_own_paths(path: Path) -> None:
    """For a confined exam file. Any other fault waits until it is used."""
    try:
        faults = FaultList()
        source = parse_yaml(read_bytes(path, "exam", MAX_BYTES), str(path), faults)
        spec = validate(ExamSpec, source, faults)
        questions = list(_questions(spec, source))
    except InputError:
        return
    _require_inside(spec, path.parent, source)
    for entry, key_path in questions:
        with located(source.place(*key_path)):
            named_path(path.parent, str(entry.question))


def _require_inside(spec: ExamSpec, folder: Path, source: YamlSource) -> None:
    paths = {"banks": spec.banks, "attachments": spec.attachments, "fonts": spec.fonts}
    for key, names in (paths | {"logo": (spec.logo,), "catalogue": (spec.catalogue,)}).items():
        with located(source.place(key)):
            for name in names:
                named_path(folder, name)


def exam_of(templates: Sequence[TemplateFiles], title: str, seed: str) -> Exam:
    """An exam of these questions, with their optional parts, and every other setting's default."""
    questions = [{"question": files.id, "parts": "all"} for files in templates]
    text = json.dumps({"title": title, "questions": questions}, ensure_ascii=False)
    return compile_exam(ExamFiles(text.encode(), title, seed, {t.id: t for t in templates}))


def compile_exam(
    files: ExamFiles, corrections: Corrections | None = None, faults: FaultList | None = None
) -> Exam:
    faults = faults or FaultList()
    source = parse_yaml(files.text, files.origin, faults)
    spec = validate(ExamSpec, source, faults)
    check_mode(spec, source, faults)
    compiled: dict[KeyPath, Template] = {}
    for entry, path in _questions(spec, source):
        if (template_files := files.templates.get(str(entry.question))) is None:
            continue  # Gathering the files has reported it.
        with faults.at(source.place(*path)):
            if template_files.id in (template.id for template in compiled.values()):
                raise InputError(
                    f"The question '{template_files.id}' is in this exam twice. Remove one, or "
                    "copy its template under another name."
                )
            inputs = {n: (s, source.place(*path, "inputs", n)) for n, s in entry.inputs.items()}
            changes = Changes(
                inputs, (corrections or {}).get(template_files.id, {}), entry.variations
            )
            template = compile_template(template_files, changes)
            place = source.place(*path, "tolerances")
            compiled[path] = adjusted(template, entry, spec, place)
    instructions = _markdown(spec.instructions, source.text_place("instructions"), faults)
    rules = _rules(spec, source, faults)
    logo = None
    with faults.at(source.place("logo")):
        logo = None if files.logo is None else load_logo(files.logo, spec.institution, spec.logo)
    faults.raise_any()
    entries = tuple(
        _entry(entry, index, compiled, source) for index, entry in enumerate(spec.questions)
    )
    return Exam(spec, entries, instructions, rules, logo, files)


def _rules(spec: ExamSpec, source: YamlSource, faults: FaultList) -> Blocks:
    """A list's items are first read one by one, so that a fault has its own line."""
    written, known = source.data.get("rules"), len(faults.faults)
    for index, rule in enumerate(written if isinstance(written, list) else ()):
        _markdown(rule, source.text_place("rules", index), faults)
    is_sound = len(faults.faults) == known
    return _markdown(spec.rules, source.text_place("rules"), faults) if is_sound else ()


def _markdown(text: str | None, place: Place, faults: FaultList) -> Blocks:
    with faults.at(place):
        return parse_plain_markdown(text) if text else ()
    return ()


def _questions(spec: ExamSpec, source: YamlSource) -> Iterator[tuple[EntrySpec, KeyPath]]:
    """Every question of the exam. A pool's members inherit the pool's settings."""
    if sum(len(entry.pool) or 1 for entry in spec.questions) > MAX_QUESTIONS:
        raise InputError(
            f"This has over {MAX_QUESTIONS} questions. Split it.", source.place("questions")
        )
    for index, entry in enumerate(spec.questions):
        path: KeyPath = ("questions", index)
        is_pool = bool(entry.pool) and not any(member.pool for member in entry.pool)
        members = entry.pool if is_pool else (entry,)
        if any(m.question is None or m.pick or m.pool for m in members) or (
            is_pool and entry.question
        ):
            message = "Write an id, or {question: id, …}, or {pick: 1, from: [id, id]}."
            raise InputError(message, source.place(*path))
        if not is_pool:
            yield entry, path
            continue
        shared = {key: getattr(entry, key) for key in entry.model_fields_set - {"pool", "pick"}}
        for position, member in enumerate(members):
            inherited = {k: v for k, v in shared.items() if k not in member.model_fields_set}
            yield member.model_copy(update=inherited), (*path, "from", position)


def _entry(
    spec: EntrySpec, index: int, compiled: Mapping[KeyPath, Template], source: YamlSource
) -> ExamEntry:
    templates = tuple(template for path, template in compiled.items() if path[1] == index)
    place = source.place("questions", index)
    if (spec.pick or 1) > len(templates):
        raise InputError(f"Cannot pick {spec.pick} from {len(templates)}. Add to the pool.", place)
    totals = {f"{t.id} {q.points:g}": q.points for t in templates for q in t.questions}
    if len(set(totals.values())) > 1:
        raise InputError(
            f"Students would get different points here ({', '.join(totals)}). Give this entry "
            "'points', so that every paper has the same total.",
            place,
        )
    return ExamEntry(templates, spec.pick or 1)


# Compiled formulas cannot be pickled, so a new process compiles its own.
copyreg.pickle(Exam, lambda exam: (compile_exam, (exam.files,)))
