"""What a paper says of itself and of its student, in any layout or format."""

from generator.exams.exam import Exam
from generator.exams.papers import PaperId
from generator.exams.people import Person
from generator.language.locale import Locale
from generator.language.notes import Note

SEPARATOR = "  ·  "


def facts(exam: Exam, identity: PaperId) -> str:
    """When it is sat, for how long, and for how many points."""
    spec, say = exam.spec, exam.locale.say
    is_bare = spec.duration.isdecimal()
    duration = say("paper.minutes", count=int(spec.duration)) if is_bare else spec.duration
    when = say("paper.sitting", name=identity.sitting) if identity.sitting else exam.date
    return SEPARATOR.join(filter(None, (when, duration, exam.locale.points(exam.points))))


def student_fields(exam: Exam, identity: PaperId, person: Person | None) -> list[tuple[str, str]]:
    """Each with its name. One with no value is for the student to fill in."""
    say = exam.locale.say
    fields = [
        (say("paper.name"), person.name if person else ""),
        (say("paper.student-id"), person.id if person else ""),
    ]
    if person is None or identity.id != person.id:
        is_version = identity.kind == "version"
        fields.append((say("paper.version") if is_version else say("paper.paper"), identity.id))
    if person is not None:
        known = [
            (say("paper.section"), person.section),
            (say("paper.room"), person.room),
            (say("paper.extra-time"), _extra_time(exam, person)),
        ]
        fields += [(name, value) for name, value in known if value]
    if exam.spec.layout == "workbook":  # With a compact paper, it is the booklet that is signed.
        fields.append((say("paper.signature"), ""))
    return fields


def whose(identity: PaperId, person: Person | None, locale: Locale) -> str:
    """What each page says of its paper."""
    if person is not None:
        return id_and_name(person, locale)
    if identity.kind == "version":
        return locale.say("common.version", id=identity.id)
    return locale.say("common.paper", id=identity.id)


def id_and_name(person: Person, locale: Locale) -> str:
    """The id comes first, as a long name may be cut short."""
    student_id = locale.say("common.student-id", id=person.id)
    return SEPARATOR.join(filter(None, (student_id, person.name)))


def _extra_time(exam: Exam, person: Person) -> str:
    say = exam.locale.say
    if not person.extra_minutes and not person.extra_percent:
        return ""
    if exam.minutes is not None:
        extra = person.extra_minutes + exam.minutes * person.extra_percent / 100
        total = Note("paper.minutes", count=exam.minutes + extra)
        return say("paper.minutes-in-all", extra=Note("paper.minutes", count=extra), total=total)
    if person.extra_minutes:
        return say("paper.minutes", count=person.extra_minutes)
    return say("common.percent", value=person.extra_percent)
