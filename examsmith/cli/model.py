"""The command `get-model`."""

import os
from importlib.util import find_spec
from pathlib import Path
from typing import Annotated

import typer

from examsmith.cli.terminal import say
from generator.errors import InputError


def get_model(
    out: Annotated[
        Path | None,
        typer.Option(
            metavar="FOLDER", help="Put it here instead, to copy to a computer that is offline."
        ),
    ] = None,
) -> None:
    """Download the model that reads handwriting (21 MB, once).

    It is PP-OCRv6 small, from PaddlePaddle on Hugging Face. Without it, 'scan' leaves every
    written box for a person to read. Scanning itself never goes online.
    """
    if not all(map(find_spec, ("huggingface_hub", "platformdirs", "cv2"))):
        cure = "In Examsmith's folder, run: pip install '.[scan]'"
        raise InputError(f"Reading handwriting needs more packages. {cure}")
    from grader.scans.reading_model import NO_RUNTIME, has_runtime

    if not has_runtime():
        raise InputError(NO_RUNTIME)
    from grader.scans.handwriting import model_files
    from grader.scans.handwriting.model import load_model

    os.environ.setdefault("HF_HUB_DISABLE_TELEMETRY", "1")
    folder = out or model_files.usual_folder()
    if not model_files.has_model(folder):
        say(f"Fetching {model_files.REPOSITORY} from Hugging Face.")
        model_files.fetch_model(folder)
    load_model(folder / model_files.WEIGHTS)
    use = f"Name that folder in {model_files.VARIABLE}." if out else "'scan' will now use it."
    say(f"The model is in {folder}, and has read a trial line. {use}")
