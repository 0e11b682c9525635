"""Torque, power, thrust and radial load at the output shaft, and how many drives share the load."""

from agent.reader.scene import Scene
from agent.reader.tokens import Sentence, Standing, Token, first, until
from core.stated import Quantity, operation

TORQUE, POWER = "torque_nm", "power_kw"


def read_shaft_loads(scene: Scene) -> None:
    for sentence in scene.sentences:
        _read_lever(scene, sentence)
    for token in scene.free("force", "mass"):
        _read_force(scene, token)
    for token in scene.free("torque") if scene.application == "shaft" else ():
        _read_torque(scene, token)
    for token in scene.free("power"):
        _read_power(scene, token)
    for token in scene.free("inertia"):
        if token.near("output", "gearmotor"):
            scene.take("load_inertia_kgm2", token)


def _read_lever(scene: Scene, sentence: Sentence) -> None:
    """`320 lbf on a 2 ft arm` is a torque."""
    forces = sentence.free("force", "mass") if scene.application in ("shaft", None) else []
    pulls = [token for token in forces if token.dimension == "force" and token.counts]
    arms = _arms(sentence) if forces else []
    if pulls and not arms and sentence.previous and not sentence.has("thrust", "radial"):
        arms = [token for token in _arms(sentence.previous) if token.near("arm")]  # "... on a lever. It read 600 N."
    if not (len(forces) == 1 or (forces == pulls and len({token.standing for token in pulls}) == 1)) or len(arms) != 1:
        return
    if any(token.near("thrust", "radial") for token in forces):
        return
    force, arm = forces[0], arms[0]
    if force.dimension == "mass":
        if force.amount.unit not in ("kg", "lb") or not sentence.has("torque", "pull", "arm"):
            return
        force.amount.set_unit(force.amount.unit + "f")
    readings = [token.amount.statement() for token in forces]
    hardest = operation("largest", *readings) if len(readings) > 1 else readings[0]
    scene.claim(TORQUE, operation("product", hardest, arm.amount.statement()), *forces, arm)
    if scene.application is None:
        scene.application = "shaft"
        scene.choose("application", "shaft", force, implied=True)


def _arms(sentence: Sentence) -> list[Token]:
    return [token for token in sentence.free("length") if token.near("arm", "radius") or token.marked("radius")]


def _read_force(scene: Scene, token: Token) -> None:
    label = token.named("thrust", "radial", "tare", "cargo") or first(token.trail, "thrust", "radial")
    # 推力 is also what pushes a table or a cart along.
    if label and label.has("thrust", "radial") and (scene.application == "shaft" or not label.has("propulsion")):
        scene.take("thrust_n" if label.has("thrust") else "radial_load_n", token)
    elif token.dimension == "force" and "thrust_n" in token.sentence.asked:
        scene.take("thrust_n", token)
    elif first(until(token.before[:3], "carry"), "torque"):
        scene.doubt(TORQUE, token)


def _read_torque(scene: Scene, token: Token) -> None:
    sentence = token.sentence
    one_of_two = len(sentence.measuring("torque")) > 1 or TORQUE in scene.claims
    if token.near("peak_torque") or (token.near("start") and one_of_two) or token.named("brake=true", "input"):
        return
    at_machine = token.near("driven", "thing") and not token.near("output", "gearmotor")
    if scene.geared and at_machine and sentence.free("ratio"):
        scene.doubt(TORQUE, token)
        for speed in sentence.free("rotation"):
            scene.doubt("output_rpm", speed)
    elif token.next().has("per", "each"):
        scene.doubt(TORQUE, token)
    else:
        scene.take(TORQUE, token)


def _read_power(scene: Scene, token: Token) -> None:
    """A motor's rating is not what the machine takes."""
    label = token.named("motor", "heater", "output", "power", "size", "is:belt", "input")
    has_torque = scene.known(TORQUE) is not None
    if label and label.has("heater", "size", "is:belt"):
        token.used = True
    elif scene.application != "shaft":
        return
    elif (label and label.has("motor", "input")) or first(token.before[:3], "motor") or token.named("installed"):
        if not (has_torque or scene.known(POWER) or len(token.sentence.measuring("power")) > 1):
            scene.doubt(POWER, token)
    elif not has_torque or (
        token.standing != Standing.OLD and (token.near("output", "power") or token.sentence.measuring("torque"))
    ):
        scene.take(POWER, token)


def read_drives(scene: Scene) -> None:
    """Gearmotors that share one load, as against the number ordered."""
    for token in scene.tokens("drives:2"):
        scene.claim("drives", Quantity(value=2, words=scene.words(token)), token)
    for token in scene.free("number"):
        in_range = token.bare and token.value in range(1 if scene.remembered("drives") else 2, 9)
        if in_range and _counts_drives(token):
            scene.claim("drives", token.amount.statement(), token)


def _counts_drives(token: Token) -> bool:
    following, shared = token.next(), token.sentence.has("shared")
    if token.japanese:
        of_motors = following.has("shared") or (following.has("counter") and first(token.preceding(3), "drives"))
        return bool(of_motors) and shared and not token.next(2).has("each")
    if token.next(-1).has("colon"):
        return token.next(-2).text == "drives"
    if not first(token.following(2), "drives") or token.next(2).has("round", "word", "each", "for"):
        return False
    stands_alone = following.text == "drives" and len(token.clause.tokens) == 2
    return (
        shared
        or stands_alone
        or ((token.lead.has("with", "have", "by") and not token.clause.has("order", "colon")) or token.lead.has("with"))
    )
