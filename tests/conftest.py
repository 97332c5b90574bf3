import pytest

from tests.support.commands import run_command


@pytest.fixture
def examsmith(capsys, monkeypatch, tmp_path):
    """Runs a command in this process, from `tmp_path`, and returns its status and output."""
    monkeypatch.chdir(tmp_path)
    return lambda *arguments: run_command(capsys, *arguments)
