"""Lengths that name their own role, and numbers of teeth."""

from agent.reader.scene import Scene
from agent.reader.tokens import Sentence, Token, first
from core.stated import operation

_COARSEST_ACCURACY_MM = 200


def read_lengths(scene: Scene) -> None:
    for token in scene.free("length"):
        if token.marked("plus_minus") and token.next(-1).dimension in ("length", "number"):
            token.used = True  # a tolerance on the size before it
        elif (
            token.near("altitude")
            and token.amount.unit in ("m", "ft")
            and not token.clause.has("rise", "incline", "run")
        ):
            scene.take("altitude_m", token)
        elif token.near("overhang"):
            scene.take("load_position_mm", token)
        elif _is_accuracy(token):
            scene.take("stop_accuracy_mm", token)
    for sentence in scene.sentences:
        _read_teeth(scene, sentence)


def _is_accuracy(token: Token) -> bool:
    if token.marked("plus_minus") or token.near("either_way"):
        return bool(token.near("accuracy", "stopping")) or not token.named("size", "diameter", "length")
    label = token.named("accuracy", "round", "diameter", "radius", "size", "distance")
    within = (token.next(-1).has("within") or token.next().has("within")) and token.sentence.has("stopping", "accuracy")
    return (within or (label is not None and label.has("accuracy"))) and token.amount.size(
        "mm"
    ) <= _COARSEST_ACCURACY_MM


def _is_teeth(token: Token) -> bool:
    """`19 teeth`, `歯数19`, and the `19T` that looks like tonnes."""
    if token.dimension == "mass":
        written_so = token.amount.words[-1] in "TＴ" and " " not in token.text and token.value in range(9, 151)
        return (
            written_so
            and token.sentence.has("sprocket", "pinion", "pulley", "teeth")
            and not token.named("load", "mass")
        )
    label = first(token.before[:2], "teeth")
    return token.bare and (token.next().has("teeth") or (label is not None and not label.next(-1).bare))


def _read_teeth(scene: Scene, sentence: Sentence) -> None:
    teeth = [token for token in sentence.free("number", "mass") if _is_teeth(token)]
    for token in teeth:
        token.used = True
        token.amount.set_unit("")
    drivers = [token for token in teeth if token.near("motor_side") and not token.named("driven")]
    driven = [token for token in teeth if token not in drivers and token.near("driven")]
    if len(drivers) == len(driven) == 1:
        ratio = operation("quotient", driven[0].amount.statement(), drivers[0].amount.statement())
        scene.claim("chain_ratio", ratio, drivers[0], driven[0])
