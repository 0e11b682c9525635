"""Who is calling: a visitor, a member of staff, or the local user of a server that has no key."""

import hashlib
import hmac
from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache
from ipaddress import IPv4Address, IPv6Address, ip_address
from typing import Literal

from starlette.requests import cookie_parser
from starlette.types import Scope

from api.settings import Settings

Role = Literal["visitor", "staff", "local"]
SESSION_COOKIE = "gearwise_session"
_PROXY_HEADERS = ("x-forwarded-", "forwarded", "x-real-ip", "via", "x-original-", "cf-connecting-ip", "x-envoy-")


@dataclass(slots=True)
class Caller:
    """`foreign_origin` is the other site whose page made the request; `session` is a cookie still to be checked."""

    role: Role
    address: str
    via_trusted_proxy: bool
    https: bool
    foreign_origin: str | None
    session: str | None

    @property
    def is_staff(self) -> bool:
        return self.role != "visitor"


def identify(scope: Scope, headers: Mapping[str, str], settings: Settings) -> Caller:
    peer = scope["client"][0] if scope.get("client") else ""
    proxied = _is_trusted(peer, settings)
    host = (headers.get("x-forwarded-host") if proxied else None) or headers.get("host", "")
    foreign_origin = _foreign_origin(headers, host)
    own_page = foreign_origin is None and not _is_embedded_elsewhere(scope, headers)
    role: Role = "visitor"
    session = None
    if not settings.staff_keys:
        role = "local" if own_page and _is_direct(scope, headers, peer) else "visitor"
    elif matching_key(_bearer(headers), settings):
        role = "staff"
    elif own_page and "cookie" in headers:
        session = cookie_parser(headers["cookie"]).get(SESSION_COOKIE)
    return Caller(
        role=role,
        address=_forwarded_client(headers, peer, settings) if proxied else peer,
        via_trusted_proxy=proxied,
        https=scope["scheme"] == "https"
        or headers.get("origin", "").startswith("https:")
        or (proxied and headers.get("x-forwarded-proto") == "https"),
        foreign_origin=foreign_origin,
        session=session,
    )


def matching_key(offered: str, settings: Settings) -> str | None:
    given = offered.encode(errors="replace")
    return next((key for key in settings.staff_keys if hmac.compare_digest(key.encode(), given)), None)


def session_digest(token: str, key: str) -> str:
    """What is stored for a session. It opens nothing if it leaks, and withdrawing the key ends the session."""
    return hmac.new(key.encode(), token.encode(errors="replace"), hashlib.sha256).hexdigest()


def is_loopback(host: str) -> bool:
    address = parse_address(host)
    return address.is_loopback if address else host.lower() == "localhost"


@lru_cache(maxsize=1024)
def parse_address(text: str) -> IPv4Address | IPv6Address | None:
    try:
        address = ip_address(text)
    except ValueError:
        return None
    return getattr(address, "ipv4_mapped", None) or address


def _without_port(authority: str) -> str:
    if authority.startswith("["):
        return authority[1:].partition("]")[0]
    return authority.partition(":")[0] if authority.count(":") == 1 else authority


def _bearer(headers: Mapping[str, str]) -> str:
    scheme, _, key = headers.get("authorization", "").partition(" ")
    return key.strip() if scheme.lower() == "bearer" else ""


def _is_trusted(text: str, settings: Settings) -> bool:
    address = parse_address(text) if settings.trusted_proxies else None
    return address is not None and any(address in network for network in settings.trusted_proxies)


def _forwarded_client(headers: Mapping[str, str], peer: str, settings: Settings) -> str:
    """The last hop that is not our own proxy. Whatever stands to its left, the client may have written."""
    client = peer
    for hop in reversed(headers.get("x-forwarded-for", "").split(",")):
        address = parse_address(_without_port(hop.strip())[:64])
        if address is None:
            break
        client = str(address)
        if not _is_trusted(client, settings):
            break
    return client


def _foreign_origin(headers: Mapping[str, str], host: str) -> str | None:
    origin = headers.get("origin")
    # A page cannot set Sec-Fetch-Site, and it stays right behind a proxy that rewrites Host.
    if origin is None or headers.get("sec-fetch-site") == "same-origin":
        return None
    return None if origin.partition("://")[2].lower() == host.lower() != "" else origin


def _is_embedded_elsewhere(scope: Scope, headers: Mapping[str, str]) -> bool:
    """Another site's image, script, frame or form. Following a link is harmless: that site cannot read the page."""
    if headers.get("sec-fetch-site", "none") in ("none", "same-origin"):
        return False
    return scope["method"] != "GET" or headers.get("sec-fetch-dest") != "document"


def _is_direct(scope: Scope, headers: Mapping[str, str], peer: str) -> bool:
    return (
        is_loopback(peer)
        # Another name is a proxy's, or a foreign page's that was rebound to this address.
        and is_loopback(_without_port(headers.get("host", "")[:64]))
        # An unconfigured nginx adds no header, but speaks HTTP/1.0.
        and scope.get("http_version") != "1.0"
        and not any(name.startswith(_PROXY_HEADERS) for name in headers)
    )
