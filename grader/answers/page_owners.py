"""Giving each script the scanned pages that lie beside the pictures of its answers."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from generator.counting import first_few
from grader.answers.picture_names import page_id_in
from grader.answers.script_pages import FILE, ScriptPage, read_script_pages
from grader.answers.scripts import Script

_MOST_NAMED = 3


def with_pages(
    scripts: Sequence[Script], answers_files: Sequence[Path], notices: list[str]
) -> list[Script]:
    """Pages follow their rows, so that nobody gets another's script after an id was corrected."""
    shown: dict[Path, dict[str, set[str]]] = defaultdict(lambda: defaultdict(set))
    for script in scripts:
        for answer in script.answers.values():
            if answer.picture:
                picture = Path(answer.picture)
                shown[picture.parent][page_id_in(picture.name)].add(script.person.id)
    by_id = {script.person.id: script for script in scripts}
    found: dict[str, dict[str, ScriptPage]] = defaultdict(dict)
    pictured = set(shown)
    beside = (path.parent.resolve() / f"{path.stem}-scans" for path in answers_files)
    for folder in _within(list(dict.fromkeys((*shown, *beside))), answers_files):
        for listed, pages in read_script_pages(folder).items():
            # Where no row has a picture, only a script with no boxes is known to be as it was.
            if folder not in pictured and any(page.boxes for page in pages):
                continue
            owners = {o for page in pages for o in shown[folder].get(page_id_in(page.picture), ())}
            if not owners and listed in by_id and by_id[listed].paper in {p.paper for p in pages}:
                owners = {listed}
            if len(owners) > 1:
                notices.append(
                    f"{folder / FILE}: The pages scanned for '{listed}' have the answers of "
                    f"{' and '.join(sorted(owners))}, so they are shown as nobody's script."
                )
            elif owners:
                whole = {p.picture: replace(p, picture=str(folder / p.picture)) for p in pages}
                found[owners.pop()].update(whole)
    return [
        replace(script, pages=_for_paper(list(own.values()), script.paper))
        if (own := found.get(script.person.id))
        else script
        for script in scripts
    ]


def lost_picture_notices(scripts: Sequence[Script]) -> list[str]:
    """As when an answers file is copied or sent on by itself."""
    pictures = (answer.picture for script in scripts for answer in script.answers.values())
    folders = dict.fromkeys(Path(picture).parent for picture in pictures if picture)
    lost = [str(folder) for folder in folders if not _is_folder(folder)]
    notice = (
        f"The answers' pictures should be in {first_few(lost, _MOST_NAMED)}, which is missing. So "
        "markers cannot see them, and their scripts are not given back. Keep that folder beside "
        "its answers file."
    )
    return [notice] if lost else []


def _is_folder(path: Path) -> bool:
    """A `picture` cell may hold what is no path at all."""
    with suppress(OSError, ValueError):
        return path.is_dir()
    return False


def _for_paper(pages: Sequence[ScriptPage], paper: str | None) -> tuple[ScriptPage, ...]:
    """Someone who changed papers, or sat again, has pages of two. The labels mean only one's."""
    if paper is None or all(page.paper != paper for page in pages):
        return tuple(pages)

    def of_another(page: ScriptPage) -> ScriptPage:
        if page.is_added:  # Nothing on an extra sheet says with which paper it was handed in.
            return replace(page, paper=paper)
        return replace(page, questions=(), boxes={}, working={})

    return tuple(page if page.paper == paper else of_another(page) for page in pages)


def _within(folders: Sequence[Path], answers_files: Sequence[Path]) -> Iterator[Path]:
    """A `picture` cell may name any folder, and a script must hold no file from elsewhere."""
    homes = [path.parent.resolve() for path in answers_files]
    for folder in folders:
        is_within = False
        with suppress(OSError, ValueError):
            is_within = any(map(folder.resolve().is_relative_to, homes)) and folder.is_dir()
        if is_within:
            yield folder
