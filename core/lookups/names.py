"""Find a machine or a term by what people call it."""

import re
import unicodedata
from collections.abc import Iterable
from functools import cache

from rapidfuzz import fuzz, process

import catalog
from catalog.records import Machine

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
        self._patterns = {name: rf"(?<![a-z]){re.escape(name)}(?:e?s)?(?![a-z])" for name in self._keys}

    def find(self, text: str) -> str | None:
        """The name itself, else the longest name within the text, else a name with a slip in it."""
        plain = _plain(text)
        if plain in self._keys:
            return self._keys[plain]
        return next(iter(self.within(text) or self.nearest(text, _SURE_LIKENESS)), None)

    def within(self, text: str) -> list[str]:
        """The keys named in the text, longest name first. A name that is only part of a longer one does not count."""
        plain, keys = _plain(text), []
        for name in sorted((name for name in self._keys if name in plain), key=len, reverse=True):
            plain, count = re.subn(self._patterns[name], " ", plain)
            keys += [self._keys[name]] if count else []
        return keys

    def nearest(self, text: str, likeness: int = _LEAST_LIKENESS) -> list[str]:
        alike = process.extract(_plain(text), list(self._keys), scorer=fuzz.ratio, limit=8, score_cutoff=likeness)
        return list(dict.fromkeys(self._keys[name] for name, _, _ in alike))[:3]


def find_machine(text: str) -> Machine | None:
    """The machine that a name means. The conveyor of a machine that must be referred is still only a conveyor."""
    machines, key = catalog.load().machines, machine_names().find(text)
    if key is None or not machines[key].refer:
        return machines.get(key or "")
    named = (machines[other] for other in machine_names().within(text))
    return next((machine for machine in named if machine.application == "conveyor"), machines[key])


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
