"""The formats that a quiz can be written in."""

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from generator.built.record import BuiltExam
from generator.errors import InputError, Place, suggestion
from generator.exports.canvas.package import write_canvas
from generator.exports.moodle.bank import write_moodle
from generator.exports.neutral.collect import quiz_of
from generator.exports.neutral.quiz import Quiz
from generator.exports.qti21.package import write_qti21
from generator.files.atomic import whole_file
from generator.files.ownership import holds, require_own_file
from generator.parallel import Progress

MANY_VARIANTS = 500

_Writer = Callable[[Quiz, Path], list[str]]
_FORMATS: dict[str, tuple[_Writer, str]] = {
    "moodle": (write_moodle, ".xml"),
    "canvas": (write_canvas, ".zip"),
    "qti21": (write_qti21, ".zip"),
}


@dataclass(frozen=True)
class Export:
    """A file that was written for a learning platform."""

    path: Path
    questions: int
    variants: int
    """Of all the questions together."""
    notices: tuple[str, ...]
    """What the platform cannot do or does otherwise, and what is left to do there."""


def export_exam(
    built: BuiltExam, target: str, path: Path, *, jobs: int, progress: Progress
) -> Export:
    if target not in _FORMATS:
        raise InputError(f"There is no format '{target}'. {suggestion(target, _FORMATS)}")
    write, suffix = _FORMATS[target]
    if path.is_dir() or path.suffix.lower() not in ("", suffix):
        raise InputError(f"Name a {suffix} file, such as quiz{suffix}.", Place(str(path)))
    require_own_file(path, _is_export)
    quiz = quiz_of(built, jobs, progress)
    with whole_file(path) as draft:
        notices = write(quiz, draft)
    items = list(quiz.items())
    if len(items) > MANY_VARIANTS:
        notices.append(
            f"The file holds {len(items):,} variants in {path.stat().st_size / 1e6:.0f} MB. If the "
            "platform refuses it or is slow, build with '--versions 30 --no-pdf' and export that."
        )
    return Export(path, len({item.question for item in items}), len(items), tuple(notices))


def _is_export(path: Path) -> bool:
    """A package's files are named for us. Moodle's own exports are indented, and ours are not."""
    if holds(path, b"imsmanifest.xml"):
        return holds(path, b"examsmith_")
    return holds(path, b'<quiz>\n<question type="category"><category><text>top/')
