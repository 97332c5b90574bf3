"""An administrator's pages for registering, changing and removing a platform."""

import json
import re
from collections import Counter
from collections.abc import Mapping
from dataclasses import asdict
from typing import Annotated

from fastapi import APIRouter, Depends, Response
from sqlalchemy import Connection

from examsmith.web.codes import digest
from examsmith.web.lti.origins import origin_of
from examsmith.web.lti.platform_keys import read_keys
from examsmith.web.lti.setup import KINDS, canvas_configuration
from examsmith.web.lti.signing import KEY_BITS, site_key
from examsmith.web.safety import Refusal
from examsmith.web.staff.access import AnyMember
from examsmith.web.store.database import lock_site
from examsmith.web.store.people import Member
from examsmith.web.store.platforms import (
    Platform,
    find_platform,
    list_platform_courses,
    list_platforms,
    remove_platform,
    write_platform,
)
from examsmith.web.visits import RowId, Visit, Visiting, redirect
from generator.errors import InputError

_LIST = "/staff/platforms"
_URLS = {"login_url": "authentication", "token_url": "access token", "keys_url": "public key set"}
_LONGEST_FIELD = 10_000
_MOODLE_PAGE = re.compile(
    r"(\w+://[^?]+?)(/(my|admin|course|login|mod|user|index\.php)(/|\?|$)|/?\?)"
)

router = APIRouter(prefix=_LIST)


def _administrator(member: AnyMember) -> Member:
    if not member.is_administrator:
        raise Refusal(403, "Only an administrator can do this.")
    return member


_Administrator = Annotated[Member, Depends(_administrator)]


@router.get("")
def show_platforms(visit: Visiting, member: _Administrator) -> Response:
    return _page(visit, member, None, {})


@router.post("")
def register(visit: Visiting, member: _Administrator) -> Response:
    return _save(visit, member, None)


@router.get("/{platform}")
def show_platform(visit: Visiting, member: _Administrator, platform: RowId) -> Response:
    with visit.database.reading() as connection:
        found = _found(connection, platform)
    lists = {"addresses": "\n".join(found.addresses), "deployments": "\n".join(found.deployments)}
    return _page(visit, member, found, asdict(found) | lists)


@router.post("/{platform}")
def change(visit: Visiting, member: _Administrator, platform: RowId) -> Response:
    with visit.database.reading() as connection:
        before = _found(connection, platform)
    return _save(visit, member, before)


@router.post("/{platform}/remove")
def remove(visit: Visiting, _: _Administrator, platform: RowId) -> Response:
    with visit.once(_LIST) as connection:
        remove_platform(connection, _found(connection, platform).id)
    return redirect(_LIST)


def _save(visit: Visit, member: Member, before: Platform | None) -> Response:
    try:
        typed = _typed_platform(visit, before)
        with visit.once(_LIST) as connection:
            lock_site(connection)
            if before:
                visit.require_shown(_shown(_found(connection, before.id)), "This platform")
            _require_distinct(connection, typed)
            write_platform(connection, typed)
    except InputError as error:
        return _page(visit, member, before, visit.form, str(error))
    return redirect(_LIST)


def _typed_platform(visit: Visit, before: Platform | None) -> Platform:
    def typed(field: str) -> str:
        return visit.text(field, _LONGEST_FIELD)

    if (kind := KINDS.get(typed("kind"))) is None:
        raise InputError("Choose the kind of platform.")
    if not (addresses := [address.rstrip("/") for address in typed("addresses").split()]):
        raise InputError("Give the platform's address, such as https://moodle.example.edu.")
    outdated = _outdated(before, typed("kind"), addresses)
    own = {f: typed(f) for f in ("issuer", *_URLS) if typed(f) and typed(f) != outdated.get(f)}
    if typed("kind") == "moodle" and "issuer" not in own:
        _require_front_page(addresses[0])
    given = kind.usual_at(addresses[0]) | own
    issuer, urls = given.get("issuer"), {field: given.get(field) for field in _URLS}
    if not issuer:
        raise InputError("Give the platform's issuer, which it may call its platform id.")
    if (key := typed("pasted_key")) and not read_keys(key):
        raise InputError(f"The pasted key must be a public RSA key of {KEY_BITS} bits or more.")
    for field, url in urls.items():
        if not url and not (field == "keys_url" and key):
            raise InputError(f"Give the platform's {_URLS[field]} address.")
    for url in (*addresses, *urls.values()):
        if url and origin_of(url) is None:
            cure = "It must start with https:// and a host's name, and have no '#' or spaces."
            raise InputError(f"Cannot use the address '{url[:200]}'. {cure}")
    return Platform(
        id=before.id if before else 0,
        name=visit.text("name") or kind.title.partition(",")[0],
        kind=typed("kind"),
        addresses=addresses,
        issuer=issuer,
        client_id=typed("client_id"),
        deployments=list(dict.fromkeys(typed("deployments").replace(",", " ").split())),
        login_url=urls["login_url"] or "",
        token_url=urls["token_url"] or "",
        token_audience=typed("token_audience"),
        keys_url=urls["keys_url"] or "",
        pasted_key=key,
        may_start_courses="may_start_courses" in visit.form,
    )


def _outdated(before: Platform | None, kind: str, addresses: list[str]) -> dict[str, str]:
    """What was filled in from a kind or an address that has now been corrected."""
    if before is None or kind == "other":
        return {}
    is_as_it_was = before.kind == kind and before.addresses[0] in addresses
    return {} if is_as_it_was else KINDS[before.kind].usual_at(before.addresses[0])


def _require_front_page(address: str) -> None:
    if page := _MOODLE_PAGE.match(address):
        raise InputError(
            f"That is a page inside Moodle. Give what Moodle calls its Platform ID, probably "
            f"{page[1][:200]}. If that is what you gave, enter it as the issuer too."
        )


def _require_distinct(connection: Connection, typed: Platform) -> None:
    for other in list_platforms(connection):
        if other.id != typed.id and (other.issuer, other.client_id) == (
            typed.issuer,
            typed.client_id,
        ):
            raise InputError(f"'{other.name}' has this issuer and client id. Change that one.")


def _found(connection: Connection, platform: int) -> Platform:
    if (found := find_platform(connection, platform)) is None:
        raise Refusal(404, "There is no such platform.")
    return found


def _shown(platform: Platform) -> str:
    return digest(repr(platform))


def _page(
    visit: Visit,
    member: Member,
    platform: Platform | None,
    typed: Mapping[str, object],
    error: str = "",
) -> Response:
    with visit.database.reading() as connection:
        platforms = list_platforms(connection)
        joined = Counter(course.platform for course in list_platform_courses(connection))
    return visit.page(
        "lti/platform.html" if platform else "lti/platforms.html",
        status=422 if error else 200,
        member=member,
        platform=platform,
        shown=typed.get("shown") or (_shown(platform) if platform else ""),
        platforms=platforms,
        joined=joined,
        kinds=KINDS,
        typed=typed,
        error=error,
        site_url=visit.site_url,
        is_secure=visit.site.settings.is_secure,
        public_key=site_key(visit.database).as_pem(private=False).decode(),
        canvas_json=json.dumps(canvas_configuration(visit.site_url), indent=2),
    )
