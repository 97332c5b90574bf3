"""Finding templates by id or path, in users' banks and the built-in one."""

import re
from collections.abc import Sequence
from pathlib import Path

from generator.errors import InputError, suggestion
from generator.files.confinement import named_path
from generator.files.yaml_source import MAX_BYTES, decode_text
from generator.frozen import frozen
from generator.questions.files import TABLES, TemplateFiles, gather_files
from generator.templates.compiler import compile_template
from generator.templates.template import Template

YAML_SUFFIXES = (".yaml", ".yml")
# Loose, so that a file with a typo in it is still taken for what it is meant to be.
_EXAM_KEY = re.compile(r"""(?im)^questions? *:|^ *[{"'].*\bquestions["']? *:""")
_TEMPLATE_KEY = re.compile(r"(?m)^(steps|parts|inputs|variations) *:")


def built_in_bank() -> Path:
    """Found by its place beside our packages, since a user's file could take its name."""
    return Path(__file__).parents[2] / "question_bank"


def yaml_files(folder: Path, starting: str = "") -> list[Path]:
    if not folder.is_dir():
        raise InputError(f"The bank '{folder}' is not a folder. Check its name and place.")
    named = (path for path in folder.iterdir() if path.name.startswith(starting))
    files = (path for path in named if path.suffix in YAML_SUFFIXES)
    return sorted(path for path in files if path.is_file() and not path.name.startswith("."))


def is_exam_file(path: Path) -> bool:
    """An exam lists `questions`, and a template has `steps` or `parts`. Both may share a folder."""
    with path.open("rb") as file:
        return is_exam_text(decode_text(file.read(MAX_BYTES)))


def is_exam_text(text: str) -> bool:
    return bool(_EXAM_KEY.search(text)) and not is_template_text(text)


def is_template_text(text: str) -> bool:
    return bool(_TEMPLATE_KEY.search(text))


def is_table_file(path: Path) -> bool:
    """A shared table, and not a question in a folder that happens to have that name."""
    if path.resolve().parent.name != TABLES or not path.is_file():
        return False
    with path.open("rb") as file:
        return not is_template_text(decode_text(file.read(MAX_BYTES)))


@frozen
class Banks:
    """Folders of templates. An earlier one hides a later one's question of the same id."""

    folders: tuple[Path, ...]

    @staticmethod
    def including(folders: Sequence[Path] = ()) -> "Banks":
        return Banks((*folders, built_in_bank()))

    def paths(self) -> dict[str, Path]:
        """Each template's file by its id, in order of id."""
        templates = {path.stem: path for path in self._files() if not is_exam_file(path)}
        return dict(sorted(templates.items()))

    def _files(self, starting: str = "") -> list[Path]:
        """Each comes after those that it would hide."""
        return [path for folder in reversed(self.folders) for path in yaml_files(folder, starting)]

    def path_of(self, question: str, base: Path = Path()) -> Path:
        """`question` is an id, or a template's path starting from `base`."""
        if question.lower().endswith(YAML_SUFFIXES):
            if not named_path(base, question).is_file():
                raise InputError(
                    f"There is no template '{base / question}'. Check its name and folder."
                )
            return base / question
        for path in reversed(self._files(question)):
            if path.stem == question and not is_exam_file(path):
                return path
        raise InputError(
            f"There is no question '{question}'. {suggestion(question, self.paths())} For one of "
            "your own, name its bank or give its file's path."
        )

    def gather(self, question: str, base: Path = Path()) -> TemplateFiles:
        return gather_files(self.path_of(question, base), self.folders)

    def load(self, question: str) -> Template:
        return compile_template(self.gather(question))
