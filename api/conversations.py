"""Load a conversation and save a turn of it: shared by the chat route and the command line, so free of FastAPI."""

import json
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from pydantic_core import to_json, to_jsonable_python

from agent.turn import Conversation, Turn
from api.store import ResultRecord, Store, new_id
from api.store.records import TurnRecord, storable, timestamp

__all__ = ["Exchange", "Thread", "load_thread", "storable"]


@dataclass(frozen=True)
class Thread:
    """A conversation as stored. `Thread()` is a new one."""

    id: str = field(default_factory=new_id)
    turns: int = 0
    conversation: Conversation = field(default_factory=Conversation)


def load_thread(store: Store, conversation_id: str) -> Thread | None:
    found = store.conversation(conversation_id)
    return Thread(conversation_id, found[0], Conversation.model_validate_json(found[1])) if found else None


class Exchange:
    """A message and its turn, ready to save. `json` is the body of `/v1/chat`; `thread` is where the next starts."""

    def __init__(self, thread: Thread, message: str, turn: Turn, edits: Mapping[str, Any] | None = None) -> None:
        self.thread = Thread(thread.id, thread.turns + 1, turn.conversation)
        self._result = ResultRecord.of(turn.result) if turn.result else None
        self._state = turn.conversation.model_dump_json()
        answer = turn.model_dump_json(exclude={"result"})
        self._record = TurnRecord(
            conversation_id=thread.id,
            number=self.thread.turns,
            created_at=timestamp(),
            message=storable(message),
            edits=to_json(edits or {}).decode(),
            answer=answer,
            result_id=self._result.id if self._result else None,
            trace=json.dumps(turn.trace, default=to_jsonable_python),
        )
        # The result is most of the body; splicing it in serialises it once, and keeps it the same as the stored one.
        self.json = b'{"conversation_id":"%b","turn":%d,%b,"result":%b}' % (
            thread.id.encode(),
            self.thread.turns,
            answer[1:-1].encode(),
            self._result.json if self._result else b"null",
        )

    def save(self, store: Store) -> None:
        """Raises `ConflictError` if another turn came first: load the thread and take the turn again."""
        store.save_turn(self._record, self._state, self._result)
