"""Which launches are believed, and what may be framed, posted to or called."""

import hashlib
import hmac
import json
import threading
from base64 import urlsafe_b64encode
from concurrent.futures import ThreadPoolExecutor

import jwt
import pytest
from cryptography.hazmat.primitives.serialization import Encoding, PublicFormat

from examsmith.web.lti import calling
from examsmith.web.lti.calling import CallFailed, ForeignAddress, call_platform
from examsmith.web.lti.origins import origin_of
from examsmith.web.store.platforms import list_platforms
from tests.support.web.launching import (
    TEACHER,
    Linked,
    begin_launch,
    finish_launch,
    launch,
    register,
)
from tests.support.web.platform import DEEP_LINKING, LTI, Platform, User, html_reply, rsa_key
from tests.support.web.visitors import Campus, Page

ADA = User("u1", "Ada Example", sis_id="s1")
PUBLIC_PEM = rsa_key(0).public_key().public_bytes(Encoding.PEM, PublicFormat.SubjectPublicKeyInfo)


def linked_site(database, built, **settings):
    campus = Campus(database, built, **settings)
    with Platform(campus.clock) as platform:
        linked = Linked(campus, platform)
        campus.do("open")
        yield linked
    campus.site.database.close()


@pytest.fixture(scope="module")
def shared(built, tmp_path_factory):
    """For tests that leave nothing behind but launches."""
    database = str(tmp_path_factory.mktemp("lti") / "site.sqlite3")
    yield from linked_site(database, built, url="https://exams.example.edu")


@pytest.fixture
def linked(built, sqlite_url):
    yield from linked_site(sqlite_url, built)


def altered(linked, change, sign=None):
    visitor = linked.campus.visitor()
    claims, state = begin_launch(visitor, linked.platform, ADA, linked.link)
    claims = {name: value for name, value in (claims | change).items() if value is not None}
    page = finish_launch(visitor, (sign or linked.platform.sign)(claims), state)
    is_in = visitor.get("/lti/courses/1/course").path.endswith("/course")
    assert is_in == (page.status == 200)
    return page


def key_fetches(linked):
    return sum(request.path == "/keys" for request in linked.platform.requests)


NOW = 1_900_000_020


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"iss": "https://other.example"}, "issuer"),
        ({"aud": "client-2"}, "another client id"),
        ({"aud": ["client-1", "client-2"]}, "another client id"),
        ({"azp": "client-2"}, "another client id"),
        ({"aud": "client-2", "azp": "client-1"}, "another client id"),
        ({f"{LTI}deployment_id": "7:new"}, "'7:new' is not registered"),
        ({f"{LTI}version": "1.1"}, "version"),
        ({f"{LTI}message_type": "LtiSubmissionReviewRequest"}, "neither"),
        ({f"{LTI}resource_link": None}, "neither"),
        ({f"{LTI}context": None}, "no course"),
        ({f"{LTI}roles": "Learner"}, "roles"),
        ({"exp": NOW - 121}, "expired 121 seconds ago"),
        ({"exp": None}, "'exp'"),
        ({"exp": float("nan")}, "'exp'"),
        ({"iat": NOW + 121}, "121 seconds ahead"),
        ({"nbf": NOW + 600}, "600 seconds ahead"),
        ({"nonce": "made up"}, "nonce"),
        ({"nonce": None}, "'nonce'"),
    ],
)
def test_a_launch_with_a_wrong_claim_is_refused_with_its_cause(shared, change, cause):
    page = altered(shared, change)
    assert page.status in (400, 401, 403) and cause in page.texts("#cause")[0]
    assert "follow the link again" in page.text


@pytest.mark.parametrize(
    "change",
    [
        {"exp": NOW - 100},
        {"iat": NOW + 100},
        {"aud": ["client-1"]},
        {"aud": ["client-1", "client-2"], "azp": "client-1"},
        {f"{LTI}lis": [], f"{LTI}ext": {"user_username": None}, "email": "a\0@example.edu"},
    ],
)
def test_what_real_platforms_send_is_taken(shared, change):
    assert altered(shared, change).status == 200


def with_the_public_key_as_a_secret(claims):
    parts = (json.dumps(part).encode() for part in ({"alg": "HS256", "kid": "key-0"}, claims))
    signed = b".".join(urlsafe_b64encode(part).rstrip(b"=") for part in parts)
    signature = hmac.new(PUBLIC_PEM, signed, hashlib.sha256).digest()
    return (signed + b"." + urlsafe_b64encode(signature).rstrip(b"=")).decode()


@pytest.mark.parametrize(
    "sign",
    [
        lambda claims: jwt.encode(claims, rsa_key(1), "RS256", {"kid": "key-0"}),
        lambda claims: jwt.encode(claims, rsa_key(0), "RS512", {"kid": "key-0"}),
        lambda claims: jwt.encode(claims, None, "none"),
        with_the_public_key_as_a_secret,
        lambda _: "",
        lambda _: "W10.W10.é",
    ],
)
def test_a_forged_launch_is_refused(shared, sign):
    assert altered(shared, {}, sign).status == 401


def test_a_launch_works_only_in_the_browser_that_began_it_and_only_for_a_while(linked):
    own, other = linked.campus.visitor(), linked.campus.visitor()
    claims, state = begin_launch(own, linked.platform, ADA, linked.link)
    _, others_state = begin_launch(other, linked.platform, ADA, linked.link)
    token = linked.platform.sign(claims | {"exp": NOW + 3600})
    assert "did not begin the login" in finish_launch(other, token, state).text
    assert "another login" in finish_launch(other, token, others_state).text
    assert "no state" in finish_launch(own, token, "").text
    linked.campus.clock.pass_minutes(11)
    assert "over 10 minutes ago" in finish_launch(own, token, state).text


def test_of_one_launch_sent_to_two_machines_at_once_just_one_is_taken(
    open_campus, built, either_url
):
    machines = [open_campus(built, database=either_url) for _ in range(2)]
    with Platform(machines[0].clock) as platform:
        linked, first = Linked(machines[0], platform), machines[0].visitor()
        machines[0].do("open")
        claims, state = begin_launch(first, platform, ADA, linked.link)
        second, token = machines[1].visitor(), platform.sign(claims)
        second.client.cookies.update(first.client.cookies)
        with ThreadPoolExecutor() as pool:
            pages = list(pool.map(lambda v: finish_launch(v, token, state), (first, second)))
    assert sorted(page.status for page in pages) == [200, 401]
    assert any("used already" in page.text for page in pages)


def test_a_login_may_be_a_get_and_must_name_a_registered_platform(shared):
    fields, client = shared.platform.login_fields(ADA, shared.link), shared.campus.visitor().client
    del fields["client_id"]
    reply = client.get("/lti/login", params=fields, follow_redirects=False)
    assert reply.headers["Location"].startswith(f"{shared.platform.url}/authorize?")
    page = Page(client.get("/lti/login", params=fields | {"client_id": "<b>9"}))
    assert page.status == 403 and "the client id '<b>9'" in page.text


def test_keys_are_kept_followed_when_they_rotate_and_not_fetched_at_a_strangers_will(linked):
    assert (linked.launch(ADA)[1].status, key_fetches(linked)) == (200, 1)
    linked.platform.rotate_key()
    assert (linked.launch(ADA)[1].status, key_fetches(linked)) == (200, 2)
    for _ in range(3):
        withdrawn = altered(linked, {}, lambda c: jwt.encode(c, rsa_key(0), "RS256", {"kid": "0"}))
        assert withdrawn.status == 401
    assert (linked.launch(ADA)[1].status, key_fetches(linked)) == (200, 3)
    linked.campus.clock.pass_minutes(61)
    linked.platform.answer = lambda _: html_reply("Down", 500)
    assert [linked.launch(ADA)[1].status for _ in range(2)] == [200, 200]
    assert key_fetches(linked) == 4
    linked.platform.rotate_key()
    linked.campus.clock.pass_minutes(1)
    assert "answered with status 500" in linked.launch(ADA)[1].text


def test_a_pasted_key_is_all_that_is_used(campus):
    with Platform(campus.clock) as platform:
        register(campus.instructor, platform, keys_url="", pasted_key=PUBLIC_PEM.decode())
        assert launch(campus.visitor(), platform, TEACHER).status == 200
        platform.rotate_key()
        assert "paste the new one" in launch(campus.visitor(), platform, TEACHER).text
        assert platform.requests == []


def test_what_was_picked_goes_back_only_to_the_platform(shared):
    visitor = shared.campus.visitor()
    claims, state = begin_launch(visitor, shared.platform, TEACHER)
    claims[f"{DEEP_LINKING}deep_linking_settings"]["deep_link_return_url"] = "https://a.example/x"
    page = finish_launch(visitor, shared.platform.sign(claims), state)
    assert page.status == 403 and "'https://a.example' is not among the addresses" in page.text


def ancestors(reply):
    return reply.headers["Content-Security-Policy"].partition("frame-ancestors ")[2]


def test_only_ltis_own_routes_may_be_framed_and_their_cookies_open_nothing_else(shared):
    student, page = shared.launch(ADA)
    cookie = page.response.history[0].headers["Set-Cookie"]
    assert cookie.startswith("__Host-examsmith-candidate.lti1=")
    assert cookie.endswith("; Path=/; HttpOnly; SameSite=None; Secure; Partitioned")
    for path in ("/lti/launch", "/lti/courses/1/course", "/lti/courses/1/practice"):
        assert ancestors(student.get(path).response) == shared.platform.url
    for path in ("/course", "/practice", "/staff", "/lti/courses/2/course", "/lti/courses/1/staff"):
        assert ancestors(student.get(path).response) == "'none'"
    assert student.get("/course").path == "/sign-in"
    assert "follow the link again" in student.get("/lti/courses/2/course").text
    assert shared.campus.instructor.get("/lti/courses/1/staff/courses").status == 404
    assert shared.campus.in_course("s2").get("/lti/courses/1/course").path.endswith("/sign-in")


def test_only_a_login_and_a_launch_may_be_posted_from_elsewhere(shared):
    student, page = shared.launch(ADA)
    form = {"token": page.all("meta[name=form-token]")[0].get("content"), "owner": "1"}
    form["ticket"] = page.value("[name=ticket]")
    for path in ("window", "pick", "teach", "courses/1/sign-out"):
        reply = student.client.post(
            f"/lti/{path}", data=form, headers={"Origin": shared.platform.url}
        )
        assert reply.status_code == 403
    assert student.client.post("/lti/courses/1/sign-out").status_code == 403
    assert student.client.post("/lti/courses/1/exam/start", data=form).status_code in (403, 404)
    assert "Ada Example" in student.get("/lti/courses/1/course").text


@pytest.mark.parametrize(
    ("url", "origin"),
    [
        ("HTTPS://Moodle.example.edu:443/a?b=c", "https://moodle.example.edu"),
        ("http://localhost:8080", "http://localhost:8080"),
        ("http://moodle.example.edu/", None),
        ("https://moodle.example.edu@other.example/", None),
        ("https://moodle.example.edu\\.other.example/", None),
        ("https://moodle.example.edu/a\r\nb", None),
        ("https://moodle.example.edu:99999/", None),
        ("https://*.example.edu; script-src *", None),
        ("file:///notes.txt", None),
    ],
)
def test_an_origin_is_read_strictly(url, origin):
    assert origin_of(url) == origin


def test_calls_stay_at_the_platform_and_within_limits(linked, monkeypatch):
    with linked.campus.site.database.reading() as connection:
        (registered,) = list_platforms(connection)
    platform, over = linked.platform, threading.Event()
    with Platform() as stranger:
        with pytest.raises(ForeignAddress):
            call_platform(registered, f"{stranger.url}/keys")
        platform.answer = lambda _: (302, {"Location": f"{stranger.url}/keys"}, b"")
        assert call_platform(registered, platform.url).status == 302
        assert stranger.requests == []
    assert platform.requests[-1].headers["User-Agent"].startswith("Examsmith")
    monkeypatch.setattr(calling, "MOST_REPLY_BYTES", 100)
    platform.answer = lambda _: (200, {}, b"x" * 101)
    with pytest.raises(CallFailed, match="reply is over"):
        call_platform(registered, platform.url)
    platform.answer = lambda _: (200, {"Content-Length": 50}, b"{}")
    with pytest.raises(CallFailed, match="cut short"):
        call_platform(registered, platform.url)
    monkeypatch.setattr(calling, "WAIT_SECONDS", 0.05)
    platform.answer = lambda _: over.wait() and html_reply("")
    with pytest.raises(CallFailed, match="timed out"):
        call_platform(registered, platform.url)
    over.set()
