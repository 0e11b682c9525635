"""Everyday questions that want a plain sentence first: is it enough, does it need a brake, how loud is it."""

from math import isclose

from pydantic import ValidationError

import catalog
from agent.calling import call, values_of
from agent.reader.quantities import Amount
from agent.requests.codes import neighbour
from agent.requests.request import Request
from agent.requests.scene import LOADS, MACHINE, SIZING, Scene
from agent.requests.subjects import Subject
from agent.requests.topics import topics_of
from core.duty import Duty
from core.log import Screen
from core.selection.select import family_for
from core.stated import Choice, Statement
from core.tool import all_tools


def advice(scene: Scene, subject: Subject) -> Request | None:
    if not scene.questions or scene.reading.intents & {"why_not", "show_log", "fault"}:
        return None
    if scene.asks("worry.brake") and scene.fields <= {"brake", *MACHINE} and not scene.told - MACHINE:
        return _brake_need(scene)
    if subject.model and not subject.named and scene.duty.keys() & LOADS and _is_about_the_pick(scene):
        return _pick_checked(scene, subject)
    return None


def unprinted(scene: Scene) -> tuple[str, ...]:
    """The phrases for what is asked of a model and is not on file."""
    if scene.fields & SIZING or scene.is_data_sheet or scene.has("tool.braking", "tool.energy"):
        return ()
    asked = (hit.cue for hit in scene.group("unprinted") if scene.in_question(hit.start))
    return tuple(f"requests.{cue}" for cue in dict.fromkeys(asked))


def _is_about_the_pick(scene: Scene) -> bool:
    """The only figures may be motor sizes: the one in question, and the one that it is measured against."""
    if set(topics_of(scene)) - {"ratings"} or any(amount.dimension != "power" for amount in scene.amounts):
        return False
    if scene.asks("worry.recap"):
        return not scene.fields
    return scene.asks("worry.size") and scene.fields <= {"power_kw"} and not scene.asks("worry.condition")


def _model_in_question(scene: Scene, pick: str) -> str | None:
    """The pick, or its like with the motor size that is asked about. None if the catalog has no such size."""
    asked = [amount for amount in scene.amounts if scene.in_question(amount.start) and not _is_old(amount, scene)]
    if not asked:
        return pick
    size = float(values_of({"power_kw": asked[0].statement()}).get("power_kw", 0))
    for direction in ("smaller", "larger"):
        code: str | None = pick
        while code and (model := catalog.load().find(code)):
            if isclose(size, model.power.value, rel_tol=0.05):
                return code
            code = neighbour(code, direction)
    return None


def _is_old(amount: Amount, scene: Scene) -> bool:
    return any(0 <= amount.start - hit.end < 20 for hit in scene.found("link.existing", "role.old"))


def _pick_checked(scene: Scene, subject: Subject) -> Request:
    model = _model_in_question(scene, subject.model)
    tool, statements = all_tools()["check_model"], scene.duty | {"model": Choice(choice=model or subject.model)}
    checked = Request(tool, statements, scene.unchanged, reselects=True)
    if model is None:
        return checked._replace(remarks=("requests.no_such_size",))
    report = call(tool, statements, "en").report if scene.has("worry.size") else None
    status = report.status if report else None
    if scene.conversation.doubts and status in ("answered", "conditional"):
        status = "provisional"
    judged = status in ("answered", "conditional", "provisional", "failed")
    return checked._replace(remarks=(f"requests.enough.{status}",)) if judged else checked


def _brake_need(scene: Scene) -> Request:
    said = {name: one for name, one in scene.said.items() if name != "brake"}
    verdict = _brake_verdict(said if said else scene.duty)
    remarks = (*([f"requests.brake.{verdict}"] if verdict else []), "requests.brake.rule")
    return Request(
        all_tools()["explain_term"], {"term": Choice(choice="spring_brake")}, scene.unchanged, remarks=remarks
    )


def _brake_verdict(statements: dict[str, Statement]) -> str | None:
    """By the selection's own rule. None where the duty does not tell whether the load can run back."""
    try:
        duty = Duty.model_validate(values_of(statements))
    except ValidationError:
        return None
    if duty.sized_as in ("crane_travel", "lift"):
        return duty.sized_as
    if duty.stop_accuracy_mm:
        return "accuracy"
    if duty.sized_as in ("", None, "shaft"):
        return None
    if not duty.incline_deg:
        return "level" if "mass_kg" in statements else None
    if family_for(duty).demand(duty, Screen()).runs_back:
        return "slope"
    return "slight_slope"
