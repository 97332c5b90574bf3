"""Named mistakes and other valid methods: the same graph, with some formulas replaced."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from generator.errors import InputError, Place, located, suggestion
from generator.files.yaml_source import KeyPath
from generator.formulas import tree
from generator.formulas.dimension_check import gives_word
from generator.formulas.evaluation import Formula
from generator.frozen import frozen
from generator.language.notes import Note, verbatim
from generator.questions.context import Context
from generator.questions.graph import Graph, in_dependency_order
from generator.questions.schema import MethodSpec, MistakeSpec
from generator.questions.series import formulas_by_row
from generator.questions.texts import Text


@frozen(eq=False)
class Method:
    """A named mistake, or another valid method."""

    name: str
    formulas: Mapping[str, Formula]
    credit: float
    feedback: Text
    place: Place
    caption: Note
    """What a student sees it called."""
    slip: str = ""
    """The code of the slip that a mistake is, if its author says so."""
    has_own_credit: bool = True


def compile_methods(
    specs: tuple[MethodSpec, ...],
    path: KeyPath,
    steps: Sequence[str | None],
    graph: Graph,
    context: Context,
) -> tuple[Method, ...]:
    """Those of the part that `steps` answer. A faulty one is noted, and left out."""
    methods = []
    for index, spec in enumerate(specs):
        place = context.source.place(*path, index)
        with context.faults.at(place):
            is_mistake = isinstance(spec, MistakeSpec)
            if is_mistake and spec.name in (earlier.name for earlier in specs[:index]):
                raise InputError(f"The mistake '{spec.name}' is repeated. Rename one of them.")
            with located(context.source.place(*path, index, "replace")):
                formulas = _replacements(spec.replace, graph, context)
            if not context.corrections and graph.downstream(frozenset(formulas)).isdisjoint(steps):
                raise InputError(
                    f"'{spec.name}' replaces nothing that this part's answer rests on. "
                    "Move it to the part that it affects."
                )
            feedback = context.text(spec.feedback, (*path, index, "feedback"))
            is_named = "name" in spec.model_fields_set
            caption = verbatim(spec.name) if is_named else Note("marking.unnamed-method")
            method = Method(spec.name, formulas, 1.0, feedback, place, caption)
            if isinstance(spec, MistakeSpec):
                is_own = not spec.slip or "credit" in spec.model_fields_set
                slip = spec.slip or ""
                method = replace(method, credit=spec.credit, slip=slip, has_own_credit=is_own)
            methods.append(method)
    return tuple(methods)


def _replacements(texts: Mapping[str, str], graph: Graph, context: Context) -> dict[str, Formula]:
    """A mistake need not have the right dimension, but it must be possible to evaluate."""
    formulas: dict[str, Formula] = {}
    for name, text in texts.items():
        if name not in context.scope.names:
            advice = suggestion(name, sorted(context.scope.names))
            raise InputError(f"There is no step or input '{name}' to replace. {advice}")
        if length := context.scope.series.get(name):
            rows = formulas_by_row(text, length, context.scope)
            if gives_word(rows[0].node, context.types):
                raise InputError(f"Replace the series {name} with numbers, not with a word.")
            formulas |= {tree.element_name(name, row): each for row, each in enumerate(rows)}
            continue
        node = context.formula(text).node
        if name in graph.steps:
            # A step's own name stands for its right value, as in {Q: 2 * Q}.
            node = tree.substitute(node, {name: graph.steps[name].formula.node})
            context.scope.budget.check(node)
        if gives_word(node, context.types) != context.types[name].is_word:
            raise InputError(f"Replace {name} with the same kind of thing: a number or a word.")
        formulas[name] = Formula(text, node)
    reads = {name: formulas.get(name, step.formula).names for name, step in graph.steps.items()}
    if not graph.has_cycle:  # Or else it is reported already.
        in_dependency_order(reads, {})
    return formulas
