"""What markers have decided, and appeals against it."""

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

checked_readings = Table(
    "checked_readings",
    metadata,
    Column("assessment", Integer, primary_key=True),  # No foreign keys: it holds up no undo.
    Column("attempt", Integer, primary_key=True),
    Column("label", Text, primary_key=True),
    Column("seen", Text, primary_key=True),
    Column("made_by", Text, nullable=False),
)

decisions = Table(
    "decisions",
    metadata,
    Column("attempt", ForeignKey("attempts.id"), primary_key=True),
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
    Column("id", Text),  # Null in those from revision 0001.
    Column("supersedes", Text),
    Column("paper", Text),
    Column("picture", Text),
    Column("sitting", Text),
)

ticks = Table(
    "ticks",
    metadata,
    Column("attempt", ForeignKey("attempts.id"), primary_key=True),
    Column("decision", Text, primary_key=True),
    Column("rubric", Text, nullable=False),
    Column("met", JSON, nullable=False),
)

criteria = Table(
    "criteria",
    metadata,
    Column("assessment", ForeignKey("assessments.id"), primary_key=True),
    Column("rubric", Text, primary_key=True),
    Column("number", Integer, primary_key=True, autoincrement=False),
    Column("points", Double, nullable=False),
)

leases = Table(
    "leases",
    metadata,
    Column("assessment", Integer, primary_key=True),  # No foreign keys: a lease waits for no row.
    Column("question", Text, primary_key=True),
    Column("part", Text, primary_key=True),
    Column("attempt", Integer, primary_key=True),
    Column("marker", Integer, nullable=False),
    Column("position", Integer, nullable=False),
    Column("is_begun", Boolean, nullable=False),
    Column("expires_at", Double, nullable=False, index=True),
)

appeals = Table(
    "appeals",
    metadata,
    Column("id", Integer, primary_key=True),
    Column("assessment", ForeignKey("assessments.id"), nullable=False, index=True),
    Column("attempt", Integer, nullable=False),  # No foreign key: an undo can bring it back.
    Column("sitting", Text, nullable=False),
    Column("question", Text, nullable=False),
    Column("part", Text, nullable=False),
    Column("text", Text, nullable=False),
    Column("points_then", Double, nullable=False),
    Column("made_at", Double, nullable=False),
    UniqueConstraint("attempt", "sitting", "question", "part"),
)

replies = Table(
    "replies",
    metadata,
    Column("appeal", ForeignKey("appeals.id"), primary_key=True),
    Column("number", Integer, primary_key=True, autoincrement=False),
    Column("text", Text, nullable=False),
    Column("made_by", Text, nullable=False),
    Column("made_at", Double, nullable=False),
)
