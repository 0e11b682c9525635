"""The air temperature at the gearmotor, as against the oven's or the product's."""

from agent.reader.scene import Scene
from agent.reader.tokens import Token, first
from core.stated import Quantity, operation, value_in

HIGHEST, LOWEST = "ambient_c", "ambient_min_c"
_AIR = ("ambient", "motor", "gearmotor", "drive", "outdoor=true", "outdoor=false")
_NOT_AIR = ("process", "cargo", "load", "thing", "tare")
# Above this, a temperature is not taken for the room's unless it is said to be.
_HOTTEST_ROOM_C = 60


def read_temperatures(scene: Scene) -> None:
    found: list[Token] = []
    for token in scene.free("temperature", "angle", "number"):
        has_scale = token.dimension == "temperature"
        ambient = _is_ambient(token) if has_scale or _may_be_temperature(token) else False
        if _corrects_the_cold(scene, token):
            ambient = True
        if ambient and (has_scale or _settle_scale(scene, token)):
            found.append(token)
        elif ambient or (ambient is None and has_scale):
            scene.doubt(HIGHEST, token)
        elif has_scale:
            token.used = True
    at_the_motor = [token for token in found if token.near("motor", "gearmotor")]
    found = at_the_motor if at_the_motor and len({token.standing for token in found}) == 1 else found
    for standing in sorted({token.standing for token in found}):
        _claim_extremes(scene, [token for token in found if token.standing == standing][:12])


def read_moved_motor(scene: Scene) -> None:
    """`The motor will be outside the freezer`: the temperature given earlier is no longer its own."""
    word = next((word for word in scene.tokens("apart") if word.sentence.has("motor", "gearmotor")), None)
    stale = any(map(scene.remembered, (HIGHEST, LOWEST))) and not any(map(scene.counted, (HIGHEST, LOWEST)))
    if word and stale and not word.clause.has("not"):
        scene.withdrawn.add(LOWEST)
        scene.doubt(HIGHEST, word)


def _corrects_the_cold(scene: Scene, token: Token) -> bool:
    """`Sorry, I meant -10`: no other field is below zero."""
    return token.bare and token.value < 0 and not token.after and scene.remembered(LOWEST) is not None


def _may_be_temperature(token: Token) -> bool:
    """`40度`, `12 below zero`, `ambient 35`, `up to 45 in summer`."""
    if token.dimension == "angle":
        return not first([*token.before[:3], *token.after], "incline", "angle", "turning")
    labelled = first(token.before[:3], "degrees") and not token.after and not token.marked("words")
    seasonal = token.next().has("on") and first(token.trail[:2], "ambient") and token.named("most", "least")
    return token.bare and bool(token.marked("cold") or token.value < 0 or labelled or seasonal)


def _is_ambient(token: Token) -> bool | None:
    """None where it could be either."""
    # Neither the verb `can` nor the hoist of `air at the hoist` is a hot product.
    verb_or_place = [
        word
        for word in token.before
        if (word.text == "can" and word.next(-1).has("ambient")) or (word.has("machine") and word.lead.has("at"))
    ]
    words = [word for word in (*token.label, *token.trail) if word not in verb_or_place]
    own = token.before if token.japanese else [*token.before, *token.trail]
    if first(own, "motor", "gearmotor") and not first(token.label[:6], "process"):
        return True
    if label := first(words, *_AIR, *_NOT_AIR, "round"):
        hot_air = label.text == "air" and first(label.preceding(2), "process", "temperature")
        too_hot = token.amount.size(
            "degC" if token.dimension == "temperature" else token.amount.unit
        ) > 2 * _HOTTEST_ROOM_C and not label.has("degrees")
        return label.has(*_AIR) and not (hot_air or too_hot)
    if HIGHEST in token.sentence.asked or token.marked("cold") or min(token.amount.values)[0] < 0 < token.value:
        return True
    earlier = first(token.earlier(), "ambient", "process", "outdoor=true", "outdoor=false")
    if token.dimension != "temperature":
        cued = token.named("temperature") or (earlier and earlier.has("ambient") and token.sentence.has("temperature"))
        return bool(cued) and not (token.japanese and token.value > _HOTTEST_ROOM_C)
    hot = token.amount.size("degC") > _HOTTEST_ROOM_C
    if earlier:
        return True if not earlier.has("process") else False if hot or earlier.clause.has("quantity") else None
    heading = token.named("degrees")
    if heading and heading.next(-1).has("word") and not token.japanese:
        return False if token.amount.size("degC") > 45 else None  # "etchant temp"
    owned = not heading and any(word.has("word") and len(word.text) > 1 for word in (*token.after, *token.before[:3]))
    if hot:
        return False if owned else None
    return None if owned and not token.clause.has("most", "least") else True


def _settle_scale(scene: Scene, token: Token) -> bool:
    """Celsius, unless the writer uses Fahrenheit or US units. Returns whether the scale is clear."""
    written = {other.amount.unit for other in token.sentence.measuring("temperature")}
    hot = token.value > _HOTTEST_ROOM_C
    if "degC" in written or token.japanese or not (written or scene.us_units or hot):
        token.amount.set_unit("degC")
    elif "degF" in written or (scene.us_units and hot):
        token.amount.set_unit("degF")
    return token.dimension == "temperature"


def _claim_extremes(scene: Scene, tokens: list[Token]) -> None:
    said = [
        Quantity(value=value, unit=key, words=token.amount.words)
        for token in tokens
        for value, key in token.amount.values
    ]
    readings = [value_in(statement, "degC") for statement in said]
    if min(readings) < _HOTTEST_ROOM_C <= max(readings) and len(tokens) > 1:
        for token in tokens:  # a room and, most likely, an oven
            scene.doubt(HIGHEST, token)
        return
    if max(readings) - min(readings) > 1:
        scene.claim(HIGHEST, operation("largest", *said), *tokens)
        scene.claim(LOWEST, operation("smallest", *said), *tokens)
        return
    lowest = tokens[0].near("least", "cold") and not tokens[0].near("most")
    if readings[0] < 0 and (cold := scene.remembered(LOWEST)):
        highest = scene.remembered(HIGHEST)
        lowest = lowest or (not tokens[0].near("most") and (highest is None or highest.statement != cold.statement))
    if not lowest:
        scene.claim(HIGHEST, said[0], *tokens)
    if lowest or readings[0] < 0:
        scene.claim(LOWEST, said[0], *tokens)
