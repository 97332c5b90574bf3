"""The pages of scanned scripts, and the machine's readings of their answers."""

revision = "0006"
down_revision = "0005"


def upgrade() -> None:
    pass
