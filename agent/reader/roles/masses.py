"""Which masses move, and what each is the mass of."""

from agent.reader.roles.counts import apply_counts, read_distant_counts
from agent.reader.scene import MASS, Claim, Scene
from agent.reader.spellings import per
from agent.reader.standing import MOTIONS
from agent.reader.tokens import Sentence, Standing, Token, first, until

# Kept in memory until the rest of the sum is known.
THROUGHPUT, PER_LENGTH, LENGTH = "_throughput", "_mass_per_length", "_length"
# The parts of a crane that a motion does not move.
_AT_REST_DURING = {"hoisting": ("bridge", "crab", "jib"), "traversing": ("bridge",)}
_PART_WORDS = ("tare", "load", "cargo", "carry", "counterweight", "static", "motor", "gearmotor", "round")
_OVER_TIME = ("per_day", "per_week", "per_year", "per_hour", "per_shift", "per_minute")


def read_masses(scene: Scene) -> None:
    if scene.application == "shaft":
        for token in scene.free("mass", "throughput", "mass_per_length"):
            token.used = token.dimension != "mass" or bool(token.near("batch", "load", "cargo", "carry"))
        return
    for sentence in scene.sentences:
        if sentence.free("mass", "force"):
            _complete_units(sentence)
            claims = [_claim(scene, token) for token in sentence.free("mass", "force") if _is_moving(scene, token)]
            apply_counts(scene, sentence, [claim for claim in claims if claim.standing > Standing.DENIED])
    read_distant_counts(scene)
    _read_spread_loads(scene)


def _complete_units(sentence: Sentence) -> None:
    for token in sentence.free("mass"):
        if (period := _rate_period(token)) and (key := per(token.amount.unit, period)):
            token.amount.set_unit(key)
    written = {token.amount.unit for token in sentence.free("mass")}
    for token in sentence.free("number") if len(written) == 1 else ():
        # "the load is 870 lb and the cradle another 190"
        label = next((word for word in token.before[:4] if not word.has("stop") or word.has("weigh")), token)
        ends = not token.onward.tags or token.onward.has("and", "plus", "each") or token.onward.text == "です"
        few = token.marked("words") and not (token.value >= 100 and token.lead.has("link"))
        a_count = few or token.marked("diameter", "radius") or token.next(-1).has("times")
        if token.bare and ends and label.has("tare", "load", "mass") and not a_count:
            token.amount.set_unit(min(written))


def _rate_period(token: Token) -> str | None:
    """`load per metre: 30 kg`, `1mあたり30kg`, `1時間に60トン`."""
    if token.near("per_metre"):
        return "m"
    if token.near("per_foot"):
        return "ft"
    earlier = first(token.preceding(6), "quantity") if token.japanese else None
    if earlier and earlier.amount.values in ([(1, "m")], [(1, "h")]) and earlier.next().has("per", "on"):
        earlier.used = True
        return earlier.amount.unit
    return "h" if token.japanese and first(token.preceding(3), "per_hour") else None


def _is_moving(scene: Scene, token: Token) -> bool:
    part = first(_label_words(token), *_PART_WORDS)
    weighed = token.near("load", "mass", "carry")
    if (token.near("pull") and not weighed) or (token.dimension == "force" and not (weighed or token.near("tare"))):
        return False
    balances = token.near("counterweight") and (part is None or part.has("counterweight"))
    if token.marked("ambiguous") or (balances and scene.application in ("lift", None)):
        scene.doubt(MASS, token)
    elif _stands_still(token, part) or _is_another_machines(scene, token):
        token.used = True
    # What is left out on a mere hint stays unused, so that the customer is told.
    return not (token.used or _is_a_stock(token) or _is_the_gearmotors(token, part))


def _stands_still(token: Token, part: Token | None) -> bool:
    clause = token.clause
    if part and part.has("static"):
        return not (part.next(-1).has("and") and part.next(-2).has("tare"))
    remark = first([*token.following(14), *(clause.anchor.following(4) if clause.anchor else ())], "static")
    adjective = first(until(token.before[:5], "load", "cargo", "carry"), "static")
    if len(token.sentence.measuring("mass")) == 1 and len(clause.tokens) == 1 and clause.next:
        remark = first(clause.next.tokens[:3], "static")  # "the tower, 22 t, stays put"
    alone = len((clause.anchor.clause if clause.anchor else clause).quantities()) <= 1
    return any(word and not word.has("rated") for word in (adjective, alone and remark))


def _is_another_machines(scene: Scene, token: Token) -> bool:
    """`our 200 ton press`, `the rope is rated 5 t`, `22 kg rail`."""
    if token.clause.anchor and token.clause.anchor.has("rated"):
        return True
    if token.next().text in ("型", "級") or (
        token.next().text in ("車", "積み") and not token.next().spaced and token.sentence.tokens[0].has("rated")
    ):
        return True  # トラックは4t車です
    if token.named("rating") and token.named("thing", "round") and not token.named("is:table", "is:cage", "is:jib"):
        return True
    nouns = token.after if token.japanese or not token.next().has("of") else []
    aboard = (first(token.preceding(3), "with", "plus", "carry", "and") and not first(nouns, "crane")) or token.near(
        "riding"
    )
    on_rails = any(noun.has("rated") and noun.has("thing") and noun.next().has("is:body") for noun in nouns)
    if aboard or on_rails or first(nouns, "cargo", "load"):
        return False
    serves = scene.application in ("conveyor", "trolley", "table_feed") and not token.sentence.has(*MOTIONS[1:])
    return bool(first(nouns, "rated") or (serves and first(nouns[-1:], "crane", "app:shaft", "app:lift")))


def _is_a_stock(token: Token) -> bool:
    """A day's output or a hopper's contents is not on the machine all at once."""
    words = until(token.preceding(4) if token.japanese else token.following(3), "quantity")
    store = first([*token.after, *until(token.before[:3], "colon")], "store", "load", "carry", "tare")
    daily = token.japanese and first(token.preceding(2), "per_day")
    return bool(first(words, *_OVER_TIME) or daily) or (store is not None and store.has("store"))


def _is_the_gearmotors(token: Token, part: Token | None) -> bool:
    above = token.sentence.previous
    if part is None:  # "How heavy is the gearmotor? Under 50 kg?"
        return token.sentence.question and above is not None and above.question and above.has("gearmotor", "motor")
    weighed = first(part.following(3), "mass") and not first(part.following(2), "colon", "for", "total")
    return part.has("motor", "gearmotor") and bool(part in token.after or weighed) and not token.near("riding")


def _is_place(word: Token) -> bool:
    """The belt of `500 kg on the belt` is where the load is, not what weighs 500 kg."""
    following = word.next()
    if word.has("machine") and following.has("colon"):
        return True
    if word.japanese:
        located = following.has("on", "by") and not word.next(2).measured
        return (
            located or following.has("for") or (following.has("of") and word.next(2).has("load", "carry", "hoisting"))
        )
    if word.has("tare") and following.has("load", "machine", "speed") and not following.has("own", "tare"):
        return True
    lead = word.lead
    return lead.has("on", "for", "per") and not word.has("carry") and not (lead.has("for") and lead.next(-1).measured)


def _label_words(token: Token) -> list[Token]:
    after, before, clause = token.after, token.before, token.clause
    if token.japanese:
        before = until(before, "extra") if first(until(before, "extra"), *_PART_WORDS) else before
    elif not after and (token.next().has("for") or (token.next().has("link") and token.next(-1).has("including"))):
        after = [word for word in token.trail[1:4] if not word.has("stop")]  # "150 kg for the fixtures"
    words = [*after, *(word for word in before if not _is_place(word))]
    if clause.previous and not first(words, *_PART_WORDS):
        if clause.tokens[0].text == "which":
            words += clause.previous.tokens[-1:]
        elif token.japanese and not clause.previous.has("quantity") and clause.previous.tokens[-1].has("tare", "mass"):
            words = clause.previous.tokens[::-1]  # クラブの自重、図面を見たら760kg
    return words


def _claim(scene: Scene, token: Token) -> Claim:
    part, names = _part(token)
    if (
        part in _AT_REST_DURING.get(scene.motion, ())
        and not token.after
        and not token.near("total")
        and not token.next(-1).has("colon")
        and not (token.next(-1).has("mass") and token.next(-2).has(scene.motion))  # 横行質量
    ):
        token.standing = min(token.standing, Standing.OTHER_MACHINE)
    if token.japanese:
        token.standing = _japanese_standing(token)
    claim = scene.claim(MASS, token.amount.statement(), token)
    claim.part, claim.names = part, names
    return claim


def _japanese_standing(token: Token) -> Standing:
    """`7.5tに下げた` changes a mass, however long ago; `180kgを上げます` only lifts it."""
    changed_to = token.onward.has("on", "to") and first(token.following(3), "change")
    if changed_to:
        return Standing.CORRECTED if token.standing == Standing.OLD and not token.clause.has("not") else token.standing
    cues = [word for word in token.sentence.tokens if word.has("change", "correct", "now", "not", "wrong", "old")]
    lifts = bool(cues) and all(word.text.startswith("上げ") for word in cues)
    return Standing.PLAIN if lifts and token.standing == Standing.CORRECTED else token.standing


def _part(token: Token) -> tuple[str, tuple[str, ...]]:
    """`load`, `total`, or the part of the machine; and the nouns that tell this mass from others."""
    if token.lead.has("to") and first(token.preceding(6), "rerated"):
        return "load", ()  # "derated the crane to 8 t"
    words = _label_words(token)
    nouns = _nouns(token, words)
    names = tuple(dict.fromkeys(name for word in nouns for name in (word.text, word.value_of("is:")) if name))
    head = first(words, "tare", "load", "cargo", "carry")
    if _is_total(token, nouns, head):
        return "total", names
    if head and head.has("tare"):
        return next((word.value_of("is:") for word in nouns if word.value_of("is:")), "body"), names
    return ("body" if token.next().has("own") else "load"), names


def _is_total(token: Token, nouns: list[Token], head: Token | None) -> bool:
    if (token.clause.anchor and token.clause.has("included", "including")) or first(token.before, "breakdown"):
        return False
    tares = {word.value_of("is:") for word in token.before if word.has("tare")} - {""}
    if (
        tares
        and head
        and head.has("tare")
        and first(token.before, "included")
        and not first(token.before, "load", "cargo")
        and len(tares) > 1
    ):
        return False  # クレーン本体(ホイスト込) holds no load
    around = [*token.before[:8], *token.after, *token.trail[:4]]
    both = first(nouns, "tare") and first(nouns, "load", "cargo")
    gross = first(around, "gross")
    if (gross and not gross.next().has("cargo")) or (
        both and first(token.before, "and", "plus", "with", "included", "including")
    ):
        return True
    if first(around, "including") or token.next().has("including"):
        return not first(token.before, "including")
    return bool(first(around, "total")) and head is None and not first(nouns, "word")


def _nouns(token: Token, words: list[Token]) -> list[Token]:
    """The nouns right next to the mass, up to the verb or the particle that ends them."""
    nouns = [word for word in token.after if word.has("tare", "load", "cargo", "word")]
    if not nouns and token.next(-1).text == "of" and token.next(-2).has("cargo", "word"):
        nouns = [token.next(-2)]
    for word in () if nouns else words[len(token.after) :]:
        if word.has("counter") and word.next(-1).text == "1" and first(word.preceding(3), "load"):
            continue  # 荷は1パレット750kg is the load's mass, not the pallet's
        if word.has("carry") and not word.has("load"):
            if nouns or not token.japanese:
                break
        elif word.has("tare", "load", "cargo", "counterweight") or (
            _is_unknown_noun(word) and (not nouns or word.end == nouns[-1].start)
        ):
            nouns.append(word)
        elif nouns and not word.has("and", "plus", "of", "article", "mass", "included", "including", "with", "own"):
            break
    return nouns


def _is_unknown_noun(word: Token) -> bool:
    if word.japanese:
        return (
            (word.has("word", "thing", "machines") or word.text == "型")
            and not word.next(-1).measured
            and (len(word.text) > 1 or word.next().has("quantity", "link", "thing"))
        )
    return (
        word.has("word", "thing", "set")
        and len(word.text) > 1
        and (word.next(-1).has("article") or not word.next().has("for", "to"))
    )


def _read_spread_loads(scene: Scene) -> None:
    """A load per metre needs the length; tonnes an hour need the length and the speed."""
    if scene.application not in ("conveyor", None):
        for token in scene.free("mass_per_length"):
            if token.sentence.measuring("length") and not token.near("rated", "static"):
                scene.doubt(MASS, token)  # a curtain or a chain that may move with the rest
        return
    rates = list(scene.free("mass_per_length", "throughput"))
    lengths = _loaded_lengths(scene, {token.sentence for token in rates})
    if len(lengths) == 1:
        scene.claim(LENGTH, lengths[0].amount.statement(), lengths[0])
    for token in rates:
        claim = scene.claim(
            THROUGHPUT if token.dimension == "throughput" else PER_LENGTH, token.amount.statement(), token
        )
        own = [other for other in token.clause.quantities() if other in lengths[:20]]
        if claim.field == PER_LENGTH:
            part, claim.names = _part(token)
            claim.part = "load" if part == "total" else part
            if len(own) == 1 and len(lengths) > 1:
                claim.field, claim.count, claim.tokens, own[0].used = (
                    MASS,
                    own[0].amount.statement(),
                    (token, own[0]),
                    True,
                )


def _loaded_lengths(scene: Scene, with_rates: set[Sentence]) -> list[Token]:
    lengths = [
        token
        for token in scene.free("length")
        if token.amount.size("m") >= 1 and not token.named("size", "round", "diameter", "rise")
    ]
    likely = (token for token in lengths if token.named("machine", "is:belt") or token.sentence in with_rates)
    return (
        [token for token in lengths if token.near("length", "along")]
        or [token for token in lengths if token.near("distance")]
        or [token for token in likely if not token.named("word")]
    )
