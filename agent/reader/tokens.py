"""Stage 3: a message as sentences and clauses of tagged words and quantities."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from enum import IntEnum

from agent.reader.layout import Line, lines
from agent.reader.lexicon import WORD, Tags, corrected, flatten, vocabulary
from agent.reader.quantities import Amount, find_amounts
from agent.reader.text import Text

# Rules look around within a sentence. Cutting an endless one here keeps reading linear in the message's length.
MAX_SENTENCE_TOKENS = 120


class Standing(IntEnum):
    """How much a statement counts. Of two about one field, the higher wins; below QUOTED it does not count at all."""

    DENIED = 0
    OTHER_MACHINE = 1
    QUOTED = 2
    OLD = 3
    PLAIN = 4
    CORRECTED = 5


@dataclass(slots=True, eq=False)
class Token:
    """A word or a quantity. `before`, `after` and `trail` hold the words that may name a quantity, nearest first."""

    text: str
    start: int
    end: int
    tags: Tags
    measured: Amount | None = None
    spaced: bool = False
    clause: "Clause" = field(init=False, repr=False)
    place: int = 0
    standing: Standing = Standing.PLAIN
    motion: str = ""
    used: bool = False
    before: list["Token"] = field(default_factory=list, repr=False)
    after: list["Token"] = field(default_factory=list, repr=False)
    trail: list["Token"] = field(default_factory=list, repr=False)

    @property
    def amount(self) -> Amount:
        assert self.measured is not None
        return self.measured

    @property
    def dimension(self) -> str:
        return self.measured.dimension if self.measured else ""

    @property
    def bare(self) -> bool:
        """A number with no unit."""
        return self.dimension == "number" and not self.amount.unit

    @property
    def japanese(self) -> bool:
        return self.clause.sentence.japanese

    @property
    def sentence(self) -> "Sentence":
        return self.clause.sentence

    def has(self, *tags: str) -> bool:
        return not self.tags.isdisjoint(tags)

    def value_of(self, prefix: str) -> str:
        """What follows `prefix` in one of the tags: `is:` gives `belt`."""
        return min((tag[len(prefix) :] for tag in self.tags if tag.startswith(prefix)), default="")

    def next(self, step: int = 1) -> "Token":
        """A neighbour in the clause; past either end, a token with no tags."""
        place = self.place + step
        return self.clause.tokens[place] if 0 <= place < len(self.clause.tokens) else NOTHING

    def following(self, most: int = 12) -> list["Token"]:
        return self.clause.tokens[self.place + 1 : self.place + 1 + most]

    def preceding(self, most: int = 12) -> list["Token"]:
        return self.clause.tokens[max(0, self.place - most) : self.place][::-1]

    def named(self, *tags: str) -> "Token | None":
        """The nearest word of this quantity's label that has one of the tags."""
        return first(self.after, *tags) or first(self.before, *tags)

    def near(self, *tags: str) -> "Token | None":
        """Like `named`, but also among the looser words that follow."""
        return self.named(*tags) or first(self.trail, *tags)


@dataclass(slots=True, eq=False)
class Clause:
    """Words between commas, or within brackets. `anchor` is the token that the brackets follow."""

    sentence: "Sentence" = field(repr=False)
    tokens: list[Token] = field(default_factory=list)
    tags: set[str] = field(default_factory=set)
    anchor: Token | None = None
    previous: "Clause | None" = field(default=None, repr=False)

    def has(self, *tags: str) -> bool:
        return not self.tags.isdisjoint(tags)

    def quantities(self) -> list[Token]:
        return [token for token in self.tokens if token.measured]


@dataclass(slots=True, eq=False)
class Sentence:
    """`asked` holds the fields that it is an answer about; `answers`, the question in the same message, if any."""

    line: int
    quoted: int
    japanese: bool = False
    question: bool = False
    tokens: list[Token] = field(default_factory=list)
    clauses: list[Clause] = field(default_factory=list, repr=False)
    tags: set[str] = field(default_factory=set)
    previous: "Sentence | None" = field(default=None, repr=False)
    asked: tuple[str, ...] = ()
    answers: "Sentence | None" = field(default=None, repr=False)

    def has(self, *tags: str) -> bool:
        return not self.tags.isdisjoint(tags)

    def free(self, *dimensions: str) -> list[Token]:
        """The quantities of these dimensions that have no role yet."""
        return [token for token in self.tokens if token.measured and not token.used and token.dimension in dimensions]


NOTHING = Token("", 0, 0, frozenset())
NOTHING.clause = Clause(Sentence(-1, 0))

_QUANTITY = frozenset({"quantity"})
_UNKNOWN = frozenset({"word"})
_KANA = frozenset({"stop", "light", "kana"})
_RISKY_ALONE = (
    "not",
    "affirm",
    "total",
    "other",
    "more",
    "fewer",
    "now",
    "old",
    "example",
    "each",
    "pull",
    "ratio",
    "size",
)
_BREAKS = {
    **dict.fromkeys(".。!?", "end"),
    **dict.fromkeys(",、;•●■□☐☑☒◆—", "comma"),
    **dict.fromkeys("([{", "open"),
    **dict.fromkeys(")]}", "close"),
}
_MARKS = {name: frozenset({name}) for name in ("end", "comma", "open", "close")}
_ADDRESS = re.compile(r"https?://\S{1,200}|www\.\S{1,200}|[a-z0-9._+-]{1,40}@[a-z][a-z0-9-]{0,40}\.[a-z.]{2,40}")
_ENDS_AN_ITEM = re.compile(r" ?(?:[,、;|\n。]|$)")
_JAPANESE = re.compile(r"[ぁ-ヿ一-鿿]")
_ABBREVIATED = re.compile(
    r"(?<=\bno)\. ?[0-9]|(?:(?<=\b(?:vs|mr|ms|co))|(?<=\b(?:inc|ltd|fig|qty))|(?<=\bdept))\."
    r"|(?:(?<=in|ft|lb|kg|mm)|(?<=lbs))\. (?:dia|drum|pulley|wheels?|wide|long|per|each|of|at|drive|head|in)\b"
)


def first(tokens: Iterable[Token], *tags: str) -> Token | None:
    for token in tokens:
        if not token.tags.isdisjoint(tags):
            return token
    return None


def sentences_of(source: Text) -> list[Sentence]:
    flat = flatten(source.text)
    amounts = {amount.start: amount for amount in find_amounts(source)}
    builder = _Builder(source.text)
    for number, line in enumerate(lines(source)):
        tokens = list(_tokens(source.text, flat, amounts, line))
        _demote_fragments(tokens)
        builder.add_line(number, line, tokens)
    return builder.sentences


def _tokens(text: str, flat: str, amounts: dict[int, Amount], line: Line) -> Iterator[Token]:
    at, spaced = line.start, False
    unknown: Token | None = None
    while at < line.end:
        token = _token_at(text, flat, amounts, at) if text[at] not in " \t\n" else None
        if token is None:
            at, spaced = at + 1, spaced or text[at] != "-"
            continue
        token.spaced, at, spaced = spaced, token.end, False
        # Japanese has no spaces: a run of unknown characters of one script is one word.
        runs_on = token.tags in (_UNKNOWN, _KANA) and token.end - token.start == 1 and not token.text.isascii()
        if runs_on and unknown and unknown.end == token.start and _script(unknown.text[0]) == _script(token.text):
            unknown.text, unknown.end = (unknown.text + token.text)[:20], token.end
            continue
        unknown = token if runs_on else None
        yield token


def _demote_fragments(tokens: list[Token]) -> None:
    """The 別 of 選別 is not `another`: a single kanji that touches an unknown one is part of an unknown word."""
    unknown = [token for token in tokens if token.tags == _UNKNOWN and token.text[0] >= "一" and len(token.text) == 1]
    edges = {edge for token in unknown for edge in (token.start, token.end)}
    for token in tokens if edges else ():
        if (
            len(token.text) == 1
            and token.has(*_RISKY_ALONE)
            and token.text not in "幅巾厚"
            and token.text >= "一"
            and edges & {token.start, token.end}
        ):
            token.tags = _UNKNOWN


def _script(character: str) -> int:
    return 0 if "ぁ" <= character <= "ゖ" else 1 if "ァ" <= character <= "ー" else 2


def _token_at(text: str, flat: str, amounts: dict[int, Amount], at: int) -> Token | None:
    known = vocabulary()
    character = text[at]
    amount = amounts.get(at)
    if character == "-" and not amount:
        if text[at + 1 : at + 2] == ">":
            return Token("→", at, at + 2, known.tags["→"])
        return Token("-", at, at + 1, frozenset({"stop", "dash"})) if text[at - 1 : at + 2] == " - " else None
    if character in "×n" and _ENDS_AN_ITEM.match(text, at + 1) and text[at - 1 : at] not in ("", "/") and not amount:
        return Token(character, at, at + 1, known.tags["no"])
    term = known.match(flat, at)
    if term and term[0] == "はい" and at and flat[at - 1].isalpha():
        term = "は", at + 1  # ブレーキはいらない
    if term and _swallows(amounts, at, term[1]):
        return Token(term[0], at, term[1], known.tags[term[0]])
    if amount:
        return Token(text[at : amount.end], at, amount.end, _QUANTITY, amount)
    if word := WORD.match(text, at):
        if text[word.end() : word.end() + 1] in (":", "@", ".") and (address := _ADDRESS.match(text, at)):
            return Token("address", at, address.end(), _UNKNOWN)
        end = next((inner for inner in range(at + 1, word.end()) if inner in amounts), word.end())
        spelled = text[at:end] if text[at:end] in known.tags else corrected(text[at:end]) or text[at:end]
        singular = spelled[:-1] if spelled not in known.tags and re.search("[a-z]{2}[^sui]s$", spelled) else spelled
        return Token(singular, at, end, known.tags.get(spelled, _UNKNOWN))
    if character in _BREAKS:
        return Token(character, at, at + 1, _MARKS[_BREAKS[character]])
    if character == "|":
        return Token(character, at, at + 1, frozenset({"cell"}))
    if character.isalpha():
        return Token(
            character, at, at + 1, known.tags.get(character) or (_KANA if _script(character) == 0 else _UNKNOWN)
        )
    return None


def _swallows(amounts: dict[int, Amount], start: int, end: int) -> bool:
    """A phrase such as `24/7` or `small one` may hold a whole quantity, but never a piece of one."""
    for at in range(start, end):
        if amount := amounts.get(at):
            if amount.end > end or (
                at == start and amount.end == end and amount.dimension != "reference" and amount.unit
            ):
                return False
    return True


class _Builder:
    def __init__(self, text: str) -> None:
        self.text = text
        self.sentences: list[Sentence] = []

    def add_line(self, number: int, line: Line, tokens: list[Token]) -> None:
        start = 0
        depth = 0
        for index, token in enumerate(tokens):
            depth = max(0, depth + token.has("open") - token.has("close"))
            ends = token.has("end") and not (depth and token.text != "。") and not self._abbreviates(token)
            if ends or index - start >= MAX_SENTENCE_TOKENS or index == len(tokens) - 1:
                self._add_sentence(Sentence(number, line.quoted), tokens[start : index + 1])
                start, depth = index + 1, 0

    def _abbreviates(self, mark: Token) -> bool:
        if mark.text != ".":
            return False
        following = self.text[mark.end : mark.end + 2]
        if following[:1].isascii() and following[:1].isalnum():
            return True
        return bool(_ABBREVIATED.match(self.text, mark.start))

    def _add_sentence(self, sentence: Sentence, tokens: list[Token]) -> None:
        written = self.text[tokens[0].start : tokens[-1].end]
        sentence.japanese = bool(_JAPANESE.search(written))
        sentence.question = written.endswith(
            ("?", "ですか。", "ますか。", "でしょうか。", "ですか", "ますか", "でしょうか")
        )
        self._split(sentence, tokens)
        if sentence.tokens:
            sentence.previous = self.sentences[-1] if self.sentences else None
            self.sentences.append(sentence)

    def _split(self, sentence: Sentence, tokens: list[Token]) -> None:
        clause = Clause(sentence)
        outer: list[Clause | None] = []
        for index, token in enumerate(tokens):
            if token.has("open"):
                nested = _needs_own_clause(tokens[index + 1 : index + 10])
                outer.append(clause if nested else None)
                if nested:
                    clause = Clause(sentence, anchor=clause.tokens[-1] if clause.tokens else None)
            elif token.has("close"):
                clause = (outer.pop() if outer else None) or clause
            elif token.has("comma") or _separates(token, clause, tokens[index + 1 : index + 2]):
                clause = _after(clause)
            elif not token.has("end", "cell"):
                if token.has("but") and not sentence.japanese:
                    clause = _after(clause)
                _append(clause, token)
                if token.has("but", "pause_clause") and sentence.japanese:
                    clause = _after(clause)


def _needs_own_clause(inside: list[Token]) -> bool:
    """A word or two in brackets belongs to the clause around it; a remark or a figure does not."""
    for count, token in enumerate(inside):
        if token.has("close"):
            return count > 4 or bool(first(inside[:count], "aside"))
        if token.measured or token.has("comma"):
            return True
    return True


def _separates(token: Token, clause: Clause, following: list[Token]) -> bool:
    """A slash, dash, dot or bar ends a clause that has its value, but not a label such as `wheel/drum`."""
    if not token.has("slash", "dash", "dot", "cell") or not clause.tokens:
        return False
    if (
        token.has("slash")
        and not token.spaced
        and following
        and following[0].has("counter", "cargo")
        and clause.tokens[-1].dimension == "mass"
    ):
        return False
    if token.has("cell", "dash") and following and following[0].has("no", "yes", "not", "affirm", "unsure"):
        return False
    if (
        token.has("dot", "slash")
        and following
        and following[0].has("no", "not", "yes", "affirm")
        and clause.tokens[-1].has("stop")
    ):
        return False
    settled = clause.has("quantity", "no", "yes") or clause.tokens[-1].has("affirm", "not")
    return settled or (token.has("slash") and token.spaced)


def _after(clause: Clause) -> Clause:
    return Clause(clause.sentence, anchor=clause.anchor, previous=clause) if clause.tokens else clause


def _append(clause: Clause, token: Token) -> None:
    sentence = clause.sentence
    if not clause.tokens:
        sentence.clauses.append(clause)
    token.clause, token.place = clause, len(clause.tokens)
    clause.tokens.append(token)
    clause.tags |= token.tags
    sentence.tokens.append(token)
    sentence.tags |= token.tags
