"""How many there are of a thing whose mass is given: `24 crates of 35 kg`, `1袋20kgが35袋`."""

from itertools import islice, pairwise

from agent.reader.memory import Entry
from agent.reader.scene import MASS, Claim, Scene
from agent.reader.tokens import Sentence, Standing, Token, first, nearest, until
from core.stated import Statement, operation

# A mass for each piece, kept in memory until the count is known.
EACH = "_mass_each"
_NOT_LOADS = (
    *("wheels", "shift", "drives", "teeth", "numbered", "multiple", "round"),
    *("motor", "gearmotor", "cycle", "start", "order", "machine"),
)
_ALSO_OF_PARTS = ("本", "点", "つ", "段", "台")
_RATES = ("per", "per_hour", "per_minute", "per_day", "per_shift", "per_week")


def is_count(token: Token) -> bool:
    """Whether a bare number could count pieces of the load."""
    if not token.bare or token.used or token.marked("diameter", "radius") or token.value % 1 or token.value < 1:
        return False
    following, earlier = token.next(), token.next(-1)
    if following.has("places"):
        return token.sentence.has("each")
    if following.has("times") or earlier.has("times"):
        sized = token.next(-2).dimension == "length" or following.has("shift", "wheels")
        return token.next(2).dimension in ("mass", "force") if following.has("times") else not sized
    if token.named("how_many") and not token.named("wheels", "drives", "shift", "start", "motor"):
        return True
    return _is_japanese_count(token) if token.japanese else _is_english_count(token)


def _is_japanese_count(token: Token) -> bool:
    nearby = [*token.following(3), *token.preceding(2)]
    if (
        not token.next().has("counter")
        or (token.next(2).has("not_a_count") and token.next().text in _ALSO_OF_PARTS and token.next(-1).text != "を")
        or first(nearby, "order", *_RATES[1:])
    ):
        return False
    # 台 counts machines as well as cars.
    if not token.next().has("machines"):
        return True
    loaded = token.clause.has("carry", "change") or any(other.dimension == "mass" for other in token.preceding(5))
    return not first(token.preceding(2), "machine", "motor", "gearmotor") and (loaded or token.next(-1).has("cargo"))


def _is_english_count(token: Token) -> bool:
    following = token.next()
    weighed = (
        following.dimension == "mass" or token.next(2).dimension == "mass" or token.next(2).has("at", "of", "times")
    )
    if token.next(-1).has("order") or (token.named("order") and not (weighed or token.sentence.has("carry"))):
        return False
    if following.dimension == "mass" or (following.text == "off" and weighed):
        return True
    words = [word for word in token.following(4) if not word.has("more", "fewer", "extra")]
    nouns = until(words, "stop", "quantity", "carry")
    if first(words[len(nouns) :][:1], *_RATES):
        return False
    if not nouns:
        return token.value > 1 and bool(
            following.has("on", "of", "affirm") or first(token.before[:3], "cargo", "most", "carry")
        )
    noun = next((noun for noun in nouns if noun.plural), nouns[-1])
    if noun.has(*_NOT_LOADS):
        per_piece = any(word.text == noun.text and word.next(-1).text in ("per", "a") for word in token.sentence.tokens)
        weighed_next = token.next(2).has("of", "at") and token.next(3).dimension == "mass" and noun.has("round")
        return (
            per_piece
            or weighed_next
            or (noun.has("drum", "load", "cargo") and token.sentence.has("carry", "each", "at"))
        )
    return noun.has("cargo", "tare", "people", "load") or noun.plural


def counted_noun(count: Token) -> str:
    noun = first(count.following(4), "counter", "cargo", "tare", "word", "drum", "thing", "load")
    return noun.text if noun else ""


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
    one = onward.next() if onward is not token and onward.next().bare else first(token.preceding(7), "quantity")
    return (
        one is not None and one.bare and one.value == 1 and one.next().has("counter") and not one.next(-1).has("times")
    )


def _is_a_piece(word: Token) -> bool:
    return word.has("cargo", "counter", "word", "tare", "wheels", "round", "thing") and not word.has("stop")


def apply_counts(scene: Scene, sentence: Sentence, claims: list[Claim]) -> None:
    """Tie the counts of a sentence to its masses, from the plainest pattern to the loosest."""
    counts = (
        [token for token in sentence.tokens if is_count(token) and token.standing > Standing.DENIED] if claims else []
    )
    for count in counts:
        count.used = count.value == 1
        if not count.used and (claim := _written_beside(count, claims)) and claim.count is None:
            multiply(claim, count)
    each = [claim for claim in claims if says_each(claim.token)]
    for claim in each:
        free = [count for count in counts if not count.used]
        earlier = [count for count in counts if count.value > 1 and count.start < claim.token.start]
        _count_each(claim, free or ([] if claim.count else earlier))
    _share_counts(claims)
    for count in counts:
        if not count.used:
            _place_loose_count(scene, count, claims)
    for claim in each:
        if claim.count is None and not _needs_no_count(scene, claim.token):
            claim.field = EACH


def multiply(claim: Claim, count: Token) -> None:
    count.used = True
    said = count.amount.statement()
    claim.count = said if claim.count is None else operation("product", claim.count, said)
    claim.field, claim.tokens = MASS, (*claim.tokens, count)
    claim.names = tuple(dict.fromkeys(filter(None, (*claim.names, counted_noun(count)))))


def _written_beside(count: Token, claims: list[Claim]) -> Claim | None:
    """`2 x 1.5 t`, `four 1,100 lb stacks`, `24 crates of 35 kg`, `35kgのカゴ4個`."""
    by_token = {claim.token: claim for claim in claims}
    if count.next(-1).has("times"):
        return next((by_token[word] for word in count.earlier() if word in by_token), None)
    mass = first(until(count.following(7), "plus", "and"), "quantity")
    if mass and mass in by_token:
        lead = mass.lead.next(-1) if mass.lead.has("most") else mass.lead
        all_of_them = by_token[mass].part == "total" or mass.near("total")
        if lead is count or lead.has("times") or ((lead.has("at") or lead.text in ("of", "off")) and not all_of_them):
            return by_token[mass]
    words = until(count.preceding(5), "quantity", "and", "plus") if count.japanese else []
    if bracketed := next(
        (claim for claim in claims if claim.token.clause.anchor in words and claim.token.start < count.start), None
    ):
        return bracketed  # 箱(28kg)を22箱
    mass = first(count.preceding(8), "quantity") if count.japanese else None
    return by_token[mass] if mass and mass in by_token and _runs_on(mass, count) else None


def _runs_on(mass: Token, count: Token) -> bool:
    """Whether a Japanese count follows its mass with nothing else in between."""
    words = mass.between(count)
    new_item = len(words) > 1 and words[0].spaced and not words[0].has("counter")
    return not (new_item or mass.named("total") or first(words, "plus", "and", "total", "quantity"))


def _count_each(claim: Claim, counts: list[Token]) -> None:
    token = claim.token
    if claim.count is not None:  # "6 pallets, each with 40 bags of 25 kg"
        counts = [count for count in counts if count.start < claim.tokens[1].start][-1:]
    elif not counts:
        counts = _counts_nearby(token.sentence)
    elif token.japanese and (unit := first(token.preceding(7), "counter")):
        alike = [count for count in counts if counted_noun(count) in (unit.text, *claim.names)]
        closest = nearest(alike or [count for count in counts if count.start > token.start] or counts, token)
        counts = [closest] if closest else []
    else:
        counts = [count for count in counts if count.start < token.start][-1:] or counts[:1]
    if len(counts) == 1:
        multiply(claim, counts[0])


def _counts_nearby(sentence: Sentence) -> list[Token]:
    around = (sentence.previous, sentence.next, sentence.next and sentence.next.next)
    return [
        token
        for other in around
        if other and not other.has("order") and not other.measuring("mass")
        for token in other.tokens
        if is_count(token) and token.value > 1 and token.standing > Standing.DENIED
    ]


def _share_counts(claims: list[Claim]) -> None:
    """A keg and its beer, or a pallet and its load, are counted together."""
    for earlier, claim in pairwise(claims):
        if claim.count is None and earlier.count is not None and _is_inside(claim.token, earlier.token):
            claim.count, claim.tokens = earlier.count, (*claim.tokens, *earlier.tokens[1:])
    for claim, earlier in pairwise(reversed(claims)):
        counted_first = claim.tokens[-1].start < earlier.token.start
        a_set = earlier.token.clause is claim.token.clause and first(until(claim.token.following(6), "quantity"), "set")
        if earlier.count is None and claim.count is not None and (counted_first or a_set):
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
        or (each_has_both and token.next(-1).text in ("a", "an"))
    )
    return says_each(earlier) and bool(holds) and not first(between, "plus")


def _place_loose_count(scene: Scene, count: Token, claims: list[Claim]) -> None:
    """`20 boxes, 500 kg` may be each or all together: multiply only where the words say which."""
    loads = {claim.token: claim for claim in claims if claim.part == "load" and claim.count is None}
    token = nearest(loads, count)
    if members := _members(count, claims) or (count.named("how_many") and len(loads) == 1 and [*loads.values()]):
        for claim in members:
            multiply(claim, count)
    elif any(claim.part == "total" or (claim.part == "load" and claim.token.near("total")) for claim in claims):
        count.used = count.next().has("cargo", "counter") and not scene.remembered(MASS)
    elif token and token.japanese and token.next(-1).has("by") and token.next(-2) is count.next():
        count.used = True  # 30個で600kg
    elif token and _is_one_piece(loads[token], count):
        multiply(loads[token], count)
    elif token and abs(count.start - token.start) < 40 and not token.named("load", "mass"):
        of_pieces = counted_noun(count) in loads[token].names or count.next().has("cargo", "counter")
        loads[token].field = EACH if of_pieces else loads[token].field


def _members(count: Token, claims: list[Claim]) -> list[Claim]:
    """`20 kg and 180 kg make a set, and there are five sets`; `30 kegs: 12 kg empty, 48 kg of contents`."""
    uncounted = [claim for claim in claims if claim.count is None]
    if count.next().has("set") and first(count.earlier(), "set"):
        return [claim for claim in uncounted if claim.token.start < count.start]
    filled = len(uncounted) == 2 and uncounted[0].token.near("own") and uncounted[1].token.near("contents")
    return uncounted if filled else []


def _is_one_piece(claim: Claim, count: Token) -> bool:
    token, later = claim.token, count.start > claim.token.start
    if token.japanese:
        return later and token.next().has("of")
    stated_first = token.next(-1).has("link") and later and count.clause is not token.clause
    return count.next(2).text == "them" or (
        counted_noun(count) in claim.names and (token.next() in token.after or stated_first)
    )


def _needs_no_count(scene: Scene, token: Token) -> bool:
    """`each lift raises 500 kg`, `each conveyor carries 500 kg`, `one pallet at a time`."""
    each = first(token.before[:7], "each")
    if each and (
        first(each.following(3), "machine", "cycle") or (each.text == "each one" and each.next().has("carry"))
    ):
        return True
    ones = [word for word in token.sentence.tokens if word.bare and word.value == 1]
    if token.japanese:
        hangs = scene.application in ("lift", "crane_travel", "slewing") and not scene.remembered(MASS)
        return (hangs and not token.near("each")) or any(
            one.next().has("machines") or one.next(2).has("each", "focus", "carry") for one in ones
        )
    return bool(ones) or (token.named("carry") is not None and not token.near("each"))


def read_distant_counts(scene: Scene) -> None:
    """A count away from its mass: on a line of its own, in a second thought, or in a later message."""
    claims = scene.counted(MASS)[:30]
    entries = [entry for entry in scene.memory.entries if entry.field == EACH or (entry.field == MASS and entry.count)]
    counts = (token for token in scene.free("number") if token.counts and is_count(token))
    for count in list(islice(counts, 6)) if claims or entries else ():
        if count.value == 1 and count.next(2).has("of", "per"):
            continue  # 1個の重さ
        names = {counted_noun(count), *(word.text for word in count.before if not word.has("stop"))}
        alike = [claim for claim in claims if names & set(claim.names)]
        if counted := [claim for claim in alike if claim.count]:
            _recount(scene, count, [claim for claim in claims if claim.count == counted[0].count])
        elif not _count_listed(scene, count, alike, claims) and count.standing >= Standing.PLAIN:
            _recount_earlier(scene, count, names, entries)


def _recount(scene: Scene, count: Token, claims: list[Claim]) -> None:
    earlier = claims[0].tokens[-1]
    newer = count.standing > claims[0].standing or first(earlier.between(count), "correct", "but")
    if count.value == earlier.value:
        count.used = True
        onward = count.clause.next
        second_thought = first(onward.tokens[-1:], "quantity") if onward and onward.has("correct") else None
        if second_thought and second_thought.bare and second_thought.value != count.value:
            _recount(scene, second_thought, claims)  # "three pallets was too many, make it two"
    elif newer:
        for claim in claims:
            claim.count, claim.tokens, count.used = _new_count(count, claim.count), (claim.token, count), True
    elif count.value < 3 * earlier.value:  # far more is a day's or a season's output
        scene.doubt(MASS, count)


def _count_listed(scene: Scene, count: Token, alike: list[Claim], claims: list[Claim]) -> bool:
    """`Number of boxes: 25`, `20袋載ります`. Returns whether the count was dealt with."""
    loads = [
        claim
        for claim in alike or claims
        if claim.part == "load" and claim.count is None and not claim.token.near("total")
    ]
    if len(loads) != 1 or count.value == 1:
        return False
    token = loads[0].token
    alone = len(token.sentence.measuring("mass")) == 1
    one_piece = alone and (token.japanese or not (token.named("cargo") or count).plural)
    if (count.named("how_many") and (alike or loads[0].field == EACH)) or (
        alike and one_piece and count.clause.has("carry", "most")
    ):
        multiply(loads[0], count)
    elif alike and count.near("cargo") and not token.named("carry") and not count.sentence.has("order", "batch"):
        scene.doubt(MASS, count)
    return count.used


def _recount_earlier(scene: Scene, count: Token, names: set[str], entries: list[Entry]) -> None:
    """`Make that 22 totes`."""
    alike = [entry for entry in entries if names & set(entry.names)]
    means_load = count.clause.has("carry", "at_once") or MASS in count.sentence.asked
    if not alike and means_load and len({entry.count for entry in entries}) == 1:
        alike = entries
    for entry in (entry for entry in entries if alike and entry.count == alike[0].count):
        scene.amend(entry, entry.statement, count).count = _new_count(count, entry.count)


def _new_count(count: Token, old: Statement | None) -> Statement:
    """`ten more boxes` and `2個減らす` change the count; `increase to 40` and `40個に増やす` set it."""
    said = count.amount.statement()
    sets = count.next(-1).has("to") or (
        count.japanese and count.next(2).has("on", "to", "change") and not count.next(2).has("more", "fewer")
    )
    direction = first([*count.following(4), *count.preceding(4)], "more", "fewer", "plus", "drop")
    if old is None or sets or direction is None:
        return said
    return operation("difference" if direction.has("fewer", "drop") else "sum", old, said)
