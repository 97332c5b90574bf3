"""The schema as it is now. It is a stored format: change it only together with a migration.

Times are seconds since 1970. A code or a cookie is kept only as its hash.
"""

from sqlalchemy import (
    JSON,
    BigInteger,
    Boolean,
    Column,
    Double,
    ForeignKey,
    Integer,
    LargeBinary,
    MetaData,
    Table,
    Text,
    UniqueConstraint,
    true,
)

metadata = MetaData()

secrets = Table(
    "secrets",
    metadata,
    Column("name", Text, primary_key=True),
    Column("value", Text, nullable=False),
)

people = Table(
    "people",
    metadata,
    Column("id", Integer, primary_key=True),
    Column("name", Text, nullable=False),
    Column("login", Text, unique=True),  # Only staff have one.
    Column("is_administrator", Boolean, nullable=False),
    Column("password_hash", Text),
    Column("invitation_hash", Text, unique=True),
    Column("invited_at", Double),
    sqlite_autoincrement=True,
)

courses = Table(
    "courses",
    metadata,
    Column("id", Integer, primary_key=True),
    Column("name", Text),  # Null until an exam from before revision 0004 is served again.
    Column("time_zone", Text),
    sqlite_autoincrement=True,
)

enrolments = Table(
    "enrolments",
    metadata,
    Column("id", Integer, primary_key=True),
    Column("person", ForeignKey("people.id"), nullable=False),
    Column("course", ForeignKey("courses.id"), nullable=False, index=True),
    Column("role", Text, nullable=False),
    Column("student", Text),
    Column("code_hash", Text, unique=True),
    UniqueConstraint("person", "course"),
)

assessments = Table(
    "assessments",
    metadata,
    Column("id", Integer, primary_key=True),
    Column("course", ForeignKey("courses.id"), nullable=False),
    Column("fingerprint", Text, nullable=False, unique=True),
    Column("identity", Text),  # Null until an exam that revision 0001 knew is served again.
    Column("edition", Integer),  # Null until its built files are here.
    Column("released_at", Double),
    Column("keeps_first_scheme", Boolean, nullable=False),
    Column("needs_own_code", Boolean, nullable=False),
    Column("time_zone", Text),
    Column("solutions_shown_at", Double),
    Column("is_archived", Boolean, nullable=False),
    Column("practice", Text),
    Column("folder", Text),  # In its course's files. Null if it came from `serve DIR`.
    Column("appeals_until", Double),
    Column("trusts_readings", Boolean, nullable=False, server_default=true()),
)

editions = Table(
    "editions",
    metadata,
    Column("assessment", ForeignKey("assessments.id"), primary_key=True),
    Column("number", Integer, primary_key=True, autoincrement=False),
    Column("digest", Text, nullable=False),
    Column("source", Text, nullable=False),
    Column("files", LargeBinary),  # Only the latest keeps them.
)

sittings = Table(
    "sittings",
    metadata,
    Column("assessment", ForeignKey("assessments.id"), primary_key=True),
    Column("name", Text, primary_key=True),
    Column("opens_at", Double),
    Column("closes_at", Double),
    Column("minutes", Double),
    Column("extra_minutes", Double, nullable=False),
    Column("stopped_at", Double),
    Column("follows_first", Boolean, nullable=False),
)

attempts = Table(
    "attempts",
    metadata,
    Column("id", Integer, primary_key=True),
    Column("assessment", ForeignKey("assessments.id"), nullable=False),
    Column("student", Text, nullable=False),
    Column("name", Text, nullable=False),
    Column("paper", Text, nullable=False),
    Column("sitting", Text, nullable=False),
    Column("enrolment", ForeignKey("enrolments.id"), index=True),
    Column("code_hash", Text, unique=True),
    Column("extra_minutes", Double, nullable=False),
    Column("until", Double),
    Column("started_at", Double),
    Column("submitted_at", Double),
    Column("on_paper", Boolean, nullable=False),
    Column("is_absent", Boolean, nullable=False),
    Column("make_up", Text),
    Column("pages", Text),  # A listing in `script_pages`.
    UniqueConstraint("assessment", "student"),
    sqlite_autoincrement=True,
)

vacated_seats = Table(  # Of deleted students, whom a built exam would otherwise seat again.
    "vacated_seats",
    metadata,
    Column("assessment", ForeignKey("assessments.id"), primary_key=True),
    Column("student_hash", Text, primary_key=True),
)

spent_exam_ids = Table(
    "spent_exam_ids", metadata, Column("id", Integer, primary_key=True, autoincrement=False)
)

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

submissions = Table(
    "submissions",
    metadata,
    Column("attempt", ForeignKey("attempts.id"), primary_key=True),
    Column("question", Text, primary_key=True),
    Column("number", Integer, primary_key=True, autoincrement=False),
    Column("made_at", Double, nullable=False),
    Column("texts", JSON, nullable=False),
)

extensions = Table(
    "extensions",
    metadata,
    Column("assessment", ForeignKey("assessments.id"), primary_key=True),
    Column("scope", Text, primary_key=True),
    Column("name", Text, primary_key=True),
    Column("due", Text, nullable=False),  # On the clocks of the homework's zone.
)

drawn_papers = Table(
    "drawn_papers",
    metadata,
    Column("assessment", ForeignKey("assessments.id"), primary_key=True),
    Column("paper", Text, primary_key=True),
    Column("line", Text, nullable=False),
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

actions = Table(
    "actions",
    metadata,
    Column("id", Integer, primary_key=True),
    Column("assessment", ForeignKey("assessments.id"), nullable=False, index=True),
    Column("attempt", Integer),  # No foreign key: the record outlives an attempt that is removed.
    Column("made_by", Text, nullable=False),
    Column("made_at", Double, nullable=False),
    Column("words", Text, nullable=False),
    Column("can_be_undone", Boolean, nullable=False),
    Column("changes", JSON, nullable=False),
)

requests = Table(
    "requests",
    metadata,
    Column("digest", Text, primary_key=True),
    Column("expires_at", Double, nullable=False, index=True),
)

sessions = Table(
    "sessions",
    metadata,
    Column("token_hash", Text, primary_key=True),
    Column("attempt", ForeignKey("attempts.id", ondelete="CASCADE"), index=True),
    Column("enrolment", ForeignKey("enrolments.id", ondelete="CASCADE"), index=True),
    Column("member", ForeignKey("people.id", ondelete="CASCADE")),
    Column("expires_at", Double, nullable=False, index=True),
)

tallies = Table(
    "tallies",
    metadata,
    Column("bucket", Text, primary_key=True),
    Column("count", Integer, nullable=False),
    Column("expires_at", Double, nullable=False, index=True),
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

platforms = Table(
    "platforms",
    metadata,
    Column("id", Integer, primary_key=True),
    Column("name", Text, nullable=False),
    Column("kind", Text, nullable=False),
    Column("addresses", JSON, nullable=False),
    Column("issuer", Text, nullable=False),
    Column("client_id", Text, nullable=False),
    Column("deployments", JSON, nullable=False),
    Column("login_url", Text, nullable=False),
    Column("token_url", Text, nullable=False),
    Column("token_audience", Text, nullable=False),
    Column("keys_url", Text, nullable=False),
    Column("pasted_key", Text, nullable=False),
    Column("may_start_courses", Boolean, nullable=False),
    sqlite_autoincrement=True,
)

platform_keys = Table(
    "platform_keys",
    metadata,
    Column("platform", ForeignKey("platforms.id", ondelete="CASCADE"), primary_key=True),
    Column("key_set", Text, nullable=False),
    Column("fetched_at", Double, nullable=False),
    Column("tried_at", Double, nullable=False),
)

platform_courses = Table(
    "platform_courses",
    metadata,
    Column("id", Integer, primary_key=True),
    Column("platform", ForeignKey("platforms.id", ondelete="CASCADE"), nullable=False),
    Column("deployment", Text, nullable=False),
    Column("context", Text, nullable=False),
    Column("title", Text, nullable=False),
    Column("course", ForeignKey("courses.id", ondelete="CASCADE"), nullable=False, index=True),
    Column("members_url", Text, nullable=False),
    Column("line_items_url", Text, nullable=False),
    UniqueConstraint("platform", "deployment", "context"),
    sqlite_autoincrement=True,
)

platform_users = Table(
    "platform_users",
    metadata,
    Column("id", Integer, primary_key=True),
    Column(
        "platform_course", ForeignKey("platform_courses.id", ondelete="CASCADE"), nullable=False
    ),
    Column("subject", Text, nullable=False),
    Column("enrolment", ForeignKey("enrolments.id"), nullable=False, index=True),
    Column("name", Text, nullable=False),
    Column("email", Text, nullable=False),
    Column("sis_id", Text, nullable=False),
    Column("username", Text, nullable=False),
    Column("section", Text, nullable=False),
    Column("is_active", Boolean, nullable=False),
    Column("is_settled", Boolean, nullable=False),
    UniqueConstraint("platform_course", "subject"),
    sqlite_autoincrement=True,
)

platform_staff = Table(
    "platform_staff",
    metadata,
    Column("platform", ForeignKey("platforms.id", ondelete="CASCADE"), primary_key=True),
    Column("subject", Text, primary_key=True),
    Column("member", ForeignKey("people.id", ondelete="CASCADE"), nullable=False),
)

platform_links = Table(
    "platform_links",
    metadata,
    Column("id", Integer, primary_key=True),
    Column(
        "platform_course", ForeignKey("platform_courses.id", ondelete="CASCADE"), nullable=False
    ),
    Column("resource_link", Text),  # Null from being picked until its first launch.
    Column("choice", Text, nullable=False),
    Column("title", Text, nullable=False),
    Column("assessment", ForeignKey("assessments.id"), index=True),
    Column("topic", Text),
    Column("line_item_url", Text, nullable=False),
    UniqueConstraint("platform_course", "resource_link"),
    sqlite_autoincrement=True,
)

syncs = Table(
    "syncs",
    metadata,
    Column("id", Integer, primary_key=True),
    Column(
        "platform_course", ForeignKey("platform_courses.id", ondelete="CASCADE"), nullable=False
    ),
    Column("link", ForeignKey("platform_links.id", ondelete="CASCADE"), unique=True),
    Column("due_at", Double, index=True),
    Column("paused_until", Double, nullable=False),
    Column("changed_at", Double, nullable=False),
    Column("done_at", Double),
    Column("problem", Text, nullable=False),
    Column("failing_since", Double),
    sqlite_autoincrement=True,
)

sent_scores = Table(
    "sent_scores",
    metadata,
    Column("link", ForeignKey("platform_links.id", ondelete="CASCADE"), primary_key=True),
    Column("student", ForeignKey("platform_users.id", ondelete="CASCADE"), primary_key=True),
    Column("line_item_url", Text, nullable=False),
    Column("points", Double),
    Column("max_points", Double),
    Column("open_items", Integer, nullable=False),
    Column("basis", Text, nullable=False),
    Column("timestamp", BigInteger, nullable=False),
    Column("is_acknowledged", Boolean, nullable=False),
    Column("acknowledged_at", Double),
    Column("failures", Integer, nullable=False),
    Column("problem", Text, nullable=False),
    Column("failing_since", Double),
    Column("retry_at", Double),
)

tickets = Table(
    "tickets",
    metadata,
    Column("token_hash", Text, primary_key=True),
    Column("purpose", Text, nullable=False),
    Column("content", JSON, nullable=False),
    Column("expires_at", Double, nullable=False, index=True),
)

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
