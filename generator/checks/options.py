"""Options whose texts can be taken for their numbers or letters."""

import re
from collections.abc import Iterator

from generator.checks.findings import Finding, Remedy, Severity, found
from generator.checks.sample import Sample
from generator.kinds.choice import ChoicePart
from generator.kinds.select import SelectPart


def confusable_options(sample: Sample, severity: Severity) -> Iterator[Finding]:
    for part in sample.question.parts:
        if not isinstance(part, ChoicePart | SelectPart) or not part.options:
            continue
        texts = {name: text.source for name, text in part.options.items()}
        if part.spec.shuffle and sum(bool(re.fullmatch("[A-J]", t)) for t in texts.values()) > 1:
            message = (
                f"The options of '{part.id}' are letters, and are printed after other letters. "
                "Write 'shuffle: false' with them in order, or use words, as in 'Beam A'."
            )
            remedy = Remedy("Keep the options in order", "parts", part.id, "shuffle", "false")
            yield found("warning", "options", message, part.place).offering(remedy)
        if isinstance(part, ChoicePart) and part.is_worked_out:
            values = (variant.values[str(part.step)] for variant in sample.variants)
            given = {f"{value:g}" for value in values if isinstance(value, float)}
            if both := sorted(n for n in given if texts.get(n, n) != n and n in texts.values()):
                message = (
                    f"The step {part.step} gives {both[0]}, which is one option's number and "
                    f"another's text, and the key would be '{texts[both[0]]}'. Name each option "
                    "by what the step gives for it, as in {2: two, 4: four}."
                )
                yield found(severity, "options", message, part.place)
