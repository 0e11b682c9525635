"""The language of an answer: `?language=`, then Accept-Language, else English."""

from functools import lru_cache

from starlette.requests import HTTPConnection

from core.report import Language

_LANGUAGES: dict[str, Language] = {"en": "en", "ja": "ja"}


def language_of(request: HTTPConnection) -> Language:
    chosen = request.query_params.get("language", "") if request.scope["query_string"] else ""
    return _LANGUAGES.get(chosen) or accepted_language(request.headers.get("accept-language", "")[:200])


@lru_cache(maxsize=256)
def accepted_language(header: str) -> Language:
    best: Language = "en"
    best_weight = 0.0
    for item in header.lower().split(","):
        tag, _, parameter = item.partition(";")
        language = _LANGUAGES.get(tag.strip().partition("-")[0])
        try:
            weight = float(parameter.strip().removeprefix("q=") or 1)
        except ValueError:
            continue
        if language and weight > best_weight:
            best, best_weight = language, weight
    return best
