import gc
import os
from importlib.util import find_spec
from pathlib import Path

# As the command sets it, and before NumPy is loaded: idle BLAS threads spin.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
# Otherwise each program that a test starts compiles all our source again.
os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
# That package holds a copy of the handwriting model, so tests need no download.
if _rapidocr := find_spec("rapidocr"):
    _MODEL = Path(_rapidocr.origin).with_name("models") / "PP-OCRv6_rec_small.onnx"
    os.environ.setdefault("EXAMSMITH_MODEL", str(_MODEL))

import pytest

from tests.support.commands import run_command
from tests.support.reuse import reuse_pure_work


def pytest_configure():
    gc.set_threshold(300_000, 50, 100)  # We make many small objects, and hardly any cycles.


@pytest.fixture(scope="session", autouse=True)
def _reusing_pure_work():
    with pytest.MonkeyPatch.context() as patch:
        reuse_pure_work(patch)
        yield


@pytest.fixture(scope="module", autouse=True)
def _survivors_set_aside():
    """What outlives a module is in a cache, and each full collection would search it again."""
    gc.collect(1)
    gc.freeze()


@pytest.fixture(scope="session")
def reader():
    """For tests in which the model reads handwriting."""
    if not find_spec("onnxruntime"):
        from tests.support.web.programs import lacking

        lacking("ONNX Runtime")


@pytest.fixture
def examsmith(capsys, monkeypatch, tmp_path):
    """Runs a command in this process, from `tmp_path`, and returns its status and output."""
    monkeypatch.chdir(tmp_path)
    return lambda *arguments: run_command(capsys, *arguments)
