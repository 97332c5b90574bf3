"""The zip file that Canvas imports: one quiz, with a question group for each of its places."""

import math
from collections.abc import Iterator
from pathlib import Path
from zipfile import ZipFile

from generator.exports.canvas import elements
from generator.exports.canvas.blanks import blank_rounding
from generator.exports.canvas.items import essay_xml, has_blanks, item_xml
from generator.exports.canvas.solutions import fullest_solution, solution_losses
from generator.exports.neutral.losses import (
    common_losses,
    listed,
    named_parts,
    parts_paying_mistakes,
)
from generator.exports.neutral.quiz import Quiz, QuizItem, QuizPart
from generator.exports.neutral.rounding import asked_rounding
from generator.exports.neutral.scaling import scaled
from generator.exports.neutral.slots import QuizSlot, slot_losses, slots_of
from generator.exports.writing.files import Figures, add_file, add_xml, stream_xml
from generator.exports.writing.markup import Markup, as_line, as_text, streamed, tag
from generator.exports.writing.numerals import numeral
from generator.exports.writing.tex import tex_html
from generator.stages import Staged
from generator.text.html import FigureLink

_FINEST_NUMERICAL = 1e-3
"""A numerical question rounds what is typed to four decimal places."""
_FINEST_IN_A_BLANK, _LARGEST = 1e-5, 1e6
"""Beyond these, a number written in full has too many zeros to count."""
_FIGURES = "figures/"
_FIGURE_LINKS = f"%24IMS-CC-FILEBASE%24/{_FIGURES}"


def write_canvas(quiz: Quiz, path: Path) -> list[str]:
    """Returns what is lost."""
    blanked = {item for slot in slots_of(quiz) for item in slot.items if has_blanks(item, slot)}

    def finest(item: QuizItem) -> float:
        return _FINEST_IN_A_BLANK if item in blanked else _FINEST_NUMERICAL

    quiz = scaled(quiz, finest, _LARGEST)
    figures, shortened = Figures(_FIGURE_LINKS), list[str]()
    assessment = f"{quiz.identifier}/{quiz.identifier}.xml"
    settings = f"{quiz.identifier}/assessment_meta.xml"  # Canvas looks for exactly this name.
    with ZipFile(path, "w") as archive:
        stream_xml(archive, assessment, _assessment(quiz, figures, shortened))
        add_xml(archive, settings, _settings(quiz, figures.link))
        for name, content in figures.files.items():
            add_file(archive, _FIGURES + name, content)
        add_xml(archive, "imsmanifest.xml", _manifest(quiz, assessment, settings, figures))
    return [*common_losses(quiz), *slot_losses(quiz), *_losses(quiz), *solution_losses(shortened)]


def _losses(quiz: Quiz) -> Iterator[str]:
    blanked = [(i, slot) for slot in slots_of(quiz) for i in slot.items if has_blanks(i, slot)]
    numeric = (item for item, _ in blanked if any(task.key is not None for task in item.tasks))
    if names := listed(item.question for item in numeric):
        yield (
            "A question with several parts has blanks, which Canvas compares as text. Students "
            f"must round as they are told, and a right number typed otherwise may fail: {names}."
        )
    if names := listed(item.question for item, slot in blanked if _is_uneven(item, slot)):
        yield f"Blanks share their question's points equally, and the text says so: {names}."
    if parts := named_parts((item for item, _ in blanked), _is_rounded_otherwise):
        yield f"The rounding asked for is too fine for a blank, so a coarser one is asked: {parts}."
    if parts := parts_paying_mistakes(quiz, lambda credit: 0 < credit < 1):
        yield f"A named mistake earns no partial credit: {parts}."
    if parts := named_parts((item for item, _ in blanked), lambda task: task.ticks):
        yield f"The letters are typed in a blank, and earn all or nothing: {parts}."
    alone = set(quiz.items()).difference(item for item, _ in blanked)
    if parts := named_parts((i for i in quiz.items() if i in alone), lambda task: task.ticks):
        yield f"A wrong tick costs as much as a right one earns: {parts}."
    if parts_paying_mistakes(quiz, lambda credit: True):
        yield "Students must look up the feedback on a named mistake in the worked solution."


def _is_uneven(item: QuizItem, slot: QuizSlot) -> bool:
    points = [task.points for task in slot.tasks_within(item)]
    return not math.isclose(min(points), max(points))


def _is_rounded_otherwise(task: QuizPart) -> bool:
    return (asked := asked_rounding(task)) is not None and asked != blank_rounding(task)


def _assessment(quiz: Quiz, figures: Figures, shortened: list[str]) -> Iterator[bytes]:
    """It adds to the `figures`, and to the questions whose solutions are `shortened`."""

    def places() -> Iterator[bytes]:
        for slot in slots_of(quiz):
            ident = f"{quiz.identifier}_{slot.number}"
            title = f"{slot.number}. {slot.title}"[:255]
            yield from streamed(
                "section", _group(slot, quiz, ident, figures, shortened), ident=ident, title=title
            )
            if slot.has_essay:
                yield as_line(essay_xml(slot, f"{ident}_written", figures.link))

    def contents() -> Iterator[bytes]:
        yield as_line(elements.fields(cc_maxattempts="1"))
        yield from streamed("section", places(), ident="root_section")

    body = streamed("assessment", contents(), ident=quiz.identifier, title=quiz.exam.spec.title)
    return streamed("questestinterop", body, xmlns="http://www.imsglobal.org/xsd/ims_qtiasiv1p2")


def _group(
    slot: QuizSlot, quiz: Quiz, ident: str, figures: Figures, shortened: list[str]
) -> Iterator[bytes]:
    idents = {item: f"{ident}_{number}" for number, item in enumerate(slot.items, start=1)}

    def write(item: QuizItem) -> Staged[tuple[bytes, Figures, bool]]:
        solution, is_whole = yield from fullest_solution(item)
        yield
        own = Figures(_FIGURE_LINKS)
        xml = item_xml(item, slot, quiz, idents[item], solution, own.link)
        return as_line(xml), own, is_whole

    points = tag("selection_extension", tag("points_per_item", numeral(slot.points)))
    selection = tag("selection", tag("selection_number", "1"), points)
    yield as_line(tag("selection_ordering", selection))
    for item, (xml, own, is_whole) in zip(slot.items, quiz.written(write, slot.items), strict=True):
        figures.files |= own.files
        if not is_whole:
            shortened.append(item.question)
        yield xml


def _settings(quiz: Quiz, link: FigureLink) -> Markup:
    return tag(
        "quiz",
        tag("title", quiz.exam.spec.title),
        tag("description", as_text(tex_html(quiz.exam.instructions, link))),
        tag("quiz_type", "assignment"),
        tag("points_possible", numeral(sum(s.points + s.essay_points for s in slots_of(quiz)))),
        tag("allowed_attempts", "1"),
        tag("shuffle_answers", "false"),
        tag("hide_results", "always"),  # Or the first to finish could pass the solutions on.
        tag("available", "false"),
        identifier=quiz.identifier,
        xmlns="http://canvas.instructure.com/xsd/cccv1p0",
    )


def _manifest(quiz: Quiz, assessment: str, settings: str, figures: Figures) -> Markup:
    def resource(identifier: str, kind: str, path: str, *rest: Markup) -> Markup:
        file = tag("file", href=path)
        return tag("resource", file, *rest, identifier=identifier, type=kind, href=path)

    meta = f"{quiz.identifier}_settings"
    resources = [
        resource(
            quiz.identifier, "imsqti_xmlv1p2", assessment, tag("dependency", identifierref=meta)
        ),
        resource(meta, "associatedcontent/imscc_xmlv1p1/learning-application-resource", settings),
        *(resource(f"figure_{name}", "webcontent", _FIGURES + name) for name in figures.files),
    ]
    return tag(
        "manifest",
        tag("metadata", tag("schema", "IMS Content"), tag("schemaversion", "1.1.3")),
        tag("organizations"),
        tag("resources", *resources),
        identifier=f"{quiz.identifier}_manifest",
        xmlns="http://www.imsglobal.org/xsd/imsccv1p1/imscp_v1p1",
    )
