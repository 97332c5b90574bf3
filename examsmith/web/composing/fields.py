"""The exam's own settings that the form covers. Each is named as its key in the exam file."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from generator.language.catalogue import ENGLISH, built_in_languages
from generator.language.tags import english_name


@dataclass(frozen=True)
class Field:
    key: str
    label: str
    hint: str = ""
    choices: Mapping[str, str] = field(default_factory=dict)
    """Their labels, by value. The first is what an exam has that does not say."""
    lines: int = 1
    mode: str = ""
    """The only one that has it, if there is one."""

    @property
    def default(self) -> str:
        return next(iter(self.choices), "")


_LANGUAGES = {tag: english_name(tag) for tag in (ENGLISH, *built_in_languages())}

GROUPS = {
    "The front page": (
        Field("title", "Title"),
        Field("mode", "Kind", choices={"exam": "An exam", "homework": "Homework, on the site"}),
        Field("course", "Course"),
        Field("institution", "Institution"),
        Field("date", "Date", "Such as 14 May 2027. It is printed as you write it.", mode="exam"),
        Field("duration", "Duration", "Such as 90 min or 2 h.", mode="exam"),
        Field(
            "instructions", "Instructions", "The rules of marking are printed below them.", lines=4
        ),
    ),
    "Deadlines and retries": (
        Field(
            "due",
            "Due",
            "Such as 2027-01-31 23:59. Left empty, it has no deadline.",
            mode="homework",
        ),
        Field("time_zone", "Time zone", "Left empty, it is the course's.", mode="homework"),
        Field("attempts", "Submissions of each question", "Left empty, 3.", mode="homework"),
        Field(
            "late",
            "Late work",
            "A line for each step: until when, and how much of what is gained by then counts. "
            "Such as 2027-02-02 23:59, 50%. Left empty, no late work is taken.",
            lines=2,
            mode="homework",
        ),
    ),
    "The paper": (
        Field(
            "layout",
            "Layout",
            choices={"workbook": "With room to work", "compact": "Compact, for an answer booklet"},
            mode="exam",
        ),
        Field("paper", "Paper size", choices={"a4": "A4", "letter": "US Letter"}, mode="exam"),
        Field(
            "language",
            "Language",
            "Of the front page and the rules. Questions stay as they are written.",
            _LANGUAGES,
        ),
        Field(
            "answer_sheet",
            "Answer sheet",
            "Choose one if you will scan the answers.",
            {
                "none": "None",
                "inline": "A box under each part, and every page is scanned",
                "boxes": "Boxes to write in",
                "bubbles": "Bubbles to fill in",
            },
            mode="exam",
        ),
        Field(
            "shuffle",
            "Order of questions",
            choices={"false": "The same on every paper", "true": "Shuffled for each paper"},
        ),
    ),
    "Marking": (
        Field(
            "follow_through",
            "An error carried forward",
            "For a right method that starts from the student's own wrong answer.",
            {"1": "Full points", "0.75": "Three quarters", "0.5": "Half", "0": "No points"},
        ),
        Field(
            "slip_credit",
            "A common slip",
            "For a sound method with one slip, such as a diameter taken for a radius.",
            {"0": "No points", "0.25": "A quarter", "0.5": "Half", "0.75": "Three quarters"},
        ),
        Field(
            "method_marks",
            "Other wrong answers",
            choices={"false": "No points", "true": "A marker looks at the working"},
            mode="exam",
        ),
        Field(
            "units",
            "Units",
            choices={"shown": "Printed beside each answer", "required": "Students write them"},
        ),
        Field(
            "digits",
            "Significant figures asked for",
            choices={"3": "3", "4": "4", "5": "5"},
        ),
    ),
}

FIELDS = {each.key: each for group in GROUPS.values() for each in group}


def groups_for(mode: str) -> dict[str, list[Field]]:
    groups = {name: [f for f in group if f.mode in ("", mode)] for name, group in GROUPS.items()}
    return {name: fields for name, fields in groups.items() if fields}
