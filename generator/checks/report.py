"""The findings as one page, with plots of each answer."""

from collections import Counter
from collections.abc import Sequence
from pathlib import Path

from generator.checks.targets import Checked
from generator.pages.shell import write_page


def write_report(path: Path, checked: Sequence[Checked]) -> None:
    counts = Counter(finding.severity for finding in {f for item in checked for f in item.findings})
    write_page(
        path,
        Path(__file__).with_name("report.html"),
        title="Check report",
        checked=checked,
        questions=len({item.question for item in checked if item.question}),
        errors=counts["error"],
        warnings=counts["warning"],
    )
