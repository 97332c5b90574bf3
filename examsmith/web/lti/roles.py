"""What someone is in a platform's course, from the roles of a launch or of a list of members."""

from collections.abc import Iterable

from examsmith.web.store.courses import Role

_LIS = "http://purl.imsglobal.org/vocab/lis/v2/"
_TEST_USER = "http://purl.imsglobal.org/vocab/lti/system/person#TestUser"
_ADMINISTRATORS = {f"{_LIS}{level}/person#Administrator" for level in ("system", "institution")}

TEACHING = (Role.INSTRUCTOR, Role.ASSISTANT)


def role_among(roles: Iterable[str]) -> Role | None:
    """None for a visitor, such as an observer or a platform's test student.

    Only roles in the course count: Canvas also lists those that someone has in any other.
    """
    given = set(roles)
    # A role in the course may come by its last word alone.
    own = {role.removeprefix(f"{_LIS}membership").lstrip("#/") for role in given}
    if _TEST_USER in given:
        return None
    if any(role.startswith(("Instructor#TeachingAssistant", "TeachingAssistant")) for role in own):
        return Role.ASSISTANT
    principal = {role.partition("#")[0] for role in own}
    if principal & {"Instructor", "ContentDeveloper", "Administrator"}:
        return Role.INSTRUCTOR
    if "Learner" in principal:
        return Role.STUDENT
    return Role.INSTRUCTOR if given & _ADMINISTRATORS else None
