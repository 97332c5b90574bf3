"""A command whose output is closed, full or no longer read."""

import os
import subprocess
import sys

import pytest

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="needs a shell and /dev/full")

FULL = "error: Cannot write the output: No space left on device. Send it somewhere else.\n"


def run(words, *, is_buffered=True, **options):
    return subprocess.run(
        ["sh", "-c", f'"$0" -m examsmith {words}', sys.executable],
        env=os.environ | {"PYTHONUNBUFFERED": "" if is_buffered else "1"},
        stderr=subprocess.PIPE,
        text=True,
        **options,
    )


@pytest.mark.parametrize("is_buffered", [True, False])
def test_a_full_disk_is_reported_once(is_buffered):
    done = run("--version >/dev/full", is_buffered=is_buffered)

    assert (done.returncode, done.stderr) == (1, FULL)


def test_a_reader_that_has_left_gets_no_complaint():
    reading, writing = os.pipe()
    os.close(reading)
    with os.fdopen(writing, "wb") as pipe:
        done = run("--version", stdout=pipe)

    assert (done.returncode, done.stderr) == (1, "")


def test_the_work_is_done_with_both_streams_closed(tmp_path):
    done = run(f"init '{tmp_path}' >&- 2>&-")

    assert done.returncode == 0
    assert (tmp_path / "exam.yaml").exists()
