"""Wording that the verifier looks for, in both languages at once."""

import re
from functools import cache, lru_cache

from agent.reader import normalise
from core.report import Language
from prompts import phrases

LANGUAGES: tuple[Language, ...] = ("en", "ja")


def flatten(text: str) -> str:
    """Lower case and half width, with every character still in its place."""
    return text.lower() if text.isascii() else "".join(map(_flat, text))


@lru_cache(maxsize=8192)
def _flat(character: str) -> str:
    folded = normalise(character).text
    return folded if len(folded) == 1 else character if folded else " "


def listed(key: str) -> list[str]:
    """The phrases of `verification.<key>`."""
    lists = (phrases(language)[f"verification.{key}"] for language in LANGUAGES)
    return [flatten(phrase) for written in lists for phrase in written.split("|") if phrase]


def alternatives(name: str) -> str:
    """A cue as a regular expression. In a phrase, `*` is the rest of a word and `…` is a few more words."""
    patterns = []
    for phrase in sorted(listed(f"cues.{name}"), key=len, reverse=True):
        body = re.escape(phrase).replace(r"\*", "[a-z]*").replace("…", "[^。\n]{0,30}?").replace(r"\ ", r"\s")
        before, after = ("(?<![a-z])" * _is_latin(phrase[0]), "(?![a-z])" * _is_latin(phrase[-1]))
        patterns.append(before + body + after)
    return f"(?:{'|'.join(patterns)})"


@cache
def cue(name: str) -> re.Pattern[str]:
    return re.compile(alternatives(name))


def _is_latin(character: str) -> bool:
    return "a" <= character <= "z"
