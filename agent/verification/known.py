"""Sentences that we wrote ourselves. In one of them, each figure and code has exactly one right value."""

import datetime
import re
from collections.abc import Iterable, Iterator
from functools import lru_cache
from typing import NamedTuple

from agent.documents.house import House
from agent.documents.proposal import draft_proposal
from agent.documents.stored import StoredResult
from agent.verification.layout import Layout, Region, within
from agent.verification.mentions import Code, Figure, Mentions, find_mentions
from agent.wording import Text, join

_NOT_WORDING = re.compile(r"[^\w|#@]|_")
_ANY_DAY = datetime.date(2000, 1, 1)


class Slot(NamedTuple):
    """What we wrote there. `step` is None for a number in the wording itself."""

    text: str
    step: str | None


class _Sentence(NamedTuple):
    heading: str
    slots: list[Slot]


class Known(NamedTuple):
    """The slots of a text's mentions, by their start, and the starts of the sentences that are ours."""

    slots: dict[int, Slot]
    sentences: set[int]


class OwnSentences:
    def __init__(self, result: StoredResult, models: Iterable[str]) -> None:
        notes = join([*result.notes(), *(question.text for question in result.questions)], "\n")
        text = join([draft_proposal(result, House(), _ANY_DAY), notes], "\n# \n") if result.is_selection else notes
        self._by_wording = _index(text, tuple(models))

    def find(self, mentions: Mentions, layout: Layout) -> Known:
        known = Known({}, set())
        for sentence, wording, heading, found in _sentences(mentions, layout):
            if (candidates := self._by_wording.get(wording)) and wording.strip("|#@"):
                written = [mentions.text[one.start : one.end] for one in found]
                best = _closest(candidates, heading, written)
                known.slots.update({one.start: slot for one, slot in zip(found, best.slots, strict=True)})
                known.sentences.add(sentence.start)
        return known


@lru_cache(maxsize=32)
def _index(text: Text, models: tuple[str, ...]) -> dict[str, list[_Sentence]]:
    """Kept, since the desk verifies against one result again and again as someone types."""
    mentions = find_mentions(text.text, models)
    by_wording: dict[str, list[_Sentence]] = {}
    for _, wording, heading, found in _sentences(mentions, Layout(mentions)):
        slots = [Slot(mentions.text[one.start : one.end], _step_at(text, one)) for one in found]
        by_wording.setdefault(wording, []).append(_Sentence(heading, slots))
    return by_wording


def _closest(candidates: list[_Sentence], heading: str, written: list[str]) -> _Sentence:
    def likeness(one: _Sentence) -> tuple[bool, int]:
        return one.heading == heading, sum(slot.text == text for slot, text in zip(one.slots, written, strict=True))

    return max(candidates, key=likeness)


def _step_at(text: Text, mention: Figure | Code) -> str | None:
    steps = (step for start, end, step in text.figures if start < mention.end and mention.start < end)
    return next((step.partition("@")[0] for step in steps), None)


def _sentences(mentions: Mentions, layout: Layout) -> Iterator[tuple[Region, str, str, list[Figure | Code]]]:
    """Each sentence, its wording with # for a figure and @ for a code, its heading, and what those stand for."""
    flat = mentions.flat.replace("#", " ").replace("@", " ").replace("\t", "|")
    for sentence in layout.sentences:
        found: list[Figure | Code] = [*within(mentions.figures, sentence), *within(mentions.codes, sentence)]
        found.sort(key=lambda one: one.start)
        wording, at = "", sentence.start
        for one in found:
            wording += flat[at : one.start] + ("@" if isinstance(one, Code) else "#")
            at = one.end
        wording = _NOT_WORDING.sub("", wording + flat[at : sentence.end]).strip("|")
        line = layout.line(sentence.start)
        heading = flat[slice(*line.heading)].strip() if line.heading else ""
        # Two rejected models may each be followed by the same sentence.
        earlier = within(mentions.codes, Region(line.start, sentence.start))
        yield sentence, wording, heading + (earlier[-1].folded if earlier else ""), found
