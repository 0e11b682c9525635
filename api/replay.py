"""Recompute a stored result with today's catalog and formulas, and say what would now differ."""

import json
from collections.abc import Iterator
from dataclasses import dataclass
from math import isclose
from typing import Any

from pydantic import ValidationError

from core.tool import all_tools


@dataclass(frozen=True)
class Difference:
    what: str
    was: Any
    now: Any


def differences(stored: dict[str, Any], inputs: str) -> list[Difference]:
    """The weightiest first. Wording, citations and the catalog's version do not count.

    `stored` stays plain JSON, since an old result need not fit today's models.
    """
    tool = all_tools().get(stored["tool"])
    if tool is None:
        return [Difference("tool", stored["tool"], None)]
    try:
        fresh = tool(json.loads(inputs)).model_dump(mode="json")
    except ValidationError as error:
        refused = ", ".join(".".join(map(str, found["loc"])) for found in error.errors())
        return [Difference("inputs", "accepted", f"refused: {refused}")]
    was, now = _outcome(stored), _outcome(fresh)
    if was["status"] == "provisional" and now["pick"] and _has_doubt(stored):
        now["status"] = "provisional"
    found = [Difference(what, was.get(what), now.get(what)) for what in was | now if was.get(what) != now.get(what)]
    return [*found, *_changed_steps(stored, fresh)]


def _outcome(report: dict[str, Any]) -> dict[str, Any]:
    return {
        "pick": (report.get("pick") or {}).get("model"),
        "status": report["status"],
        **{f"check {check['name']}": check["verdict"] for check in report["checks"]},
        "alternatives": [offer["model"] for offer in report.get("alternatives", [])],
    }


def _has_doubt(report: dict[str, Any]) -> bool:
    """A chat makes any pick provisional while a phrase is in doubt, which the tool's inputs do not show."""
    return any(step["id"].startswith("doubted_") for step in report["log"])


def _changed_steps(stored: dict[str, Any], fresh: dict[str, Any]) -> Iterator[Difference]:
    """Only steps that both have: a result from a chat also logs how the customer's words were converted."""
    values = {step["id"]: step["value"] for step in fresh["log"]}
    for step in stored["log"]:
        was, now = step["value"], values.get(step["id"], step["value"])
        both_numbers = isinstance(was, int | float) and isinstance(now, int | float)
        if step["kind"] != "check" and not (isclose(was, now, rel_tol=1e-9) if both_numbers else was == now):
            yield Difference(f"step {step['id']}", was, now)
