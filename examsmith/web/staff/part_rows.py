"""The rows of the Marking page, each named so that it can be told from the rest."""

from collections import Counter
from collections.abc import Mapping
from typing import NamedTuple

from examsmith.web.staff.items import MarkingItem
from generator.built.record import BuiltExam
from grader.answers.scripts import PartKey


class PartRow(NamedTuple):
    caption: str
    detail: str
    """Empty where the caption is enough."""
    items: list[MarkingItem]


def part_rows(built: BuiltExam, by_part: Mapping[PartKey, list[MarkingItem]]) -> list[PartRow]:
    """Variations may ask different parts under one letter, or one part under several."""
    found = []
    for template in built.exam.templates.values():
        own = []
        for part in dict.fromkeys(p.id for q in template.questions for p in q.parts):
            if items := by_part.get((template.id, part)):
                letters = sorted({item.mark.label[-1] for item in items})
                asking = [
                    q.variation for q in template.questions if part in (p.id for p in q.parts)
                ]
                detail = f"{template.id}.{part}"
                if len(asking) < len(template.questions):
                    detail = f"{part}, in {' and '.join(asking)}"
                own.append((template.spec.title, letters, detail, items))
        found += sorted(own, key=lambda row: row[1])
    uses = Counter((title, letter) for title, letters, *_ in found for letter in letters)
    return [
        PartRow(
            f"{title} ({' or '.join(letters)})",
            detail if any(uses[title, letter] > 1 for letter in letters) else "",
            items,
        )
        for title, letters, detail, items in found
    ]
