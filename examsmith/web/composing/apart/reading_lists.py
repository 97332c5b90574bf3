"""How a class list is read."""

from dataclasses import dataclass
from pathlib import Path

from generator.exams.people import Person
from generator.exams.roster import read_roster
from generator.exams.roster_columns import find_columns
from generator.exams.roster_header import read_roster_table


@dataclass(frozen=True)
class ClassList:
    columns: list[tuple[str, str]]
    """Each heading, and what it was taken for. That is empty if it is not used."""
    people: tuple[Person, ...]
    notices: list[str]


def read_class_list(path: str) -> ClassList:
    roster, table = read_roster(Path(path)), read_roster_table(Path(path))
    found = find_columns(table)
    uses = {column: field.replace("_", " ") for field, column in found.fields.items()}
    uses[found.ids[0]] = " and ".join(filter(None, ("student id", uses.get(found.ids[0]))))
    columns = [(heading, uses.get(at, "")) for at, heading in enumerate(table.header) if heading]
    notices = [notice.removeprefix(path).lstrip(":, ") for notice in roster.notices]
    return ClassList(columns, roster.people, [n[:1].upper() + n[1:] for n in notices])


def take_class_list(path: str, content: bytes) -> None:
    Path(path).parent.mkdir(exist_ok=True)
    Path(path).write_bytes(content)
    read_roster(Path(path))
