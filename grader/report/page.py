"""Putting the report together."""

from pathlib import Path

from generator.counting import counted
from generator.pages.shell import render_page
from grader.judging.marks import Verdict
from grader.report import charts, cures, wording
from grader.report.slips import common_slips
from grader.results.made_up import made_up_note
from grader.results.model import Results
from grader.statistics.findings import analyse
from grader.statistics.scores import LEAST_STUDENTS

_TEMPLATE = Path(__file__).with_name("report.html")
_MOST_IN_FULL = 8
"""Of each kind of finding. The rest get a line each, so that the page stays small."""
_MOST_MISTAKES = 12

_OUTCOMES = {
    Verdict.CORRECT: "correct",
    Verdict.FOLLOW_THROUGH: "follow-through",
    Verdict.PARTIAL: "partly right",
    Verdict.MISTAKE: "mistake or slip",
    Verdict.UNIT_ERROR: "unit error",
    Verdict.WRONG: "wrong",
    Verdict.BLANK: "blank",
    Verdict.MANUAL: "marked by hand",
}


def render_report(results: Results, *, is_on_site: bool = False) -> str:
    """The report as HTML, with its plots inside it and no scripts. The site's names no command."""
    exam = results.built.exam
    return render_page(
        _TEMPLATE,
        title=f"{exam.spec.title}: {'provisional ' * bool(results.open_items)}results",
        exam=exam,
        is_on_site=is_on_site,
        results=results,
        found=analyse(results),
        slips=common_slips(results),
        made_up=made_up_note(results),
        outcomes=_OUTCOMES,
        least_students=LEAST_STUDENTS,
        most_in_full=_MOST_IN_FULL,
        most_mistakes=_MOST_MISTAKES,
        charts=charts,
        cures=cures,
        say=wording,
        counted=counted,
    )
