"""All of these pages."""

from fastapi import APIRouter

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

router = APIRouter()
for _module in (overview, class_lists, choosing, exam_form, building, papers, adding, copying):
    router.include_router(_module.router)
