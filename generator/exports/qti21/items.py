"""An item as a QTI 2.1 `assessmentItem`, with an interaction and a score for each part."""

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import assert_never

from generator.exports.neutral import wording
from generator.exports.neutral.quiz import Quiz, QuizItem, QuizPart, ScoredOption, ScoredRange
from generator.exports.neutral.rounding import rounding_note
from generator.exports.writing.markup import Markup, own_tag, tag
from generator.exports.writing.numerals import bounds, numeral
from generator.questions.answer_types import AnswerType, Essay, Line, OneOf, SeveralOf
from generator.stages import Staged
from generator.text.document import Blocks, ItemList
from generator.text.html import FigureLink, blocks_html, inlines_html
from generator.variants.printing import Printer

NAMESPACE = "http://www.imsglobal.org/xsd/imsqti_v2p1"

_LIST_START = re.compile(r'<ol start="\d+">')


def xhtml(blocks: Blocks, link: FigureLink) -> Markup:
    """QTI's subset of XHTML, and MathML 2, which has no style on `math` itself."""
    first, *rest = _LIST_START.sub("<ol>", blocks_html(blocks, link)).split(' displaystyle="true">')
    styled = [piece.replace("</math>", "</mstyle></math>", 1) for piece in rest]
    return Markup('><mstyle displaystyle="true">'.join([first, *styled]))


def has_continued_list(item: QuizItem) -> bool:
    return any(map(_continues_a_list, (item.text, *(task.ask for task in item.tasks))))


def _continues_a_list(blocks: Blocks) -> bool:
    lists = tuple(block for block in blocks if isinstance(block, ItemList))
    return bool(_LIST_START.search(blocks_html(lists, lambda figure: "")))


def item_xml(item: QuizItem, quiz: Quiz, identifier: str, link: FigureLink) -> Staged[Markup]:
    solution = yield from wording.solution(item)
    yield
    tasks, points = item.tasks, item.points
    body = (piece for task in tasks for piece in _asking(task, item, link))
    how_to_type = f"{wording.bare_numbers(quiz)} {item.locale.say('quiz.use-a-point')}"
    total = tag("sum", *(_variable("SCORE", task) for task in tasks))
    return own_tag(
        "assessmentItem",
        *map(_response, tasks),
        _score("SCORE", points),
        _constant("MAXSCORE", points),
        *(_score(_name("SCORE", task), task.points) for task in tasks),
        *(_flag(_name("FEEDBACK", task)) for task in tasks if task.outcomes),
        _flag("FEEDBACK"),
        own_tag("itemBody", xhtml(wording.opening(item, how_to_type), link), *body),
        own_tag(
            "responseProcessing",
            *(_marking(task) for task in tasks if task.outcomes),
            *(_added_up(task) for task in tasks if task.ticks),
            _set("SCORE", total),
            _set("FEEDBACK", _value("solution", "identifier")),
        ),
        *(piece for task in tasks for piece in _comments(task, link)),
        _feedback("FEEDBACK", "solution", xhtml(solution, link)),
        xmlns=NAMESPACE,
        identifier=identifier,
        title=item.title,
        label=item.name[-256:],
        adaptive="false",
        timeDependent="false",
    )


def _name(prefix: str, task: QuizPart) -> str:
    return f"{prefix}_{task.name}"


def _variable(prefix: str, task: QuizPart) -> Markup:
    return tag("variable", identifier=_name(prefix, task))


def _value(text: str, kind: str = "float") -> Markup:
    return tag("baseValue", text, baseType=kind)


def _set(outcome: str, expression: Markup) -> Markup:
    return tag("setOutcomeValue", expression, identifier=outcome)


def _response(task: QuizPart) -> Markup:
    if task.ticks:
        return _ticked_response(task)
    right = [numeral(answer.value) for answer in task.answers]
    right += [option.letter for option in task.options if option.credit == 1]
    return tag(
        "responseDeclaration",
        *(tag("correctResponse", tag("value", text)) for text in right[:1]),
        identifier=_name("RESPONSE", task),
        cardinality="single",
        baseType=_base_type(task.answer_type),
    )


def _ticked_response(task: QuizPart) -> Markup:
    right = (tag("value", option.letter) for option in task.ticks if option.credit > 0)
    entries = (
        tag("mapEntry", mapKey=option.letter, mappedValue=numeral(option.credit * task.points))
        for option in task.ticks
    )
    return tag(
        "responseDeclaration",
        tag("correctResponse", *right),
        tag("mapping", *entries, lowerBound="0", upperBound=numeral(task.points), defaultValue="0"),
        identifier=_name("RESPONSE", task),
        cardinality="multiple",
        baseType=_base_type(task.answer_type),
    )


def _added_up(task: QuizPart) -> Markup:
    score, is_blank = _name("SCORE", task), tag("isNull", _variable("RESPONSE", task))
    mapped = tag("mapResponse", identifier=_name("RESPONSE", task))
    return tag(
        "responseCondition",
        tag("responseIf", is_blank, _set(score, _value("0"))),
        tag("responseElse", _set(score, mapped)),
    )


def _base_type(answer_type: AnswerType) -> str:
    match answer_type:
        case Line():
            return "float"
        case OneOf() | SeveralOf():
            return "identifier"
        case Essay():
            return "string"


def _constant(name: str, value: float, **limits: str) -> Markup:
    default = tag("defaultValue", tag("value", numeral(value)))
    kind = {"cardinality": "single", "baseType": "float"}
    return tag("outcomeDeclaration", default, identifier=name, **kind, **limits)


def _score(name: str, most: float) -> Markup:
    return _constant(name, 0, **({"normalMaximum": numeral(most)} if most else {}))


def _flag(name: str) -> Markup:
    return tag("outcomeDeclaration", identifier=name, cardinality="single", baseType="identifier")


def _asking(task: QuizPart, item: QuizItem, link: FigureLink) -> Iterator[Markup]:
    response, locale = _name("RESPONSE", task), item.locale
    yield xhtml(wording.asking(task, locale, rounding_note(task)), link)
    match task.answer_type:
        case Line():
            box = tag("textEntryInteraction", responseIdentifier=response, expectedLength="12")
            yield tag("p", box, Markup(inlines_html(wording.unit_label(task, locale))))
        case OneOf() | SeveralOf():
            choices = (
                tag("simpleChoice", xhtml(wording.lettered(option), link), identifier=option.letter)
                for option in (*task.options, *task.ticks)
            )
            most = "0" if task.ticks else "1"  # Zero sets no limit.
            settings = {"responseIdentifier": response, "shuffle": "false", "maxChoices": most}
            yield tag("choiceInteraction", *choices, **settings)
        case Essay():
            yield tag("extendedTextInteraction", responseIdentifier=response, expectedLines="10")
            printer = Printer(item.variant, locale)
            if lines := [(line.points, printer.blocks(line.text)) for line in task.part.rubric]:
                yield tag("rubricBlock", xhtml(wording.rubric(lines, locale), link), view="scorer")
        case other:
            assert_never(other)


def _marking(task: QuizPart) -> Markup:
    branches = []
    for index, outcome in enumerate(task.outcomes):
        effects = [_set(_name("SCORE", task), _value(numeral(outcome.credit * task.points)))]
        if outcome.feedback:
            effects.append(_set(_name("FEEDBACK", task), _value(f"answer_{index}", "identifier")))
        branches.append(
            own_tag("responseElseIf" if index else "responseIf", _test(task, outcome), *effects)
        )
    otherwise = tag("responseElse", _set(_name("SCORE", task), _value("0")))
    return own_tag("responseCondition", *branches, otherwise)


def _test(task: QuizPart, outcome: ScoredRange | ScoredOption) -> Markup:
    response = _variable("RESPONSE", task)
    if isinstance(outcome, ScoredOption):
        return tag("match", response, _value(outcome.letter, "identifier"))
    return Markup(_between(response).format(*bounds(outcome)))


@lru_cache(maxsize=256)
def _between(response: Markup) -> str:
    """With a place for each bound, since nothing else differs between variants."""
    return tag("and", tag("gte", response, _value("{}")), tag("lte", response, _value("{}")))


def _comments(task: QuizPart, link: FigureLink) -> Iterator[Markup]:
    for index, outcome in enumerate(task.outcomes):
        if outcome.feedback:
            text = xhtml(wording.about(task, outcome.feedback), link)
            yield _feedback(_name("FEEDBACK", task), f"answer_{index}", text)


def _feedback(outcome: str, value: str, text: Markup) -> Markup:
    return own_tag(
        "modalFeedback", text, outcomeIdentifier=outcome, identifier=value, showHide="show"
    )
