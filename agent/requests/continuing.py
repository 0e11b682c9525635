"""Whether a message completes, varies or repeats the last call, or leaves it for a new duty."""

from agent.requests.arguments import draft, side_request
from agent.requests.duties import DUTY_TOOLS, duty_request
from agent.requests.request import Pending, Request
from agent.requests.scene import LOADS, Scene
from agent.requests.subjects import Subject
from core.tool import all_tools

_MODEL_TOOLS = ("describe_model", "decode_model", "plan_inverter", "calculate_braking")
_ASKED_AFRESH = (*DUTY_TOOLS, "describe_model", "explain_term", "search_models")


def builds_on(last: Pending, tool: str, scene: Scene) -> bool:
    """A question that names the same tool again varies the last call, unless it brings a case of its own."""
    return tool == last.tool and tool not in _ASKED_AFRESH and len(scene.amounts) < 2 and not scene.group("body")


def continued(last: Pending, scene: Scene, subject: Subject) -> Request | None:
    if scene.wants_selection or last.reselects or last.tool == "select_gearmotor":
        return None
    if scene.reading.intents & {"why_not", "show_log"} and not subject.named:
        return None
    if last.tool == "explain_term" and scene.fields and not scene.awaited:
        return None
    if last.tool in DUTY_TOOLS:
        return duty_request(last.tool, scene, subject, last) if _continues_duty(last, scene, subject) else None
    if subject.named and not (last.tool in _MODEL_TOOLS and _asks_the_same(scene, subject)):
        return None
    made = draft(last.tool, scene, last)
    if not subject.named:
        news = made.said or (made.parts and made.parts != last.parts)
        if not news or _is_new_duty(last, scene, bool(made.left)) or not (scene.awaited or _varies(last, scene)):
            return None
    return side_request(last.tool, made, subject)


def repeated(last: Pending, scene: Scene) -> Request | None:
    """A message that adds nothing, but asks for the working or for the selection, or cannot answer the question."""
    if scene.reading.changed:
        return None
    if scene.wants_selection and scene.duty:
        return Request(all_tools()["select_gearmotor"], scene.duty, scene.reading.memory)
    stuck = "dont_know" in scene.reading.intents and bool(scene.awaited) and last.tool not in DUTY_TOOLS
    if not stuck and "show_log" not in scene.reading.intents:
        return None
    remarks = ("requests.dont_know",) if stuck else ()
    tool = all_tools()[last.tool]
    again = Request(tool, last.statements, scene.unchanged, last.arguments, last.parts, (), remarks, last.aside)
    return again._replace(reselects=last.reselects)


def _asks_the_same(scene: Scene, subject: Subject) -> bool:
    """Of another model: "and GP48-150-100?"."""
    own_question = not scene.awaited and (scene.has("tool.check") or bool(subject.other and scene.codes))
    alone = not scene.duty and not scene.text.strip("◇ .。")
    again = alone or "model" in scene.awaited or scene.has("link.further") or bool(scene.questions)
    return again and not own_question and not scene.fields & LOADS


def _continues_duty(last: Pending, scene: Scene, subject: Subject) -> bool:
    if subject.named:
        again = last.tool == "largest_load" and not scene.has("tool.check") and not scene.fields & LOADS
        return again or bool({"model", "other_model"} & set(scene.awaited))
    known, now = (getattr(said.get("application"), "choice", None) for said in (last.statements, scene.said))
    if not scene.fields or (known and now and known != now and (last.tool, known) != ("largest_load", "shaft")):
        return False
    if last.tool == "largest_load":
        varies = scene.has("link.further") or "what_if" in scene.reading.intents
        return not scene.fields & LOADS and (bool(scene.fields & set(scene.awaited)) or not scene.duty or varies)
    return not last.aside or bool(scene.fields & set(scene.awaited))


def _is_new_duty(last: Pending, scene: Scene, figures_left: bool) -> bool:
    inputs, said = all_tools()[last.tool].input_model.model_fields, scene.fields
    if scene.is_inquiry and not (scene.awaited or scene.has("link.further")):
        return True
    if "mass_kg" in said and "mass_kg" not in inputs:
        return figures_left  # a PK's thrust may be given in kg
    if last.tool == "calculate_inertia":
        return bool(said & {"frequency_hz", "hours_per_day", "torque_nm", "power_kw"})
    on_a_machine = "machine" in said and "machine" not in inputs
    return bool(said & LOADS) and (on_a_machine or (figures_left and "output_rpm" in said))


def _varies(last: Pending, scene: Scene) -> bool:
    """With a duty in hand, a plain "50 Hz" is about the duty."""
    if not scene.duty:
        return True
    if last.tool in (*_MODEL_TOOLS, "machine_load_class"):
        return scene.has("link.further") and bool(scene.questions) and not scene.has("link.instead")
    return scene.has("link.further") or "what_if" in scene.reading.intents
