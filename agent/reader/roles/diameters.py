"""Which of a message's many lengths are the drum's or a sprocket's diameter."""

from math import pi
from typing import NamedTuple

from agent.reader.scene import Scene
from agent.reader.tokens import Token, first, only, until
from core.stated import Quantity, operation

DRUM, SPROCKET, DRIVEN = "drum_diameter_mm", "sprocket_diameter_mm", "driven_sprocket_diameter_mm"
_NO_CONCERN, _UNSURE = "no concern", "unsure"
_ACROSS = ("diameter", "radius", "circumference")
_NOT_ACROSS = ("size", "length", "distance", "rise", "run", "along", "accuracy", "altitude", "teeth", "ratio", "order")
_THINGS = ("round", "thing", "machine", "cargo", "tare", "tail")
_SIDES = ("motor_side", "driven", "head", "tail")
_COUPLINGS = {"pulley": ("v_belt", "timing_belt"), "sprocket": ("chain", "double_chain"), "pinion": ("gear",)}
# A drawing leaves out the millimetres; a smaller figure could be inches or centimetres.
_SMALLEST_BARE_MM = 40
_LARGEST_UNNAMED_MM = 3000


class _Round(NamedTuple):
    """A diameter, and the word for what it is the diameter of, if any."""

    token: Token
    thing: Token | None


def read_diameters(scene: Scene) -> None:
    rounds: list[_Round] = []
    for token in scene.free("length", "number"):
        if token.dimension == "length" or _is_bare_diameter(token):
            thing = _thing(token, rounds[-1] if rounds else None)
            # On a slewing machine, a large diameter with no name is the table's or the jib's reach.
            reach = scene.application == "slewing" and not token.bare and token.amount.size("m") > 1
            if thing or (_is_lone_diameter(token) and not reach):
                rounds.append(_Round(token, thing))
    fields = [_certain_field(scene, found) for found in rounds]
    fields = _with_one_sprocket(rounds, fields)
    certain = {
        field
        for field, found in zip(fields, rounds, strict=True)
        if field and found.token.counts and not found.token.sentence.quoted
    }
    for field, found in zip(fields, rounds, strict=True):
        _claim(scene, found, field or _likely_field(scene, found, certain))


def _with_one_sprocket(rounds: list[_Round], fields: list[str | None]) -> list[str | None]:
    """Where one of a pair is said to be on the gearmotor, the other is on the machine, whatever that is called."""
    ours = [
        found for found, field in zip(rounds, fields, strict=True) if field == SPROCKET and _side(found) == "motor_side"
    ]
    if len(ours) != 1:
        return fields
    sure = ours[0].token
    return [
        DRIVEN
        if field == SPROCKET
        and token is not sure
        and token.sentence is sure.sentence
        and token.standing == sure.standing
        and not token.clause.has("or", "correct", "change")
        else field
        for (token, _), field in zip(rounds, fields, strict=True)
    ]


def _says_across(token: Token) -> bool:
    return token.marked("diameter", "radius") or bool(token.named(*_ACROSS))


def _is_bare_diameter(token: Token) -> bool:
    if not token.bare or token.marked("diameter", "radius"):
        return token.bare
    label = token.named(*_ACROSS, "round", "friction", "efficiency", "speed", "mass", "load", "start")
    a_count = token.next().has("word", "times", "cargo")
    return token.value >= _SMALLEST_BARE_MM and label is not None and label.has(*_ACROSS, "round") and not a_count


def _is_lone_diameter(token: Token) -> bool:
    """The `φ200` of a terse list, with no noun at all."""
    across = token.marked("diameter", "radius") or token.near(*_ACROSS)
    return bool(across) and only(token.label, "stop", *_ACROSS) and token.amount.size("mm") <= _LARGEST_UNNAMED_MM


def _thing(token: Token, last: _Round | None) -> Token | None:
    """The drum, wheel, pulley or sprocket that a length is the diameter of."""
    if _measures_something_else(token):
        return None
    if subject := _subject(token) or first(token.before[:3], "winding"):
        return subject
    # ドラム径200mmのコンベヤ: what follows is the machine that has the drum.
    after = [] if token.japanese and first(token.before[:3], "round") else token.after
    if named := first(after, "round"):
        return None if named.next() in after and named.next().has("thing", "size") else named
    leads = token.before if token.marked("diameter") else token.before[:3]
    if token.next().text == "one" and last and last.thing:
        return last.thing  # "from a 64 mm pulley to a 192 mm one"
    if first(after, *_THINGS) or (first(after, "word") and not first([*after, *leads], "round", *_ACROSS)):
        return None
    owner = first((word for word in token.before if not _is_place(word)), *_THINGS)
    if owner and not (owner.has("machine") and token.named(*_SIDES)):
        return owner if owner.has("round") and not _belongs_to_unknown(token) else None
    return (first(token.trail, "round") if _says_across(token) else None) or _inherited(token, last)


def _measures_something_else(token: Token) -> bool:
    if token.marked("diameter", "radius"):
        return False
    if token.next(-1).has("times"):  # the second of 220 x 650, but not of 4 x 200
        other = token.next(-2)
        return not (other.has("round") or (other.bare and other.value <= 16))
    measure = token.named(*_ACROSS, *_NOT_ACROSS)
    if measure is None or measure.has(*_ACROSS):
        return False
    return measure in token.after or first(token.label, "round", *_NOT_ACROSS) is measure


def _subject(token: Token) -> Token | None:
    """The drum of `the drum is a piece of pipe, 8 in OD`."""
    subject = first(token.clause.tokens[:3], "round")
    if token.japanese or subject not in token.before or subject is None or not subject.next().has("link", "article"):
        return None
    words = [*token.after, *token.between(subject)]
    return subject if _says_across(token) and not first(words, "round", "with", "on", "have", "and") else None


def _is_place(word: Token) -> bool:
    """The shaft of `the sprocket on the mixer shaft is 300 mm`."""
    if word.japanese:
        return word.next().has("on") and not word.has("round")
    lead = next((lead for lead in word.preceding(4) if lead.has("stop") and not lead.has("article")), word)
    if not (lead.has("on", "for") or (lead.has("of") and lead.next(-1).has("round"))):
        return False
    return any(owner.has("round", "one") or owner.text == "one" for owner in lead.preceding(5))


def _belongs_to_unknown(token: Token) -> bool:
    """`ドラムの巻取物径`: an unknown noun stands between the drum and its supposed diameter."""
    measure = first(token.before, *_ACROSS)
    return measure is not None and measure.text == "径" and measure.next(-1).has("word")


def _inherited(token: Token, last: _Round | None) -> Token | None:
    """`the one on the axle is 290 mm`; `Drive drum, rubber lagged, diameter 300 mm`."""
    sided = token.near(*_SIDES)
    if (
        last
        and last.thing
        and token.next(-1).has("to", "change")
        and token.next().has("on")
        and token.clause is last.token.clause
    ):
        return last.thing  # "150 mm sprocket at the gearmotor to 450 mm at the rake"
    if sided and last and last.thing and last.token.sentence is token.sentence:
        return last.thing
    both = token.place == 1 and token.next(-1).has("shared_by_all", "each")
    if not (sided or both or _says_across(token)) or (
        first(token.before[:2], "word") and not token.marked("unit_before")
    ):
        return None
    things = [word for word in token.earlier() if word.has(*_THINGS) and not (sided and word.has("machine"))]
    if things and things[0].has("round"):
        return things[0]
    # A pitch diameter on the gearmotor can only be a sprocket's.
    return sided if sided and (token.named("pitch") or first(things[:1], "coupling=chain")) else None


def _side(found: _Round) -> str:
    """Where the part sits: one of `_SIDES`, `drive`, or empty if unsaid."""
    words = _words_about(found)
    if word := first(words, "tail") or first(words, "head"):
        return "tail" if word.has("tail") or (word.japanese and first(words, "follower")) else "head"
    word = first(words, "motor_side", "driven")
    if (word and not word.next().has("by")) or (word and word.japanese):
        return "driven" if word.has("driven") else "motor_side"
    return "drive" if first(words, "drive") else ""


def _words_about(found: _Round) -> list[Token]:
    token, thing = found
    if token.next().text == "one" or (thing not in token.label and first(token.trail[:1], "on")):
        return until(token.following(6)[1:], "quantity")
    where = token.trail if first(token.trail, "on", "at", "for") and (thing in token.after or not token.after) else []
    if thing is None or thing not in (*token.label, *token.trail):
        return [*token.label, *where]
    leading = until(thing.preceding(6 if thing.japanese else 3), "quantity", "round")
    modifiers = leading if thing.japanese else until(leading, "stop")
    between = token.between(thing)[::-1] if thing in token.before else []
    return [thing, *between, *token.after, *modifiers, *where]


def _certain_field(scene: Scene, found: _Round) -> str | None:
    """The field, where the words leave no doubt."""
    thing = found.thing
    if thing is None:
        return None
    side, coupling = _side(found), scene.choice("coupling")
    if found.token.next().text == "one" and side != "motor_side" and scene.geared:
        return DRIVEN  # "from a 150 mm sprocket on the gearmotor to a 380 mm one on the head shaft"
    if side == "tail" or (thing.has("drum") and side == "driven" and thing.next(-1).has("follower")):
        return _NO_CONCERN
    if scene.application == "shaft":
        on_machine = side == "driven" or (
            not side and thing not in found.token.label and first(found.token.following(3), "on")
        )
        return _NO_CONCERN if thing.has("drum") or side == "head" else DRIVEN if on_machine else SPROCKET
    if side == "head" and thing.text == "gear" and coupling == "gear":
        return DRIVEN  # it turns the head shaft, and carries nothing
    conveying = side == "driven" and thing.next(-1).has("drive") and scene.application == "conveyor"
    if thing.has("drum") or side == "head" or conveying or (thing.has("pinion") and scene.has("rack")):
        return DRUM
    if side == "motor_side":
        return DRUM if coupling == "direct" else SPROCKET
    if side == "driven":
        if not thing.has("pulley") or coupling in _COUPLINGS["pulley"]:
            return DRIVEN
        # A conveyor's "driven pulley" is the one that the motor drives to some, and the tail to others.
        return _NO_CONCERN if thing.japanese or scene.has("head", "drive") or DRUM in scene.claims else _UNSURE
    return None


def _likely_field(scene: Scene, found: _Round, certain: set[str]) -> str:
    """A plain `pulley` or `sprocket` may be the conveyor's own, or the one on the gearmotor."""
    asked = next((name for name in found.token.sentence.asked if name in (DRUM, SPROCKET)), None)
    if asked and (found.thing is None or not scene.counted("coupling")):
        return asked
    if found.thing is None:
        return _NO_CONCERN if scene.application == "shaft" or DRUM in certain else DRUM
    kind = _kind(found.thing)
    for entry in () if scene.counted("coupling") else scene.memory.entries:
        if kind in entry.names and entry.field in (DRUM, SPROCKET) and entry.field not in certain:
            return entry.field
    coupling = scene.choice("coupling")
    has_drum = DRUM in certain or scene.remembered(DRUM) is not None
    if coupling in _COUPLINGS.get(kind, ()):
        return _with_its_coupling(scene, found, kind, has_drum=has_drum, has_sprocket=SPROCKET in certain)
    if kind == "pulley":
        return _NO_CONCERN if DRUM in certain else DRUM
    if kind == "sprocket":
        return SPROCKET if has_drum and coupling != "direct" else DRUM
    return DRUM if scene.application == "table_feed" else _UNSURE


def _with_its_coupling(scene: Scene, found: _Round, kind: str, *, has_drum: bool, has_sprocket: bool) -> str:
    """A sprocket where there is a chain drive, or a pulley where there is a belt drive."""
    drives = _side(found) == "drive"
    if has_sprocket:
        return DRUM if not has_drum and (kind == "pulley" or drives or scene.application == "conveyor") else _UNSURE
    beside_it = found.token.clause.has(*(f"coupling={name}" for name in _COUPLINGS[kind]))
    if has_drum or (kind != "pulley" and (beside_it or not drives)):
        return SPROCKET
    return DRUM if kind == "pulley" and not beside_it else _UNSURE


def _kind(thing: Token) -> str:
    return next((kind for kind in ("pulley", "sprocket", "pinion", "wheel", "drum") if thing.has(kind)), "")


def _claim(scene: Scene, found: _Round, field: str) -> None:
    token, thing = found
    amount = token.amount
    measure = token.named("radius") if not first(token.label[:2], "diameter") else None
    measure = measure or token.named(*_ACROSS) or first(token.trail[:4], *_ACROSS)
    if measure and measure.has("radius"):
        amount.marks.add("radius")
    if field == _NO_CONCERN:
        token.used = True
    elif field == _UNSURE:
        scene.doubt(SPROCKET if scene.known(DRUM) else DRUM, token)
    elif token.bare and token.value * (1 + token.marked("radius")) < _SMALLEST_BARE_MM:
        scene.doubt(field, token)
    elif amount.size("mm") <= _LARGEST_UNNAMED_MM or _says_across(token):
        if token.bare:
            amount.set_unit("mm")
        if measure and measure.has("circumference"):
            scene.claim(field, operation("quotient", amount.statement(), Quantity(value=pi, words=measure.text)), token)
        elif (claim := scene.take(field, token)) and thing:
            claim.names = (_kind(thing),)
