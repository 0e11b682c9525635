"""The stages in order, and what their outcome means for the conversation."""

from collections.abc import Callable, Sequence
from itertools import islice

from agent.reader.answer_units import US_UNITS, answer_units
from agent.reader.caution import without_risky
from agent.reader.combine import MAIN_FIGURES, merge
from agent.reader.intents import intents_in, is_unrelated, language_of, model_codes_in, only_denies, passes
from agent.reader.labels import attach_labels
from agent.reader.memory import Memory, Phrase, Reading
from agent.reader.roles import STAGES
from agent.reader.roles.answers import link_questions
from agent.reader.scene import Scene
from agent.reader.sentences import sentences_of
from agent.reader.sequel import OF_THE_SITE, opens_new_machine
from agent.reader.standing import mark_standing, set_standing
from agent.reader.subjects import mark_subjects
from agent.reader.tables import with_tables_unfolded
from agent.reader.text import normalise
from agent.reader.tokens import Standing, Token, first, only
from core.stated import takes_worst_case

MAX_MESSAGE_CHARS = 20_000

_MIGHT_MATTER = ("mass", "speed", "torque", "power", "rotation", "force", "inertia", "mass_per_length", "rate")
_NOT_THE_DUTY = (
    *("size", "length", "order", "tail", "static", "rated", "process", "batch", "margin"),
    *("foreign_time", "foreign_angle", "control", "motor", "heater"),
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
    intents, fresh_start = intents_in(plain)
    if "reset" in intents:
        memory, asked = Memory(messages=memory.messages), ()
    source = with_tables_unfolded(plain)
    sentences = sentences_of(source)
    if "what_if" not in intents and "application" not in asked and opens_new_machine(sentences, memory):
        intents.add("reset")
        site = tuple(entry for entry in memory.entries if entry.field in OF_THE_SITE)
        memory, asked = Memory(entries=site, units=memory.units, messages=memory.messages), ()
    scene = Scene(source, sentences, memory, what_if="what_if" in intents)
    if passes(scene.sentences):
        intents.add("dont_know")
        asked = ()
    _give_roles(scene, asked, fresh_start)
    if "fault" in intents:
        _pass_over_failed_brake(scene)
    entries = merge(scene)
    if "fault" not in intents or scene.has("quantity"):
        entries = without_risky(scene, entries, asked)
    after = memory.followed_by(entries, answer_units(scene, entries))
    before, now = memory.statements(), after.statements()
    changed = tuple(field for field in {**now, **before} if before.get(field) != now.get(field))
    doubts, codes = _doubts(scene), model_codes_in(plain)
    if not (changed and memory.entries):
        intents.discard("what_if")
    if changed and not memory.entries:
        intents.discard("why_not")
    picks_one = not (changed or now.keys() & MAIN_FIGURES) and memory.entries and _names_one_of_two(scene)
    if scene.two_machines or picks_one:
        intents.add("two_machines")
    if asked and not changed and only_denies(scene.sentences):
        intents.add("dont_know")
    if not (intents or changed or doubts or codes) and is_unrelated(scene.sentences):
        intents.add("unrelated")
    return Reading(
        memory=after,
        language=language_of(source, scene.sentences),
        changed=changed,
        intents=frozenset(intents),
        model_codes=codes,
        unused=_left_over(scene, _might_matter),
        unplaced=_left_over(scene, _is_unplaced),
        doubts=doubts,
        ranges=tuple(field for field in changed if field in now and takes_worst_case(now[field])),
    )


def _give_roles(scene: Scene, asked: Sequence[str], fresh_start: int) -> None:
    source, sentences = scene.source, scene.sentences
    scene.us_units = not US_UNITS.isdisjoint((*(token.amount.unit for token in scene.free()), *scene.memory.units))
    mark_standing(source, sentences)
    scene.two_machines = mark_subjects(source, sentences)
    for sentence in sentences if fresh_start else ():
        abandoned = [token for token in sentence.tokens if source.origins[token.start] < fresh_start]
        set_standing(abandoned, Standing.DENIED)
    link_questions(sentences, asked)
    attach_labels(sentences)
    for stage in STAGES:
        stage(scene)


def _pass_over_failed_brake(scene: Scene) -> None:
    """`ブレーキが効かない` does not ask for a model without one."""
    claims = [claim for claim in scene.counted("brake") if not scene.has("quantity") or not scene.choice("brake")]
    scene.restand("brake", claims, Standing.DENIED)
    scene.withdrawn.discard("brake")
    scene.doubts.pop("brake", None)


def _names_one_of_two(scene: Scene) -> bool:
    """`The second one`: its figures were not kept, so they have to be sent again."""
    return scene.has("former", "latter") or any(tag.startswith("subject:") for tag in scene.tags)


def _doubts(scene: Scene) -> tuple[Phrase, ...]:
    # With two machines the main figures are not unclear: we only need to know which machine.
    fields = [
        field for field in scene.doubts if scene.applies(field) and not (scene.two_machines and field in MAIN_FIGURES)
    ]
    doubts = ((field, token) for field in fields for token in dict.fromkeys(scene.doubts[field]))
    return tuple(_quote(scene, field, token) for field, token in islice(doubts, _MOST_QUOTED))


def _quote(scene: Scene, field: str, token: Token) -> Phrase:
    """A bare number is quoted with what it counts: `2交代`, not `2`."""
    last = token.next() if token.bare and token.next().has("shift", "counter", "cargo") else token
    start, end = scene.source.span(token.start, last.end)
    return Phrase(
        field=field, words=scene.source.original[start:end], message=scene.memory.messages, start=start, end=end
    )


def _left_over(scene: Scene, wanted: Callable[[Token], bool]) -> tuple[Phrase, ...]:
    # A length that gave a speed stays free, as it may give a load too.
    shared = {token for claims in scene.claims.values() for claim in claims for token in claim.tokens[1:]}
    left = (token for token in scene.free() if token.standing >= Standing.PLAIN and token not in shared)
    return tuple(
        phrase for token in islice(filter(wanted, left), _MOST_QUOTED) for phrase in scene.phrases("", [token])
    )


def _might_matter(token: Token) -> bool:
    if token.dimension in ("length", "angle"):
        return only(token.label, "stop", "diameter", "radius") and not token.next(-1).has("times")
    return token.dimension in _MIGHT_MATTER


def _is_unplaced(token: Token) -> bool:
    ruled_out = first([*token.after, *token.before[:4]], *_NOT_THE_DUTY)
    return token.dimension not in ("reference", "money", "phases") and token.text != "one" and not ruled_out
