"""Writing `review.html`, `readings.html`, and the folder of scripts and pictures that they show."""

import re
from collections.abc import Iterator, Sequence
from functools import partial
from itertools import groupby
from pathlib import Path
from typing import Any

from generator.counting import counted
from generator.pages.shell import render_page
from generator.parallel import Progress, map_in_order
from generator.pdf.design import PageDesign
from grader.answers.picture_names import page_id_in
from grader.answers.script_pages import ScriptPage
from grader.decision_files.folder import OVERRULING
from grader.decision_files.writing import WORKING, DecisionRow, overruling_rows
from grader.results.made_up import made_up_note
from grader.results.model import Results
from grader.review.items import Item, machine_read, open_items
from grader.review.pictures import Folders, copy_picture

REVIEW, READINGS, FOLDER = "review.html", "readings.html", "review"

_SAMPLE = 60
"""If none of so many is misread, then very likely under 5 % of them all are."""
_OWN_NAME = re.compile(r"[0-9a-f]{20}\.(?:jpg|png)|script-[0-9]+\.html")


def with_links(rows: Sequence[DecisionRow], results: Results) -> list[DecisionRow]:
    """The rows of a decisions file, each saying where its working is shown."""
    links = {row["item"]: f"{REVIEW}#{item.name}" for item, row in open_items(results, rows)}
    return [row | {WORKING: links[row["item"]]} if row["item"] in links else row for row in rows]


def reading_rows(results: Results) -> list[DecisionRow]:
    """A row for each picture of `readings.html`, in its order."""
    read = _to_check(results)
    rows = overruling_rows(results, ((item.student, item.mark) for item in read))
    return [row | {WORKING: f"{READINGS}#{i.name}"} for i, row in zip(read, rows, strict=True)]


def _to_check(results: Results) -> list[Item]:
    """The sample, and then the rest a part at a time."""
    read = machine_read(results) if results.has_readings else []
    return [*read[:_SAMPLE], *sorted(read[_SAMPLE:], key=lambda item: (item.mark[:2], item.script))]


def review_files(folder: Path) -> Iterator[str]:
    """Those in a results folder that have the names which we give."""
    yield from (name for name in (REVIEW, READINGS) if (folder / name).is_file())
    inner = (path.name for path in folder.glob(f"{FOLDER}/*"))
    yield from (f"{FOLDER}/{name}" for name in inner if _OWN_NAME.fullmatch(name))


def write_review_pages(
    draft: Path,
    earlier: Path,
    results: Results,
    rows: Sequence[DecisionRow],
    jobs: int,
    progress: Progress,
) -> None:
    """`earlier` is the folder that `draft` will become. A class without scans gets nothing."""
    waiting, read = open_items(results, rows), _to_check(results)
    if not (waiting or read):
        return
    scripts = {item.script: item.student.script.pages for item, _ in waiting}
    boxes = (item.answer.picture for item in (*(item for item, _ in waiting), *read))
    sources: list[ScriptPage | str] = [*(page for own in scripts.values() for page in own)]
    sources += dict.fromkeys(boxes)
    folders = Folders(draft / FOLDER, earlier / FOLDER)
    folders.new.mkdir()
    names = map_in_order(
        copy_picture, folders, sources, jobs=jobs, task="Copying pictures", progress=progress
    )
    paths = (each.picture if isinstance(each, ScriptPage) else each for each in sources)
    write = partial(_write, draft, results, dict(zip(paths, names, strict=True)))
    if waiting:
        parts = [list(own) for _, own in groupby(waiting, lambda each: each[0].mark[:2])]
        write(REVIEW, "review.html", "answers to decide", parts=parts)
    for number, pages in scripts.items():
        write(f"{FOLDER}/script-{number}.html", "script.html", f"script {number}", pages=pages)
    if read:
        shown = {"sample": read[:_SAMPLE], "rest": read[_SAMPLE:], "file": OVERRULING}
        write(READINGS, "readings.html", "marks read by machine", **shown)


def _write(
    folder: Path,
    results: Results,
    copies: dict[str, str],
    name: str,
    template: str,
    subject: str,
    **values: Any,
) -> None:
    exam = results.built.exam
    design = PageDesign.of(exam)
    page = render_page(
        Path(__file__).with_name(template),
        title=f"{exam.spec.title}: {subject}",
        copies=copies,
        inner="" if "/" in name else f"{FOLDER}/",
        page_shape=design.page_width / design.page_height,
        made_up=made_up_note(results),
        counted=counted,
        page_id_in=page_id_in,
        **values,
    )
    (folder / name).write_bytes(page.encode(errors="replace"))
