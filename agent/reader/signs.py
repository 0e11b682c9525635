"""Signs that a value may have been misread, or that a message has made an earlier value stale."""

from collections.abc import Iterator
from functools import cached_property

from agent.reader.cues import DIMENSIONS, field_of
from agent.reader.memory import Entry
from agent.reader.roles.leftovers import is_explained
from agent.reader.scene import MASS, Claim, Scene
from agent.reader.tokens import Sentence, Standing, Token, first
from core.stated import Choice, Operation, Quantity, leaves

# Each sign comes with the word or figure that shows it, to quote when we ask.
Sign = tuple[str, Token | None]

_CHANGES = ("change", "correct", "more", "fewer", "drop", "gone", "forget", "unsure", "wrong", "revert", "extra")
_HEDGES = {
    "denial": ("not", "gone", "excluding"),
    "contrast": ("but", "than", "instead"),
    "alternative": ("or", "alternatives", "whether", "unsure"),
    "each": ("each", "per"),
    "total": ("total", "including", "included"),
    "comparison": ("more", "fewer", "same", "multiple"),
    "change": ("change", "correct", "now", "old"),
}
_ALSO_ABOUT = {
    "coupling": ("ask:coupling", "is:belt", "is:chain"),
    "sprocket_diameter_mm": ("round", "ask:coupling"),
    "output_rpm": ("speed", "turning"),
    "incline_deg": ("rise", "level"),
    "hours_per_day": ("shift", "overtime"),
    "torque_nm": ("arm", "pull"),
    MASS: ("cargo", "carry"),
}
_MOST_EXAMINED = 40
_LONG_MESSAGE = 35


def kind_of(field: str, entries: list[Entry]) -> str:
    """Fields of one kind go wrong in the same ways."""
    if field in (MASS, "application"):
        return field
    if field in ("hours_per_day", "starts_per_hour"):
        return "schedule"
    return "choice" if isinstance(entries[0].statement, Choice) else "diameter" if "diameter" in field else "figure"


def _speaks_of(word: Token, field: str) -> bool:
    return field_of(word) == field or word.has(*_ALSO_ABOUT.get(field, ()))


class Signs:
    """The signs in one message. `entries` are the conversation's, after it."""

    def __init__(self, scene: Scene, entries: list[Entry]) -> None:
        self._scene = scene
        self._old = {id(entry) for entry in scene.memory.entries}
        self._quoted = {
            phrase.start for entry in entries for phrase in entry.phrases if phrase.message == scene.memory.messages
        }
        self._own = [sentence for sentence in scene.sentences if not sentence.quoted]

    def of(self, field: str, entries: list[Entry]) -> Iterator[Sign]:
        claims = [claim for claim in self._scene.counted(field)[-_MOST_EXAMINED:] if self._is_used(claim)]
        fresh = [claim for claim in claims if not claim.token.sentence.quoted]
        adjusted = [change.token for change in self._scene.adjustments if change.field == field]
        if any(id(entry) not in self._old for entry in entries):
            yield from self._of_statement(entries)
            yield from self._of_message(field)
        for claim in claims:
            yield from self._of_claim(claim)
        yield from (("adjusted", token) for token in adjusted)
        before = [entry for entry in self._scene.memory.entries if entry.field == field]
        if fresh and len(entries) < len(before):
            yield "drops_parts", fresh[0].token
        if fresh and any(entry.field == field and entry not in entries for entry in self._scene.memory.entries):
            yield "replaces", fresh[0].token
        if len(fresh) < len(claims) or any(id(entry) in self._old for entry in entries):
            if fresh or adjusted:
                yield "amended", (adjusted or [fresh[0].token])[0]
            yield from (
                (f"stale_{sign}", token)
                for sign, token in self._of_follow_up(
                    field, entries, touched=bool(fresh or adjusted or self._was_edited(field))
                )
            )

    def _was_edited(self, field: str) -> bool:
        return field in self._scene.restored or (field == MASS and bool(self._scene.withdrawn_parts))

    def _is_used(self, claim: Claim) -> bool:
        source = self._scene.source
        return any(source.span(token.start, token.end)[0] in self._quoted for token in claim.tokens)

    @cached_property
    def _left_over(self) -> list[Token]:
        """The figures that went into no value."""
        source, doubted = self._scene.source, {token for tokens in self._scene.doubts.values() for token in tokens}
        figures = (
            token
            for token in self._scene.tokens("quantity")
            if token.dimension not in ("reference", "money", "phases", "days")
        )
        left = [
            token
            for token in figures
            if source.span(token.start, token.end)[0] not in self._quoted and token not in doubted
        ]
        # A denied figure is meant to be left out, and the 1 of 1箱 only says "each". Wheels are no load.
        left = [token for token in left if token.standing > Standing.DENIED and not (token.bare and token.value == 1)]
        left = [token for token in left if not (token.bare and first(token.following(3), "wheels"))]
        return [token for token in left if not token.has("per_hour")][:_MOST_EXAMINED]

    @cached_property
    def _unexplained(self) -> list[Token]:
        return [token for token in self._left_over if token.counts and not token.used and not is_explained(token)]

    def _of_statement(self, entries: list[Entry]) -> Iterator[Sign]:
        figures = sum(isinstance(leaf, Quantity) for entry in entries for leaf in leaves(entry.whole()))
        for least in (2, 4, 6):
            if figures >= least:
                yield f"{least}_figures", None
        if any(entry.count for entry in entries):
            yield "counted", None
        if any(isinstance(entry.statement, Operation) and entry.statement.op == "product" for entry in entries):
            yield "multiplied", None
        if any(entry.implied for entry in entries):
            yield "implied", None
        if len(entries) > 1 and any(entry.part == "total" for entry in entries):
            yield "total_and_parts", None

    def _of_message(self, field: str) -> Iterator[Sign]:
        scene = self._scene
        for token in self._left_over:
            if token.dimension in DIMENSIONS.get(field, ()) and token.dimension != "number":
                yield ("figure_left_out" if token.standing >= Standing.PLAIN else "figure_set_aside"), token
        yield from (("unexplained_figure", token) for token in self._unexplained[:1])
        if scene.doubts.keys() - {field}:
            yield "other_doubts", None
        if sum(len(sentence.tokens) for sentence in scene.sentences) > _LONG_MESSAGE:
            yield "long_message", None
        if scene.two_machines:
            yield "two_machines", None
        if any(sentence.answers for sentence in scene.sentences):
            yield "inline_answers", None
        if any(token.standing == Standing.OTHER_MACHINE for token in self._left_over):
            yield "another_machine", None
        kinds = {tag.partition(":")[2] for tag in scene.tags if tag.startswith(("app:", "hint:"))}
        if field == "application" and len(kinds) > 1:
            yield "several_kinds", None
        if field == "application" and sum(tag.startswith("app:") for tag in scene.tags) > 1:
            yield "several_names", None
        if sum(token.dimension in DIMENSIONS.get(field, ()) for token in scene.tokens("quantity")) > 2:
            yield "many_like_figures", None

    def _of_claim(self, claim: Claim) -> Iterator[Sign]:
        token = claim.token
        clause, sentence = token.clause, token.sentence
        for name, tags in _HEDGES.items():
            if any(word.has(*tags) and word not in claim.tokens for word in clause.tokens):
                yield f"{name}_in_clause", token
            elif sentence.has(*tags):
                yield f"{name}_in_sentence", token
        yield from (("unexplained_in_sentence", other) for other in self._unexplained if other.sentence is sentence)
        yield from (
            ("number_left_out", other)
            for other in self._left_over
            if other.sentence is sentence and other.dimension in ("number", "count", "ratio")
        )
        unknown = sum(word.has("word") for word in clause.tokens)
        flags = {
            "unknown_words": unknown > 2,
            "unknown_in_sentence": sum(word.has("word") for word in sentence.tokens) > 2,
            "goes_on": isinstance(claim.statement, Choice)
            and clause.next is not None
            and not clause.next.has("quantity"),
            "rival": not all(map(self._is_used, self._scene.claims.get(claim.field, [])[-_MOST_EXAMINED:])),
            "outdated": claim.standing == Standing.OLD,
            "corrected": claim.standing == Standing.CORRECTED,
            "in_question": sentence.question,
            "in_brackets": clause.anchor is not None,
            "long_clause": len(clause.tokens) > 11,
            "unknown_word": bool(first([*token.preceding(2), *token.following(2)], "word")),
            "no_cue": isinstance(claim.statement, Choice) and len(claim.tokens) == 1,
            "two_denials": sum(word.has("not", "gone") for word in clause.tokens) > 1,
            "no_label": token.measured is not None
            and not any(field_of(word) or word.has("tare", "cargo") for word in token.label),
        }
        yield from ((name, token) for name, shown in flags.items() if shown)

    def _of_follow_up(self, field: str, entries: list[Entry], *, touched: bool) -> Iterator[Sign]:
        """The customer's new text, as against a value from an earlier message or from quoted mail."""
        names = {name for entry in entries for name in entry.names}
        for sentence in (sentence for sentence in self._own[:_MOST_EXAMINED] if not sentence.question):
            mention = next((word for word in sentence.tokens if word.text in names or _speaks_of(word, field)), None)
            idle = self._is_idle(sentence)
            if mention and not touched and not mention.clause.has("same"):
                yield "mention", mention
                if sentence.has(*_CHANGES, "not"):
                    yield "mention_with_change", mention
                if idle:
                    yield "mention_unread", mention
            if idle and (cue := first(sentence.tokens, *_CHANGES)):
                yield "change_unread", cue
        for token in self._left_over:
            if not token.sentence.quoted and token.standing >= Standing.OLD:
                if token.dimension in DIMENSIONS.get(field, ()) and token.dimension != "number":
                    yield "like_figure", token
                elif token in self._unexplained:
                    yield "unexplained_figure", token

    def _is_idle(self, sentence: Sentence) -> bool:
        """Whether nothing at all was read from a sentence."""
        source = self._scene.source
        return not any(source.span(token.start, token.end)[0] in self._quoted for token in sentence.tokens)
