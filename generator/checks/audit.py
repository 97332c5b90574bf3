"""Running the checks on one template, as an exam asks it or as it is written."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from generator.checks import disclosure, draws, guessing, methods, printing, rounding, solvers
from generator.checks.findings import Finding, errors_from, in_reading_order
from generator.checks.sample import QUICK, THOROUGH, Effort, Sample, take_samples
from generator.checks.wording import bad_maths, missing_glyphs
from generator.errors import InputError
from generator.templates.question import Template


@dataclass(frozen=True)
class Depth:
    effort: Effort
    papers: int
    """How many draws are printed, to see what their papers show."""
    solutions: int
    draws_figures: bool


FULL = Depth(THOROUGH, papers=40, solutions=8, draws_figures=True)
BEFORE_BUILD = Depth(QUICK, papers=6, solutions=0, draws_figures=False)
"""A build works out solutions and draws figures itself, and leaves nothing if that fails."""


@dataclass(frozen=True)
class Audit:
    findings: tuple[Finding, ...]
    samples: Sequence[Sample]


def audit(
    template: Template, depth: Depth, digits: int = 3, fonts: tuple[str, ...] | None = ()
) -> Audit:
    """`digits` and `fonts` are the exam's. With no PDF to make, `fonts` is None."""
    written = list(bad_maths(template.files))
    findings = [*written, *(() if fonts is None else missing_glyphs(template.files, fonts))]
    samples = take_samples(template, depth.effort)
    for sample in samples:
        # The text as written gives a fault's own line, and printing gives only its text's first.
        findings += [
            finding
            for finding in _check_variation(sample, depth, digits)
            if finding.message not in (known.message for known in written)
        ]
    findings += guessing.few_variants(samples)
    findings += disclosure.unused_inputs(template)
    return Audit(in_reading_order(findings), samples)


def _check_variation(sample: Sample, depth: Depth, digits: int) -> Iterator[Finding]:
    bad = list(draws.bad_draws(sample))
    yield from bad or (draws.bad_corners(sample) if depth is FULL else ())
    yield from draws.scarce_draws(sample)

    forms = list(solvers.solver_faults(sample))
    texts = printing.unprintable_texts(sample, depth.papers, with_figures=depth.draws_figures)
    yield from (*forms, *texts)
    if not texts and all(finding.severity == "warning" for finding in forms):
        yield from printing.unprintable_solutions(sample, depth.solutions)
    yield from disclosure.disclosure_faults(sample, depth.papers)

    try:
        yield from methods.method_faults(sample)
        if sample.allowed:  # Draws that break the conditions say nothing about a tolerance.
            yield from rounding.tight_tolerances(sample, digits)
            yield from guessing.guessable_answers(sample)
    except InputError as error:  # A solver has failed on a student's values.
        yield from errors_from(error.faults, "solver", sample.question.place)
