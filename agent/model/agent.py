"""The tool-calling agent. A usual turn is two calls: one to choose the tool, one to explain its result."""

import json
from collections.abc import Sequence
from functools import partial
from typing import Any

from langchain_core.messages import AIMessage, BaseMessage, HumanMessage, SystemMessage, ToolMessage

from agent.calling import call
from agent.display import show
from agent.model import guard
from agent.model.answer import Answer
from agent.model.client import Budget, ModelFault
from agent.model.duty import Ruling
from agent.model.references import References, as_template
from agent.model.schemas import follow_up_tools, model_tools
from agent.model.threads import reading
from agent.model.trace import Trace
from agent.model.turns import split_questions, with_text
from agent.model.writing import send_back
from agent.turn import Message, Turn
from agent.wording import Text, join
from core.tool import all_tools
from core.tools.selection import select_gearmotor
from prompts import phrases

_MOST_PARALLEL_CALLS = 6
_HISTORY_CHARS = 6000
_MOST_STEPS = 120
# The built-in line for these says all that there is to say.
_LEFT_TO_BUILTIN = frozenset(("price", "delivery", "other_maker", "hand_over", "reset", "dont_know"))


class Agent:
    """One turn. `checked` is always fit to send, so that a fault at any point loses only the explanation."""

    def __init__(self, answer: Answer, budget: Budget, trace: Trace, *, explains: bool) -> None:
        self.checked: Turn | None = None
        self._answer, self._budget, self._trace, self._explains = answer, budget, trace, explains
        self._tools = model_tools()
        self._words = phrases(answer.language)
        rules = [self._words["model.system"], self._words["model.writing"]]
        self._messages: list[BaseMessage] = [
            SystemMessage("\n\n".join(rules)),
            *_recent(answer.history),
            HumanMessage(answer.message),
        ]

    async def run(self) -> Turn:
        while True:
            must_write = self._trace.guard_findings or (self.checked and self._budget.calls_left == 1)
            said = await self._budget.ask(self._messages, tools=self._tools, tool_choice="none" if must_write else None)
            if said.tool_calls or said.invalid_tool_calls:
                turn = await reading(self._answer.characters, partial(self._call_tools, said))
                if not self._may_explain(turn) or not self._budget.calls_left:
                    return turn
                continue
            turn = self.checked or self._without_tools()
            text = guard.tidy(said.text)
            if not text and self.checked:
                return turn
            if not text:
                raise ModelFault("not_for_a_model")
            references = References(turn.result.log if turn.result else (), turn.language)
            fit = bool(self._answer.reports) and all(report.status == "selected" for report in self._answer.reports)
            if findings := guard.inspect(text, references, fit=fit):
                self._messages += send_back(text, findings, self._trace, turn.language)
                continue
            return self._explained(turn, references, text)

    def _without_tools(self) -> Turn:
        answer = self._answer
        if answer.needs_a_tool:
            raise ModelFault("no_tool_call")
        statements = answer.reading.memory.statements()
        standing = call(select_gearmotor, statements, answer.language).report if statements else None
        harmless = self._explains and guard.may_explain([standing] if standing else [], answer.builtin.understood)
        # After another tool's answer, its verdict is not at hand to say whether a note is harmless.
        if not harmless or answer.reading.intents & _LEFT_TO_BUILTIN or answer.conversation.pending:
            raise ModelFault("not_for_a_model")
        return answer.builtin

    def _may_explain(self, turn: Turn) -> bool:
        return self._explains and guard.may_explain(self._answer.reports, turn.understood)

    def _call_tools(self, said: AIMessage) -> Turn:
        """Any text beside the calls is dropped unread."""
        if reason := _unusable(said):
            for made in (*said.tool_calls, *said.invalid_tool_calls)[:_MOST_PARALLEL_CALLS]:
                self._trace.called(str(made["name"]), made["args"])
            raise ModelFault(reason)
        rulings = [self._answer.add_call(all_tools()[made["name"]], made["args"]) for made in said.tool_calls]
        for made, ruled in zip(said.tool_calls, rulings, strict=True):
            self._trace.called(made["name"], made["args"], ruled)
        turn = self.checked = self._answer.turn()
        ruled_on = zip(said.tool_calls, rulings, strict=True)
        self._tools = follow_up_tools([made["name"] for made, ruled in ruled_on if self._not_taken(ruled)])
        # Some local servers give no ids.
        calls = [{**made, "id": made["id"] or f"call_{index}"} for index, made in enumerate(said.tool_calls)]
        self._messages.append(AIMessage("", tool_calls=calls))
        for sent, ruled in zip(calls, rulings, strict=True):
            content = self._not_taken(ruled) | (_outcome(turn) if sent is calls[-1] else {})
            self._messages.append(ToolMessage(json.dumps(content, ensure_ascii=False), tool_call_id=sent["id"]))
        return turn

    def _not_taken(self, rulings: Sequence[Ruling]) -> dict[str, Any]:
        reasons = {ruled.field: self._words[f"model.reasons.{ruled.reason}"] for ruled in rulings if ruled.reason}
        return {"arguments_not_taken": reasons} if reasons else {}

    def _explained(self, turn: Turn, references: References, text: str) -> Turn:
        """The note is marked as the model's, and follows everything that the result has to say."""
        note = references.wording.say("model.note", text=references.render(text))
        body, questions = split_questions(turn)
        return with_text(turn, join([body if self.checked else "", note, questions], "\n\n"))


def _unusable(said: AIMessage) -> str | None:
    if said.invalid_tool_calls:
        return "malformed_arguments"
    if any(made["name"] not in all_tools() for made in said.tool_calls):
        return "unknown_tool"
    return "call_limit" if len(said.tool_calls) > _MOST_PARALLEL_CALLS else None


def _recent(history: Sequence[Message]) -> list[BaseMessage]:
    """Whole exchanges, newest first, as far as there is room. The duty itself is kept by the memory."""
    kept: list[BaseMessage] = []
    room = _HISTORY_CHARS
    for asked, answered in reversed(list(zip(history[::2], history[1::2], strict=False))):
        room -= len(asked.text) + len(answered.text)
        if room < 0:
            break
        kept[:0] = [HumanMessage(asked.text or "…"), AIMessage(answered.text)]
    return kept


def _outcome(turn: Turn) -> dict[str, Any]:
    """What the customer will read, with references for figures, and the steps that can be referred to."""
    shown = {"customer_reads": as_template(Text(turn.reply, turn.figures))}
    if turn.result is None:
        return shown
    steps = References(turn.result.log, turn.language).steps
    rejected = [step for item in getattr(turn.result, "rejected", ()) for step in item.note.refs.values()]
    own = [id for id, step in steps.items() if not step.scope and "@" not in id]
    ids = dict.fromkeys([*(step for _, _, step in turn.figures if "@" not in step), *own, *rejected])
    values = {id: show(steps[id], turn.language) for id in list(ids)[:_MOST_STEPS] if id in steps}
    return {"status": turn.result.status, **shown, "steps": values}
