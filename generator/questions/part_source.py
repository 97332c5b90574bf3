"""What a kind of part is given to compile itself from."""

from typing import Any

from generator.errors import InputError, Place, located, nearest, suggestion
from generator.files.yaml_source import KeyPath
from generator.frozen import frozen
from generator.questions.context import Context
from generator.questions.graph import Graph, Step
from generator.questions.methods import compile_methods
from generator.questions.schema import KeyedSpec, PartSpec
from generator.questions.texts import Text


@frozen
class PartSource:
    """Where one part stands in its template. Keys start from the part."""

    path: KeyPath
    graph: Graph
    context: Context

    def place(self, *keys: str | int) -> Place:
        return self.context.source.place(*self.path, *keys)

    def text(self, source: str, *keys: str | int) -> Text:
        return self.context.text(source, (*self.path, *keys))

    def common(self, spec: PartSpec) -> dict[str, Any]:
        """The fields that every `Part` has."""
        for name in spec.show:
            self.require_step(name)
        return {
            "id": spec.id,
            "ask": self.text(spec.ask, "ask"),
            "solution": self.text(spec.solution, "solution"),
            "points": 1.0 if spec.points is None else spec.points,
            "spec": spec,
            "place": self.place(),
            "tolerance_place": self.place("tolerance"),
            "follow_through": 1.0 if spec.follow_through is None else spec.follow_through,
        }

    def methods(self, spec: KeyedSpec, *steps: str | None) -> dict[str, Any]:
        """The fields `mistakes` and `also`."""
        return {
            key: compile_methods(specs, (*self.path, key), steps, self.graph, self.context)
            for key, specs in (("mistakes", spec.mistakes), ("also", spec.also))
        }

    def answer(self, spec: KeyedSpec) -> str:
        if spec.answer is None:
            raise InputError("This part has no 'answer'. Name the step that answers it.")
        return spec.answer

    def number_step(self, spec: KeyedSpec) -> Step:
        """The step that answers the part, which must give a number."""
        with located(self.place("answer")):
            step = self.require_step(self.answer(spec))
            if self.context.types[step.name].is_word:
                raise InputError(
                    f"The step {step.name} gives a word. Make this a choice, with options."
                )
        return step

    def require_step(self, name: str) -> Step:
        steps = self.graph.steps
        if name not in steps:
            advice = suggestion(name, steps)
            if not nearest(name, steps):
                advice += " An input, a number or a formula needs a step of its own, under 'steps'."
            raise InputError(f"There is no step '{name}'. {advice}")
        return steps[name]
