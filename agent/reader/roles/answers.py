"""Answers that mean nothing alone: `200`, `はい`, `the latter`, and `250, not 200`."""

from collections.abc import Sequence
from math import isclose

from agent.reader.cues import DIMENSIONS, fields_of
from agent.reader.roles.amendments import replaced
from agent.reader.scene import Scene
from agent.reader.tokens import Sentence, Standing, Token, first
from core import units
from core.duty import Duty
from core.stated import Quantity, leaves

_YES_OR_NO = (
    "brake",
    "inverter",
    "outdoor",
    "crane",
    "carries_people",
    "reversing",
    "food",
    "single_phase",
    "hard_stop",
    "tilted",
)
# What a bare number usually is for each field. It only decides between several open questions.
_USUAL = {
    "frequency_hz": (50, 60),
    "friction": (0, 1),
    "efficiency": (0.2, 1),
    "hours_per_day": (0, 24),
    "incline_deg": (0, 60),
    "drum_diameter_mm": (40, 3000),
    "sprocket_diameter_mm": (40, 1500),
    "voltage_v": (100, 690),
    "speed_m_min": (0.1, 200),
    "drives": (1, 8),
    "chain_ratio": (0.2, 10),
    "load_position": (0.1, 1),
}
_LONGEST_BARE_ANSWER = 12


def link_questions(sentences: list[Sentence], asked: Sequence[str]) -> None:
    """Tell each sentence what it answers: a question quoted above it, or else those of the last reply."""
    for sentence in sentences:
        sentence.asked = () if sentence.quoted else tuple(asked)
        question = _question_above(sentence)
        if question is None:
            continue
        sentence.answers = question[-1]
        tokens = [token for part in question for token in part.tokens]
        named = fields_of(tokens) + tuple(
            field
            for token in tokens
            for field, dimensions in DIMENSIONS.items()
            if token.dimension in dimensions and not token.bare and token.dimension != "length"
        )
        named += (
            ("hours_per_day",)
            if first(tokens, "running")
            and (first(tokens, "per_day") or any(token.dimension == "days" for token in tokens))
            else ()
        )
        named += ("coupling",) if first(tokens, "ask:coupling") else ()
        sentence.asked = tuple(dict.fromkeys(named))
        for token in tokens:
            if not token.has("machine", "crane") or token.sentence.quoted:
                token.standing = Standing.DENIED


def _question_above(sentence: Sentence) -> list[Sentence] | None:
    above = sentence.previous
    if above is None or sentence.quoted or (sentence.question and not above.quoted):
        return None
    line = [above]
    while above.quoted and line[0].previous and line[0].previous.line == above.line and len(line) < 4:
        line.insert(0, line[0].previous)
    asks = [part for part in line if part.question or part.has("request")]
    if (
        above.quoted
        and not asks
        and sentence.line == above.line + 1
        and not any(token.measured and not token.bare and token.dimension != "reference" for token in above.tokens)
        and fields_of(above.tokens)
    ):
        asks = [above]  # a heading to fill in
    if above.quoted and asks:
        return [*(part for part in line if part is not asks[-1]), asks[-1]]
    opening = next(
        (
            token
            for token in sentence.tokens
            if not token.has("arrow", "colon", "dash") and token.text not in ("a", "答", "回答")
        ),
        sentence.tokens[0],
    )
    short = (
        opening.has("yes", "no", "former", "latter", "unsure")
        and (len(opening.clause.tokens) <= 4 or opening.has("yes"))
    ) or ((opening.measured or opening.has("not", "affirm", "about")) and len(sentence.tokens) <= 5)
    return [above] if above.question and short and sentence.line - above.line <= 1 else None


def read_answers(scene: Scene) -> None:
    _read_corrected_figures(scene)
    answered: set[str] = set()
    for sentence in scene.sentences:
        if sentence.answers:
            _read_choice_between(scene, sentence, sentence.answers)
            answered = set()
        open_fields = [
            field
            for field in sentence.asked
            if field not in answered
            and field in Duty.model_fields
            and not any(claim.standing >= Standing.PLAIN for claim in scene.claims.get(field, [])[-9:])
        ]
        if open_fields:
            answered |= _read_figures(scene, sentence, open_fields)
            answered |= _read_yes_or_no(scene, sentence, open_fields)


def _verdict(sentence: Sentence) -> Token | None:
    """The `yes` or `no` that a sentence opens with."""
    clause = sentence.clauses[0]
    words = [token for token in clause.tokens if token.text not in ("a", "答", "回答")]
    if words and all(token.has("stop") for token in words) and not clause.has("unsure", "whether"):
        polite = next((token for token in words if token.text in ("お願い", "おねがい", "please")), None)
        return first(words, "not", "gone") or first(words, "yes", "affirm") or polite
    return words[0] if words and words[0].has("yes") else None


def _read_choice_between(scene: Scene, answer: Sentence, question: Sentence) -> None:
    """`the former`; or `yes` to `Is the supply 60 Hz?`."""
    offered = [
        token
        for token in question.tokens
        if token.measured and not token.bare and token.dimension not in ("days", "reference", "phases")
    ]
    values = [(token, value) for token in offered for value in token.amount.values]
    pick = first(answer.tokens, "former", "latter")
    verdict = _verdict(answer)
    if pick and len(values) == 2:
        token, (value, key) = values[pick.has("latter")]
    elif (
        verdict
        and verdict.has("yes")
        and len(values) == 1
        and not answer.has("quantity")
        and not question.has("within", "most", "least", "example")
    ):
        pick, (token, (value, key)) = verdict, values[0]
    else:
        options = [tag for token in question.tokens for tag in sorted(token.tags) if "=" in tag]
        chosen = (
            options[pick.has("latter")]
            if pick and len(options) == 2
            else options[0]
            if verdict and verdict.has("yes") and len(options) == 1
            else ""
        )
        name, _, choice = chosen.partition("=")
        if chosen and (cue := pick or verdict):
            scene.choose(name, {"true": True, "false": False}.get(choice, choice), cue)
        elif verdict and options == ["outdoor=false"]:
            scene.choose("outdoor", True, verdict)
        return
    field = next((name for name in answer.asked if token.dimension in DIMENSIONS.get(name, ())), None)
    if field:
        scene.claim(field, Quantity(value=value, unit=key, words=token.amount.words), pick)


def _read_yes_or_no(scene: Scene, sentence: Sentence, open_fields: list[str]) -> set[str]:
    verdict = _verdict(sentence)
    flags = [field for field in open_fields if field in _YES_OR_NO]
    if verdict is None or verdict.used:
        return set()
    denied = verdict.has("not", "gone")
    if (
        flags
        and (flags[0] == open_fields[0] or len(flags) == 1)
        and not (
            sentence.has("quantity")
            and len(sentence.clauses) == 2
            and not sentence.answers
            and flags[0] != open_fields[0]
        )
    ):
        scene.choose(flags[0], not denied, verdict)
        return {flags[0]}
    if denied and len(sentence.tokens) <= 3 and not sentence.has("quantity"):
        words = scene.source.words(verdict.start, verdict.end)
        if open_fields[0] == "incline_deg":
            scene.claim("incline_deg", Quantity(value=0, unit="deg", words=words), verdict)
        elif (
            open_fields[0] == "load_class"
            and sentence.answers
            and sentence.answers.has("shock")
            and not sentence.answers.has("mild", "severe")
        ):
            scene.choose("load_class", "U", verdict)
    return set()


def _read_figures(scene: Scene, sentence: Sentence, open_fields: list[str]) -> set[str]:
    answered: set[str] = set()
    if "load_class" in open_fields and len(sentence.tokens) <= 2 and sentence.tokens[0].text in ("u", "m", "h"):
        scene.choose("load_class", sentence.tokens[0].text.upper(), sentence.tokens[0])
    figures = [
        token
        for token in sentence.tokens
        if token.measured and not token.used and token.standing >= Standing.PLAIN and _is_plain_answer(token)
    ]
    for token in figures:
        fields = [field for field in open_fields if field not in answered]
        named = [field for field in fields_of([*token.after, *token.before]) if field in Duty.model_fields]
        if named and not sentence.answers:
            fields = [field for field in fields if field in named or {field, named[0]} == {"speed_m_min", "output_rpm"}]
        field = _fitting(scene, token, fields, in_order=len(figures) > 1)
        if field:
            answered.add(field)
            _take(scene, field, token)
    return answered


def _is_plain_answer(token: Token) -> bool:
    if token.dimension in ("reference", "money", "clock", "phases"):
        return False
    foreign = first(
        [*token.after, *token.before[:4]],
        "size",
        "length",
        "distance",
        "thing",
        "order",
        "cargo",
        "tail",
        "ratio",
        "margin",
    )
    if foreign and not (token.sentence.answers and foreign in token.sentence.answers.tokens):
        return False
    return not token.bare or (
        len(token.clause.tokens) <= _LONGEST_BARE_ANSWER
        and not token.next().has("word", "counter", "wheels", "machine")
        and token.text != "one"
    )


def _fitting(scene: Scene, token: Token, fields: list[str], *, in_order: bool) -> str | None:
    if not token.bare:
        return next((field for field in fields if token.dimension in DIMENSIONS.get(field, ())), None)
    numeric = [field for field in fields if Duty.unit_of(field) or field in _USUAL]
    value = token.amount.value
    usual = [
        field
        for field in numeric
        if (low_high := _USUAL.get(field, (0, 1e9)))[0] <= value <= low_high[1]
        and (field != "frequency_hz" or value in (50, 60))
    ]
    return (usual or (numeric if len(numeric) == 1 and not in_order else [None]))[0]


def _take(scene: Scene, field: str, token: Token) -> None:
    if token.bare:
        key = units.key_of(Duty.unit_of(field)) or ""
        theirs = {units.unit(own).dimension for own in scene.memory.units}
        # Someone who wrote in feet and pounds may well mean them again.
        if (
            key
            and scene.us_units
            and units.unit(key).dimension in theirs | {"length", "mass", "speed"}
            and not (key == "mm" and token.amount.value >= 100)
        ):
            return scene.doubt(field, token)
        if field == "efficiency" and token.amount.value > 1.5:
            key = "percent"
        token.amount.set_unit(key)
    scene.take(field, token)
    if field == "mass_kg" and scene.claims.get(field):
        scene.claims[field][-1].part = "load"
    return None


def _read_corrected_figures(scene: Scene) -> None:
    """`Sorry, 250 not 200`: the old figure shows which value is meant, even inside a sum or a quotient."""
    for sentence in scene.sentences:
        old = [
            token for token in sentence.tokens if token.measured and token.standing in (Standing.DENIED, Standing.OLD)
        ]
        corrects = sentence.has("correct", "change", "now") or bool(old) or scene.what_if
        for token in sentence.tokens if corrects else ():
            if (
                not token.measured
                or token.used
                or token.standing < Standing.PLAIN
                or (not _is_plain_answer(token) and not old)
            ):
                continue
            if token.dimension in ("reference", "money", "days", "phases"):
                continue
            named = fields_of([*token.after, *token.before])
            places = [
                (entry, leaf)
                for entry in scene.memory.entries
                if not entry.field.startswith("_")
                for leaf in leaves(entry.whole())
                if isinstance(leaf, Quantity) and _may_replace(token, leaf, old, entry.field in named)
            ]
            if len(places) > 1:
                places = [place for place in places if place[0].field in named] or places
            if len(places) == 1:
                entry, leaf = places[0]
                new = Quantity(value=token.amount.value, unit=token.amount.unit or leaf.unit, words=token.amount.words)
                claim = scene.claim(entry.field, replaced(entry.statement, leaf, new), token)
                claim.count = entry.count and replaced(entry.count, leaf, new)
                claim.part, claim.names, claim.replaces = entry.part, entry.names, entry


def _may_replace(token: Token, leaf: Quantity, old: list[Token], named: bool) -> bool:
    alike = units.unit(leaf.unit).dimension == token.dimension
    if old:
        return (alike or token.bare) and any(isclose(other.amount.value, leaf.value) for other in old)
    return (
        named and bool(leaf.unit)
        if token.bare
        else alike and not any(word.has("word", "thing", "size") for word in (*token.after, *token.before[:2]))
    )
