"""The learning platforms that are registered, and which of their courses are joined to ours."""

from collections.abc import Sequence
from dataclasses import asdict, dataclass

from sqlalchemy import ColumnElement, Connection, delete, insert, select, update

from examsmith.web.store.database import upsert
from examsmith.web.store.tables import platform_courses, platform_keys, platforms


@dataclass(frozen=True)
class Platform:
    id: int
    name: str
    kind: str
    addresses: Sequence[str]
    """The origins of its pages and services, beside those of the addresses below."""
    issuer: str
    client_id: str
    """Empty until the platform has given one out."""
    deployments: Sequence[str]
    login_url: str
    token_url: str
    token_audience: str = ""
    """Of our requests for a token, where that is not `token_url`."""
    keys_url: str = ""
    pasted_key: str = ""
    """If there is one, `keys_url` is not used."""
    may_start_courses: bool = False
    """Whether its instructors need no sign-in here for that."""

    @property
    def is_canvas(self) -> bool:
        return self.kind in ("canvas", "own-canvas")


@dataclass(frozen=True)
class PlatformCourse:
    """A platform's course that is joined to one of ours. Several may be, such as sections."""

    id: int
    platform: int
    deployment: str
    context: str
    """The platform's id for it."""
    title: str
    course: int
    members_url: str = ""
    """This and the next are empty unless a launch has offered that service."""
    line_items_url: str = ""


@dataclass(frozen=True)
class FetchedKeys:
    platform: int
    key_set: str = ""
    fetched_at: float = 0.0
    tried_at: float = 0.0
    """When a fetch last failed, or did not bring the key that was wanted."""


def list_platforms(connection: Connection) -> list[Platform]:
    return _platforms(connection)


def find_platform(connection: Connection, platform: int) -> Platform | None:
    return next(iter(_platforms(connection, platforms.c.id == platform)), None)


def write_platform(connection: Connection, platform: Platform) -> int:
    """One whose id is 0 is new. Returns its id."""
    values = {name: value for name, value in asdict(platform).items() if name != "id"}
    if not platform.id:
        return int(connection.scalars(insert(platforms).returning(platforms.c.id), values).one())
    connection.execute(update(platforms).filter_by(id=platform.id).values(values))
    connection.execute(delete(platform_keys).filter_by(platform=platform.id))
    return platform.id


def remove_platform(connection: Connection, platform: int) -> None:
    """Its courses, users and links go with it. Our students and their work stay."""
    connection.execute(delete(platforms).filter_by(id=platform))


def read_fetched_keys(connection: Connection, platform: int) -> FetchedKeys:
    row = connection.execute(select(platform_keys).filter_by(platform=platform)).first()
    return FetchedKeys(*row or [platform])


def keep_fetched_keys(connection: Connection, keys: FetchedKeys) -> None:
    new = upsert(connection, platform_keys).values(asdict(keys))
    connection.execute(new.on_conflict_do_update(index_elements=["platform"], set_=asdict(keys)))


def list_platform_courses(connection: Connection, **having: object) -> list[PlatformCourse]:
    """All of them, or those with these fields, such as `course=3`."""
    query = select(platform_courses).filter_by(**having).order_by(platform_courses.c.id)
    return [PlatformCourse(**row) for row in connection.execute(query).mappings()]


def find_platform_course(connection: Connection, **having: object) -> PlatformCourse | None:
    return next(iter(list_platform_courses(connection, **having)), None)


def add_platform_course(connection: Connection, joined: PlatformCourse) -> PlatformCourse:
    """Returns it with its id."""
    values = {name: value for name, value in asdict(joined).items() if name != "id"}
    new = insert(platform_courses).values(values).returning(platform_courses)
    return PlatformCourse(**connection.execute(new).mappings().one())


def change_platform_course(connection: Connection, joined: int, **values: object) -> None:
    connection.execute(update(platform_courses).filter_by(id=joined).values(values))


def remove_platform_course(connection: Connection, joined: int) -> None:
    connection.execute(delete(platform_courses).filter_by(id=joined))


def _platforms(connection: Connection, *conditions: ColumnElement[bool]) -> list[Platform]:
    query = select(platforms).where(*conditions).order_by(platforms.c.id)
    return [Platform(**row) for row in connection.execute(query).mappings()]
