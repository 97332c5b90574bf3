"""A course's files with their earlier versions, and the jobs that work on them."""

from alembic import op
from sqlalchemy import JSON, BigInteger, Column, Double, ForeignKey, Integer, LargeBinary, Text

revision = "0005"
down_revision = "0004"


def upgrade() -> None:
    op.add_column("assessments", Column("folder", Text))
    op.create_table(
        "blobs",
        Column("digest", Text, primary_key=True),
        Column("piece", Integer, primary_key=True, autoincrement=False),
        Column("content", LargeBinary, nullable=False),
    )
    op.create_table(
        "blob_uses",
        Column("digest", Text, primary_key=True),
        Column("used_at", Double, nullable=False),
    )
    op.create_table(
        "files",
        Column("course", Integer, ForeignKey("courses.id"), primary_key=True),
        Column("path", Text, primary_key=True),
        Column("digest", Text, nullable=False),
        Column("size", BigInteger, nullable=False),
        Column("changed_by", Text, nullable=False),
        Column("changed_at", Double, nullable=False),
    )
    op.create_table(
        "versions",
        Column("id", Integer, primary_key=True),
        Column("course", Integer, ForeignKey("courses.id"), nullable=False, index=True),
        Column("path", Text, nullable=False),
        Column("digest", Text, nullable=False),
        Column("size", BigInteger, nullable=False),
        Column("changed_by", Text, nullable=False),
        Column("changed_at", Double, nullable=False),
    )
    op.create_table(
        "jobs",
        Column("id", Integer, primary_key=True),
        Column("course", Integer, ForeignKey("courses.id"), nullable=False, index=True),
        Column("kind", Text, nullable=False),
        Column("request", JSON, nullable=False),
        Column("title", Text, nullable=False),
        Column("made_by", Text, nullable=False),
        Column("made_at", Double, nullable=False),
        Column("form", Text, nullable=False, unique=True),
        Column("state", Text, nullable=False),
        Column("tries", Integer, nullable=False),
        Column("progress", JSON, nullable=False),
        Column("outcome", JSON, nullable=False),
    )
    op.create_table(
        "queue",
        Column("id", Integer, primary_key=True),
        Column("lane", Text, nullable=False),
        Column("task", LargeBinary, nullable=False),
        Column("free_at", Double, nullable=False),
        Column("takes", Integer, nullable=False),
        sqlite_autoincrement=True,
    )
