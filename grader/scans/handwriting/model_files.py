"""Where the model is kept, and fetching it from its publisher. Only `fetch_model` goes online."""

import hashlib
import os
from pathlib import Path
from tempfile import TemporaryDirectory

from generator.errors import InputError, Place
from generator.files.atomic import whole_folder

VARIABLE = "EXAMSMITH_MODEL"
WEIGHTS, SETTINGS = "inference.onnx", "inference.yml"

REPOSITORY = "PaddlePaddle/PP-OCRv6_small_rec_onnx"
REVISION = "b8f84f0b80c529de40b4fbb3544b84fa7233a513"
DIGESTS = {
    WEIGHTS: "5435fd747c9e0efe15a96d0b378d5bd157e9492ed8fd80edf08f30d02fa24634",
    SETTINGS: "ab078671bb49f06228eadccd34f1bb501e157f7a047095ffb943ba81512c77d1",
}


def usual_folder() -> Path:
    from platformdirs import user_data_path

    return user_data_path("examsmith", appauthor=False) / "handwriting-model"


def find_model() -> Path | None:
    """The .onnx file, or None if there is none and the user has named none."""
    if not (named := os.environ.get(VARIABLE)):
        usual = usual_folder() / WEIGHTS
        return usual if usual.is_file() else None
    path = Path(named).expanduser().absolute()
    if not (file := path / WEIGHTS if path.is_dir() else path).is_file():
        raise InputError(
            f"{VARIABLE} names this, but it is neither an .onnx file nor a folder with {WEIGHTS}. "
            "Correct the variable, or remove it and run: examsmith get-model",
            Place(named),
        )
    return file


def has_model(folder: Path) -> bool:
    """Whether the publisher's files are there, and whole."""
    return all(_is_whole(folder / name) for name in DIGESTS)


def fetch_model(folder: Path) -> None:
    """The folder gets both files, or is left as it was."""
    from huggingface_hub import hf_hub_download

    with whole_folder(folder, last=WEIGHTS) as draft, TemporaryDirectory(dir=draft) as scratch:
        for name in DIGESTS:
            try:
                hf_hub_download(REPOSITORY, name, revision=REVISION, local_dir=scratch, token=False)
            except Exception as error:  # Its errors have no common base, and vary by release.
                raise InputError(
                    f"{name} could not be fetched from Hugging Face ({type(error).__name__}). "
                    "Check the connection. Or run 'examsmith get-model --out FOLDER' on another "
                    f"computer, copy the folder here, and name it in {VARIABLE}."
                ) from error
            if not _is_whole(file := Path(scratch, name)):
                raise InputError(
                    f"The {name} that arrived is not the publisher's: its SHA-256 differs. "
                    "Nothing was kept. Try again, or from another network."
                )
            file.rename(draft / name)


def _is_whole(file: Path) -> bool:
    return file.is_file() and hashlib.sha256(file.read_bytes()).hexdigest() == DIGESTS[file.name]
