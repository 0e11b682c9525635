"""Answers that mean nothing alone: `200`, `はい`, `the latter`."""

from collections.abc import Sequence

from agent.reader.cues import DIMENSIONS, FIELD_OF_DIMENSION, fields_of
from agent.reader.roles.options import choice_in, read_class_word
from agent.reader.scene import MASS, Scene
from agent.reader.tokens import Sentence, Standing, Token, first, only
from core import units
from core.duty import Duty
from core.stated import Quantity

_YES_OR_NO = tuple(name for name, field in Duty.model_fields.items() if field.annotation == bool | None)
# What a bare number usually is for each field. It only decides between several open questions.
_USUAL: dict[str, tuple[float, float]] = {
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
    "load_share": (0.03, 1),
}
_NOT_AN_ANSWER = ("size", "length", "distance", "thing", "order", "cargo", "tail", "ratio", "margin")
_LONGEST_BARE_ANSWER = 12


def link_questions(sentences: list[Sentence], asked: Sequence[str]) -> None:
    """Tell each sentence what it answers: a question above it, or else those of the last reply."""
    for sentence in sentences:
        sentence.asked = () if sentence.quoted else tuple(asked)
        question = _question_above(sentence)
        if not question:
            continue
        # In the customer's own text only the last clause asks: "conveyor, 180 kg, single phase? no".
        own = question[-1].clauses[-1].tokens
        tokens = [token for part in question for token in part.tokens] if question[-1].quoted else own
        sentence.answers, sentence.asked = question[-1], _fields_asked(tokens)
        for token in (token for token in tokens if not token.has("machine", "crane")):
            # What a question offers is not said of the machine; but "your last order was" is a basis for comparison.
            basis = token.measured and token.sentence is not question[-1] and not token.sentence.has("example")
            token.standing = Standing.OTHER_MACHINE if basis else Standing.DENIED


def _question_above(sentence: Sentence) -> list[Sentence]:
    """The sentences of the line above, with the one that asks last; none if it does not ask."""
    above = sentence.previous
    if above is None or sentence.quoted:
        return []
    if not above.quoted:
        answers = above.question and not sentence.question and sentence.line - above.line <= 1
        return [above] if answers and _is_short_answer(sentence) else []
    line = [above]
    while line[0].previous and line[0].previous.line == above.line and len(line) < 4:
        line.insert(0, line[0].previous)
    asking = [part for part in line if part.question or part.has("request")]
    heading = (
        sentence.line == above.line + 1 and fields_of(above.tokens) and (above.has("example") or not _offered(above))
    )
    asks = asking[-1] if asking else above if heading else None
    return [*(part for part in line if part is not asks), asks] if asks else []


def _is_short_answer(sentence: Sentence) -> bool:
    opening = next((token for token in sentence.tokens if not token.has("arrow", "colon", "dash")), sentence.tokens[0])
    if opening.has("yes", "no", "former", "latter", "unsure"):
        return opening.has("yes") or len(opening.clause.tokens) <= 4
    return opening.has("quantity", "not", "affirm", "about") and len(sentence.tokens) <= 5


def _offered(question: Sentence) -> list[Token]:
    return [token for token in question.tokens if token.dimension in FIELD_OF_DIMENSION and not token.bare]


def _fields_asked(tokens: list[Token]) -> tuple[str, ...]:
    measured = [
        FIELD_OF_DIMENSION[token.dimension]
        for token in tokens
        if token.dimension in FIELD_OF_DIMENSION and token.dimension not in ("number", "length")
    ]
    daily = first(tokens, "per_day") or any(token.dimension == "days" for token in tokens)
    hours = ["hours_per_day"] if daily and first(tokens, "running") else []
    return tuple(
        dict.fromkeys((*measured, *fields_of(tokens), *hours, *(["coupling"] if first(tokens, "ask:coupling") else [])))
    )


def read_answers(scene: Scene) -> None:
    answered: set[str] = set()
    for sentence in scene.sentences:
        if sentence.answers:
            _read_pick(scene, sentence, sentence.answers)
            answered = set()
        fields = [
            field
            for field in sentence.asked
            if field in Duty.model_fields and field not in answered and not _is_stated(scene, field)
        ]
        if "load_class" in fields and len(sentence.tokens) <= 4 and not sentence.has("shock"):
            read_class_word(scene, sentence.tokens)
        if fields[:1] == ["atmosphere"] and len(sentence.tokens) <= 4 and not sentence.has("unsure", "quantity"):
            _read_atmosphere(scene, sentence)
        if fields:
            answered |= _read_figures(scene, sentence, fields) | _read_yes_or_no(scene, sentence, fields)


def _read_atmosphere(scene: Scene, sentence: Sentence) -> None:
    ordinary, verdict = first(sentence.tokens, "ordinary"), _verdict(sentence)
    word = ordinary if ordinary and not sentence.has("not") else verdict if verdict and verdict.has("not") else None
    if word and not (ordinary and ordinary.next(-1).text == "not"):
        word.used = True
        scene.choose("atmosphere", "normal", word)


def _is_stated(scene: Scene, field: str) -> bool:
    return any(claim.standing >= Standing.PLAIN for claim in scene.counted(field)[-9:])


def _verdict(sentence: Sentence) -> Token | None:
    """The `yes` or `no` that a sentence opens with."""
    words = sentence.clauses[0].tokens
    if only(words, "stop") and not first(words, "unsure", "whether"):
        return first(words, "not", "gone") or first(words, "yes", "affirm", "please", "same")
    return first(words[:1], "yes")


def _read_pick(scene: Scene, answer: Sentence, question: Sentence) -> None:
    """`the former`; or `yes` to `Is the supply 60 Hz?`."""
    figures = [(token, value, key) for token in _offered(question) for value, key in token.amount.values]
    options = [choice_in(tag) for token in question.tokens for tag in sorted(token.tags) if "=" in tag]
    if _answers_in_turn(scene, answer, options):
        return
    pick, verdict = first(answer.tokens, "former", "latter"), _verdict(answer)
    if pick is None and len(figures) == 2 and len(answer.tokens) <= 6 and not answer.has("quantity"):
        # "the larger", "遅い方"
        pick = first(answer.tokens, "more", "fewer", "subject:big", "subject:small")
        figures.sort(key=lambda figure: figure[1], reverse=bool(pick and pick.has("more", "subject:big")))
    cue, index, offers = (pick, int(pick.has("latter")), 2) if pick else (verdict, 0, 1)
    if cue is None:
        return
    agrees = pick is not None or cue.has("yes", "same")
    hedged = not pick and (answer.has("quantity") or question.has("within", "most", "least", "example"))
    one_of_each = not pick and len({token.dimension for token, _, _ in figures}) == len(figures) > 0
    if agrees and (len(figures) == offers or one_of_each) and not hedged:
        for token, value, key in figures[index : index + 1] if pick else figures:
            if field := next((name for name in answer.asked if token.dimension in DIMENSIONS.get(name, ())), None):
                scene.claim(field, Quantity(value=value, unit=key, words=token.amount.words), cue)
    elif agrees and len(options) == offers and not question.has("not"):
        scene.choose(*options[index], cue)
    elif options == [("outdoor", False)]:
        scene.choose("outdoor", True, cue)


def _answers_in_turn(scene: Scene, answer: Sentence, options: list[tuple[str, bool | str]]) -> bool:
    """`Inverter and brake?` `Yes to the first, no to the second`. Returns whether it was such an answer."""
    verdicts = [clause.tokens[0] for clause in answer.clauses if clause.tokens and clause.tokens[0].has("yes", "no")]
    flags = [name for name, value in options if value is True]
    if not len(set(flags)) == len(options) == len(verdicts) == 2 or fields_of(answer.tokens):
        return False
    for name, verdict in zip(flags[::-1] if verdicts[0].clause.has("latter") else flags, verdicts, strict=True):
        scene.choose(name, verdict.has("yes"), verdict)
    return True


def _read_yes_or_no(scene: Scene, sentence: Sentence, fields: list[str]) -> set[str]:
    verdict = _verdict(sentence)
    if verdict is None or verdict.used:
        return set()
    denies = verdict.has("not", "gone")
    if sentence.answers and sentence.answers.has("not") and sentence.japanese:
        denies = denies != verdict.has("yes", "no_answer")  # はい agrees with the question, even a negative one
    flags = [field for field in fields if field in _YES_OR_NO]
    # "No, 250 mm" corrects a figure; it does not answer a question further down the list.
    if flags and (flags[0] == fields[0] or (len(flags) == 1 and not sentence.has("quantity"))):
        if sentence.japanese and verdict.has("no") and verdict.next().text == "では":
            scene.doubt(flags[0], verdict)  # なしでは困ります
        else:
            scene.choose(flags[0], not denies, verdict)
        return {flags[0]}
    question = sentence.answers
    if denies and len(sentence.tokens) <= 3 and not sentence.has("quantity"):
        if fields[0] == "incline_deg" and not (question and question.has("level")):
            scene.claim("incline_deg", Quantity(value=0, unit="deg", words=scene.words(verdict)), verdict)
        elif fields[0] == "load_class" and question and question.has("shock") and not question.has("mild", "severe"):
            scene.choose("load_class", "U", verdict)
    return set()


def _read_figures(scene: Scene, sentence: Sentence, asked: list[str]) -> set[str]:
    answered: set[str] = set()
    figures = [token for token in sentence.tokens if token.measured and not token.used and _may_answer(token)]
    for token in figures:
        fields = [field for field in asked if field not in answered]
        if (named := fields_of(token.label)) and not sentence.answers:
            fields = [field for field in fields if field in named or {field, named[0]} == {"speed_m_min", "output_rpm"}]
        if field := _fitting(token, fields, only_figure=len(figures) == 1 and not _follows_a_correction(sentence)):
            answered.add(field)
            _take(scene, field, token)
    return answered


def _follows_a_correction(sentence: Sentence) -> bool:
    """`Scratch that torque. It's 1,540` is no answer to our question."""
    above = sentence.previous
    return above is not None and above.has("correct", "forget", "wrong") and bool(fields_of(above.tokens))


def _may_answer(token: Token) -> bool:
    question = token.sentence.answers
    foreign = first([*token.after, *token.before[:4]], *_NOT_AN_ANSWER)
    if token.standing < Standing.PLAIN or (foreign and not (question and foreign in question.tokens)):
        return False
    if token.dimension == "time" and (token.lead.has("every") or token.onward.has("every")):
        return False  # an interval is no running time
    counts_things = token.text == "one" or token.next().has("word", "counter", "wheels", "machine")
    return not token.bare or (len(token.clause.tokens) <= _LONGEST_BARE_ANSWER and not counts_things)


def _fitting(token: Token, fields: list[str], *, only_figure: bool) -> str | None:
    if not token.bare:
        return next((field for field in fields if token.dimension in DIMENSIONS.get(field, ())), None)
    numeric = [field for field in fields if Duty.unit_of(field) or field in _USUAL]
    usual = [field for field in numeric if _is_usual(field, token.value)]
    return usual[0] if usual else numeric[0] if len(numeric) == 1 and only_figure else None


def _is_usual(field: str, value: float) -> bool:
    low, high = _USUAL.get(field, (0, value))
    return value in (low, high) if field == "frequency_hz" else low <= value <= high


def _take(scene: Scene, field: str, token: Token) -> None:
    key = units.key_of(Duty.unit_of(field)) or ""
    # Someone who wrote in feet and pounds may well mean them again.
    either_system = key in ("kg", "m/min", "Nm", "kW", "N", "degC") or (key == "mm" and token.value < 100)
    if token.bare and scene.us_units and either_system:
        scene.doubt(field, token)
        return
    if token.bare:
        token.amount.set_unit("percent" if field in ("efficiency", "load_share") and token.value > 1.5 else key)
    if (claim := scene.take(field, token)) and field == MASS:
        claim.part = "load"
