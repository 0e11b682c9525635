"""Masses that belong to the same piece, and so share its count: a keg and its beer, a pallet and its load."""

from itertools import pairwise

from agent.reader.scene import MASS, Claim, Scene
from agent.reader.tokens import Token, first, until


def says_each(token: Token) -> bool:
    """`35 kg each`, `each weighs 35 kg`, `35 kg per box`, `1袋20kg`, `20kg/個`."""
    if first([*token.before[:7], *token.after, *token.trail[:4]], "each"):
        return True
    onward = token.next() if token.next().has("link") else token
    if onward.next().has("per", "slash") and _is_a_piece(onward.next(2)):
        return True
    if not token.japanese:
        per_piece = first(token.before[:5], "per") and first(token.before[:5], "cargo")
        return bool(per_piece) or (token.next().text == "a" and _is_a_piece(token.next(2)))
    one = onward.next() if _is_one(onward.next()) and onward is not token else first(token.preceding(7), "quantity")
    return one is not None and _is_one(one) and one.next().has("counter") and not one.next(-1).has("times")


def _is_one(token: Token) -> bool:
    return token.bare and token.value == 1


def _is_a_piece(word: Token) -> bool:
    return word.has("cargo", "counter", "word", "tare", "wheels", "round", "thing") and not word.has("stop")


def share_counts(scene: Scene, claims: list[Claim]) -> None:
    """A keg and its beer, or a pallet and its load, are counted together."""
    for earlier, claim in pairwise(claims):
        inside = earlier.count is not None and _is_inside(claim.token, earlier.token)
        if claim.count is None and earlier.count is not None and (inside or _is_empty_and_filled(earlier, claim)):
            claim.count, claim.tokens = earlier.count, (*claim.tokens, *earlier.tokens[1:])
        elif inside and says_each(earlier.token) and earlier.tokens[1] not in claim.tokens:
            scene.doubt(MASS, claim.token)  # "14 boards, each 6 kg with three 38 kg cheeses": a count within a count
    for claim, earlier in pairwise(reversed(claims)):
        counted_first = claim.tokens[-1].start < earlier.token.start
        a_set = earlier.token.clause is claim.token.clause and first(until(claim.token.following(6), "quantity"), "set")
        put_on = claim.tokens[-1].next().has("set") and first(earlier.token.between(claim.token), "object")
        together = counted_first or a_set or put_on or _is_empty_and_filled(earlier, claim)
        if earlier.count is None and claim.count is not None and together:
            earlier.count, earlier.tokens = claim.count, (*earlier.tokens, *claim.tokens[1:])


def _is_inside(token: Token, earlier: Token) -> bool:
    """`each 13 kg empty with 50 kg of beer in it`; `25kgのパレットに製品を450kg積んだものが6枚`."""
    between = earlier.between(token) if token.clause is earlier.clause else []
    each_has_both = first(earlier.before, "each") and first(between, "and", "plus")
    if token.japanese:
        return bool(each_has_both or (first(between, "on") and not first(between, "plus", "and", "counter")))
    holds = (
        first(between, "with", "carry")
        or token.next().has("contents")
        or (token.lead.text == "on" and token.next(-1).text in ("a", "an") and token.next().has("cargo"))
        or (each_has_both and token.next(-1).text in ("a", "an"))
    )
    return says_each(earlier) and bool(holds) and not first(between, "plus")


def _is_empty_and_filled(empty: Claim, filling: Claim) -> bool:
    """`each 85 lb empty + 800 lb fruit`; `缶は空で22kg、中身が180kg`."""
    token = filling.token
    if not empty.token.near("own") or filling.part != "load":
        return False
    if empty.count is not None:
        return bool(token.near("contents") or (token.clause is empty.token.clause and says_each(empty.token)))
    a_container = token.japanese and first(empty.token.preceding(3), "cargo")
    return bool(a_container and (token.near("contents") or says_each(token)))
