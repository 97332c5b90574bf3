"""Learning platforms: their courses, users and links, and what was sent to them."""

from sqlalchemy import (
    JSON,
    BigInteger,
    Boolean,
    Column,
    Double,
    ForeignKey,
    Integer,
    Table,
    Text,
    UniqueConstraint,
)

from examsmith.web.store.tables._metadata import metadata

platforms = Table(
    "platforms",
    metadata,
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

platform_keys = Table(
    "platform_keys",
    metadata,
    Column("platform", ForeignKey("platforms.id", ondelete="CASCADE"), primary_key=True),
    Column("key_set", Text, nullable=False),
    Column("fetched_at", Double, nullable=False),
    Column("tried_at", Double, nullable=False),
)

platform_courses = Table(
    "platform_courses",
    metadata,
    Column("id", Integer, primary_key=True),
    Column("platform", ForeignKey("platforms.id", ondelete="CASCADE"), nullable=False),
    Column("deployment", Text, nullable=False),
    Column("context", Text, nullable=False),
    Column("title", Text, nullable=False),
    Column("course", ForeignKey("courses.id", ondelete="CASCADE"), nullable=False, index=True),
    Column("members_url", Text, nullable=False),
    Column("line_items_url", Text, nullable=False),
    UniqueConstraint("platform", "deployment", "context"),
    sqlite_autoincrement=True,
)

platform_users = Table(
    "platform_users",
    metadata,
    Column("id", Integer, primary_key=True),
    Column(
        "platform_course", ForeignKey("platform_courses.id", ondelete="CASCADE"), nullable=False
    ),
    Column("subject", Text, nullable=False),
    Column("enrolment", ForeignKey("enrolments.id"), nullable=False, index=True),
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

platform_staff = Table(
    "platform_staff",
    metadata,
    Column("platform", ForeignKey("platforms.id", ondelete="CASCADE"), primary_key=True),
    Column("subject", Text, primary_key=True),
    Column("member", ForeignKey("people.id", ondelete="CASCADE"), nullable=False),
)

platform_teachers = Table(
    "platform_teachers",
    metadata,
    Column(
        "platform_course", ForeignKey("platform_courses.id", ondelete="CASCADE"), primary_key=True
    ),
    Column("subject", Text, primary_key=True),
    Column("told_at", Double, nullable=False),
)

platform_links = Table(
    "platform_links",
    metadata,
    Column("id", Integer, primary_key=True),
    Column(
        "platform_course", ForeignKey("platform_courses.id", ondelete="CASCADE"), nullable=False
    ),
    Column("resource_link", Text),  # Null from being picked until its first launch.
    Column("choice", Text, nullable=False),
    Column("title", Text, nullable=False),
    Column("assessment", ForeignKey("assessments.id"), index=True),
    Column("topic", Text),
    Column("line_item_url", Text, nullable=False),
    UniqueConstraint("platform_course", "resource_link"),
    sqlite_autoincrement=True,
)

syncs = Table(
    "errands",  # Its stored name.
    metadata,
    Column("id", Integer, primary_key=True),
    Column(
        "platform_course", ForeignKey("platform_courses.id", ondelete="CASCADE"), nullable=False
    ),
    Column("link", ForeignKey("platform_links.id", ondelete="CASCADE"), unique=True),
    Column("due_at", Double, index=True),
    Column("paused_until", Double, nullable=False),
    Column("changed_at", Double, nullable=False),
    Column("done_at", Double),
    Column("problem", Text, nullable=False),
    Column("failing_since", Double),
    sqlite_autoincrement=True,
)

sent_scores = Table(
    "deliveries",  # Its stored name.
    metadata,
    Column("link", ForeignKey("platform_links.id", ondelete="CASCADE"), primary_key=True),
    Column("student", ForeignKey("platform_users.id", ondelete="CASCADE"), primary_key=True),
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
