"""What the role-giving stages share: the message, the memory, and the claims made so far."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from agent.reader.memory import Entry, Memory, Phrase
from agent.reader.phrases import statement_for
from agent.reader.text import Text
from agent.reader.tokens import Sentence, Standing, Token
from core.stated import Choice, Operator, Statement


@dataclass(slots=True, eq=False)
class Claim:
    """A reading of some tokens as a field's value. `part`, `names` and `count` are as in a memory's `Entry`."""

    field: str
    statement: Statement
    tokens: Sequence[Token]
    standing: Standing
    part: str = ""
    names: tuple[str, ...] = ()
    count: Statement | None = None
    implied: bool = False
    replaces: Entry | None = None

    @property
    def token(self) -> Token:
        return self.tokens[0]

    @property
    def rank(self) -> tuple[bool, int, Standing]:
        """Said outright beats implied, newer mail beats older, and a correction beats the rest."""
        return not self.implied, -self.token.sentence.quoted, self.standing


@dataclass(frozen=True, slots=True)
class Adjustment:
    """`20% faster`, `その1.2倍`: a change to a value given elsewhere."""

    field: str
    op: Operator
    by: Statement
    token: Token


@dataclass(slots=True)
class Scene:
    source: Text
    sentences: list[Sentence]
    memory: Memory
    tags: set[str] = field(default_factory=set)
    application: str | None = None
    motion: str = ""
    us_units: bool = False
    two_machines: bool = False
    what_if: bool = False
    claims: dict[str, list[Claim]] = field(default_factory=dict)
    adjustments: list[Adjustment] = field(default_factory=list)
    doubts: list[tuple[str, Token]] = field(default_factory=list)
    withdrawn: set[str] = field(default_factory=set)
    restored: set[str] = field(default_factory=set)
    withdrawn_parts: list[Entry] = field(default_factory=list)

    def has(self, *tags: str) -> bool:
        return not self.tags.isdisjoint(tags)

    def tokens(self, *tags: str) -> Iterator[Token]:
        """The tokens with one of these tags, in order."""
        for sentence in self.sentences:
            if sentence.has(*tags):
                yield from (token for token in sentence.tokens if token.has(*tags))

    def free(self, *dimensions: str) -> Iterator[Token]:
        for sentence in self.sentences:
            yield from (token for token in sentence.free(*dimensions) if not token.used)

    def claim(self, name: str, statement: Statement, *tokens: Token, implied: bool = False) -> Claim:
        claim = Claim(name, statement, tokens, min(token.standing for token in tokens), implied=implied)
        for token in tokens:
            token.used = True
        self.claims.setdefault(name, []).append(claim)
        return claim

    def take(self, name: str, token: Token) -> None:
        """Read a quantity as a field, unless its digits can be read in two ways."""
        if "ambiguous" in token.amount.marks:
            self.doubt(name, token)
        else:
            self.claim(name, statement_for(token.amount, name), token)

    def choose(self, name: str, value: bool | str, *tokens: Token, implied: bool = False) -> None:
        words = self.source.words(min(token.start for token in tokens), max(token.end for token in tokens))
        claim = Claim(name, Choice(choice=value, words=words), tokens, tokens[0].standing, implied=implied)
        self.claims.setdefault(name, []).append(claim)

    def doubt(self, name: str, token: Token) -> None:
        token.used = True
        if token.standing >= Standing.QUOTED:
            self.doubts.append((name, token))

    def counted(self, name: str) -> list[Claim]:
        """The claims on a field that are about this machine, and not denied."""
        return [claim for claim in self.claims.get(name, ()) if claim.standing >= Standing.QUOTED]

    def remembered(self, name: str) -> Entry | None:
        return next((entry for entry in self.memory.entries if entry.field == name), None)

    def known(self, name: str) -> Statement | None:
        """A field's value so far, from this message or an earlier one."""
        if claims := self.counted(name):
            return max(reversed(claims), key=lambda claim: claim.rank).statement
        entry = self.remembered(name)
        return entry.statement if entry else None

    def choice(self, name: str) -> bool | str | None:
        said = self.known(name)
        return said.choice if isinstance(said, Choice) else None

    def phrases(self, name: str, tokens: Sequence[Token]) -> tuple[Phrase, ...]:
        """The tokens' words. Words that make one choice, such as `no` and `brake`, are one phrase."""
        spans = sorted(self.source.span(token.start, token.end) for token in tokens)
        if not any(token.measured for token in tokens) and spans[-1][1] - spans[0][0] <= 60:
            spans = [(spans[0][0], spans[-1][1])]
        message = self.source.original
        return tuple(
            Phrase(field=name, words=message[start:end], message=self.memory.messages, start=start, end=end)
            for start, end in spans
        )

    def entry(self, claim: Claim) -> Entry:
        return Entry(
            field=claim.field,
            statement=claim.statement,
            phrases=self.phrases(claim.field, claim.tokens),
            part=claim.part,
            names=claim.names,
            count=claim.count,
            implied=claim.implied,
        )
