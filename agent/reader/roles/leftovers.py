"""Figures that no rule explained. Where one could change a value that we hold, that value becomes a question."""

from agent.reader.cues import DIMENSIONS, fields_of
from agent.reader.scene import Scene
from agent.reader.tokens import Standing, Token, first

_NEEDS_A_UNIT = ("mass_kg", "speed_m_min", "torque_nm", "power_kw", "drum_diameter_mm")
# A bare number next to one of these has its explanation, though it is no concern of ours.
_EXPLAINED = (
    *("wheels", "order", "size", "length", "distance", "shift", "teeth", "numbered", "margin", "ratio", "round"),
    *("motor", "gearmotor", "drives", "diameter", "machine", "per_hour", "per_minute", "per_day", "per_week", "per"),
)


def read_leftovers(scene: Scene) -> None:
    _read_siblings(scene)
    _read_announced_changes(scene)
    loaded = {claim.token.sentence for claim in scene.counted("mass_kg")}
    read = {claim.token: field for field, claims in scene.claims.items() for claim in claims if field in DIMENSIONS}
    for sentence in scene.sentences:
        fields_read = {read[token]: token for token in sentence.tokens if token in read}
        for token in sentence.tokens:
            if token.used or token.standing < Standing.PLAIN or not token.measured:
                continue
            if token.bare and token.next(-1).has("article") and token.amount.value > 20:
                continue  # "the 5000 above"
            field = _lacks_unit(scene, token) or _unread_change(scene, token)
            if field is None and sentence in loaded and _might_count_loads(token):
                field = "mass_kg"
            if field is None and (field := _qualifies(token, fields_read)):
                scene.claims.pop(field, None)
            if field:
                scene.doubt(field, token)


def _read_announced_changes(scene: Scene) -> None:
    """`The speed has changed` with no figure that we could read."""
    settled = {*scene.claims, *scene.restored, *(change.field for change in scene.adjustments)}
    if settled & {"speed_m_min", "output_rpm"}:
        settled |= {"speed_m_min", "output_rpm"}
    for token in list(scene.tokens("change", "more", "fewer"))[:20] if scene.memory.entries else ():
        clause = token.clause
        if (
            clause.sentence.question
            or clause.sentence.quoted
            or clause.has("same", "not", "inverter=true")
            or any(word.used for word in clause.tokens)
        ):
            continue
        for field in fields_of(clause.tokens):
            if field in DIMENSIONS and field not in settled and scene.remembered(field):
                scene.doubt(field, token)


def _read_siblings(scene: Scene) -> None:
    """In `0.22 dry or 0.31 dusty` and `410  560  730`, the later figures compete with the one that has the label."""
    for field, claims in list(scene.claims.items()):
        for claim in claims[:12] if field in DIMENSIONS and field != "mass_kg" else ():
            _read_successor(scene, field, claim.token)
            token = claim.tokens[-1]
            sibling = next((word for word in token.following(5) if word.measured), None) if token.measured else None
            if sibling is None or sibling.used or sibling.standing != token.standing or len(claim.tokens) > 1:
                continue
            between = token.following(sibling.place - token.place - 1)
            alike = sibling.dimension == token.dimension or (sibling.bare and "unit_before" in token.amount.marks)
            elided = (
                sibling.bare
                and not sibling.after
                and first(between[-1:], "and", "or")
                and sibling.next().has("on", "for")
                and 0.2 < sibling.amount.value / (token.amount.value or 1) < 5
            )
            if elided or (alike and (first(between, "or") or not (between or sibling.after))):
                sibling.amount.set_unit(sibling.amount.unit or token.amount.unit)
                scene.take(field, sibling)


def _read_successor(scene: Scene, field: str, old: Token) -> None:
    """`The wheels were 250 mm, but we have gone over to 300 mm`: the new figure has the old one's label."""
    for token in old.sentence.free(old.dimension, "number") if old.measured and old.standing < Standing.PLAIN else ():
        unnamed = not first(
            [*token.after, *token.before[:3]], "size", "length", "distance", "thing", "round", "cargo", "counter"
        )
        alike = token.dimension == old.dimension or (
            token.bare and token.standing == Standing.CORRECTED and not token.after
        )
        if (
            token.start > old.start
            and token.standing >= Standing.PLAIN
            and unnamed
            and alike
            and old.standing != Standing.OTHER_MACHINE
        ):
            token.amount.set_unit(token.amount.unit or old.amount.unit)
            return scene.take(field, token)
    return None


def _lacks_unit(scene: Scene, token: Token) -> str | None:
    """`load 800, speed 12`: the role is plain, but the unit is not."""
    if (
        not token.bare
        or token.after
        or token.next().has("counter", "word", "multiple")
        or "words" in token.amount.marks
    ):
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
        if (
            fits
            and (corrects or token.amount.unit == "percent")
            and scene.remembered(field)
            and not scene.counted(field)
        ):
            return field if field in DIMENSIONS else None
    return None


def _qualifies(token: Token, fields_read: dict[str, Token]) -> str | None:
    """`300 mm plus 10 mm lagging`, `16 hours, but used for 2 of those`: what was read is not the whole of it."""
    for field, read in fields_read.items():
        alike = token.bare or token.dimension == read.dimension
        adds = token.next(-1).has("plus") and (token.dimension == read.dimension or not token.after)
        share = token.next(2).text in ("those", "them", "these")
        another = field == "efficiency" and token.dimension == "number" and 0.5 <= token.amount.size("") < 1
        follows = token.next(-2) is read or field == "hours_per_day"
        if field != "mass_kg" and token.start > read.start and alike and (another or (follows and (adds or share))):
            return field
    return None


def _might_count_loads(token: Token) -> bool:
    if token.dimension == "volume":
        return bool(first(token.before[:3], "carry"))
    if not token.bare or token.amount.value < 2 or token.amount.value in range(1950, 2100) or token.amount.value % 1:
        return False
    if first([*token.following(3), *token.preceding(2)], *_EXPLAINED) or token.amount.marks & {"diameter", "radius"}:
        return False
    sentence = token.sentence
    if token.next().has("counter") and token.next().text not in ("台", "基", "人", "名", "つ"):
        return not sentence.has("total") and not token.clause.has("batch", "order")
    if token.next(-1).has("word") and not token.japanese and not token.after:
        return False  # "door 9"
    if (
        token.japanese
        and token.next().has("word", "tare", "kana")
        and token.amount.value < 200
        and any(other.dimension == "mass" for other in token.clause.tokens)
    ):
        return not sentence.has("total")
    return not sentence.has("total") and bool(
        token.near("cargo", "load", "carry", "plus", "each") or token.next().has("of")
    )
