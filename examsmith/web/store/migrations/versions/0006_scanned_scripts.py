"""The pages of scanned scripts, and the machine's readings of their answers."""

from alembic import op
from sqlalchemy import JSON, Boolean, Column, Integer, Text, true

revision = "0006"
down_revision = "0005"


def upgrade() -> None:
    trusts = Column("trusts_readings", Boolean, nullable=False, server_default=true())
    op.add_column("assessments", trusts)
    op.add_column("attempts", Column("pages", Text))
    for name in ("reading", "queried_by"):
        op.add_column("answers", Column(name, Text, nullable=False, server_default=""))
    op.create_table(
        "script_pages",
        Column("listing", Text, primary_key=True),
        Column("position", Integer, primary_key=True, autoincrement=False),
        Column("picture", Text, nullable=False),
        Column("width", Integer, nullable=False),
        Column("height", Integer, nullable=False),
        Column("layout", JSON, nullable=False),
    )
    op.create_table(
        "checked_readings",
        Column("assessment", Integer, primary_key=True),
        Column("attempt", Integer, primary_key=True),
        Column("label", Text, primary_key=True),
        Column("seen", Text, primary_key=True),
        Column("made_by", Text, nullable=False),
    )
