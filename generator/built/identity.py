"""What makes an exam the same exam. Comments, layout and line endings do not count."""

import ast
import hashlib
import json

from generator.errors import FaultList
from generator.exams.exam import Exam
from generator.files.yaml_source import parse_yaml
from generator.language.tags import usual_decimal_mark
from generator.questions.files import is_table_path, solver_path

_NOT_PRINTED = {"seed", "banks", "fonts", "catalogue"}
_SCOPES = (ast.Module, ast.FunctionDef, ast.ClassDef)


def exam_digest(exam: Exam) -> str:
    """Of its settings, seed, phrases, templates, solvers and tables. A new exam's id is this."""
    sources = json.dumps(_sources(exam), sort_keys=True)
    return hashlib.sha256(sources.encode()).hexdigest()[:32]


def differences(one: Exam, other: Exam) -> list[str]:
    """All that would make their papers differ, pictures too, by names fit for a message."""
    first, second = ({**_pictures(exam), **_sources(exam)} for exam in (one, other))
    return [name for name in first | second if first.get(name) != second.get(name)]


def _sources(exam: Exam) -> dict[str, object]:
    settings = exam.spec.model_dump(mode="json", exclude=_NOT_PRINTED, exclude_defaults=True)
    if exam.locale.decimal_mark == usual_decimal_mark(exam.spec.language):
        settings.pop("decimal", None)  # It is the default, though it is written.
    if exam.spec.practice:
        del settings["practice"]  # It was the default when the first exams got their ids.
    if exam.locale.catalogue:
        settings["catalogue"] = {code: p.forms for code, p in exam.locale.own_phrases.items()}
    sources = {f"the exam's '{k}'": value for k, value in (settings | {"seed": exam.seed}).items()}
    for template in exam.templates.values():
        files = template.files
        # As text, since the order of its keys matters.
        data = parse_yaml(files.contents[files.main], files.main, FaultList()).data
        sources[files.main] = json.dumps(data)
        for path in map(solver_path, template.spec.solver):
            sources[f"{path} of {files.id}"] = _code(files.contents[path])
        for path in sorted(path for path in files.contents if is_table_path(path)):
            table = parse_yaml(files.contents[path], path, FaultList()).data
            sources[f"{path} of {files.id}"] = json.dumps(table)
    return sources


def _pictures(exam: Exam) -> dict[str, object]:
    figures = {
        f"{path} of {template.id}": template.files.contents[path].replace(b"\r", b"")
        for template in exam.templates.values()
        for question in template.questions
        for path in question.figures
    }
    logo = (exam.files.logo or b"").replace(b"\r", b"")
    return {**figures, "an attachment": exam.files.attachments, "the logo": logo}


def _code(module: bytes) -> str:
    """Without its comments and docstrings."""
    tree = ast.parse(module)
    for node in ast.walk(tree):
        if isinstance(node, _SCOPES) and ast.get_docstring(node) is not None:
            del node.body[0]
    return ast.unparse(tree)
