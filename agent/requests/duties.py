"""Requests that set a named model against the duty."""

from agent.requests.codes import with_brake
from agent.requests.request import Pending, Request
from agent.requests.scene import LOADS, Scene
from agent.requests.subjects import Subject
from core.stated import Choice, Statement
from core.tool import all_tools

DUTY_TOOLS = ("check_model", "largest_load", "compare_models")
_MODELS = ("model", "other_model")


def duty_request(tool: str, scene: Scene, subject: Subject, earlier: Pending | None = None) -> Request:
    """A duty that comes with a check or a comparison is kept. One that comes with the largest load is not."""
    models = _models(tool, scene, subject, earlier)
    last = scene.last
    # What was said for the largest load still holds in "and would 900 kg be all right?".
    carried = last.statements if last and last.tool == "largest_load" and (earlier or not scene.duty) else {}
    carried = {name: said for name, said in carried.items() if name not in _MODELS and name not in scene.said}
    memory = scene.reading.memory.with_statements(carried) if carried else scene.reading.memory
    statements = memory.statements()
    if tool == "largest_load":
        memory = scene.unchanged
        statements = _without_load(statements)
    aside = earlier.aside if earlier else bool(scene.duty.keys() & LOADS) and not (last and not last.aside)
    unused = (*scene.reading.doubts, *scene.reading.unused)
    return Request(all_tools()[tool], statements | models, memory, unused=unused, remarks=subject.remarks, aside=aside)


def stop_in_duty(scene: Scene, subject: Subject) -> Request:
    """How the model stops the machine in hand: `check_model` works out the load at the motor from the duty."""
    statements = scene.reading.memory.statements()
    statements |= {"brake": Choice(choice=True), "model": Choice(choice=with_brake(subject.model))}
    return Request(all_tools()["check_model"], statements, scene.unchanged)


def _models(tool: str, scene: Scene, subject: Subject, earlier: Pending | None) -> dict[str, Statement]:
    models = {name: said for name, said in (earlier.statements if earlier else {}).items() if name in _MODELS}
    if earlier and "other_model" in scene.awaited and subject.named and len(scene.codes) == 1:
        return models | {"other_model": Choice(choice=subject.model)}
    if subject.named or not models:
        models["model"] = Choice(choice=subject.model)
    if tool == "compare_models" and (subject.other or "other_model" not in models):
        models["other_model"] = Choice(choice=subject.other)
    return models


def _without_load(statements: dict[str, Statement]) -> dict[str, Statement]:
    """The load is what is sought, so it is not shown back. A torque or a power made the duty a shaft's."""
    kept = {name: said for name, said in statements.items() if name not in LOADS}
    if statements.keys() & LOADS and "mass_kg" not in statements:
        kept["application"] = Choice(choice="shaft")
    return kept
