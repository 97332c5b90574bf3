"""The site's own key, with which it signs what it sends to a platform."""

import hmac
from collections.abc import Mapping
from functools import lru_cache

from joserfc import jwt
from joserfc.jwk import RSAKey

from examsmith.web.store.database import Database
from examsmith.web.store.sessions import find_secret, site_secret

ALGORITHM = "RS256"
KEY_BITS = 2048

_SECRET = "lti key"


def sign(database: Database, claims: Mapping[str, object]) -> str:
    """A JWT. The first use makes the key, so call it outside a transaction."""
    key = site_key(database)
    return jwt.encode({"alg": ALGORITHM, "kid": key.thumbprint()}, dict(claims), key)


def seal(database: Database, text: str) -> str:
    """A signature of `text`, which only this site can make."""
    with database.reading() as connection:
        secret = find_secret(connection, "lti seal")
    if secret is None:
        with database.writing() as connection:
            secret = site_secret(connection, "lti seal")
    return hmac.new(secret.encode(), text.encode(), "sha256").hexdigest()


def public_key_set(database: Database) -> dict[str, object]:
    key = site_key(database)
    uses = {"kid": key.thumbprint(), "alg": ALGORITHM, "use": "sig"}
    return {"keys": [{**key.as_dict(private=False), **uses}]}


def site_key(database: Database) -> RSAKey:
    """It is kept in the database, so that every machine has the same."""
    with database.reading() as connection:
        pem = find_secret(connection, _SECRET)
    if pem is None:
        new = RSAKey.generate_key(KEY_BITS).as_pem(private=True).decode()
        with database.writing() as connection:
            pem = site_secret(connection, _SECRET, new)
    return _read_key(pem)


@lru_cache(maxsize=1)
def _read_key(pem: str) -> RSAKey:
    """Checking a private key takes far longer than signing with it."""
    return RSAKey.import_key(pem)
