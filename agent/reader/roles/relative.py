"""Values given by another: `double that`, `20% faster`, `その1.2倍`, `200 kg heavier`, `the same speed as line A`."""

from itertools import islice

from agent.reader.cues import FIELD_OF_DIMENSION, field_of, fields_of
from agent.reader.scene import MASS, Adjustment, Scene
from agent.reader.tokens import Standing, Token, first, only, until
from core.stated import Operator, Quantity, Statement, operation

_ADJUSTABLE = (
    MASS,
    "speed_m_min",
    "drum_diameter_mm",
    "sprocket_diameter_mm",
    "incline_deg",
    "torque_nm",
    "power_kw",
    "output_rpm",
    "thrust_n",
    "hours_per_day",
    "starts_per_hour",
)
_FACTORS = ("factor:2", "factor:3", "factor:0.5")
_SHARES = ("share:3", "share:4", "share:5", "share:10")
_AN_EARLIER_VALUE = ("that", "old", "numbered", "load")

Change = tuple[Operator, Statement]


def read_adjustments(scene: Scene) -> None:
    """Runs before the other roles, so that the `200 kg` of `200 kg heavier` is not taken for the load."""
    for token in scene.tokens("quantity", "multiple", *_FACTORS, *_SHARES):
        if token.used or token.standing < Standing.OLD:
            continue
        change = _measured_change(scene, token) if token.measured else _worded_change(scene, token)
        field = _field(scene, token) if change else None
        if change and _is_new_part(scene, token):
            scene.doubt(MASS, token)
        elif change and field:
            token.used = True
            # "half as fast again, i.e. 50% up" is one change.
            if not any(
                other.field == field and other.token.sentence is token.sentence for other in scene.adjustments[-3:]
            ):
                scene.adjustments.append(Adjustment(field, *change, token))
        elif (
            change
            and change[0] != "quotient"
            and (scene.memory.entries or scene.quoted_tags)
            and not token.sentence.question
        ):
            # Something has been scaled, and the load is the likeliest and the costliest to get wrong.
            scene.doubt("torque_nm" if scene.application == "shaft" else MASS, token)


def _by_share(direction: Token, share: Statement) -> Change:
    return ("decrease" if direction.has("fewer") else "increase"), share


def _worded_change(scene: Scene, token: Token) -> Change | None:
    words = scene.words(token)
    if token.has("factor:0.5") and token.next(-1).text == "a" and token.next(-2).has("and"):
        return None  # "a minute and a half"
    if token.has("factor:0.5") and (again := first(token.following(5), "again")):  # "half as many again"
        return "increase", Quantity(value=0.5, words=scene.words(token, again))
    if token.has("factor:0.5") and (token.lead.has("by", "by_amount")) and (direction := _direction(token)):
        return _by_share(direction, Quantity(value=0.5, words=words))  # "up by half"
    if token.has(*_SHARES):
        whole = Quantity(value=int(token.value_of("share:")), words=words)
        if direction := _direction(token):
            return _by_share(direction, operation("quotient", Quantity(value=1, words=words), whole))
        return ("quotient", whole) if token.next().has("of") else None
    if token.has("multiple"):
        return None if token.next(-1).measured else ("product", Quantity(value=2, words=words))
    an_adjective = not token.japanese and token.next().has("shift", "word", "thing", "round", "machine", "tare")
    return (
        None
        if an_adjective or token.has("shift")
        else ("product", Quantity(value=float(token.value_of("factor:")), words=words))
    )


def _measured_change(scene: Scene, token: Token) -> Change | None:
    amount, following = token.amount, token.next()
    plain = Quantity(value=amount.value, words=amount.words)
    if token.dimension == "number" and token.clause.has("margin") and not fields_of(token.clause.tokens):
        return None
    a_fraction = (
        token.bare and token.marked("words", "fraction") and token.value < 1 and following.has("of", "article", "than")
    )
    if (token.bare and following.has("multiple")) or _is_times(token) or a_fraction:
        return "product", plain
    if token.dimension == "ratio":  # 当初の3分の2
        of_earlier = token.next(-1).has("of") or (following.has("on", "change") and scene.memory.entries)
        return (
            ("quotient", plain)
            if token.japanese and of_earlier and not token.near("ratio", "incline", "gearmotor")
            else None
        )
    direction = _direction(token)
    if amount.unit in ("percent", "tenth"):
        return (
            None if token.near("efficiency", "incline", "humidity", "duty_cycle") else _share_change(token, direction)
        )
    adjustable = not token.bare and FIELD_OF_DIMENSION.get(token.dimension) in _ADJUSTABLE
    if direction and adjustable and _is_difference(token, direction):
        return ("difference" if direction.has("fewer") else "sum"), amount.statement()
    return None


def _share_change(token: Token, direction: Token | None) -> Change | None:
    if direction and not token.lead.has("at"):
        return _by_share(direction, token.amount.statement())
    side = -1 if token.japanese else 1
    of_earlier = token.next(side).has("of") and (token.japanese or token.next(2 * side).has(*_AN_EARLIER_VALUE))
    whose = token.next(3) if token.next(2).text == "the" else token.next(2)
    of_earlier = of_earlier or (token.next().has("of") and (whose.value_of("subject:") != "" or whose.text == "its"))
    return ("product", token.amount.statement()) if of_earlier else None


def _is_times(token: Token) -> bool:
    """`twice that`, `3 times as fast`, `1.5x the load`: not `twice a minute` or `2 x 500 kg`."""
    if token.japanese or token.clause.has("start"):
        return False
    onward = (
        token.next()
        if token.dimension == "count"
        else token.next(2)
        if token.bare and token.next().has("times")
        else token
    )
    return onward.has("that", "more", "machine") or onward.text in ("as", "the", "what")


def _direction(token: Token) -> Token | None:
    """The word that says more or less."""
    if word := first(until(token.following(3 if token.japanese else 2), "quantity"), "more", "fewer"):
        return word
    lead = token.lead
    share = token.measured is not None and token.amount.unit in ("percent", "tenth")
    adds = token.dimension not in ("mass", "time", "length", "number", "") and (
        lead.has("extra") or (lead.has("plus") and token.japanese)
    )
    if adds and lead.text not in ("also", "another", "besides", "さらに", "ほかに"):
        return lead  # "add 6 m/min"
    if share and (extra := first([lead, *token.following(2)], "plus", "margin")):
        return extra
    if share and lead.text == "put" and token.next().has("on"):
        return lead
    if share or (lead.has("by") and not token.japanese):
        return first(token.preceding(7), "more", "fewer")
    return lead if lead.has("by_amount") else None


def _is_difference(token: Token, direction: Token) -> bool:
    """`5 m/min faster` and `increase it by 5 m/min`; not `5 m/min or more` and `5m/minに増やす`."""
    above = token.sentence.previous
    about_diameter = token.near("round", "diameter") or first(token.earlier(), "round")
    if token.dimension == "length" and not (
        about_diameter or (above and above.quoted and not token.sentence.quoted and above.has("round"))
    ):
        return False
    if direction.start < token.start:
        return True
    if direction.text == "off" and (direction.next().text in ("a", "an") or direction.next(2).has("motor_side")):
        return False  # "28 fpm off a 9 in sprocket"
    describes_next = direction.next().measured or (
        not token.japanese and direction.next().has("round", "word", "thing")
    )
    return only(token.between(direction), "about", "object", "focus") and not describes_next


def _is_new_part(scene: Scene, token: Token) -> bool:
    """`the cage is half that` and `荷は自重の1.5倍` give one part in terms of another, and change neither."""
    words = until(token.preceding(8), "quantity")
    part = first(words, "tare")
    if part is None or part.has("machine") or token.clause.has("speed"):
        return False
    if part.has("own") or any(part.text in entry.names for entry in scene.memory.entries):
        return bool(first(words, "load", "cargo")) and part.next().has("of")
    weighs = token.clause.has("mass") or bool(token.sentence.measuring("mass"))
    return weighs and (part.next().has("link") or bool(first(part.following(2), "mass")))


def _field(scene: Scene, token: Token) -> str | None:
    field: str | None
    if token.dimension in FIELD_OF_DIMENSION and token.dimension not in ("number", "ratio"):
        field = "sprocket_diameter_mm" if token.near("sprocket") else FIELD_OF_DIMENSION[token.dimension]
        return field if field in _ADJUSTABLE and (token.dimension != "time" or token.amount.unit == "h") else None
    after, before = token.following(4), token.preceding(12)
    named = [
        name for name in fields_of([*before, *after] if token.japanese else [*after, *before]) if name in _ADJUSTABLE
    ]
    if not named and first([*before[:3], *after[:2]], "pace"):
        named = ["speed_m_min"]
    a_part = any(word.text in scene.weighed_things for word in before)
    if not named and (a_part or first(after, "cargo", "amount") or first(before[:2], "carry")):
        return MASS
    shaft = scene.application == "shaft"
    field = named[0] if named else "torque_nm" if shaft and first(before, "pull") else _topic(token)
    return {"speed_m_min": "output_rpm", MASS: "torque_nm"}.get(field, field) if shaft and field else field


def _topic(token: Token) -> str | None:
    """With no name of its own, a change is to what was asked, or to the last thing mentioned."""
    sentence = token.sentence
    if sentence.answers and (asked := [name for name in sentence.asked if name in _ADJUSTABLE]):
        return asked[0]
    above = sentence.previous.tokens if sentence.previous else []
    # The sentence before counts only if it speaks of one thing.
    for word in (*token.earlier(), *(reversed(above) if sum(word.has("quantity") for word in above) <= 2 else ())):
        field = field_of(word) or (None if word.bare else FIELD_OF_DIMENSION.get(word.dimension))
        if field in _ADJUSTABLE:
            return field
    return next((name for name in sentence.asked[:1] if name in _ADJUSTABLE and len(sentence.tokens) < 5), None)


def read_sameness(scene: Scene) -> None:
    """`the same speed as line A` brings back a figure that was set aside as another machine's."""
    for token in islice(scene.tokens("same"), 8):
        words = token.preceding(6) if token.japanese else [*token.following(4), *token.preceding(4)]
        if token.standing < Standing.PLAIN or any(word.measured and not word.used for word in words):
            continue
        named = fields_of(words)
        named += ("output_rpm",) if "speed_m_min" in named else ()
        for name in list(scene.claims) if not named and token.clause.has("rest") else named:
            others = [claim for claim in scene.claims.get(name, ()) if claim.standing == Standing.OTHER_MACHINE]
            if others and not scene.counted(name):
                scene.restand(name, others, Standing.QUOTED)
