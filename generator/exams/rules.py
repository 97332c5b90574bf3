"""The marking rules that a student needs to know, in the student's words."""

from generator.exams.exam import Exam


def marking_rules(exam: Exam, *, on_paper: bool = True) -> list[str]:
    spec = exam.spec
    parts = [part for t in exam.templates.values() for q in t.questions for part in q.parts]
    rules = ["Work only with the numbers on this paper. Other papers have different ones."]
    if on_paper and spec.answer_sheet != "none":
        rules.append("Put each final answer on the answer sheet at the end. Only it is marked.")
    elif on_paper:
        rules.append(
            "Show your working in the space given, and write each final answer in its box."
        )
    if not any(part.is_numeric for part in parts):
        return rules
    rules.append(
        f"Give at least {spec.digits} significant figures, unless a part asks otherwise, and keep "
        "more while you work. Small differences from rounding are accepted."
    )
    if spec.units == "shown":
        rules.append(
            "Answer in the unit shown beside the box. A number with no unit is read in that unit."
        )
    else:
        rules.append(
            "Write the unit with every answer. A right number without it earns half marks."
        )
    if spec.decimal == "comma":
        rules.append("Numbers are written with a decimal comma: 1,5 is one and a half.")
    credits = {part.follow_through for part in parts if part.kind != "manual"}
    if credits != {0}:
        earns = (
            "full marks"
            if credits == {1}
            else "credit" + (" in most parts" if 0 in credits else "")
        )
        rules.append(
            f"If an answer is wrong, carry on with it: later work that is right for your own "
            f"value still earns {earns}."
        )
    return rules
