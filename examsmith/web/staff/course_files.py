"""A course's folder: what it holds, and taking it away or bringing it in."""

from collections.abc import Collection, Iterable, Iterator

from fastapi import APIRouter, Response

from examsmith.web.course_folder.checkout import empty_folder, write_files
from examsmith.web.course_folder.paths import (
    BUILT,
    course_path,
    folder_of,
    source_paths,
)
from examsmith.web.course_folder.site_answers import ANSWERS, DECISIONS, FOLDER, PAGES
from examsmith.web.course_folder.site_homework import HOMEWORK, SiteHomework
from examsmith.web.course_folder.site_scanning import SCANNING, SiteScanning
from examsmith.web.course_folder.unpacking import MOST_UNPACKED_MEGABYTES, unpack
from examsmith.web.jobs.uploading import TakeFolder
from examsmith.web.marks.site_files import answers_file, class_pages, class_results, decisions_file
from examsmith.web.safety import Refusal
from examsmith.web.served.exams import ServedExam
from examsmith.web.served.taking_up import edition_files
from examsmith.web.staff.courses import CourseVisit, OwnCourse
from examsmith.web.staff.downloads import send_file, send_zip
from examsmith.web.staff.file_users import users_of
from examsmith.web.staff.jobs import start_job
from examsmith.web.store.answers import answers_at, find_picture
from examsmith.web.store.blobs import stream_blob
from examsmith.web.store.editions import unpack_edition
from examsmith.web.store.files import find_file, list_files, list_versions, remove_file
from examsmith.web.store.jobs import list_jobs
from examsmith.web.uploads import MOST_FILES, MOST_MEGABYTES
from examsmith.web.visits import redirect
from generator.files.names import file_stem
from grader.answers.script_pages import FILE, write_script_pages
from grader.decisions.scripts import picture_id

router = APIRouter(prefix="/staff/courses/{course}")


@router.get("/files")
def show_files(staff: OwnCourse) -> Response:
    with staff.visit.database.reading() as connection:
        files, jobs = (
            list_files(connection, staff.course.id),
            list_jobs(connection, staff.course.id),
        )
        sources = [
            (files[path], list_versions(connection, staff.course.id, path)[1:6])
            for path in source_paths(files)
        ]
    limits = (MOST_MEGABYTES, MOST_UNPACKED_MEGABYTES, MOST_FILES)
    return staff.page("files.html", sources=sources, count=len(files), jobs=jobs, limits=limits)


@router.get("/file")
def download_file(staff: OwnCourse, path: str, version: str = "") -> Response:
    with staff.visit.database.reading() as connection:
        earlier = list_versions(connection, staff.course.id, path) if version else []
        file = next((each for each in earlier if each.digest == version), None)
        file = file if version else find_file(connection, staff.course.id, path)
    if file is None:
        raise Refusal(404, "This course has no such file.")
    return send_file(staff.visit.database, file)


@router.post("/file/remove")
def remove(staff: OwnCourse) -> Response:
    visit, path = staff.visit, staff.visit.text("path", 400)
    then = staff.base if "to-course" in visit.form else f"{staff.base}/files"
    _require_unused(staff, path)
    with visit.once(then) as connection:
        if path in source_paths(list_files(connection, staff.course.id)):
            remove_file(connection, staff.course.id, path, shown=visit.text("shown"))
    return redirect(then)


@router.get("/download")
def download_course(staff: OwnCourse) -> Response:
    database, name = staff.visit.database, file_stem(staff.course.title).partition("~")[0]
    with database.reading() as connection:
        files = list_files(connection, staff.course.id).values()
    members: dict[str, Iterable[bytes]] = {f.path: stream_blob(database, f.digest) for f in files}
    for exam in staff.exams():
        members |= _held_by_the_site(staff, exam, {file.digest for file in files})
    return send_zip(f"{name}.zip", ((f"{name}/{path}", pieces) for path, pieces in members.items()))


@router.post("/upload")
def upload_folder(staff: OwnCourse) -> Response:
    visit = staff.visit
    into = course_path(visit.text("into")) if visit.text("into") else ""
    job = TakeFolder(files=unpack(visit.site, visit.uploads, into), back=f"{staff.base}/files")
    return start_job(visit, staff.member, staff.course.id, job)


def _require_unused(staff: CourseVisit, path: str) -> None:
    database = staff.visit.database
    with database.reading() as connection:
        files = list_files(connection, staff.course.id)
    if path not in (sources := source_paths(files)):
        return
    with empty_folder() as copy:
        write_files(database, (files[source] for source in sources), copy)
        users = staff.visit.site.run_apart(users_of, path, folder=copy)
    if users:
        name, who = path.rpartition("/")[2], " and ".join(users)
        message = f"{name} was not removed, as it is used by {who}. Take it out there first."
        raise Refusal(409, message)


def _held_by_the_site(
    staff: CourseVisit, exam: ServedExam, stored: Collection[str]
) -> dict[str, Iterable[bytes]]:
    """What is in tables. Pictures whose digests are `stored` are among the files already."""
    database = staff.visit.database
    built = exam.assessment.folder or folder_of(BUILT, exam.assessment)
    held: dict[str, Iterable[bytes]] = {}
    if exam.assessment.folder is None:
        with empty_folder() as copy, database.reading() as connection:
            unpack_edition(connection, exam.id, copy)
            held |= {path: [data] for path, data in edition_files(copy).items()}
    if exam.homework:
        with database.reading() as connection:
            held[HOMEWORK] = [SiteHomework.of(connection, exam).as_file()]
    elif (results := class_results(database, exam)).students:
        held |= {ANSWERS: [answers_file(results)], DECISIONS: [decisions_file(results)]}
        with database.reading() as connection:
            answers = answers_at(connection, exam.id).values()
        for digest in {a.picture for own in answers for a in own.values() if a.picture}:
            if digest not in stored:
                held[f"{FOLDER}/pictures/{picture_id(digest)}"] = _picture(staff, digest)
    with database.reading() as connection:
        scanning = SiteScanning.of(connection, exam.assessment)
        if scanning.checked or list_files(connection, staff.course.id, scanning.scans):
            held[SCANNING] = [scanning.as_file()]
    if scripts := class_pages(database, exam.id):
        with empty_folder() as copy:
            write_script_pages(copy, scripts)
            held[f"{PAGES}/{FILE}"] = [(copy / FILE).read_bytes()]
        for digest in {page.picture for own in scripts.values() for page in own}:
            if digest not in stored:
                held[f"{PAGES}/{digest}"] = stream_blob(database, digest)
    return {f"{built}/{path}": pieces for path, pieces in held.items()}


def _picture(staff: CourseVisit, digest: str) -> Iterator[bytes]:
    with staff.visit.database.reading() as connection:
        found = find_picture(connection, digest, [staff.course.id])
    yield found[1] if found else b""
