"""Quantities whose unit or label nearly settles their role: torque, power, supply, temperature, coefficients."""

from agent.reader.scene import Scene
from agent.reader.tokens import Sentence, Standing, Token, first
from core.stated import Quantity, Statement, operation, value_in

_COEFFICIENTS = {
    "friction": "friction",
    "efficiency": "efficiency",
    "humidity": "humidity_percent",
    "duty_cycle": "duty_cycle_percent",
}
_OTHER_LABELS = ("margin", "ratio", "incline", "loss", "speed", "load", "mass", "order", "start", "diameter")
_MAINS_VOLTS = (200, 208, 220, 230, 240, 380, 400, 415, 440, 460, 480, 575, 600, 690)
# Above this, a temperature with no label is taken to be the product's.
_HOTTEST_ROOM_C = 60


def read_shaft_loads(scene: Scene) -> None:
    for sentence in scene.sentences:
        _read_lever(scene, sentence)
        for token in sentence.free("force", "mass"):
            label = token.named("thrust", "radial", "tare", "cargo") or first(token.trail, "thrust", "radial")
            if label and label.has("thrust", "radial") and not (label.text == "推力" and scene.application != "shaft"):
                scene.take("thrust_n" if label.has("thrust") else "radial_load_n", token)
            elif token.dimension == "force" and "thrust_n" in sentence.asked:
                scene.take("thrust_n", token)
            elif token.named("torque") and token.near("torque") in token.before[:3]:
                scene.doubt("torque_nm", token)
    for token in scene.free("torque"):
        if token.near("peak_torque", "start") and (
            token.near("peak_torque") or len(list(token.sentence.free("torque"))) > 1 or scene.claims.get("torque_nm")
        ):
            continue
        beyond_a_stage = (
            scene.choice("coupling") not in (None, "direct")
            and token.near("driven", "thing")
            and not token.near("output", "gearmotor")
        )
        if scene.application == "shaft" and (
            token.next().has("per", "each")
            or (beyond_a_stage and token.sentence.has("ratio", "coupling=chain") and any(token.sentence.free("ratio")))
        ):
            scene.doubt("torque_nm", token)
            for speed in token.sentence.free("rotation") if beyond_a_stage else ():
                scene.doubt("output_rpm", speed)
        elif scene.application == "shaft" and not token.named("brake=true", "input"):
            scene.take("torque_nm", token)
    for token in scene.free("power"):
        _read_power(scene, token)
    for token in scene.free("inertia"):
        if token.near("output", "gearmotor"):
            scene.take("load_inertia_kgm2", token)


def _read_lever(scene: Scene, sentence: Sentence) -> None:
    """`320 lbf on a 2 ft arm` is a torque."""
    forces, lengths = sentence.free("force", "mass"), sentence.free("length")
    arms = [token for token in lengths if token.near("arm", "radius") or "radius" in token.amount.marks]
    if (
        len(forces) != 1
        or len(arms) != 1
        or scene.application not in ("shaft", None)
        or forces[0].near("thrust", "radial")
    ):
        return
    force = forces[0]
    if force.dimension == "mass":
        if not (sentence.has("torque", "pull", "arm") and force.amount.unit in ("kg", "lb")):
            return
        force.amount.set_unit({"kg": "kgf", "lb": "lbf"}[force.amount.unit])
    scene.claim("torque_nm", operation("product", force.amount.statement(), arms[0].amount.statement()), force, arms[0])
    if scene.application is None:
        scene.choose("application", "shaft", force, implied=True)
        scene.application = "shaft"


def _read_power(scene: Scene, token: Token) -> None:
    """A motor's rating is not what the machine takes."""
    label = token.named("motor", "heater", "output", "power", "size", "is:belt", "input")
    if label and label.has("heater", "size", "is:belt"):
        token.used = True
    elif scene.application != "shaft":
        return
    elif ((label and label.has("motor", "input")) or first(token.before[:3], "motor")) or (
        token.standing == Standing.OLD and scene.claims.get("torque_nm")
    ):
        others = [
            other for other in token.sentence.tokens if other is not token and other.dimension in ("power", "torque")
        ]
        if not (others or scene.known("torque_nm") or scene.known("power_kw")):
            scene.doubt("power_kw", token)
    elif not (
        scene.known("torque_nm")
        and not token.near("output", "power")
        and not token.clause.has("torque")
        and not any(claim.token.sentence is token.sentence for claim in scene.counted("torque_nm")[:9])
    ):
        scene.take("power_kw", token)


def read_supply(scene: Scene) -> None:
    for token in scene.free("voltage"):
        label = token.near("control", "supply", "motor", "gearmotor", "brake=true")
        foreign = label and (
            label.has("control")
            or (
                label.has("brake=true")
                and label in token.before[:2]
                and token.next(-1) is not label.next()
                and label.next().has("voltage", "supply", "link")
            )
        )
        if (
            "dc" in token.amount.marks
            or foreign
            or (
                token.amount.size("V") > 1000
                and token.near("premises", "supply")
                and len(token.sentence.free("voltage")) > 1
            )
            or first(token.before[:3], "control")
        ):
            token.used = True
        elif (
            len(token.amount.values) > 1 and max(token.amount.values)[0] > 1.2 * min(token.amount.values)[0]
        ) or "either" in token.amount.marks:
            scene.doubt("voltage_v", token)
        else:
            scene.take("voltage_v", token)
    for token in scene.free("frequency"):
        values = {value for value, _ in token.amount.values}
        if len(values) > 1:
            token.used = True
            if values == {50, 60}:
                scene.doubt("frequency_hz", token)
        elif not _is_inverter_output(token):
            scene.take("frequency_hz", token)
    for token in scene.free("number"):
        label = first(token.before[:3], "voltage", "frequency", "supply") if token.bare and not token.after else None
        if token.bare and token.next().has("link"):
            label = first(token.trail[:3], "voltage", "frequency")
        if token.bare and token.amount.value in _MAINS_VOLTS and _next_to_hertz(token):
            scene.take("voltage_v", token)
        elif (
            label
            and token.amount.value in (50, 60)
            and len(token.amount.values) == 1
            and not label.has("voltage")
            and not token.named("start")
        ):
            scene.take("frequency_hz", token)
        elif label and not label.has("frequency") and 100 <= token.amount.value <= 690 and not token.next().has("word"):
            scene.take("voltage_v", token)


def _next_to_hertz(token: Token) -> bool:
    """`480, 60 cycle` and `3-phase 400`."""
    tokens = token.sentence.tokens
    index = tokens.index(token)
    beside = tokens[max(0, index - 1) : index + 2]
    unnamed = not token.amount.marks & {"diameter", "radius"} and not first(
        token.before[:3], "round", "diameter", "size", "mass", "load", "torque"
    )
    return (
        unnamed
        and any(word.dimension in ("frequency", "phases") or word.has("single_phase=false") for word in beside)
        and not first(token.after, "round", "diameter", "word")
    )


def _is_inverter_output(token: Token) -> bool:
    if token.near("supply") or token.next(-1).dimension == "voltage" or token.next().dimension == "voltage":
        return False
    if token.amount.value in (50, 60):
        return token.clause.has("inverter=true") and token.clause.has("most", "least", "to")
    return token.sentence.has("inverter=true") or token.clause.has("most", "least", "running")


def read_coefficients(scene: Scene) -> None:
    for token in scene.free("number"):
        if token.amount.unit not in ("", "percent", "tenth") or token.next().has("multiple", "counter"):
            continue
        label = _coefficient_label(token)
        field = next((field for tag, field in _COEFFICIENTS.items() if label and label.has(tag)), None)
        amount = token.amount
        if label and label.has("loss") and amount.unit == "percent":
            whole = Quantity(value=1, words=amount.words)
            scene.claim("efficiency", operation("decrease", whole, amount.statement()), token)
        elif (field == "friction" and amount.size("") <= 2 and "words" not in amount.marks) or (
            field == "friction" and 0 < amount.value < 1
        ):
            scene.take(field, token)
        elif field == "efficiency" or (
            field is None and amount.unit == "percent" and label is None and token.named("gearmotor", "ask:coupling")
        ):
            if token.bare and 20 <= amount.value <= 100:
                amount.set_unit("percent")
            if not first(token.before[:2], "motor") and (amount.unit or amount.value <= 1.5):
                scene.take("efficiency", token)
        elif field and field != "friction" and amount.unit == "percent":
            scene.take(field, token)
    for token in scene.free("ratio"):
        if (
            token.clause.has(
                "coupling=chain", "coupling=double_chain", "coupling=v_belt", "coupling=timing_belt", "sprocket"
            )
            and not token.named("gearmotor")
            and token.amount.value <= 10
        ):
            scene.take("chain_ratio", token)


def _coefficient_label(token: Token) -> Token | None:
    tags = (*_COEFFICIENTS, *_OTHER_LABELS)
    label = (
        first(token.after, *_COEFFICIENTS, "loss", "margin", "incline")
        or first(token.before, *tags)
        or first(token.trail[:4], *_COEFFICIENTS)
    )
    if label and not label.has(*_COEFFICIENTS, "margin", "ratio", "loss", "incline") and label in token.before:
        # "friction between the load and the belt is 0.3"
        fraction = token.bare and token.amount.value < 1 and not token.next().has("word")
        return first(token.before, "friction", "efficiency") if fraction else label
    if label is None and token.bare and token.amount.value < 1 and token.place > 0 and token.next(-1).has("link"):
        return first(token.preceding(16), "friction", "efficiency")
    return label


def read_temperatures(scene: Scene) -> None:
    found: list[Token] = []
    for token in scene.free("temperature", "angle", "number"):
        verdict = _is_ambient(token)
        if token.dimension != "temperature" and (not verdict or not _settle_scale(scene, token)):
            continue
        if verdict is None:
            scene.doubt("ambient_c", token)
        elif verdict:
            found.append(token)
        token.used = True
    for standing in sorted({token.standing for token in found}):
        _claim_extremes(scene, [token for token in found if token.standing == standing][:12])


def _is_ambient(token: Token) -> bool | None:
    """Whether it is the air around the gearmotor, and not the oven or the product. None where it could be either."""
    if token.dimension == "number" and not (
        token.bare
        and (
            "cold" in token.amount.marks
            or token.amount.value < 0
            or (first(token.trail[:2], "ambient") and token.next().has("on") and token.named("most", "least"))
            or (
                first(token.before[:3], "degrees")
                and not token.after
                and not token.next().has("counter", "word")
                and "words" not in token.amount.marks
            )
        )
    ):
        return False
    if token.dimension == "angle" and token.near("incline", "angle", "turning") in (*token.before[:3], *token.after):
        return False
    sources = ("process", "cargo", "load", "thing", "tare")
    label = first(
        [*token.after, *token.before, *token.trail],
        "ambient",
        *sources,
        "motor",
        "gearmotor",
        "outdoor=true",
        "outdoor=false",
    )
    if label:
        if label.text == "air" and first(label.preceding(2), "process", "temperature"):
            return False
        return not label.has(*sources) or label.has("ambient")
    if "ambient_c" in token.sentence.asked or "cold" in token.amount.marks:
        return True
    earlier = first(
        [word for word in reversed(token.sentence.tokens) if word.start < token.start],
        "ambient",
        "process",
        "outdoor=true",
        "outdoor=false",
    )
    if earlier and not (token.dimension == "angle" and not token.sentence.has("temperature")):
        return not earlier.has("process") or (
            None
            if token.amount.size("degC") <= _HOTTEST_ROOM_C
            and token.dimension == "temperature"
            and earlier.clause.has("quantity") is False
            else False
        )
    if token.dimension != "temperature":
        return bool(token.named("temperature"))
    unknown_owner = not token.named("degrees") and any(
        word.has("word") and len(word.text) > 1 for word in (*token.after, *token.before[:3])
    )
    if token.amount.size("degC") > _HOTTEST_ROOM_C:
        return False if unknown_owner else None
    return None if unknown_owner and not token.clause.has("most", "least") else True


def _settle_scale(scene: Scene, token: Token) -> bool:
    """`40度`, `95 degrees`, `12 below zero`: Celsius, unless the writer uses Fahrenheit or US units."""
    units = {other.amount.unit for other in token.sentence.tokens if other.measured}
    if "degC" in units or token.japanese:
        token.amount.set_unit("degC")
    elif "degF" in units or (scene.us_units and token.amount.value > _HOTTEST_ROOM_C):
        token.amount.set_unit("degF")
    elif scene.us_units or token.amount.value > _HOTTEST_ROOM_C:
        scene.doubt("ambient_c", token)
        return False
    else:
        token.amount.set_unit("degC")
    return True


def _claim_extremes(scene: Scene, tokens: list[Token]) -> None:
    said: list[Statement] = [
        Quantity(value=value, unit=key, words=token.amount.words)
        for token in tokens
        for value, key in token.amount.values
    ]
    readings = [value_in(statement, "degC") for statement in said]
    if max(readings) - min(readings) > 1:
        scene.claim("ambient_c", operation("largest", *said), *tokens)
        scene.claim("ambient_min_c", operation("smallest", *said), *tokens)
        return
    token = tokens[0]
    lowest = token.near("least", "cold") and not token.near("most")
    if not lowest:
        scene.claim("ambient_c", said[0], token)
    if lowest or readings[0] < 0:
        scene.claim("ambient_min_c", said[0], token)


def read_drives(scene: Scene) -> None:
    """Gearmotors that share one load, as against the number ordered."""
    for token in scene.tokens("drives:2"):
        scene.claim("drives", Quantity(value=2, words=scene.source.words(token.start, token.end)), token)
    for token in scene.free("number"):
        if not (token.bare and token.amount.value in range(1, 9)) or (
            token.clause.has("order", "affirm") and not token.sentence.has("shared")
        ):
            continue
        noun = first(token.following(2), "drives") or (
            token.next().has("counter") and first(token.preceding(3), "drives")
        )
        plain = (
            not token.japanese
            and token.next().text == "drive"
            and not token.next(2).has("round", "word")
            and token.amount.value > 1
            and not token.next(-1).has("for", "focus")
        )
        if (
            (noun or token.next().has("shared"))
            and not token.next(2).has("round")
            and (token.sentence.has("shared") or plain or token.next(-1).has("with", "have", "by"))
            and not token.next(2).has("each")
            and (token.amount.value > 1 or scene.remembered("drives"))
        ) or (first(token.before[:2], "drives") and token.next(-1).has("colon") and token.before[1].text == "drive"):
            scene.claim("drives", token.amount.statement(), token)
