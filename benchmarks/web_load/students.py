"""A made-up student, who signs in with an empty cache and then saves as the exam page does."""

import json
import random
import re
from functools import partial

from benchmarks.web_load.browser import Browser, Failure, find
from benchmarks.web_load.record import SAVE, START, Record

SAVE_EVERY_SECONDS = 10


class Student:
    def __init__(self, port: int, card: dict[str, str], record: Record) -> None:
        self._browser, self._record = Browser(port), record
        self._id, self._code = card["student"], card["code"]
        self._owner = ""
        self._seen: dict[str, list[int]] = {}

    async def sit(self, arrival: float, end: float) -> None:
        chance = random.Random(self._id)
        await self._record.timed(START, arrival, self._start)
        for revision in range(1, int((end - arrival) / SAVE_EVERY_SECONDS) + 1):
            label, text = chance.choice(list(self._seen)), f"{chance.uniform(1, 999):.4g}"
            due = arrival + revision * SAVE_EVERY_SECONDS
            await self._record.timed(SAVE, due, partial(self._save, label, text, revision))
        self._browser.close()

    async def _start(self) -> None:
        if not self._owner:
            await self._browser.page("/sign-in")
            cover = await self._browser.page("/sign-in", {"code": self._code})
            self._owner = find(r'name="owner" value="(\d+)"', cover)
        paper = await self._browser.page("/exam/start", {"owner": self._owner})
        self._seen = {label: [0] for label in re.findall(r'data-label="(\w+)"', paper)}

    async def _save(self, label: str, text: str, revision: int) -> None:
        edits = {label: {"text": text, "revision": revision}}
        sent = {"owner": self._owner, "paper": self._id, "answers": edits, "seen": self._seen}
        body = json.dumps(sent).encode()
        receipt = json.loads(await self._browser.request("/exam/save", body, "application/json"))
        if receipt["answers"].get(label, {}).get("text") != text:
            raise Failure("It was not kept.")
        # So an answer that is lost is noticed, even if a later one would replace it.
        self._record.lost += [f"{self._id} {other}" for other in receipt["elsewhere"]]
        self._record.acknowledged[self._id, label], self._seen[label] = text, [revision]
