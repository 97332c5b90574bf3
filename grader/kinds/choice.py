"""`kind: choice`: the letter of one option."""

from string import ascii_uppercase

from generator.formulas.tree import StepValue
from generator.kinds.choice import ChoicePart
from generator.questions.part import Key
from generator.text.plain import plain_text
from generator.variants.printing import Printer
from generator.variants.variant import Variant
from grader.judging.judgement import RIGHT, WRONG, Judgement, as_mistake, best_explanation
from grader.judging.marks import Rules
from grader.judging.routes import Route, Routes
from grader.judging.trail import Carry, Trail
from grader.kinds.grader import KeyedGrader, Outcome
from grader.reading.choice import read_letter
from grader.reading.outcomes import Blank, Letter, Unreadable


class ChoiceGrader(KeyedGrader[ChoicePart, Letter]):
    def read(
        self, text: str, part: ChoicePart, variant: Variant, rules: Rules
    ) -> Blank | Unreadable | Letter:
        count = part.answer_type.count
        if len(text) <= 1 and text in ascii_uppercase[:count]:  # As a bubble or a button gives it.
            return read_letter(text, count)
        options = Printer(variant.as_printed, rules.locale).options(
            variant.as_printed.question.part(part.id)
        )
        return read_letter(text, count, texts=list(map(plain_text, options)), locale=rules.locale)

    def judge(
        self, reading: Letter, part: ChoicePart, key: Key, trail: Trail, rules: Rules
    ) -> Outcome:
        letter = reading.letter
        judgement = RIGHT if letter == key else _explain(trail, part, _option(letter, part, trail))
        return Outcome(judgement, letter, letter if judgement.expected is not None else None)

    def carry(self, outcome: Outcome, part: ChoicePart, label: str, key: Key, trail: Trail) -> None:
        """A wrong option is carried as the value that the part's step would have had to give."""
        if part.step is None or part.options is None:
            return
        option, true = _option(str(outcome.value), part, trail), trail.variant.values[part.step]
        values: list[StepValue] = [True, False] if isinstance(true, bool) else [option]
        if isinstance(true, str) and true not in part.options:
            values = [part.options[option].source]
        elif not isinstance(true, str | bool):
            values = [float(option)] if option.isdecimal() else []
        for value in values:
            if value != true and part.option_for(value) == option:
                trail.carries[part.step] = Carry(label, value, None, is_right=False)


def _option(letter: str, part: ChoicePart, trail: Trail) -> str:
    return trail.variant.option_orders[part.id][ascii_uppercase.index(letter)]


def _explain(trail: Trail, part: ChoicePart, option: str) -> Judgement:
    """An option that is not the key."""
    if option in part.accepted_options:
        return RIGHT
    if part.options is None:
        chosen = next((mistake for mistake in part.mistakes if mistake.name == option), None)
        return WRONG if chosen is None else as_mistake(trail, part, chosen, None)
    if not part.is_worked_out:
        return WRONG

    def fits(route: Route) -> bool:
        return part.option_for(route.value) == option

    # With so few options some combination nearly always fits, so all the answers must agree.
    routes = Routes(trail, part, None)
    return best_explanation(trail, part, routes, routes.find_from_all, fits, fits)
