"""Stage 2: which tool a message asks for. In doubt it is a selection, which shows what it read."""

from agent.requests.scene import LOADS, SPEEDS, Scene
from agent.requests.subjects import Subject
from core.lookups.names import machine_names, term_names

_MACHINE = frozenset(("application", "machine"))
_SIZING = LOADS | SPEEDS
# The duty fields that a question on a topic may mention without changing the duty.
_PART_OF_TOPIC = {
    "ratings": ("frequency_hz", "region"),
    "currents": ("frequency_hz", "region", "voltage_v"),
    "brake": ("brake", "brake_circuit"),
    "options": ("voltage_v", "outdoor", "atmosphere", "mounting", "frequency_hz"),
    "wiring": ("reversing", "voltage_v", "brake", "frequency_hz"),
    "lubricant": ("ambient_c", "ambient_min_c", "food"),
    "environment": ("ambient_c", "ambient_min_c", "humidity_percent", "altitude_m", "outdoor"),
}
_PART_OF_INVERTER = SPEEDS | {"inverter", "frequency_hz", "drum_diameter_mm"}
_SHORT = 60


def choose(scene: Scene, subject: Subject) -> str | None:
    return (
        _other_series(scene)
        or _explanation(scene, subject)
        or (_about_named_model(scene, subject) if subject.named else _calculation(scene, subject))
        or (_about_last_model(scene) if subject.model and not subject.named else None)
        or (None if subject.named else _without_model(scene))
    )


def topics_of(scene: Scene) -> list[str]:
    """The topics that are asked about; or mentioned, in a message that asks about none."""
    hits = scene.group("topic")
    asked = [hit for hit in hits if scene.in_question(hit.start)]
    topics = list(dict.fromkeys(hit.cue.removeprefix("topic.") for hit in asked or hits))
    if "lubricant" in topics and "environment" in topics and scene.measures("temperature", "angle"):
        topics.remove("environment")
    if scene.reading.intents & {"price", "delivery"} and "stock" not in topics:
        topics.append("stock")
    return topics


def term_of(scene: Scene) -> str | None:
    """The term in the question, or else in the sentences that lead up to it."""
    hits = scene.found("tool.meaning", "tool.what_is")
    names = term_names()
    return (names.find(scene.sentence_at(hits[0].start)[:200]) if hits else None) or names.find(scene.text[:400])


def _wants_selection(scene: Scene) -> bool:
    return scene.has("wish.selection")


def _is_inquiry(scene: Scene) -> bool:
    """A load and a speed, or either of them on a machine."""
    said = scene.said.keys()
    return sum(not said.isdisjoint(fields) for fields in (LOADS, SPEEDS, _MACHINE)) >= 2


def _other_series(scene: Scene) -> str | None:
    """Selection never picks these series, so naming one is asking about it, unless it is being replaced."""
    tool = "check_buddybox" if scene.has("tool.buddybox") else "check_pk" if scene.has("tool.pk") else None
    if tool is None or scene.codes:
        return None
    cue = f"tool.{tool.removeprefix('check_')}"
    in_passing = scene.has("link.existing") and (_wants_selection(scene) or not scene.questions)
    travels = "speed_m_min" in scene.said and "mass_kg" in scene.said and not scene.asks(cue)
    return None if in_passing or travels else tool


def _explanation(scene: Scene, subject: Subject) -> str | None:
    strong = scene.has("tool.meaning")
    if not (strong or scene.has("tool.what_is")) or subject.other or _wants_selection(scene):
        return None
    if scene.said.keys() & _SIZING or scene.told - _MACHINE or "show_log" in scene.reading.intents:
        return None
    if not strong and (subject.named or scene.amounts or _is_about_this_case(scene, subject)):
        return None
    if scene.has("tool.load_class") and machine_names().find(scene.text[:400]):
        return None
    if term_of(scene):
        return "explain_term"
    if subject.named or (strong and subject.model and any(word in scene.text for word in ("code", "型式", "型番"))):
        return "describe_model" if scene.group("topic") or scene.has("tool.details") else "decode_model"
    unknown = strong and len(scene.text) < _SHORT and not scene.said and not scene.group("topic")
    return "explain_term" if unknown and not scene.awaited and not scene.conversation.asked else None


def _is_about_this_case(scene: Scene, subject: Subject) -> bool:
    """ "What is overhung load?" asks for the meaning; "what is its overhung load?" asks for a figure."""
    hit = scene.found("tool.what_is")[0]
    definite = scene.text.startswith((" the ", " its ", " my ", " our "), hit.end) or scene.words(hit).startswith("は")
    return bool(scene.group("body") and scene.has("tool.inertia") and " of " in scene.text) or (
        bool(subject.model) and (definite or scene.has("link.it"))
    )


def _about_named_model(scene: Scene, subject: Subject) -> str | None:
    stepping = bool(scene.group("step")) and not scene.codes
    if stepping and (("why_not" in scene.reading.intents and scene.has("tool.check")) or scene.said.keys() & _SIZING):
        return None
    if subject.other and not stepping and _is_comparison(scene):
        return "compare_models"
    loaded = bool(scene.said.keys() & LOADS)
    if _wants_selection(scene) and not _asks_of_the_code(scene):
        return "describe_model" if not scene.said and scene.reading.intents & {"price", "delivery"} else None
    if scene.has("tool.largest") and (scene.asks("tool.largest") or not loaded):
        return "largest_load"
    if scene.has("tool.braking") and (scene.measures("inertia") or scene.has("role.inertia") or not loaded):
        return "calculate_braking"
    if loaded:
        return "check_model" if _offers_the_code(scene) else None
    if _is_about_inverter(scene):
        return "plan_inverter"
    if _is_inquiry(scene) or scene.said.keys() & SPEEDS:
        return "check_model" if _offers_the_code(scene) else None
    if topics_of(scene) or scene.has("tool.details"):
        return None if scene.has("link.existing") and scene.said and not scene.questions else "describe_model"
    if scene.has("tool.check") and (scene.duty or scene.said or scene.questions):
        return "check_model"
    return None


def bare_code(scene: Scene, subject: Subject) -> str | None:
    """A model named with no question of its own: check it against the duty if there is one, else say what it is."""
    if not subject.named or _wants_selection(scene) or scene.said.keys() & _SIZING:
        return None
    if not scene.codes and "why_not" in scene.reading.intents and scene.has("tool.check"):
        return None
    if scene.has("link.existing") and not scene.questions and (scene.said or scene.duty):
        return None
    if scene.duty.keys() & LOADS and not subject.remarks:
        return "check_model"
    return "compare_models" if subject.other else "describe_model"


def _is_comparison(scene: Scene) -> bool:
    if scene.said.keys() & LOADS:
        return scene.has("tool.compare") or (scene.asks("tool.check") and not _wants_selection(scene))
    # The comparison shows ratings and stock; any other topic is looked up one model at a time.
    return set(topics_of(scene)) <= {"ratings", "stock"} and (scene.has("tool.compare") or not _wants_selection(scene))


def _asks_of_the_code(scene: Scene) -> bool:
    """ "Is X enough? If not, what do you recommend?" asks about X first."""
    checks = {scene.sentence_of(hit.start) for hit in scene.found("tool.check") if scene.in_question(hit.start)}
    wishes = {scene.sentence_of(hit.start) for hit in scene.found("wish.selection") if scene.in_question(hit.start)}
    return any(scene.sentence_of(code.start) in checks - wishes for code in scene.codes)


def _offers_the_code(scene: Scene) -> bool:
    """Whether a code that comes with a duty is put forward for it, rather than mentioned in passing."""
    if _asks_of_the_code(scene) or (scene.asks("tool.check") and not scene.asks("wish.selection")):
        return True
    leads = bool(scene.codes) and scene.codes[0].start < 12
    in_question = any(scene.in_question(code.start) for code in scene.codes)
    return (leads or in_question) and not scene.has("link.existing")


def _is_about_inverter(scene: Scene) -> bool:
    if scene.has("tool.inverter_frequency"):
        return True
    if scene.has("tool.inverter"):
        return scene.asks("tool.inverter", "tool.check") or not scene.group("topic")
    hertz = [amount for amount in scene.amounts if amount.dimension == "frequency"]
    return any(value not in (50, 60) for amount in hertz for value, _ in amount.values)


def _calculation(scene: Scene, subject: Subject) -> str | None:
    """Calculations that need no model."""
    if scene.has("tool.energy") and not scene.said.keys() & {"mass_kg", "torque_nm", *SPEEDS}:
        percentages = sum(len(amount.values) for amount in scene.amounts if amount.unit == "percent")
        if percentages >= 2 or (scene.asks("tool.energy") and not scene.asks("wish.selection")):
            return "energy_saving"
    if _wants_selection(scene):
        return None
    if scene.has("tool.braking") and (scene.measures("inertia") or scene.asks("tool.braking")):
        return (
            None
            if scene.said.keys() & {"mass_kg", "stop_accuracy_mm"} and not scene.measures("inertia")
            else "calculate_braking"
        )
    if _is_about_inertia(scene, subject):
        return "calculate_inertia"
    return "output_torque" if _is_about_output(scene, subject) else None


def _is_about_inertia(scene: Scene, subject: Subject) -> bool:
    hits = scene.found("tool.inertia")
    if not hits:
        return False
    if scene.measures("inertia"):
        converts = scene.has("role.input") or len({hit.cue for hit in scene.found("role.inertia", "role.gd2")}) > 1
        return bool(scene.questions) and converts and not scene.has("tool.check") and not _is_inquiry(scene)
    headline = hits[0].start < 12 or len(scene.text.rstrip(" .。")) - hits[-1].end < 2
    if not (scene.asks("tool.inertia") or (headline and scene.group("body") and "hours_per_day" not in scene.said)):
        return False
    if scene.asks("tool.check") or (_is_inquiry(scene) and scene.said.keys() & {"frequency_hz", "hours_per_day"}):
        return False
    return not subject.model or bool(scene.amounts or scene.group("body"))


def _is_about_output(scene: Scene, subject: Subject) -> bool:
    if not scene.has("tool.output_torque") or scene.said.keys() & {"mass_kg", "speed_m_min"}:
        return False
    geared = scene.measures("ratio") or scene.has("role.ratio")
    if not scene.asks("tool.output_torque"):
        return geared and scene.measures("power") and not scene.measures("torque") and not scene.said.keys() & _MACHINE
    if scene.measures("torque"):
        return geared and scene.has("role.input")
    if scene.measures("power"):
        return geared or not scene.said.keys() & _MACHINE
    return geared or not (subject.model or scene.said or scene.duty)


def _about_last_model(scene: Scene) -> str | None:
    """A follow-up. News about the duty, or a change to it, is for the selection."""
    intents, said = scene.reading.intents, scene.said.keys()
    if (
        _wants_selection(scene)
        or intents & {"what_if", "why_not", "show_log", "other_maker"}
        or scene.has("link.instead")
    ):
        return None
    if scene.asks("tool.largest") or (scene.has("tool.largest") and not said & LOADS):
        return None if scene.told & LOADS else "largest_load"
    if scene.told and (scene.questions or scene.duty or said & _SIZING):
        return None
    if _is_about_inverter(scene) and scene.questions and said <= _PART_OF_INVERTER:
        return "plan_inverter"
    if said & _SIZING:
        return "check_model" if scene.asks("tool.check") and (scene.has("link.it") or not scene.duty) else None
    if _is_search(scene) or (scene.has("tool.load_class") and not scene.has("link.it")):
        return None
    topics = topics_of(scene)
    asking = scene.questions or (len(scene.text) < 25 and not scene.amounts and not scene.conversation.asked)
    if (
        topics
        and (asking or "stock" in topics)
        and said <= {f for topic in topics for f in _PART_OF_TOPIC.get(topic, ())}
    ):
        return None if _asks_for_an_option(scene) or "dont_know" in intents else "describe_model"
    return "describe_model" if scene.asks("tool.details") and not said else None


def _asks_for_an_option(scene: Scene) -> bool:
    """ "Can we have it with a brake?" changes the duty, and the selection must be checked again."""
    options = scene.said.keys() & {"brake", "mounting", "outdoor", "atmosphere", "voltage_v", "reversing"}
    narrow = any(
        hit.cue not in ("topic.options", "topic.brake") or hit.end - hit.start > 9 for hit in scene.group("topic")
    )
    return bool(options and scene.duty.keys() & LOADS) and not (scene.has("tool.search") or narrow)


def _without_model(scene: Scene) -> str | None:
    said = scene.said.keys()
    if _is_search(scene):
        return "search_models"
    if (_wants_selection(scene) and not scene.has("tool.load_class")) or said & _SIZING:
        return None
    if scene.has("tool.load_class") and said <= {*_MACHINE, "hours_per_day", "load_class", "crane", "food"}:
        terse = not scene.duty and not any(amount.dimension == "number" for amount in scene.amounts)
        if scene.asks("tool.load_class") or (terse and "load_class" not in said):
            return "machine_load_class"
    general = not scene.duty and not scene.told and said <= {"inverter", "frequency_hz"}
    if general and scene.asks("tool.inverter", "tool.inverter_frequency") and scene.has("tool.inverter"):
        return "plan_inverter"
    if not scene.duty and not said and not scene.conversation.model and scene.questions:
        if scene.has("tool.largest"):
            return "largest_load"
        if scene.has("link.it") and set(topics_of(scene)) - {"stock"}:
            return "describe_model"
    return None


def _is_search(scene: Scene) -> bool:
    """A duty has no ratio, so a power with a ratio names a size. A torque at a speed is a duty."""
    if not (scene.has("tool.search", "tool.listing", "role.ratio") or len(scene.text) < 2 * _SHORT):
        return False
    said = scene.said.keys()
    if said & {"mass_kg", "speed_m_min", "hours_per_day", "drum_diameter_mm"} or scene.has("link.existing"):
        return False
    machine = "machine" in said or any(
        phrase.field == "application" and not phrase.words[0].isdigit() for phrase in scene.phrases
    )
    if "other_maker" in scene.reading.intents or (machine and not scene.has("choice.crane")):
        return False
    power, torque, speed = (scene.measures(dimension) for dimension in ("power", "torque", "rotation"))
    ratio = scene.measures("ratio") or (scene.has("role.ratio") and bool(scene.amounts))
    series = scene.has("choice.gp", "choice.pb", "choice.crane")
    if scene.has("tool.listing") and not scene.asks("wish.selection"):
        return power or torque or speed or ratio or series or not scene.duty
    if (power or torque) and speed:
        return False
    if scene.has("tool.search"):
        return power or torque or speed or ratio or (series and not machine)
    return ratio and power and not torque and (not scene.duty or bool(scene.questions))
