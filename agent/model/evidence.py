"""Find the model's quotations in the customer's messages. A value is always parsed from the message itself."""

import re
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from typing import NamedTuple

from agent.reader import Found, Phrase, find_quantities, normalise, parse_phrase
from agent.reader.text import Text
from core.inputs import Inputs
from core.log import Screen
from core.stated import Operator, Quantity, Statement, StatementError, leaves, operation, resolve

_LONGEST_ARGUMENT = 400
_MOST_OPERANDS = 12
_MOST_OCCURRENCES = 50
_OPERATOR = re.compile(r" ([-+*/×÷]) ")
_OPERATIONS: dict[str, Operator] = {
    "+": "sum",
    "-": "difference",
    "*": "product",
    "×": "product",
    "/": "quotient",
    "÷": "quotient",
}


class Unsupported(ValueError):
    """The conversation does not bear an argument out. The text is a key of [model.reasons]."""


class Place(NamedTuple):
    """Words of a customer's message. `age` is 0 for the newest message, 1 for the one before."""

    age: int
    start: int
    end: int
    words: str

    def overlaps(self, others: "Iterable[Phrase | Place]") -> bool:
        """A `Phrase` is taken to be of the newest message."""
        return any(
            self.age == (other.age if isinstance(other, Place) else 0)
            and self.start < other.end
            and other.start < self.end
            for other in others
        )


def overlap(places: Iterable[Place], phrase: Phrase) -> bool:
    return any(place.overlaps([phrase]) for place in places)


class Claim(NamedTuple):
    """What the model says the customer said, and where."""

    statement: Statement
    places: tuple[Place, ...] = ()


class _Message:
    def __init__(self, text: str, age: int) -> None:
        self.text, self.age = text, age

    @cached_property
    def quantities(self) -> list[Found]:
        return [found for found in find_quantities(self.text) if found.statement is not None]

    def find(self, words: str) -> Iterator[Place]:
        """Width, case and spacing may differ. A number may not be cut: “200 kg” is not in “1,200 kg”."""
        folded = "".join(normalise(words).text.split())
        kept, squeezed = self._squeezed
        text, at = self._folded.text, squeezed.find(folded) if folded else -1
        for _ in range(_MOST_OCCURRENCES):
            if at < 0:
                return
            first, last = kept[at], kept[at + len(folded) - 1] + 1
            if not (_inside_number(text, first) or _inside_number(text, last)):
                start, end = self._folded.span(first, last)
                yield Place(self.age, start, end, self.text[start:end])
            at = squeezed.find(folded, at + 1)

    @cached_property
    def _folded(self) -> Text:
        return normalise(self.text)

    @cached_property
    def _squeezed(self) -> tuple[list[int], str]:
        text = self._folded.text
        return [index for index, character in enumerate(text) if not character.isspace()], "".join(text.split())


def _inside_number(text: str, at: int) -> bool:
    before, after = text[max(0, at - 2) : at], text[at : at + 2]
    return bool(re.search(r"[0-9][.,]?\0[0-9]|[0-9]\0[.,][0-9]", f"{before}\0{after}"))


class Evidence:
    """The customer's messages, the newest first. The assistant's own replies are no evidence."""

    def __init__(self, messages: Sequence[str]) -> None:
        self._messages = [_Message(text, age) for age, text in enumerate(messages)]

    def quote(self, words: object) -> Place:
        if isinstance(words, str) and len(words) <= _LONGEST_ARGUMENT:
            for message in self._messages:
                for place in message.find(words):
                    return place
        raise Unsupported("not_said")

    def quantity(self, argument: str, field: str, inputs: type[Inputs], likely: Sequence[Phrase] = ()) -> Claim:
        """A quotation, or several joined by spaced operators. Of equal quotations, those at `likely` are taken."""
        pieces = _OPERATOR.split(argument)
        if len(argument) > _LONGEST_ARGUMENT or len(pieces) > 2 * _MOST_OPERANDS:
            raise Unsupported("not_said")
        whole = self._candidates(argument, field, likely)
        if whole or len(pieces) == 1:
            # “12” may be a speed in one place and hours in another.
            for claim in whole:
                if _works_out(claim, field, inputs):
                    return claim
            raise Unsupported("wrong_kind" if whole else "not_said")
        operands: list[Claim] = []
        for piece in pieces[::2]:
            used = [place for operand in operands for place in operand.places]
            candidates = self._candidates(piece, field, likely)
            fresh = [claim for claim in candidates if not claim.places[0].overlaps(used)]
            if not fresh:
                raise Unsupported("used_twice" if candidates else "not_said")
            operands.append(fresh[0])
        claim = _combine(operands, [_OPERATIONS[sign] for sign in pieces[1::2]])
        if not _works_out(claim, field, inputs):
            raise Unsupported("wrong_kind")
        return claim

    def _candidates(self, words: str, field: str, likely: Sequence[Phrase]) -> list[Claim]:
        claims = []
        for message in self._messages:
            for place in message.find(words):
                inside = [found for found in message.quantities if found.start < place.end and place.start < found.end]
                if claim := _read(message, place, inside, field):
                    claims.append(claim)
        return sorted(claims, key=lambda claim: _rank(claim.places[0], words, likely))


def _rank(place: Place, words: str, likely: Sequence[Phrase]) -> tuple[int, bool, bool]:
    return place.age, not place.overlaps(likely), len(place.words) > len(words)


def _read(message: _Message, place: Place, inside: Sequence[Found], field: str) -> Claim | None:
    """The one quantity at a place, whole: a quotation cannot leave off its sign, its unit or the top of its range."""
    if not inside:
        return None
    start, end = min(place.start, inside[0].start), max(place.end, inside[-1].end)
    statement, found = parse_phrase(message.text[start:end], field), inside[-1]
    if statement is None or found.statement is None:
        return None
    # The message can settle a unit that the phrase alone does not: a table's heading, or an American's ton.
    units = {leaf.unit for leaf in leaves(statement) if isinstance(leaf, Quantity)}
    if found.unit not in (*units, "", "deg", "ratio"):
        statement = found.statement
    return Claim(statement, (Place(place.age, found.start, found.end, found.words),))


def _combine(operands: Sequence[Claim], operators: Sequence[Operator]) -> Claim:
    terms, joints = [operands[0].statement], []
    for operator, operand in zip(operators, operands[1:], strict=True):
        if operator in ("product", "quotient"):
            terms[-1] = operation(operator, terms[-1], operand.statement)
        else:
            terms.append(operand.statement)
            joints.append(operator)
    total = terms[0]
    for operator, term in zip(joints, terms[1:], strict=True):
        total = operation(operator, total, term)
    return Claim(total, tuple(place for operand in operands for place in operand.places))


def _works_out(claim: Claim, field: str, inputs: type[Inputs]) -> bool:
    try:
        resolve({field: claim.statement}, Screen(), inputs)
    except StatementError:
        return False
    return True
