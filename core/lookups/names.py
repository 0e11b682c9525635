"""Find a machine or a term by what people call it."""

import re
import unicodedata
from collections.abc import Iterable
from functools import cache

from rapidfuzz import fuzz, process

import catalog

_SURE_LIKENESS = 88
_LEAST_LIKENESS = 65


class Names:
    """Keys by their everyday names, whatever the case, width or long-vowel marks."""

    def __init__(self, entries: Iterable[tuple[str, Iterable[str]]]) -> None:
        self._keys: dict[str, str] = {}
        listed = list(entries)
        for key, names in listed:
            self._keys.update({_plain(name): key for name in names})
        self._keys.update({_plain(key): key for key, _ in listed})
        # English names match as whole words: a sawmill is no mill.
        patterns = (rf"(?<![a-z]){re.escape(name)}(?:e?s)?(?![a-z])" for name in self._keys)
        self._patterns = dict(zip(self._keys, patterns, strict=True))

    def find(self, text: str) -> str | None:
        """The name itself, else the longest name within the text, else a name with a slip in it."""
        plain = _plain(text)
        if plain in self._keys:
            return self._keys[plain]
        within = [name for name in self._keys if name in plain and re.search(self._patterns[name], plain)]
        if within:
            return self._keys[max(within, key=len)]
        return next(iter(self.nearest(text, _SURE_LIKENESS)), None)

    def nearest(self, text: str, likeness: int = _LEAST_LIKENESS) -> list[str]:
        alike = process.extract(_plain(text), list(self._keys), scorer=fuzz.ratio, limit=8, score_cutoff=likeness)
        return list(dict.fromkeys(self._keys[name] for name, _, _ in alike))[:3]


@cache
def machine_names() -> Names:
    machines = catalog.load().machines.values()
    return Names((item.key, (item.name_en, item.name_ja, *item.synonyms)) for item in machines)


@cache
def term_names() -> Names:
    return Names((item.key, (item.name_en, item.name_ja, *item.synonyms)) for item in catalog.load().terms.values())


def _plain(text: str) -> str:
    folded = unicodedata.normalize("NFKC", text).lower().replace("ー", "")
    return " ".join(re.sub(r"[_-]", " ", folded).split())
