"""Stage 2: which tool a message asks for. In doubt it is a selection, which shows what it read."""

from agent.requests.general import SHORT, calculation, explanation, is_search, other_series, without_model
from agent.requests.scene import LOADS, SIZING, SPEEDS, Scene
from agent.requests.subjects import Subject
from agent.requests.topics import keeps_to, topics_of

_PART_OF_INVERTER = SPEEDS | {"inverter", "frequency_hz", "drum_diameter_mm"}
_FOR_THE_SELECTION = frozenset(("what_if", "why_not", "show_log", "other_maker"))


def choose(scene: Scene, subject: Subject) -> str | None:
    if tool := other_series(scene) or explanation(scene, subject):
        return tool
    if subject.named:
        return _about_named_model(scene, subject)
    return calculation(scene, subject) or (_about_last_model(scene) if subject.model else None) or without_model(scene)


def bare_code(scene: Scene, subject: Subject) -> str | None:
    """A model named with no question of its own: check it against the duty if there is one, else say what it is."""
    if not subject.named or scene.wants_selection or scene.fields & SIZING or _asks_why_not_smaller(scene):
        return None
    if _is_in_passing(scene):
        return None
    if scene.has("link.existing", "link.trouble") and not scene.questions and (scene.fields or scene.duty):
        return None
    if scene.duty.keys() & LOADS and not subject.remarks:
        return "check_model"
    return "compare_models" if subject.other else "describe_model"


def _asks_why_not_smaller(scene: Scene) -> bool:
    """The selection answers that, with every model that it turned down."""
    return not scene.codes and "why_not" in scene.reading.intents and scene.has("tool.check")


def _about_named_model(scene: Scene, subject: Subject) -> str | None:
    if not scene.codes and (_asks_why_not_smaller(scene) or scene.fields & SIZING):
        return None
    if _is_in_passing(scene):
        return None
    if subject.other and scene.codes and _is_comparison(scene):
        return "compare_models"
    if scene.has("tool.compare") and scene.codes and not (subject.other or scene.fields or scene.group("topic")):
        return "compare_models"
    loaded, topics = bool(scene.fields & LOADS), topics_of(scene)
    if scene.wants_selection and not _asks_of_the_code(scene):
        # "I am selecting a contactor for X: what is its current?"
        return "describe_model" if topics and scene.questions and keeps_to(topics, scene) else None
    if _asks_largest_load(scene):
        return "largest_load"
    if scene.has("tool.braking") and (scene.states_inertia or not loaded):
        return "calculate_braking"
    if scene.measures("inertia") and scene.has("manner.stop") and "mass_kg" not in scene.fields:
        return "calculate_braking"
    if not loaded and (_is_about_inverter(scene) or (scene.fields == {"output_rpm"} and not scene.duty and not topics)):
        return "plan_inverter"
    asks_topic = any(scene.in_question(hit.start) for hit in scene.group("topic")) and not scene.has("tool.check")
    if asks_topic and not scene.is_inquiry and scene.fields <= scene.told:
        return "describe_model"  # "our forklift takes 1 t: what does it weigh?"
    if scene.fields & SIZING:
        return "check_model" if _offers_the_code(scene) else None
    if topics == ["stock"] and scene.duty and scene.asks("tool.check"):
        return "check_model"  # "we have one in stock: would it do?"
    if topics or scene.has("tool.details"):
        return None if scene.has("link.existing") and scene.fields and not scene.questions else "describe_model"
    return "check_model" if scene.has("tool.check") and (scene.duty or scene.fields or scene.questions) else None


def _is_in_passing(scene: Scene) -> bool:
    """An existing unit beside a load, and no question: whatever the reader made of the figures."""
    if not scene.has("link.existing") or scene.questions:
        return False
    return bool(scene.fields & LOADS) or len(scene.amounts) > 3 or scene.measures("mass", "torque", "power")


def _asks_largest_load(scene: Scene) -> bool:
    """Not "how many amps does it pull?", nor "the maximum load is 900 kg"."""
    for hit in scene.found("tool.largest"):
        if any(amount.dimension == "mass" and 0 <= amount.start - hit.end < 8 for amount in scene.amounts):
            continue
        topic = next((other for other in scene.group("topic") if hit.start <= other.start <= hit.end + 1), None)
        if (topic is None or topic.cue == "topic.mass") and (scene.in_question(hit.start) or not scene.fields & LOADS):
            return not scene.told & LOADS or scene.in_question(hit.start)
    return False


def _is_comparison(scene: Scene) -> bool:
    if scene.fields & LOADS:
        return scene.has("tool.compare") or (scene.asks("tool.check") and not scene.wants_selection)
    # The comparison shows ratings and stock; any other topic is looked up one model at a time.
    return set(topics_of(scene)) <= {"ratings", "stock"} and (scene.has("tool.compare") or not scene.wants_selection)


def _asks_of_the_code(scene: Scene) -> bool:
    """As in "Is X enough? If not, what do you recommend?"."""
    checks, wishes = (
        {scene.sentence_of(hit.start) for hit in scene.found(cue)} & scene.questions
        for cue in ("tool.check", "wish.selection")
    )
    return any(scene.sentence_of(code.start) in checks - wishes for code in scene.codes)


def _offers_the_code(scene: Scene) -> bool:
    """Whether a code that comes with a duty is put forward for it, rather than mentioned in passing."""
    if _asks_of_the_code(scene):
        return True
    first = scene.codes[0].start
    if scene.has("link.trouble") and not scene.has("link.it"):
        return False
    if any(hit.start > first and scene.in_question(hit.start) for hit in scene.found("tool.check")):
        return scene.asks("link.it") or not scene.has("link.existing")
    heads = first < 12 and scene.sentence_of(first) == scene.sentence_of(scene.amounts[0].start if scene.amounts else 0)
    return (heads or scene.in_question(first) or scene.has("link.proposed")) and not scene.has("link.existing")


def _is_about_inverter(scene: Scene) -> bool:
    if scene.has("tool.inverter_frequency"):
        return True
    if scene.has("tool.inverter"):
        topics = set(topics_of(scene))
        return topics <= {"ratings"} or (scene.asks("tool.inverter") and not topics & {"wiring", "currents"})
    hertz = [value for amount in scene.amounts if amount.dimension == "frequency" for value, _ in amount.values]
    return any(value not in (50, 60) for value in hertz) and (bool(scene.questions or scene.codes))


def _about_last_model(scene: Scene) -> str | None:
    """A follow-up. News about the duty, or a change to it, is for the selection."""
    if _asks_largest_load(scene) and not scene.told & LOADS:
        return "largest_load"
    if scene.wants_selection or scene.reading.intents & _FOR_THE_SELECTION or scene.has("link.instead"):
        return None
    if scene.fields and scene.has("manner.change"):
        return None
    if scene.told and (scene.questions or scene.duty or scene.fields & SIZING):
        return None
    if scene.questions and scene.fields <= _PART_OF_INVERTER and _is_about_inverter(scene):
        return "plan_inverter"
    if scene.fields & SIZING:
        same_model = scene.has("link.it") or not scene.duty
        return "check_model" if scene.asks("tool.check") and same_model else None
    if is_search(scene) or (scene.has("tool.load_class") and not scene.has("link.it")):
        return None
    topics = topics_of(scene)
    terse = len(scene.text) < SHORT / 2 and not scene.amounts and not scene.conversation.asked
    if topics and (scene.questions or terse or "stock" in topics) and keeps_to(topics, scene):
        return None if _changes_the_duty(scene) or "dont_know" in scene.reading.intents else "describe_model"
    return "describe_model" if scene.asks("tool.details") and not scene.fields else None


def _changes_the_duty(scene: Scene) -> bool:
    """ "Can we have it with a brake?" and "is 45 °C all right?" need the selection to be checked again."""
    return bool(scene.fields and scene.duty.keys() & LOADS) and not scene.has("tool.search", "manner.factual")
