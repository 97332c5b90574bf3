"""Homework: submissions, deadlines and extensions."""

import sqlalchemy as sa
from alembic import op

revision = "0007"
down_revision = "0006"


def upgrade() -> None:
    _add_homework()
    _let_practice_follow_students()


def _add_homework() -> None:
    op.add_column("courses", sa.Column("time_zone", sa.Text))
    op.add_column("assessments", sa.Column("time_zone", sa.Text))
    op.add_column("assessments", sa.Column("solutions_shown_at", sa.Double))
    op.create_table(
        "submissions",
        sa.Column("attempt", sa.Integer, sa.ForeignKey("attempts.id"), primary_key=True),
        sa.Column("question", sa.Text, primary_key=True),
        sa.Column("number", sa.Integer, primary_key=True, autoincrement=False),
        sa.Column("made_at", sa.Double, nullable=False),
        sa.Column("texts", sa.JSON, nullable=False),
    )
    op.create_table(
        "extensions",
        sa.Column("assessment", sa.Integer, sa.ForeignKey("assessments.id"), primary_key=True),
        sa.Column("scope", sa.Text, primary_key=True),
        sa.Column("name", sa.Text, primary_key=True),
        sa.Column("due", sa.Text, nullable=False),
    )
    op.create_table(
        "drawn_papers",
        sa.Column("assessment", sa.Integer, sa.ForeignKey("assessments.id"), primary_key=True),
        sa.Column("paper", sa.Text, primary_key=True),
        sa.Column("line", sa.Text, nullable=False),
    )


def _let_practice_follow_students() -> None:
    op.add_column(
        "practice_attempts", sa.Column("slips", sa.JSON, nullable=False, server_default="[]")
    )
    whose = sa.Column("may_be_a_students", sa.Boolean, nullable=False, server_default="1")
    op.add_column("practice_attempts", whose)
    op.create_table(
        "practice_places",
        sa.Column("learner", sa.Text, primary_key=True),
        sa.Column("question", sa.Text, nullable=False),
        sa.Column("token", sa.Text, nullable=False),
        sa.Column("opened_at", sa.Double, nullable=False, index=True),
    )
