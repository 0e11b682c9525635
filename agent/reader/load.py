"""Stage 6, for the moving mass: apply what is newly said to the parts that are known, and complete the sum."""

from agent.reader.memory import Entry, Phrase
from agent.reader.roles.counts import EACH
from agent.reader.roles.masses import LENGTH, PER_LENGTH, THROUGHPUT
from agent.reader.scene import MASS, Claim, Scene, requoted
from agent.reader.summing import Unclear, parts_of, specific
from agent.reader.tokens import Standing, Token, first
from core.stated import Choice, Quantity, StatementError, leaves, operation, value_in

LOAD_FIELDS = (MASS, EACH, PER_LENGTH)
# While this note is in memory, the parts are kept but the mass is not known.
UNCLEAR = "_mass_unclear"
# More parts than this is not one machine's load.
_MOST_PARTS = 24
_FROM_THROUGHPUT = "throughput"
_GOODS = ("load", "total", "")


def settle_load(scene: Scene, entries: list[Entry]) -> list[Entry]:
    claims = [*scene.counted(MASS), *scene.counted(PER_LENGTH)]
    parts = [entry for entry in entries if entry.field in LOAD_FIELDS]
    others = [entry for entry in entries if entry.field not in LOAD_FIELDS and not (claims and entry.field == UNCLEAR)]
    if (
        scene.remembered(UNCLEAR)
        and claims
        and not any(claim.names or claim.token.sentence.has("extra") for claim in claims)
    ):
        parts = []  # we asked for the whole load again, and this is it
    try:
        newer = _applied(scene, parts, claims)
    except (Unclear, StatementError):
        for claim in claims[:_MOST_PARTS]:
            scene.doubt(MASS, claim.token)
    else:
        if not scene.doubted(MASS) or any(part.field == EACH for part in newer):
            return [*others, *_completed(scene, newer, others)]
    unclear = [Entry(field=UNCLEAR, statement=Choice(choice=True))] if parts else []
    return [*(entry for entry in entries if entry.field != UNCLEAR), *unclear]


def _applied(scene: Scene, parts: list[Entry], claims: list[Claim]) -> list[Entry]:
    """Quoted mail first, then the text, then its corrections: each is applied as a later message would be."""
    if len(claims) > _MOST_PARTS or (scene.two_machines and len(claims) > 1):
        raise Unclear
    corrected = min((claim.token.start for claim in claims if claim.standing == Standing.CORRECTED), default=None)
    for claim in claims:
        # A correction overrules only what came before it.
        if corrected is not None and claim.standing == Standing.PLAIN and claim.token.start > corrected:
            claim.standing = Standing.CORRECTED
    for rank in sorted({claim.rank for claim in claims}):
        group = [claim for claim in claims if claim.rank == rank]
        if group[0].standing > Standing.OLD or not scene.remembered(MASS):
            parts = _updated(scene, parts, parts_of(group))
    if len(parts) > _MOST_PARTS:
        raise Unclear
    return parts


def _updated(scene: Scene, parts: list[Entry], group: list[Claim]) -> list[Entry]:
    gone: list[Entry] = []
    added: list[Entry] = []
    whole_list = len(group) > 1 and any(claim.part in _GOODS for claim in group)
    for claim in {id(claim.replaces or claim): claim for claim in group}.values():
        replaced = [claim.replaces] if claim.replaces else _replaced_by(scene, claim, parts, whole_list=whole_list)
        if not parts and len(group) == 1 and _amends_the_unknown(scene, claim):
            raise Unclear
        entry = scene.entry(claim)
        if parts and not replaced and claim.part == "total":
            entry = entry.model_copy(update={"part": "load"})  # "add 5 kg to the whole"
        added.append(_in_place_of(entry, claim, replaced[0]) if len(replaced) == 1 and not claim.replaces else entry)
        gone += replaced
    return [*(part for part in parts if part not in gone), *added]


def _amends_the_unknown(scene: Scene, claim: Claim) -> bool:
    """`add 260 kg to that load`, `sorry, the lower die is 4.3 t`: one part of a sum that we could not read."""
    token = claim.token
    if token.lead.has("extra") and not token.japanese:
        return token.next().has("to") or (claim.part not in _GOODS and scene.known(THROUGHPUT) is None)
    one_part = bool(specific(claim.names)) and claim.part != "total" and claim.count is None
    return (
        one_part and scene.memory.messages > 0 and claim.standing == Standing.CORRECTED and token.clause.has("correct")
    )


def _in_place_of(entry: Entry, claim: Claim, old: Entry) -> Entry:
    """A new mass for a counted part keeps the count: `the boxes are 30 kg, not 25`."""
    same_name = specific(claim.names) & set(old.names)
    per_piece = claim.field == EACH or (same_name and not claim.token.near("total")) or _denies(claim.token, old)
    counted = old.count is not None and PER_LENGTH not in old.names
    if claim.count is None and counted and old.count and not (per_piece or _means_the_whole(claim)):
        # "They are 75 lb now": only its size says whether it is one piece or all.
        per_piece = (
            0.4 < claim.token.amount.size("kg") / max(value_in(old.statement, "kg"), 1e-9) < 2.5
            and value_in(old.count, "") > 3
        )
        if not per_piece:
            raise Unclear
    if claim.count is None and old.count is not None and per_piece:
        if any(_may_be_new_count(other) for other in claim.token.sentence.measuring("number")):
            raise Unclear  # "rims at 58 lb, and only 18 will fit"
        entry = requoted(entry.model_copy(update={"field": MASS, "count": old.count}), old)
    elif claim.field == EACH and old.field == MASS and same_name:
        entry = entry.model_copy(update={"field": MASS})
    if claim.names:
        return entry
    return entry.model_copy(update={"names": old.names, "part": old.part if claim.part == "load" else claim.part})


def _may_be_new_count(token: Token) -> bool:
    whole = token.bare and token.standing >= Standing.PLAIN and token.value > 1 and not token.value % 1
    return whole and (not token.used or bool(first(token.following(2), "fits")))


def _means_the_whole(claim: Claim) -> bool:
    token = claim.token
    return (
        claim.part == "total"
        or claim.field != MASS
        or MASS in token.sentence.asked
        or bool(token.near("total", "generic", "carry"))
    )


def _denies(token: Token, part: Entry) -> bool:
    superseded = (other for other in token.sentence.tokens if other.standing in (Standing.DENIED, Standing.OLD))
    values = {other.value for other in superseded if other.measured}
    return any(isinstance(leaf, Quantity) and leaf.value in values for leaf in leaves(part.statement))


def _replaced_by(scene: Scene, claim: Claim, parts: list[Entry], *, whole_list: bool) -> list[Entry]:
    """The earlier parts that a claim takes the place of; none if it adds to them."""
    token = claim.token
    denied = [part for part in parts if _denies(token, part)]
    if len(denied) == 1 and (not whole_list or denied[0].part == claim.part):
        return denied
    one_part = (
        claim.part == "total" and len(parts) > 1 and any(specific(claim.names) & set(part.names) for part in parts)
    )
    if one_part:
        raise Unclear  # "the new grab is 4.1 t full" is not the whole crane
    if (claim.part == "total" and not token.clause.has("extra")) or not parts:
        return parts
    corrects = claim.standing == Standing.CORRECTED or scene.what_if
    own_names = specific(claim.names) - {"hook", "fixture"} or specific(claim.names)
    named = [part for part in parts if own_names & set(part.names) and part.part != "total"]
    if _adds(claim, whole_list=whole_list, corrects=corrects and bool(named or not claim.names)):
        on_top = token.lead.has("another")
        return [part for part in named if part.part == claim.part != "load" and not on_top]
    if named:
        return [part for part in named if part.part == claim.part][:1] or named[:1]
    if claim.part != "load":
        return _replaced_tare(claim, parts, corrects=corrects, whole_list=whole_list)
    return _replaced_goods(claim, parts, corrects=corrects, whole_list=whole_list)


def _adds(claim: Claim, *, whole_list: bool, corrects: bool) -> bool:
    clause = claim.token.clause
    if clause.has("extra"):
        return True
    # In a whole list, "plus" only joins its items.
    return not whole_list and not corrects and (clause.has("plus") or clause.sentence.has("extra"))


def _replaced_tare(claim: Claim, parts: list[Entry], *, corrects: bool, whole_list: bool) -> list[Entry]:
    several_of_a_kind = claim.part in ("fixture", "hook") and not corrects
    same = [part for part in parts if part.part == claim.part and not several_of_a_kind]
    total = next((part for part in parts if part.part == "total"), None)
    if same or total is None or whole_list or (claim.token.sentence.has("excluding") and claim.part not in total.names):
        return same
    if corrects and len(parts) == 1 and claim.token.named("machine"):
        return parts
    raise Unclear  # the total may or may not have held this part


def _replaced_goods(claim: Claim, parts: list[Entry], *, corrects: bool, whole_list: bool) -> list[Entry]:
    token = claim.token
    goods = [part for part in parts if part.part in _GOODS]
    if claim.field == EACH:
        counted = [part for part in goods if part.count or part.field == EACH]
        if counted and specific(claim.names) and any(specific(part.names) for part in counted) and not corrects:
            return []  # another thing, that has yet to be counted
        return counted[:1]
    if not goods:
        lone_machine = (
            len(parts) == 1 and claim.count is None and (corrects or not (claim.names or token.named("carry")))
        )
        return parts if lone_machine and not specific(parts[0].names) & {"自重", "本体", "tare", "empty"} else []
    if any(word.text == "one" for word in token.following(3)) and first(token.preceding(9), "thing"):
        raise Unclear  # "the frame is swapped for a 20 kg aluminium one" is not about the goods
    means_all = whole_list or MASS in token.sentence.asked or bool(token.near("total", "load", "carry"))
    part_of_total = claim.names and any(part.part == "total" and len(part.names) > 1 for part in goods)
    a_new_thing = specific(claim.names) and not corrects and any(specific(part.names) for part in goods)
    one_of_several = (
        len(goods) > 1 and not whole_list and not (token.near("total", "generic") or MASS in token.sentence.asked)
    )
    if one_of_several or (part_of_total and not whole_list) or (not means_all and (a_new_thing or len(goods) > 1)):
        raise Unclear
    return goods


def _completed(scene: Scene, parts: list[Entry], others: list[Entry]) -> list[Entry]:
    """Work out the parts that need a length or a speed. While one is incomplete, the whole load is a question."""
    known = {entry.field: entry for entry in others}
    length, speed, flow = known.get(LENGTH), known.get("speed_m_min"), known.get(THROUGHPUT)
    if length:
        parts = [_along(part, length) if PER_LENGTH in (part.field, *part.names) else part for part in parts]
    stated = [part for part in parts if _FROM_THROUGHPUT not in part.names]
    lacks_goods = not any(part.part in _GOODS for part in stated)
    if flow and length and speed:
        parts = [*stated, _on_the_belt(flow, length, speed)] if lacks_goods else stated
    elif flow and parts and lacks_goods:
        parts = [*stated, Entry(field=UNCLEAR, statement=Choice(choice=True))]
    if any(part.field != MASS for part in parts):
        for claim in (*scene.counted(MASS), *scene.counted(PER_LENGTH), *scene.counted(THROUGHPUT)):
            if claim.field != MASS:
                scene.doubt(MASS, claim.token)
    return parts


def _on_the_belt(flow: Entry, length: Entry, speed: Entry) -> Entry:
    statement = operation("product", flow.statement, operation("quotient", length.statement, speed.statement))
    return Entry(
        field=MASS,
        statement=statement,
        phrases=_as_mass(*flow.phrases, *length.phrases),
        part="load",
        names=(_FROM_THROUGHPUT,),
    )


def _along(part: Entry, length: Entry) -> Entry:
    words = {leaf.words for leaf in leaves(part.statement)}
    phrases = _as_mass(*(phrase for phrase in part.phrases if phrase.words in words), *length.phrases)
    names = tuple(dict.fromkeys((*part.names, PER_LENGTH)))
    along = part.model_copy(update={"field": MASS, "count": length.statement, "names": names, "phrases": phrases})
    return part if along == part else along


def _as_mass(*phrases: Phrase) -> tuple[Phrase, ...]:
    return tuple(phrase.model_copy(update={"field": MASS}) for phrase in phrases)
