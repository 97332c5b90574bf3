"""Assessments, who takes them and when, and what staff have changed."""

from sqlalchemy import (
    JSON,
    Boolean,
    Column,
    Double,
    ForeignKey,
    Integer,
    LargeBinary,
    Table,
    Text,
    UniqueConstraint,
    true,
)

from examsmith.web.store.tables._metadata import metadata

assessments = Table(
    "assessments",
    metadata,
    Column("id", Integer, primary_key=True),
    Column("course", ForeignKey("courses.id"), nullable=False),
    Column("fingerprint", Text, nullable=False, unique=True),
    Column("identity", Text),  # Null until an exam that revision 0001 knew is served again.
    Column("edition", Integer),  # Null until its built files are here.
    Column("released_at", Double),
    Column("keeps_first_scheme", Boolean, nullable=False),
    Column("needs_own_code", Boolean, nullable=False),
    Column("time_zone", Text),
    Column("solutions_shown_at", Double),
    Column("is_archived", Boolean, nullable=False),
    Column("practice", Text),
    Column("folder", Text),  # In its course's files. Null if it came from `serve DIR`.
    Column("appeals_until", Double),
    Column("trusts_readings", Boolean, nullable=False, server_default=true()),
)

editions = Table(
    "editions",
    metadata,
    Column("assessment", ForeignKey("assessments.id"), primary_key=True),
    Column("number", Integer, primary_key=True, autoincrement=False),
    Column("digest", Text, nullable=False),
    Column("source", Text, nullable=False),
    Column("files", LargeBinary),  # Only the latest keeps them.
)

sittings = Table(
    "sittings",
    metadata,
    Column("assessment", ForeignKey("assessments.id"), primary_key=True),
    Column("name", Text, primary_key=True),
    Column("opens_at", Double),
    Column("closes_at", Double),
    Column("minutes", Double),
    Column("extra_minutes", Double, nullable=False),
    Column("stopped_at", Double),
    Column("follows_first", Boolean, nullable=False),
)

attempts = Table(
    "attempts",
    metadata,
    Column("id", Integer, primary_key=True),
    Column("assessment", ForeignKey("assessments.id"), nullable=False),
    Column("student", Text, nullable=False),
    Column("name", Text, nullable=False),
    Column("paper", Text, nullable=False),
    Column("sitting", Text, nullable=False),
    Column("enrolment", ForeignKey("enrolments.id"), index=True),
    Column("code_hash", Text, unique=True),
    Column("extra_minutes", Double, nullable=False),
    Column("until", Double),
    Column("started_at", Double),
    Column("submitted_at", Double),
    Column("on_paper", Boolean, nullable=False),
    Column("is_absent", Boolean, nullable=False),
    Column("make_up", Text),
    Column("pages", Text),  # A listing in `script_pages`.
    UniqueConstraint("assessment", "student"),
    sqlite_autoincrement=True,
)

vacated_seats = Table(  # Of deleted students, whom a built exam would otherwise seat again.
    "vacated_seats",
    metadata,
    Column("assessment", ForeignKey("assessments.id"), primary_key=True),
    Column("student_hash", Text, primary_key=True),
)

spent_exam_ids = Table(
    "spent_exam_ids", metadata, Column("id", Integer, primary_key=True, autoincrement=False)
)

extensions = Table(
    "extensions",
    metadata,
    Column("assessment", ForeignKey("assessments.id"), primary_key=True),
    Column("scope", Text, primary_key=True),
    Column("name", Text, primary_key=True),
    Column("due", Text, nullable=False),  # On the clocks of the homework's zone.
)

drawn_papers = Table(
    "drawn_papers",
    metadata,
    Column("assessment", ForeignKey("assessments.id"), primary_key=True),
    Column("paper", Text, primary_key=True),
    Column("line", Text, nullable=False),
)

actions = Table(
    "actions",
    metadata,
    Column("id", Integer, primary_key=True),
    Column("assessment", ForeignKey("assessments.id"), nullable=False, index=True),
    Column("attempt", Integer),  # No foreign key: the record outlives an attempt that is removed.
    Column("made_by", Text, nullable=False),
    Column("made_at", Double, nullable=False),
    Column("words", Text, nullable=False),
    Column("can_be_undone", Boolean, nullable=False),
    Column("changes", JSON, nullable=False),
)
