"""The engine with a language model. Whatever the model does, the customer gets a checked answer."""

import logging
from collections.abc import Iterator, Mapping
from contextlib import contextmanager

from agent.engine import Engine, Rewrite
from agent.model import guard
from agent.model.agent import Agent
from agent.model.answer import Answer
from agent.model.client import Budget, Endpoint, ModelFault
from agent.model.extraction import extract
from agent.model.settings import ModelSettings
from agent.model.threads import reading
from agent.model.trace import Trace
from agent.model.writing import reword
from agent.turn import Conversation, Turn
from agent.wording import Text
from core.report import Language, Report
from core.stated import Plain

logger = logging.getLogger("gearwise")


class ModelEngine(Engine):
    uses_model = True

    def __init__(self, settings: ModelSettings) -> None:
        self.settings = settings
        self._endpoint = Endpoint(settings)

    async def take_turn(
        self,
        conversation: Conversation,
        message: str,
        *,
        language: Language | None = None,
        edits: Mapping[str, Plain | None] | None = None,
    ) -> Turn:
        answer = await reading(len(message), lambda: Answer(conversation, message, language, edits))
        budget, trace = Budget(self._endpoint), Trace()
        agent = Agent(answer, budget, trace, explains=self.settings.explains)
        turn, extracts = None, self.settings.mode == "extraction"
        with _surviving(trace):
            if message.strip():
                turn = await (extract(answer, budget, trace) if extracts else agent.run())
        # Calls that were checked before a fault still count, if they found more than the built-in engine did.
        if turn is None and agent.checked and agent.checked.reply != answer.builtin.reply:
            turn = agent.checked
        engine = "builtin" if turn is None else "extraction" if extracts else "model"
        record = {**vars(trace), "model": self.settings.name, "model_calls": budget.calls, "tokens": budget.tokens}
        return (turn or answer.builtin).model_copy(update={"engine": engine, "trace": record})

    async def rewrite(self, instruction: str, draft: Text, report: Report) -> Rewrite:
        writes = self.settings.mode == "tools" and self.settings.explains
        if not writes or not guard.may_explain([report], {step.id: step.value for step in report.log}):
            return Rewrite(None, fallback="not_for_a_model")
        budget, trace, text = Budget(self._endpoint), Trace(), None
        with _surviving(trace):
            text = await reword(budget, trace, instruction, draft, report)
        fallback = None if text else trace.fallback or "not_for_a_model"
        return Rewrite(text, budget.tokens, fallback, tuple(trace.guard_findings))

    async def aclose(self) -> None:
        await self._endpoint.aclose()


@contextmanager
def _surviving(trace: Trace) -> Iterator[None]:
    """Note a fault and go on. The endpoint's own error text is never logged: it can quote a key or a customer."""
    try:
        yield
    except ModelFault as fault:
        if fault.reason != "not_for_a_model":
            trace.fallback = fault.reason
            extra = {"event": "model_fallback", "reason": fault.reason}
            logger.warning("the language model's answer was not used: %s", fault.reason, extra=extra)
    except Exception:
        trace.fallback = "internal_error"
        logger.exception("the language model's answer could not be handled", extra={"event": "model_fallback"})
