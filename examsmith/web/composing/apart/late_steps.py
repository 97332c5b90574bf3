"""A homework's `late`, as the lines of one field: 2027-02-02 23:59, 50%."""

import re

from examsmith.web.editor.outline import Node
from examsmith.web.editor.spelling import Value
from generator.errors import InputError

_LINE = re.compile(r"(?:until )?(.*\d.*?)[,; ]+(\d{1,3}(?:[.,]\d+)?) ?%", re.IGNORECASE)


def late_lines(late: Node) -> str:
    steps = [entry.value for entry in late.entries] if late.kind == "list" else [late]
    return "\n".join(
        f"{step.text_at('until')}, {_percent(step.text_at('credit'))}" for step in steps
    )


def late_steps(lines: str) -> list[Value]:
    """The exam file's own checks then see to the dates, and to their order."""
    steps: list[Value] = []
    for line in filter(None, map(str.strip, lines.splitlines())):
        if not (match := _LINE.fullmatch(line)):
            raise InputError(
                f"Write each line as a time and a percentage, such as 2027-02-02 23:59, 50%, and "
                f"not as “{line}”."
            )
        steps.append({"until": match[1], "credit": f"{match[2].replace(',', '.')}%"})
    return steps


def _percent(credit: str) -> str:
    return f"{100 * float(credit):g}%" if re.fullmatch(r"[01]?\.\d+|[01]", credit) else credit
