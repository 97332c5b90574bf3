"""Sign-in codes and passwords. Neither is ever stored."""

import hashlib
import hmac
import secrets

# Crockford's 32 digits, which leave out the letters that look like others.
_DIGITS = "0123456789ABCDEFGHJKMNPQRSTVWXYZ"
_LOOK_ALIKES = str.maketrans("OIL", "011")
_GROUPS, _GROUP_LENGTH = 4, 4
_SCRYPT_COSTS = (2**14, 8, 5)

SHORTEST_PASSWORD = 10


def new_code(secret: str | None = None) -> str:
    """Eighty random bits, such as 7K2M-Q9XD-4TBW-H0RC. One `secret` always gives the same."""
    chance = hashlib.sha256((secret or secrets.token_hex(32)).encode(errors="replace")).digest()
    digits = "".join(_DIGITS[byte % len(_DIGITS)] for byte in chance)
    return "-".join(digits[n * _GROUP_LENGTH :][:_GROUP_LENGTH] for n in range(_GROUPS))


def code_hash(typed: str) -> str:
    """Case, dashes and look-alikes do not matter, and a whole link may be pasted."""
    return digest(_plain(typed))


def first_group(typed: str) -> str:
    return _plain(typed)[:_GROUP_LENGTH]


def digest(*texts: str) -> str:
    """For what is too random to search for. A password needs `password_hash`."""
    return hashlib.sha256("\n".join(texts).encode(errors="replace")).hexdigest()


def password_hash(password: str) -> str:
    return _scrypt(password, secrets.token_hex(16), *_SCRYPT_COSTS)


def is_password(password: str, stored: str | None) -> bool:
    """It takes as long with nothing `stored`, so that the wait does not tell who has an account."""
    if stored is None:
        password_hash(password)
        return False
    _, n, r, p, salt, _ = stored.split("$")
    return hmac.compare_digest(_scrypt(password, salt, int(n), int(r), int(p)), stored)


def _scrypt(password: str, salt: str, n: int, r: int, p: int) -> str:
    key = hashlib.scrypt(password.encode(errors="replace"), salt=salt.encode(), n=n, r=r, p=p)
    return f"scrypt${n}${r}${p}${salt}${key.hex()}"


def _plain(typed: str) -> str:
    code = typed.rpartition("#")[2].upper().translate(_LOOK_ALIKES)
    return "".join(filter(str.isalnum, code))
