"""Choices: brake, inverter, mounting, coupling, load class, atmosphere, people and the like."""

from agent.reader.roles.polarity import is_option, polarity
from agent.reader.scene import Scene
from agent.reader.standing import is_unticked
from agent.reader.tokens import Standing, Token, first

_BOOLEANS = {"true": True, "false": False}
# Only a plain denial of these says anything: "no dust" does not make the atmosphere normal.
_NEVER_INFERRED_FALSE = ("food", "hard_stop", "tilted", "single_phase")


def read_options(scene: Scene) -> None:
    for sentence in scene.sentences:
        if sentence.quoted and sentence.question:
            continue
        for token in sentence.tokens:
            if token.dimension == "phases":
                scene.choose("single_phase", True, token) if token.amount.value == 1 else _three_phase(scene, token)
            elif token.has("shock"):
                _read_shock(scene, token)
            elif token.has("people"):
                _read_people(scene, token)
            elif token.has("maybe_brake") and _is_misspelt_brake(token):
                _read_choice(scene, token, "brake", True)
            elif token.has("mild", "severe") and _names_load_class(token):
                scene.choose("load_class", "M" if token.has("mild") else "H", token)
            for tag in sorted(token.tags):
                name, equals, value = tag.partition("=")
                if equals and _is_meant(scene, token, name):
                    _read_choice(scene, token, name, _BOOLEANS.get(value, value))
            if token.has("ask:load_class"):
                _read_class_letter(scene, token)


def _three_phase(scene: Scene, token: Token) -> None:
    """Three-phase is the standard, so it is only worth recording to overrule an earlier `single-phase`."""
    if scene.known("single_phase") or scene.has("single_phase=true"):
        scene.choose("single_phase", False, token)


def _read_choice(scene: Scene, token: Token, name: str, value: bool | str) -> None:
    holds, cues = polarity(token)
    if is_unticked(scene.source, token):
        return scene.choose(name, False, token) if name in ("brake", "inverter") and value else None
    if name == "single_phase" and value is False:
        return _three_phase(scene, token) if holds else scene.choose(name, True, token, *cues)
    if holds is None:
        if name in ("atmosphere", "carries_people"):
            scene.doubt(name, token)
        elif token.standing >= Standing.PLAIN:
            scene.withdrawn.add(name)
    elif isinstance(value, bool):
        if holds or (name not in _NEVER_INFERRED_FALSE and (value or name == "outdoor")):
            scene.choose(name, value == holds, token, *cues)
    elif holds:
        scene.choose(name, value, token)
    elif scene.remembered(name) and scene.choice(name) == value:
        scene.withdrawn.add(name)
    return None


def _is_meant(scene: Scene, token: Token, name: str) -> bool:
    """Many option words have another sense; these tests ask for the one that we mean."""
    if name in ("brake", "inverter", "mounting", "coupling") and _is_cargo(token):
        return False
    if name == "coupling":
        return _is_coupling(scene, token)
    if name == "mounting" and token.has("weak"):
        return _is_labelled(token, name) or token.sentence.has("mounting=flange")
    if name == "outdoor":
        return _is_place(token)
    if name == "brake":
        return not token.next().has("torque", "voltage", "supply", "cargo")
    if name == "load_class":
        return not token.next().has("speed", "temperature", "word") or token.next().has("load") or "load" in token.text
    if token.has("zone"):
        return not token.sentence.has("process", "app:conveyor") or token.sentence.has("atmosphere=dusty")
    if name == "single_phase":
        return not token.clause.has("control")
    if name == "carries_people" and token.text == "passenger":
        return token.next().text not in ("car", "vehicle", "luggage", "baggage", "tyre", "tire")
    return True


def _is_cargo(token: Token) -> bool:
    """A conveyor may well carry brakes, inverters or flanges."""
    if token.japanese:
        return (token.next().has("object", "of") and token.next(2).has("carry", "making")) or token.next().has("making")
    cued = first(token.preceding(3), "with", "affirm", "not", "by", "on", "from", "colon")
    if (
        token.next().has("word")
        and len(token.clause.tokens) > 5
        and not cued
        and len(token.text.split()) == 1
        and not token.next().text.endswith(("ed", "ing", "ly"))
    ):
        return True  # "we build inverter cabinets"
    plural = token.end - token.start > len(token.text)
    if not (plural or token.next().has("word", "cargo")):
        return False
    for word in token.preceding(3):
        if word.has("carry", "making") or (word.has("for") and word.next(-1).has("machine")):
            return True
        if not (word.has("word", "and") or is_option(word)):
            break
    return plural and token.next().has("on") and bool(first(token.following(3), "rated"))


def _is_labelled(token: Token, name: str) -> bool:
    clause = token.clause
    heading = clause.previous if clause.previous and len(clause.previous.tokens) <= 2 else clause
    return clause.has(f"ask:{name}") or heading.has(f"ask:{name}") or name in token.sentence.asked


def _is_place(token: Token) -> bool:
    following = token.next()
    if token.japanese:
        product = token.next(2)
        if (
            following.has("for")
            and product.has("word", "cargo", "set")
            and not first(token.following(3), "gearmotor", "motor", "machine")
        ):
            return False
        return (
            not (token.has("temperature") and following.dimension in ("temperature", "angle"))
            and following.text != "温度"
        )
    if following.has("temperature", "diameter", "size", "cargo") or following.dimension == "length":
        return False
    if token.text in ("inside", "outside", "exterior"):
        heat = token.clause.has("temperature", "process") and token.text == "inside"
        opens = token.place == 0 and len(token.clause.tokens) > 3
        return not (heat or opens) and not following.has("article", "of", "word", "round", "thing", "machine")
    return True


def _is_coupling(scene: Scene, token: Token) -> bool:
    if (
        token.next().has("machine")
        and token.next().has("app:conveyor", "app:lift")
        and not token.has("coupling=direct")
    ):
        return token.text in ("chain driven", "gear driven") and not token.next().text.startswith(("roller", "live"))
    if token.dimension or first(token.following(2), "mass", "speed", "own") or token.next().dimension == "mass":
        return token.has("coupling=direct")
    if not token.has("weak"):
        return not (token.has("coupling=chain") and first(token.following(2), "carry") and not token.japanese)
    clause = token.clause
    if token.has("coupling=direct"):
        return _is_labelled(token, "coupling") or len(clause.tokens) == 1 or clause.has("output", "gearmotor")
    if token.next().has("ratio", "motor", "machine", "word") and not token.japanese:
        return False
    if token.has("coupling=gear") and scene.has("rack"):
        return False
    if token.japanese:
        by = token.next().has("by") and token.sentence.has("ask:coupling", "motor_side", "drive", "ratio", "turning")
        lead = token.next(-1) if not token.next(-1).has("link") else token.next(-2)
        named = (
            lead.has("ask:coupling", "drive")
            or (clause.has("motor_side") and clause.has("from") and token.next().has("stop"))
            or token.next().has("ask:coupling")
        )
    else:
        lead = first(token.preceding(3), "by", "colon") or token
        by = (
            lead.has("via")
            or token.next().has("ask:coupling")
            or (lead.has("by") and clause.has("ask:coupling", "motor_side"))
        )
        by = by or (token.next().has("to", "from") and clause.has("motor_side", "driven", "round"))
        named = (lead.has("colon") or token.next(-1).has("link", "ask:coupling") or token.place == 0) and _is_labelled(
            token, "coupling"
        )
    alone = len(clause.tokens) == 1 and not token.has("round")
    with_sprocket = token.has("coupling=chain") and token.sentence.has("sprocket") and token.sentence.has("motor_side")
    return (
        by
        or named
        or alone
        or (with_sprocket and not clause.has("mass", "speed"))
        or "coupling" in token.sentence.asked
    )


def _is_misspelt_brake(token: Token) -> bool:
    before, following = token.next(-1), token.following(3)
    if first(token.preceding(2), "affirm") or first(following, "motor"):
        return True
    if before.text in ("a", "lunch", "coffee") and not token.next(-2).has("affirm"):
        return False
    if token.clause.has("running", "shift") or token.clause.quantities():
        return False
    return (
        before.has("with", "no", "affirm")
        or token.next(-2).has("affirm")
        or bool(first(following, "affirm", "yes", "no"))
    )


def _read_shock(scene: Scene, token: Token) -> None:
    if token.next().has("app:shaft"):
        return
    degree = first(token.preceding(3), "mild", "severe")
    if token.japanese or (degree is None and token.next().has("link")):
        said = [word for word in token.following(9) if word.has("mild", "severe")]
        degree = degree or (said[-1] if said and said[0].place - token.place <= 4 else None)
    if degree is None and token.next().has("link"):
        degree = first(token.sentence.tokens[-2:], "mild", "severe")
    if degree and degree.next(-1).has("to", "or", "slash") and degree.next(-2).has("severe"):
        degree = degree.next(-2)
    holds, cues = polarity(token)
    if is_unticked(scene.source, degree or token):
        return
    if degree is None and holds is False:
        scene.choose("load_class", "U", token, *cues)
    elif degree is None and holds:
        scene.doubt("load_class", token)
    elif degree and (holds if degree.start < token.start else polarity(degree).holds):
        scene.choose("load_class", "M" if degree.has("mild") else "H", degree, token)


def _names_load_class(token: Token) -> bool:
    """`Load class: heavy`, or `moderate` in answer to that question."""
    if token.sentence.has("shock"):
        return False
    return bool(first(token.preceding(2), "ask:load_class")) or (
        "load_class" in token.sentence.asked and len(token.sentence.tokens) <= 4
    )


def _read_class_letter(scene: Scene, label: Token) -> None:
    letter = next((word for word in label.following(2) if word.text in ("u", "m", "h")), None)
    if letter:
        scene.choose("load_class", letter.text.upper(), label, letter)


def _read_people(scene: Scene, token: Token) -> None:
    """People count only where they are carried: `the operator rides on it`, `lifts two people`, `人が乗る`."""
    if token.text == "名" and not token.next(-1).bare:
        return
    if token.japanese:
        verb = first(token.following(6), "riding") or first(token.following(3), "carry", "hint:lift")
        subject = verb and not first(token.clause.tokens[token.place : verb.place], "load", "cargo", "word")
        verb = verb if subject or (verb and verb.text.startswith(("乗り", "乗る", "乗っ", "同乗"))) else None
    else:
        verb = first(token.following(5), "riding") or _carrying_verb(token)
        if verb and verb.text in ("on it", "in it", "on the platform") and verb.next(-1).has("cargo", "load"):
            verb = None
    if verb is None or is_option(token.next()):
        return
    holds, cues = polarity(verb)
    if not token.japanese and holds:
        holds, cues = polarity(token)
        holds = holds and not token.has("not")
    if holds is None:
        scene.doubt("carries_people", token)
    else:
        forbidden = token.clause.has("forbidden")
        scene.choose("carries_people", holds and not forbidden, token, verb, *cues)


def _carrying_verb(token: Token) -> Token | None:
    if token.next().has("word", "cargo", "load", "running", "carry") and token.next().text not in ("lift", "hoist"):
        return None
    for word in token.preceding(6):
        if word.has("carry", "hint:lift", "app:lift") or word.text in ("moving", "take", "takes"):
            return word
        if not (
            word.measured
            or word.has("article", "most", "and", "plus", "or", "load", "cargo", "no")
            or (word.has("for") and token.text in ("people", "persons", "personnel"))
        ):
            return None
    return None
