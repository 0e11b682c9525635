"""Questions about what is on offer: the series, sizes and ratios, the supply, speed control, flanges and starting."""

from agent.requests.request import Request
from agent.requests.scene import Scene
from agent.requests.subjects import Subject
from agent.requests.topics import topics_of
from core.stated import Choice
from core.tool import all_tools

# The duty fields that the reader may find in the question's own words.
_OWN_FIELDS = {
    "power_supply": {"single_phase"},
    "speed_control": {"inverter"},
    "flange_mounting": {"mounting"},
}
MODEL_TOPICS = {"power_supply": "supply", "flange_mounting": "flange", "starting_torque": "starting"}
# Any other topic in the message is a question of its own: "the weight of the flange version".
_OWN_TOPICS = frozenset(("ratings", "options", "currents", "wiring"))


def offer(scene: Scene, subject: Subject) -> Request | None:
    """Only a question that brings no figure and no news: anything more is for the selection or another tool."""
    term = _term(scene)
    if term is None or scene.wants_selection or scene.told or subject.other or scene.has("tool.buddybox", "tool.pk"):
        return None
    if scene.fields - _OWN_FIELDS.get(term, set()) or scene.reading.intents & {"why_not", "show_log", "fault"}:
        return None
    if set(topics_of(scene)) - _OWN_TOPICS or scene.amounts:
        return None
    if term == "speed_control" and subject.model:
        statements = {name: said for name, said in scene.duty.items() if name == "frequency_hz"}
        statements["model"] = Choice(choice=subject.model)
        return Request(all_tools()["plan_inverter"], statements, scene.unchanged, remarks=("requests.by_inverter",))
    if term in MODEL_TOPICS and subject.model:
        if term == "flange_mounting" and subject.named and not scene.codes:
            return None  # the conversation moves on to the flange version itself
        topics = [MODEL_TOPICS[term], *(["currents"] if scene.asks("topic.currents") else [])]
        model = {"model": Choice(choice=subject.model)}
        arguments = {"topics": topics[:1] if term == "starting_torque" else topics}
        return Request(all_tools()["describe_model"], model, scene.unchanged, arguments, remarks=subject.remarks)
    return Request(all_tools()["explain_term"], {"term": Choice(choice=term)}, scene.unchanged)


def _term(scene: Scene) -> str | None:
    if (
        scene.has("choice.gp")
        and scene.has("choice.pb")
        and not scene.codes
        and scene.has("tool.compare", "tool.what_is")
    ):
        return "series"
    asked = [hit for hit in scene.group("offer") if scene.in_question(hit.start)]
    return asked[0].cue.removeprefix("offer.") if asked else None
