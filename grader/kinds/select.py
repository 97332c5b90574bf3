"""`kind: select`: the letters of all the options that apply."""

from collections import defaultdict
from collections.abc import Iterator, Set
from itertools import chain

from generator.formulas.tree import StepValue
from generator.kinds.select import SelectPart, letters_of, options_of
from generator.language.notes import Note
from generator.questions.answer_types import NO_OPTION
from generator.questions.part import Key
from generator.text.plain import plain_text
from generator.variants.printing import Printer
from generator.variants.variant import Variant
from grader.judging.judgement import RIGHT, Judgement, as_own_work
from grader.judging.marks import Rules, Verdict
from grader.judging.routes import Route, Routes
from grader.judging.trail import Carry, Change, Trail
from grader.kinds.grader import Echo, KeyedGrader, Outcome
from grader.reading.letters import read_letters
from grader.reading.outcomes import Blank, Letters, Unreadable


class SelectGrader(KeyedGrader[SelectPart, Letters]):
    def read(
        self, text: str, part: SelectPart, variant: Variant, rules: Rules
    ) -> Blank | Unreadable | Letters:
        printed = variant.as_printed
        options = Printer(printed, rules.locale).options(printed.question.part(part.id))
        texts = list(map(plain_text, options))
        return read_letters(text, len(part.options), texts=texts, locale=rules.locale)

    def judge(
        self, reading: Letters, part: SelectPart, key: Key, trail: Trail, rules: Rules
    ) -> Outcome:
        """Against the key, and against each that the student's own work gives. The best counts."""
        order = trail.variant.option_orders[part.id]
        chosen = options_of(reading.letters, order)
        keys = (options_of(str(key), order), *part.accepted)
        judgements = [_against(right, chosen, part, RIGHT) for right in keys]
        for route in _own_routes(trail, part) if judgements[0].credit < 1 else ():
            whole = as_own_work(trail, part, route)
            judgements.append(_against(options_of(str(route.value), order), chosen, part, whole))
        best = max(judgements, key=lambda judgement: judgement.credit)
        return Outcome(best, reading.letters, best.expected)

    def carry(self, outcome: Outcome, part: SelectPart, label: str, key: Key, trail: Trail) -> None:
        """What the options say of a step is carried, unless two of them disagree."""
        chosen = options_of(str(outcome.value), trail.variant.option_orders[part.id])
        claims = defaultdict(set)
        for option, (step, wanted) in part.tests.items():
            claims[step].add((option in chosen) == wanted)
        for step, said in claims.items():
            if trail.variant.values[step] not in said:
                trail.carries[step] = Carry(label, said.pop(), None, is_right=False)

    def echo(self, text: str, part: SelectPart, rules: Rules) -> Echo | None:
        match read_letters(text, len(part.options), locale=rules.locale):
            case Unreadable(reason):
                return Echo(reason, True)
            case Letters(letters) if letters != NO_OPTION:
                return Echo(Note("echo.letters", letters=tuple(letters)))
            case _:
                return None


def _against(right: Set[str], chosen: Set[str], part: SelectPart, whole: Judgement) -> Judgement:
    """`whole` is what the answer would earn if it were just the `right` options."""
    if chosen == right:
        return whole
    credit = part.credit(chosen, right) * whole.credit
    notes = [Note("marking.wrong-chosen")] if chosen - right else []
    notes += [Note("marking.right-missed")] if right - chosen else []
    notes += [Note("marking.also-uses", parts=whole.carried)] if whole.carried else []
    verdict = Verdict.PARTIAL if credit else Verdict.WRONG
    return Judgement(verdict, credit, tuple(notes), whole.expected, whole.carried)


def _own_routes(trail: Trail, part: SelectPart) -> Iterator[Route]:
    """Each takes all the student's earlier answers, and the same methods for every option."""
    by_step = {
        piece.step: list(Routes(trail, piece, None).find_from_all(_is_truth))
        for piece in part.pieces
        if piece.step
    }
    singly = dict.fromkeys(map(_changes, chain(*by_step.values())))
    for changes in dict.fromkeys((*singly, frozenset[Change]().union(*singly))):
        truths: dict[str, StepValue] = {}
        taken = []
        for step, routes in by_step.items():
            usable = (route for route in routes if _changes(route) <= changes)
            route = max(usable, key=lambda each: len(_changes(each)), default=None)
            truths[step] = route.value if route else trail.variant.values[step]
            taken += [route] if route and route.value != trail.variant.values[step] else []
        if taken:
            yield Route(
                letters_of(part.right_options(truths), trail.variant.option_orders[part.id]),
                tuple(step for route in taken for step in route.carried),
                tuple(change for route in taken for change in route.repeated),
                tuple(method for route in taken for method in route.methods),
                {},
            )


def _is_truth(route: Route) -> bool:
    return isinstance(route.value, bool)


def _changes(route: Route) -> frozenset[Change]:
    return frozenset((*route.repeated, *route.methods))
