"""Getting and finding the model. The hub here is our own, on the loopback address."""

import hashlib
import os
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

import pytest

pytest.importorskip("onnxruntime", reason="ONNX Runtime is not installed")

import onnxruntime
import yaml
from huggingface_hub import constants

from generator.errors import InputError
from grader.scans.handwriting import model_files
from grader.scans.handwriting.model_files import find_model

REVISION = "b8f84f0b80c529de40b4fbb3544b84fa7233a513"
ADDRESS = f"/PaddlePaddle/PP-OCRv6_small_rec_onnx/resolve/{REVISION}/"


@pytest.fixture(scope="module")
def characters(reader):

    session = onnxruntime.InferenceSession(os.environ["EXAMSMITH_MODEL"])
    return session.get_modelmeta().custom_metadata_map["character"].splitlines()


@pytest.fixture(scope="module")
def published(characters):
    """As the publisher lays them out, with the characters in a file of their own."""
    weights = Path(os.environ["EXAMSMITH_MODEL"]).read_bytes()
    before, _, after = weights.rpartition(b"character")
    return {"inference.onnx": before + b"unrelated" + after, "inference.yml": listing(characters)}


def listing(characters):
    settings = {"PostProcess": {"name": "CTCLabelDecode", "character_dict": characters}}
    return yaml.dump(settings, Dumper=yaml.CSafeDumper, allow_unicode=True).encode()


@pytest.fixture
def hub(published, monkeypatch, tmp_path):
    files, asked = dict(published), []

    class Hub(BaseHTTPRequestHandler):
        def do_HEAD(self):
            asked.append((self.path, self.headers["Authorization"]))
            content = files.get(self.path.removeprefix(ADDRESS), b"")
            self.send_response(200 if content else 403)
            self.send_header("X-Repo-Commit", REVISION)
            self.send_header("ETag", f'"{hashlib.sha256(content).hexdigest()}"')
            self.send_header("Content-Length", str(len(content)))
            self.end_headers()
            return content

        def do_GET(self):
            self.wfile.write(self.do_HEAD())

        def log_message(self, *_):
            pass

    server = ThreadingHTTPServer(("127.0.0.1", 0), Hub)
    threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
    digests = {name: hashlib.sha256(content).hexdigest() for name, content in files.items()}
    monkeypatch.setattr(model_files, "DIGESTS", digests)
    monkeypatch.setattr(model_files, "usual_folder", lambda: tmp_path / "usual")
    monkeypatch.delenv("EXAMSMITH_MODEL")
    # The library reads its variables once, so its settings are changed in place.
    endpoint = f"http://127.0.0.1:{server.server_port}"
    template = constants.HUGGINGFACE_CO_URL_TEMPLATE.replace(constants.ENDPOINT, endpoint)
    monkeypatch.setattr(constants, "HUGGINGFACE_CO_URL_TEMPLATE", template)
    monkeypatch.setattr(constants, "ENDPOINT", endpoint)
    monkeypatch.setattr(constants, "HF_HUB_CACHE", str(tmp_path / "cache"))
    monkeypatch.setattr(constants, "HF_HUB_DISABLE_TELEMETRY", True)
    monkeypatch.setenv("HF_HUB_DISABLE_TELEMETRY", "1")
    monkeypatch.setenv("HF_TOKEN", "made-up")
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    yield files, asked
    server.shutdown()
    server.server_close()


def test_the_model_is_fetched_once_and_then_found(examsmith, hub, tmp_path):
    _, asked = hub
    assert find_model() is None
    done = examsmith("get-model")
    assert done.status == 0, done.err
    assert find_model() == tmp_path / "usual" / "inference.onnx"
    assert sorted(p.name for p in find_model().parent.iterdir()) == [
        "inference.onnx",
        "inference.yml",
    ]
    assert set(asked) == {(ADDRESS + "inference.onnx", None), (ADDRESS + "inference.yml", None)}
    asked.clear()
    assert examsmith("get-model").status == 0
    assert not asked


def test_a_folder_of_ones_own_is_named_in_the_variable(examsmith, hub, tmp_path, monkeypatch):
    assert "Name that folder in EXAMSMITH_MODEL" in examsmith("get-model", "--out", "stick").err
    assert find_model() is None
    monkeypatch.setenv("EXAMSMITH_MODEL", "stick")
    assert find_model() == tmp_path / "stick" / "inference.onnx"


@pytest.mark.parametrize(
    ("content", "message"), [(b"other", "SHA-256 differs"), (b"", "could not be fetched")]
)
def test_a_wrong_or_refused_file_leaves_nothing(examsmith, hub, tmp_path, content, message):
    hub[0]["inference.yml"] = content
    done = examsmith("get-model")
    assert (done.status, message in done.err) == (1, True)
    assert not (tmp_path / "usual").exists()


def test_a_variable_that_names_no_model_is_a_fault(monkeypatch, tmp_path):
    monkeypatch.setenv("EXAMSMITH_MODEL", str(tmp_path))
    with pytest.raises(InputError, match="EXAMSMITH_MODEL names this"):
        find_model()


def test_a_model_that_cannot_read_is_refused(published, characters, tmp_path):
    from grader.scans.handwriting.model import load_model

    weights, settings = tmp_path / "inference.onnx", tmp_path / "inference.yml"
    weights.write_bytes(published["inference.onnx"][:1000])
    with pytest.raises(InputError, match="cannot be run as a model"):
        load_model(weights)
    weights.write_bytes(published["inference.onnx"])
    with pytest.raises(InputError, match=r"inference\.yml: This should list"):
        load_model(weights)
    settings.write_bytes(listing([*characters[1:], characters[0]]))
    with pytest.raises(InputError, match="read our trial line"):
        load_model(weights)
