"""The package: an item for each variant, and a test that draws one variant of each question."""

from collections.abc import Iterator
from pathlib import Path
from zipfile import ZipFile

from generator.exports.neutral.losses import comma_losses, common_losses, listed, named_parts
from generator.exports.neutral.quiz import Pool, Quiz, QuizItem, Variants
from generator.exports.qti21.items import NAMESPACE, has_continued_list, item_xml, xhtml
from generator.exports.writing.files import Figures, add_file, add_xml, xml_file
from generator.exports.writing.markup import Markup, tag
from generator.stages import Staged
from generator.text.html import FigureLink

_FIGURES = "figures/"
_TEST = "test.xml"


def write_qti21(quiz: Quiz, path: Path) -> list[str]:
    """Returns what is lost."""
    names = {item: f"{quiz.identifier}_{n}" for n, item in enumerate(quiz.items(), start=1)}
    stored: set[str] = set()
    resources, renumbered = [], []

    def write(item: QuizItem) -> Staged[tuple[bytes, Figures, bool]]:
        figures = Figures(_FIGURES)
        xml = yield from item_xml(item, quiz, names[item], figures.link)
        return xml_file(xml), figures, has_continued_list(item)

    with ZipFile(path, "w") as archive:

        def add(name: str, file: str, kind: str, xml: bytes, figures: Figures, *rest: str) -> None:
            add_file(archive, file, xml)
            for figure, content in figures.files.items():
                if figure not in stored:
                    stored.add(figure)
                    add_file(archive, _FIGURES + figure, content)
            files = (tag("file", href=f) for f in (file, *(_FIGURES + f for f in figures.files)))
            resources.append(tag("resource", *files, *rest, identifier=name, type=kind, href=file))

        questions = (items for pool in quiz.pools for items in pool.questions)
        written = (each for items in questions for each in quiz.written(write, items))
        for item, (xml, figures, is_renumbered) in zip(names, written, strict=True):
            add(names[item], f"{names[item]}.xml", "imsqti_item_xmlv2p1", xml, figures)
            if is_renumbered:
                renumbered.append(item.question)
        figures = Figures(_FIGURES)
        test = xml_file(_test(quiz, names, figures.link))
        needs = (tag("dependency", identifierref=name) for name in names.values())
        add(quiz.identifier, _TEST, "imsqti_test_xmlv2p1", test, figures, *needs)
        add_xml(archive, "imsmanifest.xml", _manifest(quiz, resources))
    return [*common_losses(quiz), *_losses(quiz, renumbered)]


def _losses(quiz: Quiz, renumbered: list[str]) -> Iterator[str]:
    if parts := named_parts(quiz.items(), lambda task: task.is_essay):
        yield f"Written answers score zero until a marker adds their points: {parts}."
    yield from comma_losses(quiz)
    if names := listed(renumbered):
        yield f"Every numbered list starts from 1: {names}."


def _test(quiz: Quiz, names: dict[QuizItem, str], link: FigureLink) -> Markup:
    exam = quiz.exam

    def question(variants: Variants) -> Markup:
        items = (
            tag("assessmentItemRef", identifier=names[item], href=f"{names[item]}.xml")
            for item in variants
        )
        identifier = f"{names[variants[0]]}_variants"
        return _section(identifier, variants[0].title, tag("selection", select="1"), *items)

    def drawn(number: int, pool: Pool) -> Markup:
        if len(pool.questions) == 1:
            return question(pool.questions[0])
        choice = tag("selection", select=str(pool.pick))
        return _section(
            f"pool_{number}",
            exam.locale.say("quiz.pool", number=number),
            choice,
            *map(question, pool.questions),
        )

    order = [tag("ordering", shuffle="true")] if exam.spec.shuffle else []
    instructions = [tag("rubricBlock", xhtml(exam.instructions, link), view="candidate")]
    questions = _section(
        "questions",
        exam.spec.title,
        *order,
        *(instructions if exam.instructions else []),
        *(drawn(number, pool) for number, pool in enumerate(quiz.pools, start=1)),
        visible="true",
    )
    total = tag("sum", tag("testVariables", variableIdentifier="SCORE"))
    # Answers are marked together at the end, so that no solution shows while one can be changed.
    modes = {"navigationMode": "nonlinear", "submissionMode": "simultaneous"}
    return tag(
        "assessmentTest",
        tag("outcomeDeclaration", identifier="SCORE", cardinality="single", baseType="float"),
        tag("testPart", questions, identifier="exam", **modes),
        tag("outcomeProcessing", tag("setOutcomeValue", total, identifier="SCORE")),
        xmlns=NAMESPACE,
        identifier=quiz.identifier,
        title=exam.spec.title,
    )


def _section(identifier: str, title: str, *children: Markup, visible: str = "false") -> Markup:
    return tag("assessmentSection", *children, identifier=identifier, title=title, visible=visible)


def _manifest(quiz: Quiz, resources: list[Markup]) -> Markup:
    return tag(
        "manifest",
        tag("metadata", tag("schema", "QTIv2.1 Package"), tag("schemaversion", "1.0.0")),
        tag("organizations"),
        tag("resources", *resources),
        identifier=f"{quiz.identifier}_manifest",
        xmlns="http://www.imsglobal.org/xsd/imscp_v1p1",
    )
