"""Figures that no rule explained. One that looks like a new value for a field replaces it, or makes it a question."""

from itertools import islice

from agent.reader.cues import DIMENSIONS, FIELD_OF_DIMENSION, fields_of
from agent.reader.roles.successors import changes_memory, corrects_quoted, follows_a_figure, is_alike, unsettle
from agent.reader.scene import MASS, Scene
from agent.reader.summing import specific
from agent.reader.tokens import Sentence, Standing, Token, first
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
_MOST_EXAMINED = 60


def read_leftovers(scene: Scene) -> None:
    claims = [claim for on_field in scene.claims.values() for claim in on_field]
    read = {token: claim for claim in claims for token in claim.tokens if token.measured}
    fields_in: dict[Sentence, set[str]] = {}
    for claim in claims:
        fields_in.setdefault(claim.token.sentence, set()).update([claim.field] if claim.token.counts else [])
    left = [token for token in scene.free() if token.counts and token not in read]
    for token in left[:_MOST_EXAMINED]:
        if corrects_quoted(scene, token, read) or is_explained(token):
            continue
        if token.standing >= Standing.OLD and (follows_a_figure(scene, token, read) or changes_memory(scene, token)):
            continue
        if field := _completes_a_sum(token, fields_in.get(token.sentence, set())):
            unsettle(scene, field, token)
        elif field := _lacks_unit(scene, token) or _may_revise(scene, token):
            scene.doubt(field, token)
    _read_announced_changes(scene)
    _read_second_thoughts(scene)
    _read_moved_parts(scene)


def _may_revise(scene: Scene, token: Token) -> str | None:
    """A follow-up seldom brings a figure for nothing: it is likely meant for the value that rests on one like it."""
    if token.standing < Standing.PLAIN or token.sentence.question:
        return None
    quoted = [
        (field, claim.whole())
        for field in scene.claims
        for claim in scene.counted(field)[:9]
        if claim.token.sentence.quoted
    ]
    named = [field for field in fields_of(token.trail) if any(field == old for old, _ in quoted)]
    if token.amount.unit == "percent" and named:
        return named[0]
    if token.bare and token.value > 1 and token.next().text in scene.weighed_things and not scene.adjustments:
        return MASS if scene.remembered(MASS) or any(field == MASS for field, _ in quoted) else None
    for field, statement in (*quoted, *((entry.field, entry.whole()) for entry in scene.memory.entries)):
        restated = any(claim.standing >= Standing.PLAIN for claim in scene.counted(field)[-9:])
        figures = [leaf for leaf in leaves(statement) if isinstance(leaf, Quantity) and leaf.unit and field[0] != "_"]
        if restated or any(leaf.value == token.value for leaf in figures):
            continue
        mentioned = token.bare and any(
            other.measured and other.value in {leaf.value for leaf in figures} for other in token.sentence.tokens
        )
        alike = (leaf for leaf in figures if is_alike(token, leaf.value, units.unit(leaf.unit).dimension))
        if any(0.4 < token.value / (leaf.value or 1) < 2.5 for leaf in alike) and (
            mentioned or (not token.bare and (token.dimension != "length" or token.clause.has("round", "arm")))
        ):
            return field
    return None


def _completes_a_sum(token: Token, fields: set[str]) -> str | None:
    """Loads, hours and starts are often left to us to work out, so a stray figure beside one may be part of it."""
    if MASS in fields and _might_count_loads(token):
        return MASS
    if "thrust_n" in fields and token.dimension == "force" and token.next(-1).has("and", "plus"):
        return "thrust_n"
    following = token.next()
    loose = token.bare and not token.marked("diameter", "radius") and not following.has("people", "cargo")
    small = loose and 1 < token.value <= 24 and not fields_of(token.label[:2]) and not following.has("machines")
    if (
        "hours_per_day" in fields
        and token.dimension == "count"
        and token.value > 1
        and "starts_per_hour" not in fields
        and not token.near("start")
        and any(other.dimension == "time" for other in token.preceding(6))
    ):
        return "hours_per_day"
    if "starts_per_hour" in fields and token.dimension in ("count", "rate") and not token.clause.anchor:
        return "starts_per_hour" if token.value != 1 or token.clause.has("each") else None
    return (
        "hours_per_day"
        if "hours_per_day" in fields and small and token.clause.has("shift", "running", "pause", "per_day")
        else None
    )


def is_explained(token: Token) -> bool:
    if token.dimension == "volume" or token.next(-1).has("plus"):
        return False
    a_year = token.bare and token.value in range(1950, 2100)
    if token.dimension not in (*FIELD_OF_DIMENSION, "count") or token.text == "one" or a_year:
        return True
    label = first([*token.after, *token.before[:4]], *_EXPLAINED, "round", "cargo", "head", "motor_side")
    if label and label.has(*_EXPLAINED) and not label.has("cargo", "tare"):
        return True
    counts_something = first(token.following(2), *_COUNTED) and not token.next().has("stop")
    return token.bare and bool(counts_something or _is_a_name(token))


def _is_a_name(token: Token) -> bool:
    """The 9 of `at door 9`."""
    follows_noun = token.next(-1).has("word") and not token.japanese and token.standing < Standing.CORRECTED
    return follows_noun and token.value < 100 and not token.after and token.next().has("stop", "word", "carry")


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


def _read_moved_parts(scene: Scene) -> None:
    """`The cases have been moved off the deck`: a part of the load has changed, and there is no figure for it."""
    names = {name for entry in scene.memory.entries if entry.part == "load" for name in specific(entry.names)}
    dealt_with = scene.withdrawn_parts or any(change.field == MASS for change in scene.adjustments)
    for token in islice(scene.tokens("change", "fewer", "gone"), 20) if names and not dealt_with else ():
        clause = token.clause
        spoken_of = any(word.text in names and not word.has("counter") for word in clause.tokens)
        if spoken_of and not (clause.sentence.has("quantity", "same", "not") or clause.sentence.question):
            scene.doubt(MASS, token)
