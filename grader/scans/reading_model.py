"""Whether handwriting can be read on this machine."""

from importlib.util import find_spec
from pathlib import Path

from generator.errors import InputError
from grader.scans.handwriting.model_files import find_model

NO_RUNTIME = (
    "ONNX Runtime is missing. Run: pip install onnxruntime. If it has no build for this Python "
    "yet, install Examsmith with Python 3.14."
)
_UNREAD = "Handwriting was not read, so every written box goes to a person."
_AGAIN = "Then give 'scan' the same files again, and it adds the readings."


def has_runtime() -> bool:
    return find_spec("onnxruntime") is not None


def usable_model(named: Path | None = None) -> tuple[Path | None, list[str]]:
    """Its file; or else a notice that says why there is none, and the cure."""
    path, cure = model_or_cure(named)
    return path, [f"{_UNREAD} {cure} {_AGAIN}"] if cure else []


def model_or_cure(named: Path | None = None) -> tuple[Path | None, str]:
    if not has_runtime():
        return None, NO_RUNTIME
    try:
        if (path := named or find_model()) is None:
            return None, "The model is missing. Fetch it with 'examsmith get-model'."
        from grader.scans.handwriting.model import load_model

        load_model(path)
    except InputError as error:
        return None, str(error).rstrip(".") + "."
    return path, ""
