"""How soon the editor's preview follows an edit, in Chromium, on a server that this script starts.

    python -m benchmarks.editor [QUESTION ...]

Each time runs from the keystroke to the frame that shows it. Edits come at uneven pauses, so some
meet the save or the check of an earlier one. The course has thirty questions with their figures.
The exit status is 1 unless 95% of the edits of each question are shown within 0.5 s.
"""

import sys
from pathlib import Path
from statistics import median, quantiles
from tempfile import TemporaryDirectory

from playwright.sync_api import Page, sync_playwright

from generator.templates.bank import Banks
from tests.support.web.editor import Tab, await_ready
from tests.support.web.exams import build_exam
from tests.support.web.programs import Server, find_chromium
from tests.support.web.visitors import Staff

TARGET_SECONDS = 0.5
QUESTIONS = ("composite-wall", "sphere-tank", "heat-exchanger")
PAUSES = (0.2, 0.6, 1.0, 2.0) * 10
COURSE_SIZE = 30

_TIMED_EDIT = """(word) => new Promise((done) => {
  const field = document.getElementById("field-text");
  const preview = document.getElementById("preview");
  const start = performance.now();
  const watcher = new MutationObserver(() => {
    if (!preview.textContent.includes(word)) return;
    watcher.disconnect();
    requestAnimationFrame(() => setTimeout(() => done((performance.now() - start) / 1000)));
  });
  watcher.observe(preview, { childList: true });
  field.value = `${word} ${field.value}`;
  field.dispatchEvent(new Event("input", { bubbles: true }));
})"""


def time_edits(page: Page) -> list[float]:
    seconds = []
    await_ready(page)
    for number, pause in enumerate(PAUSES):
        page.wait_for_timeout(1000 * pause)
        seconds.append(page.evaluate(_TIMED_EDIT, f"Edit{number}x"))
    return seconds


def main(questions: list[str]) -> int:
    slowest = 0.0
    with (
        TemporaryDirectory() as folder,
        Server(folder, build_exam(Path(folder))) as server,
        sync_playwright() as playwright,
    ):
        staff = server.visitor(Staff)
        staff.join(server.invitation.partition("#")[2])
        for question in list(Banks.including().paths())[:COURSE_SIZE]:
            Tab.start(staff, copy=question)
        page = playwright.chromium.launch(executable_path=find_chromium()).new_page()
        cookies = staff.client.cookies.items()
        page.context.add_cookies([{"name": n, "value": v, "url": server.url} for n, v in cookies])
        print("| Question | Median | 95% | Slowest |\n|---|---|---|---|")
        for question in questions:
            page.goto(server.url + Tab.start(staff, copy=question).address)
            seconds = time_edits(page)
            figures = median(seconds), quantiles(seconds, n=20)[-1], max(seconds)
            print(
                f"| `{question}` | {' | '.join(f'{each:.2f} s' for each in figures)} |", flush=True
            )
            slowest = max(slowest, figures[1])
            await_ready(page)
    return int(slowest > TARGET_SECONDS)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:] or list(QUESTIONS)))
