"""No inquiry of the reader's own data is taken for a side question."""

import json
from pathlib import Path

import pytest

from agent.chat import hear, respond
from agent.requests import route
from agent.turn import Conversation

FILES = [path for path in sorted((Path(__file__).parents[1] / "reader").rglob("*.jsonl")) if "public" not in path.name]


def routed(inquiry):
    conversation = Conversation()
    for message in inquiry["messages"]:
        reading, language = hear(conversation, message)
        if request := route(message, reading, conversation):
            yield inquiry["id"], request.tool.name, message
        if message is not inquiry["messages"][-1]:
            conversation = respond(conversation, message, reading, language).conversation


def test_there_are_inquiries_to_try():
    assert "open.jsonl" in [path.name for path in FILES]


@pytest.mark.parametrize("path", FILES, ids=lambda path: path.stem)
def test_every_message_stays_a_selection(path):
    inquiries = map(json.loads, path.read_text(encoding="utf-8").splitlines())
    assert [found for inquiry in inquiries for found in routed(inquiry)] == []


IN_PASSING = [
    "The old unit was a GP32-075-30.",
    "Our other line has a PB70-15K-29EP on an inverter, and it works fine.",
    "GP38-075-100 is what we bought last time.",
    "The existing one leaks oil and its brake is worn.",
    "The load has a lot of inertia. Please keep the weight down.",
    "We want to save energy. Can it run on an inverter?",
    "What oil will it need, and is it in stock?",
    "既設はGP32-075-30です。",
    "隣のラインはGP48-150-100をインバータで使っていて、問題ありません。",
    "今のものはオイル漏れがあり、ブレーキも摩耗しています。",
    "省エネも考えています。寸法と納期も教えてください。",
    "PKシリーズは以前使ったことがあります。",
]


def complete_inquiries():
    inquiries = [json.loads(line) for path in FILES for line in path.read_text(encoding="utf-8").splitlines()]
    loaded = [inquiry for inquiry in inquiries if {"mass_kg", "torque_nm", "power_kw"} & set(inquiry["understood"])]
    return [inquiry for inquiry in loaded if len(inquiry["messages"]) == 1]


@pytest.mark.parametrize("remark", IN_PASSING, ids=range(len(IN_PASSING)))
def test_a_remark_in_passing_leaves_an_inquiry_a_selection(remark):
    found = []
    for index, inquiry in enumerate(complete_inquiries()[IN_PASSING.index(remark) :: len(IN_PASSING)]):
        parts = [remark, inquiry["messages"][0]]
        found += routed({**inquiry, "messages": ["\n".join(parts[:: 1 if index % 2 else -1])]})
    assert found == []
