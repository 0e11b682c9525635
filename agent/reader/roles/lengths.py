"""Diameters, stopping accuracy, altitude and slope: which of a message's many lengths belong to the duty."""

from math import pi

from agent.reader.labels import is_minor
from agent.reader.roles.polarity import polarity
from agent.reader.scene import Scene
from agent.reader.tokens import Sentence, Token, first
from core.stated import Quantity, operation

DRUM, SPROCKET, DRIVEN = "drum_diameter_mm", "sprocket_diameter_mm", "driven_sprocket_diameter_mm"
_ACROSS = ("diameter", "radius", "circumference")
_NOT_ACROSS = ("size", "length", "distance", "rise", "run", "along", "accuracy", "altitude", "teeth", "ratio", "order")
_THINGS = ("round", "thing", "machine", "cargo", "tare", "tail")
_SLOPED = ("conveyor", "trolley", "lift", None)


def read_lengths(scene: Scene) -> None:
    rounds: list[tuple[Token, Token | None]] = []
    for sentence in scene.sentences:
        for token in sentence.free("length", "number", "mass"):
            if _is_teeth(token):
                continue
            if token.dimension == "length" and _read_special(scene, token):
                continue
            if token.dimension == "length" or _is_bare_diameter(token):
                thing = _round_thing(token, rounds[-1] if rounds else None)
                if thing or _is_lone_diameter(token):
                    rounds.append((token, thing))
    certain = {field for token, thing in rounds if (field := _certain_field(scene, token, thing))}
    for token, thing in rounds:
        field = _certain_field(scene, token, thing)
        _claim(scene, token, thing, _likely_field(scene, token, thing, certain) if field is None else field)
    for sentence in scene.sentences:
        _read_teeth(scene, sentence)


def _read_special(scene: Scene, token: Token) -> bool:
    """Lengths that name their own role."""
    if (
        token.next(-1).measured
        and token.next(-1).dimension in ("length", "number")
        and "plus_minus" in token.amount.marks
    ):
        token.used = True  # a tolerance on the size before it
    elif token.near("altitude") and token.amount.unit in ("m", "ft") and not token.clause.has("rise", "incline", "run"):
        scene.take("altitude_m", token)
    elif token.near("overhang"):
        scene.take("load_position_mm", token)
    elif _is_accuracy(token):
        scene.take("stop_accuracy_mm", token)
    return token.used


def _is_accuracy(token: Token) -> bool:
    if "plus_minus" in token.amount.marks:
        return not token.named("size", "diameter", "length") or bool(token.near("accuracy", "stopping"))
    if token.amount.size("mm") > 200:
        return False
    named = token.named("accuracy", "round", *_ACROSS, "size", "distance")
    within = token.next(-1).has("within") or token.next().has("within")
    return bool(named and named.has("accuracy")) or (within and token.sentence.has("stopping", "accuracy"))


def _is_teeth(token: Token) -> bool:
    """`19 teeth`, `歯数19`, and the `19T` that looks like tonnes."""
    if token.dimension == "mass":
        written = token.amount.words
        return (
            written[-1:] in "TＴ"
            and token.amount.value in range(9, 151)
            and token.sentence.has("sprocket", "pinion", "pulley", "teeth")
            and " " not in written
            and not token.named("load", "mass")
        )
    return token.bare and (
        token.next().has("teeth")
        or (
            bool(first(token.before[:2], "teeth"))
            and token.before[0].text in ("歯数", "は", ":", "teeth")
            and not token.next(-2).bare
        )
    )


def _read_teeth(scene: Scene, sentence: Sentence) -> None:
    teeth = [token for token in sentence.free("number", "mass") if _is_teeth(token)]
    for token in teeth:
        token.used = True
        token.amount.set_unit("")
    drivers = [token for token in teeth if token.near("motor_side") and not token.named("driven")]
    driven = [token for token in teeth if token not in drivers and token.near("driven")]
    if len(drivers) == len(driven) == 1 and not scene.counted(DRIVEN):
        ratio = operation("quotient", driven[0].amount.statement(), drivers[0].amount.statement())
        scene.claim("chain_ratio", ratio, drivers[0], driven[0])


def _is_bare_diameter(token: Token) -> bool:
    if not token.bare:
        return False
    marks = token.amount.marks
    if marks & {"diameter", "radius"}:
        return True
    if ("words" in marks and token.amount.value < 50) or (
        token.next().has("counter", "wheels") and token.amount.value < 40
    ):
        return False
    label = token.named(*_ACROSS, "round", "friction", "efficiency", "speed", "mass", "load", "start")
    return (
        token.amount.value >= 40
        and bool(label and label.has(*_ACROSS, "round"))
        and not token.next().has("word", "times", "cargo")
    )


def _round_thing(token: Token, last: tuple[Token, Token | None] | None) -> Token | None:
    """The drum, wheel, pulley or sprocket that a length is the diameter of."""
    measure = token.named(*_ACROSS, *_NOT_ACROSS)
    marked = token.amount.marks & {"diameter", "radius"}
    if measure and not measure.has(*_ACROSS) and not marked and _measures_this(measure, token):
        return None
    if token.next(-1).has("times") and not _is_count(token.next(-2)) and not marked:
        return None
    subject = first(token.clause.tokens[:3], "round")
    if (
        subject
        and subject in token.before
        and subject.next().has("link", "article")
        and (marked or measure)
        and not first(
            [*token.after, *token.before[: token.before.index(subject)]], "round", "with", "on", "have", "and"
        )
        and not token.japanese
    ):
        return subject  # "the drum is a piece of pipe, 8 in OD"
    if winding := first(token.before[:3], "winding"):
        return winding
    # ドラム径200mmのコンベヤ: what follows is the machine that has the drum.
    labelled = token.japanese and first(token.before[:3], "round") and not first(token.after, "round")
    for words in (token.before,) if labelled else (token.after, token.before):
        things = [word for word in words if word.has(*_THINGS) and not (words is token.before and _is_place(word))]
        if words is token.after and (inside := first(things, "round")):
            return None if inside.next().has("thing", "size") and inside.next() in words else inside
        if things:
            return things[0] if things[0].has("round") and not _owned_by_unknown(token, things[0]) else None
        if words is token.after and any(word.has("word") for word in words) and not first(words, *_ACROSS):
            if not first(token.before if marked else token.before[:3], "round", *_ACROSS):
                return None
    if found := first(token.trail, "round") if marked or measure else None:
        return found
    return _inherited(token, last, bool(marked or measure))


def _measures_this(measure: Token, token: Token) -> bool:
    """In `20 ft long with an 8 in drum` or `horizontal conveyor, drum 200 mm` the nearer word wins."""
    words = token.after if measure in token.after else [*token.after, *token.before]
    nearest = first(words, "round", *_NOT_ACROSS)
    return measure in token.after or nearest is measure


def _is_count(token: Token) -> bool:
    return (token.bare and token.amount.value <= 16 and "diameter" not in token.amount.marks) or token.has("round")


def _is_place(word: Token) -> bool:
    """The shaft of `the sprocket on the mixer shaft is 300 mm`."""
    if word.japanese:
        return word.next().has("on") and not word.has("round")
    for lead in word.preceding(4):
        if lead.has("on", "for") or (lead.has("of") and lead.next(-1).has("round")):
            return any(word.has("round", "one") or word.text == "one" for word in lead.preceding(5))
        if lead.has("stop") and not lead.has("article"):
            break
    return False


def _owned_by_unknown(token: Token, thing: Token) -> bool:
    """`ドラムの巻取物径`: an unknown noun stands between the drum and its supposed diameter."""
    measure = first(token.before, *_ACROSS)
    return bool(
        token.japanese
        and measure
        and measure.text == "径"
        and measure.next(-1).has("word")
        and measure.next(-1) is not thing
    )


def _inherited(token: Token, last: tuple[Token, Token | None] | None, measured: bool) -> Token | None:
    """`the one on the axle is 290 mm`; `Drive drum, rubber lagged, diameter 300 mm`."""
    sided = token.near("motor_side", "driven", "head", "tail")
    if last and last[1] and sided and last[0].sentence is token.sentence:
        return last[1]
    both = token.next(-1).text in ("both", "each", "all") and token.place == 1
    if not (measured or sided or both) or any(word.has("word") for word in token.before[:2]):
        return None
    earlier = [word for word in token.sentence.tokens if word.start < token.start and word.has(*_THINGS)]
    if earlier and earlier[-1].has("round"):
        return earlier[-1]
    return (
        earlier[-1]
        if sided and earlier and earlier[-1].has("coupling=chain", "coupling=v_belt", "coupling=timing_belt")
        else None
    )


def _is_lone_diameter(token: Token) -> bool:
    """The `φ200` of a terse list, with no noun at all."""
    marked = token.amount.marks & {"diameter", "radius"} or token.near(*_ACROSS)
    return bool(marked) and all(word.has("stop", *_ACROSS) for word in (*token.before, *token.after))


def _side(token: Token, thing: Token | None) -> str:
    """Where the part sits: `motor_side`, `driven`, `head`, `tail`, `drive` or unsaid."""
    near = [*token.after, *token.before]
    if thing is not None:
        own = [thing, *thing.preceding(3)] if not thing.japanese else [thing, *thing.preceding(6)]
        own = own[
            : next((index for index, word in enumerate(own) if index and (word.measured or word.has("round"))), 9)
        ]
        inherited = thing not in near and thing not in token.trail
        where = token.trail if thing in token.after or not token.after else []
        where = where if first(where, "on", "at", "for") else []
        between = [word for word in near if thing in token.before and thing.start < word.start < token.start]
        near = (
            [*near, *where]
            if inherited
            else [thing, *between, *token.after, *_modifiers(own), *where, *(own if thing.japanese else ())]
        )
    for side in ("tail", "head"):
        if first(near, side):
            return side
    word = first(near, "motor_side", "driven")
    if word and not (word.text == "driven" and word.next().has("by")):
        return "driven" if word.has("driven") else "motor_side"
    return "drive" if first(near, "drive") else ""


def _modifiers(own: list[Token]) -> list[Token]:
    return own[
        : next(
            (
                index
                for index, word in enumerate(own)
                if word.has("stop") and not word.has("drive", "of" if word.japanese else "")
            ),
            9,
        )
    ]


def _certain_field(scene: Scene, token: Token, thing: Token | None) -> str | None:
    """The field where the words leave no doubt; empty for a part that is no concern of ours."""
    if thing is None:
        return None
    side = _side(token, thing)
    shaft, coupling = scene.application == "shaft", scene.choice("coupling")
    if side == "tail":
        return ""
    if thing.has("drum"):
        return (
            ""
            if shaft
            or (
                side == "driven"
                and token.japanese
                and token.clause.has("drum")
                and "従動" in {word.text for word in token.before}
            )
            else DRUM
        )
    conveying = side == "driven" and thing.next(-1).has("drive") and scene.application == "conveyor"
    if side == "head" or conveying or (thing.has("pinion") and scene.has("rack") and not shaft):
        return "" if shaft else DRUM
    if side == "motor_side":
        return DRUM if coupling == "direct" and not shaft else SPROCKET
    if side == "driven":
        belted = coupling in ("v_belt", "timing_belt")
        return DRIVEN if belted or shaft or not thing.has("pulley") else ""
    return SPROCKET if shaft else None


def _likely_field(scene: Scene, token: Token, thing: Token | None, certain: set[str]) -> str:
    """A plain `pulley` or `sprocket` may be the conveyor's own, or the one on the gearmotor."""
    asked = next((name for name in token.sentence.asked if name in (DRUM, SPROCKET)), None)
    if thing is None:
        return asked or ("" if scene.application == "shaft" or DRUM in certain else DRUM)
    kind = _kind(thing)
    for entry in scene.memory.entries:
        if (
            kind in entry.names
            and entry.field in (DRUM, SPROCKET)
            and entry.field not in certain
            and not scene.counted("coupling")
        ):
            return asked or entry.field
    coupling = scene.choice("coupling")
    has_drum = DRUM in certain or scene.remembered(DRUM) is not None
    fits = {"pulley": ("v_belt", "timing_belt"), "sprocket": ("chain", "double_chain"), "pinion": ("gear",)}.get(
        kind, ()
    )
    if coupling in fits:
        beside = any(
            token.clause.has(f"coupling={name}") or (token.sentence.has(f"coupling={name}") and has_drum)
            for name in fits
        )
        if SPROCKET in certain:
            return (
                DRUM
                if not has_drum
                and (kind == "pulley" or _side(token, thing) == "drive" or scene.application == "conveyor")
                else "?"
            )
        if has_drum or (kind != "pulley" and (beside or _side(token, thing) != "drive")):
            return SPROCKET
        return "?" if beside or kind != "pulley" else DRUM
    if kind == "pulley":
        return DRUM if DRUM not in certain else ""
    if has_drum and kind == "sprocket" and coupling != "direct":
        return SPROCKET
    return asked or (DRUM if kind == "sprocket" or scene.application == "table_feed" else "?")


def _kind(thing: Token) -> str:
    return next((kind for kind in ("pulley", "sprocket", "pinion", "wheel", "drum") if thing.has(kind)), "")


def _claim(scene: Scene, token: Token, thing: Token | None, field: str) -> None:
    amount = token.amount
    if not field:
        token.used = True
        return None
    if field == "?":
        return scene.doubt(SPROCKET if scene.known(DRUM) else DRUM, token)
    if token.bare:
        # Drawings leave out the millimetres; a small figure could be inches or centimetres.
        if amount.value < (20 if "radius" in amount.marks else 40):
            return scene.doubt(field, token)
        amount.set_unit("mm")
    if amount.size("mm") > 3000 and not (amount.marks & {"diameter"} or token.named("diameter")):
        return None
    measure = token.named(*_ACROSS) or first(token.trail[:4], *_ACROSS)
    if measure and measure.has("radius"):
        amount.marks.add("radius")
    if measure and measure.has("circumference"):
        scene.claim(field, operation("quotient", amount.statement(), Quantity(value=pi, words=measure.text)), token)
    else:
        scene.take(field, token)
    if thing and scene.claims.get(field) and scene.claims[field][-1].token is token:
        scene.claims[field][-1].names = (_kind(thing),)
    return None


def read_slope(scene: Scene) -> None:
    """An angle, a percentage, `1 in 10`, a rise and a run, or words such as `no incline`."""
    if scene.application not in _SLOPED:
        return
    for sentence in scene.sentences:
        _read_proportion(scene, sentence)
    for token in scene.free("angle", "number", "ratio"):
        if _is_slope(scene, token):
            if (
                (token.sentence.has("decline") and not token.sentence.has("incline"))
                or token.near("decline")
                or token.amount.value < 0
            ) or (
                token.bare
                and token.amount.value
                and "incline_deg" not in token.sentence.asked
                and not token.named("angle")
            ):
                scene.doubt("incline_deg", token)
            elif not (scene.application == "lift" and token.amount.value == 0):
                scene.take("incline_deg", token)
    if not scene.counted("incline_deg") and scene.application != "lift":
        _read_rise(scene)
    if scene.application != "lift" and not any(field == "incline_deg" for field, _ in scene.doubts):
        _read_level(scene)


def _read_proportion(scene: Scene, sentence: Sentence) -> None:
    """`3 vertical to 10 horizontal`, `水平10に対して高さ3`."""
    figures = (
        [token for token in sentence.free("number") if token.bare]
        if sentence.has("rise") and sentence.has("run")
        else []
    )
    extents = {_extent(token): token for token in figures}
    if len(figures) == 2 and extents.keys() == {"rise", "run"}:
        rise, run = extents["rise"], extents["run"]
        scene.claim("incline_deg", operation("quotient", rise.amount.statement(), run.amount.statement()), rise, run)


def _is_slope(scene: Scene, token: Token) -> bool:
    if token.bare and ((is_minor(token) and token.amount.value) or token.amount.value > 90):
        return False
    rivals = (
        "turning",
        "temperature",
        "process",
        "foreign_angle",
        "efficiency",
        "friction",
        "humidity",
        "duty_cycle",
        "ratio",
        "more",
        "fewer",
        "margin",
        "speed",
    )
    label = token.near("incline", "angle", "decline", *rivals)
    if token.dimension != "angle":
        slope = label and label.has("incline", "decline", *(("angle",) if token.bare else ()))
        return bool(slope) and (not token.bare or label in token.before[:4] or token.amount.value == 0)
    if token.named("foreign_angle") or "cold" in token.amount.marks:
        return False
    if label:
        return label.has("incline", "decline") or (
            label.has("angle") and not token.clause.has("turning", "foreign_angle")
        )
    if token.sentence.has("turning", "temperature", "process", "foreign_angle") and not token.sentence.has("incline"):
        return False
    plain = not token.after and all(word.has("stop", "machine") for word in token.before)
    return token.amount.size("deg") <= 60 and (
        scene.has("incline", "rise")
        or "incline_deg" in token.sentence.asked
        or (
            (plain or (token.next(-1).has("at") and not token.after))
            and not token.japanese
            and scene.application == "conveyor"
        )
    )


def _read_rise(scene: Scene) -> None:
    lengths = [token for token in scene.free("length") if not token.named("size", "round", "diameter")]
    rises = [token for token in lengths if _extent(token) == "rise"]
    if len(rises) != 1:
        return
    rise = rises[0]
    others = [token for token in lengths if token is not rise and token.amount.size("m") > rise.amount.size("m")]
    runs = [token for token in others if _extent(token) == "run"]
    slopes = [token for token in others if _extent(token) in ("along", "length")]
    beside = [token for token in others if token.sentence is rise.sentence and not _extent(token)]
    if (
        rise.named("rise")
        and rise.named("rise").text in ("height", "high", "高さ")
        and not (runs or scene.has("incline"))
    ):
        return
    if len(runs) == 1 or (
        not slopes
        and len(beside) == 1
        and (beside[0].next(-1).has("over", "on", "every", "per") or beside[0].next().has("by", "on"))
    ):
        run = (runs or beside)[0]
        scene.claim(
            "incline_deg", operation("quotient", rise.amount.statement(), run.amount.statement("smallest")), rise, run
        )
    elif len(slopes) == 1:
        scene.claim(
            "incline_deg",
            operation("slope_along", rise.amount.statement(), slopes[0].amount.statement("smallest")),
            rise,
            slopes[0],
        )
        slopes[0].used = False  # the length may also give a load or a speed
    else:
        scene.doubt("incline_deg", rise)


def _extent(token: Token) -> str:
    words = [*token.after, *token.before[:5], *token.trail[:3]]
    if token.japanese and not first(token.before[:3], "rise", "run", "along", "length", "distance"):
        words = [*token.following(2), *words]
    if (
        token.next().text == "run"
        or (token.next(-1).has("of") and token.next(-2).text == "run")
        or token.next(-1).text == "run"
    ):
        return "run"
    word = first(words, "rise", "run", "along", "length", "hint:lift")
    if word is None or (word in token.before and word.has("rise") and token.next(-1).has("over", "on")):
        return ""
    if word.has("length") and first(words, "run"):
        return "run"
    return next((name for name in ("rise", "run", "along", "length") if word.has(name)), "rise")


def _read_level(scene: Scene) -> None:
    sloped = bool(scene.counted("incline_deg"))
    for token in scene.tokens("incline", "level"):
        if token.sentence.quoted and token.sentence.question:
            continue
        holds, cues = polarity(token)
        if token.has("incline"):
            level = holds is False and not token.next().measured
        else:
            measures = (
                token.next().has("distance", "length", "thing", "quantity")
                and token.next().dimension != "mass"
                and token.next().dimension != "speed"
            ) or (token.next(-1).dimension == "length" and not token.next().has("machine"))
            level = (
                bool(holds)
                and not measures
                and not token.next().has("word", "ask:mounting", "to")
                and not token.next(-1).has("word")
                and not (
                    sloped
                    or (
                        scene.has("incline")
                        and scene.application == "conveyor"
                        and not token.clause.has("change", "now")
                    )
                )
            )
        if level:
            words = scene.phrases("incline_deg", [token, *cues])[0].words
            scene.claim("incline_deg", Quantity(value=0, unit="deg", words=words), token, *cues, implied=False)
