"""The class lists that learning platforms export. Headings are given as `heading_key`s."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass


@dataclass(frozen=True)
class Platform:
    name: str
    signatures: tuple[set[str], ...]
    """An export has all the headings of one of these."""
    ids: tuple[str, ...]
    """The columns that can serve as the id, the one that students know best first."""
    identifying: set[str]
    """The columns by which the platform knows a student when marks are uploaded."""
    id_prefix: str = ""


PLATFORMS = (
    Platform(
        "Canvas",
        signatures=({"id", "sisuserid"}, {"id", "sisloginid"}),
        ids=("sisuserid", "sisloginid", "id"),
        identifying={"student", "lastname", "firstname", "id", "sisuserid", "sisloginid"}
        | {"integrationid", "rootaccount", "section"},
    ),
    Platform(
        "Brightspace",
        signatures=({"orgdefinedid"}, {"username", "endoflineindicator"}),
        ids=("orgdefinedid", "username"),
        identifying={"orgdefinedid", "username"},
        id_prefix="#",
    ),
    Platform(
        "Blackboard",
        signatures=(
            {"username", "lastaccess"},
            {"username", "availability"},
            {"lastname", "firstname", "username", "studentid"},
        ),
        ids=("studentid", "username"),
        identifying={"lastname", "firstname", "username", "studentid"},
    ),
    Platform(
        "Moodle",
        signatures=(
            {"firstname", "emailaddress", "idnumber"},
            {"firstname", "emailaddress", "groups"},
            {"firstname", "emailaddress", "lastdownloadedfromthiscourse"},
        ),
        ids=("idnumber", "studentid", "id", "username", "emailaddress"),
        identifying={"idnumber", "username", "emailaddress"},
    ),
)


def recognise_platform(headings: Collection[str]) -> Platform | None:
    for platform in PLATFORMS:
        if any(signature.issubset(headings) for signature in platform.signatures):
            return platform
    return None


def why_not_a_student(platform: Platform, cells: Mapping[str, str]) -> str | None:
    """What a row is instead, given its trimmed cells by heading."""
    if platform.name == "Canvas":
        name = cells.get("student") or f"{cells.get('lastname')}, {cells.get('firstname')}"
        # The rows of points possible and posting policy are translated, so go by what they lack.
        is_unidentified = not any(cells.get(heading) for heading in platform.ids)
        if is_unidentified and not cells.get("section"):
            return "it describes the assignments"
        if name in ("Student, Test", "Test Student") and not cells.get("sisuserid"):
            return "it is Canvas's test student"
    if platform.name == "Blackboard" and cells["username"].lower().endswith("_previewuser"):
        return "it is an instructor's preview user"
    if platform.name == "Brightspace" and cells.get("lastname", "").lower() == "zzstudent":
        return "it is Brightspace's demo student"
    if platform.name == "Moodle" and cells.get("lastname", "").lower() == "overall average":
        return "it is the class's average"
    return None
