"""An inquiry that the tests share, and a customer who talks to an engine."""

import asyncio

from agent import chat
from agent.display import show
from agent.engine import configured_engine
from agent.turn import Conversation
from tests.model.endpoint import calls

INQUIRY = "belt conveyor, 800 kg, 12 m/min, 12 h/day"
INQUIRY_JA = "ベルトコンベヤ、搬送物800kg、速度12m/min、1日12時間"
ARGUMENTS = {"application": "conveyor", "mass_kg": "800 kg", "speed_m_min": "12 m/min", "hours_per_day": "12 h/day"}
# The catalog's own worked example.
PICK = "GP38-075-100"


def selects(**arguments):
    return calls(("select_gearmotor", arguments))


SELECTS = selects(**ARGUMENTS)


def builtin(message):
    return chat.take_turn(Conversation(), message)


def rulings(turn):
    """The outcome of each argument, with its reason if it has one."""
    ruled = [ruling for made in turn.trace["tool_calls"] for ruling in made["rulings"]]
    return {ruling["field"]: ruling.get("reason", ruling["outcome"]) for ruling in ruled}


def assert_figures_are_logged(turn):
    """Each marked figure is its step's value, in a log that is whole."""
    steps = {step.id: step for step in turn.result.log}
    assert len(steps) == len(turn.result.log)
    assert all(used in steps for step in steps.values() for used in step.uses)
    assert turn.figures
    for start, end, id in turn.figures:
        assert turn.reply[start:end] in (show(steps[id], turn.language), show(steps[id], turn.language, unit=False))


class Customer:
    def __init__(self, endpoint, **settings):
        self.endpoint = endpoint
        self.engine = configured_engine(endpoint.environment(**settings))
        self.conversation = Conversation()
        self._runner = asyncio.Runner()

    def run(self, coroutine):
        return self._runner.run(coroutine)

    def say(self, message, *replies, edits=None):
        """Send a message, which the model answers with `replies`. The conversation is kept as JSON."""
        self.endpoint.script(*replies)
        turn = self.run(self.engine.take_turn(self.conversation, message, edits=edits))
        self.conversation = Conversation.model_validate_json(turn.conversation.model_dump_json())
        assert not self.endpoint.protocol_faults
        assert turn.trace["fallback"] != "internal_error"
        return turn

    def close(self):
        self.run(self.engine.aclose())
        self._runner.close()
