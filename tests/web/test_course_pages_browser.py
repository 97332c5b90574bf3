"""The pages about courses, staff and history, on a phone's screen and as axe sees them."""

from tests.support.web.browsers import assert_usable, page_of
from tests.support.web.visitors import EXAM, Student, codes_file

COURSE = "/staff/courses/1"


def test_each_page_is_usable(new_page, campus):
    staff = campus.instructor
    campus.assistant("Tam")
    campus.do("open")
    job = campus.after_job(staff.upload(f"{COURSE}/upload", {"notes.txt": b"Notes"}))
    page = page_of(new_page, staff, "/staff/courses")
    assert_usable(page)
    for address in (
        "/staff/team",
        f"{COURSE}/files",
        job.path,
        f"{EXAM}/history",
        f"{EXAM}/settings",
    ):
        assert page.goto(address).ok
        assert_usable(page)
    (student := campus.visitor(Student)).sign_in(
        codes_file(staff.post(f"{COURSE}/codes"))[0]["code"]
    )
    page = page_of(new_page, student, "/course")
    assert "Quiz" in page.locator("#open").inner_text()
    assert_usable(page)
