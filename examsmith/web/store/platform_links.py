"""The links in a platform's course, and what each of them opens here."""

from dataclasses import asdict, dataclass

from sqlalchemy import Connection, delete, false, insert, or_, select, update

from examsmith.web.store.sent_scores import pass_sent_scores
from examsmith.web.store.syncs import note_link_changed
from examsmith.web.store.tables import assessments, platform_courses, platform_links


@dataclass(frozen=True)
class Link:
    """One that comes to open something else is replaced, and so gets a new id."""

    id: int
    platform_course: int
    resource_link: str | None
    """The platform's id for it. None from being picked until its first launch."""
    choice: str
    """The custom parameter that it comes with."""
    title: str
    assessment: int | None = None
    topic: str | None = None
    """Of practice; empty for all topics. A link has either this or an assessment."""
    line_item_url: str = ""
    """Its column in the gradebook. Until a launch tells it, look for `resource_id`."""


def resource_id(assessment: int) -> str:
    """What deep linking gives an assessment's line item as its `resourceId`."""
    return f"examsmith-{assessment}"


def list_links(connection: Connection, **having: object) -> list[Link]:
    """With these fields, such as `assessment=3`. One whose assessment has moved away is dead."""
    is_alive = or_(assessments.c.id.is_(None), assessments.c.course == platform_courses.c.course)
    query = (
        select(platform_links)
        .filter_by(**having)
        .join_from(platform_links, platform_courses)
        .outerjoin(assessments, assessments.c.id == platform_links.c.assessment)
        .where(is_alive)
        .order_by(platform_links.c.id)
    )
    return [Link(**row) for row in connection.execute(query).mappings()]


def add_link(connection: Connection, link: Link) -> Link:
    """Returns it with its id. What the platform tells of it comes with `place_link`."""
    values = {name: value for name, value in asdict(link).items() if name != "id"}
    new = insert(platform_links).values(values).returning(platform_links)
    return Link(**connection.execute(new).mappings().one())


def place_link(connection: Connection, link: Link) -> None:
    """It replaces any that had its id there or its column, and answers for their marks."""
    is_same = false()
    for field in ("resource_link", "line_item_url"):
        if value := getattr(link, field):
            is_same |= platform_links.c[field] == value
    same = select(platform_links.c.id).filter_by(platform_course=link.platform_course)
    replaced = same.where(is_same, platform_links.c.id != link.id).with_for_update()
    for other in connection.scalars(replaced).all():
        pass_sent_scores(connection, other, link.id)
        remove_link(connection, other)
    told = {field: getattr(link, field) for field in ("resource_link", "title", "line_item_url")}
    change_link(connection, link.id, **told)


def change_link(connection: Connection, link: int, **values: object) -> None:
    connection.execute(update(platform_links).filter_by(id=link).values(values))
    note_link_changed(connection, link)


def remove_link(connection: Connection, link: int) -> None:
    connection.execute(delete(platform_links).filter_by(id=link))
