"""The scripts, styles and terms that the pages load. Each is made once, on its first request."""

import gzip
import hashlib
import json
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, partial

from agent.reader import MAX_MESSAGE_CHARS
from api.web import bundle, vocabulary
from core.report import Language

_SHARED_STYLES = ("shared/base.css", "shared/result.css")


@dataclass(frozen=True, slots=True)
class Asset:
    body: bytes
    gzipped: bytes
    etag: str
    media_type: str


def _widget() -> str:
    style = bundle.stylesheet(*_SHARED_STYLES, "widget/widget.css")
    served = {"PHRASES": vocabulary.interface("shared", "widget"), "STYLE": style, "LONGEST": MAX_MESSAGE_CHARS}
    return bundle.script("widget/main.js", served)


def _desk() -> str:
    return bundle.script("desk/main.js", {"PHRASES": vocabulary.interface("shared", "desk")})


def _terms(language: Language) -> str:
    return json.dumps(vocabulary.terms(language), ensure_ascii=False, separators=(",", ":"))


_MAKERS: dict[str, Callable[[], str]] = {
    "widget.js": _widget,
    "desk.js": _desk,
    "desk.css": partial(bundle.stylesheet, *_SHARED_STYLES, "desk/desk.css", "desk/inquiry.css", "desk/chart.css"),
    "demo.js": partial(bundle.script, "demo/main.js", {}),
    "demo.css": partial(bundle.stylesheet, "shared/base.css", "demo/demo.css"),
    "icon.svg": (bundle.FOLDER / "shared/icon.svg").read_text,
    **{f"terms.{language}.json": partial(_terms, language) for language in vocabulary.LANGUAGES},
}
_MEDIA_TYPES = {"js": "text/javascript", "css": "text/css", "json": "application/json", "svg": "image/svg+xml"}
NAMES = frozenset(_MAKERS)


@cache
def asset(name: str) -> Asset:
    body = _MAKERS[name]().encode()
    # Weak, because it stands for the plain and the gzipped body alike.
    etag = f'W/"{hashlib.sha256(body).hexdigest()[:20]}"'
    return Asset(body, gzip.compress(body, mtime=0), etag, f"{_MEDIA_TYPES[name.rpartition('.')[2]]}; charset=utf-8")
