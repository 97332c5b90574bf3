"""Whether handwriting can be read on this machine."""

from importlib.util import find_spec
from pathlib import Path

from generator.errors import InputError
from grader.scans.handwriting.model_files import find_model

_UNREAD = "Handwriting was not read, so every written box goes to a person."
_AGAIN = "Then give 'scan' the same files again, and it adds the readings."


def usable_model(named: Path | None = None) -> tuple[Path | None, list[str]]:
    """Its file; or else a notice that says why there is none, and the cure."""
    try:
        if not find_spec("onnxruntime"):
            cure = "ONNX Runtime is missing. In Examsmith's folder, run: pip install '.[scan]'."
        elif (path := named or find_model()) is None:
            cure = "The model is missing. Fetch it with 'examsmith get-model'."
        else:
            from grader.scans.handwriting.model import load_model

            load_model(path)
            return path, []
    except InputError as error:
        cure = str(error).rstrip(".") + "."
    return None, [f"{_UNREAD} {cure} {_AGAIN}"]
