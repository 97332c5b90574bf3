"""Pure work that hundreds of tests would each repeat. It is done once for each distinct input."""

from functools import cache, lru_cache

from examsmith.api import building
from generator.templates import compiler
from grader.report import charts

_KEPT = 400
"""So many templates are remembered. The bank's are asked for often enough to stay."""


def reuse_pure_work(patch):
    patch.setattr(compiler, "draft_template", _once_if_sound(compiler.draft_template))
    patch.setattr(building, "check_before_build", _once_if_silent(building.check_before_build))
    patch.setattr(charts, "scores", cache(charts.scores))


def _once_if_sound(draft_template):
    """A shared template also shares its caches, such as that of its slips."""

    @lru_cache(_KEPT)
    def drafts_of(*key):
        return []

    def drafted(files, faults, changes=None):
        if changes not in (None, compiler.Changes()):
            return draft_template(files, faults, changes)
        drafts = drafts_of(*files.origins.items(), *files.contents.items(), files.is_recorded)
        template = drafts[0] if drafts else draft_template(files, faults)
        drafts[:] = [] if faults.faults else [template]
        return template

    return drafted


def _once_if_silent(check_before_build):
    """A notice or a fault names its file, so an exam that has one is checked every time."""
    passed = set()

    def checked(exam, *, with_pdfs):
        files = exam.files
        templates = (item for each in files.templates.values() for item in each.contents.items())
        own = vars(files) | dict.fromkeys(("origin", "seed", "templates"))
        key = (*own.values(), with_pdfs, *templates)
        notices = [] if key in passed else check_before_build(exam, with_pdfs=with_pdfs)
        if not notices:
            passed.add(key)
        return notices

    return checked
