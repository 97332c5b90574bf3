"""The operator's log says what happened, and holds nothing that is anyone's."""

import json
import logging
import re
import sqlite3
from contextlib import closing

import psycopg
import pytest

from examsmith.web.logs import log_fault, start_logging
from examsmith.web.tracing import FaultApart
from tests.support.web.exams import SEED, pane_on
from tests.support.web.programs import Server, wait_until
from tests.support.web.visitors import PASSWORD, Staff, Student

ANSWER = "my made-up answer"
_REFUSE_ANSWERS = {
    "sqlite": "CREATE TRIGGER no BEFORE INSERT ON answers BEGIN SELECT RAISE(ABORT, 'No.'); END",
    "postgresql": "ALTER TABLE answers ADD CHECK (revision < 2)",  # Its error quotes the row.
}


def refuse_answers(url):
    kind = url.partition(":")[0]
    with closing(sqlite3.connect(url[10:]) if kind == "sqlite" else psycopg.connect(url)) as link:
        link.execute(_REFUSE_ANSWERS[kind])
        link.commit()


def test_a_day_is_logged_without_anything_of_anyones(examsmith, tmp_path, built, either_url):
    with Server(tmp_path, built, "--database", either_url, "--log-format", "json") as server:
        reset = examsmith("serve", "--database", either_url, "--reset-password", "instructor")
        staff, ada = server.visitor(Staff), server.visitor(Student)
        staff.join(invitation := re.search(r"#(\S+)", reset.err)[1])
        codes = staff.make_codes()
        staff.post("/staff/exams/1/open")
        ada.sign_in(codes["s1"])
        ada.start()
        ada.save({"1d": ANSWER})
        variant = ada.get("/practice/pane").path.split("/")[-1]
        ada.client.get("/Ada Example?name=Ada", headers={"X-Request-Id": "Ada"})
        ada.client.get("/health", headers={"X-Request-Id": "c0ffee00" * 4})
        ada.client.get("/lti/login?iss=Ada&login_hint=Ada")
        staff.upload("/staff/courses/1/upload", {"Ada Example.txt": ANSWER})
        refuse_answers(either_url)
        failed = ada.save({"1a": ANSWER}, 2)
        wait_until(lambda: '"job"' in server.said and '"status": 500' in server.said, "the log")
    lines = [json.loads(line) for line in server.said.splitlines()]

    def those(**wanted):
        return [line for line in lines if wanted.items() <= line.items()]

    assert [line["status"] for line in those(route="/exam/save", method="POST")] == [200, 500]
    assert those(route="/staff/exams/{exam}/codes", status=200)[0]["ms"] > 0
    assert those(route=None, status=404) and those(route="/health", request="c0ffee00" * 4)
    assert len(those(event="job", kind="take-folder", state="done", course=1)) == 1
    assert those(event="launch refused")
    (fault,) = those(level="error")
    assert fault["request"] == failed.headers["X-Request-Id"] == those(status=500)[0]["request"]
    assert re.search("23514|SQLITE_CONSTRAINT", fault["trace"][0])
    assert any("answers.py" in call and "save_answers" in call for call in fault["trace"])
    cookies = [*ada.client.cookies.values(), *staff.client.cookies.values()]
    secrets = [invitation, *codes.values(), *cookies, ada.token, staff.token, variant, PASSWORD]
    for private in (*secrets, ANSWER, "Ada", "instructor", SEED, "join#"):
        assert private not in server.said


def fail_on(key: str) -> int:
    print(key, flush=True)
    raise ValueError(key)


@pytest.mark.parametrize("log_format", ["text", "json"])
def test_no_fault_or_library_is_quoted(campus, tmp_path, capfd, log_format):
    key = f"{pane_on(campus.built, 's1').loss:.9f}"
    start_logging(log_format)
    with pytest.raises(FaultApart, match=key) as raised:
        campus.site.run_apart(fail_on, key, folder=tmp_path)
    try:
        raise KeyError(ANSWER) from raised.value
    except KeyError as error:
        log_fault(ExceptionGroup(ANSWER, [error]))
        logging.getLogger("some.library").exception(f"Cannot read {ANSWER} or %s", key)
    said = "".join(capfd.readouterr())
    assert "KeyError" in said and "ValueError" in said and "fail_on" in said
    assert key not in said and ANSWER not in said
