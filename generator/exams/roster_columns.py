"""Which column of a class list holds what."""

import re
from collections.abc import Mapping

from generator.errors import InputError, Place, nearest
from generator.exams.enrolment import ENROLMENT_HEADINGS
from generator.exams.headings import english_keys
from generator.exams.identifiers import EMAIL_HEADINGS, ID_HEADINGS
from generator.exams.platforms import Platform, platform_cautions, recognise_platform
from generator.files.tables import FileTable, heading_key
from generator.frozen import frozen

FIELD_HEADINGS = {
    "name": ("name", "fullname", "studentname", "displayname", "student"),
    "first_name": ("firstname", "givenname", "givennames", "forename", "first", "vorname"),
    "last_name": ("lastname", "surname", "familyname", "last", "nachname"),
    "email": EMAIL_HEADINGS,
    "section": ("section", "sections", "group", "groups", "class", "tutorial"),
    "room": ("room", "examroom", "venue", "hall"),
    "extra_time": ("extratime", "extraminutes", "extratimemin", "extratimeminutes"),
    "font_size": ("fontsize", "fontsizept", "font", "printsize"),
    "role": ("role", "roles"),
}
ID_OR_EMAIL = (*ID_HEADINGS, *EMAIL_HEADINGS)
_TWO_WORDS = re.compile(r"[^\W\d][,.]?\s+[^\W\d]")


@frozen
class RosterColumns:
    platform: Platform | None
    keys: tuple[str, ...]
    """The headings' `english_keys`."""
    ids: tuple[int, ...]
    """The id's column, then any that a platform's student may fall back on."""
    fields: Mapping[str, int]


def find_columns(table: FileTable) -> RosterColumns:
    keys = english_keys(table.header)
    platform = recognise_platform(keys)
    id_keys = dict.fromkeys(platform.ids if platform else ID_OR_EMAIL)
    ids = [keys.index(key) for key in id_keys if key in keys]
    if platform:
        ids = [column for column in ids if _is_filled(table, column, platform.id_prefix)] or ids
    else:
        # Of "Student" and "Username", the first is the id only if it does not hold names.
        ids = [next((c for c in ids if keys[c] != "student" or not holds_words(table, c)), ids[0])]
    fields = {}
    for field, headings in FIELD_HEADINGS.items():
        columns = [keys.index(key) for key in headings if key in keys]
        # A column headed "Student" is the name only where another is the id.
        if usable := [column for column in columns if field != "name" or column != ids[0]]:
            fields[field] = usable[0]
    for column in (ids[0], *fields.values()):
        _refuse_rival_column(table, column)
    return RosterColumns(platform, keys, tuple(ids), fields)


def describe_columns(table: FileTable, columns: RosterColumns) -> list[str]:
    """Notices of the choices that were made for the instructor."""
    id_heading = table.header[columns.ids[0]]
    chosen = f"The column '{id_heading}' is taken as the id."
    if columns.platform:
        found = f"This is a class list from {columns.platform.name}. {chosen}"
        cautions = platform_cautions(columns.platform, columns.keys)
        return [f"{table.file}: {notice}" for notice in (found, *cautions)]
    notices = [] if heading_key(id_heading) == "id" else [f"{table.file}: {chosen}"]
    if not columns.fields.keys() & {"name", "first_name", "last_name"}:
        notices.append(f"{table.file}: There is no 'name' column, so students have ids only.")
    used = {columns.ids[0], *columns.fields.values()}
    for column, heading in enumerate(table.header):
        if heading and column not in used and columns.keys[column] not in ENROLMENT_HEADINGS:
            likely = nearest(heading, FIELD_HEADINGS.keys() - columns.fields.keys() - {"role"})
            hint = f" Did you mean '{likely}'?" if likely else ""
            notices.append(f"{table.file}: The column '{heading}' is not used.{hint}")
    return notices


def holds_words(table: FileTable, column: int) -> bool:
    """Whether most of a column's cells have several words, as names do and ids do not."""
    several = sum(1 for row in table.rows if _TWO_WORDS.search(row.cells[column]))
    return 2 * several > len(table.rows)


def _is_filled(table: FileTable, column: int, prefix: str) -> bool:
    return any(row.cells[column].strip().removeprefix(prefix) for row in table.rows)


def _refuse_rival_column(table: FileTable, column: int) -> None:
    for other in range(column + 1, len(table.header)):
        if heading_key(table.header[other]) == heading_key(table.header[column]) and any(
            row.cells[other].strip() not in ("", row.cells[column].strip()) for row in table.rows
        ):
            raise InputError(
                f"Two columns are headed '{table.header[column]}'. Rename or delete one.",
                Place(table.file, table.header_line),
            )
