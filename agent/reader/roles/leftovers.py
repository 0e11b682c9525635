"""Figures that no rule explained. Where one could change a value that we hold, that value becomes a question."""

from agent.reader.cues import DIMENSIONS, fields_of
from agent.reader.scene import Scene
from agent.reader.tokens import Standing, Token, first

_NEEDS_A_UNIT = ("mass_kg", "speed_m_min", "torque_nm", "power_kw", "drum_diameter_mm")
# A bare number next to one of these has its explanation, though it is no concern of ours.
_EXPLAINED = (
    *("wheels", "order", "size", "length", "distance", "shift", "teeth", "numbered", "margin", "ratio", "round"),
    *("motor", "gearmotor", "drives", "diameter", "machine", "per_hour", "per_minute", "per_day", "per_week"),
)


def read_leftovers(scene: Scene) -> None:
    loaded = {claim.token.sentence for claim in scene.counted("mass_kg")}
    for sentence in scene.sentences:
        for token in sentence.tokens:
            if token.used or token.standing < Standing.PLAIN or not token.measured:
                continue
            field = _lacks_unit(scene, token) or _unread_change(scene, token)
            if field is None and sentence in loaded and _might_count_loads(token):
                field = "mass_kg"
            if field is None and token.bare and token.next(2).text in ("those", "them", "these") and sentence.has("running"):
                field = "hours_per_day"
                scene.claims.pop(field, None)
            if field:
                scene.doubt(field, token)


def _lacks_unit(scene: Scene, token: Token) -> str | None:
    """`load 800, speed 12`: the role is plain, but the unit is not."""
    if not token.bare or token.after or token.next().has("counter", "word", "multiple") or "words" in token.amount.marks:
        return None
    named = fields_of(word for word in token.before[:3] if not word.has("stop"))
    return named[0] if named and named[0] in _NEEDS_A_UNIT and not scene.counted(named[0]) else None


def _unread_change(scene: Scene, token: Token) -> str | None:
    """A figure beside the name of a field that an earlier message gave, or beside an old value of it."""
    if token.dimension in ("reference", "money", "clock", "days", "phases") or token.text == "one":
        return None
    if token.named("size", "length", "distance", "order", "thing", "tail") and not token.named("cargo"):
        return None
    clause = token.clause
    named = fields_of([*token.after, *token.before, *token.trail])
    corrects = token.standing == Standing.CORRECTED or clause.has("more", "fewer") or scene.what_if
    if corrects and first([*token.after, *token.before[:3]], "cargo"):
        named += ("mass_kg",)
    for field in named:
        fits = token.dimension == "number" or token.dimension in DIMENSIONS.get(field, ())
        if fits and (corrects or token.amount.unit == "percent") and scene.remembered(field) and not scene.counted(field):
            return field if field in DIMENSIONS else None
    return None


def _might_count_loads(token: Token) -> bool:
    if not token.bare or token.amount.value < 2 or token.amount.value in range(1950, 2100):
        return False
    if first([*token.following(3), *token.preceding(2)], *_EXPLAINED) or token.amount.marks & {"diameter", "radius"}:
        return False
    sentence = token.sentence
    return not sentence.has("total") and bool(token.near("cargo", "load", "carry", "plus", "each") or token.next().has("of"))
