"""`kind: formula`: an expression in the listed symbols."""

from generator.caching import cached_on_owner
from generator.formulas import tree
from generator.formulas.typesetting import Binding, Typesetter
from generator.formulas.writing import formula_text
from generator.kinds.formula import FormulaPart
from generator.language.locale import Locale
from generator.language.notes import Note, with_commas
from generator.questions.part import Key
from generator.text.notes import MathsValue
from generator.variants.variant import Variant
from grader.judging.formulas import judge_formula
from grader.judging.judgement import WRONG
from grader.judging.marks import Rules, Verdict
from grader.judging.own_formulas import as_method
from grader.judging.trail import Trail
from grader.kinds.grader import Echo, KeyedGrader, Outcome, for_review
from grader.reading.formulas.reader import Expressions, FormulaReader
from grader.reading.outcomes import Blank, Unreadable

_MOST_SHOWN = 3


class FormulaGrader(KeyedGrader[FormulaPart, Expressions]):
    earns_method_marks = True

    def read(
        self, text: str, part: FormulaPart, variant: Variant, rules: Rules
    ) -> Blank | Unreadable | Expressions:
        return _read(part, text, rules.locale)

    def judge(
        self, reading: Expressions, part: FormulaPart, key: Key, trail: Trail, rules: Rules
    ) -> Outcome:
        first, *others = judged = [judge_formula(trail, part, each) for each in reading.readings]
        if not others:
            node = reading.readings[0].formula.node
            return Outcome(first, formula_text(node, {}), formula=node)
        if all(judgement.verdict == Verdict.CORRECT for judgement in judged):
            return Outcome(first, formula_text(reading.readings[0].formula.node, {}))
        if any(judgement.credit or judgement.verdict == Verdict.REVIEW for judgement in judged):
            return Outcome(for_review(_ambiguity(reading, part, rules.locale)))
        return Outcome(WRONG._replace(notes=(Note("formula.wrong-either-way"),)))

    def carry(
        self, outcome: Outcome, part: FormulaPart, label: str, key: Key, trail: Trail
    ) -> None:
        if outcome.formula is None or part.spec.up_to:
            return
        right = part.key_formula(trail.variant.values)
        share = _reader(part).measured(outcome.formula).share_of(right)
        # Putting numbers into a formula of one or two symbols shows none of the later work.
        if outcome.formula == right or share <= 0.5:
            return
        own = as_method(trail.variant.question, part, right, outcome.formula)
        if outcome.judgement.verdict == Verdict.CORRECT:
            trail.methods.append(own)  # Its coefficient may be rounded.
        else:
            trail.charged.setdefault(own, label)

    def echo(self, text: str, part: FormulaPart, rules: Rules) -> Echo | None:
        match reading := _read(part, text, rules.locale):
            case Unreadable(reason):
                return Echo(reason, True)
            case Expressions((only,)):
                return Echo(
                    Note("echo.read", value=_typeset(only.formula.node, part, rules.locale))
                )
            case Expressions():
                return Echo(_ambiguity(reading, part, rules.locale), True)
            case Blank():
                return None


@cached_on_owner
def _read(part: FormulaPart, text: str, locale: Locale) -> Blank | Unreadable | Expressions:
    reading = _reader(part).read(text, locale)
    if isinstance(reading, Unreadable) and reading.reason.code == "formula.unknown-name":
        symbols = with_commas(MathsValue(symbol.printed) for symbol in part.symbols)
        return Unreadable(Note("formula.use-only", reason=reading.reason, symbols=symbols))
    return reading


@cached_on_owner
def _reader(part: FormulaPart) -> FormulaReader:
    is_integral = part.spec.up_to == "constant"
    return FormulaReader(part.symbols, part.answer, is_integral=is_integral)


def _ambiguity(reading: Expressions, part: FormulaPart, locale: Locale) -> Note:
    shown = reading.readings[:_MOST_SHOWN]
    meanings = tuple(_typeset(each.formula.node, part, locale) for each in shown)
    operators = (
        {node.operator for node in tree.walk(each.formula.node) if isinstance(node, tree.Operation)}
        for each in reading.readings
    )
    if len({"log10" in each for each in operators}) > 1:
        return Note("formula.ambiguous-log", meanings=meanings)
    return Note("formula.ambiguous", meanings=meanings)


def _typeset(node: tree.Expression, part: FormulaPart, locale: Locale) -> MathsValue:
    printed = {symbol.name: symbol.printed for symbol in part.symbols}
    typesetter = Typesetter(lambda name: (printed[name], Binding.ATOM), locale, False)
    return MathsValue(typesetter.typeset(node))
