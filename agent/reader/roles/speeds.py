"""Linear speed and shaft speed: stated outright, or as a distance or a turn in a time."""

from itertools import islice

from agent.reader.scene import Scene
from agent.reader.spellings import per
from agent.reader.tokens import Sentence, Standing, Token, first, nearest
from core.stated import Quantity, Statement, operation

SPEED, RPM = "speed_m_min", "output_rpm"
PERIODS = {"per_second": "s", "per_minute": "min", "per_hour": "h", "per_day": "day"}
_NOT_A_JOURNEY = ("round", "diameter", "radius", "size", "altitude", "accuracy")
_MOVES = ("hint:lift", "carry", "travelling", "rise", "advance")
# From here up, a speed is more likely a motor's than a gearmotor's.
_MOTOR_RPM = 700


def read_speeds(scene: Scene) -> None:
    for sentence in scene.sentences:
        _complete_units(scene, sentence)
        _read_turns(scene, sentence)
    for token in scene.free("speed"):
        if token.named("foreign_speed") or scene.application == "shaft":
            token.used = True
        else:
            scene.take(SPEED, token)
    for token in scene.free("rotation"):
        _read_rpm(scene, token)
    if scene.application != "shaft":
        _read_journeys(scene)


def period_of(word: Token) -> str:
    return next(key for tag, key in PERIODS.items() if word.has(tag))


def over(amount: Token, time: Token) -> Statement:
    """The fastest reading of so much in so long."""
    return operation("quotient", amount.amount.statement(), time.amount.statement("smallest"))


def _complete_units(scene: Scene, sentence: Sentence) -> None:
    """Where the words around a figure hold part of its unit: `回転数は30`, `goes round 35 times a minute`."""
    turns = scene.application in ("shaft", None) and not sentence.has("start")
    for token in sentence.free("count", "rate", "number", "length", "turns"):
        amount = token.amount
        if token.dimension == "count" and turns and token.value > 1 and token.clause.has("rpm", "turning"):
            amount.set_unit("rev")
        if (
            token.dimension == "rate"
            and turns
            and (token.clause.has("rpm", "turning") or token.named("speed", "output"))
        ):
            amount.set_unit(per("rev", amount.unit.partition("/")[2]) or amount.unit)
        elif token.bare and token.next(-1).text == "分速" and scene.application != "shaft":
            amount.set_unit("m/min")
        elif token.bare and first(token.before[:3], "rpm") and not token.next().has("word", "counter", "multiple"):
            amount.set_unit("rpm")
        elif (
            token.dimension in ("length", "turns")
            and (word := token.near(*PERIODS))
            and not token.named(*_NOT_A_JOURNEY)
        ):
            amount.set_unit(per(amount.unit, period_of(word)) or amount.unit)


def _read_turns(scene: Scene, sentence: Sentence) -> None:
    """`one revolution every 4 s`, `2秒で1回転`, and the `30回転` that means 30 a minute."""
    shaft = scene.application in ("shaft", None)
    for token in sentence.free("turns"):
        if time := nearest((time for time in sentence.free("time") if time.clause is token.clause), token):
            time.used = True
            if shaft:
                scene.claim(RPM, over(token, time), token, time)
        elif token.japanese and token.value > 1 and (shaft or token.named("rpm", "speed", "output")):
            token.amount.set_unit("rpm")
    for time in sentence.free("time") if shaft else ():
        one_turn = first([*time.following(3), *time.preceding(4)], "one_turn")
        if one_turn and not time.clause.has("start"):
            once = Quantity(value=1, unit="rev", words=scene.words(one_turn))
            scene.claim(RPM, operation("quotient", once, time.amount.statement("smallest")), time)


def _read_rpm(scene: Scene, token: Token) -> None:
    label = token.near("output", "gearmotor", "motor", "input", "driven", "round", "thing", "tare")
    if label and label.has("output", "gearmotor"):
        scene.take(RPM, token)
    elif _is_a_motors(scene, token, label):
        token.used = True
    elif scene.counted(SPEED) and not (label or token.named("rpm") or token.sentence.measuring("speed")):
        return  # in a sentence of its own, beside a linear speed, it is something else's
    elif scene.application == "slewing" and RPM not in token.sentence.asked:
        return  # the table's own speed, not the gearmotor's
    elif label and label.has("driven", "thing") and label.text != "driven" and scene.geared:
        # That is the machine's speed, and the stage between it and the gearmotor is not known.
        if not (scene.known(SPEED) or scene.counted(RPM) or len(token.sentence.measuring("rotation")) > 1):
            scene.doubt(RPM, token)
    else:
        scene.take(RPM, token)


def _is_a_motors(scene: Scene, token: Token, label: Token | None) -> bool:
    if label and label.has("input", "tail"):
        return True
    one_of_two = len(token.sentence.measuring("rotation")) > 1 or RPM in scene.claims
    likely = token.sentence.has("motor", "input") or scene.application not in ("shaft", None) or one_of_two
    return likely and token.amount.size("rpm") >= _MOTOR_RPM


def _read_journeys(scene: Scene) -> None:
    """`6 ft in 15 s`, `1.8mを12秒かけて`; or a length here and `takes 2 minutes` there."""
    stated = any(claim.standing >= Standing.PLAIN for claim in scene.counted(SPEED))
    anywhere = list(islice(filter(_may_be_distance, scene.free("length")), 3))
    for time in filter(_is_travel_time, scene.free("time")):
        if stated and (time.sentence.has("stopping", "start") or time.sentence.measuring("speed")):
            continue
        distance = _distance_for(time, [] if stated else anywhere, same_clause=stated)
        if distance and time.clause.has("round_trip"):
            scene.doubt(SPEED, time)
        elif distance:
            scene.claim(SPEED, over(distance, time), time, distance)
            distance.used = False  # it may be the loaded length too


def _may_be_distance(token: Token) -> bool:
    return not token.named(*_NOT_A_JOURNEY) and not token.marked("diameter", "radius")


def _distance_for(time: Token, anywhere: list[Token], *, same_clause: bool) -> Token | None:
    nearby = [token for token in time.sentence.free("length") if _may_be_distance(token)]
    found = [token for token in nearby if token.clause is time.clause] or ([] if same_clause else nearby)
    timed = (
        time.near("takes", *_MOVES)
        or first(time.following(4), "takes", *_MOVES)
        or time.clause.has("distance", "length")
    )
    if not found and timed and len(anywhere) < 3:
        found = [token for token in anywhere if token.near("length", "distance", "rise", "hint:lift")]
    found = [token for token in found if token.standing >= time.standing] or found
    if len(found) > 1:
        found = [token for token in found if token in time.preceding(3)]
    return found[0] if len(found) == 1 else None


def _is_travel_time(time: Token) -> bool:
    if (time.amount.unit == "h" and time.value != 1) or time.near("foreign_time"):
        return False
    if time.named("takes"):
        return True
    if time.named("pause"):
        return False
    earlier = first(time.preceding(7), "quantity")
    after_length = earlier is not None and earlier.dimension == "length"
    repeats = time.clause.has("every", "start")
    if earlier and after_length and not repeats and first(earlier.following(3), *_MOVES):
        return True
    if time.japanese:
        in_one = time.onward.has("on", "per") and time.value == 1 and not repeats
        return time.onward.has("by", "within", "takes") or in_one or (after_length and time.lead.has("object", "slash"))
    lead = time.lead.next(-1) if time.lead.has("most") else time.lead
    if lead.has("every"):
        return lead.next(-1).dimension == "length" and not time.sentence.has("start")
    return lead.has("within", "over", "slash") or lead.text == "in" or (time.next().has("to", "for") and not repeats)
