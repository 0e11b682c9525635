"""Stage 6, for the moving mass: which parts add up, which restate a total, and which correct an earlier part."""

from math import isclose

from agent.reader.memory import Entry, Phrase
from agent.reader.roles.masses import EACH, LENGTH, MASS, PER_LENGTH, THROUGHPUT, UNCLEAR
from agent.reader.scene import Claim, Scene
from agent.reader.tokens import Standing, Token, first
from core.stated import Quantity, Statement, StatementError, leaves, operation, value_in

# More parts than this is not one machine's load.
MOST_PARTS = 24
_SAME = 0.025
_SPREAD = "spread"


class _Unclear(Exception):
    """The masses cannot be added up without guessing."""


def settle_load(scene: Scene, entries: list[Entry]) -> list[Entry]:
    others = [entry for entry in entries if entry.field not in (MASS, EACH, PER_LENGTH)]
    parts = [entry for entry in entries if entry.field in (MASS, EACH, PER_LENGTH)]
    claims = [*scene.counted(MASS), *scene.counted(PER_LENGTH)]
    if claims and any(entry.field == UNCLEAR for entry in others):
        # We asked for the whole load again, and an answer that names no part is that.
        others = [entry for entry in others if entry.field != UNCLEAR]
        parts = parts if any(claim.names for claim in claims) else []
    try:
        if len(claims) > MOST_PARTS:
            raise _Unclear
        for rank in sorted({claim.rank for claim in claims}):
            group = _without_repeats([claim for claim in claims if claim.rank == rank])
            if not (
                rank[2] <= Standing.OLD and any(entry in parts for entry in scene.memory.entries if entry.field == MASS)
            ):
                parts = _updated(scene, parts, group)
        if len(parts) > MOST_PARTS:
            raise _Unclear
    except (_Unclear, StatementError):
        for claim in claims[:MOST_PARTS]:
            scene.doubt(MASS, claim.token)
        return entries
    if scene.two_machines and len(claims) > 1:
        for claim in claims:
            scene.doubt(MASS, claim.token)
    if any(field == MASS for field, _ in scene.doubts) and not any(part.field == EACH for part in parts):
        return entries
    return [*others, *_completed(scene, parts, others)]


def _kg(claim: Claim) -> float:
    whole = claim.statement if claim.count is None else operation("product", claim.count, claim.statement)
    return value_in(whole, "kg") if claim.field != PER_LENGTH and claim.token.dimension != "mass_per_length" else 0


def _without_repeats(group: list[Claim]) -> list[Claim]:
    """The parts of one statement of the load, each once."""
    kept: list[Claim] = []
    if len(group) > 1:
        group = [claim for claim in group if not _is_part_of_earlier(claim, group)]
        if any(_is_stray(claim, group) for claim in group):
            raise _Unclear
    for claim in [claim for claim in group if not _is_spare_rating(claim, group)]:
        twin = next((other for other in kept if _restates(claim, other)), None)
        rival = next((other for other in kept if _is_rival(claim, other)), None)
        if twin is None and rival is not None:
            kept[kept.index(rival)] = _heavier(rival, claim)
        elif twin is None:
            kept.append(claim)
    return _without_totals(kept) if len(kept) > 1 else kept


def _is_part_of_earlier(claim: Claim, group: list[Claim]) -> bool:
    """`2 t, of which 300 kg is the pallet`."""
    earlier = [
        other
        for other in group
        if other.token.sentence is claim.token.sentence and other.token.start < claim.token.start
    ]
    return (
        bool(earlier and first(claim.token.before[:4], "including"))
        and earlier[-1].part == "load"
        and _kg(claim) < _kg(earlier[-1])
    )


def _is_stray(claim: Claim, group: list[Claim]) -> bool:
    """The mass of something unknown, in prose of its own, with no word to say that it moves with the rest."""
    token = claim.token
    sentence = token.sentence
    alone = not any(other is not claim and other.token.sentence is sentence for other in group)
    known = (
        token.near("tare", "load", "cargo", "carry", "mass", "total", "plus", "each")
        or sentence.has("extra")
        or claim.count
        or claim.field != MASS
    )
    return alone and not known and bool(claim.names) and len(token.clause.tokens) > 5


def _restates(claim: Claim, other: Claim) -> bool:
    """`2,200 lb (1,000 kg)`, or the load once in the subject line and again in the text."""
    token = claim.token
    if not _kg(claim) or not isclose(_kg(claim), _kg(other), rel_tol=_SAME) or _is_added(token, other.token):
        return False
    return (
        (token.amount.unit != other.token.amount.unit and token.sentence is other.token.sentence and not claim.names)
        or ((claim.part == other.part or "total" in (claim.part, other.part)) and not _named_apart(claim, other))
        or (token.next(-1).text == "=" and claim.count is None)
    )


def _is_added(token: Token, earlier: Token) -> bool:
    if token.sentence is not earlier.sentence:
        return token.clause.has("plus")
    return any(
        word.has("plus", "and") for word in token.sentence.tokens if earlier.start < word.start < token.start
    ) or token.clause.has("extra")


def _own_names(claim: Claim) -> set[str]:
    generic = {word.text for word in claim.token.sentence.tokens if word.has("load") and word.text in _GENERIC}
    return set(claim.names) - generic


_GENERIC = (
    "load",
    "payload",
    "capacity",
    "荷",
    "荷物",
    "荷重",
    "負荷",
    "積載",
    "積載量",
    "搬送質量",
    "搬送重量",
    "搬送荷重",
    "搬送物",
    "定格荷重",
)


def _named_apart(claim: Claim, other: Claim) -> bool:
    mine, theirs = _own_names(claim), _own_names(other)
    return bool(mine and theirs and not (mine <= theirs or theirs <= mine))


def _is_rival(claim: Claim, other: Claim) -> bool:
    """Two masses for the same thing."""
    if claim.part != other.part or claim.field != other.field or claim.token.dimension == "mass_per_length":
        return False
    if claim.part == "load" and claim.token.sentence.has("alternatives"):
        return True
    if _is_case(claim.token) and (
        claim.token.clause.has("or") or (not _named_apart(claim, other) and not first(claim.token.before, "plus"))
    ):
        return not (
            claim.names and other.names and not set(claim.names) & set(other.names) and not _is_case(other.token)
        )
    if (
        claim.token.clause.has("but")
        and not claim.token.clause.has("plus")
        and claim.part == "load"
        and not claim.token.japanese
    ):
        return True
    if _is_added(claim.token, other.token) or _named_apart(claim, other):
        return False
    if claim.count is not None or other.count is not None:
        return False
    return not (claim.token.clause is other.token.clause and first(claim.token.before, "with", "carry", "on"))


def _is_case(token: Token) -> bool:
    return bool(token.near("most", "least", "usual") or first(token.preceding(4), "or"))


def _heavier(one: Claim, other: Claim) -> Claim:
    if one.standing == Standing.CORRECTED and not (_is_case(one.token) or _is_case(other.token)):
        return other
    if not (_is_case(one.token) or _is_case(other.token) or one.token.sentence.has("most", "or", "alternatives")):
        raise _Unclear
    wholes = [
        claim.statement if claim.count is None else operation("product", claim.count, claim.statement)
        for claim in (one, other)
    ]
    return Claim(MASS, operation("largest", *wholes), (*one.tokens, *other.tokens), one.standing, one.part, one.names)


def _is_spare_rating(claim: Claim, group: list[Claim]) -> bool:
    """The `5 t` of `a 5 t crane` is its capacity: it stands for the load only where none is given."""
    if claim.token.named("rating") and claim.part == "load":
        return any(
            other.part in ("load", "total")
            and other.count is None
            and not other.token.named("rating")
            and not _own_names(other) - {"hook load"}
            and not _is_added(other.token, claim.token)
            and _kg(other) < _kg(claim)
            and not first(other.token.after, "crane", "app:lift")
            for other in group
        )
    noun = first(claim.token.after, "crane", "app:lift")
    if (
        noun is None
        or first(claim.token.after, "own", "mass")
        or (claim.token.next().has("of") and not claim.token.japanese)
    ):
        return False
    if claim.token.next(-1).has("plus", "and") or (claim.token.sentence.has("plus") and noun.has("is:crab")):
        return False
    claim.part, claim.names = "load", ()
    return any(
        other is not claim and other.part in ("load", "total") and not first(other.token.after, "crane", "app:lift")
        for other in group
    )


def _without_totals(group: list[Claim]) -> list[Claim]:
    """A total beside its own parts counts once."""
    for total in sorted(group, key=_kg, reverse=True)[:2]:
        rest = [claim for claim in group if claim is not total]
        marked = (
            total.part == "total"
            or (total.token.near("total") and not total.token.named("breakdown"))
            or total.token.next(-1).text == "="
        )
        breakdown = [
            claim for claim in rest if claim.token.clause.anchor or first(claim.token.sentence.tokens, "including")
        ]
        if (marked or len(breakdown) == len(rest) > 1) and isclose(_kg(total), sum(map(_kg, rest)), rel_tol=0.002):
            return rest if all(claim.field == MASS or claim.count for claim in rest) else [total]
        inside = [claim for claim in rest if claim.token.sentence is total.token.sentence]
        if marked and 0 < len(inside) < len(rest) and isclose(_kg(total), sum(map(_kg, inside)), rel_tol=0.002):
            return _without_totals(rest)
        if marked or (
            breakdown and total.token.sentence.has("including", "included") and not total.token.named("breakdown")
        ):
            outside = [claim for claim in rest if _is_outside(claim, total)]
            inside = [claim for claim in rest if claim not in outside]
            if sum(_kg(claim) for claim in inside if not _is_case(claim.token)) > _kg(total):
                continue
            if not all(_is_plainly_inside(claim, total) for claim in inside):
                raise _Unclear
            return [claim for claim in group if claim is total or claim in outside]
    return group


def _is_plainly_inside(claim: Claim, total: Claim) -> bool:
    token = claim.token
    listed = token.clause.anchor or token.sentence.has("including", "included") or claim.field == EACH
    return bool(listed or token.start < total.token.start or token.near("own") or set(claim.names) & set(total.names))


def _is_outside(claim: Claim, total: Claim) -> bool:
    token = claim.token
    if (
        (token.clause.anchor and token.sentence is total.token.sentence and not token.clause.has("plus"))
        or first(token.before, "including")
        or (token.clause.has("included") and token.clause is not total.token.clause)
    ):
        return False
    if claim.field == EACH:
        return False
    left_out = any(
        sentence and sentence.has("excluding")
        for sentence in (token.sentence, token.sentence.previous, total.token.sentence)
    )
    if token.start > total.token.start and (left_out or token.clause.has("plus") or first(token.before, "plus", "and")):
        return True
    if total.part != "total":
        return claim.part not in ("load", "total") or (_named_apart(claim, total) and claim.count is None)
    listed = total.token.clause.has("and", "plus", "included", "including", "with") and len(total.names) > 1
    if listed:
        return not set(claim.names) & set(total.names) and claim.part not in ("load", "total", *total.names)
    if (
        not total.token.near("gross", "including")
        and claim.part not in ("load", "total")
        and token.start > total.token.start
    ):
        raise _Unclear
    return False


def _updated(scene: Scene, parts: list[Entry], group: list[Claim]) -> list[Entry]:
    """Apply newer claims to older parts."""
    gone: list[Entry] = []
    added: list[Entry] = []
    fresh = len(group) > 1 and any(claim.part in ("load", "total") for claim in group)
    for claim in group:
        replaced = [claim.replaces] if claim.replaces else _replaced_by(scene, claim, parts, fresh=fresh)
        entry = scene.entry(claim)
        if claim.replaces:
            entry = entry.model_copy(
                update={"field": MASS, "phrases": (*still_quoted(claim.replaces, entry), *entry.phrases)}
            )
        elif len(replaced) == 1:
            entry = _in_place_of(entry, claim, replaced[0])
        gone += replaced
        added.append(entry)
    return [*(part for part in parts if part not in gone), *added]


def _in_place_of(entry: Entry, claim: Claim, old: Entry) -> Entry:
    """A new mass for a counted part keeps the count: `the boxes are 30 kg, not 25`."""
    token = claim.token
    per_piece = (
        claim.field == EACH
        or (set(claim.names) & set(old.names) and not token.near("total") and not set(claim.names) <= set(_GENERIC))
        or _denies(token, old)
    )
    if claim.count is None and old.count is not None and per_piece:
        entry = entry.model_copy(update={"field": MASS, "count": old.count})
        entry = entry.model_copy(update={"phrases": (*still_quoted(old, entry), *entry.phrases)})
    elif claim.field == EACH and old.field == MASS and set(claim.names) & set(old.names):
        entry = entry.model_copy(update={"field": MASS})
    return (
        entry
        if claim.names
        else entry.model_copy(update={"names": old.names, "part": old.part if claim.part == "load" else claim.part})
    )


def still_quoted(old: Entry, new: Entry) -> list[Phrase]:
    """The earlier phrases whose words the new statement still rests on."""
    words = {leaf.words for leaf in leaves(new.whole())}
    return [phrase for phrase in old.phrases if phrase.words in words]


def _denies(token: Token, part: Entry) -> bool:
    denied = {
        other.amount.value
        for other in token.sentence.tokens
        if other.measured and other.standing in (Standing.DENIED, Standing.OLD)
    }
    return any(isinstance(leaf, Quantity) and leaf.value in denied for leaf in leaves(part.statement))


def _replaced_by(scene: Scene, claim: Claim, parts: list[Entry], *, fresh: bool) -> list[Entry]:
    token = claim.token
    if not parts:
        return []
    denied = [part for part in parts if _denies(token, part)]
    if len(denied) == 1 and (not fresh or denied[0].part == claim.part):
        return denied
    adds = (token.clause.has("plus") or (token.sentence.has("extra") and not fresh)) and not (
        fresh and token.clause.has("plus") and not token.clause.has("extra")
    )
    corrects = claim.standing == Standing.CORRECTED or scene.what_if
    named = [
        part
        for part in parts
        if (_own_names(claim) - {"hook", "fixture"} or _own_names(claim)) & set(part.names) and part.part != "total"
    ]
    if claim.part == "total":
        return parts
    if (
        adds
        and not (named and corrects and not token.clause.has("extra"))
        and not (corrects and not claim.names and not token.clause.has("plus"))
    ):
        return [part for part in parts if part.part == claim.part != "load" and named]
    if named:
        return [part for part in named if part.part == claim.part][:1] or named[:1]
    totals = [part for part in parts if part.part == "total"]
    if claim.part != "load":
        same = [
            part
            for part in parts
            if part.part == claim.part
            and not (part.names and _own_names(claim) and claim.part in ("fixture", "hook") and not corrects)
        ]
        if not same and totals and (claim.part in totals[0].names or not token.sentence.has("excluding")):
            if corrects and len(parts) == 1 and token.named("machine"):
                return parts
            raise _Unclear
        return same
    loads = [part for part in parts if part.part in ("load", "total", "")]
    if (
        claim.names
        and not corrects
        and any(part.field == EACH for part in loads)
        and not token.near("total", "load", "cargo")
    ):
        raise _Unclear
    if claim.field == EACH:
        return [part for part in loads if part.count or part.field == EACH][:1]
    if totals and len(totals[0].names) > 1 and claim.names:
        raise _Unclear
    new_thing = (
        _own_names(claim)
        and any(set(part.names) - set(_GENERIC) for part in loads)
        and not corrects
        and not fresh
        and token.near("mass")
        and MASS not in token.sentence.asked
    )
    if new_thing or (
        len(loads) > 1 and not fresh and not token.near("total", "load", "carry") and MASS not in token.sentence.asked
    ):
        raise _Unclear
    return loads or (
        parts
        if len(parts) == 1
        and (
            (not claim.names and not token.named("carry"))
            or (corrects and not any(word in parts[0].names for word in ("自重", "本体", "tare", "empty")))
        )
        else []
    )


def _completed(scene: Scene, parts: list[Entry], others: list[Entry]) -> list[Entry]:
    """Work out the parts that need a length or a speed. While one is incomplete, the whole load is unknown."""
    known = {entry.field: entry for entry in others}
    length, speed, flow = known.get(LENGTH), known.get("speed_m_min"), known.get(THROUGHPUT)
    parts = [part for part in parts if _SPREAD not in part.names or not (length and speed and flow)]
    if length:
        parts = [
            _along(part, length) if part.field == PER_LENGTH or PER_LENGTH in part.names else part for part in parts
        ]
    if flow and length and speed and not any(part.part in ("load", "total", "") for part in parts):
        on_belt: Statement = operation(
            "product", flow.statement, operation("quotient", length.statement, speed.statement)
        )
        parts.append(
            Entry(
                field=MASS,
                statement=on_belt,
                phrases=_as_mass(*flow.phrases, *length.phrases),
                part="load",
                names=(_SPREAD,),
            )
        )
    elif flow and parts and not any(part.part in ("load", "total", "") for part in parts):
        for claim in scene.counted(THROUGHPUT) or scene.counted(MASS):
            scene.doubt(MASS, claim.token)
    if any(part.field != MASS for part in parts):
        for claim in [*scene.counted(MASS), *scene.counted(PER_LENGTH)]:
            if claim.field != MASS:
                scene.doubt(MASS, claim.token)
    return parts


def _along(part: Entry, length: Entry) -> Entry:
    own = [phrase for phrase in part.phrases if phrase.words in {leaf.words for leaf in leaves(part.statement)}]
    names = tuple(dict.fromkeys((*part.names, PER_LENGTH)))
    return part.model_copy(
        update={"field": MASS, "count": length.statement, "names": names, "phrases": _as_mass(*own, *length.phrases)}
    )


def _as_mass(*phrases: Phrase) -> tuple[Phrase, ...]:
    return tuple(phrase.model_copy(update={"field": MASS}) for phrase in phrases)
