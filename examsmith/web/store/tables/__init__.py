"""The schema as it is now. It is a stored format: change it only together with a migration.

Times are seconds since 1970. A code or a cookie is kept only as its hash.
"""

from examsmith.web.store.tables._answers import (
    answers,
    pictures,
    practice_attempts,
    practice_places,
    script_pages,
    submissions,
)
from examsmith.web.store.tables._exams import (
    actions,
    assessments,
    attempts,
    drawn_papers,
    editions,
    extensions,
    sittings,
    spent_exam_ids,
    vacated_seats,
)
from examsmith.web.store.tables._files import blob_uses, blobs, files, jobs, queue, versions
from examsmith.web.store.tables._marking import (
    appeals,
    checked_readings,
    criteria,
    decisions,
    leases,
    replies,
    ticks,
)
from examsmith.web.store.tables._metadata import metadata
from examsmith.web.store.tables._people import (
    courses,
    enrolments,
    people,
    requests,
    secrets,
    sessions,
    tallies,
    tickets,
)
from examsmith.web.store.tables._platforms import (
    platform_courses,
    platform_keys,
    platform_links,
    platform_staff,
    platform_users,
    platforms,
    sent_scores,
    syncs,
)

__all__ = [
    "actions",
    "answers",
    "appeals",
    "assessments",
    "attempts",
    "blob_uses",
    "blobs",
    "checked_readings",
    "courses",
    "criteria",
    "decisions",
    "drawn_papers",
    "editions",
    "enrolments",
    "extensions",
    "files",
    "jobs",
    "leases",
    "metadata",
    "people",
    "pictures",
    "platform_courses",
    "platform_keys",
    "platform_links",
    "platform_staff",
    "platform_users",
    "platforms",
    "practice_attempts",
    "practice_places",
    "queue",
    "replies",
    "requests",
    "script_pages",
    "secrets",
    "sent_scores",
    "sessions",
    "sittings",
    "spent_exam_ids",
    "submissions",
    "syncs",
    "tallies",
    "tickets",
    "ticks",
    "vacated_seats",
    "versions",
]
