"""A built exam's files. Each change to them, such as an amendment, makes a new edition."""

import hashlib
import io
from collections.abc import Mapping
from pathlib import Path
from typing import NamedTuple
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

from sqlalchemy import Connection, insert, select, update

from examsmith.web.store.assessments import change_assessment
from examsmith.web.store.tables import editions

Files = Mapping[str, bytes]
"""By their paths in the built exam."""


class StoredEdition(NamedTuple):
    number: int
    digest: str
    source: str
    """The machine and the folder that it came from."""


def digest_of(files: Files) -> str:
    sums = sorted((name, hashlib.sha256(content).hexdigest()) for name, content in files.items())
    return hashlib.sha256(ascii(sums).encode()).hexdigest()


def list_editions(connection: Connection, exam: int) -> list[StoredEdition]:
    query = select(*editions.c[StoredEdition._fields]).where(editions.c.assessment == exam)
    return [StoredEdition(*row) for row in connection.execute(query.order_by(editions.c.number))]


def add_edition(connection: Connection, exam: int, files: Files, source: str) -> int:
    """The assessment must be locked."""
    with ZipFile(packed := io.BytesIO(), "w") as archive:
        for name, content in files.items():
            archive.writestr(ZipInfo(name), content, ZIP_DEFLATED)
    number = len(list_editions(connection, exam)) + 1
    connection.execute(update(editions).where(editions.c.assessment == exam).values(files=None))
    row = {"assessment": exam, "number": number, "digest": digest_of(files), "source": source}
    connection.execute(insert(editions), row | {"files": packed.getvalue()})
    change_assessment(connection, exam, edition=number)
    return number


def unpack_edition(connection: Connection, exam: int, folder: Path) -> int:
    """Writes the latest into the folder, and returns its number."""
    query = select(editions.c.number, editions.c.files).where(editions.c.assessment == exam)
    number, packed = connection.execute(query.where(editions.c.files.is_not(None))).one()
    with ZipFile(io.BytesIO(packed)) as archive:
        archive.extractall(folder)
    return int(number)
