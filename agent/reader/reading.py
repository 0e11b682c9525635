"""The stages in order, and what their outcome means for the conversation."""

from collections.abc import Callable, Sequence
from itertools import islice

from agent.reader.combine import merge
from agent.reader.intents import intents_in, language_of, model_codes_in
from agent.reader.labels import attach_labels
from agent.reader.memory import Entry, Intent, Memory, Phrase, Reading
from agent.reader.roles import (
    amendments,
    answers,
    application,
    leftovers,
    lengths,
    masses,
    options,
    relative,
    scalars,
    schedule,
    speeds,
)
from agent.reader.scene import Scene
from agent.reader.spellings import unit_at
from agent.reader.standing import mark_standing
from agent.reader.tables import with_tables_unfolded
from agent.reader.text import normalise
from agent.reader.tokens import Standing, Token, first, sentences_of
from core import units
from core.stated import Quantity, leaves, takes_worst_case

MAX_MESSAGE_CHARS = 20_000

# In this order: each stage leaves the quantities that it has not used to the next.
_ROLES = (
    options.read_options,
    application.read_application,
    relative.read_adjustments,
    scalars.read_shaft_loads,
    scalars.read_supply,
    scalars.read_coefficients,
    lengths.read_lengths,
    speeds.read_speeds,
    lengths.read_slope,
    scalars.read_temperatures,
    schedule.read_schedule,
    scalars.read_drives,
    masses.read_masses,
    answers.read_answers,
    amendments.read_amendments,
    relative.read_sameness,
    relative.read_withdrawals,
    leftovers.read_leftovers,
)
_US_UNITS = frozenset(
    {
        "lb",
        "short_ton",
        "kip",
        "in",
        "ft",
        "ft/min",
        "ft/s",
        "in/min",
        "in/s",
        "mph",
        "lb_ft",
        "lb_in",
        "lbf",
        "degF",
        "lb/ft",
    }
)
_US_ANSWERS = ("lb_ft", "hp", "lbf", "lb", "ft/min", "in")
_ANSWERED_IN = ("mass", "speed", "torque", "power", "force", "temperature")
_CATALOG_UNITS = ("kg", "m/min", "Nm", "kW", "N", "degC", "t", "g", "W", "kN", "kNm", "mm", "cm", "m")
_MIGHT_MATTER = ("mass", "speed", "torque", "power", "rotation", "force", "inertia", "mass_per_length", "rate")
_NOT_THE_DUTY = (
    "size",
    "length",
    "order",
    "tail",
    "static",
    "rated",
    "process",
    "foreign_time",
    "foreign_angle",
    "control",
    "batch",
    "margin",
    "motor",
    "heater",
)
_MOST_QUOTED = 20


class MessageTooLong(ValueError):
    def __init__(self, length: int) -> None:
        super().__init__(f"the message has {length:,} characters; the limit is {MAX_MESSAGE_CHARS:,}")


def read(message: str, memory: Memory = Memory(), asked: Sequence[str] = ()) -> Reading:  # noqa: B008
    """Read one message. `asked` holds the duty fields that the last reply asked for, in order."""
    if len(message) > MAX_MESSAGE_CHARS:
        raise MessageTooLong(len(message))
    plain = normalise(message)
    intents = intents_in(plain)
    if "reset" in intents:
        memory, asked = Memory(messages=memory.messages), ()
    source = with_tables_unfolded(plain)
    scene = Scene(source, sentences_of(source), memory, what_if="what_if" in intents)
    _give_roles(scene, asked)
    entries = merge(scene)
    after = memory.followed_by(entries, _answer_units(scene, entries))
    before, now = memory.statements(), after.statements()
    changed = tuple(field for field in {**now, **before} if before.get(field) != now.get(field))
    doubts = _doubts(scene)
    codes = model_codes_in(plain)
    if scene.two_machines:
        intents.add("two_machines")
    return Reading(
        memory=after,
        language=language_of(source, scene.sentences),
        changed=changed,
        intents=_settled(intents, scene, understood=bool(changed or doubts or codes)),
        model_codes=codes,
        unused=_quoted(scene, _might_matter),
        unplaced=_quoted(scene, _is_unplaced),
        doubts=doubts,
        ranges=tuple(field for field in changed if field in now and takes_worst_case(now[field])),
    )


def _give_roles(scene: Scene, asked: Sequence[str]) -> None:
    sentences = scene.sentences
    scene.tags = {tag for sentence in sentences for tag in sentence.tags}
    written = {token.amount.unit for token in scene.tokens("quantity")}
    scene.us_units = not _US_UNITS.isdisjoint({*written, *scene.memory.units})
    scene.two_machines = mark_standing(scene.source, sentences)
    answers.link_questions(sentences, asked)
    attach_labels(sentences)
    for stage in _ROLES:
        stage(scene)


def _settled(intents: set[Intent], scene: Scene, *, understood: bool) -> frozenset[Intent]:
    if not understood:
        intents.discard("what_if")
        technical = any(
            not token.has("stop", "word", "quantity", "cargo", "people", "ambient", "temperature", "takes", "machine")
            or token.value_of("app:")
            or (token.measured and not token.bare)
            for sentence in scene.sentences
            for token in sentence.tokens
        )
        if not intents and not technical and len([token for token in scene.tokens("word")]) >= 1:
            intents.add("unrelated")
    elif not scene.memory.entries:
        intents -= {"what_if", "why_not"}
    return frozenset(intents)


def _doubts(scene: Scene) -> tuple[Phrase, ...]:
    found = (phrase for field, token in scene.doubts[:_MOST_QUOTED] for phrase in scene.phrases(field, [token]))
    return tuple(dict.fromkeys(found))


def _quoted(scene: Scene, wanted: Callable[[Token], bool]) -> tuple[Phrase, ...]:
    claimed = {token for claims in scene.claims.values() for claim in claims[-50:] for token in claim.tokens[1:]}
    left = (token for token in scene.tokens("quantity") if not token.used and token not in claimed)
    tokens = islice((token for token in left if token.standing >= Standing.PLAIN and wanted(token)), _MOST_QUOTED)
    return tuple(phrase for token in tokens for phrase in scene.phrases("", [token]))


def _is_unplaced(token: Token) -> bool:
    ruled_out = first([*token.after, *token.before[:4]], *_NOT_THE_DUTY)
    return token.dimension not in ("reference", "money", "phases") and token.text != "one" and not ruled_out


def _might_matter(token: Token) -> bool:
    if token.dimension in ("length", "angle"):
        return all(word.has("stop", "diameter", "radius") for word in (*token.after, *token.before)) and not token.next(
            -1
        ).has("times")
    return token.dimension in _MIGHT_MATTER


def _answer_units(scene: Scene, entries: list[Entry]) -> tuple[str, ...]:
    """One unit for each dimension: the one asked for, else the one last written, else the US one for a US writer."""
    said = [leaf.unit for entry in entries for leaf in leaves(entry.statement) if isinstance(leaf, Quantity)]
    us = (
        _US_ANSWERS
        if len(_US_UNITS.intersection(said)) > (1 if any(key in ("kg", "m/min", "Nm") for key in said) else 0)
        else ()
    )
    written = [
        key
        for key in said
        if units.unit(key).dimension in _ANSWERED_IN and key not in _CATALOG_UNITS and (key != "short_ton" or not us)
    ]
    written += ["kgf"] if "kgfm" in written or "kgfcm" in written else []
    chosen = {units.unit(key).dimension: key for key in (*us, *written, *scene.memory.units, *_units_asked_for(scene))}
    return tuple(chosen.values())


def _units_asked_for(scene: Scene) -> list[str]:
    """`HP?`, `in lb-ft`, `何馬力`: a unit with no number."""
    keys = []
    for sentence in scene.sentences:
        for token in sentence.tokens if not sentence.quoted else ():
            found = None if token.measured or token.next(-1).measured else unit_at(scene.source, token.start)
            asks = sentence.question or token.next(-1).text in ("in", "何") or token.next().has("by")
            if (
                found
                and asks
                and found[1] - token.start > 1
                and found[1] >= token.end
                and units.unit(found[0]).dimension in (*_ANSWERED_IN, "length")
                and found[0] not in _CATALOG_UNITS
            ):
                keys.append(found[0])
    return keys
