"""Learning platforms that launch the site, and the marks that go back to them."""

revision = "0008"
down_revision = "0007"


def upgrade() -> None:
    pass
