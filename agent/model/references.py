"""References to log steps: the only way that a figure or a model code gets into the model's text."""

import re
from collections.abc import Iterable
from itertools import pairwise

from agent.display import uncapitalised
from agent.wording import Text, Wording, join, label
from core.report import Language
from core.steps import Step
from prompts import phrases

REFERENCE = re.compile(r"\{\{?([^{}\s][^{}\n]{0,119})\}\}?")
_CASE_NAMES = ("model", "pk_frame", "frequency_hz", "voltage_v")


def as_template(text: Text) -> str:
    """A rendered text as the model should write it, with a reference in place of each figure."""
    spans = [(0, 0, ""), *sorted(text.figures)]
    pieces = [f"{text.text[before[1] : start]}{{{step}}}" for before, (start, _, step) in pairwise(spans)]
    template = "".join(pieces) + text.text[spans[-1][1] :]
    # A figure brings its restatement in the customer's unit along.
    return re.sub(r" ?[(（]\{[^{}]*@[^{}]*\}[)）]", "", template)


class References:
    """The steps that may be referred to. What a customer typed is not among them: it could say anything."""

    def __init__(self, steps: Iterable[Step], language: Language) -> None:
        self.language = language
        self.wording = Wording(steps, language)
        self.steps = {id: step for id, step in self.wording.steps.items() if self._is_ours(step)}

    def _is_ours(self, step: Step) -> bool:
        if step.kind != "input" or not isinstance(step.value, str):
            return True
        words = phrases(self.language)
        return (step.name == "machine" and step.value.isidentifier()) or any(
            key in words for key in (f"values.{step.name}.{step.value}", f"values.{step.value}")
        )

    def render(self, template: str) -> Text:
        """Every reference must be one of `steps`."""
        pieces = REFERENCE.split(template)
        return join(self._labelled(piece) if index % 2 else piece for index, piece in enumerate(pieces))

    def label(self, step_id: str) -> str:
        return uncapitalised(label(self.steps[step_id].name, self.language))

    def _labelled(self, step_id: str) -> Text:
        """`209.3 N·m (load torque)`, and whose figure it is if not the answer's own."""
        step, say = self.steps[step_id], self.wording.say
        if step.id in ("machine", "application") and step.kind == "input":
            return self.wording.figure(step_id)
        tags: list[Text | str] = [self.label(step_id)]
        if step.kind == "assumption":
            tags.append(say("model.assumed"))
        scopes = step.scope.split(":") if step.scope else []
        tags += self._owners(step, scopes)
        if "rejected" in scopes:
            tags.append(say("model.rejected"))
        elif scopes:
            tags.append(say("model.other_case"))
        described = join(tags, say("frame.list_gap").text)
        return say("model.reference", value=self.wording.figure(step_id), label=described)

    def _owners(self, step: Step, scopes: list[str]) -> list[Text]:
        """The model, frame or supply that a scope is about."""
        prefixes = [":".join(scopes[:depth]) for depth in range(len(scopes), 0, -1)]
        owners = {}
        for name in _CASE_NAMES:
            found = next((id for prefix in prefixes if (id := f"{prefix}:{name}") in self.steps), None)
            if found and name != step.name:
                owners[name] = self.wording.figure(found)
        return list(owners.values())
