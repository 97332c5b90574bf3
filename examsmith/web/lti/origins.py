"""Which addresses are a registered platform's own."""

import re
from contextlib import suppress
from urllib.parse import urlsplit

from examsmith.web.settings import LOOPBACK_NAMES
from examsmith.web.store.platforms import Platform

# Strict, so that no browser or library can find another host in an address than we do.
_ADDRESS = re.compile(
    r"(https?)://([a-z0-9.-]+|\[::1\])(?::(\d{1,5}))?(?:[/?][!-\[\]-~]*)?", re.ASCII | re.IGNORECASE
)
_USUAL_PORTS = {"http": 80, "https": 443}


def origin_of(url: str) -> str | None:
    """As a browser writes it. None unless it is a sound https address, or http on loopback."""
    with suppress(ValueError):
        if match := _ADDRESS.fullmatch(url):
            scheme, host, port = match[1].lower(), match[2].lower(), urlsplit(url).port
            if scheme == "https" or is_loopback(url):
                is_usual = port in (None, _USUAL_PORTS[scheme])
                return f"{scheme}://{host}" if is_usual else f"{scheme}://{host}:{port}"
    return None


def is_loopback(url: str) -> bool:
    return urlsplit(url).hostname in LOOPBACK_NAMES


def origins_of(platform: Platform) -> list[str]:
    """Its issuer is only a name, which all of Canvas's customers share."""
    urls = (*platform.addresses, platform.login_url, platform.token_url, platform.keys_url)
    return list(dict.fromkeys(filter(None, map(origin_of, urls))))


def is_address_of(platform: Platform, url: str) -> bool:
    return origin_of(url) in origins_of(platform)
