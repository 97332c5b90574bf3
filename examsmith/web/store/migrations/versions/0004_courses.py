"""People, courses, assessments, sittings and attempts. Every row keeps its id, and so its address.

Only a built exam names its course, so each exam gets a course of its own until it is served again.
All staff are in all of those, and instructors become administrators.
"""

from alembic import op
from sqlalchemy import (
    JSON,
    BigInteger,
    Boolean,
    Column,
    Double,
    ForeignKey,
    Integer,
    LargeBinary,
    Text,
    UniqueConstraint,
)

revision = "0004"
down_revision = "0003"

_ANSWER = "label, text, revision, doubt, rival, picture, keyed_by"
_DECISION = (
    "question, part, sequence, answer, points, read_as, made_by, made_when, why, amendments, id, "
    "supersedes, paper, picture, sitting"
)
_ATTEMPT = (
    "id, student, name, paper, code_hash, extra_minutes, until, started_at, submitted_at, on_paper"
)
_PERSON = "id, name, login, password_hash, invitation_hash, invited_at"
_COPIES = (
    f"people ({_PERSON}, is_administrator) SELECT {_PERSON}, is_instructor FROM staff",
    "courses (id) SELECT id FROM exams",
    "enrolments (person, course, role) SELECT staff.id, exams.id, "
    "CASE WHEN is_instructor THEN 'instructor' ELSE 'assistant' END FROM staff, exams",
    "assessments (id, course, fingerprint, identity, released_at, keeps_first_scheme, "
    "needs_own_code, is_archived) SELECT id, id, fingerprint, identity, released_at, "
    "COALESCE(keeps_first_scheme, FALSE), "
    "EXISTS (SELECT 1 FROM candidates WHERE exam = exams.id AND code_hash IS NOT NULL), FALSE "
    "FROM exams",
    "sittings (assessment, name, opens_at, closes_at, minutes, extra_minutes, follows_first) "
    "SELECT id, '', opens_at, closes_at, minutes, 0, FALSE FROM exams",
    f"attempts ({_ATTEMPT}, assessment, sitting, is_absent) "
    f"SELECT {_ATTEMPT}, exam, '', FALSE FROM candidates",
    f"answers (attempt, {_ANSWER}) SELECT candidate, {_ANSWER} FROM old_answers",
    f"decisions (attempt, {_DECISION}) SELECT candidate, {_DECISION} FROM old_decisions",
    "sessions (token_hash, attempt, member, expires_at) "
    "SELECT token_hash, candidate, member, expires_at FROM old_sessions",
)


def upgrade() -> None:
    # SQLite cannot alter a foreign key, so these are made afresh.
    op.drop_index("ix_sessions_expires_at")
    for name in ("answers", "decisions", "sessions"):
        op.rename_table(name, f"old_{name}")
    _create_tables()
    _create_marking_tables()
    for copy in _COPIES:
        op.execute(f"INSERT INTO {copy}")
    for name in ("old_answers", "old_decisions", "old_sessions", "candidates", "exams", "staff"):
        op.drop_table(name)
    if op.get_bind().dialect.name == "postgresql":
        for name in ("people", "courses", "assessments", "attempts"):
            op.execute(
                f"SELECT setval(pg_get_serial_sequence('{name}', 'id'), MAX(id)) FROM {name}"
            )


def _create_tables() -> None:
    op.create_table(
        "people",
        Column("id", Integer, primary_key=True),
        Column("name", Text, nullable=False),
        Column("login", Text, unique=True),
        Column("is_administrator", Boolean, nullable=False),
        Column("password_hash", Text),
        Column("invitation_hash", Text, unique=True),
        Column("invited_at", Double),
        sqlite_autoincrement=True,
    )
    op.create_table(
        "courses",
        Column("id", Integer, primary_key=True),
        Column("name", Text),
        sqlite_autoincrement=True,
    )
    op.create_table(
        "enrolments",
        Column("id", Integer, primary_key=True),
        Column("person", Integer, ForeignKey("people.id"), nullable=False),
        Column("course", Integer, ForeignKey("courses.id"), nullable=False, index=True),
        Column("role", Text, nullable=False),
        Column("student", Text),
        Column("code_hash", Text, unique=True),
        UniqueConstraint("person", "course"),
    )
    op.create_table(
        "assessments",
        Column("id", Integer, primary_key=True),
        Column("course", Integer, ForeignKey("courses.id"), nullable=False),
        Column("fingerprint", Text, nullable=False, unique=True),
        Column("identity", Text),
        Column("edition", Integer),
        Column("released_at", Double),
        Column("keeps_first_scheme", Boolean, nullable=False),
        Column("needs_own_code", Boolean, nullable=False),
        Column("is_archived", Boolean, nullable=False),
        Column("practice", Text),
        Column("appeals_until", Double),
    )
    op.create_table(
        "editions",
        Column("assessment", Integer, ForeignKey("assessments.id"), primary_key=True),
        Column("number", Integer, primary_key=True, autoincrement=False),
        Column("digest", Text, nullable=False),
        Column("source", Text, nullable=False),
        Column("files", LargeBinary),
    )
    op.create_table(
        "sittings",
        Column("assessment", Integer, ForeignKey("assessments.id"), primary_key=True),
        Column("name", Text, primary_key=True),
        Column("opens_at", Double),
        Column("closes_at", Double),
        Column("minutes", Double),
        Column("extra_minutes", Double, nullable=False),
        Column("stopped_at", Double),
        Column("follows_first", Boolean, nullable=False),
    )
    op.create_table(
        "attempts",
        Column("id", Integer, primary_key=True),
        Column("assessment", Integer, ForeignKey("assessments.id"), nullable=False),
        Column("student", Text, nullable=False),
        Column("name", Text, nullable=False),
        Column("paper", Text, nullable=False),
        Column("sitting", Text, nullable=False),
        Column("enrolment", Integer, ForeignKey("enrolments.id"), index=True),
        Column("code_hash", Text, unique=True),
        Column("extra_minutes", Double, nullable=False),
        Column("until", Double),
        Column("started_at", Double),
        Column("submitted_at", Double),
        Column("on_paper", Boolean, nullable=False),
        Column("is_absent", Boolean, nullable=False),
        Column("make_up", Text),
        UniqueConstraint("assessment", "student"),
        sqlite_autoincrement=True,
    )
    op.create_table(
        "answers",
        Column("attempt", Integer, ForeignKey("attempts.id"), primary_key=True),
        Column("label", Text, primary_key=True),
        Column("text", Text, nullable=False),
        Column("revision", BigInteger, nullable=False),
        Column("doubt", Text, nullable=False),
        Column("rival", Text, nullable=False),
        Column("picture", Text, ForeignKey("pictures.digest"), index=True),
        Column("keyed_by", Text, nullable=False),
    )
    op.create_table(
        "decisions",
        Column("attempt", Integer, ForeignKey("attempts.id"), primary_key=True),
        Column("question", Text, primary_key=True),
        Column("part", Text, primary_key=True),
        Column("sequence", Integer, primary_key=True, autoincrement=False),
        Column("answer", Text, nullable=False),
        Column("points", Double),
        Column("read_as", Text),
        Column("made_by", Text, nullable=False),
        Column("made_when", Text, nullable=False),
        Column("why", Text, nullable=False),
        Column("amendments", Integer),
        Column("id", Text),
        Column("supersedes", Text),
        Column("paper", Text),
        Column("picture", Text),
        Column("sitting", Text),
    )
    op.create_table(
        "actions",
        Column("id", Integer, primary_key=True),
        Column("assessment", Integer, ForeignKey("assessments.id"), nullable=False, index=True),
        Column("attempt", Integer),
        Column("made_by", Text, nullable=False),
        Column("made_at", Double, nullable=False),
        Column("words", Text, nullable=False),
        Column("can_be_undone", Boolean, nullable=False),
        Column("changes", JSON, nullable=False),
    )
    op.create_table(
        "requests",
        Column("digest", Text, primary_key=True),
        Column("expires_at", Double, nullable=False, index=True),
    )
    op.create_table(
        "sessions",
        Column("token_hash", Text, primary_key=True),
        Column("attempt", Integer, ForeignKey("attempts.id", ondelete="CASCADE"), index=True),
        Column("enrolment", Integer, ForeignKey("enrolments.id", ondelete="CASCADE"), index=True),
        Column("member", Integer, ForeignKey("people.id", ondelete="CASCADE")),
        Column("expires_at", Double, nullable=False, index=True),
    )


def _create_marking_tables() -> None:
    op.create_table(
        "ticks",
        Column("attempt", Integer, ForeignKey("attempts.id"), primary_key=True),
        Column("decision", Text, primary_key=True),
        Column("rubric", Text, nullable=False),
        Column("met", JSON, nullable=False),
    )
    op.create_table(
        "criteria",
        Column("assessment", Integer, ForeignKey("assessments.id"), primary_key=True),
        Column("rubric", Text, primary_key=True),
        Column("number", Integer, primary_key=True, autoincrement=False),
        Column("points", Double, nullable=False),
    )
    op.create_table(
        "leases",
        Column("assessment", Integer, primary_key=True),
        Column("question", Text, primary_key=True),
        Column("part", Text, primary_key=True),
        Column("attempt", Integer, primary_key=True),
        Column("marker", Integer, nullable=False),
        Column("position", Integer, nullable=False),
        Column("is_begun", Boolean, nullable=False),
        Column("expires_at", Double, nullable=False, index=True),
    )
    op.create_table(
        "appeals",
        Column("id", Integer, primary_key=True),
        Column("assessment", Integer, ForeignKey("assessments.id"), nullable=False, index=True),
        Column("attempt", Integer, nullable=False),
        Column("sitting", Text, nullable=False),
        Column("question", Text, nullable=False),
        Column("part", Text, nullable=False),
        Column("text", Text, nullable=False),
        Column("points_then", Double, nullable=False),
        Column("made_at", Double, nullable=False),
        UniqueConstraint("attempt", "sitting", "question", "part"),
    )
    op.create_table(
        "replies",
        Column("appeal", Integer, ForeignKey("appeals.id"), primary_key=True),
        Column("number", Integer, primary_key=True, autoincrement=False),
        Column("text", Text, nullable=False),
        Column("made_by", Text, nullable=False),
        Column("made_at", Double, nullable=False),
    )
