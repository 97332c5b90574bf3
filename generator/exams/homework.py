"""What the keys of a homework must satisfy together."""

from datetime import datetime

from generator.errors import FaultList
from generator.exams.local_times import require_once, written_time
from generator.exams.schema import ExamSpec
from generator.files.yaml_source import KeyPath, YamlSource

HOMEWORK_KEYS = ("attempts", "due", "late", "time_zone")
_EXAM_KEYS = {
    "duration": "A homework has no time limit. Remove 'duration', and give it a 'due'.",
    "method_marks": "A homework has no working for a marker to see. Remove 'method_marks'.",
}


def written_deadlines(spec: ExamSpec) -> dict[KeyPath, datetime]:
    """`due`, and the end of each late step, by where they stand in the file."""
    due: dict[KeyPath, datetime] = {("due",): spec.due} if spec.due else {}
    return due | {("late", index, "until"): step.until for index, step in enumerate(spec.late)}


def check_mode(spec: ExamSpec, source: YamlSource, faults: FaultList) -> None:
    if not spec.is_homework:
        for key in (key for key in HOMEWORK_KEYS if key in spec.model_fields_set):
            message = f"'{key}' is for homework. Add 'mode: homework', or remove '{key}'."
            faults.add(message, source.place(key))
        return
    for key, message in _EXAM_KEYS.items():
        if getattr(spec, key):
            faults.add(message, source.place(key))
    _check_late_steps(spec, source, faults)


def check_clock_changes(spec: ExamSpec, source: YamlSource, faults: FaultList) -> None:
    """Not for a built exam, which must still open after a country has changed its rules."""
    for path, local in written_deadlines(spec).items() if spec.time_zone else ():
        with faults.at(source.place(*path)):
            require_once(local, spec.time_zone)


def _check_late_steps(spec: ExamSpec, source: YamlSource, faults: FaultList) -> None:
    if spec.due is None:
        if spec.late:
            faults.add("'late' needs a 'due' to be late for. Add one.", source.place("late"))
        return
    before, credit = spec.due, 1.0
    for index, step in enumerate(spec.late):
        if step.until <= before:
            earlier = "the step before it" if index else "'due'"
            faults.add(
                f"This late step ends at {written_time(step.until)}, which is not after {earlier} "
                f"({written_time(before)}). List the steps in order of time.",
                source.place("late", index),
            )
        elif step.credit > credit:
            faults.add(
                f"This late step has more credit ({step.credit:g}) than the one before it "
                f"({credit:g}). 'credit' is the share that is kept, not the penalty.",
                source.place("late", index),
            )
        before, credit = step.until, step.credit
