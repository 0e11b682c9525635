"""Pure numbers: friction, efficiency, humidity, duty cycle and the ratio of a chain stage."""

from agent.reader.scene import Scene
from agent.reader.tokens import Token, first
from core.stated import Quantity, operation

_FIELDS = {
    "friction": "friction",
    "efficiency": "efficiency",
    "humidity": "humidity_percent",
    "duty_cycle": "duty_cycle_percent",
}
_RIVALS = ("margin", "ratio", "loss", "incline")
_BYSTANDERS = ("speed", "load", "mass", "order", "start", "diameter")
_STAGES = ("coupling=chain", "coupling=double_chain", "coupling=v_belt", "coupling=timing_belt", "sprocket")


def read_coefficients(scene: Scene) -> None:
    for token in scene.free("number"):
        if token.amount.unit != "permille" and not token.next().has("multiple", "counter"):
            _read_number(scene, token)
    for token in scene.free("ratio"):
        if token.clause.has(*_STAGES) and not token.named("gearmotor") and token.value <= 10:
            scene.take("chain_ratio", token)


def _read_number(scene: Scene, token: Token) -> None:
    label, amount = _label(token), token.amount
    percent = amount.unit == "percent"
    if label is None:
        if percent and token.named("gearmotor", "ask:coupling"):  # "gearbox 90%"
            scene.take("efficiency", token)
    elif label.has("loss"):
        if percent:
            scene.claim(
                "efficiency", operation("decrease", Quantity(value=1, words=amount.words), amount.statement()), token
            )
    elif label.has("friction"):
        if amount.size("") < 1 or (token.value <= 2 and not token.marked("words")):
            scene.take("friction", token)
    elif label.has("efficiency"):
        if token.bare and 20 <= token.value <= 100:
            amount.set_unit("percent")
        if (amount.unit or token.value <= 1.5) and not first(token.before[:2], "motor"):
            scene.take("efficiency", token)
    elif percent and (field := next((field for tag, field in _FIELDS.items() if label.has(tag)), None)):
        scene.take(field, token)


def _label(token: Token) -> Token | None:
    own = (*_FIELDS, *_RIVALS)
    label = first(token.after, *own) or first(token.before, *own, *_BYSTANDERS) or first(token.trail[:4], *_FIELDS)
    fraction = token.bare and token.value < 1 and not token.next().has("word")
    # "friction between the load and the belt is 0.3"
    if (
        fraction
        and (label.has(*_BYSTANDERS) if label else token.next(-1).has("link"))
        and not (label and label.has(*own))
    ):
        return first([*token.before, *token.preceding(16)], "friction", "efficiency")
    return label
