"""Reading who is in a platform's course."""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from typing import NamedTuple
from urllib.parse import urlencode

from examsmith.web.lti.members import identity_in, take_students
from examsmith.web.lti.roles import TEACHING, role_among
from examsmith.web.lti.services.client import Service
from examsmith.web.lti.services.errors import Refused, SyncError
from examsmith.web.lti.services.runs import SyncRun
from examsmith.web.store.courses import Role
from examsmith.web.store.platform_links import list_links
from examsmith.web.store.platform_teachers import forget_teachers, note_teacher, teachers_of
from examsmith.web.store.platform_users import Identity, PlatformUser, users_of

MOST_MEMBERS = 20_000

_REST_SECONDS = 6 * 3600.0
_MEMBERS = Service(
    "https://purl.imsglobal.org/spec/lti-nrps/scope/contextmembership.readonly",
    "application/vnd.ims.lti-nrps.v2.membershipcontainer+json",
)
_CUSTOM = "https://purl.imsglobal.org/spec/lti/claim/custom"


class _Member(NamedTuple):
    identity: Identity
    role: Role | None
    """None as well for one who is not active."""


def read_members(run: SyncRun) -> float:
    """Nothing is taken from a list that breaks off. Returns when to read it again."""
    if url := run.joined.members_url:
        before = set(_active_users(run))
        members = list(_members(run, url))
        students = {m.identity.subject: m.identity for m in members if m.role == Role.STUDENT}
        students |= {s.subject: s for s in _with_sections(run) if s.subject in students}
        # Whoever launched meanwhile may belong on a page that had been read already.
        newcomers = {u.identity.subject: u.identity for u in _active_users(run) if u not in before}
        _note_teachers(run, members, students)
        take_students(run.site, run.joined, list((newcomers | students).values()), is_whole=True)
    return run.site.clock() + _REST_SECONDS


def _note_teachers(run: SyncRun, members: list[_Member], students: Iterable[str]) -> None:
    """One who is not listed stays noted, as an administrator who has looked in may be."""
    joined, now = run.joined.id, run.site.clock()
    with run.writing() as connection:
        for subject in sorted(m.identity.subject for m in members if m.role in TEACHING):
            note_teacher(connection, joined, subject, now)
        forget_teachers(connection, joined, teachers_of(connection, joined, now) & set(students))


def _active_users(run: SyncRun) -> list[PlatformUser]:
    with run.site.database.reading() as connection:
        return [user for user in users_of(connection, run.joined.id) if user.is_active]


def _with_sections(run: SyncRun) -> list[Identity]:
    """Canvas tells sections only in the list for a link, which may lack some of the class."""
    with run.site.database.reading() as connection:
        links = list_links(connection, platform_course=run.joined.id)
    launched = [link.resource_link for link in links if link.resource_link]
    if run.platform.is_canvas and launched:
        url = run.joined.members_url
        with suppress(Refused):  # The link has been deleted.
            query = urlencode({"rlid": launched[-1]})
            members = _members(run, f"{url}{'&' if '?' in url else '?'}{query}")
            return [member.identity for member in members]
    return []


def _members(run: SyncRun, url: str) -> Iterator[_Member]:
    count = 0
    for page in run.client.pages(_MEMBERS, url):
        members = page.get("members") if isinstance(page, dict) else None
        if not isinstance(members, list):
            raise _unreadable()
        if (count := count + len(members)) > MOST_MEMBERS:
            raise SyncError(f"The platform's course has over {MOST_MEMBERS:,} members.")
        yield from map(_member_in, members)


def _member_in(member: object) -> _Member:
    if not (isinstance(member, dict) and isinstance(roles := member.get("roles"), list)):
        raise _unreadable()
    identity = identity_in(member | {"section": _section_of(member)})
    if not identity.subject:
        raise _unreadable()
    is_active = member.get("status", "Active") == "Active"
    return _Member(identity, role_among(map(str, roles)) if is_active else None)


def _section_of(member: Mapping[str, object]) -> object:
    match member.get("message"):
        case [dict(message), *_] if isinstance(custom := message.get(_CUSTOM), dict):
            return custom.get("examsmith_section")
    return None


def _unreadable() -> SyncError:
    return SyncError("The platform's list of members cannot be read, so nobody was changed.")
