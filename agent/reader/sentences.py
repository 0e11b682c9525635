"""Stage 3, continued: group a message's words into sentences and clauses."""

import re
from collections.abc import Iterator
from itertools import pairwise

from agent.reader.layout import lines
from agent.reader.text import JAPANESE, Text
from agent.reader.tokens import Clause, Sentence, Token, first
from agent.reader.words import Words

# Rules look around within a sentence. Cutting an endless one here keeps reading linear in the message's length.
MAX_SENTENCE_TOKENS = 120

_ABBREVIATION = re.compile(
    r"\.[a-z0-9]|\. ?[\[|:]|(?<=\bno)\. [0-9]|(?:(?<=\b(?:vs|mr|ms|co))|(?<=\b(?:inc|ltd|fig|qty))|(?<=\bdept))\."
    r"|(?:(?<=in|ft|lb|kg|mm)|(?<=lbs))\. (?:dia|drum|pulley|wheels?|wide|long|per|each|of|at|drive|head|in)\b"
    r"|\.\.|(?<=\.)\."
)
_QUESTION = re.compile(r"(?:\?|(?:です|ます|でしょう)か)(?:。?$|(?= ?\())")
_VERDICTS = ("no", "yes", "not", "affirm", "unsure")


def sentences_of(source: Text) -> list[Sentence]:
    words = Words(source)
    sentences = []
    for number, line in enumerate(lines(source)):
        for tokens in _cut(source.text, words.of(line)):
            written = source.text[tokens[0].start : tokens[-1].end]
            sentence = Sentence(
                number,
                line.quoted,
                bool(JAPANESE.search(written)),
                bool(_QUESTION.search(written if line.quoted else written[-8:])),
            )
            _split(sentence, tokens)
            sentences += [sentence] if sentence.tokens else []
    for earlier, later in pairwise(sentences):
        earlier.next, later.previous = later, earlier
    return sentences


def _cut(text: str, tokens: list[Token]) -> Iterator[list[Token]]:
    start = depth = 0
    for index, token in enumerate(tokens, 1):
        depth = max(0, depth + token.has("open") - token.has("close"))
        ends = token.text == "。" or (token.has("end") and not depth and not _ABBREVIATION.match(text, token.start))
        if ends or index - start >= MAX_SENTENCE_TOKENS or index == len(tokens):
            yield tokens[start:index]
            start, depth = index, 0


def _split(sentence: Sentence, tokens: list[Token]) -> None:
    clause = Clause(sentence)
    outer: list[Clause | None] = []
    for index, token in enumerate(tokens, 1):
        if token.has("open"):
            outer.append(clause if _needs_own_clause(tokens[index : index + 6]) else None)
            if outer[-1]:
                clause = Clause(sentence, anchor=clause.tokens[-1] if clause.tokens else None)
        elif token.has("close"):
            clause = (outer.pop() if outer else None) or clause
        elif token.has("comma") or _separates(token, clause, tokens[index : index + 1]):
            clause = _after(clause)
        elif not token.has("end", "cell"):
            # English opens a clause with "but"; Japanese closes one with it.
            if token.has("but") and not sentence.japanese:
                clause = _after(clause)
            _append(clause, token)
            if token.has("but", "because") and sentence.japanese:
                clause = _after(clause)


def _needs_own_clause(inside: list[Token]) -> bool:
    """A word or two in brackets belongs to the clause around it; a remark or a figure does not."""
    ending = first(inside[:5], "close", "quantity", "comma", "aside")
    return ending is None or not ending.has("close")


def _separates(token: Token, clause: Clause, following: list[Token]) -> bool:
    """A slash, dash, dot or bar ends a clause that has its value, but not a label such as `wheel/drum`."""
    if not token.has("slash", "dash", "dot", "cell") or not clause.tokens:
        return False
    last = clause.tokens[-1]
    if first(following, *_VERDICTS) and (token.has("cell", "dash") or last.has("stop")):
        return False  # "brake - no", 要・不要
    if token.has("slash") and not token.spaced and last.dimension == "mass" and first(following, "counter", "cargo"):
        return False  # 20kg/個
    return clause.has("quantity", "no", "yes") or last.has("affirm", "not") or (token.has("slash") and token.spaced)


def _after(clause: Clause) -> Clause:
    return Clause(clause.sentence, anchor=clause.anchor, previous=clause) if clause.tokens else clause


def _append(clause: Clause, token: Token) -> None:
    sentence = clause.sentence
    if not clause.tokens:
        sentence.clauses.append(clause)
        if clause.previous:
            clause.previous.next = clause
    token.clause, token.place = clause, len(clause.tokens)
    clause.tokens.append(token)
    clause.tags |= token.tags
    sentence.tokens.append(token)
    sentence.tags |= token.tags
