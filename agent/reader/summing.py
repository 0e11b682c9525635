"""Stage 6, for one statement of the moving mass: which figures add up, and which repeat or contain the others."""

from math import isclose

from agent.reader.lexicon import vocabulary
from agent.reader.roles.counts import EACH
from agent.reader.scene import MASS, Claim
from agent.reader.tokens import Standing, Token, first
from core.stated import operation, value_in

# A figure restated in another unit is rounded.
ROUNDING = 0.025
# Beside other masses, a heavier one is more likely a press's rating or a silo's contents.
_HEAVIEST_PART_KG = 60_000
LOADS = ("load", "total")


class Unclear(Exception):
    """The masses cannot be added up without guessing."""


def parts_of(group: list[Claim]) -> list[Claim]:
    """The claims that are to be added up, each part once."""
    spare = [claim for claim in group if _is_spare_rating(claim, group) or _is_part_of_earlier(claim, group)]
    group = [claim for claim in group if claim not in spare]
    if len(group) > 1 and (
        any(_is_stray(claim, group) for claim in group) or any(map(_may_be_in_each, group, group[1:]))
    ):
        raise Unclear
    if len(group) > 1 and max(map(_kg, group)) > _HEAVIEST_PART_KG:
        raise Unclear
    kept: list[Claim] = []
    for claim in group:
        if any(_restates(claim, other) for other in kept):
            continue
        if rival := next((other for other in kept if _is_rival(claim, other)), None):
            kept[kept.index(rival)] = _heavier(rival, claim)
        else:
            kept.append(claim)
    return _without_totals(kept)


def specific(names: tuple[str, ...]) -> set[str]:
    """The names that tell one load from another: not `load` itself."""
    known = vocabulary().tags
    return {name for name in names if "generic" not in known.get(name, ())}


def _kg(claim: Claim) -> float:
    """0 for a load per metre, whose mass is not known yet."""
    return 0 if claim.token.dimension == "mass_per_length" else value_in(claim.whole(), "kg")


def _is_spare_rating(claim: Claim, group: list[Claim]) -> bool:
    """A capacity, as in `a 5 t crane`, stands for the load only where no load is given."""
    token = claim.token
    loads = [other for other in group if other is not claim and other.part in LOADS and not _names_a_crane(other.token)]
    if token.named("rating") and claim.part == "load":
        actual = (
            other
            for other in loads
            if other.count is None and not other.token.named("rating") and not specific(other.names)
        )
        return any(_kg(other) < _kg(claim) and not _is_added(other.token, token) for other in actual)
    if not _names_a_crane(token):
        return False
    if len(group) == 2 and loads and loads[0].token.lead.has("with") and token.sentence.has("travelling"):
        raise Unclear  # "long travel, 9 t crane with a 7.5 t load": its rating, or its own mass?
    claim.part, claim.names = "load", ()
    return bool(loads)


def _names_a_crane(token: Token) -> bool:
    noun = first(token.after, "crane", "app:lift")
    if noun is None or first(token.after, "own", "mass") or token.next().text == "of":
        return False
    return not token.lead.has("plus", "and", "with") and not (token.sentence.has("plus") and noun.has("is:crab"))


def _is_part_of_earlier(claim: Claim, group: list[Claim]) -> bool:
    """`2 t, of which 300 kg is the pallet`."""
    token = claim.token
    earlier = [other for other in group if other.token.sentence is token.sentence and other.token.start < token.start]
    return (
        bool(earlier and first(token.before[:4], "including"))
        and earlier[-1].part == "load"
        and _kg(claim) < _kg(earlier[-1])
    )


def _is_stray(claim: Claim, group: list[Claim]) -> bool:
    """The mass of something unknown, in prose of its own, with no word to say that it moves with the rest."""
    token = claim.token
    alone = all(other is claim or other.token.sentence is not token.sentence for other in group)
    known = token.near("tare", "load", "cargo", "carry", "mass", "total", "plus", "each") or token.sentence.has("extra")
    unnamed = not claim.names or claim.count is not None or claim.field != MASS
    return alone and not known and not unnamed and len(token.clause.tokens) > 5


def _may_be_in_each(counted: Claim, claim: Claim) -> bool:
    """`nine drums, 18 kg each, with 200 kg of oil`: in each, or in all?"""
    token = claim.token
    follows = counted.count is not None and claim.count is None and token.sentence is counted.token.sentence
    return follows and claim.part == "load" and token.lead.has("with", "carry") and not token.near("total")


def _is_added(token: Token, earlier: Token) -> bool:
    if token.sentence is not earlier.sentence:
        return token.clause.has("plus")
    return token.clause.has("extra") or bool(first(earlier.between(token), "plus", "and"))


def _named_apart(claim: Claim, other: Claim) -> bool:
    mine, theirs = specific(claim.names), specific(other.names)
    return not (mine <= theirs or theirs <= mine)


def _restates(claim: Claim, other: Claim) -> bool:
    """`2,200 lb (1,000 kg)`, or the load once in the subject line and again in the text."""
    token = claim.token
    if not _kg(claim) or not isclose(_kg(claim), _kg(other), rel_tol=ROUNDING) or _is_added(token, other.token):
        return False
    converted = (
        token.amount.unit != other.token.amount.unit and token.sentence is other.token.sentence and not claim.names
    )
    same_thing = (claim.part == other.part or "total" in (claim.part, other.part)) and not _named_apart(claim, other)
    return converted or same_thing or (token.next(-1).text == "=" and claim.count is None)


def _is_variant(token: Token) -> bool:
    """`0.9 t dry, 1.4 t damp`; `イカなら300kg、マグロなら550kg`; `小1t・大2t`."""
    if not token.japanese:
        return token.next().has("condition") and not token.next(2).has("word", "cargo", "load")
    return token.lead.text in ("なら", "小", "中", "大")


def _is_case(token: Token) -> bool:
    onward = token.clause.next
    listed = onward is not None and onward.tokens[0].marked("either")  # "1.1 t, 1.35 t or 1.6 t"
    upper_end = (
        token.japanese and token.next().has("to") and any(word.text.startswith("から") for word in token.earlier())
    )
    return (
        listed
        or upper_end
        or _is_variant(token)
        or bool(token.near("most", "least", "usual") or first(token.preceding(4), "or"))
    )


def _is_rival(claim: Claim, other: Claim) -> bool:
    """Two masses for the same thing."""
    token = claim.token
    if claim.part != other.part or claim.field != other.field or not _kg(claim):
        return False
    if claim.part == "load" and token.sentence is other.token.sentence and token.sentence.has("alternatives"):
        return True
    if token.sentence is other.token.sentence and _is_variant(token) and _is_variant(other.token):
        return True
    if _is_case(token) and (token.clause.has("or") or not (_named_apart(claim, other) or first(token.before, "plus"))):
        different = claim.names and other.names and not set(claim.names) & set(other.names)
        return not different or _is_case(other.token)
    if claim.part == "load" and token.clause.tokens[0].has("but") and not token.clause.has("plus"):
        return True
    if _is_added(token, other.token) or _named_apart(claim, other) or claim.count or other.count:
        return False
    stacked = first(token.before, "with", "carry", "on") and (token.japanese or token.clause is other.token.clause)
    return not stacked


def _heavier(one: Claim, other: Claim) -> Claim:
    cases = _is_case(one.token) or _is_case(other.token)
    if one.standing == Standing.CORRECTED and not cases:
        return other
    if not cases and not one.token.sentence.has("most", "or", "alternatives"):
        raise Unclear
    worst = operation("largest", one.whole(), other.whole())
    return Claim(MASS, worst, (*one.tokens, *other.tokens), one.standing, one.part, one.names)


def _without_totals(group: list[Claim]) -> list[Claim]:
    """A total beside its own parts counts once."""
    for total in sorted(group, key=_kg, reverse=True)[:2] if len(group) > 1 else ():
        token = total.token
        rest = [claim for claim in group if claim is not total]
        said_so = (
            total.part == "total" or token.next(-1).text == "=" or (total.part == "load" and bool(token.near("total")))
        )
        listed = [claim for claim in rest if claim.token.clause.anchor or claim.token.sentence.has("including")]
        if token.named("breakdown"):
            continue
        if (said_so or len(listed) == len(rest) > 1) and _adds_up(total, rest):
            return rest if all(claim.field == MASS for claim in rest) else [total]
        if said_so and _adds_up(total, [claim for claim in rest if claim.token.sentence is token.sentence]):
            return _without_totals(rest)
        if said_so or (listed and token.sentence.has("including", "included")):
            inside = [claim for claim in rest if not _is_outside(claim, total)]
            if sum(_kg(claim) for claim in inside if not _is_case(claim.token)) <= _kg(total):
                if not all(_is_plainly_inside(claim, total) for claim in inside):
                    raise Unclear
                return [claim for claim in group if claim not in inside]
    return group


def _adds_up(total: Claim, parts: list[Claim]) -> bool:
    return bool(parts) and isclose(_kg(total), sum(map(_kg, parts)), rel_tol=0.002)


def _is_outside(claim: Claim, total: Claim) -> bool:
    token, sentence = claim.token, claim.token.sentence
    bracketed = token.clause.anchor and sentence is total.token.sentence and not token.clause.has("plus")
    included = first(token.before, "including") or (
        token.next().has("included", "object") and token.clause.has("included")
    )
    if bracketed or included or claim.field == EACH:
        return False
    left_out = any(nearby and nearby.has("excluding") for nearby in (sentence, sentence.previous, total.token.sentence))
    if token.start > total.token.start and (left_out or token.clause.has("plus") or first(token.before, "and")):
        return True
    if (
        claim.part in ("table", "cage")
        and total.token.named("rated")
        and not total.token.named("included", "including")
    ):
        return True  # a laden truck's mass leaves out the table that it stands on
    if total.part != "total":  # a subtotal of the goods
        return claim.part not in LOADS or (_named_apart(claim, total) and claim.count is None)
    if (
        total.token.japanese
        and first(total.token.before, "included")
        and not set(claim.names) & {word.text for word in total.token.before}
    ):
        return bool(claim.names) and not sentence.has("including")  # 取鍋は湯込みで900kg says nothing of the arm
    lists_its_parts = len(total.names) > 1 and total.token.clause.has("and", "plus", "included", "including", "with")
    return lists_its_parts and claim.part not in LOADS and not set(claim.names) & set(total.names)


def _is_plainly_inside(claim: Claim, total: Claim) -> bool:
    token = claim.token
    included = token.clause.has("included") and claim.part != "total"
    listed = token.clause.anchor or token.sentence.has("including") or included or claim.field == EACH
    comes_first = (
        token.start < total.token.start and _kg(claim) > 0 and not specific(total.names) and claim.count is None
    )
    empty_and_full = token.near("own") and total.token.near("gross")
    return bool(listed or comes_first or empty_and_full or set(claim.names) & set(total.names))
