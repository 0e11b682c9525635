"""Stage 4: decide which words name each quantity: those before it (`drum 200 mm`) or after (`200 mm drum`)."""

from agent.reader.tokens import Clause, Sentence, Standing, Token, first, until

_LENGTH = ("round", "diameter", "radius", "size", "length", "distance", "rise", "accuracy", "altitude")
# The words that by themselves announce a quantity of each dimension.
_ANNOUNCES = {
    "length": _LENGTH,
    "mass": ("mass", "load", "tare", "cargo", "thrust", "counterweight"),
    "force": ("thrust", "radial", "pull"),
    "speed": ("speed",),
    "rotation": ("rpm", "speed", "output"),
    "torque": ("torque",),
    "power": ("power", "motor"),
    "angle": ("incline", "angle", "temperature"),
    "temperature": ("temperature",),
    "voltage": ("voltage", "supply", "control"),
    "frequency": ("frequency", "supply"),
    "number": (*_LENGTH, "friction", "efficiency", "incline", "humidity", "ratio", "start", "order"),
}
_FILLERS = ("about", "link", "most", "least")
_LONGEST_LABEL = 16


def attach_labels(sentences: list[Sentence]) -> None:
    for sentence in sentences:
        for clause in sentence.clauses:
            # The last word of an earlier quantity's label, past which the next one must not look.
            taken: set[Token] = set()
            for token in clause.quantities():
                token.before = _before(token, taken)
                token.after = _after(token, taken)
                token.trail = _trail(token)


def is_minor(token: Token) -> bool:
    """A count, a code or a superseded value does not cut a quantity off from its label."""
    following = token.next()
    if token.standing == Standing.DENIED or token.dimension in ("reference", "phases", "days"):
        return True
    if following.has("arrow", "said") or (token.japanese and following.has("from")):
        return True
    counted = token.marked("words") or following.has(
        "counter", "teeth", "times", "wheels", "numbered", "cargo", "round"
    )
    return token.bare and counted and not token.marked("diameter")


def _before(token: Token, taken: set[Token]) -> list[Token]:
    words, reaches_start = _back_from(token.clause, token.place, taken)
    if not reaches_start or (
        not (token.marked("unit_before") and len(words) < 3)
        and any(
            not word.has("stop", "total", *(("diameter", "radius") if token.clause.anchor else ()))
            or word.has("carry", "weigh")
            for word in words
        )
    ):
        return words
    # It has no label in its own clause, so look to the word that its brackets follow, or to the clause before.
    clause = token.clause
    if clause.anchor and not (clause.previous and clause.previous.has("quantity")):
        return words + _back_from(clause.anchor.clause, clause.anchor.place + 1, set())[0]
    earlier = clause.previous or _heading(token.sentence)
    fraction = token.bare and token.value < 1
    if earlier and all(map(is_minor, earlier.quantities())) and (fraction or not _has_noun_after(token)):
        return words + _back_from(earlier, len(earlier.tokens), set())[0]
    return words


def _back_from(clause: Clause, place: int, taken: set[Token]) -> tuple[list[Token], bool]:
    """The words back to the last quantity, and whether they reach the start of the clause."""
    words: list[Token] = []
    for token in clause.tokens[max(0, place - _LONGEST_LABEL) : place][::-1]:
        if token in taken or (token.measured and not is_minor(token)):
            # Up to an "and", the words still belong to that earlier quantity.
            joints = [count for count, word in enumerate(words, 1) if word.has("and", "plus", "with")]
            return words[: joints[-1]] if joints and not token.japanese else words, False
        if not token.measured and not _is_denied(token):
            words.append(token)
    return words, True


def _is_denied(word: Token) -> bool:
    """The `radius` of `diameter, not radius` and of `半径ではなく直径`."""
    return word.next().has("not_that") or (word.next(-1).text == "not" and not word.has("stop"))


def _has_noun_after(token: Token) -> bool:
    following = token.next()
    return bool(following.tags) and not following.has("stop", "quantity", "diameter", "radius", "total")


def _heading(sentence: Sentence) -> Clause | None:
    """The question that a sentence answers; or a short line that holds only a label, with its value on the next."""
    above = sentence.previous
    if sentence.answers:
        return sentence.answers.clauses[-1]
    if above and above.line == sentence.line - 1 and len(above.tokens) <= 5 and len(sentence.tokens) <= 3:
        return above.clauses[-1]
    return None


def _after(token: Token, taken: set[Token]) -> list[Token]:
    run = _noun_run(token)
    if not run or (token.bare and run[0].has("counter", "teeth")):
        return run[:1] if token.japanese else run
    if token.japanese and token.next().has("of"):
        taken.update(run[-1:] if run[-1].next().measured else ())
        return run
    if run[-1].next().has("colon"):
        # A label with its colon is the next value's.
        last_word = max((index for index, word in enumerate(run) if word.spaced), default=0)
        return run[:last_word] if token.japanese or not _is_announced(token) else []
    upcoming, linked = _next_quantity(run[-1])
    if upcoming is None:
        return [] if token.japanese and run[0].spaced and _is_announced(token) else run
    own = _postfix(token, run) or ([] if _is_announced(token) else _own_share(token, run, upcoming))
    if own and (not linked or len(own) < len(run)):
        taken.add(own[-1])
    return own


def _postfix(token: Token, run: list[Token]) -> list[Token]:
    """Up to a word such as `wide`, which follows its number whatever comes before that."""
    announced = _is_announced(token)
    for count, word in enumerate(run, 1):
        closes_label = count == 1 and len(run) > 1 and word.has("diameter") and not first(token.before[:3], "diameter")
        if (word.has("postfix") or (closes_label and announced)) and (
            announced or (count < len(run) and not run[count].has("round", "thing"))
        ):
            return run[:count]
    return []


def _own_share(token: Token, run: list[Token], upcoming: Token) -> list[Token]:
    """Split the words between two quantities, as in `160 mm drum speed 20 m/min`."""
    mine, theirs = _ANNOUNCES.get(token.dimension, ()), _ANNOUNCES.get(upcoming.dimension, ())
    for count, word in enumerate(run):
        if word.has(*theirs) and not word.has(*mine):
            return run[:count]
        if word.has(*theirs) and first(run[:count], *mine) and not _has_noun_after(upcoming):
            one_label = word.has("diameter", "radius", "size") and not run[count - 1].has("diameter")
            return [] if one_label else run[:count]
    return run


def _noun_run(token: Token) -> list[Token]:
    words = token.following(8)
    if first(words[:1], "of"):
        words = words[2:] if first(words[1:2], "article") else words[1:]
    run: list[Token] = []
    for word in words:
        verb = word.has("carry") and (token.japanese or not word.has("hoisting"))
        if word.measured or verb or (word.has("stop") and not word.has(*_LENGTH, "drive")):
            break
        run.append(word)
    return run


def _next_quantity(word: Token) -> tuple[Token | None, bool]:
    """The quantity that directly follows a word, and whether a verb such as `is` stands between them."""
    linked = False
    for token in word.following(4):
        if token.measured:
            return (None if token.dimension == "reference" else token), linked
        if not token.has(*_FILLERS, "article", "of"):
            break
        linked = linked or token.has("link", "of")
    return None, False


def _is_announced(token: Token) -> bool:
    """Whether a fitting label stands right before the quantity."""
    word = next((word for word in token.before[:4] if not word.has(*_FILLERS)), None)
    return word is not None and word.has(*_ANNOUNCES.get(token.dimension, ("running", "start")))


def _trail(token: Token) -> list[Token]:
    following = token.following(10) if token.japanese else until(token.following(10), "and", "plus", "with")
    words = until(following, "quantity")
    if len(words) == len(following):
        return words
    # What leads up to the next quantity is that one's label.
    while words and (token.japanese or not words[-1].has("stop")):
        words.pop()
    return words
