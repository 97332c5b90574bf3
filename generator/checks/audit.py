"""Running the checks on one template, as an exam asks it or as it is written."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from generator.checks import disclosure, draws, guessing, methods, printing, rounding, solvers
from generator.checks.blind_spots import blind_spot_findings
from generator.checks.conversions import hand_conversions
from generator.checks.differences import mistaken_differences
from generator.checks.findings import Finding, Severity, errors_from, in_reading_order
from generator.checks.formulas import near_misses
from generator.checks.free_credit import free_credit
from generator.checks.markup import markup_faults
from generator.checks.options import confusable_options
from generator.checks.outline import disclosure_in_outline
from generator.checks.sample import QUICK, THOROUGH, Effort, Sample, take_samples
from generator.checks.tolerances import tolerance_faults
from generator.checks.wording import bad_maths, missing_glyphs
from generator.errors import FaultList, InputError, Place
from generator.exams.schema import ExamSpec
from generator.frozen import frozen
from generator.questions.files import TemplateFiles
from generator.questions.question import Question
from generator.templates.compiler import draft_template
from generator.templates.template import Template

DEFAULT_DIGITS: int = ExamSpec.model_fields["digits"].default
_ECHOED = ("draw", "solver", "text")


@frozen
class Depth:
    effort: Effort
    papers: int
    """How many draws are printed, to see what their papers show."""


FULL = Depth(THOROUGH, papers=40)
BEFORE_BUILD = Depth(QUICK, papers=6)
"""No solutions or figures: the build makes those itself, and leaves nothing if that fails."""


@frozen
class Audit:
    template: Template
    findings: tuple[Finding, ...]
    samples: Sequence[Sample]


def audit(
    template: Template,
    depth: Depth,
    digits: int = DEFAULT_DIGITS,
    fonts: tuple[str, ...] | None = (),
) -> Audit:
    """`digits` and `fonts` are the exam's. With no PDF to make, `fonts` is None."""
    written = list(bad_maths(template.files))
    findings = [*written, *(() if fonts is None else missing_glyphs(template.files, fonts))]
    try:
        samples = take_samples(template, depth.effort)
    except InputError as error:  # A solver has failed on a derived input, so nothing can be drawn.
        findings += errors_from(error.faults, "solver", template.questions[0].place)
        return Audit(template, in_reading_order(findings), ())
    for sample in samples:
        # The text as written gives a fault's own line, and printing gives only its text's first.
        findings += [
            finding
            for finding in _check_variation(sample, depth)
            if finding.message not in (known.message for known in written)
        ]
    # A tolerance that suits the few draws of a build might not pass the full check.
    findings += tolerance_faults(samples, digits, with_advice=depth is FULL)
    is_whole = all(len(q.parts) == len(q.written_parts) for q in template.questions)
    if is_whole and not any(sample.variants for sample in samples):  # No paper could be printed.
        findings += disclosure_in_outline(template.files)
    findings += guessing.few_variants(samples)
    findings += disclosure.unused_inputs(template)
    return Audit(template, in_reading_order(findings), samples)


def audit_faulty(files: TemplateFiles) -> tuple[Finding, ...]:
    """For a template that does not load: its faults, and all else that can be told despite them."""
    faults = FaultList()
    findings = [*bad_maths(files), *missing_glyphs(files, ())]
    with faults.at(Place(files.origins[files.main])):
        draft = draft_template(files, faults)
        findings += disclosure_in_outline(files)
        faulty = {fault.place for fault in faults.faults}
        # A typo on one of these lines may have changed the numbers.
        questions = tuple(q for q in draft.questions if faulty.isdisjoint(_numeric_places(q)))
        samples = take_samples(replace(draft, questions=questions), THOROUGH)
        findings += [finding for sample in samples for finding in _check_numbers(sample)]
        findings += tolerance_faults(samples, DEFAULT_DIGITS, with_advice=True)
    findings += errors_from(faults.faults, "file", Place(files.main))
    return in_reading_order(findings)


def _numeric_places(question: Question) -> Iterator[Place]:
    yield from (item.place for item in question.inputs.values())
    yield from (step.place for step in question.graph.steps.values())
    yield from (condition.place for condition in question.conditions)


def _check_variation(sample: Sample, depth: Depth) -> Iterator[Finding]:
    findings = list(_check_numbers(sample))
    findings += printing.unprintable_texts(sample, depth.papers, with_figures=depth is FULL)
    # These two would only echo such a fault.
    if depth is FULL and not any(f.severity == "error" and f.kind in _ECHOED for f in findings):
        findings += draws.bad_corners(sample)
        findings += blind_spot_findings(sample)
        findings += near_misses(sample)
        findings += free_credit(sample)
        findings += printing.unprintable_solutions(sample, depth.papers // 4)
    yield from findings
    # These may harm no mark, so they must not stop an exam that an earlier release would build.
    severity: Severity = "error" if depth is FULL else "warning"
    yield from rounding.needless_decimals(sample, severity)
    yield from confusable_options(sample, severity)
    yield from markup_faults(sample.question)
    yield from disclosure.disclosure_faults(sample, depth.papers)


def _check_numbers(sample: Sample) -> Iterator[Finding]:
    yield from draws.bad_draws(sample)
    yield from draws.scarce_draws(sample)
    yield from solvers.solver_faults(sample)
    yield from hand_conversions(sample)
    yield from mistaken_differences(sample)
    try:
        yield from methods.method_faults(sample)
    except InputError as error:  # A solver has failed on a student's values.
        yield from errors_from(error.faults, "solver", sample.question.place)
