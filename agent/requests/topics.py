"""What a look-up is about: a topic of a model's data, or a term."""

from agent.requests.scene import Scene
from core.lookups.names import term_names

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
# Beside the first topic, a word of the second only qualifies it: "oil seal size", "current at 400 V", "flange weight".
_QUALIFIERS = {
    "oil_seals": ("dimensions", "lubricant"),
    "lubricant": ("environment", "options"),
    "currents": ("options",),
    "wiring": ("brake",),
    "mass": ("brake", "options"),
    "dimensions": ("options",),
}
_LONGEST_NAME = 400


def topics_of(scene: Scene) -> list[str]:
    """The topics that are asked about; or mentioned, in a message that asks about none."""
    hits = scene.group("topic")
    asked = [hit for hit in hits if scene.in_question(hit.start)]
    topics = list(dict.fromkeys(hit.cue.removeprefix("topic.") for hit in asked or hits))
    qualifiers = {other for topic in topics for other in _QUALIFIERS.get(topic, ())}
    topics = [topic for topic in topics if topic not in qualifiers]
    return topics or (["stock"] if scene.reading.intents & {"price", "delivery"} else [])


def keeps_to(topics: list[str], scene: Scene) -> bool:
    """Whether all that the message says of the duty belongs to the question."""
    return scene.fields <= {field for topic in topics for field in _PART_OF_TOPIC.get(topic, ())}


def term_of(scene: Scene) -> str | None:
    """The term in the question, or else in the sentences that lead up to it."""
    texts = [*(scene.sentence_at(hit.start) for hit in scene.found("tool.meaning", "tool.what_is")[:1]), scene.text]
    return next(filter(None, (term_names().find(text[:_LONGEST_NAME]) for text in texts)), None)
