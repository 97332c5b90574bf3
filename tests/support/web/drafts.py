"""A course's files and its exams in preparation, for tests that need no browser."""

import io
from zipfile import ZipFile

from examsmith.web.store.blobs import add_blob
from examsmith.web.store.files import list_files, put_files, read_file
from tests.support.web.visitors import Page

COURSE = "/staff/courses/1"


def store(campus, texts, course=1):
    """As an upload would, but at once."""
    with campus.site.database.writing() as connection:
        contents = {p: t if isinstance(t, bytes) else t.encode() for p, t in texts.items()}
        blobs = {path: add_blob(connection, content) for path, content in contents.items()}
        put_files(connection, course, blobs, "a test", campus.clock(), keeps_versions=True)


def stored(campus, course=1):
    """Each file's content, by its path."""
    with campus.site.database.reading() as connection:
        return {p: read_file(connection, course, p) for p in list_files(connection, course)}


def step(name, file="quiz.yaml"):
    return f"{COURSE}/drafts/{name}?file={file}"


def form_at(visitor, address, selector):
    return visitor.get(address).all(selector)[0]


def send_files(visitor, form, files=(), **fields):
    """A multipart form with what it holds. `files` are pairs of a field and (name, content)."""
    sent = list(files) or [("files", ("", b""))]
    data = dict(form.form_values()) | fields
    return Page(visitor.client.post(form.action, data=data, files=sent))


def unpack_course(visitor, folder, course=1):
    """Downloads it, and returns its folder."""
    with ZipFile(
        io.BytesIO(visitor.get(f"/staff/courses/{course}/download").response.content)
    ) as z:
        z.extractall(folder)
        return folder / z.namelist()[0].partition("/")[0]
