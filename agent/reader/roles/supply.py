"""The supply's voltage and frequency, as against the controls' and the inverter's output."""

from agent.reader.scene import Scene
from agent.reader.tokens import Token, first

VOLTS, HERTZ = "voltage_v", "frequency_hz"
_MAINS_VOLTS = (200, 208, 220, 230, 240, 380, 400, 415, 440, 460, 480, 525, 575, 600, 690)
_CONTROL_VOLTAGE = 48
_LOWEST_MAINS = 180
_HIGH_VOLTAGE = 1000


def read_supply(scene: Scene) -> None:
    voltages = list(scene.free("voltage"))
    has_low = any(token.amount.size("V") <= _HIGH_VOLTAGE and not _is_auxiliary(token) for token in voltages)
    for token in voltages:
        low, high = min(token.amount.values)[0], max(token.amount.values)[0]
        if _is_auxiliary(token) and _is_only_supply(scene, token, voltages):
            # A direct voltage near the mains' would pass for it.
            if high < _LOWEST_MAINS:
                scene.take(VOLTS, token)
            else:
                scene.doubt(VOLTS, token)
        elif _is_auxiliary(token) or (has_low and token.amount.size("V") > _HIGH_VOLTAGE):
            token.used = True
        elif token.marked("either") or high > 1.2 * low > 0:
            scene.doubt(VOLTS, token)
        else:
            scene.take(VOLTS, token)
    for token in scene.free("frequency"):
        values = {value for value, _ in token.amount.values}
        if values == {50, 60}:
            scene.doubt(HERTZ, token)
        elif len(values) > 1 or _is_inverter_output(token):
            token.used = True
        else:
            scene.take(HERTZ, token)
    for token in scene.free("number"):
        if token.bare and (field := _unitless_field(token)):
            scene.take(field, token)
    for word in () if voltages else scene.tokens("battery"):
        if not word.clause.has("control", "brake=true", "not"):
            scene.doubt(VOLTS, word)


def _is_only_supply(scene: Scene, token: Token, voltages: list[Token]) -> bool:
    """`24 V DC battery`: a low or direct voltage is the controls', unless nothing else could feed the motor."""
    if len(voltages) > 1 or token.clause.has("control") or token.near("brake=true") or token.named("brake=true"):
        return False
    said_so = token.clause.has("battery", "supply", "motor", "gearmotor") or VOLTS in token.sentence.asked
    return said_so or not (scene.remembered(VOLTS) or first(token.before, "word"))


def _is_auxiliary(token: Token) -> bool:
    label = token.near("control", "supply", "motor", "gearmotor")
    brake = first(token.before[:3], "brake=true")
    of_brake = (
        brake is not None
        and brake.next().has("voltage", "supply", "link")
        and not first(brake.following(2), "affirm", "no")
    )
    return (
        token.marked("dc")
        or 0 < token.amount.size("V") <= _CONTROL_VOLTAGE
        or of_brake
        or bool(first(token.before[:3], "control"))
        or (label is not None and label.has("control"))
    )


def _is_inverter_output(token: Token) -> bool:
    if token.near("supply") or "voltage" in (token.next(-1).dimension, token.next().dimension):
        return False
    if token.value in (50, 60):
        return token.clause.has("inverter=true") and token.clause.has("most", "least", "to")
    return token.sentence.has("inverter=true") or token.clause.has("most", "least", "running")


def _unitless_field(token: Token) -> str | None:
    """`frequency: 60`, `the 400 is the voltage`, `480, 60 cycle`."""
    if token.value in _MAINS_VOLTS and _is_beside_supply(token):
        return VOLTS
    words = token.trail[:3] if token.next().has("link") else [] if token.after else token.before[:3]
    label = first(words, "voltage", "frequency", "supply")
    if label is None or len(token.amount.values) > 1:
        return None
    if token.value in (50, 60) and not label.has("voltage") and not token.named("start"):
        return HERTZ
    return VOLTS if 100 <= token.value <= 690 and not label.has("frequency") else None


def _is_beside_supply(token: Token) -> bool:
    if token.marked("diameter", "radius") or first(
        [*token.after, *token.before[:3]], "round", "diameter", "size", "mass", "load", "torque"
    ):
        return False
    tokens = token.sentence.tokens
    index = tokens.index(token)
    beside = any(
        word.dimension in ("frequency", "phases") or word.has("single_phase=false")
        for word in tokens[max(0, index - 1) : index + 2]
    )
    for_motor = token.named("motor") and token.sentence.measuring("voltage")  # "controls are 110 V, the motor gets 400"
    return (beside or bool(for_motor)) and not first(token.after, "word")
