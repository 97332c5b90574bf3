"""What the site promises to keep from students, from strangers and from other sites."""

import re

import pytest

from examsmith.web.staff.invitations import invite_again, invite_first_instructor
from tests.support.files import read_rows, write
from tests.support.web.exams import BANK, SEED, build_exam, pane_in, pane_on
from tests.support.web.routes import all_routes
from tests.support.web.visitors import EXAM, PASSWORD, Staff, Student, codes_file

HOSTILE = "<img src=x onerror=alert(1)>\"'{{ 7*7 }}');--"
OPEN_TO_ALL = {"/staff/sign-in", "/staff/sign-out", "/staff/join"}


def routes(method):
    names = {"label": "1a", "question": "pane", "name": "site.css"}
    paths = (path for its_method, path in all_routes() if its_method == method)
    return sorted(re.sub(r"{(\w+)}", lambda m: names.get(m[1], "1"), path) for path in paths)


def staff_routes():
    every = [(method, path) for method in ("GET", "POST") for path in routes(method)]
    return [(m, path) for m, path in every if path.startswith("/staff") and path not in OPEN_TO_ALL]


def call(visitor, method, path):
    return visitor.get(path) if method == "GET" else visitor.post(path)


def secrets_in(text, pane):
    keys = [f"{key:.8f}".lstrip("0.").replace(".", "")[:3] for key in (pane.resistance, pane.loss)]
    numbers = re.findall(r"(?<![\w.])\d+\.?\d*(?![\w.])", text)
    digits = [number.lstrip("0.").replace(".", "")[:3] for number in numbers]
    words = (SEED, "plane wall", "films of air", "two resistances", "below zero")
    return [secret for secret in words if secret in text] + [key for key in keys if key in digits]


def test_no_key_seed_or_solution_reaches_a_student_before_release(open_campus, tmp_path):
    campus = open_campus(build_exam(tmp_path, "practice: false"))
    pane, student = pane_on(campus.built, "s1"), campus.student("s1")
    files = ["/built/key.csv", "/static/1/..%2F..%2Fapp.py", "/openapi.json", "/docs", "/"]

    def everything():
        pages = [student.get(path) for path in (*routes("GET"), *files) if "site.css" not in path]
        return " ".join(page.source for page in pages) + student.save({"1a": "?"}).text

    assert not secrets_in(everything(), pane)
    campus.do("open")
    student.start()
    assert not secrets_in(everything(), pane)
    student.submit()
    campus.do("close")
    assert not secrets_in(everything(), pane)
    campus.do("release")
    assert len(secrets_in(everything(), pane)) == 5 and SEED not in everything()


def test_a_save_answers_alike_for_right_and_wrong(campus):
    student, loss = campus.writing("s1"), round(pane_on(campus.built, "s1").loss)
    right, wrong = (
        student.save({"1b": number}, revision).text.replace(str(number), "N")
        for revision, number in ((1, loss), (2, 3 * loss))
    )
    assert right == wrong.replace('"revision":2', '"revision":1')


def test_practice_takes_no_inputs_seed_or_paper(campus):
    learner, exam = campus.visitor(), pane_on(campus.built, "s1")
    page = learner.get("/practice/pane")
    asked = {name: str(value) for name, value in vars(exam).items()} | {"seed": SEED, "paper": "s1"}
    query = "&".join(f"{name}={value}" for name, value in asked.items())
    assert pane_in(learner.get(f"{page.path}?{query}").text) == pane_in(page.text) != exam
    assert pane_in(learner.post(page.path, solution="", **asked).text) == pane_in(page.text)
    for token in (SEED, "s1", page.path[-16:-1] + "x"):
        assert learner.get(f"/practice/pane/{token}").status == 404


def test_practice_never_draws_a_papers_numbers_even_by_chance(open_campus, tmp_path):
    text = (BANK / "pane.yaml").read_text(encoding="utf-8")
    two_draws = re.sub(r"range: \[([\d.]+), [\d.]+\], step: [\d.]+", r"value: \1", text)
    write(tmp_path / "bank" / "pane.yaml", two_draws.replace("[4, 5, 6]", "[4, 6]"))
    built = build_exam(tmp_path, questions="[bank/pane.yaml]", students=[("s1", "Ada", "")])
    learner = open_campus(built, banks=(tmp_path / "bank",)).visitor()
    drawn = {pane_in(learner.get("/practice/pane").text).L for _ in range(12)}
    assert drawn == {4, 6} - {pane_on(built, "s1").L}


def test_an_exam_keeps_its_questions_out_of_practice_until_release(open_campus, tmp_path):
    old_link = open_campus().visitor().get("/practice/pane").path
    campus = open_campus(build_exam(tmp_path, "practice: false"))
    learner = campus.visitor()
    assert "through a pane" not in learner.get("/practice").text
    assert learner.get("/practice/pane").status == learner.get(old_link).status == 404
    assert learner.post(old_link, solution="").status == 404
    campus.do("release")
    assert learner.get(old_link).status == 200


def test_no_student_can_reach_anothers_work(campus):
    victim, other = campus.writing("s1"), campus.writing("s2")
    victim.save({"1d": "my own words"})
    other.owner = victim.owner
    assert other.save({"1d": "overwritten"}, revision=9).status_code == 401
    assert other.submit().status == 401
    assert victim.save({}).json()["is_open"]
    campus.do("close")
    campus.do("release")
    assert "my own words" in victim.get("/exam").text
    for path in routes("GET"):
        assert "my own words" not in other.get(f"{path}?student=s1&owner=1").response.text


def test_every_staff_route_needs_a_staff_sign_in(campus):
    student = campus.writing("s1")
    student.client.cookies["examsmith-member"] = student.client.cookies["examsmith-candidate"]
    assert len(staff_routes()) > 20
    for visitor in (campus.visitor(), student):
        for method, path in staff_routes():
            assert call(visitor, method, path).path == "/staff/sign-in", path


def test_an_assistant_who_is_removed_is_signed_out(campus):
    assistant = campus.assistant("Tam")
    assert assistant.get(EXAM).path == EXAM
    campus.instructor.post(f"/staff/team/{campus.instructor.id_of('Tam')}/remove")
    assert assistant.get(EXAM).path == "/staff/sign-in"


def test_codes_are_long_and_random_and_no_secret_is_stored(campus, tmp_path):
    student = campus.student("s1")
    codes = [*campus.codes.values()]
    assert len(set(codes)) == 3
    assert all(re.fullmatch(r"([0-9A-Z]{4}-){3}[0-9A-Z]{4}", code) for code in codes)
    invitation = campus.instructor.post("/staff/team", name="Tam").value("#invitation")[-19:]
    stored = b"".join(path.read_bytes() for path in tmp_path.glob("site.sqlite3*"))
    assert b"Ada Example" in stored
    cookies = [*student.client.cookies.values(), *campus.instructor.client.cookies.values()]
    for secret in (*codes, invitation, *cookies, PASSWORD, SEED):
        assert secret.encode() not in stored and secret.replace("-", "").encode() not in stored


def test_a_replaced_code_and_its_session_stop_working(campus):
    student = campus.student("s1")
    (row,) = codes_file(campus.do("students/1/code"))
    assert student.get("/exam").path == "/sign-in"
    assert student.sign_in(campus.codes["s1"]).status == 401
    assert student.sign_in(row["link"]).path == "/exam"


def test_sessions_end_on_signing_out_and_with_time(campus):
    student, copy = campus.student("s1"), campus.visitor()
    copy.client.cookies.update(student.client.cookies)
    assert copy.get("/exam").path == "/exam"
    student.post("/sign-out")
    assert copy.get("/exam").path == "/sign-in"
    campus.clock.pass_minutes(12 * 60)
    assert campus.instructor.get(EXAM).path == "/staff/sign-in"


def test_there_is_no_default_password_and_a_link_works_once(campus):
    link, stranger = invite_first_instructor(campus.site), campus.visitor(Staff)
    for password in ("", "instructor", "admin", "password", "examsmith"):
        assert stranger.post("/staff/sign-in", name="instructor", password=password).status == 401
    assert stranger.join("").status == 401 and stranger.join(link, "short").status == 422
    assert campus.visitor(Staff).join(link).path == EXAM
    assert stranger.join(link).status == 401
    assert invite_first_instructor(campus.site) is None
    assert stranger.post("/staff/sign-in", name="Instructor", password=PASSWORD).path == EXAM


def test_a_new_password_ends_old_sessions_and_a_link_lapses(campus):
    earlier = campus.instructor
    campus.visitor(Staff).join(invite_again(campus.site, "instructor"), "another long password")
    assert earlier.post("/staff/team", name="Tam").path == "/staff/sign-in"
    assert earlier.post("/staff/sign-in", name="instructor", password=PASSWORD).status == 401
    link = invite_again(campus.site, "instructor")
    campus.clock.pass_minutes(7 * 24 * 60)
    assert earlier.join(link).status == 401


def test_guessing_is_limited_by_browser_and_by_code(campus):
    code, guesser = campus.codes["s1"], campus.visitor(Student)
    statuses = [guesser.sign_in(f"{code[:4]}-{n}").status for n in range(11)]
    assert statuses == [401] * 10 + [429]
    assert guesser.sign_in(campus.codes["s2"]).status == 429
    assert campus.visitor(Student, "192.0.2.9").sign_in(code).status == 429
    campus.clock.pass_minutes(10)
    assert guesser.sign_in(code).path == "/exam"


def test_a_flood_of_wrong_codes_does_not_lock_out_the_class_behind_that_address(campus):
    statuses = []
    for browser in range(21):
        guesser = campus.visitor(Student)
        statuses += [guesser.sign_in(f"U{browser:02}{n}").status for n in range(10)]
    assert statuses == [401] * 200 + [429] * 10
    assert all(campus.student(s).get("/exam").path == "/exam" for s in ("s1", "s2", "s3"))


def test_passwords_are_limited_without_locking_out_students_or_colleagues(campus):
    def tries(visitor, name, password):
        return visitor.post("/staff/sign-in", name=name, password=password).status

    campus.assistant("Tam")
    guesser = campus.visitor()
    assert [tries(guesser, "instructor", "wrong") for _ in range(11)] == [401] * 10 + [429]
    assert tries(campus.visitor(), "instructor", PASSWORD) == 429
    assert tries(campus.visitor(address="192.0.2.9"), "instructor", PASSWORD) == 200
    assert {tries(guesser, "Tam", PASSWORD) for _ in range(12)} == {200}
    assert campus.student("s1").get("/exam").path == "/exam"


def test_every_form_resists_cross_site_requests(campus):
    staff, stolen = campus.instructor, campus.visitor().token
    own = {"token": staff.token}
    for path in routes("POST"):
        for data, headers in (
            ({}, {}),
            ({"token": stolen}, {}),
            (own, {"Origin": "https://elsewhere.example"}),
            (own, {"Origin": "null"}),
            (own, {"Sec-Fetch-Site": "same-site"}),
        ):
            assert staff.client.post(path, data=data, headers=headers).status_code == 403, path
    assert "Not open" in staff.get(EXAM).text


def test_every_response_has_a_strict_policy_and_loads_nothing_from_elsewhere(campus):
    campus.sat("s1", {"1c": "A"})
    for path in (*routes("GET"), "/", "/missing"):
        response = campus.instructor.get(path).response
        policy = response.headers["Content-Security-Policy"]
        assert "default-src 'none'" in policy and "frame-ancestors 'none'" in policy
        assert "unsafe" not in policy or (path.endswith("/report") and "script" not in policy)
        assert response.headers["X-Content-Type-Options"] == "nosniff"
        assert (response.headers["Cache-Control"] == "no-store") != path.startswith("/static")
        assert not re.search(r"""(src=|href=|url\()["']?(https?:)?//""", response.text), path


def test_behind_tls_cookies_are_secure_and_links_are_public(open_campus, built):
    campus = open_campus(built, url="https://exams.example.edu")
    response = campus.visitor().get("/sign-in").response
    assert response.headers["Set-Cookie"].startswith("__Host-")
    assert "HttpOnly; SameSite=Lax; Secure" in response.headers["Set-Cookie"]
    assert "max-age" in response.headers["Strict-Transport-Security"]
    assert codes_file(campus.do("codes"))[0]["link"].startswith("https://exams.example.edu/")


def test_on_loopback_it_answers_to_no_other_name(campus):
    client = campus.visitor().client
    hosts = ("rebound.example", "127.0.0.1:8000", "[::1]:8000")
    assert [client.get("/", headers={"Host": h}).status_code for h in hosts] == [400, 200, 200]


def test_names_and_answers_stay_text(open_campus, tmp_path):
    formula = "=HYPERLINK(1)"
    campus = open_campus(build_exam(tmp_path, students=[("s1", HOSTILE, ""), ("s2", formula, "")]))
    cards = campus.do("codes")
    assert codes_file(cards)[1]["name"] == f"'{formula}"
    campus.codes = {row["student"]: row["code"] for row in codes_file(cards)}
    student, staff = campus.writing("s1"), campus.instructor
    student.save({"1a": HOSTILE, "1b": formula, "1d": f"</textarea>{HOSTILE}"})
    pages = [cards, student.get("/exam"), student.submit()]
    marker = campus.assistant(HOSTILE)
    pages += [marker.send(marker.queue("why").all("form.item")[0], points="1", why=HOSTILE)]
    campus.do("release")
    pages += [student.get("/exam"), staff.queue("resistance"), staff.get("/staff/team")]
    pages += [staff.get(f"{EXAM}{below}") for below in ("", "/students/1", "/results")]
    for page in pages:
        assert HOSTILE in page.text and not page.all("[onerror]"), page.path
    assert not staff.get(f"{EXAM}/report").all("[onerror]")
    (tmp_path / "answers.csv").write_bytes(staff.get(f"{EXAM}/answers.csv").response.content)
    assert read_rows(tmp_path / "answers.csv")[1]["answer"] == f"'{formula}"


def test_oversized_requests_are_refused(campus):
    student = campus.writing("s1")
    assert student.save({"1d": "x" * 300_000}).status_code == 413
    unannounced = (b"x" * 100_000 for _ in range(3))
    assert student.client.post("/sign-in", content=unannounced).status_code == 413
    assert student.post("/sign-in", **{f"f{n}": "1" for n in range(2001)}).status == 413
    assert student.get("/practice?topic=" + "x" * 3000).status == 414
    assert student.sign_in("x" * 201).status == 422


@pytest.mark.parametrize(
    "body", [b"", b"[]", b"\xff", b"[" * 100_000, b'{"owner": "\\ud800"}'], ids=len
)
def test_a_malformed_save_is_the_senders_fault(campus, body):
    student = campus.writing("s1")
    headers = {"X-Form-Token": student.token, "Content-Type": "application/json"}
    assert student.client.post("/exam/save", content=body, headers=headers).status_code == 400


def test_nonsense_in_any_form_or_address_never_crashes(either_campus):
    staff = either_campus.instructor
    either_campus.sat("s1", {"1a": "?"})
    names = ("code", "name", "minutes", "opens", "student", "paper", "points", "value", "state")
    for nonsense in ("", "1e999\0", "9999-12-31T23:59"):
        for path in routes("POST"):
            if not path.endswith("sign-out"):
                assert staff.post(path, **dict.fromkeys(names, nonsense)).status < 500, path
    for path in routes("GET"):
        for odd in ("9" * 30, "%00", "2"):
            assert staff.get(path.replace("/1", f"/{odd}")).status < 500, path
