"""A course on the site that has a built exam of its own, which the site may therefore amend."""

import io
from zipfile import ZIP_DEFLATED, ZipFile


def zip_of(files):
    with ZipFile(packed := io.BytesIO(), "w", ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return packed.getvalue()


def unzipped(content):
    with ZipFile(io.BytesIO(content)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def files_below(folder, top=""):
    paths = (path for path in folder.rglob("*") if path.is_file())
    return {top + path.relative_to(folder).as_posix(): path.read_bytes() for path in paths}


def with_own_exam(campus, built):
    """The campus has no exam yet. This becomes the first, in the folder `built` of a course."""
    campus.instructor.post("/staff/courses", name="Heat")
    course = {"course.zip": zip_of(files_below(built, "built/"))}
    page = campus.after_job(campus.instructor.upload("/staff/courses/1/upload", course))
    assert page.all("#onward"), page.text
    return campus


def course_files(campus):
    files = unzipped(campus.instructor.get("/staff/courses/1/download").response.content)
    return {name.partition("/")[2]: content for name, content in files.items()}


def after_work(campus, page):
    """A page that shows a job of its own, once that has run."""
    assert page.all("#work[data-refresh]"), page.text
    campus.finish_jobs()
    return campus.instructor.get(page.path)
