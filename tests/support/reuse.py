"""Pure work that hundreds of tests would each repeat. It is done once for each distinct input."""

from functools import cache
from pathlib import Path

from examsmith.api import building
from generator.templates import compiler
from generator.templates.bank import built_in_bank
from grader.report import charts

_BANK = built_in_bank()


def reuse_pure_work(patch):
    patch.setattr(compiler, "draft_template", _once_for_the_bank(compiler.draft_template))
    patch.setattr(building, "check_before_build", _once_if_silent(building.check_before_build))
    patch.setattr(charts, "scores", cache(charts.scores))


def _once_for_the_bank(draft_template):
    """A shared template also shares its caches, such as that of its slips."""
    compiled = {}

    def drafted(files, faults, changes=None):
        is_unchanged = changes in (None, compiler.Changes())
        if not is_unchanged or Path(files.origins[files.main]).parent != _BANK:
            return draft_template(files, faults, changes)
        key = (*files.origins.values(), *files.contents.values(), files.is_recorded)
        template = compiled.get(key) or draft_template(files, faults)
        if not faults.faults:
            compiled[key] = template
        return template

    return drafted


def _once_if_silent(check_before_build):
    """A notice or a fault names its file, so an exam that has one is checked every time."""
    passed = set()

    def checked(exam, *, with_pdfs):
        files = exam.files
        templates = (item for each in files.templates.values() for item in each.contents.items())
        key = (files.text, files.catalogue, files.fonts, with_pdfs, *templates)
        notices = [] if key in passed else check_before_build(exam, with_pdfs=with_pdfs)
        if not notices:
            passed.add(key)
        return notices

    return checked
