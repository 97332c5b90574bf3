"""The recognition model: from the picture of a line to the chance of each symbol along it."""

import string
import unicodedata
from functools import lru_cache
from pathlib import Path

import cv2
import numpy as np
import onnxruntime
import yaml

from generator.errors import InputError, Place
from grader.scans.handwriting.model_files import SETTINGS
from grader.scans.locating import FloatArray

LINE_HEIGHT = 48
STEP = 8
"""The model says what it sees once in so many pixels."""
UNKNOWN = "?"
SYMBOLS = ("", UNKNOWN, *string.digits, *string.ascii_letters, *".,-+±×*/()%°μΩ=")
"""The first is for the steps at which nothing new begins."""

_ALIKE = {
    "": " ",
    "-": "−–—―_~一",
    ".": "·•∙⋅。",
    ",": "、'’",
    "0": "〇○",
    "1": "|丨!Λ∧λ人入",
    "±": "士土",
    "+": "十",
    "×": "✕✗",
}
_TRIAL = "-3.14 kN"
_CURE = "Run 'examsmith get-model' for PP-OCRv6 small, and see that EXAMSMITH_MODEL names no other."


class Model:
    def __init__(self, path: Path) -> None:
        options = onnxruntime.SessionOptions()
        options.intra_op_num_threads = options.inter_op_num_threads = 1
        options.log_severity_level = 4
        # It would keep a plan, and its memory, for each width of line.
        options.enable_mem_pattern = False
        self._session = onnxruntime.InferenceSession(path, options, ["CPUExecutionProvider"])
        listed = self._session.get_modelmeta().custom_metadata_map.get("character")
        characters = listed.removesuffix("\n").split("\n") if listed else _listed_beside(path)
        symbols = np.array([SYMBOLS.index(_symbol(c)) for c in ("", *characters, " ")])
        self._known = np.flatnonzero(symbols != SYMBOLS.index(UNKNOWN))
        self._as_symbols = np.eye(len(SYMBOLS), dtype=np.float32)[symbols[self._known]]

    def chances(self, line: FloatArray) -> FloatArray:
        """A row for each step, and a column for each of `SYMBOLS`. In `line`, ink is 1."""
        pixels = np.tile(1 - 2 * line.astype(np.float32), (1, 3, 1, 1))
        [[every]] = self._session.run(None, {self._session.get_inputs()[0].name: pixels})
        chances: FloatArray = every[:, self._known] @ self._as_symbols
        chances[:, SYMBOLS.index(UNKNOWN)] = np.maximum(0, 1 - chances.sum(axis=1))
        return chances


@lru_cache(maxsize=1)
def load_model(path: Path) -> Model:
    """It has read a line of our own, so that a wrong or damaged file reads no student's."""
    try:
        model = Model(path)
        steps = model.chances(_trial_line()).argmax(axis=1)
    except InputError:
        raise
    except Exception as error:  # ONNX Runtime's errors have no other base in common.
        problem = f"This cannot be run as a model that reads text. {_CURE}"
        raise InputError(problem, Place(str(path))) from error
    read = "".join(SYMBOLS[step] for step in steps[np.diff(steps, prepend=0) != 0])
    if read != _TRIAL.replace(" ", ""):
        problem = f"This model read our trial line '{_TRIAL}' as '{read}'. {_CURE}"
        raise InputError(problem, Place(str(path)))
    return model


def _listed_beside(path: Path) -> list[str]:
    """The publisher lists the characters in a file of their own."""
    file = path.with_name(SETTINGS)
    try:
        # This loader makes text of every value, so the character 1 is no number.
        settings = yaml.load(file.read_bytes(), getattr(yaml, "CBaseLoader", yaml.BaseLoader))
        return list(settings["PostProcess"]["character_dict"])
    except (OSError, yaml.YAMLError, KeyError, TypeError):
        problem = f"This should list the model's characters, but is missing or damaged. {_CURE}"
        raise InputError(problem, Place(str(file))) from None


def _symbol(character: str) -> str:
    if character.isascii() or not unicodedata.name(character, "").startswith("CIRCLED"):
        character = unicodedata.normalize("NFKC", character)
    if character in SYMBOLS:
        return character
    return next((symbol for symbol, alike in _ALIKE.items() if character in alike), UNKNOWN)


def _trial_line() -> FloatArray:
    line = np.zeros((LINE_HEIGHT, 25 * STEP), np.uint8)
    cv2.putText(line, _TRIAL, (8, 35), cv2.FONT_HERSHEY_SIMPLEX, 1.0, 255, 2, cv2.LINE_AA)
    return line.astype(np.float32) / 255
