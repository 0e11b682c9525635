"""A figure with no label of its own may be a new value for an earlier one."""

from agent.reader.cues import DIMENSIONS, fields_of
from agent.reader.memory import Entry
from agent.reader.roles.amendments import replaced
from agent.reader.scene import MASS, Claim, Scene
from agent.reader.tokens import Standing, Token, first, only
from core import units
from core.stated import Quantity, leaves

# A bare number stands for a value only if it is within this factor of it.
_ALIKE = 2.5


def is_alike(token: Token, value: float, dimension: str) -> bool:
    """The same dimension; or a bare number of about the same size, as is the `20m` of `分速30…20mに`."""
    elided = token.bare or (token.dimension, dimension) == ("length", "speed")
    if not elided or ((token.bare and token.after and not token.next().has("diameter")) and token.value >= 1):
        return token.dimension == dimension and not token.bare
    return value > 0 and 1 / _ALIKE <= token.value / value <= _ALIKE


def corrects_quoted(scene: Scene, token: Token, read: dict[Token, Claim]) -> bool:
    """`14 ft, not 12`, where the quoted mail has the 12 in a speed or a sum. Returns whether it did."""
    others = token.sentence.tokens if token.standing >= Standing.PLAIN else []
    denied = {other.value for other in others if other.measured and other.standing == Standing.DENIED}
    for old in [old for old in read if old.sentence.quoted and old.value in denied][:1] if denied else ():
        claim = read[old]
        for leaf in leaves(claim.whole()):
            if isinstance(leaf, Quantity) and leaf.value == old.value and token.dimension in ("number", old.dimension):
                new = Quantity(value=token.value, unit=token.amount.unit or leaf.unit, words=token.amount.words)
                claim.statement, claim.count = (
                    replaced(claim.statement, leaf, new),
                    claim.count and replaced(claim.count, leaf, new),
                )
                claim.tokens, token.used = (
                    (*(word for word in claim.tokens if word is not old or word is claim.token), token),
                    True,
                )
    return token.used


def _superseded_values(token: Token) -> set[float]:
    others = (other for other in token.sentence.tokens if other.measured)
    return {other.value for other in others if other.standing in (Standing.DENIED, Standing.OLD)}


def follows_a_figure(scene: Scene, token: Token, read: dict[Token, Claim]) -> bool:
    """`20 m/min, no, make it 15`; `0.22 dry or 0.31 dusty`; `300 mm plus 10 mm`. Returns whether it was dealt with."""
    earlier = _predecessor(token, read)
    if earlier is None or token.value == earlier.value:
        return earlier is not None
    claim = read[earlier]
    named = [
        field
        for field in fields_of(token.label)
        if field in DIMENSIONS and (token.bare or token.dimension in DIMENSIONS[field])
    ]
    simple = len(claim.tokens) == 1 and claim.field != MASS
    if _qualifies(token, earlier, claim):
        unsettle(scene, claim.field, token)
    elif claim.field.startswith("_") or (named and claim.field not in named):
        return False
    elif _corrects(token, earlier) and not simple:
        unsettle(scene, claim.field, token)
    elif simple and (_corrects(token, earlier) or _competes(token, earlier)):
        token.standing = Standing.CORRECTED if _corrects(token, earlier) else token.standing
        _take_like(scene, claim, earlier, token)
    return token.used


def _predecessor(token: Token, read: dict[Token, Claim]) -> Token | None:
    above = token.sentence.previous if token.standing == Standing.CORRECTED else None
    for word in (*token.earlier(), *reversed(above.tokens if above else ())):
        if word not in read or word.standing == Standing.OTHER_MACHINE:
            continue
        if (
            is_alike(token, word.value, word.dimension)
            or _is_next_cell(token, word)
            or _qualifies(token, word, read[word])
        ):
            return word
    return None


def _corrects(token: Token, earlier: Token) -> bool:
    between = earlier.between(token)
    second_thought = first(between, "but") and token.clause.has("change", "decides")
    return token.standing > earlier.standing or bool(first(between, "correct") or second_thought)


def _competes(token: Token, earlier: Token) -> bool:
    """The next cell of a row, an `or`, or a like number that counts nothing: `70 kgf·m, up to 88 when new`."""
    between = earlier.between(token)
    loose = token.bare and not token.after and not token.marked("words", "diameter") and not token.next(-1).has("word")
    return only(between, "slash", "dash", "quantity") or bool(first(between[-2:], "or")) or (loose and len(between) < 8)


def _is_next_cell(token: Token, earlier: Token) -> bool:
    """In a row of a table, a bare number has the unit of the one before it."""
    return (
        token.bare
        and not token.after
        and earlier.marked("unit_before")
        and only(earlier.between(token), "slash", "quantity")
    )


def _qualifies(token: Token, earlier: Token, claim: Claim) -> bool:
    """What was read is not the whole of it: `300 mm plus 10 mm lagging`, `16 hours, but used for 2 of those`."""
    if claim.field == MASS or not (token.bare or token.dimension == earlier.dimension):
        return False
    if claim.field == "efficiency":
        return 0.5 <= token.amount.size("") < 1 and token.standing == earlier.standing
    adds = token.next(-1).has("plus") and (not token.bare or not token.after)
    share = token.next(2).text in ("those", "them", "these")
    return (adds or share) and (token.next(-2) is earlier or claim.field == "hours_per_day")


def _take_like(scene: Scene, claim: Claim, earlier: Token, token: Token) -> None:
    if token.dimension != earlier.dimension:
        token.amount.set_unit(earlier.amount.unit)
    token.amount.marks |= earlier.amount.marks & {"radius"}
    scene.take(claim.field, token)


def unsettle(scene: Scene, field: str, token: Token) -> None:
    if field != MASS:
        scene.restand(field, scene.counted(field), Standing.DENIED)
    scene.doubt(field, token)


def changes_memory(scene: Scene, token: Token) -> bool:
    """`Sorry, 250 not 200`, `no wait, 34`: a new figure for one of an earlier message, even inside a sum."""
    if token.standing < Standing.PLAIN or not scene.memory.entries:
        return False
    sentence = token.sentence
    old = _superseded_values(token)
    named = [
        field for field in fields_of([*token.label, *token.trail]) if scene.remembered(field) and field in DIMENSIONS
    ]
    named += ["output_rpm"] if scene.application == "shaft" and token.sentence.has("speed") else []
    places = _places(scene, token, old, named)
    corrects = bool(old) or token.standing == Standing.CORRECTED or scene.what_if
    if any(leaf.value == token.value for _, leaf in places):
        if sentence.has("not", "unsure") and token.lead.has("not", "affirm", "word") and token.next(-1).has("article"):
            scene.withdrawn.add(places[0][0].field)  # "don't trust the 240"
    elif len(places) == 1 and corrects and token.amount.unit != "percent":
        entry, leaf = places[0]
        new = Quantity(
            value=token.value,
            unit=leaf.unit if token.bare or units.unit(leaf.unit).dimension != token.dimension else token.amount.unit,
            words=token.amount.words,
        )
        claim = scene.amend(entry, replaced(entry.statement, leaf, new), token)
        claim.count = entry.count and replaced(entry.count, leaf, new)
    elif field := _threatened(scene, token, places, named, corrects=corrects):
        scene.doubt(field, token)
    return token.used


def _places(scene: Scene, token: Token, old: set[float], named: list[str]) -> list[tuple[Entry, Quantity]]:
    """The figures in memory that a new one could stand for, narrowed by each clue in turn."""
    said = [
        (entry, leaf)
        for entry in scene.memory.entries
        if entry.field[0] != "_" and not scene.counted(entry.field)
        for leaf in leaves(entry.whole())
        if isinstance(leaf, Quantity)
    ]
    alike = [
        (entry, leaf)
        for entry, leaf in said
        if is_alike(token, leaf.value, units.unit(leaf.unit).dimension) and (leaf.unit or old)
    ]
    places = [place for place in said if place[1].value in old and (token.bare or place in alike)] or alike
    if not old and first([*token.after, *token.before[:2]], "word") and not token.bare:
        return []
    weighs = any(other.used and other.dimension == "mass" for other in token.sentence.tokens)
    if token.bare and weighs and not (old or named):
        return []  # beside a new mass, it more likely counts the pieces
    places = [place for place in places if place[0].field in named] if named else places
    newest = max((phrase.message for entry, _ in places for phrase in entry.phrases), default=0)
    recent = [place for place in places if any(phrase.message == newest for phrase in place[0].phrases)]
    unlabelled = only(token.label, "stop") and only(token.trail, "stop", "word")
    return recent if len(recent) == 1 and newest > 0 and unlabelled else places


def _threatened(
    scene: Scene, token: Token, places: list[tuple[Entry, Quantity]], named: list[str], *, corrects: bool
) -> str | None:
    changes = (
        corrects or token.clause.has("more", "fewer") or token.amount.unit == "percent" or token.dimension == "ratio"
    )
    if changes and first([*token.after, *token.before[:3]], "cargo") and scene.remembered(MASS):
        named = [*named, MASS]
    fitting = [
        field
        for field in named
        if token.dimension in ("number", "ratio", *DIMENSIONS[field]) and not scene.counted(field)
    ]
    if fitting and changes:
        return fitting[0]
    hedged = (
        corrects or token.sentence.has("most", "whether", "alternatives") or token.lead.text in ("could be", "may be")
    )
    closest = min(places, key=lambda place: abs(place[1].value - token.value), default=None)
    return closest[0].field if closest and ((corrects and token.bare) or (len(places) == 1 and hedged)) else None
