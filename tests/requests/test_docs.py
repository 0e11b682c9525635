"""docs/tools.md names every tool, and its examples do what it says."""

import re
from pathlib import Path

import pytest

from core.tool import all_tools
from tests.requests.scoring import converse

PAGE = (Path(__file__).parents[2] / "docs" / "tools.md").read_text(encoding="utf-8")


def rows(heading):
    section = PAGE.partition(f"## {heading}\n")[2].partition("\n## ")[0]
    return re.findall(r"^\| `(\w+)` \| (.+?) \|(.*)\|$", section, re.MULTILINE)


def examples(heading):
    return [
        (tool, language, message.strip())
        for tool, *messages in rows(heading)
        for language, message in zip(("en", "ja"), messages, strict=True)
    ]


@pytest.mark.parametrize("heading", ["Questions", "Inputs that matter"])
def test_every_tool_is_on_the_page(heading):
    assert sorted(tool for tool, _, _ in rows(heading)) == sorted(all_tools())


@pytest.mark.parametrize(("tool", "language", "message"), examples("Questions"))
def test_a_question_gets_its_tools_answer(tool, language, message):
    [turn] = converse(message)
    assert (turn.result.tool, turn.language) == (tool, language)
    assert turn.result.status != "needs_input"
    assert not [step for step in turn.result.log if step.id.startswith("unused")]


@pytest.mark.parametrize(("tool", "language", "message"), examples("Follow-ups"))
def test_a_follow_up_gets_its_tools_answer(tool, language, message):
    opening = next(text for _, spoken, text in examples("Questions") if spoken == language)
    turn = converse(opening, message)[-1]
    assert turn.result.tool == tool
    assert turn.result.status != "needs_input"
