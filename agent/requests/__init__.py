"""Which tool a message asks for, when it is not a plain selection."""

from agent.reader import Reading
from agent.requests.request import Request
from agent.turn import Conversation
from core.stated import Choice
from core.tools.choices import check_model

__all__ = ["Request", "route"]


def route(message: str, reading: Reading, conversation: Conversation) -> Request | None:
    if not reading.model_codes:
        return None
    statements = {**reading.memory.statements(), "model": Choice(choice=reading.model_codes[0])}
    return Request(check_model, statements, reading.memory)
