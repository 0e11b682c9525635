"""What answers a message: the built-in reader, or a language model behind the guard."""

import os
from collections.abc import Mapping
from typing import NamedTuple

from agent import chat
from agent.model.settings import ModelSettings, ModelSettingsError
from agent.turn import Conversation, Turn
from agent.wording import Text
from core.report import Language, Report
from core.stated import Plain

__all__ = ["Engine", "ModelSettingsError", "Rewrite", "configured_engine"]


class Rewrite(NamedTuple):
    """`text` is None where the draft stands, and `fallback` then says why."""

    text: Text | None
    tokens: int = 0
    fallback: str | None = None
    guard_findings: tuple[dict[str, str], ...] = ()


class Engine:
    """The built-in engine. Nothing leaves the machine."""

    uses_model = False

    async def take_turn(
        self,
        conversation: Conversation,
        message: str,
        *,
        language: Language | None = None,
        edits: Mapping[str, Plain | None] | None = None,
    ) -> Turn:
        """As `agent.chat.take_turn`. A fault of the model never raises: the built-in answer is given instead."""
        return chat.take_turn(conversation, message, language=language, edits=edits)

    async def rewrite(self, instruction: str, draft: Text, report: Report) -> Rewrite:
        """Reword prose about a localised report. Each figure of the draft comes back exactly once, and no other."""
        return Rewrite(None, fallback="no_model")

    async def aclose(self) -> None:
        """Close the connections to the model."""


def configured_engine(environment: Mapping[str, str] | None = None) -> Engine:
    """The engine that the environment asks for. A bad setting raises `ModelSettingsError`."""
    settings = ModelSettings.from_env(os.environ if environment is None else environment)
    if settings is None:
        return Engine()
    # LangChain takes over a second to import.
    from agent.model.engine import ModelEngine

    return ModelEngine(settings)
