"""Values given as a change to another: `double that`, `20% faster`, `その1.2倍`, `200 kg heavier`; and withdrawals."""

from agent.reader.cues import DIMENSIONS, field_of, fields_of
from agent.reader.scene import Adjustment, Scene
from agent.reader.tokens import Standing, Token, first
from core.stated import Operator, Quantity, Statement, operation

_FIELD_OF_DIMENSION = {dimensions[0]: field for field, dimensions in reversed(DIMENSIONS.items())}
_ADJUSTABLE = (
    "mass_kg",
    "speed_m_min",
    "drum_diameter_mm",
    "torque_nm",
    "power_kw",
    "output_rpm",
    "hours_per_day",
    "starts_per_hour",
    "sprocket_diameter_mm",
    "thrust_n",
    "incline_deg",
)


def read_adjustments(scene: Scene) -> None:
    """Runs before the other roles, so that the `200 kg` of `200 kg heavier` is not taken for the load."""
    for sentence in scene.sentences:
        for token in sentence.tokens:
            change = (
                None
                if token.used or (token.standing < Standing.PLAIN and not _is_about_old(token))
                else _change(scene, token)
            )
            field = _field(scene, token) if change else None
            if change and _is_new_part(scene, token):
                scene.doubt("mass_kg", token)
            elif change and field:
                token.used = True
                scene.adjustments.append(Adjustment(field, *change, token))


def _is_new_part(scene: Scene, token: Token) -> bool:
    """`the cage is half that` gives one part in terms of another, and changes neither."""
    part = first(token.preceding(8), "tare")
    known = part and any(part.text in entry.names for entry in scene.memory.entries)
    weighs = token.clause.has("mass") or any(other.dimension == "mass" for other in token.sentence.tokens)
    return bool(
        part
        and not known
        and weighs
        and not part.has("machine")
        and not token.clause.has("speed")
        and not any(word.measured for word in token.clause.tokens[part.place : token.place])
        and (part.next().has("link") or part.next().has("mass") or part.next(2).has("mass"))
    )


def _is_about_old(token: Token) -> bool:
    return token.standing == Standing.OLD


def _change(scene: Scene, token: Token) -> tuple[Operator, Statement] | None:
    if token.has("share:2", "share:3", "share:4") and (
        direction := first(token.following(2), "more", "fewer") or (token.has("share:2") and token)
    ):
        words = scene.source.words(token.start, token.end)
        share = operation(
            "quotient", Quantity(value=1, words=words), Quantity(value=int(token.value_of("share:")), words=words)
        )
        return ("decrease" if direction.has("fewer") else "increase"), share
    if token.has("share:3", "share:4") and token.next().has("of"):
        return "quotient", Quantity(
            value=int(token.value_of("share:")), words=scene.source.words(token.start, token.end)
        )
    if not token.measured:
        factor = token.value_of("factor:") if token.has("factor:2", "factor:3", "factor:0.5") else ""
        alone = token.has("multiple") and not token.next(-1).measured
        loose = token.next().has("shift", "word", "thing", "round", "machine", "tare") or token.has("shift")
        if (factor or alone) and not (loose and not token.japanese):
            return "product", Quantity(value=float(factor or 2), words=scene.source.words(token.start, token.end))
        return None
    amount = token.amount
    following = token.next()
    if token.clause.has("margin") and token.dimension == "number" and not fields_of(token.clause.tokens):
        return None
    if (token.bare and following.has("multiple")) or (
        (token.dimension == "count" or (token.bare and following.has("times"))) and _compares(token)
    ):
        return "product", Quantity(value=amount.value, words=amount.words)
    if (
        token.dimension == "ratio"
        and token.japanese
        and ((token.next(-1).has("of") and token.next(-2).has("old", "numbered")) or following.has("on", "change"))
        and not token.near("ratio", "incline")
        and scene.memory.entries + tuple(scene.tokens("old", "numbered"))
    ):
        return "quotient", Quantity(value=amount.value, words=amount.words)
    direction = _direction(token)
    if amount.unit in ("percent", "tenth"):
        if token.named("efficiency", "incline", "humidity", "duty_cycle") or following.has("incline", "efficiency"):
            return None
        if direction:
            return ("decrease" if direction.has("fewer") else "increase"), amount.statement()
        of_that = (following.has("of") and token.next(2).has("that", "old")) or (
            token.japanese and token.next(-1).has("of") and token.next(-2).has("old", "numbered", "load")
        )
        return ("product", amount.statement()) if of_that else None
    if direction and token.dimension in _FIELD_OF_DIMENSION and not token.bare and _is_difference(token, direction):
        return ("sum" if direction.has("more") else "difference"), amount.statement()
    return None


def _compares(token: Token) -> bool:
    """`twice that`, `3 times as fast`, `1.5x the load`: not `twice a minute` or `2 x 500 kg`."""
    words = token.following(3)
    words = words[1:] if words and words[0].has("times") else words
    return (
        bool(words)
        and not token.japanese
        and not token.clause.has("start")
        and (words[0].has("that", "more") or words[0].text in ("as", "the", "what") or words[0].has("machine"))
    )


def _direction(token: Token) -> Token | None:
    if word := first(token.following(3 if token.japanese else 2), "more", "fewer"):
        return None if any(other.measured for other in token.following(word.place - token.place)) else word
    lead = token.next(-2) if token.next(-1).has("about") else token.next(-1)
    if token.amount.unit in ("percent", "tenth") and (extra := first([lead, *token.following(2)], "plus", "margin")):
        return extra
    if (lead.has("by") and not token.japanese) or token.amount.unit == "percent":
        return first(token.preceding(7), "more", "fewer")
    return lead if lead.text.endswith(" by") and lead.has("more", "fewer") else None


def _is_difference(token: Token, direction: Token) -> bool:
    """`5 m/min faster` and `increase it by 5 m/min`; not `5 m/min or more` and `5m/minに増やす`."""
    if direction.start < token.start:
        return True
    between = token.clause.tokens[token.place + 1 : direction.place]
    if token.dimension == "time" and first(direction.following(2), "quantity"):
        return False
    if token.dimension == "length" and not token.named("round", "diameter"):
        return False
    return (
        all(word.has("about") or word.text in ("だけ", "を") for word in between)
        and not direction.next().measured
        and (token.japanese or not direction.next().has("round", "word", "thing"))
    )


def _field(scene: Scene, token: Token) -> str | None:
    if token.measured and token.dimension in _FIELD_OF_DIMENSION and token.dimension not in ("number", "ratio"):
        field = _FIELD_OF_DIMENSION[token.dimension]
        if field == "hours_per_day" and token.amount.unit != "h":
            return None
        return "sprocket_diameter_mm" if token.named("sprocket") else field if field in _ADJUSTABLE else None
    after, before = token.following(4), token.preceding(12)
    named = fields_of(
        [*after[:2], *(() if token.japanese else after), *before] if not token.japanese else [*before, *after]
    )
    if not named and scene.application == "shaft" and first(before, "pull"):
        named = ("torque_nm",)
    if not named:
        named = _topic(scene, token)
    field = next((name for name in named if name in _ADJUSTABLE), None)
    if field == "speed_m_min" and scene.application == "shaft":
        return "output_rpm"
    if field == "mass_kg" and scene.application == "shaft":
        return "torque_nm" if token.sentence.has("torque") or scene.remembered("torque_nm") else None
    return field


def _topic(scene: Scene, token: Token) -> tuple[str, ...]:
    """With no name of its own, a change is to the last thing mentioned."""
    sentence = token.sentence
    earlier = [word for word in sentence.tokens if word.start < token.start]
    for word in reversed([*(sentence.previous.tokens if sentence.previous else ()), *earlier]):
        field = field_of(word) or (None if word.bare else _FIELD_OF_DIMENSION.get(word.dimension))
        if field in _ADJUSTABLE and field:
            return (field,)
    return sentence.asked[:1] if len(sentence.tokens) < 5 else ()


def read_sameness(scene: Scene) -> None:
    """`the same speed as line A` brings back a figure that was set aside as another machine's."""
    for token in list(scene.tokens("same"))[:8]:
        if token.standing < Standing.PLAIN or token.text == "like":
            continue
        words = token.preceding(6) if token.japanese else [*token.following(4), *token.preceding(4)]
        stated = any(other.has("quantity") and not other.used for other in words)
        named = () if stated else fields_of(words)
        everything = not named and token.clause.has("rest")
        for name, claims in scene.claims.items():
            meant = everything or name in named or (name == "output_rpm" and "speed_m_min" in named)
            for claim in claims if meant and not scene.counted(name) else ():
                claim.standing = Standing.QUOTED if claim.standing == Standing.OTHER_MACHINE else claim.standing


def _disown(scene: Scene, fields: tuple[str, ...], tokens: list[Token]) -> None:
    """A figure that is quoted only to be withdrawn is not stated again."""
    for field in fields:
        for claim in scene.claims.get(field, [])[-9:]:
            claim.standing = Standing.DENIED if claim.token in tokens and claim.token.measured else claim.standing


def read_withdrawals(scene: Scene) -> None:
    """`forget the voltage`, `周波数は白紙に`: the field goes back to unknown."""
    for sentence in scene.sentences:
        if sentence.quoted or not sentence.has("forget", "unsure", "drop", "gone", "wrong"):
            continue
        for clause in sentence.clauses:
            if not clause.has("forget", "unsure", "drop", "gone", "wrong"):
                continue
            named = fields_of(clause.tokens)
            if (
                not named
                and clause.has("forget")
                and not clause.has("machine", "tare", "cargo", "quantity", "thing", "motor")
                and len(clause.tokens) < 10
            ):
                # "That figure was for another job. Please disregard it."
                earlier = (
                    clause.previous.tokens if clause.previous else sentence.previous.tokens if sentence.previous else []
                )
                earlier = earlier if fields_of(earlier) or not sentence.previous else sentence.previous.tokens
                if not any(word.standing == Standing.CORRECTED for word in sentence.tokens if word.measured):
                    named = fields_of(earlier)
                    _disown(scene, named, earlier)
            elif (
                not named and sentence.japanese and clause.has("unsure") and sentence.clauses[0].tokens[-1].text == "は"
            ):
                named = fields_of(sentence.clauses[0].tokens)
            elif clause.has("wrong", "forget"):
                _disown(scene, named, [word for word in clause.tokens if word.standing != Standing.CORRECTED])
            parts = [
                entry
                for entry in scene.memory.entries
                if entry.field == "mass_kg"
                and entry.part not in ("load", "total")
                and any(word.text in entry.names for word in clause.tokens)
            ]
            if parts and clause.has("forget", "drop", "gone") and not clause.has("speed", "size", "coupling=chain"):
                scene.withdrawn_parts += parts
            if parts or scene.counted("mass_kg"):
                named = tuple(name for name in named if name != "mass_kg")
            if clause.has("drop", "gone"):
                named = tuple(
                    name for name in named if name in ("thrust_n", "sprocket_diameter_mm", "stop_accuracy_mm")
                )
            elif not named and clause.has("forget", "wrong"):
                named = tuple(
                    _FIELD_OF_DIMENSION[token.dimension]
                    for token in clause.quantities()
                    if token.dimension in _FIELD_OF_DIMENSION and not token.bare
                )
                named = named or (("frequency_hz", "voltage_v") if clause.has("supply") else ())
            scene.withdrawn.update(
                "output_rpm" if name == "speed_m_min" and scene.application == "shaft" else name for name in named
            )
