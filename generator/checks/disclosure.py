"""What the paper must print and does not, and what it prints and must not."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from decimal import Decimal
from functools import cached_property

from generator.caching import cached_on_owner
from generator.checks.findings import Finding, Remedy, as_guessable, found
from generator.checks.plots import hidden_inputs, plots_read
from generator.checks.printing import paper_texts, texts_of
from generator.checks.sample import Sample
from generator.checks.steering import is_shown_by_steering
from generator.errors import InputError, Place
from generator.formulas import tree
from generator.formulas.made_lookups import lookups_made
from generator.formulas.tree import StepValue
from generator.frozen import frozen
from generator.kinds.numeric import numeric_parts
from generator.quantities.numbers import figures_in, round_figures
from generator.questions.inputs import Input
from generator.questions.part import Part
from generator.questions.question import Question
from generator.questions.texts import Text
from generator.templates.template import Template
from generator.text.document import Block, Blocks, Figure
from generator.text.plain import plain_inlines, plain_text
from generator.text.plots import PlotFigure
from generator.variants.excerpts import Excerpt
from generator.variants.printing import Printer
from generator.variants.variant import Variant

_NUMBER = re.compile(r"(?<![\w.])([-−]?\d+(?:\.\d+)?)(?: ?× ?10(⁻?[⁰¹²³⁴-⁹]{1,3}))? *")
_LOWERED = str.maketrans("−⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "--0123456789")


class _Student(dict[str, StepValue]):
    """Works from what is printed, and so ends up holding just the names that were needed."""

    def __init__(self, variant: Variant, printed: frozenset[str]) -> None:
        self._variant = variant
        self._printed = printed

    def __missing__(self, name: str) -> StepValue:
        step = self._variant.question.graph.steps.get(name)
        if step is None or name in self._printed:
            self[name] = self._variant.values[name]
        else:
            self[name] = step.formula.evaluate(self)
        return self[name]


@frozen
class _Paper:
    variant: Variant
    blocks: Blocks
    printed_by: Mapping[Text, set[str]]
    excerpts: Mapping[str, Excerpt | None]

    @cached_property
    def printed(self) -> frozenset[str]:
        return frozenset[str]().union(*self.printed_by.values())


def disclosure_faults(sample: Sample, draws: int) -> Iterator[Finding]:
    papers = [_paper(variant) for variant in sample.variants[:draws]]
    missing: dict[str, Finding] = {}
    for paper in papers:
        for part in sample.question.parts:
            missing = dict(_unprinted(sample, paper, part)) | missing
            yield from _printed_answer(paper, part)
    yield from missing.values()
    literals = Counter(part for paper in papers for part in set(_answers_in_words(paper)))
    for part, count in literals.items():
        if count > len(papers) / 2:
            message = (
                f"The answer to '{part.id}' is written out as a number on the paper. Take it out "
                "of the text, or mark the part 'guessable: true' if that is meant."
            )
            yield found("error", "printed-answer", message, part.place).offering(
                as_guessable(part.id)
            )


def _paper(variant: Variant) -> _Paper:
    blocks: list[Block] = []
    printed_by = {}
    excerpts: dict[str, Excerpt | None] = {}
    for text in paper_texts(variant.question):
        printer = Printer(variant)
        try:
            blocks += printer.blocks(text)
            printed_by[text] = printer.printed
            excerpts |= printer.excerpts
        except InputError:  # Another check reports it. Once cured, it will print what it names.
            printed_by[text] = _mentioned(variant.question, [text]) & variant.inputs.keys()
            excerpts |= dict.fromkeys(text.names)
    return _Paper(variant, tuple(blocks), printed_by, excerpts)


def _unprinted(sample: Sample, paper: _Paper, part: Part) -> Iterator[tuple[str, Finding]]:
    if part.step is None or part.listed_names:  # A formula needs symbols, and no values.
        return
    question, given = sample.question, paper.printed - {part.step}
    student = _Student(paper.variant, given)
    student[part.step]
    for name in student:
        if item := question.inputs.get(name):
            is_printed = name in given and _row_is_told(question, item)
            if item.spec.printed and not is_printed and not _is_steering(paper, item, sample):
                yield item.series or name, _unprinted_here(question, item, part)
            elif not item.spec.printed and name in hidden_inputs(question) - given:
                what, cure = item.series or name, "read what it needs from the plot"
                yield what, _needs(part.id, what, what, cure, item.place)
        elif name not in given and name in question.graph.steps:
            step = question.graph.steps[name]
            for plot in plots_read(step) - _on_paper(question):
                yield plot, _needs(part.id, f"the plot {plot}", plot, "use no reading", step.place)
            for table in _unprinted_tables(sample, paper, step.formula.node):
                cure = "mark the table 'printed: false' if students have it"
                yield table, _needs(part.id, f"the table {table}", table, cure, step.place)


def _unprinted_tables(sample: Sample, paper: _Paper, formula: tree.Expression) -> Iterator[str]:
    question = sample.question
    for name in _tables_read(formula) - question.shared_tables.keys():
        if sample.template.spec.tables[name].printed and name not in _on_paper(question):
            yield name
    for made in lookups_made(formula, paper.variant.values, all_branches=False):
        name = made.lookup.known.table
        if name in question.shared_tables and question.shared_tables[name].is_printed:
            excerpt = paper.excerpts.get(name)
            if name not in paper.excerpts or (excerpt and excerpt.lacks(made)):
                yield name


def _is_steering(paper: _Paper, item: Input, sample: Sample) -> bool:
    question = sample.question
    silent = _on_paper(question) - paper.printed
    reaches = not silent.isdisjoint(question.graph.downstream(frozenset([item.name])))
    return reaches and is_shown_by_steering(item, paper.variant, sample.variants)


def _unprinted_here(question: Question, item: Input, part: Part) -> Finding:
    asked = {part.id for part in question.parts}
    for other in question.written_parts:
        if other.id not in asked and item.name in _mentioned(question, [other.ask]):
            cure = f"have the exam ask '{other.id}' too, which prints it"
            return _needs(part.id, item.name, item.name, cure, item.place)
    if item.series:
        cure = "mark it 'printed: false' if students have it"
        return _needs(
            part.id, f"the series {item.series}", f"table({item.series})", cure, item.place
        )
    return unprinted_input(item.name, part.id, item.place)


def unprinted_input(name: str, part: str, place: Place) -> Finding:
    finding = _needs(part, name, name, "mark it 'printed: false' if students know it", place)
    sentence = f"Take {{{{ {name}.symbol }}}} = {{{{ {name} }}}}."
    return finding.offering(
        Remedy(f"Add {name} to the text", "text", "", "", sentence, adds=True),
        Remedy("Students know it by heart", "inputs", name, "printed", "false"),
    )


def _needs(part: str, what: str, name: str, other_cure: str, place: Place) -> Finding:
    message = (
        f"The key of '{part}' needs {what}, which the paper does not print. Put "
        f"{{{{ {name} }}}} in the text, or {other_cure}."
    )
    return found("error", "unprinted", message, place)


def _row_is_told(question: Question, item: Input) -> bool:
    """A printed table shows every row, so something must still say which one applies."""
    if item.spec.table is None or len(item.candidates) == 1:
        return True
    named = (question.inputs.get(name) for name in _on_paper(question))
    return any(other and other.spec.table == item.spec.table for other in named)


@cached_on_owner
def _on_paper(question: Question) -> set[str]:
    return _mentioned(question, paper_texts(question))


def _tables_read(formula: tree.Expression) -> set[str]:
    return {n.wanted.table for n in tree.walk(formula) if isinstance(n, tree.Interpolation)}


def _printed_answer(paper: _Paper, part: Part) -> Iterator[Finding]:
    if part.step is None or part.spec.guessable:
        return
    for text, printed in paper.printed_by.items():
        if part.step in printed and text not in part.option_texts:
            yield printed_answer(part.step, part.id, text.place_of(part.step))


def printed_answer(step: str, part: str, place: Place) -> Finding:
    message = (
        f"The paper prints {step}, which is the answer to '{part}'. Take it out of the text or "
        f"its figure; {{{{ {step}.symbol }}}} prints only its symbol."
    )
    return found("error", "printed-answer", message, place)


def _answers_in_words(paper: _Paper) -> Iterator[Part]:
    """The parts whose key is a number that the author typed into the text."""
    variant, question = paper.variant, paper.variant.question
    blocks = tuple(block for block in paper.blocks if not isinstance(block, PlotFigure))
    labels = (label for b in blocks if isinstance(b, Figure) for label in b.labels)
    words = "\n".join((plain_text(blocks), *map(plain_inlines, labels)))
    columns = [column for table in question.tables.values() for column in table.values()]
    filled_in = {*map(variant.shown, paper.printed), *(x for c in columns for x in c.cells)}
    keys = {p: variant.number(p) for p in numeric_parts(question.parts) if not p.spec.guessable}
    for match in _NUMBER.finditer(words):
        number = Decimal(f"{match[1]}e{match[2] or 0}".translate(_LOWERED))
        figures = figures_in(number.normalize())
        for part, key in keys.items() if number and number not in filled_in else ():
            if part.accuracy.accepts(float(number), key) and round_figures(key, figures) == number:
                # A bare 2 or 0.5 is more likely a piece of some formula.
                unit = re.match(r"[^\s,;:?]*?(?=\.?(?:[\s,;:?]|$))", words[match.end() :])
                if figures >= 3 or (part.unit.terms and unit and unit[0] == part.unit.symbol):
                    yield part


def unused_inputs(template: Template) -> Iterator[Finding]:
    """A shared input is in use if any variation uses it, whichever parts an exam asks."""
    questions = [replace(question, parts=question.written_parts) for question in template.questions]
    items = (q.inputs[name] for q in questions for name in _used(q) & q.inputs.keys())
    used = {(item.series or item.name, item.place) for item in items}
    for question in questions:
        for name, item in {i.series or i.name: i for i in question.inputs.values()}.items():
            if (name, item.place) not in used and not item.spec.unused:
                message = (
                    f"No answer needs the {'series' if item.series else 'input'} {name}. Remove "
                    "it, or mark it 'unused: true' if it is given on purpose."
                )
                remedy = Remedy("It is given on purpose", "inputs", name, "unused", "true")
                yield found("warning", "unused", message, item.place).offering(remedy)


def _used(question: Question) -> set[str]:
    on_paper = set(paper_texts(question))
    shown = _mentioned(question, on_paper)
    wanted = _mentioned(question, set(texts_of(question)) - on_paper)
    for part in question.parts:
        wanted.update(part.steps, part.spec.show, part.listed_names)
        wanted.update(*(f.names for method in part.also for f in method.formulas.values()))
    # Words only set the scene, and a printed step is needed to print it.
    wanted.update(n for n in shown if n not in question.inputs or _may_be_word(question.inputs[n]))
    used = set(question.graph.upstream(*wanted))
    used.update(*(plot.shape.inputs for name, plot in question.plots.items() if name in wanted))
    for name, item in reversed(list(question.inputs.items())):
        if item.formula and name in used | shown:
            used.update(item.formula.names)
    return used


def _may_be_word(item: Input) -> bool:
    nodes = tree.walk(item.formula.node) if item.formula and not item.unit.terms else ()
    return item.is_word or any(isinstance(node, tree.Word) for node in nodes)


def _mentioned(question: Question, texts: Iterable[Text]) -> set[str]:
    """The names in these texts and in the figures that they show."""
    names: set[str] = set()
    for text in texts:
        figures = (figure for path, figure in question.figures.items() if path in text.source)
        plots = (plot for name, plot in question.plots.items() if name in text.names)
        names.update(*(words.names for plot in plots for words in plot.texts))
        names.update(text.names, *(f.names for f in figures if isinstance(f, Text)))
    for name in names & question.series.keys():
        names.remove(name)
        names.update(question.series[name].elements)
    return names
