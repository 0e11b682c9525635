"""Find the phrases of cues.toml in a text, in one pass."""

import re
import tomllib
from collections.abc import Iterator
from functools import cache
from importlib.resources import files
from itertools import product
from typing import Any, NamedTuple

_TOKEN = re.compile(r"[a-z]+|[^\sa-z]")
_CHOICE = re.compile(r"\(([^()]*)\)")
_WORD_END = re.compile(r"s?(?![a-z])")
_INNER_HYPHEN = re.compile(r"(?<=[a-z])-(?=[a-z])")
_GAP = r"(?:[^.?!。\n]|\.(?=\d)){0,70}?(?<![a-z])"


class Hit(NamedTuple):
    """`cue` is `group.name`. A phrase with a gap spans only the words before the gap."""

    cue: str
    start: int
    end: int


class _Phrase(NamedTuple):
    head: str
    tail: str
    group: str
    cue: str


def table(name: str) -> dict[str, Any]:
    return tomllib.loads((files(__package__) / f"{name}.toml").read_text(encoding="utf-8"))


def spellings(pattern: str) -> Iterator[str]:
    pieces = _CHOICE.split(pattern)
    options = [piece.split("|") if index % 2 else [piece] for index, piece in enumerate(pieces)]
    return map("".join, product(*options))


def find_cues(folded: str) -> list[Hit]:
    text, index = _INNER_HYPHEN.sub(" ", folded), _index()
    hits: list[Hit] = []
    covered: dict[str, tuple[int, int]] = {}
    for token in _TOKEN.finditer(text):
        word, start = token[0], token.start()
        for head, tail, group, cue in index.get(word, ()):
            if not text.startswith(head, start) or (end := _end_of(head, text, start)) is None:
                continue
            last = covered.get(group, (0, 0))
            if (end <= last[1] and (start, end) != last) or (tail and not _tail(tail).match(text, end)):
                continue
            covered[group] = start, end
            hits.append(Hit(cue, start, end))
    hidden = {(hit.cue.partition(".")[0], hit.start) for hit in hits if hit.cue.endswith(".none")}
    return [hit for hit in hits if (hit.cue.partition(".")[0], hit.start) not in hidden] if hidden else hits


def _end_of(head: str, text: str, start: int) -> int | None:
    end = start + len(head)
    if not "a" <= head[-1] <= "z":
        return end
    match = _WORD_END.match(text, end)
    return match.end() if match and (len(head) > 2 or match.end() == end) else None


@cache
def _tail(pattern: str) -> re.Pattern[str]:
    return re.compile(rf"{_GAP}(?:{'|'.join(map(re.escape, spellings(pattern)))})s?(?![a-z])")


@cache
def _index() -> dict[str, list[_Phrase]]:
    """Phrases by their first word or character, the longest first."""
    index: dict[str, list[_Phrase]] = {}
    for group, cues in table("cues").items():
        for name, written in cues.items():
            for pattern in filter(None, re.split(r"; |\n", written)):
                heads, _, tail = pattern.partition(" … ")
                for head in spellings(heads):
                    first = _TOKEN.findall(head)[0]
                    for key in (first, f"{first}s") if first == head and head.isascii() else (first,):
                        index.setdefault(key, []).append(_Phrase(head, tail, group, f"{group}.{name}"))
    for phrases in index.values():
        phrases.sort(key=lambda phrase: -len(phrase.head))
    return index
