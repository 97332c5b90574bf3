"""A platform's public keys, pasted or fetched, and checking a signature with them."""

import json
import threading
from collections import defaultdict
from contextlib import suppress
from dataclasses import replace
from typing import Any

from joserfc import jws, jwt
from joserfc.errors import JoseError
from joserfc.jwk import RSAKey

from examsmith.web.lti.calling import CallFailed, call_platform
from examsmith.web.lti.refusals import LaunchRefused
from examsmith.web.lti.signing import ALGORITHM, KEY_BITS
from examsmith.web.store.database import Database
from examsmith.web.store.platforms import Platform, keep_fetched_keys, read_fetched_keys

FRESH_SECONDS = 3600
"""Then the keys are fetched again, so that one which was withdrawn stops working."""
REST_SECONDS = 30
"""After a fetch that did not help. Otherwise anyone could make us hammer the platform."""

_MOST_KEYS = 50
_MALFORMED = (JoseError, ValueError, TypeError, LookupError, AttributeError, RecursionError)
_REGISTRY = jws.JWSRegistry(algorithms=[ALGORITHM], strict_check_header=False)
_REGISTRY.max_header_length = 8192  # It may hold a certificate.
_fetching: dict[int, threading.Lock] = defaultdict(threading.Lock)


def read_keys(text: str) -> list[RSAKey]:
    """The sound public RSA keys in a PEM, a JWK or a set of them."""
    entries: list[Any] = [text]
    with suppress(*_MALFORMED):
        content = json.loads(text)
        entries = list(content.get("keys", [content]))[:_MOST_KEYS]
    keys = []
    for entry in entries:
        with suppress(*_MALFORMED):
            key = RSAKey.import_key(entry)
            if not key.is_private and key.public_key.key_size >= KEY_BITS:
                keys.append(key)
    return keys


def signed_claims(database: Database, platform: Platform, token: str, now: float) -> dict[str, Any]:
    """Refused unless the platform has signed them."""
    try:
        header = jws.extract_compact(token.encode(), registry=_REGISTRY).headers()
        algorithm, key_id = header["alg"], header.get("kid")
    except _MALFORMED:
        raise LaunchRefused("The launch has no id_token that can be read.") from None
    if algorithm != ALGORITHM:
        raise LaunchRefused(f"The launch is not signed with {ALGORITHM}, as LTI 1.3 requires.")
    if platform.pasted_key:
        claims = _verified(token, key_id, platform.pasted_key)
        cure = "If its key has changed, an administrator must paste the new one under Platforms."
    else:
        claims = _by_fetched_keys(database, platform, token, key_id, now)
        cure = "If its keys have just changed, try again in a minute."
    if claims is None:
        raise LaunchRefused(f"The launch's signature is not that of {platform.name}. {cure}")
    return claims


def _by_fetched_keys(
    database: Database, platform: Platform, token: str, key_id: object, now: float
) -> dict[str, Any] | None:
    with database.reading() as connection:
        kept = read_fetched_keys(connection, platform.id)
    if now < kept.fetched_at + FRESH_SECONDS and (claims := _verified(token, key_id, kept.key_set)):
        return claims
    with _fetching[platform.id]:  # A whole class may launch at once. One of them fetches.
        with database.reading() as connection:
            kept = read_fetched_keys(connection, platform.id)
        claims = _verified(token, key_id, kept.key_set)
        is_resting = now < kept.tried_at + REST_SECONDS
        if (claims and now < kept.fetched_at + FRESH_SECONDS) or (is_resting and kept.key_set):
            return claims
        failure = "The last try failed."
        if not is_resting:
            try:
                kept, failure = replace(kept, key_set=_fetch(platform), fetched_at=now), ""
                claims = _verified(token, key_id, kept.key_set)
            except CallFailed as error:
                failure = str(error)  # The keys that we have still serve.
            with database.writing() as connection:
                has_helped = claims and not failure
                keep_fetched_keys(connection, kept if has_helped else replace(kept, tried_at=now))
    if failure and claims is None:
        cure = "Try again in a minute. If it lasts, an administrator should check their address."
        raise LaunchRefused(f"{platform.name}'s keys could not be fetched. {failure} {cure}", 502)
    return claims


def _fetch(platform: Platform) -> str:
    reply = call_platform(platform, platform.keys_url, headers={"Accept": "application/json"})
    if reply.status != 200:
        raise CallFailed(f"{platform.keys_url} answered with status {reply.status}.")
    if not (keys := read_keys(reply.body.decode(errors="replace"))):
        raise CallFailed(f"{platform.keys_url} has no RSA key of {KEY_BITS} bits or more.")
    return json.dumps({"keys": [key.as_dict() for key in keys]})


def _verified(token: str, key_id: object, key_set: str) -> dict[str, Any] | None:
    for key in read_keys(key_set):
        if None in (key_id, key.kid) or key.kid == key_id:
            with suppress(*_MALFORMED):
                return jwt.decode(token, key, registry=_REGISTRY).claims
    return None
