"""Which model to ask, and how much a turn may cost."""

import json
import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from math import isfinite
from typing import Any, Literal, Self
from urllib.parse import urlsplit

_OPENAI = "https://api.openai.com/v1"
# The engine's checks and limits rest on these parts of a request.
_RESERVED = ("model", "messages", "tools", "tool_choice", "response_format", "stream", "n")


class ModelSettingsError(ValueError):
    """A setting that cannot be used. The text names it."""


@dataclass(frozen=True)
class ModelSettings:
    name: str
    base_url: str
    api_key: str = field(repr=False)
    mode: Literal["tools", "extraction"] = "tools"
    explains: bool = True
    timeout_seconds: float = 30
    max_calls: int = 4
    turn_tokens: int = 40_000
    reply_tokens: int = 2_000
    options: Mapping[str, Any] = field(default_factory=dict)

    @classmethod
    def from_env(cls, environment: Mapping[str, str]) -> Self | None:
        """None if no model is named."""
        given = {name: value.strip() for name, value in environment.items() if value.strip()}
        if "GEARWISE_MODEL" not in given:
            return None
        extracts = _one_of(given, "GEARWISE_MODEL_MODE", "tools", "extraction") == "extraction"
        return cls(
            name=given["GEARWISE_MODEL"],
            base_url=_base_url(given),
            api_key=_api_key(given),
            mode="extraction" if extracts else "tools",
            explains=_one_of(given, "GEARWISE_MODEL_EXPLAINS", "true", "false") == "true",
            timeout_seconds=_seconds(given, "GEARWISE_MODEL_TIMEOUT_SECONDS", 60 if extracts else cls.timeout_seconds),
            max_calls=_count(given, "GEARWISE_MODEL_MAX_CALLS", cls.max_calls),
            turn_tokens=_count(given, "GEARWISE_MODEL_TURN_TOKENS", cls.turn_tokens),
            reply_tokens=_count(given, "GEARWISE_MODEL_REPLY_TOKENS", 400 if extracts else cls.reply_tokens),
            options=_options(given),
        )


def _one_of(given: Mapping[str, str], name: str, default: str, other: str) -> str:
    value = given.get(name, default).lower()
    if value not in (default, other):
        raise ModelSettingsError(f"{name} must be {default} or {other}")
    return value


def _count(given: Mapping[str, str], name: str, default: int) -> int:
    text = given.get(name, str(default))
    if not re.fullmatch(r"[1-9][0-9]{0,8}", text):
        raise ModelSettingsError(f"{name} must be a whole number from 1 to 999999999")
    return int(text)


def _seconds(given: Mapping[str, str], name: str, default: float) -> float:
    try:
        value = float(given.get(name, default))
    except ValueError:
        value = 0
    if not (isfinite(value) and value > 0):
        raise ModelSettingsError(f"{name} must be a number above 0")
    return value


def _base_url(given: Mapping[str, str]) -> str:
    url = given.get("OPENAI_BASE_URL", _OPENAI)
    try:
        parts = urlsplit(url)
        usable = parts.scheme in ("http", "https") and parts.hostname and parts.port != 0
    except ValueError:
        usable = False
    if not usable:
        raise ModelSettingsError("OPENAI_BASE_URL must be an http or https address, such as http://127.0.0.1:8080/v1")
    return url


def _api_key(given: Mapping[str, str]) -> str:
    if "OPENAI_API_KEY" not in given and "OPENAI_BASE_URL" not in given:
        raise ModelSettingsError("GEARWISE_MODEL needs OPENAI_API_KEY, or OPENAI_BASE_URL for a server without keys")
    # The client insists on a key, even for a server that takes none.
    key = given.get("OPENAI_API_KEY", "none")
    if not (key.isascii() and key.isprintable()):
        raise ModelSettingsError("OPENAI_API_KEY holds a character that an HTTP header cannot carry")
    return key


def _options(given: Mapping[str, str]) -> dict[str, Any]:
    try:
        options = json.loads(given.get("GEARWISE_MODEL_OPTIONS", "{}"))
    except ValueError:
        options = None
    if not isinstance(options, dict):
        raise ModelSettingsError('GEARWISE_MODEL_OPTIONS must be a JSON object, such as {"temperature": 0}')
    if reserved := [name for name in _RESERVED if name in options]:
        raise ModelSettingsError(f"GEARWISE_MODEL_OPTIONS cannot set {', '.join(reserved)}")
    return options
