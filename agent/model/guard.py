"""The guard: text from the model reaches a customer only if nothing is found in it.

Figures are kept out by allowing few characters, no numeral and no unit. Claims in words are kept out by a list, which
cannot be complete; so the verdict is always rendered from the result, and where a claim could hurt, `may_explain` is
false and no text of the model's is sent at all.
"""

import re
import tomllib
import unicodedata
from collections.abc import Iterable, Iterator, Mapping
from functools import cache
from importlib.resources import files
from typing import NamedTuple

from agent.model.duty import safety_facts
from agent.model.references import REFERENCE, References
from agent.wording import label
from core.report import Report
from core.steps import Step

LONGEST_TEXT = 900
_MOST_FINDINGS = 8
_LONGEST_QUOTE = 60
# Stands for a reference while the words around it are checked. The model cannot write it: it is not allowed.
_SLOT = "\ue000"
_FOREIGN = re.compile(
    "[^ A-Za-z0-9.,;:!?'\"()/‘’“”–—…\\-、。「」『』・々ぁ-んァ-ヶー一-鿿]+",
)
_DECORATION = re.compile(r"[*`]|^\s*(?:#+|[-•])\s", re.MULTILINE)
_INSIDE_A_WORD = re.compile(r"(?<=[a-z])[-.'’/·](?=[a-z])|(?<=[^\x00-\x7f])[ ・](?=[^\x00-\x7f])")
_SENTENCE = re.compile(r"[^.!?。]+")
_KANA, _JAPANESE = re.compile("[ぁ-んァ-ヶ]"), re.compile("[ぁ-んァ-ヶ一-鿿]+")
_LINK = r"(?: ?(?:is|of|at|are|was|would be|will be|comes to|[:(]|は|が|の|、))*(?: ?(?:about|only|約))? ?"


class Finding(NamedTuple):
    """`kind` is a key of [model.findings]; `words` is what the model wrote."""

    kind: str
    words: str


def may_explain(reports: Iterable[Report], understood: Mapping[str, object]) -> bool:
    """Not beside a referral or a failed check, nor about a brake, a lift, a crane, people or explosive air."""
    if safety_facts(understood) or understood.get("application") == "crane_travel":
        return False
    return not any(map(_is_delicate, reports))


def _is_delicate(report: Report) -> bool:
    braked = any(step.id.startswith("brake") and step.value is not False for step in report.log)
    return braked or report.status in ("refer", "failed") or any(check.verdict == "fail" for check in report.checks)


def tidy(text: str) -> str:
    """One paragraph without Markdown, so that it cannot pass for a block of the result. Check and send this."""
    return " ".join(_DECORATION.sub("", text).split())


def inspect(text: str, references: References, *, fit: bool = False, draft: str = "") -> list[Finding]:
    """What is wrong with a tidied text. Words of fitness pass only if the result is `fit`, or the `draft` has them."""
    if len(text) > max(LONGEST_TEXT, 2 * len(draft)):
        return [Finding("too_long", "")]
    ids = REFERENCE.findall(text)
    if unknown := [id for id in ids if id not in references.steps]:
        return [Finding("unknown_reference", id[:_LONGEST_QUOTE]) for id in unknown[:_MOST_FINDINGS]]
    fit = fit and not any(references.steps[id].scope for id in ids)
    findings = [*_in_words(text, references.language, fit, draft.lower()), *_mislabelled(text, references)]
    return list(dict.fromkeys(Finding(kind, words[:_LONGEST_QUOTE]) for kind, words in findings))[:_MOST_FINDINGS]


def _in_words(text: str, language: str, fit: bool, draft: str) -> Iterator[Finding]:
    pieces = [unicodedata.normalize("NFKC", piece) for piece in REFERENCE.split(text)[::2]]
    yield from (Finding("character", found) for piece in pieces for found in _FOREIGN.findall(piece))
    plain = _pattern("ordinary").sub(" _ ", _SLOT.join(pieces))
    yield from (Finding("code", word) for word in _pattern("capitals").findall(plain) if word not in _words("acronyms"))
    lower = plain.lower()
    # “hun-dred” and “ひゃ く” are read as the words that they spell.
    for spelling in dict.fromkeys((lower, _INSIDE_A_WORD.sub("", lower))):
        for kind in ("figure", "unit", "price", "address", "claim"):
            yield from (Finding(kind, match[0].replace(_SLOT, "")) for match in _pattern(kind).finditer(spelling))
        judged = () if fit else (match[0] for match in _pattern("fitness").finditer(spelling))
        yield from (Finding("claim", words) for words in judged if words not in draft)
    yield from _in_another_language(_SLOT.join(pieces).lower(), language)


def _in_another_language(text: str, language: str) -> Iterator[Finding]:
    """The word lists know only English and Japanese."""
    for sentence in _SENTENCE.findall(text):
        words, japanese = re.findall("[a-z]+", sentence), "".join(_JAPANESE.findall(sentence))
        unknown_latin = len(words) > 3 and _words("english").isdisjoint(words)
        chinese = len(japanese) > 6 and not _KANA.search(japanese)
        if unknown_latin or chinese or (japanese and language == "en"):
            yield Finding("language", sentence.replace(_SLOT, "").strip())


def _mislabelled(text: str, references: References) -> Iterator[Finding]:
    """“The allowable torque is {load_torque}”. The rendered label would give it away, but it should not be sent."""
    matches = list(REFERENCE.finditer(text))
    labels = {label(id.rpartition(":")[2], references.language).lower() for id in references.steps if matches}
    for match in matches:
        before = text[max(0, match.start() - 80) : match.start()].lower()
        lead = before[: found.start()] if (found := re.search(_LINK + "$", before)) else before
        named = max((name for name in labels if lead.endswith(name)), key=len, default="")
        own = references.label(match[1]).lower()
        # A bare “speed” or “model” may fairly stand for any speed, and only precedes other things by chance.
        specific = " " in named or (len(named) > 3 and not named.isascii())
        if specific and named not in own and own not in named:
            yield Finding("mislabelled", f"{named} {match[0]}")
        elif (limit := _limit_at_end(lead)) and not _is_limit(references.steps[match[1]], own):
            yield Finding("mislabelled", f"{limit} {match[0]}")


def _limit_at_end(text: str) -> str | None:
    return next((found[0] for found in _pattern("limit").finditer(text) if found.end() == len(text)), None)


def _is_limit(step: Step, name: str) -> bool:
    return step.kind == "lookup" or isinstance(step.value, str) or bool(_pattern("limit").search(name))


@cache
def _vocabulary() -> dict[str, dict[str, list[str]]]:
    return tomllib.loads((files("agent.model") / "guard.toml").read_text(encoding="utf-8"))


@cache
def _words(kind: str) -> frozenset[str]:
    return frozenset(word for line in _vocabulary()[kind]["list"] for word in line.split())


@cache
def _pattern(kind: str) -> re.Pattern[str]:
    section = _vocabulary()[kind]
    whole = [f"(?<![a-zA-Z])(?:{'|'.join(section['words'])})(?![a-zA-Z])"] if "words" in section else []
    pattern = "|".join([*whole, *section.get("anywhere", ())]).replace("<ref>", _SLOT)
    return re.compile(pattern, re.IGNORECASE if kind == "ordinary" else 0)
