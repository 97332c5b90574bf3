"""A homework's routes, and the addresses that it shares with an exam."""

from fastapi import APIRouter, Response

from examsmith.web.attempts.access import student_of_exam
from examsmith.web.attempts.routes import exam_page, in_exams_language
from examsmith.web.homework import extending, opening, overview, question, running
from examsmith.web.homework.access import HomeworkVisit
from examsmith.web.staff.access import AnyStaff
from examsmith.web.staff.sittings import watch
from examsmith.web.staff.student import show_student
from examsmith.web.visits import RowId, Visiting, redirect

_shared = APIRouter()


@_shared.get("/course/exams/{exam}")
def show_to_student(visit: Visiting, exam: RowId) -> Response:
    student = student_of_exam(visit, exam)
    if student and (homework := student.exam.homework):
        page = overview.show_homework(HomeworkVisit(visit, student, homework))
        return in_exams_language(visit, page)
    return exam_page(visit, student) if student else redirect("/exam")


@_shared.get("/staff/exams/{exam}")
def show_to_staff(staff: AnyStaff) -> Response:
    homework = staff.exam.homework
    return running.show_progress(staff, homework) if homework else watch(staff)


@_shared.get("/staff/exams/{exam}/students/{attempt}")
def show_student_to_staff(staff: AnyStaff, attempt: RowId) -> Response:
    if homework := staff.exam.homework:
        return running.show_submissions(staff, homework, attempt)
    return show_student(staff, attempt)


ROUTERS = (
    question.router,
    _shared,
    overview.router,
    running.router,
    opening.router,
    extending.router,
)
