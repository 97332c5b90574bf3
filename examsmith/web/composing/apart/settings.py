"""An exam's own settings, its logo and its attachments."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from examsmith.web.composing.apart.bringing import bring_file
from examsmith.web.composing.apart.exam_file import ExamFile
from examsmith.web.composing.apart.late_steps import late_lines, late_steps
from examsmith.web.composing.fields import FIELDS, Field
from examsmith.web.course_folder.paths import ATTACHMENTS
from examsmith.web.editor import edits
from generator.errors import InputError
from generator.exams.homework import HOMEWORK_KEYS
from generator.language.locale import Locale
from generator.pdf.attachments import attachment_notices
from generator.templates.bank import Banks

_NO_PLAIN_VALUE = "set in detail"


@dataclass(frozen=True)
class Settings:
    values: dict[str, str]
    logo: str
    attachments: list[str]


@dataclass(frozen=True)
class SentFile:
    key: str
    name: str
    content: bytes


def read_settings(path: str) -> Settings:
    file = ExamFile(path)
    values = {key: _value(file, field) for key, field in FIELDS.items()}
    return Settings(values, file.root.text_at("logo"), file.listed("attachments"))


def change_settings(path: str, form: Mapping[str, str], sent: Sequence[SentFile]) -> dict[str, str]:
    """Returns the faults, by key. Only what was changed on the page is written."""
    file, faults = ExamFile(path), {}
    file.forget_empty_bank()
    changed = changed_values(form)
    for key, typed in changed.items():
        if (present := _value(file, FIELDS[key])) not in (typed, form.get(f"was:{key}", present)):
            shown = FIELDS[key].choices.get(present, present)
            faults[key] = (
                f"Someone has changed this to “{shown}” since your page was loaded. Save again to "
                "put yours in its place."
            )
        elif key == "title" and not typed:
            faults[key] = "Give the exam a title."
        elif typed != present:
            try:
                value = late_steps(typed) if key == "late" else typed
            except InputError as error:
                faults[key] = str(error)
            else:
                file.put((key,), value)
    if "language" in changed:
        _translate_instructions(file)
    if "mode" in changed:
        for field in (
            field for field in FIELDS.values() if field.mode not in ("", changed["mode"])
        ):
            file.put((field.key,), None)
    _change_files(file, form, sent)
    # A change to one of a homework's times can make a fault of another.
    related = HOMEWORK_KEYS if changed.keys() & HOMEWORK_KEYS else ()
    return _faults(file, [*changed, *related, *(each.key for each in sent)]) | faults


def first_instructions(language: str) -> str:
    """Those that a new exam starts with."""
    return Locale(language).say("paper.first-instructions")


def _translate_instructions(file: ExamFile) -> None:
    """Only while they are still ours. What an instructor has written stays."""
    languages = FIELDS["language"].choices
    language, text = (_value(file, FIELDS[key]) for key in ("language", "instructions"))
    if language in languages and text in map(first_instructions, languages):
        file.put(("instructions",), first_instructions(language))


def changed_values(form: Mapping[str, str]) -> dict[str, str]:
    typed = {key: form[key].strip() for key in FIELDS if key in form}
    return {key: value for key, value in typed.items() if value != form.get(f"was:{key}")}


def _value(file: ExamFile, field: Field) -> str:
    node = file.root.at(field.key)
    if node is None or node.is_empty:
        return field.default
    if field.key == "late":
        return late_lines(node)
    text = node.text_at().strip() if node.kind == "scalar" else _NO_PLAIN_VALUE
    if field.lines == 1:  # A browser takes the line breaks out of such a field.
        text = text.replace("\n", " ")
    return next((value for value in field.choices if value == text.lower()), text)


def _change_files(file: ExamFile, form: Mapping[str, str], sent: Sequence[SentFile]) -> None:
    if form.get("drop-logo") == file.root.text_at("logo"):
        file.put(("logo",), None)
    attachments = file.listed("attachments")
    for index, name in reversed(list(enumerate(attachments))):
        if f"drop:{name}" in form and len(file.listed("attachments")) > 1:
            file.edit(edits.remove, ("attachments", index))
        elif f"drop:{name}" in form:
            file.put(("attachments",), None)
    for each in sent:
        name = file.name_for(bring_file(Path(ATTACHMENTS, each.name), each.content))
        if each.key == "logo":
            file.put(("logo",), name)
        elif name not in file.listed("attachments"):
            file.append("attachments", name)


def _faults(file: ExamFile, keys: Sequence[str]) -> dict[str, str]:
    """Tried with a stand-in for the questions, which may be faulty or not yet chosen."""
    copy = file.path.with_name(f".{file.path.name}")
    copy.write_bytes(file.path.read_bytes())
    try:
        trial = ExamFile(copy)
        trial.put(("banks",), None)
        trial.put(("questions",), (next(iter(Banks.including().paths())),))
        exam, faults = trial.load()
    finally:
        copy.unlink()
    found = {key: f.message for f in faults for key in keys if trial.is_at(f, key)}
    try:
        list(attachment_notices(exam) if exam and "attachments" in keys else ())
    except InputError as error:
        found["attachments"] = error.faults[0].message
    return found
