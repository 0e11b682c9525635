"""Signs that a value may have been misread, or that a message has made an earlier value stale."""

from collections.abc import Iterator
from functools import cached_property

from agent.reader.cues import DIMENSIONS, field_of
from agent.reader.memory import Entry
from agent.reader.roles.leftovers import is_explained
from agent.reader.scene import MASS, Claim, Scene
from agent.reader.tells import CHANGES, confirms, denies_a_figure, is_a_remark, is_close, is_of_a_mass, repeats
from agent.reader.tokens import Sentence, Standing, Token, first, only
from core.duty import APPLIES_TO
from core.log import Screen
from core.stated import Choice, Quantity, StatementError, leaves, operation, resolve

# Each sign comes with the word or figure that shows it, to quote when we ask.
Sign = tuple[str, Token | None]

_HEDGES = {
    "denial": ("not", "gone", "excluding"),
    "contrast": ("but", "than", "instead"),
    "each": ("each", "per"),
    "total": ("total", "including", "included"),
    "comparison": ("more", "fewer", "same", "multiple"),
    "change": ("change", "correct", "now"),
    "withdrawal": ("forget", "wrong", "aside", "drop"),
}
_ALSO_ABOUT = {
    "coupling": ("ask:coupling", "is:belt", "is:chain"),
    "sprocket_diameter_mm": ("round", "ask:coupling"),
    "output_rpm": ("speed", "turning"),
    "incline_deg": ("rise", "level"),
    "hours_per_day": ("shift", "overtime", "per_day"),
    "torque_nm": ("arm", "pull"),
    MASS: ("cargo", "carry"),
}
# Values outside these are possible, but more often come from a slip of ours.
_USUAL = {
    MASS: (5, 60_000),
    "speed_m_min": (0.1, 200),
    "drum_diameter_mm": (55, 1_000),
    "sprocket_diameter_mm": (35, 400),
    "hours_per_day": (0.45, 24),
    "starts_per_hour": (1.01, 1_800),
    "torque_nm": (2, 20_000),
    "output_rpm": (0.2, 500),
    "incline_deg": (0, 65),
    "ambient_c": (-40, 65),
    "voltage_v": (100, 700),
}
_KINDS = {
    MASS: MASS,
    "application": "application",
    "hours_per_day": "hours",
    "starts_per_hour": "starts",
    "drum_diameter_mm": "diameter",
    "sprocket_diameter_mm": "diameter",
    "driven_sprocket_diameter_mm": "diameter",
}
_OF_A_DUTY = ("mass", "speed", "torque", "rotation", "force", "mass_per_length", "rate")
_COUNTS = ("number", "count", "ratio")
_MOST_EXAMINED = 40


def kind_of(field: str, entries: list[Entry]) -> str:
    """Fields of one kind go wrong in the same ways."""
    return _KINDS.get(field, "choice" if isinstance(entries[0].statement, Choice) else "figure")


def _speaks_of(word: Token, field: str) -> bool:
    return field_of(word) == field or word.has(*_ALSO_ABOUT.get(field, ()))


def _steps(name: str, count: int, *steps: int) -> Iterator[Sign]:
    """A count as signs: `2_figures` stands for two or more."""
    return ((f"{least}_{name}", None) for least in steps if count >= least)


def _is_unusual(field: str, entries: list[Entry]) -> bool:
    if field not in _USUAL:
        return False
    parts = [entry.whole() for entry in entries]
    try:
        value = resolve({field: parts[0] if len(parts) == 1 else operation("sum", *parts)}, Screen())[field]
    except StatementError:
        return False
    low, high = _USUAL[field]
    return not isinstance(value, str) and not low <= value <= high


def _figures(entries: list[Entry]) -> list[Quantity]:
    return [leaf for entry in entries for leaf in leaves(entry.whole()) if isinstance(leaf, Quantity)]


def _gist(claim: Claim) -> list[object]:
    return [leaf.choice if isinstance(leaf, Choice) else leaf.value for leaf in leaves(claim.statement)]


class Signs:
    """The signs in one message. `entries` are the conversation's, after it."""

    def __init__(self, scene: Scene, entries: list[Entry]) -> None:
        self._scene = scene
        self._fields = {entry.field for entry in entries}
        self._old = {id(entry) for entry in scene.memory.entries}
        self._quoted = {
            phrase.start for entry in entries for phrase in entry.phrases if phrase.message == scene.memory.messages
        }
        self._own = [sentence for sentence in scene.sentences if not sentence.quoted][:_MOST_EXAMINED]
        self._claimed = {token for claims in scene.claims.values() for claim in claims for token in claim.tokens}

    def of(self, field: str, entries: list[Entry]) -> Iterator[Sign]:
        claims = [claim for claim in self._scene.counted(field)[-_MOST_EXAMINED:] if self._is_used(claim)]
        # However tangled the rest of a message is, it casts no doubt on `, no brake`.
        rivals = list(self._of_rivals(field, claims)) if claims else []
        contested = any(token and token.standing > Standing.DENIED for _, token in rivals)
        plain = field != "application" and bool(claims) and not contested and all(map(self._is_plain_option, claims))
        if not plain and any(id(entry) not in self._old for entry in entries):
            yield from self._of_statement(field, entries)
            yield from self._of_message
            yield from self._of_like_figures(field, claims)
        for claim in () if plain else claims:
            yield from self._of_claim(claim)
        if claims:
            yield from rivals
            yield from self._of_other_sentences(field, claims)
        yield from self._of_history(field, entries, claims)

    def _of_history(self, field: str, entries: list[Entry], claims: list[Claim]) -> Iterator[Sign]:
        """What this message does, or fails to do, to a value from before it."""
        fresh = [claim for claim in claims if not claim.token.sentence.quoted]
        adjusted = [change.token for change in self._scene.adjustments if change.field == field]
        yield from (("adjusted", token) for token in adjusted)
        before = [entry for entry in self._scene.memory.entries if entry.field == field]
        if fresh and any(entry not in entries for entry in before):
            yield "replaces", fresh[0].token
        if len(fresh) == 1 and repeats(fresh[0].token, _figures(before)):
            yield "restated", fresh[0].token
        if len(fresh) < len(claims) or any(id(entry) in self._old for entry in entries):
            touched = bool(fresh or adjusted or self._was_edited(field))
            yield from ((f"stale_{sign}", token) for sign, token in self._of_follow_up(field, entries, touched=touched))
        if not claims and not adjusted:
            yield "carried_over", None

    def _is_plain_option(self, claim: Claim) -> bool:
        """Whether an option has a clause to itself, but for small words."""
        spare = (word for word in claim.token.clause.tokens if word not in self._claimed)
        return isinstance(claim.statement, Choice) and only(spare, "light", "filler", "and", "with", "please")

    def _was_edited(self, field: str) -> bool:
        return field in self._scene.restored or (field == MASS and bool(self._scene.withdrawn_parts))

    def _is_read(self, token: Token) -> bool:
        return self._scene.source.span(token.start, token.end)[0] in self._quoted

    def _is_used(self, claim: Claim) -> bool:
        return any(map(self._is_read, claim.tokens))

    def _is_idle(self, sentence: Sentence) -> bool:
        """Whether nothing at all was read from a sentence."""
        return not any(map(self._is_read, sentence.tokens))

    @cached_property
    def _left_over(self) -> list[Token]:
        """The figures that went into no value."""
        doubted = {token for tokens in self._scene.doubts.values() for token in tokens}
        left = [
            token
            for token in self._scene.tokens("quantity")
            if token.dimension not in ("reference", "money", "phases", "days")
            and not self._is_read(token)
            and token not in doubted
        ]
        # A denied figure is meant to be left out, and the 1 of 1箱 only says "each". Wheels are no load.
        left = [token for token in left if token.standing > Standing.DENIED and not (token.bare and token.value == 1)]
        left = [token for token in left if not (token.bare and first(token.following(3), "wheels"))]
        return [token for token in left if not token.has("per_hour")][:_MOST_EXAMINED]

    @cached_property
    def _unexplained(self) -> list[Token]:
        return [token for token in self._left_over if token.counts and not token.used and not is_explained(token)]

    def _of_statement(self, field: str, entries: list[Entry]) -> Iterator[Sign]:
        yield from _steps("figures", len(_figures(entries)), 2, 3, 4)
        application = self._scene.application
        kinds = {tag.partition(":")[2] for tag in self._scene.tags if tag.startswith(("app:", "hint:"))}
        flags = {
            "implied": any(entry.implied for entry in entries),
            "no_load": field == MASS and not any(entry.part in ("load", "total") for entry in entries),
            "several_kinds": field == "application" and len(kinds) > 1,
            "unusual_value": _is_unusual(field, entries),
            "wrong_machine": application not in (None, *APPLIES_TO.get(field, (application,))),
        }
        yield from ((name, None) for name, shown in flags.items() if shown)

    @cached_property
    def _of_message(self) -> list[Sign]:
        """Where much of a message was lost on us, the rest is less sure too."""
        scene = self._scene
        lost = [token for token in self._left_over if token.dimension in _OF_A_DUTY and token.counts]
        flags = {
            "inline_answers": any(sentence.answers for sentence in scene.sentences),
            "sets_aside": scene.has("aside", "other"),
            "no_load_read": not self._fields & {MASS, "torque_nm", "power_kw"},
            "no_speed_read": not self._fields & {"speed_m_min", "output_rpm"},
            "main_doubt": bool(scene.doubts.keys() & {MASS, "torque_nm", "speed_m_min", "output_rpm"}),
            "follow_up": bool(scene.memory.entries),
        }
        return [
            *(("unexplained_figure", token) for token in self._unexplained[:1]),
            *_steps("unexplained", len(self._unexplained), 2),
            *_steps("lost_figures", len(lost), 1, 2),
            *_steps("words", sum(len(sentence.tokens) for sentence in scene.sentences), 20, 35, 60),
            *((name, None) for name, shown in flags.items() if shown),
        ]

    def _of_like_figures(self, field: str, claims: list[Claim]) -> Iterator[Sign]:
        """Figures that could have given this field, and went into nothing."""
        dimensions = set(DIMENSIONS.get(field, ())) - {"number"}
        own = [token for claim in claims for token in claim.tokens if token.measured]
        sentences = {claim.token.sentence for claim in claims}
        for token in self._left_over:
            if any(token.value == mine.value for mine in own):
                continue
            if token.dimension in dimensions and token.standing >= Standing.PLAIN:
                yield "figure_left_out", token
            if token.dimension in dimensions and token.counts and token.sentence in sentences:
                yield "like_in_sentence", token
            if token.counts and any(is_close(token, mine) for mine in own):
                yield "close_figure", token
            if token.counts and token.dimension in _COUNTS and any(_speaks_of(w, field) for w in token.clause.tokens):
                yield "number_by_name", token

    def _of_rivals(self, field: str, claims: list[Claim]) -> Iterator[Sign]:
        """Other readings of the field, that lost."""
        taken = [_gist(claim) for claim in claims]
        for rival in self._scene.claims[field][-_MOST_EXAMINED:]:
            if rival not in claims and _gist(rival) not in taken:
                if rival.standing > Standing.DENIED:
                    yield "rival", rival.token
                if rival.standing >= claims[-1].standing:
                    yield "equal_rival", rival.token
                if rival.token.start > claims[-1].token.start:
                    yield "later_rival", rival.token

    def _of_other_sentences(self, field: str, claims: list[Claim]) -> Iterator[Sign]:
        """The message comes back to the field, and we read nothing more for it."""
        last = max(claim.token.start for claim in claims)
        for sentence in self._own:
            if sentence.tokens and sentence.tokens[0].start > last and not sentence.question:
                mention = next((word for word in sentence.tokens if _speaks_of(word, field)), None)
                if mention and mention not in self._claimed:
                    yield "later_mention", mention

    def _of_claim(self, claim: Claim) -> Iterator[Sign]:
        token = claim.token
        clause, sentence = token.clause, token.sentence
        # The `no` of `no brake` has been read, and casts no doubt on anything.
        spare = [word for word in sentence.tokens if word not in self._claimed and not denies_a_figure(word)]
        if claim.field != MASS:
            spare = [word for word in spare if not is_of_a_mass(word)]
        close = [word for word in spare if word.clause is clause]
        for name, tags in _HEDGES.items():
            if first(close, *tags):
                yield f"{name}_in_clause", token
            if first(spare, *tags):
                yield f"{name}_in_sentence", token
        yield from (("unexplained_in_sentence", other) for other in self._unexplained if other.sentence is sentence)
        for other in self._left_over:
            if other.sentence is sentence and other.dimension in _COUNTS:
                yield "number_left_out", other
                if other.clause is clause:
                    yield "number_in_clause", other
        choice = isinstance(claim.statement, Choice)
        flags = {
            "unknown_in_clause": bool(first(close, "word")),
            "goes_on": choice and clause.next is not None and not clause.next.has("quantity"),
            "in_brackets": clause.anchor is not None,
            "wordy_clause": len(close) > 2,
            "unknown_word": bool(first([*token.preceding(2), *token.following(2)], "word")),
            "no_cue": choice and len(claim.tokens) == 1,
            "no_label": token.measured is not None
            and not any(field_of(word) or word.has("tare", "cargo") for word in token.label),
            "other_label": token.measured is not None
            and any(field_of(word) not in (None, claim.field) for word in token.label[:2]),
            "two_starts": claim.field == "starts_per_hour" and bool(first(spare, "round_trip", "each_way", "each")),
        }
        yield from ((name, token) for name, shown in flags.items() if shown)

    def _of_follow_up(self, field: str, entries: list[Entry], *, touched: bool) -> Iterator[Sign]:
        """The customer's new text, as against a value from an earlier message or from quoted mail."""
        names = {name for entry in entries for name in entry.names}
        figures = _figures(entries)
        for sentence in (sentence for sentence in self._own if not sentence.question):
            words = (word for word in sentence.tokens if field == MASS or word.text not in self._scene.weighed_things)
            mention = next((word for word in words if word.text in names or _speaks_of(word, field)), None)
            idle = self._is_idle(sentence)
            if mention and not touched and not confirms(mention) and not is_a_remark(sentence):
                yield "mention", mention
                if sentence.has(*CHANGES, "not"):
                    yield "mention_with_change", mention
                if idle:
                    yield "mention_unread", mention
                if not any(map(self._is_read, mention.clause.tokens)):
                    yield "clause_unread", mention
                if any(token.sentence is sentence and token.counts for token in self._left_over):
                    yield "mention_with_figure", mention
            if idle and (cue := first(sentence.tokens, *CHANGES)):
                yield "change_unread", cue
            for token in () if touched else sentence.tokens:
                if repeats(token, figures):
                    yield "figure_repeated", token
        yield from (("unexplained_figure", token) for token in self._unexplained if not token.sentence.quoted)
