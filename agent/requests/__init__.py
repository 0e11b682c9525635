"""Which tool a message asks for, when it is not a plain selection. docs/tools.md gives the rules in prose."""

from agent.reader import Reading
from agent.requests.arguments import draft, side_request
from agent.requests.choosing import bare_code, choose
from agent.requests.duties import DUTY_TOOLS, duty_request, stop_in_duty
from agent.requests.request import Pending, Request
from agent.requests.scene import LOADS, Scene
from agent.requests.subjects import Subject, subject_of
from agent.turn import Conversation
from core.tool import all_tools

__all__ = ["Request", "route"]

# A side question is short. Past this it is an inquiry, and the selection shows what it read.
_LONGEST = 3000
_MODEL_TOOLS = ("describe_model", "decode_model", "plan_inverter", "calculate_braking")


def route(message: str, reading: Reading, conversation: Conversation) -> Request | None:
    """The call that a message asks for. None leaves it to the selection."""
    if len(message) > _LONGEST:
        return None
    scene = Scene(message, reading, conversation)
    subject = subject_of(scene)
    last = (
        scene.last if scene.last and scene.last.tool in all_tools() and scene.last.tool != "select_gearmotor" else None
    )
    if last and scene.awaited and not scene.questions and (request := _continue(last, scene, subject)):
        return request
    if tool := choose(scene, subject):
        return _request(tool, scene, subject, last if last and _builds_on(last, tool, scene) else None)
    if last and (request := _continue(last, scene, subject)):
        return request
    if tool := bare_code(scene, subject):
        return _request(tool, scene, subject, None)
    if scene.wants_selection and scene.duty and not reading.changed and scene.last:
        return Request(all_tools()["select_gearmotor"], scene.duty, reading.memory)
    return None


def _request(tool: str, scene: Scene, subject: Subject, earlier: Pending | None) -> Request:
    if tool in DUTY_TOOLS:
        return duty_request(tool, scene, subject, earlier)
    in_duty = tool == "calculate_braking" and subject.model and scene.duty.keys() & LOADS and not earlier
    if in_duty and not scene.states_inertia:
        return stop_in_duty(scene, subject)
    return side_request(tool, draft(tool, scene, earlier), subject)


def _builds_on(last: Pending, tool: str, scene: Scene) -> bool:
    """A question that names the same tool again varies the last call, unless it brings a case of its own."""
    if tool != last.tool or tool in (*DUTY_TOOLS, "describe_model", "explain_term", "search_models"):
        return False
    return len(scene.amounts) < 2 and not scene.group("body")


def _continue(last: Pending, scene: Scene, subject: Subject) -> Request | None:
    """The last call, completed or varied by this message."""
    if scene.wants_selection or (scene.reading.intents & {"why_not", "show_log"} and not subject.named):
        return None
    if last.tool in DUTY_TOOLS:
        return duty_request(last.tool, scene, subject, last) if _continues_duty(last, scene, subject) else None
    if subject.named and last.tool not in _MODEL_TOOLS:
        return None
    made = draft(last.tool, scene, last)
    if subject.named:
        same_question = "model" in scene.awaited or scene.has("link.further") or scene.questions
        own_question = not scene.awaited and (scene.has("tool.check") or bool(subject.other and scene.codes))
        fits = same_question and not own_question and not scene.fields & LOADS
        return side_request(last.tool, made, subject) if fits else None
    if not (made.said or (made.parts and made.earlier is None)) or _is_new_duty(last, scene, bool(made.left)):
        return None
    return side_request(last.tool, made, subject) if scene.awaited or _varies(last, scene) else None


def _continues_duty(last: Pending, scene: Scene, subject: Subject) -> bool:
    if subject.named:
        again = last.tool == "largest_load" and not scene.has("tool.check") and not scene.fields & LOADS
        return again or bool({"model", "other_model"} & set(scene.awaited))
    said = scene.fields
    known = last.statements.get("application")
    other_machine = known and getattr(scene.said.get("application", known), "choice", 0) != getattr(known, "choice", 0)
    if not said or other_machine:
        return False
    if last.tool == "largest_load":
        varies = scene.has("link.further") or "what_if" in scene.reading.intents
        return not said & LOADS and (bool(scene.awaited) or not scene.duty or varies)
    return not last.aside or bool(said & set(scene.awaited))


def _is_new_duty(last: Pending, scene: Scene, figures_left: bool) -> bool:
    fields = all_tools()[last.tool].input_model.model_fields
    said = scene.fields
    if "mass_kg" in said and (
        "mass_kg" not in fields or ({"application", "speed_m_min"} <= said and not scene.awaited)
    ):
        return last.tool != "check_pk" or figures_left
    if scene.is_inquiry and not (scene.awaited or scene.has("link.further")):
        return True
    on_a_machine = "machine" in said and "machine" not in fields and last.tool != "calculate_inertia"
    return bool(said & LOADS) and (on_a_machine or (figures_left and len(scene.amounts) > 1 and "output_rpm" in said))


def _varies(last: Pending, scene: Scene) -> bool:
    """With a duty in hand, a plain "50 Hz" is about the duty."""
    if not scene.duty:
        return True
    if last.tool in (*_MODEL_TOOLS, "machine_load_class"):
        return scene.has("link.further") and bool(scene.questions) and not scene.has("link.instead")
    return scene.has("link.further") or "what_if" in scene.reading.intents
