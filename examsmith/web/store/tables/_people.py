"""People, their courses, and signing in."""

from sqlalchemy import (
    JSON,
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

secrets = Table(
    "secrets",
    metadata,
    Column("name", Text, primary_key=True),
    Column("value", Text, nullable=False),
)

people = Table(
    "people",
    metadata,
    Column("id", Integer, primary_key=True),
    Column("name", Text, nullable=False),
    Column("login", Text, unique=True),  # Only staff have one.
    Column("is_administrator", Boolean, nullable=False),
    Column("password_hash", Text),
    Column("invitation_hash", Text, unique=True),
    Column("invited_at", Double),
    sqlite_autoincrement=True,
)

courses = Table(
    "courses",
    metadata,
    Column("id", Integer, primary_key=True),
    Column("name", Text),  # Null until an exam from before revision 0004 is served again.
    Column("time_zone", Text),
    sqlite_autoincrement=True,
)

enrolments = Table(
    "enrolments",
    metadata,
    Column("id", Integer, primary_key=True),
    Column("person", ForeignKey("people.id"), nullable=False),
    Column("course", ForeignKey("courses.id"), nullable=False, index=True),
    Column("role", Text, nullable=False),
    Column("student", Text),
    Column("code_hash", Text, unique=True),
    UniqueConstraint("person", "course"),
)

requests = Table(
    "requests",
    metadata,
    Column("digest", Text, primary_key=True),
    Column("expires_at", Double, nullable=False, index=True),
)

sessions = Table(
    "sessions",
    metadata,
    Column("token_hash", Text, primary_key=True),
    Column("attempt", ForeignKey("attempts.id", ondelete="CASCADE"), index=True),
    Column("enrolment", ForeignKey("enrolments.id", ondelete="CASCADE"), index=True),
    Column("member", ForeignKey("people.id", ondelete="CASCADE")),
    Column("expires_at", Double, nullable=False, index=True),
)

tallies = Table(
    "tallies",
    metadata,
    Column("bucket", Text, primary_key=True),
    Column("count", Integer, nullable=False),
    Column("expires_at", Double, nullable=False, index=True),
)

tickets = Table(
    "tickets",
    metadata,
    Column("token_hash", Text, primary_key=True),
    Column("purpose", Text, nullable=False),
    Column("content", JSON, nullable=False),
    Column("expires_at", Double, nullable=False, index=True),
)
