"""A built exam can carry a note that its class is made up. Reports then repeat it."""

from grader.results.model import Results

NOTE_FILE = "made-up.txt"


def made_up_note(results: Results) -> str:
    path = results.built.folder / NOTE_FILE
    return path.read_text(encoding="utf-8", errors="replace").strip() if path.is_file() else ""
