"""A student's paper and solution in a baseline's markup, from the records that our PDFs use."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from string import ascii_uppercase

from benchmarks.baselines.typesetter import Typesetter
from generator.built.record import BuiltExam
from generator.exams.cover import whose
from generator.exams.exam import Exam
from generator.exams.papers import Paper
from generator.exams.people import Person
from generator.exams.rules import instructions_and_rules
from generator.questions.answer_types import Essay, OneOf
from generator.text.quantities import unit_math
from generator.variants.solution import PartSolution, WorkedStep, work_out
from generator.variants.statement import PartStatement, Statement, state


def typeset_pair(setter: Typesetter, built: BuiltExam, student: str) -> float:
    """Make paper.pdf and solution.pdf in the typesetter's folder. Returns their CPU seconds."""
    paper = built.paper(built.own_papers[student])
    statements = [state(variant) for variant in paper.variants]
    pair = _Pair(setter, built.exam, paper, built.people[student], statements)
    bodies = {"paper": pair.question_paper(), "solution": pair.solution()}
    return sum(setter.typeset("\n\n".join(body), name) for name, body in bodies.items())


@dataclass(frozen=True)
class _Pair:
    setter: Typesetter
    exam: Exam
    paper: Paper
    person: Person
    statements: Sequence[Statement]

    def question_paper(self) -> Iterator[str]:
        yield from self._cover()
        for number, statement in enumerate(self.statements, start=1):
            yield self.setter.call("NewPage")
            yield from self._opening(number, statement)
            for part in statement.parts:
                room = self._room_to_answer(f"Answer {number}{part.letter}", part)
                yield self.setter.call("Together", self._part(part, []) + room)

    def solution(self) -> Iterator[str]:
        spec, owner = self.exam.spec, whose(self.paper.identity, self.person, self.exam.locale)
        yield self.setter.margins(f"{spec.title}: worked solution", owner)
        yield self._plain("Title", spec.course, spec.title, f"Worked solution · {owner}")
        questions = zip(self.paper.variants, self.statements, strict=True)
        for number, (variant, statement) in enumerate(questions, start=1):
            yield from self._opening(number, statement)
            for part, solution in zip(statement.parts, work_out(variant), strict=True):
                yield self._part(part, list(self._solved(solution)))

    def _cover(self) -> Iterator[str]:
        exam, spec, setter = self.exam, self.exam.spec, self.setter
        yield setter.margins(spec.title, whose(self.paper.identity, self.person, exam.locale))
        facts = f"{spec.duration} · {self._points(exam.points)}"
        yield self._plain("Title", spec.course, spec.title, facts)
        yield self._plain("Candidate", self.person.name, self.person.id)
        yield self._plain("Heading", "Instructions", "")
        yield setter.blocks(instructions_and_rules(exam, "student"))
        rows = [
            ("Question", "Points", "Mark"),
            *((f"{n}. {s.title}", f"{s.points:g}", "") for n, s in enumerate(self.statements, 1)),
            ("Total", f"{exam.points:g}", ""),
        ]
        yield setter.table([list(map(setter.words, row)) for row in rows])

    def _opening(self, number: int, statement: Statement) -> Iterator[str]:
        title = f"Question {number}. {statement.title}"
        yield self._plain("Heading", title, self._points(statement.points))
        yield self.setter.blocks(statement.text)

    def _part(self, part: PartStatement, below: Sequence[str]) -> str:
        setter = self.setter
        options = (
            setter.call("Entry", self._plain("Bold", letter), setter.blocks(option))
            for letter, option in zip(ascii_uppercase, part.options, strict=False)
        )
        worth = setter.words(f"[{self._points(part.points)}]")
        rest = "\n\n".join((*options, *below))
        return setter.call("Part", part.letter, worth, setter.blocks(part.ask), rest)

    def _room_to_answer(self, label: str, part: PartStatement) -> str:
        setter = self.setter
        if isinstance(part.answer_type, Essay):
            return setter.call("OpenBox", part.space, label)
        if isinstance(part.answer_type, OneOf):
            return setter.call("AnswerBox", part.space, 4, f"{label} (letter)", "")
        shown = part.answer_type.unit
        unit = setter.math(unit_math(shown)) if shown.terms else ""
        return setter.call("AnswerBox", part.space, 13, label, unit)

    def _solved(self, solution: PartSolution) -> Iterator[str]:
        setter = self.setter
        yield from map(self._step, solution.steps)
        if solution.answer:
            yield setter.call("Answer", setter.inlines(solution.answer))
        yield setter.blocks(solution.notes)
        yield from map(self._step, solution.further_steps)
        if solution.rubric:
            yield self._plain("Bold", "Marking")
        for points, text in solution.rubric:
            yield setter.call("Criterion", self._points(points), setter.blocks(text))

    def _step(self, step: WorkedStep) -> str:
        return self.setter.blocks(step.explanation + step.working)

    def _plain(self, macro: str, *texts: str) -> str:
        return self.setter.call(macro, *map(self.setter.words, texts))

    def _points(self, points: float) -> str:
        return self.exam.locale.points(points)
