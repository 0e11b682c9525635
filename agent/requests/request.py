"""A call to a tool other than selection, as a message asks for it."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from agent.reader import Memory
from core.stated import Choice, Statement
from core.tool import Tool


class Request(NamedTuple):
    """`memory` is the duty to keep afterwards: the figures of a side question must not become part of it."""

    tool: Tool[Any, Any]
    statements: Mapping[str, Statement]
    memory: Memory

    @property
    def model(self) -> str | None:
        named = self.statements.get("model")
        return str(named.choice) if isinstance(named, Choice) else None

    def pending(self) -> dict[str, Any]:
        """As `Conversation.pending` keeps it, until the next message completes the call."""
        statements = {field: statement.model_dump(mode="json") for field, statement in self.statements.items()}
        return {"tool": self.tool.name, "statements": statements}
