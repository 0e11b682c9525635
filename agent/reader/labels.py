"""Stage 4: decide which words name each quantity: those before it (`drum 200 mm`) or after (`200 mm drum`)."""

from agent.reader.tokens import Clause, Sentence, Standing, Token, first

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
# These follow their number whatever comes before it.
_POSTFIX = ("wide", "long", "tall", "high", "thick", "deep", "across", "square", "apart", "efficient", "in diameter")
_SEE_THROUGH = ("about", "link", "most", "least", "article", "of")


def attach_labels(sentences: list[Sentence]) -> None:
    for sentence in sentences:
        for clause in sentence.clauses:
            taken: set[Token] = set()
            for token in clause.quantities():
                token.before = _before(token, taken)
                token.after = _after(token, taken)
                token.trail = _trail(token)


def is_minor(token: Token) -> bool:
    """A count, a code or a denied value does not cut a quantity off from its label."""
    if token.standing == Standing.DENIED or token.dimension in ("reference", "phases", "days"):
        return True
    if token.next().has("arrow", "said") or (token.next().has("from") and token.japanese):
        return True
    counted = (
        token.next().has("counter", "teeth", "times", "wheels", "numbered", "cargo") or "words" in token.amount.marks
    )
    return token.bare and "diameter" not in token.amount.marks and (counted or token.next().has("round"))


def _before(token: Token, taken: set[Token]) -> list[Token]:
    words, open_ended = _back_from(token.clause, token.place, taken)
    if not open_ended or _names_something(words):
        return words
    clause = token.clause
    if clause.anchor and not (clause.previous and clause.previous.has("quantity")):
        return words + _back_from(clause.anchor.clause, clause.anchor.place + 1, set())[0]
    earlier = clause.previous or _heading(token.sentence)
    if (
        earlier
        and all(is_minor(other) for other in earlier.quantities())
        and (not _has_noun_after(token) or (token.bare and token.amount.value < 1))
    ):
        return words + _back_from(earlier, len(earlier.tokens), set())[0]
    return words


def _back_from(clause: Clause, place: int, taken: set[Token]) -> tuple[list[Token], bool]:
    """The words back to the last quantity, and whether they reach the start of the clause."""
    words: list[Token] = []
    for token in clause.tokens[max(0, place - 16) : place][::-1]:
        if token in taken or (token.measured and not is_minor(token)):
            # Up to an "and", the words still belong to that earlier quantity.
            joints = [count for count, word in enumerate(words, 1) if word.has("and", "plus", "with")]
            return words[: joints[-1]] if joints and not token.japanese else words, False
        if not token.measured and not _is_denied(token):
            words.append(token)
    return words, True


def _is_denied(token: Token) -> bool:
    """The `radius` of `diameter, not radius` and of `半径ではなく直径`."""
    return token.next().has("not_that") or (
        not token.japanese and token.next(-1).text == "not" and not token.has("stop")
    )


def _names_something(words: list[Token]) -> bool:
    return any(not word.has("stop", "total") or word.has("carry", "weigh") for word in words)


def _has_noun_after(token: Token) -> bool:
    following = token.next()
    return bool(following.tags) and not following.has("stop", "quantity", "diameter", "radius", "total")


def _heading(sentence: Sentence) -> Clause | None:
    """A short line that holds only a label, with its value on the next; or the question that this answers."""
    if sentence.answers:
        return sentence.answers.clauses[-1]
    above = sentence.previous
    if above and above.line == sentence.line - 1 and len(above.tokens) <= 5 and len(sentence.tokens) <= 3:
        return above.clauses[-1]
    return None


def _after(token: Token, taken: set[Token]) -> list[Token]:
    run = _noun_run(token)
    if not run:
        return run
    if token.japanese and token.next().has("of"):
        taken.update(run[-1:] if run[-1].next().measured else ())
        return run
    if run[-1].next().has("colon"):
        # A label with its colon is the next value's, and so are the words that are joined to it.
        start = max((index for index, word in enumerate(run) if word.spaced), default=0)
        return run[:start] if token.japanese or len(run) == 1 or not _announced(token) else []
    upcoming, linked = _next_quantity(run[-1])
    if upcoming is None or (token.bare and run[0].has("counter")):
        # "speed 20 m/min brake yes": a label of its own comes first, and what follows is another matter.
        return run if not (token.spaced and _announced(token) and token.japanese) else []
    for count, word in enumerate(run):
        if word.text in _POSTFIX or (
            count == 0
            and word.has("diameter")
            and not first(token.before[:3], "diameter")
            and token.dimension == "length"
            and len(run) > 1
            and _announced(token)
        ):
            if _announced(token) or (count + 1 < len(run) and not run[count + 1].has("round", "thing")):
                taken.add(word)
                return run[: count + 1]
    if _announced(token):
        return []
    keep = _own_share(token, run, upcoming)
    if keep and (not linked or len(keep) < len(run)):
        taken.add(keep[-1])
    return keep


def _own_share(token: Token, run: list[Token], upcoming: Token) -> list[Token]:
    """Split the words between two quantities, as in `160 mm drum speed 20 m/min`."""
    mine, theirs = _ANNOUNCES.get(token.dimension, ()), _ANNOUNCES.get(upcoming.dimension, ())
    for count, word in enumerate(run):
        if word.has(*theirs) and not word.has(*mine):
            return run[:count]
        if count and word.has(*theirs) and first(run[:count], *mine) and not _has_noun_after(upcoming):
            return run[:count] if not word.has("diameter", "radius", "size") or run[count - 1].has("diameter") else []
    return run


def _noun_run(token: Token) -> list[Token]:
    run: list[Token] = []
    words = token.following(8)
    if words and words[0].has("of"):
        words = words[1:]
        words = words[1:] if words and words[0].has("article") else words
    for word in words:
        verb = word.has("carry") and (token.japanese or word.text not in ("lift", "lifting", "lifted"))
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
        if not token.has(*_SEE_THROUGH):
            break
        linked = linked or (token.has("link", "of") and not token.has("colon"))
    return None, False


def _announced(token: Token) -> bool:
    """Whether a fitting label stands right before the quantity."""
    for word in token.before[:4]:
        if not word.has("about", "link", "most", "least"):
            return word.has(*_ANNOUNCES.get(token.dimension, ("running", "start")))
    return False


def _trail(token: Token) -> list[Token]:
    words: list[Token] = []
    for word in token.following(10):
        if word.measured:
            # What leads up to the next quantity is that one's label.
            while words and not words[-1].has("stop"):
                words.pop()
            return [] if token.japanese else words
        if word.has("and", "plus", "with") and not token.japanese:
            break
        words.append(word)
    return words
