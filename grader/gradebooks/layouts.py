"""How each platform names a student and a column, and lays out its upload."""

import re
from collections.abc import Mapping
from dataclasses import dataclass

_POINTS = r"(?P<points>\d{1,6}(?:[.,]\d{1,2})?)"

DESCRIBING = ("Student", "Last Name", "First Name", "Section", "Root Account")
"""The headings by which no platform finds a student."""


@dataclass(frozen=True)
class UploadLayout:
    name: str
    headings: tuple[str, ...]
    """The columns that say who a row is, in the order that the platform needs."""
    id_heading: str
    """Where a student's id goes if the roster was not this platform's own export."""
    exported_column: re.Pattern[str]
    """An export's heading for a column of marks: its `name`, and its `points` if it tells them."""
    has_column_ids: bool = False
    """Whether an upload must repeat that heading whole. Otherwise the name is enough."""
    suffix: str = ""
    optional: tuple[str, ...] = ()
    """Those of `headings` that are written only if the export had them."""
    is_translated: bool = False
    """Whether it heads exports in the site's language, so that an upload should do the same."""
    id_prefix: str = ""
    encoding: str = "utf-8"
    line_end: str = "\n"
    quotes_all: bool = False


MOODLE = UploadLayout(
    "Moodle",
    headings=("ID number", "Username", "Email address"),
    optional=("Username",),
    id_heading="ID number",
    exported_column=re.compile(
        r"(?!Total d(?:e|u|el) |Summe für )"
        r"(?:(?:Assignment|Quiz|Aufgabe|Test|Devoir|Tarea|Cuestionario)\s?: ?)?"
        r"(?P<name>.+)(?<! total)(?<! gesamt) \((?:Real|Punkte|Brut)\)"
    ),
    is_translated=True,
)
CANVAS = UploadLayout(
    "Canvas",
    headings=(
        *("Student", "ID", "SIS User ID", "SIS Login ID"),
        *("Integration ID", "Root Account", "Section"),
    ),
    optional=("Integration ID", "Root Account"),
    id_heading="SIS User ID",
    exported_column=re.compile(r"(?P<name>.+) \(\d+\)"),
    has_column_ids=True,
)
BLACKBOARD = UploadLayout(
    "Blackboard",
    headings=("Last Name", "First Name", "Username", "Student ID"),
    id_heading="Username",
    exported_column=re.compile(rf"(?P<name>.+?)(?: \[(?:[^\[:]+:\s{_POINTS}\s)?[^\[]*\])? ?\|\d+"),
    is_translated=True,
    has_column_ids=True,
    encoding="utf-8-sig",
    quotes_all=True,
)
BRIGHTSPACE = UploadLayout(
    "Brightspace",
    headings=("OrgDefinedId", "Username"),
    optional=("OrgDefinedId", "Username"),
    id_heading="OrgDefinedId",
    exported_column=re.compile(
        rf"(?P<name>.+) Points Grade(?: <(?:\w+ \w+:{_POINTS}(?=[ >]))?.*>)?"
    ),
    suffix=" Points Grade",
    id_prefix="#",
    line_end="\r\n",
)

LAYOUTS: Mapping[str, UploadLayout] = {
    layout.name.lower(): layout for layout in (MOODLE, CANVAS, BLACKBOARD, BRIGHTSPACE)
}
