"""Stage 6: settle the claims on each field, and merge them into what the conversation already holds."""

from math import isclose

from agent.reader.load import LOAD_FIELDS, settle_load
from agent.reader.memory import Entry
from agent.reader.phrases import WORST_IS_SMALLEST
from agent.reader.scene import MASS, Adjustment, Claim, Scene
from agent.reader.sequel import OF_THE_SITE
from agent.reader.summing import LOADS, ROUNDING, specific
from agent.reader.tokens import Standing, first
from core.log import Screen
from core.stated import Choice, Operation, Plain, Quantity, Statement, StatementError, leaves, operation, resolve

MAIN_FIGURES = (MASS, "speed_m_min", "torque_nm", "power_kw", "output_rpm")
_SUPPLY = ("frequency_hz", "voltage_v")
_OF_THE_STAGE = ("sprocket_diameter_mm", "driven_sprocket_diameter_mm", "chain_ratio", "sprocket_mass_kg")
# Where two choices are both stated, the first of these holds: the more specific, or the safer.
_PRECEDENCE: dict[str, tuple[bool | str, ...]] = {
    "coupling": ("double_chain",),
    "atmosphere": ("explosive", "corrosive", "wet", "dusty"),
    "carries_people": (True,),
    "crane": (True,),
}
# The plant may have one value and the machine another. The clause that names the nearest of these wins.
_NEAREST_THE_MOTOR = (("motor", "gearmotor"), ("machine",), ("site",))
_CASES = ("most", "least", "usual", "gross", "own", "or", "season")
_MOST_RIVALS, _MOST_ADJUSTMENTS = 12, 8
# Change upon change would nest a statement too deep to store.
_MOST_FIGURES = 40


def merge(scene: Scene) -> list[Entry]:
    """The conversation's entries after this message."""
    entries = _kept(scene)
    for field in list(scene.claims):
        if field not in LOAD_FIELDS and (claim := _settle(scene, field)):
            entries = [*(entry for entry in entries if entry.field != field), scene.entry(claim)]
    scene.two_machines = _has_two_machines(scene)
    entries = settle_load(scene, entries)
    for adjustment in scene.adjustments[:_MOST_ADJUSTMENTS]:
        entries = _adjusted(scene, entries, adjustment)
    return _consistent(scene, _without_doubted(scene, entries))


def _kept(scene: Scene) -> list[Entry]:
    earlier, memory = scene.remembered("application"), scene.memory
    was = (
        earlier.statement.choice if earlier and not earlier.implied and isinstance(earlier.statement, Choice) else None
    )
    switched = was not in (None, scene.application) and any(
        not claim.token.measured for claim in scene.counted("application")
    )
    if switched and sum(bool(scene.counted(field)) for field in MAIN_FIGURES) >= 2:
        return [entry for entry in memory.entries if entry.field in OF_THE_SITE]
    dropped = scene.withdrawn | scene.restored | ({"machine"} if switched else set())
    kept = [entry for entry in memory.entries if entry.field not in dropped and entry not in scene.withdrawn_parts]
    return [*kept, *(entry for entry in memory.replaced if entry.field in scene.restored)]


def _value(field: str, statement: Statement) -> Plain | None:
    """None if it cannot be worked out, as with a division by zero."""
    try:
        return resolve({field: statement}, Screen())[field]
    except StatementError:
        return None


def _agree(a: Plain | None, b: Plain | None) -> bool:
    if isinstance(a, bool | str | None) or isinstance(b, bool | str | None):
        return a == b
    return isclose(a, b, rel_tol=ROUNDING)


def _settle(scene: Scene, field: str) -> Claim | None:
    top = max((claim.rank for claim in scene.counted(field)), default=None)
    claims = [claim for claim in scene.counted(field) if claim.rank == top][-_MOST_RIVALS:]
    if not claims or (claims[0].standing < Standing.PLAIN and _is_overtaken(scene, field)):
        return None
    earlier = scene.remembered(field)
    if (
        field in scene.withdrawn
        and earlier
        and _agree(_value(field, claims[-1].statement), _value(field, earlier.statement))
    ):
        return None  # it is only quoted back, to be withdrawn
    if field.startswith("_"):
        return claims[-1]
    distinct: dict[Claim, Plain] = {}
    for claim in claims:
        value = _value(field, claim.statement)
        if value is None or (
            field == "hours_per_day"
            and float(value) > 24
            and isinstance(claim.statement, Operation)
            and claim.statement.op != "largest"
        ):
            scene.doubt(field, claim.token)
        elif not any(_agree(value, other) for other in distinct.values()):
            distinct[claim] = value
    return _one_of(scene, field, distinct) if len(distinct) > 1 else next(iter(distinct), None)


def _is_overtaken(scene: Scene, field: str) -> bool:
    """Whether something newer than a quoted or outdated value has been said, even if we could not read it."""
    doubted = any(token.standing >= Standing.PLAIN for token in scene.doubts.get(field, ()))
    return doubted or field in scene.withdrawn or scene.remembered(field) is not None


def _one_of(scene: Scene, field: str, values: dict[Claim, Plain]) -> Claim | None:
    """Several values of equal standing: the worst case, the last correction, the best placed, or a question."""
    claims = list(values)
    for preferred in _PRECEDENCE.get(field, ()):
        if found := next((claim for claim in claims if values[claim] == preferred), None):
            return found
    corrected = claims[0].standing == Standing.CORRECTED
    cases = any(claim.token.clause.has(*_CASES) for claim in claims) or (field == "friction" and not corrected)
    if cases and field not in _SUPPLY and not isinstance(claims[0].statement, Choice):
        worst = operation(
            "smallest" if field in WORST_IS_SMALLEST else "largest", *(claim.statement for claim in claims)
        )
        return Claim(field, worst, [token for claim in claims for token in claim.tokens], claims[0].standing)
    last = claims[-1].token.clause
    if corrected and last is not claims[-2].token.clause and not last.anchor:
        return claims[-1]
    # Each row of a table has its own choice, however plainly one of them is worded.
    rows = {
        claim.token.sentence.line
        for claim in claims
        if claim.token.next(-1).has("colon") and len(claim.token.sentence.clauses) > 3
    }
    groups = _preferred(scene, field, claims) if len(rows) < 2 else []
    if found := next((group[0] for group in groups if len(group) == 1), None):
        return found
    for claim in claims if field not in ("region", "machine") else ():
        scene.doubt(field, claim.token)
    return None


def _preferred(scene: Scene, field: str, claims: list[Claim]) -> list[list[Claim]]:
    """Groups of claims that have something in their favour, the strongest first."""
    groups = [
        [
            claim
            for claim in claims
            if not claim.token.has("weak") and not (claim.token.has("place") and claim.token.japanese)
        ]
    ]
    if field in (*_SUPPLY, "outdoor", "hours_per_day"):
        groups += [[claim for claim in claims if claim.token.clause.has(*tags)] for tags in _NEAREST_THE_MOTOR]
    groups += [[claim for claim in claims if claim.token.clause.has("this_one")]]
    if field == "output_rpm" and not any(change.field == "torque_nm" for change in scene.adjustments):
        torques = [claim.token.sentence for claim in scene.counted("torque_nm")]
        groups += [
            [
                claim
                for claim in claims
                if [claim.token.sentence] == torques or (len(torques) == 1 and claim.token.clause.has("torque"))
            ]
        ]
    return [*groups, [claim for claim in claims if claim.token.near("output", "head", "drive", "supply")]]


def _has_two_machines(scene: Scene) -> bool:
    """Figures at odds with each other beside two names, or the figures of a shaft beside those of a conveyor."""
    torn = [field for field in MAIN_FIGURES[1:] if len(scene.doubts.get(field, ())) > 1]
    names = [token for token in scene.tokens("machine") if token.standing >= Standing.PLAIN and token.value_of("app:")]
    kinds = {token.value_of("app:") for token in names}
    loads = [claim for claim in scene.counted(MASS) if claim.part in LOADS]
    mixed = "shaft" in kinds and len(kinds) > 1 and loads and scene.counted("speed_m_min") and any(scene.free("torque"))
    if scene.two_machines:
        return bool(torn) or len(loads) > 1
    return bool(mixed) or len(torn) > 1 or (bool(torn) and len(names) > 1)


def _adjusted(scene: Scene, entries: list[Entry], change: Adjustment) -> list[Entry]:
    field, token = change.field, change.token
    claims = scene.claims.get(field, [])
    for claim in scene.counted(field)[-_MOST_RIVALS:]:
        said = claim.tokens[-1]
        another_part = field == MASS and bool(first(token.preceding(4), "tare") or specific(claim.names))
        if (
            said.sentence is token.sentence
            and said.start > token.start
            and claim.part in ("", *LOADS)
            and not another_part
        ):
            return entries  # "doubled, to 1,600 kg" gives the result outright
    targets = [entry for entry in entries if entry.field == field]
    others = [claim for claim in claims if claim.standing == Standing.OTHER_MACHINE]
    if not targets and len(others) == 1:
        targets = [scene.entry(others[0])]
        entries = [*entries, *targets]
    targets = _parts_meant(targets, change) if len(targets) > 1 else targets
    if not targets or len(leaves(targets[0].statement)) > _MOST_FIGURES:
        scene.doubt(field, token)
        return [entry for entry in entries if entry.field != field or field == MASS]
    changed = {id(entry): _changed(scene, entry, change) for entry in targets}
    return [changed.get(id(entry), entry) for entry in entries]


def _parts_meant(parts: list[Entry], change: Adjustment) -> list[Entry]:
    token = change.token
    nouns = [word for word in token.earlier() if word.has("tare", "word", "cargo") and not token.clause.has("generic")]
    words = {name for word in nouns for name in (word.text, word.value_of("is:"))}
    named = [part for part in parts if words & set(part.names)]
    goods = parts if token.clause.has("total") else [part for part in parts if part.part == "load"]
    meant = named or goods or parts
    return meant[:1] if change.op in ("sum", "difference") else meant


def _changed(scene: Scene, entry: Entry, change: Adjustment) -> Entry:
    of_all = change.op in ("sum", "difference") and not change.token.near("each")
    statement = operation(change.op, entry.whole() if of_all else entry.statement, change.by)
    phrases = (*entry.phrases, *scene.phrases(entry.field, [change.token]))
    return entry.model_copy(
        update={"statement": statement, "phrases": phrases, "count": None if of_all else entry.count}
    )


def _without_doubted(scene: Scene, entries: list[Entry]) -> list[Entry]:
    """A value that the customer seems to have changed, to we know not what, must not stand as understood."""
    old = {id(entry) for entry in scene.memory.entries}
    for entry in entries:
        if id(entry) not in old and entry.field != MASS:
            scene.doubts.pop(entry.field, None)
    doubted = {
        field for field, tokens in scene.doubts.items() if any(token.standing >= Standing.PLAIN for token in tokens)
    }
    # The parts of the mass are kept, and hidden by a note. Safety words stand until they are plainly withdrawn.
    return [
        entry
        for entry in entries
        if entry.field in (MASS, *_PRECEDENCE.keys() - {"coupling"}) or entry.field not in doubted
    ]


def _consistent(scene: Scene, entries: list[Entry]) -> list[Entry]:
    """Drop what this message has made meaningless, and anything that cannot be worked out."""
    old = {id(entry) for entry in scene.memory.entries}
    made_direct = bool(scene.counted("coupling")) and not scene.geared
    kept = []
    for entry in entries:
        applies = scene.applies(entry.field)
        if id(entry) in old:
            kept += [entry] if applies and not (made_direct and entry.field in _OF_THE_STAGE) else []
        elif (
            made_direct
            and entry.field in _OF_THE_STAGE
            and all(claim.token.sentence.quoted for claim in scene.counted(entry.field))
        ):
            continue
        elif applies and _is_workable(entry):
            kept.append(entry)
        else:
            for claim in scene.counted(entry.field):
                claim.token.used = False
    return kept


def _is_workable(entry: Entry) -> bool:
    plain = entry.count is None and isinstance(entry.statement, Choice | Quantity) and entry.field != MASS
    return plain or entry.field.startswith("_") or _value(entry.field, entry.whole()) is not None
