"""The first schema."""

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

revision = "0001"
down_revision = None


def upgrade() -> None:
    op.create_table(
        "secrets",
        Column("name", Text, primary_key=True),
        Column("value", Text, nullable=False),
    )
    op.create_table(
        "exams",
        Column("id", Integer, primary_key=True),
        Column("fingerprint", Text, nullable=False, unique=True),
        Column("opens_at", Double),
        Column("closes_at", Double),
        Column("minutes", Double),
        Column("released_at", Double),
    )
    op.create_table(
        "candidates",
        Column("id", Integer, primary_key=True),
        Column("exam", Integer, ForeignKey("exams.id"), nullable=False),
        Column("student", Text, nullable=False),
        Column("name", Text, nullable=False),
        Column("paper", Text, nullable=False),
        Column("code_hash", Text, unique=True),
        Column("extra_minutes", Double, nullable=False),
        Column("until", Double),
        Column("started_at", Double),
        Column("submitted_at", Double),
        Column("on_paper", Boolean, nullable=False),
        UniqueConstraint("exam", "student"),
    )
    op.create_table(
        "pictures",
        Column("digest", Text, primary_key=True),
        Column("media_type", Text, nullable=False),
        Column("content", LargeBinary, nullable=False),
    )
    op.create_table(
        "answers",
        Column("candidate", Integer, ForeignKey("candidates.id"), primary_key=True),
        Column("label", Text, primary_key=True),
        Column("text", Text, nullable=False),
        Column("revision", BigInteger, nullable=False),
        Column("doubt", Text, nullable=False),
        Column("rival", Text, nullable=False),
        Column("picture", Text, ForeignKey("pictures.digest")),
        Column("keyed_by", Text, nullable=False),
    )
    op.create_table(
        "decisions",
        Column("candidate", Integer, ForeignKey("candidates.id"), primary_key=True),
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
    )
    op.create_table(
        "staff",
        Column("id", Integer, primary_key=True),
        Column("login", Text, nullable=False, unique=True),
        Column("name", Text, nullable=False),
        Column("is_instructor", Boolean, nullable=False),
        Column("password_hash", Text),
        Column("invitation_hash", Text, unique=True),
        Column("invited_at", Double),
    )
    op.create_table(
        "sessions",
        Column("token_hash", Text, primary_key=True),
        Column("candidate", Integer, ForeignKey("candidates.id"), index=True),
        Column("member", Integer, ForeignKey("staff.id")),
        Column("expires_at", Double, nullable=False, index=True),
    )
    op.create_table(
        "tallies",
        Column("bucket", Text, primary_key=True),
        Column("count", Integer, nullable=False),
        Column("expires_at", Double, nullable=False, index=True),
    )
    op.create_table(
        "practice_attempts",
        Column("learner", Text, primary_key=True),
        Column("question", Text, primary_key=True),
        Column("token", Text, primary_key=True),
        Column("answers", JSON, nullable=False),
        Column("hints", JSON, nullable=False),
        Column("saw_solution", Boolean, nullable=False),
        Column("score", Double, nullable=False),
        Column("updated_at", Double, nullable=False, index=True),
    )
