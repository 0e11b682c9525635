"""Which tool a message asks for, when it is not a plain selection. docs/tools.md gives the rules in prose."""

from agent.reader import Reading
from agent.requests.arguments import draft, side_request
from agent.requests.choosing import bare_code, choose
from agent.requests.continuing import builds_on, continued, repeated
from agent.requests.duties import DUTY_TOOLS, duty_request, stop_in_duty
from agent.requests.request import Pending, Request
from agent.requests.scene import LOADS, Scene
from agent.requests.subjects import Subject, subject_of
from agent.turn import Conversation

__all__ = ["Request", "route"]

# A side question is short. Past this it is an inquiry, and the selection shows what it read.
_LONGEST = 3000


def route(message: str, reading: Reading, conversation: Conversation) -> Request | None:
    """The call that a message asks for. None leaves it to the selection."""
    if len(message) > _LONGEST:
        return None
    scene = Scene(message, reading, conversation)
    request = _find(scene, subject_of(scene))
    return request.in_order() if request else None


def _find(scene: Scene, subject: Subject) -> Request | None:
    last = scene.last
    # An answer to the last question may look like a question of its own: "1.5 kW, 1/30".
    if last and scene.awaited and not scene.questions and (request := continued(last, scene, subject)):
        return request
    if tool := choose(scene, subject):
        return _request(tool, scene, subject, last if last and builds_on(last, tool, scene) else None)
    if last and (request := continued(last, scene, subject)):
        return request
    if tool := bare_code(scene, subject):
        return _request(tool, scene, subject, None)
    return repeated(last, scene) if last else None


def _request(tool: str, scene: Scene, subject: Subject, earlier: Pending | None) -> Request:
    if tool in DUTY_TOOLS:
        return duty_request(tool, scene, subject, earlier)
    in_duty = tool == "calculate_braking" and subject.model and scene.duty.keys() & LOADS and not earlier
    if in_duty and not scene.states_inertia:
        return stop_in_duty(scene, subject)
    return side_request(tool, draft(tool, scene, earlier), subject)
