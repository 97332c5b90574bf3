"""What must be remembered of deleted students and exams."""

from alembic import op
from sqlalchemy import Column, ForeignKey, Integer, Text

revision = "0009"
down_revision = "0008"


def upgrade() -> None:
    op.create_table(
        "vacated_seats",
        Column("assessment", Integer, ForeignKey("assessments.id"), primary_key=True),
        Column("student_hash", Text, primary_key=True),
    )
    op.create_table("spent_exam_ids", Column("id", Integer, primary_key=True, autoincrement=False))
