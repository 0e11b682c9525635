"""Linear speed and shaft speed: stated outright, or as a distance or a turn in a time."""

from agent.reader.scene import Scene
from agent.reader.spellings import per
from agent.reader.tokens import Sentence, Standing, Token, first
from core.stated import Quantity, Statement, operation

PERIODS = {"per_second": "s", "per_minute": "min", "per_hour": "h", "per_day": "day"}
_NOT_A_JOURNEY = ("round", "diameter", "radius", "size", "altitude", "accuracy")


def read_speeds(scene: Scene) -> None:
    for sentence in scene.sentences:
        _apply_periods(scene, sentence)
        _read_turns(scene, sentence)
    for token in scene.free("speed"):
        if token.named("foreign_speed") or scene.application == "shaft":
            token.used = True
        else:
            scene.take("speed_m_min", token)
    for token in scene.free("rotation"):
        _read_rpm(scene, token)
    stated = [claim for claim in scene.counted("speed_m_min") if claim.standing >= Standing.PLAIN]
    if scene.application != "shaft":
        _read_journey(scene, rival=bool(stated))


def period_word(token: Token) -> Token | None:
    """The `per minute` or `毎分` that is not right next to its number."""
    return token.named(*PERIODS) or first(token.trail, *PERIODS)


def _apply_periods(scene: Scene, sentence: Sentence) -> None:
    for token in sentence.free("count") if scene.application in ("shaft", None) and not sentence.has("start") else ():
        if first(token.clause.tokens, "rpm", "turning") and token.clause.has("quantity") and token.amount.value > 1:
            token.amount.set_unit("rev")
    for token in sentence.free("length", "turns", "number", "rate"):
        amount = token.amount
        turning = (token.named("rpm", "turning") and not sentence.has("start") and scene.application != "slewing") or (
            token.named("speed", "output") and not token.named("start")
        )
        if token.dimension == "rate":
            if (turning and amount.unit == "times/min") or (
                token.next().has("turning") and not token.sentence.has("start") and token.japanese
            ):
                amount.set_unit(per("rev", amount.unit.partition("/")[2]) or "rpm")
        elif token.bare and token.next(-1).text == "分速" and scene.application != "shaft":
            amount.set_unit("m/min")
        elif token.bare:
            label = token.named("rpm", "torque", "ratio", "power")
            if (
                label
                and label.has("rpm")
                and label in token.before[:3]
                and not token.next().has("word", "counter", "multiple")
            ):
                amount.set_unit("rpm")
        elif (word := period_word(token)) and not token.named(*_NOT_A_JOURNEY):
            period = next(key for tag, key in PERIODS.items() if word.has(tag))
            amount.set_unit(per(amount.unit, period) or amount.unit)


def _read_turns(scene: Scene, sentence: Sentence) -> None:
    """`one revolution every 4 s`, `2秒で1回転`, and the `30回転` that means 30 a minute."""
    for token in sentence.free("turns"):
        times = [other for other in token.clause.quantities() if other.dimension == "time" and not other.used]
        if times:
            time = min(times, key=lambda other: abs(other.place - token.place))
            if scene.application in ("shaft", None):
                scene.claim(
                    "output_rpm",
                    operation("quotient", token.amount.statement(), time.amount.statement("smallest")),
                    token,
                    time,
                )
            else:
                time.used = True
        elif (
            token.japanese
            and token.amount.value > 1
            and (
                token.named("rpm", "speed", "output")
                or scene.remembered("output_rpm")
                or scene.application in ("shaft", None)
                or "output_rpm" in sentence.asked
            )
        ):
            token.amount.set_unit("rpm")
    for time in sentence.free("time"):
        words = [word.text for word in time.following(3)]
        if (
            time.next().has("per", "slash")
            and any(word.startswith(("rev", "turn", "rotation", "回転")) for word in words)
            and scene.application in ("shaft", None)
        ):
            scene.claim(
                "output_rpm",
                operation(
                    "quotient",
                    Quantity(value=1, unit="rev", words=time.amount.words),
                    time.amount.statement("smallest"),
                ),
                time,
            )


def _read_rpm(scene: Scene, token: Token) -> None:
    label = token.near("output", "gearmotor", "motor", "input", "driven", "round", "thing", "tare")
    fast = token.amount.size("rpm") >= 700
    geared = scene.choice("coupling") not in (None, "direct")
    if label and (label.has("input", "tail") or (label.has("motor") and fast)):
        token.used = True
    elif label and label.has("output", "gearmotor"):
        scene.take("output_rpm", token)
    elif fast and (
        token.sentence.has("motor", "input")
        or scene.application not in ("shaft", None)
        or len(list(token.sentence.free("rotation"))) > 1
        or scene.claims.get("output_rpm")
    ):
        token.used = True
    elif (
        scene.counted("speed_m_min")
        and not (label or token.named("rpm"))
        and not any(other.dimension == "speed" for other in token.sentence.tokens)
    ):
        return
    elif scene.application == "slewing" or (geared and label and label.has("driven", "round", "thing")):
        # That is the machine's speed, and the stage between it and the gearmotor is not known.
        if (
            not any(other is not token and other.near("output", "gearmotor") for other in scene.free("rotation"))
            and not scene.counted("output_rpm")
            and not scene.known("speed_m_min")
        ):
            scene.doubt("output_rpm" if scene.application != "slewing" else "speed_m_min", token)
    else:
        scene.take("output_rpm", token)


def _read_journey(scene: Scene, *, rival: bool) -> None:
    """`6 ft in 15 s`, `1.8mを12秒かけて`; or a length here and `takes 2 minutes` there."""
    lengths = [
        token
        for token in scene.free("length")
        if not token.named(*_NOT_A_JOURNEY) and not token.amount.marks & {"diameter", "radius"}
    ]
    for time in scene.free("time"):
        if not _is_travel_time(time):
            continue
        for scope in (time.clause.tokens, time.sentence.tokens, None):
            near = [token for token in (scope or lengths[:3]) if token.dimension == "length" and token in lengths[:50]]
            if scope is None:
                near = (
                    [token for token in near if token.near("length", "distance", "rise", "hint:lift")]
                    if len(lengths) < 3
                    and (
                        time.near("takes", "hint:lift", "carry")
                        or first(time.following(4), "takes", "hint:lift", "carry")
                        or time.clause.has("distance", "length")
                    )
                    else []
                )
            if near:
                break
        if rival and (
            scope is not time.clause.tokens
            or time.sentence.has("stopping", "start")
            or any(token.dimension == "speed" for token in time.sentence.tokens)
        ):
            continue
        counted = [token for token in near if token.standing >= time.standing] or near
        if time.clause.has("every") and time.sentence.has("start") and not time.next(-1).has("within", "on"):
            continue
        if len(counted) > 1:
            counted = [token for token in counted if 0 < time.place - token.place <= 3 and token.clause is time.clause]
        if len(counted) == 1:
            if time.clause.has("round_trip"):
                scene.doubt("speed_m_min", time)
            else:
                scene.claim("speed_m_min", _quotient(counted[0], time), time, counted[0])
                counted[0].used = False  # it may be the loaded length too


def _is_travel_time(time: Token) -> bool:
    if (
        (time.amount.unit == "h" and time.amount.value != 1)
        or time.near("foreign_time")
        or (time.named("pause") and not time.named("takes"))
    ):
        return False
    earlier = next((word for word in time.preceding(7) if word.measured), None)
    if (
        earlier
        and earlier.dimension == "length"
        and first(earlier.following(3), "hint:lift", "carry", "travelling", "rise", "advance")
        and not time.clause.has("every", "start")
    ):
        return True
    if time.japanese:
        following = time.next(2) if time.next().has("about") else time.next()
        return (
            following.has("by", "within", "takes")
            or (time.next(-1).has("object", "slash") and time.next(-2).dimension == "length")
            or bool(time.named("takes"))
            or (following.has("on", "per") and time.amount.value == 1 and not time.clause.has("start"))
        )
    lead = time.next(-2) if time.next(-1).has("about", "most") else time.next(-1)
    return (
        lead.has("within", "over", "slash")
        or lead.text == "in"
        or bool(time.named("takes"))
        or time.next().has("to", "for")
        or (lead.has("every") and not time.sentence.has("start") and time.next(-2).dimension == "length")
    )


def _quotient(length: Token, time: Token) -> Statement:
    return operation("quotient", length.amount.statement(), time.amount.statement("smallest"))
