"""All of these pages."""

from examsmith.web.composing import (
    adding,
    building,
    choosing,
    class_lists,
    copying,
    exam_form,
    overview,
    papers,
)

_MODULES = (overview, class_lists, choosing, exam_form, building, papers, adding, copying)

ROUTERS = tuple(module.router for module in _MODULES)
