"""What kind of machine it is: the application, the crane motion in question, and the load class table's row."""

from collections import Counter
from functools import cache

import catalog
from agent.reader.lexicon import Lexicon, flatten
from agent.reader.roles.polarity import polarity
from agent.reader.scene import Scene
from agent.reader.standing import MOTIONS
from agent.reader.tokens import Standing, Token, first

_MOTION_APPLICATION = {
    "hoisting": "lift",
    "traversing": "crane_travel",
    "travelling": "crane_travel",
    "slewing": "slewing",
}


def read_application(scene: Scene) -> None:
    for token in scene.free("mass"):
        if (
            token.text.endswith("キロ")
            and first([*token.after, *token.before[:3]], "power", "motor", "output")
            and not token.named("thrust", "mass", "load")
            and token.amount.value <= 90
        ):
            token.amount.set_unit("kW")
    earlier = scene.remembered("application")
    before = scene.choice("application")
    found = _crane(scene) or _named(scene) or (None if earlier else _named_for_another(scene))
    if _is_shaft_duty(scene, found[0] if found else before):
        figure = next(scene.free("torque", "power"))
        found = found if found and found[0] == "shaft" else ("shaft", figure, not found)
    if found and (earlier is None or earlier.implied or _replaces(scene, *found)):
        application, token, implied = found
        if not (implied and earlier and application != "shaft"):
            scene.choose("application", application, token, implied=implied and not earlier)
    scene.application = str(scene.choice("application") or "") or None
    _read_machine(scene)


def _counts(token: Token) -> bool:
    if token.standing < Standing.QUOTED or (token.sentence.quoted and token.sentence.question):
        return False
    if token.japanese:
        return not first(token.following(2), "not_that") and not (token.next().has("link") and token.next(2).has("not"))
    lead = token.next(-2) if token.next(-1).has("article") else token.next(-1)
    lead = lead.next(-1) if lead.has("for") else lead
    return not lead.has("not", "forget")


def _crane(scene: Scene) -> tuple[str, Token, bool] | None:
    """A crane has several motions, and the application is the one that the customer asks about."""
    cranes = [token for token in scene.tokens("crane") if _counts(token) and not _is_beside_the_point(token)]
    if not cranes and scene.has("hoisting") and scene.has("traversing"):
        cranes = list(scene.tokens("traversing"))
    if cranes:
        scene.choose("crane", True, cranes[0])
    elif scene.has("crane") and (denied := next(scene.tokens("crane"))).standing >= Standing.PLAIN:
        if polarity(denied).holds is False:
            scene.choose("crane", False, denied)
    if not scene.choice("crane"):
        return None
    votes: Counter[str] = Counter()
    mentions: dict[str, Token] = {}
    for token in scene.tokens(*MOTIONS):
        motion = next(name for name in MOTIONS if token.has(name))
        weight = _motion_weight(token, first_mention=not mentions)
        if weight:
            votes[motion] += weight if motion not in mentions or abs(weight) > 2 else 0.1
            mentions.setdefault(motion, token)
    if votes and (best := votes.most_common(1)[0])[1] > 0:
        scene.motion = best[0]
        _set_other_motions_aside(scene, best[0])
        return _MOTION_APPLICATION[best[0]], mentions[best[0]], False
    if cranes and (turning := next(scene.tokens("turning"), None)) and not scene.has("wheel"):
        return "slewing", turning, False
    part = next((token for token in scene.tokens("wheel", "app:trolley", "is:crab", "drum") if cranes), None)
    if part is None or (part.has("is:crab") and not scene.has("wheel") and part.text != "crab"):
        return None
    return ("lift" if part.has("drum") and not part.has("wheel") else "crane_travel"), part, True


def _set_other_motions_aside(scene: Scene, motion: str) -> None:
    """A crane's hoisting speed is no concern of its travel drive. Its masses and its supply are."""
    for token in scene.tokens("quantity"):
        own = token.dimension in ("speed", "length", "power", "rotation", "rate", "count") or token.named(
            "start", "round"
        )
        rolls = (
            token.motion == "hoisting"
            and token.named("wheel")
            and not any(word.text == "drum" for word in token.before)
        )
        if token.motion not in ("", motion) and own and not rolls:
            token.standing = min(token.standing, Standing.OTHER_MACHINE)


def _is_beside_the_point(token: Token) -> bool:
    """`loaded by the overhead crane`, `クレーンで載せる`: the crane serves the machine."""
    if token.japanese:
        return (
            token.next().text == "で" and not token.next(2).has("light", "affirm", *MOTIONS[1:])
        ) or token.next().has("from")
    lead = token.next(-2) if token.next(-1).has("article") else token.next(-1)
    return lead.has("by", "from") or lead.text in ("under", "loaded by", "below")


def _motion_weight(token: Token, first_mention: bool) -> float:
    clause = token.clause
    if not _counts(token) or clause.has("aside") or (clause.has("same", "old") and not clause.has("focus")):
        return -3
    if (
        token.has("tare")
        and not token.next().has("motor", "gearmotor", "drive", "speed", "for")
        and token.has("machine")
    ):
        return (
            0.5
            if not clause.has("mass", "quantity") or (token.next().has("colon") and token.next(-1).has("crane"))
            else 0
        )
    if (
        first(token.following(2), "rise", "load", "mass")
        or token.next().dimension == "mass"
        or (token.next(-1).has("of") and not token.japanese)
    ):
        return 0.4
    purpose = first(token.following(2), "for", "motor", "gearmotor", "drive") or first(token.preceding(3), "for")
    return 1 + first_mention * 0.5 + (4 if clause.has("focus") else 0) + (2 if purpose else 0)


def _named(scene: Scene) -> tuple[str, Token, bool] | None:
    linear = any(token.standing >= Standing.QUOTED for token in scene.free("speed"))
    scores: Counter[str] = Counter()
    names: dict[str, Token] = {}
    hints: dict[str, Token] = {}
    for sentence in scene.sentences:
        for token in sentence.tokens:
            if (token.has("word", "stop", "quantity") and not token.has("machine")) or not _counts(token):
                continue
            if application := token.value_of("app:"):
                weight = _name_weight(token, not names)
                scores[application] += weight if application not in names else max(weight - 3, 0.5)
                names.setdefault(application, token)
            elif application := token.value_of("hint:"):
                scores[application] += 0.3 if application in hints else 1.2 if application == "lift" else 1
                hints.setdefault(application, token)
    if linear and "shaft" in scores and len(scores) > 1:
        del scores["shaft"]
    if not scores:
        return None
    if names.keys() & scores.keys():
        # "lifts the cart up a ramp with a winch" is decided by the names; a table that goes up and down, by the hint.
        best = max(names.keys() & scores.keys(), key=lambda name: (scores[name], -names[name].start))
        return (best, names[best], False) if not (linear and best == "shaft") else None
    if "slewing" in scores and (
        (len(scores) > 1 and hints["slewing"].has("speed")) or not (linear or any(scene.free("mass")))
    ):
        del scores["slewing"]
    if not scores:
        return None
    (best, most), *others = scores.most_common(2)
    return None if others and others[0][1] == most else (best, hints[best], True)


def _named_for_another(scene: Scene) -> tuple[str, Token, bool] | None:
    """`Line A's conveyor is fine; line B's needs a drive`: the kind is named only once."""
    names = {
        token.value_of("app:"): token for token in scene.tokens("machine") if token.standing == Standing.OTHER_MACHINE
    }
    names.pop("", None)
    if len(names) != 1 or not scene.has("same"):
        return None
    application, token = names.popitem()
    token.standing = Standing.QUOTED
    return application, token, True


def _name_weight(token: Token, first_mention: bool) -> float:
    """A name counts for more where it is the thing to be driven, and for less where it is a place or a load."""
    weight = 3 + first_mention + (2 if token.clause.has("focus") else 0)
    following = token.next()
    if following.has("machine") and following.value_of("app:"):
        return 1
    if token.japanese:
        driven = (
            following.has("for")
            or following.text in ("です", "駆動")
            or first(token.following(2), "drive", "gearmotor", "motor")
        )
        aside = following.has("on", "from") and not first(token.following(3), "affirm")
        aside = aside or (following.has("object") and bool(first(token.following(6), "carry", "hint:lift", "pull")))
    else:
        lead = token.next(-2) if token.next(-1).has("article") else token.next(-1)
        driven = lead.has("for", "colon") or following.has("drive", "gearmotor", "motor")
        aside = lead.has("to", "from", "carry", "hint:lift") or lead.text in (
            "into",
            "under",
            "feeds",
            "feeding",
            "onto",
            "after",
            "pull",
            "pulls",
        )
    return weight + (2 if driven else 0) - (3 if aside else 0) - (2 if token.standing == Standing.OLD else 0)


def _is_shaft_duty(scene: Scene, application: object) -> bool:
    """A torque or a power at a speed is a shaft duty, whatever the machine, unless its load and speed are given."""
    counted = {
        dimension: [token for token in scene.free(dimension) if token.standing >= Standing.QUOTED]
        for dimension in ("torque", "power", "rotation", "speed", "mass")
    }
    if not counted["torque"] and not (counted["power"] and (counted["rotation"] or application in (None, "shaft"))):
        return False
    if application == "shaft":
        return True
    speed = counted["speed"] or scene.remembered("speed_m_min")
    mass = counted["mass"] or scene.remembered("mass_kg")
    if speed and (mass or not counted["rotation"]):
        return False
    return bool(counted["torque"]) or (not mass and not all(token.named("motor") for token in counted["power"]))


def _replaces(scene: Scene, application: str, token: Token, implied: bool) -> bool:
    """A later message that only mentions another machine does not change the one in hand."""
    if implied and application != "shaft":
        return False
    if application == scene.choice("application") or "application" in token.sentence.asked or token.measured:
        return True
    figures = {other.dimension for other in scene.free("mass", "speed", "torque", "power", "rotation")}
    denies = any(not _counts(other) for other in token.sentence.tokens if other.value_of("app:"))
    says_so = (token.next(-1).has("article") and token.next(-2).has("link")) or token.next().text in ("です", "でした")
    return (
        len(figures) >= 2
        or denies
        or says_so
        or (token.standing == Standing.CORRECTED and not token.clause.has("quantity"))
    )


@cache
def _machine_names() -> Lexicon:
    return Lexicon(
        (synonym.lower(), [key]) for key, machine in catalog.load().machines.items() for synonym in machine.synonyms
    )


def _read_machine(scene: Scene) -> None:
    """The most specific row of the load class table that is named, and that agrees with the application."""
    names, machines = _machine_names(), catalog.load().machines
    text = scene.source.text
    best: tuple[tuple[int, int], str, list[Token]] | None = None
    for sentence in scene.sentences:
        tokens = sentence.tokens
        # Typos were corrected word by word, so the sentence is searched as corrected.
        spelled, starts = "", []
        for index, token in enumerate(tokens):
            spelled += " " * (index > 0 and tokens[index - 1].end < token.start)
            starts.append(len(spelled))
            written = text[token.start : token.end]
            spelled += (
                written
                if written.startswith(token.text) and len(written) - len(token.text) < 3 and not written.isascii()
                else token.text
            )
        for phrase, start, end in names.scan(flatten(spelled)):
            key = min(names.tags[phrase])
            covered = [
                token for token, at in zip(tokens, starts, strict=True) if at < end and start < at + len(token.text)
            ]
            whole = start in starts or not covered[0].has("word")
            suits = scene.application in (None, machines[key].application)
            if (
                suits
                and whole
                and all(map(_counts, covered))
                and (covered[-1].has("machine", "word", "crane", "slewing") or len(covered) > 1)
            ):
                rank = (-len(machines[key].classes), len(phrase))
                best = max(best, (rank, key, covered), key=lambda item: item[0]) if best else (rank, key, covered)
    if best is None:
        return
    _, key, covered = best
    earlier = scene.choice("machine")
    if (
        earlier not in machines
        or machines[str(earlier)].application != scene.application
        or len(machines[key].classes) == 1
        or covered[0].standing == Standing.CORRECTED
    ):
        scene.choose("machine", key, *covered)
    if scene.application is None:
        scene.choose("application", machines[key].application, *covered, implied=True)
        scene.application = machines[key].application
