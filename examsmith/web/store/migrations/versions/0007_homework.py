"""Homework: submissions, deadlines and extensions."""

import sqlalchemy as sa
from alembic import op

revision = "0007"
down_revision = "0006"


def upgrade() -> None:
    _let_practice_follow_students()


def _let_practice_follow_students() -> None:
    op.add_column(
        "practice_attempts", sa.Column("slips", sa.JSON, nullable=False, server_default="[]")
    )
    op.create_table(
        "practice_places",
        sa.Column("learner", sa.Text, primary_key=True),
        sa.Column("question", sa.Text, nullable=False),
        sa.Column("token", sa.Text, nullable=False),
        sa.Column("opened_at", sa.Double, nullable=False, index=True),
    )
