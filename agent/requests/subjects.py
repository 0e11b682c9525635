"""Which model a message is about."""

from typing import NamedTuple

import catalog
from agent.requests.codes import Code, neighbour
from agent.requests.scene import LOADS, Scene
from catalog.codes import fold
from core.lookups.codes import nearest_models
from core.stated import Choice

_ORDINALS = ("link.first", "link.second", "link.third")


class Subject(NamedTuple):
    """`named` is false for the model last spoken of. `remarks` are phrases to say first."""

    model: str = ""
    other: str = ""
    named: bool = False
    remarks: tuple[str, ...] = ()


def subject_of(scene: Scene) -> Subject:
    last = scene.conversation.model or ""
    codes = [code for code in scene.codes if not _is_turned_down(code, scene)] or scene.codes
    asked_about = [code for code in codes if scene.in_question(code.start)]
    if asked_about and not scene.has("tool.compare"):
        codes = asked_about
    names = list(dict.fromkeys(_in_full(code.name, last) for code in codes))
    steps = [hit.cue.removeprefix("step.") for hit in scene.group("step")]
    if steps and len(names) < 2 and catalog.load().find(base := names[0] if names else last):
        found = neighbour(base, steps[0])
        return Subject(found, base, True) if found else Subject(base, "", True, (f"requests.no_{steps[0]}",))
    if not names and (built := _other_build(scene, last)):
        return Subject(built, named=True)
    if not names:
        return Subject(suggested, named=True) if (suggested := _chosen_suggestion(scene)) else Subject(last)
    if len(names) == 1:
        return Subject(names[0], last if scene.has("tool.compare") and last != names[0] else "", True)
    return Subject(names[0], names[1], True, ("requests.first_two",) if len(names) > 2 else ())


def _is_turned_down(code: Code, scene: Scene) -> bool:
    """As the first code of "not A but B" and of "AではなくB"."""
    return not scene.has("tool.compare") and (
        any(0 <= code.start - hit.end <= 5 for hit in scene.found("link.rejected"))
        or any(hit.start == code.end for hit in scene.found("link.rejected_after"))
    )


def _in_full(name: str, last: str) -> str:
    """ "The GP38" is the GP38 that was just named."""
    return last if fold(last.partition("-")[0]) == fold(name) else name


def _chosen_suggestion(scene: Scene) -> str | None:
    """After a mistyped code: "the second one", or "yes" to the likeliest."""
    written = scene.last.statements.get("model") if scene.last and "model" in scene.awaited else None
    if not isinstance(written, Choice) or not written.choice or len(scene.text) > 30:
        return None
    places = [place for place, cue in enumerate(_ORDINALS) if scene.has(cue)] or [0] * scene.has("link.yes")
    offered = nearest_models(str(written.choice))
    return offered[places[0]].code if places and places[0] < len(offered) else None


def _other_build(scene: Scene, last: str) -> str | None:
    """ "And with a brake?" With a duty in hand that is for the selection, which checks the brake too."""
    builds = {hit.cue for hit in scene.group("build") if scene.in_question(hit.start)}
    if len(builds) != 1 or scene.duty.keys() & LOADS or scene.amounts or scene.has("tool.listing"):
        return None
    found = catalog.load().find(last.rstrip("BF") + ("B" if "build.brake" in builds else "F")) if last else None
    return found.code if found else None
