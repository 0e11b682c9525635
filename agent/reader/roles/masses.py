"""The moving mass, part by part: what each mass is of, and how many there are."""

from agent.reader.scene import Claim, Scene
from agent.reader.spellings import per
from agent.reader.standing import MOTIONS
from agent.reader.tokens import Sentence, Standing, Token, first
from core.stated import Statement, operation

MASS = "mass_kg"
# Kept in memory until the rest of the sum is known.
EACH, THROUGHPUT, PER_LENGTH, LENGTH = "_mass_each", "_throughput", "_mass_per_length", "_length"
UNCLEAR = "_mass_unclear"
# The parts of a crane that a motion does not move.
_AT_REST_DURING = {"hoisting": ("bridge", "crab", "jib"), "traversing": ("bridge",)}
_NOT_COUNTED = (
    "wheels",
    "shift",
    "drives",
    "teeth",
    "numbered",
    "multiple",
    "round",
    "motor",
    "gearmotor",
    "cycle",
    "start",
    "order",
)
_PART_WORDS = ("tare", "load", "cargo", "carry", "counterweight", "static", "motor", "gearmotor", "round")


def read_masses(scene: Scene) -> None:
    if scene.application == "shaft":
        for token in scene.free("mass", "throughput", "mass_per_length"):
            token.used = bool(token.near("batch", "load", "cargo", "carry")) or token.dimension != "mass"
        return
    for sentence in scene.sentences:
        _apply_rates(sentence)
        _borrow_unit(sentence)
        masses = [token for token in sentence.free("mass", "force") if _is_moving(scene, token)]
        claims = [_claim(scene, token) for token in masses]
        _apply_counts(scene, sentence, [claim for claim in claims if claim.standing > Standing.DENIED])
    _read_listed_count(scene)
    _read_spread_loads(scene)
    _read_new_count(scene)


def _apply_rates(sentence: Sentence) -> None:
    """`1mあたり30kg`, `load per metre: 30 kg`, `1時間に60トン`."""
    for token in sentence.free("mass"):
        period = "m" if token.near("per_metre") else None
        earlier = next((word for word in token.preceding(6) if word.measured), None)
        if (
            token.japanese
            and earlier
            and earlier.amount.values in ([(1, "m")], [(1, "h")])
            and earlier.next().has("per", "on")
        ):
            period, earlier.used = earlier.amount.unit, True
        elif token.japanese and first(token.preceding(3), "per_hour"):
            period = "h"
        if period and (key := per(token.amount.unit, period)):
            token.amount.set_unit(key)


def _borrow_unit(sentence: Sentence) -> None:
    """`the load is 870 lb and the cradle another 190`."""
    written = {token.amount.unit for token in sentence.free("mass")}
    if len(written) != 1:
        return
    for token in sentence.free("number"):
        label = next((word for word in token.before[:4] if not word.has("stop") or word.has("weigh")), None)
        ends = (
            not token.next().tags or token.next().has("and", "plus", "each") or token.next().text in ("です", "くらい")
        )
        if token.bare and ends and label and label.has("tare", "load", "mass") and "words" not in token.amount.marks:
            if not token.amount.marks & {"diameter", "radius"} and not token.next(-1).has("times"):
                token.amount.set_unit(min(written))


def _is_moving(scene: Scene, token: Token) -> bool:
    label = _part_word(token)
    if token.dimension == "force" and not (token.near("load", "mass", "carry", "tare") and not token.near("pull")):
        return False
    if "ambiguous" in token.amount.marks or (
        token.near("counterweight") and (label is None or label.has("counterweight")) and scene.application != "slewing"
    ):
        scene.doubt(MASS, token)
    elif _is_still(token, label, scene.application) or (token.near("pull") and not token.near("load", "mass", "carry")):
        # What was left out on a mere hint is shown to the customer.
        token.used = bool(token.near("static", "rated", "rating"))
        return False
    return not token.used and not (token.near("pull") and not token.near("load", "mass", "carry"))


def _is_still(token: Token, label: Token | None, application: str | None) -> bool:
    """A mass that does not move, or that is not on the machine all at once."""
    clause = token.clause
    outer = clause.anchor.clause if clause.anchor else clause
    above = token.sentence.previous
    if token.sentence.question and above and above.question and above.has("gearmotor", "motor") and not label:
        return True
    if first(token.before[:3], "radius", "size", "length") and not token.near("mass", "load"):
        return True
    if token.named("rating") and token.named("thing", "round") and not token.named("is:table", "is:cage", "is:jib"):
        return True
    if token.clause.anchor and token.clause.anchor.has("rated"):
        return True
    its_own = label and (
        label in token.after
        or (first(label.following(3), "mass") and not first(label.following(2), "colon", "for", "total"))
    )
    if label and (label.has("static") or (label.has("motor", "gearmotor") and its_own and not token.near("riding"))):
        return True
    owner = (
        token.after[-1] if (token.after and not token.next().has("of")) or (token.japanese and token.after) else None
    )
    aboard = (
        first(token.preceding(3), "with", "plus", "carry", "and") and not first(token.after, "crane")
    ) or token.near("riding")
    if (
        owner
        and not aboard
        and (
            (first(token.after, "rated") and not first(token.after, "cargo", "load"))
            or (
                owner.has("crane", "app:shaft")
                and not token.sentence.has(*MOTIONS)
                and application in ("conveyor", "trolley", "table_feed")
            )
        )
    ):
        return True
    static = first(
        [*token.before[:5], *token.following(5), *(clause.anchor.following(4) if clause.anchor else ())], "static"
    )
    if static and static.has("rated") and static.japanese and static.next().has("by"):
        return False
    if static and (len(outer.quantities()) <= 1 or static in token.before) and static.text not in ("floor", "床"):
        return True
    rate = first(token.following(3), "per_day", "per_week", "per_year", "per_hour", "per_shift", "per_minute")
    if rate and not token.japanese and not any(word.measured for word in token.following(rate.place - token.place)):
        return True
    daily = token.japanese and first(token.preceding(4), "per_day", "per_hour", "per_year", "per_week")
    if daily and not any(word.measured for word in token.preceding(token.place - daily.place - 1)):
        return True
    store = token.named("batch", "load", "carry", "tare")
    return bool(store and store.has("batch") and store.text not in ("batch", "バッチ", "lot", "ロット", "容量"))


def _is_place(word: Token) -> bool:
    """The belt of `500 kg on the belt` is where the load is, not what weighs 500 kg."""
    if word.has("machine") and word.next().has("colon"):
        return True
    if word.japanese:
        return (
            (word.next().has("on", "by") and not word.next(2).measured)
            or word.next().has("for")
            or (word.next().has("of") and word.next(2).has("load", "carry", "hoisting"))
        )
    if word.next().has("load", "machine", "speed") and not word.next().has("own", "tare") and word.has("tare"):
        return True
    lead = word.next(-2) if word.next(-1).has("article") else word.next(-1)
    return lead.has("on", "for", "per") and not word.has("carry") and not (lead.has("for") and lead.next(-1).measured)


def _label_words(token: Token) -> list[Token]:
    after = token.after
    if token.next().has("link") and not token.before[:1] == [] and token.next(-1).has("including"):
        after = [word for word in token.trail[1:4] if not word.has("stop")]
    if not token.japanese and not after and token.next().has("for"):
        after = [word for word in token.trail[1:4] if not word.has("stop")]
    joint = first(token.before, "extra") if token.japanese else None
    before = token.before[: token.before.index(joint)] if joint else token.before
    words = [*after, *(word for word in before if not _is_place(word))]
    earlier = token.clause.previous
    if earlier and token.clause.tokens[0].text == "which" and not token.after:
        words += earlier.tokens[-1:]
    return words


def _part_word(token: Token) -> Token | None:
    return first(_label_words(token), *_PART_WORDS)


def _claim(scene: Scene, token: Token) -> Claim:
    claim = scene.claim(MASS, token.amount.statement(), token)
    claim.part, claim.names = _part(token)
    if claim.part in _AT_REST_DURING.get(scene.motion, ()) and not token.after:
        claim.standing, token.used = Standing.OTHER_MACHINE, False
    return claim


def _part(token: Token) -> tuple[str, tuple[str, ...]]:
    """`load`, `total`, or the part of the machine; and the nouns that tell this mass from others."""
    words = _label_words(token)
    nouns = _nouns(token, words)
    names = tuple(dict.fromkeys(name for word in nouns for name in (word.text, word.value_of("is:")) if name))
    head = first(words, "tare", "load", "cargo", "carry")
    around = [*token.before[:8], *token.after, *token.trail[:4]]
    if token.clause.anchor is None and not token.japanese:
        around += token.following(2) if token.next().has("including") else []
    joined = (
        [word for word in nouns if word.has("tare")]
        and [word for word in nouns if word.has("load", "cargo")]
        and first(token.before, "and", "plus", "with", "included", "including")
    )
    if (token.clause.anchor and token.clause.has("included", "including")) or first(token.before, "breakdown"):
        around = []
    if first(around, "gross") or joined or (first(around, "including") and not _is_included(token)):
        return "total", names
    if first(around, "total") and not (head and head.has("tare", "load", "cargo", "carry")):
        return ("total", names) if not any(word.has("word") for word in nouns) else ("load", names)
    if head and head.has("tare"):
        named = first(
            [word for word in words if word.has("tare")],
            *(tag for word in nouns for tag in word.tags if tag.startswith("is:")),
        )
        return (named.value_of("is:") if named else "body"), names
    if token.next().has("own"):
        return "body", names
    return "load", names


def _is_included(token: Token) -> bool:
    return bool(first(token.before, "including"))


def _nouns(token: Token, words: list[Token]) -> list[Token]:
    """The nouns right next to the mass, up to the verb or the particle that ends them."""
    nouns = [word for word in token.after if word.has("tare", "load", "cargo", "word")]
    if nouns:
        return nouns
    if token.next(-1).has("of") and token.next(-2).has("cargo", "word") and not token.japanese:
        return [token.next(-2)]
    for word in words[len(token.after) :]:
        if word.has("carry") and not word.has("load"):
            if token.japanese and not nouns:
                continue
            break
        verb = word.next().has("for", "to", "on") and not word.next().has("at") and not word.japanese
        unknown = word.has("word") and (len(word.text) > 1 or (word.text >= "一" and word.next().measured)) and not verb
        if word.has("tare", "load", "cargo", "counterweight") or (unknown and not nouns):
            nouns.append(word)
        elif nouns and not word.has("and", "plus", "of", "article", "mass", "included", "including", "with", "own"):
            break
    return nouns


def _is_count(token: Token) -> bool:
    if (
        not token.bare
        or token.used
        or token.amount.marks & {"diameter", "radius"}
        or not token.amount.value.is_integer()
        or token.amount.value < 1
    ):
        return False
    following = token.next()
    if following.has("places"):
        return token.sentence.has("each")
    if (
        token.next(-1).has("order")
        or (first(token.following(3), "order") and token.japanese)
        or (
            token.named("order")
            and not (
                token.sentence.has("carry")
                or token.next(2).has("at", "of", "times")
                or token.next(2).dimension == "mass"
            )
        )
    ):
        return False
    if following.has("times") or token.next(-1).has("times"):
        return (following.has("times") and token.next(2).dimension in ("mass", "force")) or (
            token.next(-1).has("times")
            and token.next(-2).dimension != "length"
            and not following.has("shift", "wheels")
        )
    if token.japanese and not (token.named("how_many") and not following.tags):
        rate = first(token.following(3), "per_hour", "per_minute", "per_day") or first(
            token.preceding(2), "per_hour", "per_minute", "per_day"
        )
        return (
            following.has("counter")
            and not rate
            and token.next(2).text not in ("掛", "掛け", "がけ", "目", "分", "吊り", "掛けで")
        )
    if (
        following.dimension == "mass"
        or (following.text == "off" and token.next(2).dimension == "mass")
        or (token.named("how_many") and not token.named("wheels", "drives", "shift", "start"))
    ):
        return True
    nouns = [word for word in token.following(4) if not word.has("more", "fewer", "extra")]
    run = nouns[: next((index for index, word in enumerate(nouns) if word.has("stop", "quantity", "carry")), 4)]
    rate = first(nouns[len(run) : len(run) + 1], "per_hour", "per_minute", "per_day", "per_shift", "per_week")
    if nouns[len(run) : len(run) + 1] and nouns[len(run)].has("per"):
        return False
    if rate or (
        run
        and run[-1].has(*_NOT_COUNTED)
        and not (run[-1].has("drum", "load", "cargo") and token.sentence.has("carry", "each", "at"))
    ):
        return False
    if run:
        return run[-1].has("cargo", "tare", "people", "load") or _is_plural(run[-1])
    return token.amount.value > 1 and (
        following.has("on", "at", "of") or bool(first(token.before[:3], "cargo", "most", "carry"))
    )


def _is_plural(word: Token) -> bool:
    return word.end - word.start > len(word.text) or word.text.endswith("s")


def _counted_noun(count: Token) -> str:
    noun = first(count.following(4), "counter", "cargo", "tare", "word", "drum", "thing", "load")
    return noun.text if noun else ""


def _says_each(token: Token) -> bool:
    """`35 kg each`, `each weighs 35 kg`, `35 kg per box`, `1袋20kg`, `20kg/個`."""
    if first(token.before[:7], "each") or first([*token.after, *token.trail[:4]], "each"):
        return True
    onward = token.next() if token.next().has("link") else token
    if onward.next().has("per", "slash") and onward.next(2).has("cargo", "counter", "word", "tare"):
        return True
    if token.japanese and onward is not token and onward.next().text == "1" and onward.next(2).has("counter"):
        return True
    if not token.japanese:
        return (token.next().text == "a" and token.next(2).has("cargo")) or (
            bool(first(token.before[:5], "per")) and bool(first(token.before[:5], "cargo"))
        )
    for word in token.preceding(7):
        if word.measured:
            return (
                word.bare and word.amount.value == 1 and word.next().has("counter") and not word.next(-1).has("times")
            )
    return False


def _apply_counts(scene: Scene, sentence: Sentence, claims: list[Claim]) -> None:
    if not claims:
        return
    counts = [token for token in sentence.tokens if _is_count(token) and token.standing > Standing.DENIED]
    for count in counts:
        count.used = count.amount.value == 1
    counts = [count for count in counts if not count.used]
    for count in counts:
        if (claim := _written_beside(count, claims)) and claim.count is None:
            _multiply(claim, count)
    each = [claim for claim in claims if _says_each(claim.token)]
    for claim in each:
        if claim.count is None and (count := _count_for(scene, claim, counts)):
            _multiply(claim, count)
        elif claim.count is not None:
            _second_count(claim, counts)
    for earlier, claim in zip(claims, claims[1:], strict=False):
        if claim.count is None and earlier.count is not None and _is_inside(claim.token, earlier.token):
            claim.count, claim.tokens = earlier.count, (*claim.tokens, *earlier.tokens[1:])
    for earlier, claim in reversed(list(zip(claims, claims[1:], strict=False))):
        if (
            earlier.count is None
            and claim.count is not None
            and (_form_a_set(earlier.token, claim.token) or claim.tokens[-1].start < earlier.token.start)
        ):
            earlier.count, earlier.tokens = claim.count, (*earlier.tokens, *claim.tokens[1:])
    for count in counts:
        if not count.used:
            _loose_count(scene, count, claims)
    for claim in each:
        hangs = (
            scene.application in ("lift", "crane_travel", "slewing")
            and claim.token.japanese
            and not claim.token.near("each")
        )
        if claim.count is None and not _is_single(claim.token) and not hangs:
            claim.field = EACH


def _multiply(claim: Claim, count: Token) -> None:
    count.used = True
    said = count.amount.statement()
    claim.count = said if claim.count is None else operation("product", claim.count, said)
    claim.tokens = (*claim.tokens, count)
    claim.names = tuple(dict.fromkeys((*claim.names, *filter(None, [_counted_noun(count)]))))


def _written_beside(count: Token, claims: list[Claim]) -> Claim | None:
    """`2 x 1.5 t`, `four 1,100 lb stacks`, `24 crates of 35 kg`, `35kgのカゴ4個`."""
    by_token = {claim.token: claim for claim in claims}
    if count.next(-1).has("times"):
        earlier = [claim for claim in claims if claim.token.start < count.start]
        return earlier[-1] if earlier else None
    if (adjacent := count.next(2) if count.next().text == "off" else count.next()) in by_token:
        return by_token[adjacent]
    for word in count.following(7):
        if word in by_token:
            lead = word.next(-2) if word.next(-1).has("about", "most") else word.next(-1)
            lead = lead.next(-1) if lead.has("of") and lead.next(-1).has("most") else lead
            tight = lead.has("times", "at") or (lead.has("of") and not count.japanese and not word.next().has("total"))
            if tight and by_token[word].part != "total" and not word.near("total"):
                return by_token[word]
        if word.measured or word.has("plus", "and"):
            break
    if count.japanese:
        mass = next((word for word in count.preceding(8) if word.measured), None)
        between = count.clause.tokens[mass.place + 1 : count.place] if mass else []
        if (
            mass in by_token
            and mass
            and not first(between, "plus", "and", "total")
            and not _has_bracketed_mass(between)
            and not mass.named("total")
            and not (between and between[0].spaced and not between[0].has("counter") and len(between) > 1)
        ):
            return by_token[mass]
    return None


def _has_bracketed_mass(words: list[Token]) -> bool:
    """In `ラック80kgに鋳物(1個25kg)を6個` the count is of the castings."""
    clauses = words[0].sentence.clauses if words else []
    return any(
        clause.anchor in words and any(token.dimension == "mass" for token in clause.tokens) for clause in clauses
    )


def _count_for(scene: Scene, claim: Claim, counts: list[Token]) -> Token | None:
    """The count that goes with `35 kg each`: in the same sentence, or else in the one before or after."""
    token = claim.token
    if not counts:
        index = scene.sentences.index(token.sentence) if len(scene.sentences) < 200 else -9
        for sentence in scene.sentences[max(0, index - 1) : index + 3] if index >= 0 else ():
            if sentence is not token.sentence and not any(other.dimension == "mass" for other in sentence.tokens):
                counts = counts + [
                    other
                    for other in sentence.tokens
                    if _is_count(other)
                    and other.amount.value > 1
                    and other.standing > Standing.DENIED
                    and not sentence.has("order")
                ]
        return counts[0] if len(counts) == 1 else None
    unit = next((word.next().text for word in token.preceding(7) if word.bare and word.amount.value == 1), "")
    alike = [count for count in counts if _counted_noun(count) in (unit, *claim.names)]
    earlier = [count for count in counts if count.start < token.start]
    if token.japanese and unit:
        return min(
            alike or [count for count in counts if count.start > token.start] or counts,
            key=lambda count: abs(count.start - token.start),
        )
    return earlier[-1] if earlier else counts[0]


def _second_count(claim: Claim, counts: list[Token]) -> None:
    """`6 pallets, each with 40 bags of 25 kg`."""
    outer = [count for count in counts if not count.used and count.start < claim.tokens[1].start]
    if outer:
        _multiply(claim, outer[-1])


def _is_inside(token: Token, earlier: Token) -> bool:
    """`each 13 kg empty with 50 kg of beer in it`; `25kgのパレットに製品を450kg積んだものが6枚`."""
    between = token.clause.tokens[earlier.place : token.place] if token.clause is earlier.clause else []
    if token.japanese:
        if first(earlier.before, "each") and first(between, "and", "plus"):
            return True
        return bool(first(between, "on")) and not first(between, "plus", "and", "counter")
    both = first(earlier.before, "each") and first(between, "and") and token.next(-1).text in ("a", "an")
    return (
        _says_each(earlier)
        and bool(both or first(between, "with", "carry") or token.next().text in ("in it", "on it"))
        and not first(between, "plus")
    )


def _form_a_set(earlier: Token, token: Token) -> bool:
    """`パレット12kg+ワーク23kgのセットが9つ`: the count is of both together."""
    following = token.following(6)
    together = first(following[: next((index for index, word in enumerate(following) if word.bare), 6)], "set")
    return earlier.clause is token.clause and together is not None


def _loose_count(scene: Scene, count: Token, claims: list[Claim]) -> None:
    """`20 boxes, 500 kg` may be each or all together."""
    loads = [claim for claim in claims if claim.part == "load" and claim.count is None]
    members = [claim for claim in claims if claim.token.start < count.start and claim.count is None]
    if count.next().has("set") and any(word.has("set") for word in count.sentence.tokens if word.start < count.start):
        for claim in members:  # "20 kg and 180 kg make a set, and there are five sets"
            _multiply(claim, count)
        return
    if any(claim.part == "total" or claim.token.near("total") for claim in claims) or not loads:
        count.used = (
            bool(claims)
            and count.next().has("cargo", "counter")
            and any(claim.part in ("load", "total") for claim in claims)
        )
        return
    if (
        any(claim.token.near("own") for claim in claims)
        and any(claim.token.near("contents") for claim in claims)
        and len(claims) == 2
    ):
        for claim in claims:  # each is so much empty, and holds so much
            _multiply(claim, count)
        return
    nearest = min(loads, key=lambda claim: abs(claim.token.start - count.start))
    same_thing = _counted_noun(count) in nearest.names
    token = nearest.token
    if token.japanese and token.next(-1).has("by") and token.next(-2) is count.next():
        count.used = True  # 30個で600kg
    elif (
        count.next(2).text == "them"
        or (
            same_thing and token.next(-1).has("link") and count.clause is not token.clause and count.start > token.start
        )
        or (
            (same_thing and token.after and token.next() in token.after)
            or (token.japanese and token.next().has("of") and count.start > token.start and count.next().text != "台")
        )
    ):
        _multiply(nearest, count)
    elif (
        count.next().has("cargo", "counter")
        and abs(count.start - token.start) < 40
        and not token.named("load", "mass")
        and count.next().text != "台"
    ) or (same_thing and count.clause is token.clause):
        scene.doubt(MASS, token)
        nearest.field = EACH


def _is_single(token: Token) -> bool:
    """`each lift raises 500 kg` and `one pallet at a time` need no count."""
    each = first(token.before[:7], "each")
    if each and (each.next().has("cycle", "machine", "per_cycle") or first(each.following(3), "machine")):
        return True
    sentence = token.sentence
    return any(
        word.bare and word.amount.value == 1 and (not word.japanese or word.next(2).has("each", "focus", "carry"))
        for word in sentence.tokens
    ) or (token.named("carry") is not None and not token.japanese and not each and not token.near("each"))


def _read_listed_count(scene: Scene) -> None:
    """A count on a line of its own: `Number of boxes: 25`, or `Up to 25 boxes are on it at once.`"""
    loads = [
        claim
        for claim in scene.counted(MASS)[:30]
        if claim.part == "load" and claim.count is None and not claim.token.near("total")
    ]
    counts = [
        token
        for token in scene.free("number")
        if token.standing >= Standing.QUOTED and _is_count(token) and token.amount.value > 1
    ]
    for count in counts[:3]:
        names = {_counted_noun(count), *(word.text for word in count.before if word.has("cargo", "load", "word"))}
        alike = [claim for claim in loads if names & set(claim.names) and claim.count is None]
        listed = count.named("how_many")
        piece = alike and (count.japanese or not _is_plural(alike[0].token.named("cargo") or count))
        piece = piece and not any(
            other is not alike[0] and other.token.sentence is alike[0].token.sentence for other in loads
        )
        if (listed or (piece and count.clause.has("carry", "most"))) and (
            alike or (len(loads) == 1 and loads[0].field == EACH)
        ):
            claim = (alike or loads)[0]
            claim.field = MASS
            _multiply(claim, count)
        elif (
            alike
            and count.near("cargo")
            and not alike[0].token.named("carry")
            and not count.sentence.has("order", "batch")
        ):
            scene.doubt(MASS, count)


def _read_spread_loads(scene: Scene) -> None:
    """A load per metre times the length; tonnes an hour times the time that they spend on the belt."""
    rates = list(scene.free("mass_per_length", "throughput")) if scene.application in ("conveyor", None) else []
    lengths = [
        token
        for token in scene.free("length")
        if token.amount.size("m") >= 1 and not token.named("size", "round", "diameter", "rise")
    ]
    lengths = [token for token in lengths if token.near("length", "along", "distance")] or [
        token
        for token in lengths
        if not token.named("word")
        and (token.named("machine", "is:belt") or any(token.sentence is rate.sentence for rate in rates[:9]))
    ]
    if len(lengths) == 1 and scene.application in ("conveyor", None):
        scene.claim(LENGTH, lengths[0].amount.statement(), lengths[0])
    for token in rates:
        if token.dimension == "throughput":
            scene.claim(THROUGHPUT, token.amount.statement(), token)
            continue
        claim = scene.claim(PER_LENGTH, token.amount.statement(), token)
        claim.part, claim.names = _part(token)
        own = [other for other in token.clause.quantities() if other in lengths]
        if len(own) == 1 and len(lengths) > 1:
            claim.field, claim.count, claim.tokens = MASS, own[0].amount.statement(), (token, own[0])
            own[0].used = True


def _read_new_count(scene: Scene) -> None:
    """`Make that 22 totes`: a new count for a mass given earlier, in this message or another."""
    claims = scene.counted(MASS)[:30]
    earlier = [entry for entry in scene.memory.entries if entry.field == EACH or (entry.field == MASS and entry.count)]
    if not earlier and not any(claim.count for claim in claims):
        return
    counts = [
        token
        for token in scene.free("number")
        if token.standing >= Standing.PLAIN
        and _is_count(token)
        and not (token.amount.value == 1 and token.next(2).has("of", "per"))
    ]
    for count in counts[-3:]:
        names = {_counted_noun(count), *(word.text for word in count.before)}
        here = [claim for claim in claims if claim.count and names & set(claim.names)]
        if here and count.standing > here[0].standing:
            for claim in [claim for claim in claims if claim.count == here[0].count]:
                claim.count, claim.tokens, count.used = count.amount.statement(), (claim.token, count), True
            continue
        alike = [entry for entry in earlier if names & set(entry.names)] if not here else []
        if not alike and not here and len({entry.count for entry in earlier}) == 1 and _means_the_load(count):
            alike = earlier
        for entry in (entry for entry in earlier if alike and entry.count == alike[0].count):
            claim = scene.claim(MASS, entry.statement, count)
            claim.part, claim.names, claim.count = entry.part, entry.names, _new_count(count, entry.count)
            claim.replaces = entry


def _new_count(count: Token, old: Statement | None) -> Statement:
    """`ten more boxes` and `2個減らす` change the count; `increase to 40` and `40個に増やす` set it."""
    said = count.amount.statement()
    sets = count.next(-1).has("to") or (count.next(2).has("on", "to") and count.japanese)
    direction = first([*count.following(4), *count.preceding(4)], "more", "fewer", "plus", "drop")
    if old is None or sets or direction is None:
        return said
    return operation("difference" if direction.has("fewer", "drop") else "sum", old, said)


def _means_the_load(count: Token) -> bool:
    """`12 at a time`, `40個載ります`."""
    return (
        count.clause.has("carry")
        or (count.next().has("at") and count.next(3).text == "time")
        or MASS in count.sentence.asked
    )
