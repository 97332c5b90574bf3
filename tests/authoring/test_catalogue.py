import re
import runpy
from pathlib import Path

from generator.templates.bank import built_in_bank

DOCS = Path(__file__).parents[2] / "docs"


def test_the_catalogue_is_current():
    made = runpy.run_path(str(DOCS / "make_catalogue.py"))["catalogue"]()
    stored = (DOCS / "bank.md").read_text(encoding="utf-8")
    assert stored == made, "Run: python docs/make_catalogue.py"
    linked = re.findall(r"\(\.\./question_bank/(.*?)\)", stored)
    assert sorted(linked) == sorted(path.name for path in built_in_bank().glob("*.yaml"))
