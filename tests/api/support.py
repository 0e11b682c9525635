"""Shared by the HTTP tests."""

import asyncio

from agent.chat import take_turn
from core.duty import Duty

DUTY = Duty.examples[0]
MODEL = "GP38-075-100"
OPENING = "belt conveyor, 800 kg, 12 m/min, 12 h/day"
FOR_PEOPLE = {"application": "lift", "mass_kg": 300, "speed_m_min": 10, "carries_people": True}


def chat(client, message="", conversation_id=None, **more):
    response = client.post("/v1/chat", json={"message": message, "conversation_id": conversation_id, **more})
    assert response.status_code == 200, response.text
    return response.json()


def refusal(response):
    return response.status_code, response.json()["code"]


class PretendModel:
    """An engine that answers as the built-in one does, after `before(message)`, and reports the `trace` it is given."""

    uses_model = True

    def __init__(self, before=None, **trace):
        self.calls = 0
        self.closed = False
        self._before = before
        self._trace = trace

    async def take_turn(self, conversation, message, *, language=None, edits=None):
        self.calls += 1
        await (self._before(message) if self._before else asyncio.sleep(0))
        turn = take_turn(conversation, message, language=language, edits=edits)
        return turn.model_copy(
            update={"engine": "builtin" if self._trace.get("fallback") else "model", "trace": self._trace}
        )

    async def aclose(self):
        self.closed = True
