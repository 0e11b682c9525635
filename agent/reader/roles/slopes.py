"""The incline: an angle, a percentage, `1 in 10`, a rise and a run, or words such as `no incline`."""

from agent.reader.labels import is_minor
from agent.reader.roles.polarity import polarity
from agent.reader.scene import Scene
from agent.reader.tokens import Sentence, Token, first, only
from core.stated import Operator, Quantity, operation

INCLINE = "incline_deg"
_OTHER_ANGLES = ("turning", "temperature", "process", "foreign_angle")
_OTHER_SHARES = ("efficiency", "friction", "humidity", "duty_cycle", "ratio", "more", "fewer", "margin", "speed")
_EXTENTS = ("rise", "run", "along", "length")
_STEEPEST_UNNAMED = 60


def read_slope(scene: Scene) -> None:
    if scene.application not in ("conveyor", "trolley", "lift", None):
        return
    for sentence in scene.sentences:
        _read_proportion(scene, sentence)
    for token in scene.free("angle", "number", "ratio"):
        if _is_angle(scene, token) if token.dimension == "angle" else _is_gradient(token):
            _claim(scene, token)
    if scene.application != "lift":
        if all(claim.token.sentence.quoted for claim in scene.counted(INCLINE)):
            _read_rise(scene)
        if not scene.doubted(INCLINE):
            _read_level(scene)


def read_unmeasured_slope(scene: Scene) -> None:
    """`An inclined conveyor` must not be sized as a level one."""
    known = scene.known(INCLINE)
    has_angle = scene.counted(INCLINE) or (known and not (isinstance(known, Quantity) and known.value == 0))
    if has_angle or scene.doubted(INCLINE) or scene.application not in ("conveyor", "trolley", None):
        return
    for word in scene.tokens("sloped"):
        of_a_part = word.next().has("size", "ask:mounting", "roof") or word.clause.has("tilted=true")
        only_asked = word.sentence.question and word.sentence.quoted
        if word.counts and not (only_asked or of_a_part) and polarity(word).holds is not False:
            scene.doubt(INCLINE, word)
            return


def _claim(scene: Scene, token: Token) -> None:
    downhill = token.near("decline") or (token.sentence.has("decline") and not token.sentence.has("incline"))
    no_unit = token.bare and token.value and not token.named("angle") and INCLINE not in token.sentence.asked
    if (downhill and not token.sentence.has("upward")) or token.value < 0 or no_unit:
        scene.doubt(INCLINE, token)
    elif token.value or scene.application != "lift":
        scene.take(INCLINE, token)


def _is_gradient(token: Token) -> bool:
    label = token.near("incline", "angle", "decline", *_OTHER_ANGLES, *_OTHER_SHARES)
    if (
        token.amount.unit == "percent"
        and token.next().has("rise")
        and token.next(2).text != "in"
        and not token.next().has("more")
    ):
        return True
    if label is None or not token.bare:
        return label is not None and label.has("incline", "decline")
    labelled = label in token.before[:4] and token.value <= 90 and not is_minor(token)
    return label.has("incline", "decline", "angle") and (labelled or token.value == 0)


def _is_angle(scene: Scene, token: Token) -> bool:
    sentence = token.sentence
    if token.named("foreign_angle") or token.marked("cold") or min(token.amount.values)[0] < 0 < token.value:
        return False
    if label := token.near("incline", "angle", "decline", *_OTHER_ANGLES):
        return label.has("incline", "decline") or (label.has("angle") and not token.clause.has(*_OTHER_ANGLES))
    if token.amount.size("deg") > _STEEPEST_UNNAMED or (sentence.has(*_OTHER_ANGLES) and not sentence.has("incline")):
        return False
    if token.lead.has("up_or_down") and token.lead.text == "up" and not token.japanese:
        return True  # "up a 14 degree belt"
    unnamed = not token.after and (token.next(-1).has("at") or only(token.before, "stop", "machine"))
    # In Japanese a bare 度 is as likely a temperature.
    likely = unnamed and scene.application == "conveyor" and not token.japanese
    return likely or scene.has("incline", "rise") or INCLINE in sentence.asked


def _read_proportion(scene: Scene, sentence: Sentence) -> None:
    """`3 vertical to 10 horizontal`, `水平10に対して高さ3`."""
    figures = [token for token in sentence.free("number") if token.bare] if sentence.has("run") else []
    extents = {_extent(token): token for token in figures}
    if len(figures) == 2 and extents.keys() == {"rise", "run"}:
        _claim_pair(scene, "quotient", extents["rise"], extents["run"])


def _claim_pair(scene: Scene, op: Operator, rise: Token, base: Token) -> None:
    scene.claim(INCLINE, operation(op, rise.amount.statement(), base.amount.statement("smallest")), rise, base)


def _may_be_extent(scene: Scene, token: Token) -> bool:
    if token.sentence.quoted and scene.counted(INCLINE):
        return False
    label = token.named("size", "round", "diameter")
    return label is None or (label.text == "across" and label.next().dimension == "length")


def _read_rise(scene: Scene) -> None:
    extents = {token: _extent(token) for token in scene.free("length") if _may_be_extent(scene, token)}
    rises = [token for token, extent in extents.items() if extent == "rise"]
    if len(rises) != 1:
        return
    rise = rises[0]
    longer = [token for token in extents if token.amount.size("m") > rise.amount.size("m")]
    runs = [token for token in longer if extents[token] == "run"]
    slopes = [token for token in longer if extents[token] in ("along", "length")]
    if not runs and not slopes:  # "rises 2 m over 8 m"
        over = (
            token
            for token in longer
            if token.lead.has("over", "on", "every", "per") or token.next().has("by", "on", "advance")
        )
        runs = [token for token in over if token.sentence is rise.sentence]
    if rise.named("height") and not runs and not scene.has("incline"):
        return  # how high it stands
    if len(runs) == 1:
        _claim_pair(scene, "quotient", rise, runs[0])
    elif len(slopes) == 1:
        _claim_pair(scene, "slope_along", rise, slopes[0])
        slopes[0].used = False  # the length may also give a load or a speed
    else:
        scene.doubt(INCLINE, rise)


def _extent(token: Token) -> str:
    """Which side of the slope's triangle a length is."""
    if any(word.text == "run" for word in (token.next(), *token.preceding(2))):
        return "run"
    words = [*token.after, *token.before[:5], *token.trail[:3]]
    if token.japanese and not first(token.before[:3], *_EXTENTS, "distance"):
        words = [*token.following(2), *words]
    word = first(words, *_EXTENTS, "hint:lift")
    if word is None or (word.has("rise") and word in token.before and token.lead.has("over", "on")):
        return ""
    if word.has("length") and first(words, "run"):
        return "run"
    return next((extent for extent in _EXTENTS if word.has(extent)), "rise")


def _read_level(scene: Scene) -> None:
    sloped = bool(scene.counted(INCLINE))
    for token in scene.tokens("incline", "level"):
        holds, cues = polarity(token)
        if token.has("incline"):
            level = holds is False and not token.next().measured
        else:
            partly = scene.has("incline") and scene.application == "conveyor" and not token.clause.has("change", "now")
            level = bool(holds) and not (sloped or partly) and _describes_the_machine(token)
        if level and not (token.sentence.quoted and token.sentence.question):
            words = scene.phrases(INCLINE, [token, *cues])[0].words
            scene.claim(INCLINE, Quantity(value=0, unit="deg", words=words), token, *cues)


def _describes_the_machine(level: Token) -> bool:
    """Not `horizontal distance`, `8 m horizontally`, `horizontal mounting` or `vibration level`."""
    earlier, following = level.next(-1), level.next()
    if following.has("machine", "is:belt") or level.has("machine"):
        return following.has("app:conveyor", "app:trolley", "is:belt") or level.has("machine")
    measures = (
        "length" in (following.dimension, level.japanese and level.next(2).dimension)
        or following.bare
        or earlier.dimension == "length"
    )
    return not (
        measures
        or (earlier.has("word") and not earlier.text.endswith("ly"))
        or following.has("distance", "length", "thing", "word", "ask:mounting", "to")
    )
