"""Which solver modules may run on the site. They are code, and uploads are only data."""

import hashlib
from collections.abc import Iterable
from pathlib import Path

from generator.built.record import BuiltExam

_SHIPPED = Path(__file__).with_name("shipped_solvers.txt")


def trusted_solvers(banks: Iterable[Path], served: Iterable[BuiltExam]) -> frozenset[str]:
    """The digests of ours, and of those in the banks and the exams that the operator named."""
    lines = _SHIPPED.read_text(encoding="utf-8").splitlines()
    shipped = {line.split()[0] for line in lines if not line.startswith("#")}
    sources = [path.read_bytes() for bank in banks for path in bank.glob("solvers/*.py")]
    for built in served:
        for template in built.exam.files.templates.values():
            sources += [
                source for name, source in template.contents.items() if name.endswith(".py")
            ]
    return frozenset(shipped | {hashlib.sha256(source).hexdigest() for source in sources})
