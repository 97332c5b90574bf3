"""A course's files, and the background work on them."""

from sqlalchemy import (
    JSON,
    BigInteger,
    Column,
    Double,
    ForeignKey,
    Integer,
    LargeBinary,
    Table,
    Text,
)

from examsmith.web.store.tables._metadata import metadata

blobs = Table(
    "blobs",
    metadata,
    Column("digest", Text, primary_key=True),
    Column("piece", Integer, primary_key=True, autoincrement=False),
    Column("content", LargeBinary, nullable=False),
)

blob_uses = Table(
    "blob_uses",
    metadata,
    Column("digest", Text, primary_key=True),
    Column("used_at", Double, nullable=False),
)

files = Table(
    "files",
    metadata,
    Column("course", ForeignKey("courses.id"), primary_key=True),
    Column("path", Text, primary_key=True),
    Column("digest", Text, nullable=False),
    Column("size", BigInteger, nullable=False),
    Column("changed_by", Text, nullable=False),
    Column("changed_at", Double, nullable=False),
)

versions = Table(
    "versions",
    metadata,
    Column("id", Integer, primary_key=True),
    Column("course", ForeignKey("courses.id"), nullable=False, index=True),
    Column("path", Text, nullable=False),
    Column("digest", Text, nullable=False),
    Column("size", BigInteger, nullable=False),
    Column("changed_by", Text, nullable=False),
    Column("changed_at", Double, nullable=False),
)

jobs = Table(
    "jobs",
    metadata,
    Column("id", Integer, primary_key=True),
    Column("course", ForeignKey("courses.id"), nullable=False, index=True),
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

queue = Table(
    "queue",
    metadata,
    Column("id", Integer, primary_key=True),
    Column("lane", Text, nullable=False),
    Column("task", LargeBinary, nullable=False),
    Column("free_at", Double, nullable=False),
    Column("takes", Integer, nullable=False),
    sqlite_autoincrement=True,
)
