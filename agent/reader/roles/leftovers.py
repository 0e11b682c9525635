"""Figures that no rule explained. One that looks like a new value for a field replaces it, or makes it a question."""

from itertools import islice

from agent.reader.cues import DIMENSIONS, FIELD_OF_DIMENSION, fields_of
from agent.reader.memory import Entry
from agent.reader.roles.amendments import replaced
from agent.reader.scene import MASS, Claim, Scene
from agent.reader.tokens import Standing, Token, first, only
from core import units
from core.stated import Quantity, leaves

_NEEDS_A_UNIT = (MASS, "speed_m_min", "torque_nm", "power_kw", "drum_diameter_mm")
# A figure beside one of these has its explanation, though it is no concern of ours.
_EXPLAINED = (
    *("size", "length", "distance", "rise", "run", "thing", "tail", "order", "teeth", "numbered", "margin", "ratio"),
    *(
        "foreign_time",
        "foreign_angle",
        "foreign_speed",
        "control",
        "peak_torque",
        "rated",
        "static",
        "input",
        "process",
    ),
)
_COUNTED = (
    "wheels",
    "shift",
    "round",
    "motor",
    "gearmotor",
    "drives",
    "machine",
    "people",
    "places",
    "per",
    "per_hour",
    "per_minute",
    "per_day",
    "per_week",
)
# A bare number stands for a value only if it is within this factor of it.
_ALIKE = 2.5
_MOST_EXAMINED = 60


def read_leftovers(scene: Scene) -> None:
    read = {
        token: claim for claims in scene.claims.values() for claim in claims for token in claim.tokens if token.measured
    }
    loaded = {claim.token.sentence for claim in scene.counted(MASS)}
    candidates = (token for token in scene.free() if token.standing >= Standing.OLD and token not in read)
    for token in list(islice((token for token in candidates if not _is_explained(token)), _MOST_EXAMINED)):
        if _follows_a_figure(scene, token, read) or _changes_memory(scene, token):
            continue
        if field := _lacks_unit(scene, token) or (
            MASS if token.sentence in loaded and _might_count_loads(token) else None
        ):
            scene.doubt(field, token)
    _read_announced_changes(scene)
    _read_second_thoughts(scene)


def _is_explained(token: Token) -> bool:
    if (
        token.dimension not in (*FIELD_OF_DIMENSION, "volume")
        or token.text == "one"
        or (token.value in range(1950, 2100) and token.bare)
    ):
        return True
    if token.dimension == "volume" or token.next(-1).has("plus"):
        return False
    label = first([*token.after, *token.before[:4]], *_EXPLAINED, "round", "cargo", "head", "motor_side")
    if label and label.has(*_EXPLAINED) and not label.has("cargo", "tare"):
        return True
    a_name = (
        token.next(-1).has("word")
        and not token.japanese
        and not token.after
        and token.next().has("stop", "word", "carry")
        and token.standing < Standing.CORRECTED
        and token.value < 100
    )  # "door 9"
    return token.bare and (a_name or (bool(first(token.following(2), *_COUNTED)) and not token.next().has("stop")))


def _is_alike(token: Token, value: float, dimension: str) -> bool:
    """The same dimension; or a bare number of about the same size, as is the `20m` of `分速30…20mに`."""
    elided = token.bare or (token.dimension, dimension) == ("length", "speed")
    if not elided or ((token.bare and token.after and not token.next().has("diameter")) and token.value >= 1):
        return token.dimension == dimension and not token.bare
    return value > 0 and 1 / _ALIKE <= token.value / value <= _ALIKE


def _follows_a_figure(scene: Scene, token: Token, read: dict[Token, Claim]) -> bool:
    """`20 m/min, no, make it 15`; `0.22 dry or 0.31 dusty`; `300 mm plus 10 mm`. Returns whether it was dealt with."""
    sentence = token.sentence
    above = sentence.previous.tokens[::-1] if sentence.previous and token.standing == Standing.CORRECTED else []
    figures = (word for word in (*token.earlier(), *above) if word in read and word.standing != Standing.OTHER_MACHINE)
    earlier = next(
        (
            word
            for word in figures
            if _is_alike(token, word.value, word.dimension)
            or _is_next_cell(token, word)
            or _qualifies(token, word, read[word])
        ),
        None,
    )
    if earlier is None or token.value == earlier.value:
        return earlier is not None
    claim = read[earlier]
    named = [
        field
        for field in fields_of(token.label)
        if field in DIMENSIONS and (token.bare or token.dimension in DIMENSIONS[field])
    ]
    if claim.field.startswith("_") or (named and claim.field not in named and not _qualifies(token, earlier, claim)):
        return False
    between = earlier.between(token)
    simple = len(claim.tokens) == 1 and claim.field != MASS
    if _qualifies(token, earlier, claim):
        _unsettle(scene, claim.field, token)
    elif (
        token.standing > earlier.standing
        or first(between, "correct")
        or (first(between, "but") and token.clause.has("change", "decides"))
    ):
        token.standing = Standing.CORRECTED
        if simple:
            _take_like(scene, claim, earlier, token)
        else:
            _unsettle(scene, claim.field, token)
    elif simple and (
        only(between, "slash", "dash", "quantity")
        or first(between[-2:], "or")
        or (token.bare and first(between[-1:], "and") and token.next().has("on", "for"))
    ):
        _take_like(scene, claim, earlier, token)
    return token.used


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


def _unsettle(scene: Scene, field: str, token: Token) -> None:
    if field != MASS:
        scene.restand(field, scene.counted(field), Standing.DENIED)
    scene.doubt(field, token)


def _changes_memory(scene: Scene, token: Token) -> bool:
    """`Sorry, 250 not 200`, `no wait, 34`: a new figure for one of an earlier message, even inside a sum."""
    if token.standing < Standing.PLAIN or not scene.memory.entries:
        return False
    sentence = token.sentence
    old = {
        other.value for other in sentence.tokens if other.measured and other.standing in (Standing.DENIED, Standing.OLD)
    }
    named = [
        field for field in fields_of([*token.label, *token.trail]) if scene.remembered(field) and field in DIMENSIONS
    ]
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
        if _is_alike(token, leaf.value, units.unit(leaf.unit).dimension) and (leaf.unit or old)
    ]
    places = [place for place in said if place[1].value in old and (token.bare or place in alike)] or alike
    if not old and first([*token.after, *token.before[:2]], "word") and not token.bare:
        return []
    places = [place for place in places if place[0].field in named] if named else places
    newest = max((phrase.message for entry, _ in places for phrase in entry.phrases), default=0)
    recent = [place for place in places if any(phrase.message == newest for phrase in place[0].phrases)]
    return recent if len(recent) == 1 and newest > 0 else places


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
    return places[0][0].field if len(places) == 1 and hedged else None


def _lacks_unit(scene: Scene, token: Token) -> str | None:
    """`load 800, speed 12`: the role is plain, but the unit is not."""
    if (
        not token.bare
        or token.after
        or token.marked("words")
        or token.next().has("multiple")
        or token.next(-1).text == "the"
    ):
        return None
    named = fields_of(word for word in token.before[:3] if not word.has("stop"))
    return (
        named[0]
        if named and named[0] in _NEEDS_A_UNIT and (token.standing == Standing.CORRECTED or not scene.counted(named[0]))
        else None
    )


def _might_count_loads(token: Token) -> bool:
    following = token.next()
    if token.dimension == "volume":
        return bool(first(token.before[:3], "carry"))
    if (
        not token.bare
        or token.value < 2
        or token.value % 1
        or token.marked("diameter", "radius")
        or token.sentence.has("total")
    ):
        return False
    if token.clause.has("batch", "order") or following.has("machines", "diameter") or token.next(-1).text == "the":
        return False
    if token.japanese:
        beside_a_mass = any(other.dimension == "mass" for other in token.clause.tokens)
        return following.has("counter") or (
            beside_a_mass and following.has("word", "tare", "kana", "cargo") and token.value < 200
        )
    return bool(token.near("cargo", "load", "carry", "plus", "each")) or following.has("of")


def _read_announced_changes(scene: Scene) -> None:
    """`The speed has changed`, with no figure that we could read."""
    settled = {*scene.claims, *scene.restored, *(change.field for change in scene.adjustments)}
    if settled & {"speed_m_min", "output_rpm"}:
        settled |= {"speed_m_min", "output_rpm"}
    for token in islice(scene.tokens("change", "more", "fewer"), 20) if scene.memory.entries else ():
        clause = token.clause
        aside = (
            clause.sentence.question
            or clause.has("same", "not", "inverter=true")
            or any(word.used for word in clause.tokens)
        )
        for field in () if aside or clause.sentence.quoted else fields_of(clause.tokens):
            if field in DIMENSIONS and field not in settled and scene.remembered(field):
                scene.doubt(field, token)


def _read_second_thoughts(scene: Scene) -> None:
    """`On second thoughts, do fit it`: a verdict with no subject may be about the option last spoken of."""
    last = scene.memory.entries[-1] if scene.memory.entries else None
    if last is None or last.field not in ("brake", "inverter") or last.field in scene.claims:
        return
    for sentence in scene.sentences[:3]:
        verdict = first(sentence.tokens, "drop", "affirm")
        if verdict and sentence.has("correct") and not sentence.has("quantity") and not fields_of(sentence.tokens):
            scene.doubt(last.field, verdict)
