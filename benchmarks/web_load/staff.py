"""The instructor, who opens the exam and watches it, and has another built meanwhile."""

import asyncio
import base64
import csv
import io
import os
import re
import time
from functools import partial

from benchmarks.web_load.browser import Browser, Failure, find
from benchmarks.web_load.record import Record, sleep_until
from generator.templates.bank import built_in_bank

SAMPLE_EXAM = built_in_bank() / "exams" / "midterm.yaml"

_WATCH_EVERY_SECONDS = 15
_EXAM, _OTHER_COURSE = "/staff/exams/1", "/staff/courses/2"
_BUILD = f"{_OTHER_COURSE}/drafts/build?file=final.yaml"


def class_list(students: int) -> str:
    return "id,name\n" + "".join(f"s{n},Made-up Student {n}\n" for n in range(students))


class Instructor:
    """With two browsers, for the two courses."""

    def __init__(self, port: int, record: Record) -> None:
        self._watching, self._building, self._record = Browser(port), Browser(port), record

    async def open_exam(self, invitation: str) -> list[dict[str, str]]:
        """Returns the students' cards."""
        password = os.urandom(12).hex()
        await self._watching.page("/staff/join")
        joining = {"code": invitation, "password": password, "again": password}
        await self._watching.page("/staff/join", joining)
        await self._building.page("/staff/sign-in")
        await self._building.page("/staff/sign-in", {"name": "instructor", "password": password})
        codes = await self._watching.page(f"{_EXAM}/codes", {})
        await self._watching.page(f"{_EXAM}/open", {})
        return _rows(base64.b64decode(find(r'base64,([^"]+)', codes)))

    async def watch(self, start: float, seconds: int) -> None:
        look = partial(self._watching.page, _EXAM)
        for moment in range(0, seconds, _WATCH_EVERY_SECONDS):
            await self._record.timed("The instructor's list", start + moment, look)

    async def look_for_answers(self) -> None:
        await self._watching.page(f"{_EXAM}/close", {})
        download = partial(self._watching.request, f"{_EXAM}/answers.csv")
        content = await self._record.timed("Marking for the download", time.monotonic(), download)
        stored = {(row["student"], row["label"]): row["answer"] for row in _rows(content)}
        acknowledged = self._record.acknowledged.items()
        self._record.lost += [" ".join(k) for k, text in acknowledged if stored.get(k) != text]

    async def prepare_build(self, students: int) -> None:
        await self._building.page("/staff/courses", {"name": "Another course"})
        exam = SAMPLE_EXAM.read_text().replace("seed: sample-exam", "seed: another-exam")
        files = {"final.yaml": exam, "class.csv": class_list(students)}
        await self._building.upload(f"{_OTHER_COURSE}/upload", files)
        await self._await_job(self._building.path)

    async def build(self, due: float, students: int) -> None:
        await sleep_until(due)
        asked = {"roster": "class.csv", "once": os.urandom(12).hex()}
        await self._record.timed("Asking to build", due, lambda: self._building.page(_BUILD, asked))
        page = await self._await_job(self._building.path)
        self._record.notes.append(f"The build took {time.monotonic() - due:.0f} s.")
        courses = await self._building.page("/staff/courses")
        exams = set(re.findall(r'href="(/staff/exams/\d+)"', courses)) - {_EXAM}
        if len(exams) != 1 or not re.search(rf"Built ({students}|{students:,}) papers", page):
            self._record.errors.append(f"The build made {len(exams)} exams, or lacks papers.")

    async def _await_job(self, address: str) -> str:
        """Its page asks again every second."""
        look = partial(self._building.page, address)
        while True:
            page = await self._record.timed("The job's page", time.monotonic(), look)
            if (state := find(r'data-state="(\w+)"', page)) == "done":
                return page
            if state == "failed":
                raise Failure(f"A job failed: {re.findall('<li class=.typed.>(.*?)<', page)}")
            await asyncio.sleep(1)


def _rows(content: bytes) -> list[dict[str, str]]:
    return list(csv.DictReader(io.StringIO(content.decode("utf-8-sig"))))
