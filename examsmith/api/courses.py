"""Starting a course's folder and catalogue, and the JSON Schemas with which editors check keys."""

import json
import shutil
from pathlib import Path

from generator.errors import InputError, Place
from generator.exams.language import require_tag
from generator.exams.schema import ExamSpec
from generator.files.atomic import whole_file, whole_folder
from generator.files.models import Model
from generator.files.ownership import holds, require_own
from generator.language.course_catalogue import starting_catalogue
from generator.templates.schema import TemplateSpec

_STARTER = Path(__file__).parents[1] / "starter"
_MODELS: dict[str, type[Model]] = {"template": TemplateSpec, "exam": ExamSpec}
_SCHEMAS = {kind: f"{kind}.schema.json" for kind in _MODELS}

# Each starter file names its schema on its first line. These cover the files that do not.
_EDITOR_SETTINGS = {
    "settings.json": {
        "yaml.schemas": {
            "./schemas/template.schema.json": "questions/*.yaml",
            "./schemas/exam.schema.json": ["exam*.yaml", "exams/*.yaml"],
        }
    },
    "extensions.json": {"recommendations": ["redhat.vscode-yaml"]},
}


def schema_text(kind: str) -> str:
    """Made from the models that load the files, so that the two cannot drift apart."""
    dialect = {"$schema": "https://json-schema.org/draft/2020-12/schema"}
    return _json(dialect | _MODELS[kind].model_json_schema() | {"title": f"Examsmith {kind}"})


def write_schemas(folder: Path) -> list[Path]:
    _require_own_schemas(folder)
    with whole_folder(folder) as draft:
        for kind, name in _SCHEMAS.items():
            (draft / name).write_text(schema_text(kind), encoding="utf-8")
    return [folder / name for name in _SCHEMAS.values()]


def _require_own_schemas(folder: Path) -> None:
    require_own(folder, _SCHEMAS.values(), lambda path: holds(path, b'"title": "Examsmith '))


def start_course(folder: Path) -> list[Path]:
    """Returns the exam's and the question's paths. No file of the folder's owner is replaced."""
    files = [
        path.relative_to(_STARTER)
        for path in sorted(_STARTER.rglob("*"))
        if path.is_file() and "__pycache__" not in path.relative_to(_STARTER).parts
    ]
    if taken := [str(file) for file in files if (folder / file).exists()]:
        message = f"This folder already has {', '.join(taken)}. Name a new or empty one."
        raise InputError(message, Place(str(folder)))
    _require_own_schemas(folder / "schemas")
    with whole_folder(folder) as draft:
        for file in files:
            (draft / file).parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(_STARTER / file, draft / file)
        write_schemas(draft / "schemas")
        (draft / ".vscode").mkdir()
        for name, settings in _EDITOR_SETTINGS.items():
            if not (folder / ".vscode" / name).exists():
                (draft / ".vscode" / name).write_text(_json(settings), encoding="utf-8")
    return [folder / file for file in files if file.suffix == ".yaml"]


def start_catalogue(language: str, out: Path | None) -> tuple[str, Path]:
    """Returns the language's tag, and the file."""
    tag = require_tag(language)
    path = out or Path(f"{tag}.po")
    if path.exists():
        raise InputError("This exists already. Name a new file with --out.", Place(str(path)))
    with whole_file(path) as draft:
        draft.write_text(starting_catalogue(tag), encoding="utf-8")
    return tag, path


def _json(data: object) -> str:
    return json.dumps(data, indent=2) + "\n"
