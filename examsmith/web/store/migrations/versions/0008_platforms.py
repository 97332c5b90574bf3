"""Learning platforms that launch the site, and the marks that go back to them."""

from alembic import op
from sqlalchemy import (
    JSON,
    BigInteger,
    Boolean,
    Column,
    Double,
    ForeignKey,
    Integer,
    Text,
    UniqueConstraint,
)

revision = "0008"
down_revision = "0007"


def upgrade() -> None:
    op.create_table(
        "platforms",
        Column("id", Integer, primary_key=True),
        Column("name", Text, nullable=False),
        Column("kind", Text, nullable=False),
        Column("addresses", JSON, nullable=False),
        Column("issuer", Text, nullable=False),
        Column("client_id", Text, nullable=False),
        Column("deployments", JSON, nullable=False),
        Column("login_url", Text, nullable=False),
        Column("token_url", Text, nullable=False),
        Column("token_audience", Text, nullable=False),
        Column("keys_url", Text, nullable=False),
        Column("pasted_key", Text, nullable=False),
        Column("may_start_courses", Boolean, nullable=False),
        sqlite_autoincrement=True,
    )
    op.create_table(
        "platform_keys",
        Column(
            "platform", Integer, ForeignKey("platforms.id", ondelete="CASCADE"), primary_key=True
        ),
        Column("key_set", Text, nullable=False),
        Column("fetched_at", Double, nullable=False),
        Column("tried_at", Double, nullable=False),
    )
    op.create_table(
        "platform_courses",
        Column("id", Integer, primary_key=True),
        Column("platform", Integer, ForeignKey("platforms.id", ondelete="CASCADE"), nullable=False),
        Column("deployment", Text, nullable=False),
        Column("context", Text, nullable=False),
        Column("title", Text, nullable=False),
        Column(
            "course",
            Integer,
            ForeignKey("courses.id", ondelete="CASCADE"),
            nullable=False,
            index=True,
        ),
        Column("members_url", Text, nullable=False),
        Column("line_items_url", Text, nullable=False),
        UniqueConstraint("platform", "deployment", "context"),
        sqlite_autoincrement=True,
    )
    op.create_table(
        "platform_users",
        Column("id", Integer, primary_key=True),
        Column(
            "platform_course",
            Integer,
            ForeignKey("platform_courses.id", ondelete="CASCADE"),
            nullable=False,
        ),
        Column("subject", Text, nullable=False),
        Column("enrolment", Integer, ForeignKey("enrolments.id"), nullable=False, index=True),
        Column("name", Text, nullable=False),
        Column("email", Text, nullable=False),
        Column("sis_id", Text, nullable=False),
        Column("username", Text, nullable=False),
        Column("section", Text, nullable=False),
        Column("is_active", Boolean, nullable=False),
        Column("is_settled", Boolean, nullable=False),
        UniqueConstraint("platform_course", "subject"),
        sqlite_autoincrement=True,
    )
    op.create_table(
        "platform_staff",
        Column(
            "platform", Integer, ForeignKey("platforms.id", ondelete="CASCADE"), primary_key=True
        ),
        Column("subject", Text, primary_key=True),
        Column("member", Integer, ForeignKey("people.id", ondelete="CASCADE"), nullable=False),
    )
    op.create_table(
        "platform_links",
        Column("id", Integer, primary_key=True),
        Column(
            "platform_course",
            Integer,
            ForeignKey("platform_courses.id", ondelete="CASCADE"),
            nullable=False,
        ),
        Column("resource_link", Text),
        Column("choice", Text, nullable=False),
        Column("title", Text, nullable=False),
        Column("assessment", Integer, ForeignKey("assessments.id"), index=True),
        Column("topic", Text),
        Column("line_item_url", Text, nullable=False),
        UniqueConstraint("platform_course", "resource_link"),
        sqlite_autoincrement=True,
    )
    _keep_what_is_sent()
    op.create_table(
        "tickets",
        Column("token_hash", Text, primary_key=True),
        Column("purpose", Text, nullable=False),
        Column("content", JSON, nullable=False),
        Column("expires_at", Double, nullable=False, index=True),
    )


def _keep_what_is_sent() -> None:
    def belonging_to(table: str) -> ForeignKey:
        return ForeignKey(f"{table}.id", ondelete="CASCADE")

    op.create_table(
        "errands",
        Column("id", Integer, primary_key=True),
        Column("platform_course", Integer, belonging_to("platform_courses"), nullable=False),
        Column("link", Integer, belonging_to("platform_links"), unique=True),
        Column("due_at", Double, index=True),
        Column("paused_until", Double, nullable=False),
        Column("changed_at", Double, nullable=False),
        Column("done_at", Double),
        Column("problem", Text, nullable=False),
        Column("failing_since", Double),
        sqlite_autoincrement=True,
    )
    op.create_table(
        "deliveries",
        Column("link", Integer, belonging_to("platform_links"), primary_key=True),
        Column("student", Integer, belonging_to("platform_users"), primary_key=True),
        Column("line_item_url", Text, nullable=False),
        Column("points", Double),
        Column("max_points", Double),
        Column("open_items", Integer, nullable=False),
        Column("basis", Text, nullable=False),
        Column("timestamp", BigInteger, nullable=False),
        Column("is_acknowledged", Boolean, nullable=False),
        Column("acknowledged_at", Double),
        Column("failures", Integer, nullable=False),
        Column("problem", Text, nullable=False),
        Column("failing_since", Double),
        Column("retry_at", Double),
    )
