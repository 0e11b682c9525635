"""The service's settings. Each field is read from `GEARWISE_<NAME>`; a bad value is refused by that name."""

import os
import re
import sys
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, fields
from ipaddress import IPv4Network, IPv6Network, ip_network
from pathlib import Path
from typing import Any

MIN_KEY_CHARS = 16
_ORIGIN = re.compile(r"https?://(\[[0-9a-f:]+\]|[a-z0-9_.-]+)(:\d{1,5})?")
# Ignoring one of these slips would leave a server less guarded than its operator believes.
_SLIPS = {"STAFF_KEY": "STAFF_KEYS", "ORIGIN": "ORIGINS", "TRUSTED_PROXY": "TRUSTED_PROXIES"}


class SettingsError(ValueError):
    """A setting that cannot be used. The message never holds a key."""


def default_database() -> str:
    """A file in the user's data directory."""
    if sys.platform == "win32":
        base = Path(os.environ.get("LOCALAPPDATA") or Path.home() / "AppData" / "Local")
    elif sys.platform == "darwin":
        base = Path.home() / "Library" / "Application Support"
    else:
        base = Path(os.environ.get("XDG_DATA_HOME") or Path.home() / ".local" / "share")
    return str(base / "gearwise" / "gearwise.db")


def _items(text: str) -> list[str]:
    return text.replace(",", " ").split()


def _keys(text: str) -> tuple[str, ...]:
    keys = _items(text)
    if not keys or any(len(key) < MIN_KEY_CHARS or not key.isascii() for key in keys):
        raise ValueError(f"each key needs at least {MIN_KEY_CHARS} ASCII characters, without spaces or commas")
    return tuple(keys)


def _origins(text: str) -> tuple[str, ...]:
    origins = [item.rstrip("/") for item in _items(text.lower())]
    for origin in origins:
        if origin != "*" and not _ORIGIN.fullmatch(origin):
            raise ValueError(f"{origin} is not an origin such as https://portal.example.com")
    # Browsers leave the default port out of the Origin header.
    return tuple(origin.removesuffix(":443" if origin.startswith("https") else ":80") for origin in origins)


def _networks(text: str) -> tuple[IPv4Network | IPv6Network, ...]:
    return tuple(ip_network(item, strict=False) for item in _items(text))


def _log_level(text: str) -> str:
    if text.lower() not in ("debug", "info", "warning", "error"):
        raise ValueError("must be debug, info, warning or error")
    return text.lower()


def _whole(low: int, high: int = 10**12) -> dict[str, Callable[[str], int]]:
    def parse(text: str) -> int:
        if not re.fullmatch(r"[0-9]{1,18}", text) or not low <= int(text) <= high:
            raise ValueError(f"must be a whole number from {low} to {high:,}")
        return int(text)

    return {"parse": parse}


@dataclass(frozen=True)
class Settings:
    db: str = field(default_factory=default_database, repr=False, metadata={"parse": str})
    staff_keys: tuple[str, ...] = field(default=(), repr=False, metadata={"parse": _keys})
    origins: tuple[str, ...] = field(default=(), metadata={"parse": _origins})
    trusted_proxies: tuple[IPv4Network | IPv6Network, ...] = field(default=(), metadata={"parse": _networks})
    session_hours: int = field(default=12, metadata=_whole(1, 24 * 365))
    retention_days: int = field(default=0, metadata=_whole(0, 36500))
    requests_per_minute: int = field(default=120, metadata=_whole(0))
    daily_tokens: int = field(default=2_000_000, metadata=_whole(0))
    max_turns: int = field(default=100, metadata=_whole(1))
    max_body_bytes: int = field(default=256 * 1024, metadata=_whole(1024))
    max_upload_bytes: int = field(default=10 * 1024**2, metadata=_whole(1024))
    max_unpacked_bytes: int = field(default=100 * 1024**2, metadata=_whole(1024))
    max_batch_rows: int = field(default=10_000, metadata=_whole(1))
    db_timeout_seconds: int = field(default=5, metadata=_whole(1, 600))
    shutdown_seconds: int = field(default=60, metadata=_whole(1, 3600))
    log_level: str = field(default="info", metadata={"parse": _log_level})

    def __post_init__(self) -> None:
        if self.trusted_proxies and not self.staff_keys:
            raise SettingsError("GEARWISE_TRUSTED_PROXIES needs GEARWISE_STAFF_KEYS: a proxy lets other people in")

    @classmethod
    def from_env(cls, environment: Mapping[str, str] = os.environ) -> "Settings":
        """An empty variable counts as unset."""
        for slip, meant in _SLIPS.items():
            if environment.get(f"GEARWISE_{slip}"):
                raise SettingsError(f"GEARWISE_{slip} is not a setting; the name is GEARWISE_{meant}")
        values: dict[str, Any] = {}
        for setting in fields(cls):
            name = f"GEARWISE_{setting.name.upper()}"
            if text := environment.get(name, "").strip():
                try:
                    values[setting.name] = setting.metadata["parse"](text)
                except ValueError as error:
                    raise SettingsError(f"{name}: {error}") from None
        return cls(**values)
