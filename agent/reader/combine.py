"""Stage 6: settle the claims on each field, and merge them into what the conversation already holds."""

from math import isclose

from agent.reader.load import settle_load, still_quoted
from agent.reader.memory import Entry
from agent.reader.phrases import WORST_IS_SMALLEST
from agent.reader.roles.masses import EACH, MASS, PER_LENGTH, UNCLEAR
from agent.reader.scene import Adjustment, Claim, Scene
from agent.reader.tokens import Standing
from core.duty import APPLIES_TO
from core.log import Screen
from core.stated import Choice, Plain, Statement, StatementError, operation, resolve

_LOAD_FIELDS = (MASS, EACH, PER_LENGTH)
# These describe the site, so they outlast a change of machine.
_SITE_FIELDS = ("frequency_hz", "voltage_v", "region", "single_phase")
_TRANSMISSION = ("sprocket_diameter_mm", "driven_sprocket_diameter_mm", "chain_ratio", "sprocket_mass_kg")
# Where two choices are both stated, the first of these holds: the more specific, or the safer.
_PRECEDENCE: dict[str, tuple[bool | str, ...]] = {
    "coupling": ("double_chain",),
    "atmosphere": ("explosive", "corrosive", "wet", "dusty"),
    "carries_people": (True,),
    "crane": (True,),
}
# The plant may have one value and the machine another.
_OF_THE_PLACE = ("outdoor", "hours_per_day", "frequency_hz", "voltage_v")
# A figure restated in another unit is rounded.
_SAME = 0.025


def merge(scene: Scene) -> list[Entry]:
    """The conversation's entries after this message."""
    entries = _kept(scene)
    for field in scene.claims:
        if field not in _LOAD_FIELDS and (claim := _settle(scene, field)):
            entry = scene.entry(claim)
            if claim.replaces:
                entry = _with_earlier_words(entry, claim.replaces)
            entries = [*(old for old in entries if old.field != field), entry]
    scene.two_machines = _has_two_machines(scene)
    entries = settle_load(scene, entries)
    for adjustment in scene.adjustments[:8]:
        entries = _adjusted(scene, entries, adjustment)
    return _consistent(scene, _without_doubted(scene, entries))


def _without_doubted(scene: Scene, entries: list[Entry]) -> list[Entry]:
    """A value that the customer seems to have changed, to we know not what, must not stand as understood."""
    doubted = {field for field, token in scene.doubts if token.standing >= Standing.PLAIN}
    old = {id(entry) for entry in scene.memory.entries}
    settled = {entry.field for entry in entries if id(entry) not in old} - {MASS}
    scene.doubts = [(field, token) for field, token in scene.doubts if field not in settled]
    kept = [entry for entry in entries if entry.field == MASS or entry.field not in doubted - settled]
    if (
        MASS in doubted
        and any(entry.field == MASS for entry in kept)
        and not any(entry.field.startswith("_mass") for entry in kept)
    ):
        kept.append(Entry(field=UNCLEAR, statement=Choice(choice=True)))
    return kept


def _has_two_machines(scene: Scene) -> bool:
    """Two names that each have figures, or figures at odds with each other beside two names."""
    torn = {field for field, _ in scene.doubts} & {"speed_m_min", "torque_nm", "power_kw", "output_rpm"}
    names = [token for token in scene.tokens("machine") if token.standing >= Standing.PLAIN and token.value_of("app:")]
    kinds = {token.value_of("app:") for token in names}
    loads = [claim for claim in scene.counted(MASS) if claim.part in ("load", "total")]
    mixed = (
        "shaft" in kinds
        and len(kinds) > 1
        and len(loads) > 0
        and any(scene.free("torque"))
        and any(scene.counted("speed_m_min"))
    )
    return (
        mixed
        or (bool(torn) and (scene.two_machines or len(names) > 1 or len(torn) > 1))
        or (scene.two_machines and len(loads) > 1)
    )


def _with_earlier_words(entry: Entry, earlier: Entry) -> Entry:
    return entry.model_copy(update={"phrases": (*still_quoted(earlier, entry), *entry.phrases)})


def _kept(scene: Scene) -> list[Entry]:
    earlier = scene.remembered("application")
    switched = (
        earlier
        and not earlier.implied
        and isinstance(earlier.statement, Choice)
        and earlier.statement.choice != scene.application
    )
    figures = sum(bool(scene.counted(field)) for field in (MASS, "speed_m_min", "torque_nm", "power_kw", "output_rpm"))
    named = any(not claim.token.measured for claim in scene.counted("application"))
    if switched and named and figures >= 2:
        return [entry for entry in scene.memory.entries if entry.field in _SITE_FIELDS]
    dropped = scene.withdrawn | scene.restored | ({"machine"} if switched and named else set())
    kept = [
        entry for entry in scene.memory.entries if entry.field not in dropped and entry not in scene.withdrawn_parts
    ]
    return [*kept, *(entry for entry in scene.memory.replaced if entry.field in scene.restored)]


def value_of(field: str, statement: Statement) -> Plain | None:
    """None if it cannot be worked out, as with a division by zero."""
    try:
        return resolve({field: statement}, Screen())[field]
    except StatementError:
        return None


def _agree(a: Plain | None, b: Plain | None) -> bool:
    if isinstance(a, bool | str | None) or isinstance(b, bool | str | None):
        return a == b
    return isclose(a, b, rel_tol=_SAME)


def _settle(scene: Scene, field: str) -> Claim | None:
    claims = scene.counted(field)
    if not claims:
        return None
    top = max(claim.rank for claim in claims)
    claims = [claim for claim in claims if claim.rank == top]
    if field in scene.withdrawn and top[2] < Standing.PLAIN:
        return None
    if field.startswith("_"):
        return claims[-1]
    distinct: list[tuple[Claim, Plain | None]] = []
    for claim in claims[-12:]:
        value = value_of(field, claim.statement)
        if value is None:
            scene.doubt(field, claim.token)
        elif not any(_agree(value, other) for _, other in distinct):
            distinct.append((claim, value))
    if len(distinct) > 1:
        return _one_of(scene, field, distinct)
    earlier = scene.remembered(field)
    if (
        distinct
        and earlier
        and top[2] <= Standing.OLD
        and not _agree(distinct[0][1], value_of(field, earlier.statement))
    ):
        return None
    return distinct[0][0] if distinct else None


def _one_of(scene: Scene, field: str, distinct: list[tuple[Claim, Plain | None]]) -> Claim | None:
    """Several values of equal standing: the last correction, the worst case, or a question."""
    claims = [claim for claim, _ in distinct]
    for preferred in _PRECEDENCE.get(field, ()):
        if found := next((claim for claim, value in distinct if value == preferred), None):
            return found
    if isinstance(claims[0].statement, Choice):
        plain = [claim for claim in claims if not claim.token.has("place", "weak")]
        if len(plain) == 1:
            return plain[0]
    elif (field == "friction" and claims[0].standing < Standing.CORRECTED) or (
        field not in ("frequency_hz", "voltage_v") and _are_cases(claims)
    ):
        worst = operation(
            "smallest" if field in WORST_IS_SMALLEST else "largest", *(claim.statement for claim in claims)
        )
        return Claim(field, worst, [token for claim in claims for token in claim.tokens], claims[0].standing)
    if claims[0].standing == Standing.CORRECTED and claims[-1].token.clause is not claims[-2].token.clause:
        return claims[-1]
    for tags in (("motor", "gearmotor"), ("machine",), ("site",)) if field in _OF_THE_PLACE else ():
        here = [claim for claim in claims if claim.token.clause.has(*tags)]
        if len(here) == 1:
            return here[0]
    if field == "output_rpm":
        loaded = {claim.token.clause for claim in scene.counted("torque_nm")}
        if len(loaded) == 1 and len(here := [claim for claim in claims if claim.token.clause in loaded]) == 1:
            return here[0]
    named = [claim for claim in claims if claim.token.near("output", "head", "drive", "supply")]
    if len(named) == 1:
        return named[0]
    if field not in ("region", "machine"):
        for claim in claims:
            scene.doubt(field, claim.token)
    return None


def _are_cases(claims: list[Claim]) -> bool:
    """`normally 20 m/min, 30 at most`: cases of one value, not two values at odds."""
    cues = ("most", "least", "usual", "gross", "own", "or", "season")
    return any(claim.token.clause.has(*cues) for claim in claims)


def _adjusted(scene: Scene, entries: list[Entry], change: Adjustment) -> list[Entry]:
    field, token = change.field, change.token
    claims = scene.claims.get(field, [])
    # "doubled, to 1,600 kg" gives the result outright.
    if any(
        claim.standing >= Standing.PLAIN
        and claim.token.start > token.start
        and claim.token.sentence is token.sentence
        and claim.part in ("", "load", "total")
        for claim in claims
    ):
        return entries
    mine = [entry for entry in entries if entry.field == field]
    if not mine:
        mine = [scene.entry(claim) for claim in claims if claim.standing == Standing.OTHER_MACHINE]
        mine = mine if len(mine) == 1 else []
        entries = [*entries, *mine]
    if field == MASS and len(mine) > 1:
        loads = [entry for entry in mine if entry.part == "load"]
        named = [
            entry
            for entry in mine
            if any(word.value_of("is:") == entry.part for word in token.preceding(6) if word.has("tare"))
        ]
        mine = named or (mine if token.clause.has("total") else loads or mine)
        mine = mine[:1] if change.op in ("sum", "difference") else mine
    if not mine:
        scene.doubt(field, token)
    updated = {id(entry): _changed(scene, entry, change) for entry in mine}
    return [updated.get(id(entry), entry) for entry in entries]


def _changed(scene: Scene, entry: Entry, change: Adjustment) -> Entry:
    whole = change.op in ("sum", "difference") and not change.token.near("each")
    statement = operation(change.op, entry.whole() if whole else entry.statement, change.by)
    phrases = (*entry.phrases, *scene.phrases(entry.field, [change.token]))
    return entry.model_copy(
        update={"statement": statement, "phrases": phrases, "count": None if whole else entry.count}
    )


def _consistent(scene: Scene, entries: list[Entry]) -> list[Entry]:
    """Drop what this message has made meaningless, and anything that cannot be worked out."""
    old = {id(entry) for entry in scene.memory.entries}
    coupling = scene.counted("coupling") and scene.choice("coupling")
    kept = []
    for entry in entries:
        applies = scene.application in (None, *APPLIES_TO.get(entry.field, (scene.application,)))
        stale = id(entry) in old and coupling == "direct" and entry.field in _TRANSMISSION
        workable = id(entry) in old or entry.field.startswith("_") or value_of(entry.field, entry.whole()) is not None
        if applies and not stale and workable:
            kept.append(entry)
        elif id(entry) not in old:
            for claim in scene.counted(entry.field):
                claim.token.used = False
    return kept
