"""A loaded template, with the files that it came from."""

from generator.frozen import frozen
from generator.questions.files import TemplateFiles
from generator.questions.question import Question
from generator.templates.schema import TemplateSpec


@frozen(eq=False)
class Template:
    id: str
    spec: TemplateSpec
    questions: tuple[Question, ...]
    """One for each variation; most templates have just one."""
    files: TemplateFiles

    def question(self, variation: str) -> Question:
        return next(question for question in self.questions if question.variation == variation)
