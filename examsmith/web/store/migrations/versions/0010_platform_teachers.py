"""Who teaches in a platform's course, with or without a sign-in here."""

from alembic import op
from sqlalchemy import Column, Double, ForeignKey, Integer, Text

revision = "0010"
down_revision = "0009"


def upgrade() -> None:
    course = ForeignKey("platform_courses.id", ondelete="CASCADE")
    op.create_table(
        "platform_teachers",
        Column("platform_course", Integer, course, primary_key=True),
        Column("subject", Text, primary_key=True),
        Column("told_at", Double, nullable=False),
    )
