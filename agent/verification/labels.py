"""Which facts a figure claims to be, going by the words around it."""

import re
from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

from agent.verification.cues import alternatives, cue
from agent.verification.facts import Fact
from agent.verification.layout import Layout, Region, within
from agent.verification.mentions import Figure, Mentions
from agent.verification.terms import Term, Vocabulary
from core import units

_REACH = 70
_REACH_PAST_A_COMMA = 10
_FOLLOWS = re.compile(r"[ *]*\(?(?:of |の|is the |as the |is our )?")
_COMPOUND = re.compile(r"[ -]?(?:[a-z]+ )?|[のな]?|[一-鿿ァ-ヶー]{1,5}の?")
_CONJUNCTION = re.compile(r" ?(?:/|&|,? ?and(?: the)?|と|・|および|及び) ?")
_BESIDE = re.compile(r"[ *,、(:/]*(?:[\d.]+ ?kw[ ,、/]*)?")
_DESIGNATION = {"power": ("motor_power",), "ratio": ("nominal_ratio", "actual_ratio")}
_RESTATES = re.compile(r"[ *]*(?:[(\[=≈≒/]|,? or)[ ]*(?:about |approx\.? |約)?")


@cache
def _attached() -> re.Pattern[str]:
    return re.compile(rf"(?:[ *|\t:=≈≒±φ]|{alternatives('is')}|{alternatives('about')})*")


class Label(NamedTuple):
    """`facts` may be empty: the figure claims to be something that the result does not have."""

    facts: frozenset[Fact]
    words: Region
    attached: bool


class Labeller:
    """Ask it for the figures in order: a word that follows one figure is not used again for the next."""

    def __init__(self, mentions: Mentions, layout: Layout, facts: Sequence[Fact]) -> None:
        self._flat = mentions.flat
        self._figures = mentions.figures
        self._codes = mentions.codes
        self._layout = layout
        self._facts = facts
        self._vocabulary = Vocabulary(facts)
        self._terms = self._vocabulary.find(_without_figures(mentions))
        self._taken = 0
        self._last: tuple[Figure, Label | None] | None = None

    def label(self, index: int, figure: Figure) -> Label | None:
        sentence = self._layout.sentence(figure.start)
        before = self._before(figure, sentence)
        found = _narrowed(self._after(index, figure, sentence), before) or self._restated(figure)
        found = found or self._implied(figure)
        if heading := self._layout.column_heading(figure.start):
            found = self._in_table(figure, heading) or found
        if found:
            found = self._widened(found, sentence)
        self._taken = max(self._taken, figure.end)
        self._last = figure, found
        return found

    def mentions(self, concept: str, at: int) -> bool:
        regions = (self._layout.sentence(at), self._layout.column_heading(at))
        return any(concept in term.concepts for region in regions if region for term in within(self._terms, region))

    def _before(self, figure: Figure, sentence: Region) -> Label | None:
        start = max(sentence.start, self._taken, figure.start - _REACH)
        for comparison in cue("comparison").finditer(self._flat, start, figure.start):
            start = comparison.end()
        near = figure.start - _REACH_PAST_A_COMMA
        start = max(start, *(self._flat.rfind(mark, start, max(near, 0)) for mark in ",、;"))
        return self._read(within(self._terms, Region(start, figure.start))[::-1], figure)

    def _after(self, index: int, figure: Figure, sentence: Region) -> Label | None:
        following = self._figures[index + 1].start if index + 1 < len(self._figures) else len(self._flat)
        chain: list[Term] = []
        for term in within(self._terms, Region(figure.end, min(sentence.end, following, figure.end + _REACH))):
            joined = self._flat[chain[-1].end : term.start] in ("", " ", "の") if chain else False
            if not (joined or (not chain and _FOLLOWS.fullmatch(self._flat, figure.end, term.start))):
                break
            chain.append(term)
        # In “209 N·m allowable 366 N·m” the word belongs to the next figure.
        if not chain or (following < sentence.end and _attached().fullmatch(self._flat, chain[-1].end, following)):
            return None
        # In “800 kg needs” it is a verb.
        if cue("verb").fullmatch(self._flat, chain[0].start, chain[0].end):
            return None
        found = self._read(chain, figure)
        if found:
            self._taken = chain[-1].end
        return found

    def _in_table(self, figure: Figure, heading: Region) -> Label | None:
        first = self._layout.line(figure.start).cells[0]
        row = self._read(within(self._terms, first)[::-1], figure) if first.end <= figure.start else None
        column = self._read(within(self._terms, heading)[::-1], figure)
        # A table without a header has a first row like any other.
        if column is None or within(self._figures, heading):
            return None
        checked = Label(self._vocabulary.of_check(self._flat[slice(*first)]), first, True)
        found = _narrowed(column, checked if checked.facts & column.facts else row)
        return found and found._replace(attached=True)

    def _read(self, terms: Sequence[Term], figure: Figure) -> Label | None:
        """The nearest term that can label such a figure, narrowed by those farther off."""
        dimension = units.unit(figure.unit).dimension
        found: Label | None = None
        nearest: Term | None = None
        for term in terms:
            attached = term.start >= figure.end or bool(_attached().fullmatch(self._flat, term.end, figure.start))
            close = attached or found is not None or any(fact.same_number(figure) for fact in term.facts)
            facts = frozenset(fact for fact in term.facts if _may_be(fact, figure, close))
            if found is None or nearest is None:
                mislabels = term is terms[0] and term.exact and attached and term.end <= figure.start
                if facts or term.insists_on(dimension) or mislabels:
                    found, nearest = Label(facts or term.facts, Region(term.start, term.end), attached), term
            elif facts:
                found, nearest = self._joined(found, nearest, term, facts), term
        return found

    def _joined(self, found: Label, nearer: Term, term: Term, facts: frozenset[Fact]) -> Label:
        gap = (min(nearer.end, term.end), max(nearer.start, term.start))
        words = Region(min(found.words.start, term.start), max(found.words.end, term.end))
        if _CONJUNCTION.fullmatch(self._flat, *gap):
            return found._replace(facts=found.facts | facts, words=words)
        compound = bool(_COMPOUND.fullmatch(self._flat, *gap))
        if both := found.facts & facts:
            return found._replace(facts=both, words=words if compound else found.words)
        if not compound or "limit" in nearer.concepts:
            return found
        # An “allowable load torque” is a rating; a “required motor power” may be either.
        return found._replace(facts=facts if "limit" in term.concepts else found.facts | facts, words=words)

    def _restated(self, figure: Figure) -> Label | None:
        """In `366 N·m (37.3 kgf·m)` both are the same thing."""
        if self._last is None:
            return None
        last, label = self._last
        same_kind = units.unit(last.unit).dimension == units.unit(figure.unit).dimension
        restates = same_kind and last.unit != figure.unit and _RESTATES.fullmatch(self._flat, last.end, figure.start)
        return label if restates and figure.unit != "percent" else None

    def _implied(self, figure: Figure) -> Label | None:
        """A power or a ratio right beside a model code is the model's own, and a ± length is an accuracy."""
        dimension, flat = units.unit(figure.unit).dimension, self._flat
        if dimension == "length" and flat[max(figure.start - 1, 0)] == "±":
            names: tuple[str, ...] = ("stop_accuracy", "stop_accuracy_mm")
        elif dimension in _DESIGNATION and any(
            _BESIDE.fullmatch(flat, min(code.end, figure.end), max(code.start, figure.start))
            for code in within(self._codes, Region(figure.start - _REACH, figure.end + 3))
        ):
            names = _DESIGNATION[dimension]
        else:
            return None
        facts = frozenset(fact for fact in self._facts if fact.step.name in names)
        return Label(facts, Region(figure.start, figure.end), True) if facts else None

    def _widened(self, label: Label, sentence: Region) -> Label:
        """Where the service factor is mentioned, a “load torque” may include it."""
        names = {name for fact in label.facts for name in fact.names}
        wider = {f"design_{kind}" for kind in ("torque", "power") if f"load_{kind}" in names}
        if not wider or not self.mentions("factored", sentence.start):
            return label
        return label._replace(facts=label.facts | {fact for fact in self._facts if fact.step.name in wider})


def _narrowed(first: Label | None, second: Label | None) -> Label | None:
    if first and second and first.facts & second.facts:
        return first._replace(facts=first.facts & second.facts)
    return first or second


def _may_be(fact: Fact, figure: Figure, attached: bool) -> bool:
    """A bare number right beside its label may have lost its unit, but is not a percentage."""
    if not figure.unit and attached:
        return fact.unit != "percent" or "utilisation" not in fact.names
    return fact.fits(figure)


def _without_figures(mentions: Mentions) -> str:
    """A unit such as `starts per hour` is not a term."""
    characters = list(mentions.flat)
    for figure in mentions.figures:
        characters[figure.start : figure.end] = "#" * (figure.end - figure.start)
    return "".join(characters)
