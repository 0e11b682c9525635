"""How many there are of a thing whose mass is given: `24 crates of 35 kg`, `1袋20kgが35袋`."""

from itertools import islice

from agent.reader.memory import Entry
from agent.reader.roles.pieces import says_each, share_counts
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
        by_number = token.next(-2).bare and not following.has("counter", "cargo")  # 1500×1850
        sized = token.next(-2).dimension == "length" or following.has("shift", "wheels") or by_number
        return token.next(2).dimension in ("mass", "force") if following.has("times") else not sized
    if token.next(2).has("times") and token.next(3).dimension == "mass" and not following.has("motor", "gearmotor"):
        return True  # "26 wheels x 38 kg"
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
    share_counts(scene, claims)
    _settle_inner_counts(sentence, claims)
    for count in counts:
        if not count.used:
            _place_loose_count(scene, count, claims)
    for claim in each:
        if claim.count is None and not _needs_no_count(scene, claim.token):
            claim.field = EACH


def _settle_inner_counts(sentence: Sentence, claims: list[Claim]) -> None:
    """The rows of `2列×20ケース` multiply the count; the bottles of `20本入りで1箱27kg` are already in the mass."""
    for claim in (claim for claim in claims if claim.count is not None):
        count = claim.tokens[-1]
        rows = count.next(-3)
        if count.next(-1).has("times") and rows.bare and not rows.used and count.next(-2).has("rows"):
            multiply(claim, rows)
        packed = claim.token.next(-2)
        inner = packed.next(-4) if packed.next(-1).has("by", "of") else packed.next(-3)
        if sentence.japanese and says_each(claim.token) and inner.bare and inner.next(2).text == "入り":
            inner.used = inner.used or inner.next().text != packed.next().text


def multiply(claim: Claim, count: Token) -> None:
    count.used = True
    said = count.amount.statement()
    claim.count = said if claim.count is None else operation("product", claim.count, said)
    claim.field, claim.tokens = MASS, (*claim.tokens, count)
    claim.names = tuple(dict.fromkeys(filter(None, (*claim.names, counted_noun(count)))))


def _written_beside(count: Token, claims: list[Claim]) -> Claim | None:
    """`2 x 1.5 t`, `four 1,100 lb stacks`, `24 crates of 35 kg`, `35kgのカゴ4個`."""
    by_token = {claim.token: claim for claim in claims}
    if count.next(2).has("times") and count.next(3) in by_token:
        return by_token[count.next(3)]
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
    holds_them = len(words) > 1 and words[0].text == "に" and words[-1].has("word", "cargo")  # かご75kgに台車2台
    return not (new_item or holds_them or mass.named("total") or first(words, "plus", "and", "total", "quantity"))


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
        # In "each carriage is 480 kg and holds 36 shelves", the 36 does not count carriages.
        own = [count for count in counts if not (count.next(-1).has("carry") and count.next(-2).has("and"))]
        counts = [count for count in counts if count.start < token.start][-1:] or own[:1]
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
    if count.next().has("set") and len(uncounted) == 2 and first(uncounted[0].token.following(3), "object"):
        return uncounted  # ワークをパレットに載せて20組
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
    counts = (
        token for token in scene.free("number") if token.counts and (is_count(token) or _counts_one_of(token, entries))
    )
    _doubt_one_more(scene, entries)
    for count in list(islice(counts, 6)) if claims or entries else ():
        if count.value == 1 and count.next(2).has("of", "per"):
            continue  # 1個の重さ
        names = {counted_noun(count), *(word.text for word in count.before if not word.has("stop"))}
        alike = [claim for claim in claims if names & set(claim.names)]
        if counted := [claim for claim in alike if claim.count]:
            _recount(scene, count, [claim for claim in claims if claim.count == counted[0].count])
        elif not _count_listed(scene, count, alike, claims) and count.standing >= Standing.PLAIN:
            _recount_earlier(scene, count, names, entries)


def _counts_one_of(token: Token, entries: list[Entry]) -> bool:
    """`Three reels now`: a word for a machine part is a load, once it has been counted as one."""
    whole = token.bare and token.value >= 1 and not token.value % 1 and not token.marked("diameter", "radius")
    noun = token.next()
    named = noun.has("round") and any(entry.count and noun.text in entry.names for entry in entries)
    return whole and named and not first(token.following(3), *_RATES)


def _doubt_one_more(scene: Scene, entries: list[Entry]) -> None:
    """`It will take a third pallet` changes the count without a figure."""
    names = {name for entry in entries for name in entry.names}
    for word in scene.tokens("another", "extra", "share:3", "share:4", "share:5") if names else ():
        if not word.japanese and word.next().text in names and not word.clause.has("quantity"):
            scene.doubt(MASS, word.next())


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
