"""What students have written, in exams, homework and practice."""

from sqlalchemy import (
    JSON,
    BigInteger,
    Boolean,
    Column,
    Double,
    ForeignKey,
    Integer,
    LargeBinary,
    Table,
    Text,
)

from examsmith.web.store.tables._metadata import metadata

pictures = Table(
    "pictures",
    metadata,
    Column("digest", Text, primary_key=True),
    Column("media_type", Text, nullable=False),
    Column("content", LargeBinary, nullable=False),
)

answers = Table(
    "answers",
    metadata,
    Column("attempt", ForeignKey("attempts.id"), primary_key=True),
    Column("label", Text, primary_key=True),
    Column("text", Text, nullable=False),
    Column("revision", BigInteger, nullable=False),
    Column("doubt", Text, nullable=False),
    Column("rival", Text, nullable=False),
    Column("picture", ForeignKey("pictures.digest"), index=True),
    Column("keyed_by", Text, nullable=False),
    # With defaults, since an undo may bring back a row from before revision 0006.
    Column("reading", Text, nullable=False, server_default=""),
    Column("queried_by", Text, nullable=False, server_default=""),
)

script_pages = Table(
    "script_pages",
    metadata,
    Column("listing", Text, primary_key=True),
    Column("position", Integer, primary_key=True, autoincrement=False),
    Column("picture", Text, nullable=False),
    Column("width", Integer, nullable=False),
    Column("height", Integer, nullable=False),
    Column("layout", JSON, nullable=False),
)

submissions = Table(
    "submissions",
    metadata,
    Column("attempt", ForeignKey("attempts.id"), primary_key=True),
    Column("question", Text, primary_key=True),
    Column("number", Integer, primary_key=True, autoincrement=False),
    Column("made_at", Double, nullable=False),
    Column("texts", JSON, nullable=False),
)

practice_attempts = Table(
    "practice_attempts",
    metadata,
    Column("learner", Text, primary_key=True),
    Column("question", Text, primary_key=True),
    Column("token", Text, primary_key=True),
    Column("answers", JSON, nullable=False),
    Column("hints", JSON, nullable=False),
    Column("saw_solution", Boolean, nullable=False),
    Column("score", Double, nullable=False),
    Column("updated_at", Double, nullable=False, index=True),
    Column("slips", JSON, nullable=False, server_default="[]"),
    Column("may_be_a_students", Boolean, nullable=False, server_default="1"),
)

practice_places = Table(
    "practice_places",
    metadata,
    Column("learner", Text, primary_key=True),
    Column("question", Text, nullable=False),
    Column("token", Text, nullable=False),
    Column("opened_at", Double, nullable=False, index=True),
)
