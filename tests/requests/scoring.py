"""Score the routing of the labelled questions in data/. `python -m tests.requests.scoring [FILE...]` prints the misses.

A line is `tool | expected inputs | message || next message`, and the label is for the last message. The tool `select`
means that the message is left to the selection. `@name` stands for an opening message. The questions are model-written
and model-labelled.
"""

import sys
from collections import Counter
from math import isclose
from pathlib import Path
from typing import NamedTuple

from agent.chat import take_turn
from agent.turn import Conversation
from core.duty import Duty

DATA = Path(__file__).parent / "data"
# The catalog's example, whose pick is GP38-075-100; `@open` leaves the selection with questions.
OPENINGS = {
    "@en": "Conveyor, 800 kg at 12 m/min, 200 mm drum, friction 0.2, efficiency 0.75, moderate shock, 12 h a day, "
    "60 Hz, chain drive with a 150 mm sprocket, 5 starts an hour.",
    "@ja": "コンベヤ、搬送質量800kg、速度12m/min、ドラム径200mm、摩擦係数0.2、効率0.75、軽衝撃、1日12時間、60Hz、"
    "チェーン駆動でスプロケット径150mm、始動5回/時。",
    "@open": "Conveyor, 800 kg at 12 m/min on a 200 mm drum.",
}


class Case(NamedTuple):
    tool: str
    inputs: dict[str, str]
    messages: list[str]


def cases(path):
    for line in path.read_text(encoding="utf-8").splitlines():
        if line and not line.startswith("#"):
            tool, inputs, messages = (part.strip() for part in line.split("|", 2))
            said = [OPENINGS.get(message, message).replace("\\n", "\n") for message in messages.split(" || ")]
            yield Case(tool, dict(pair.split("=") for pair in inputs.split()), said)


def converse(*messages):
    """Every turn of a conversation."""
    turns, conversation = [], Conversation()
    for message in messages:
        turns.append(take_turn(conversation, message))
        conversation = Conversation.model_validate_json(turns[-1].conversation.model_dump_json())
    return turns


def faults(case):
    """Each fault as (kind, detail). A `misread` is a figure that is wrong, or that the label does not have."""
    *earlier, turn = converse(*case.messages)
    tool = turn.result.tool if turn.result else "select_gearmotor"
    if tool != case.tool.replace("select", "select_gearmotor"):
        return [("hijack" if case.tool == "select" else "tool", f"{tool}: {turn.reply[:90]!r}")]
    if turn.result is None:
        return [("lacks", turn.reply[:90])] if case.inputs else []
    given = _flat(turn.result.inputs.model_dump(exclude_unset=True, exclude={"limit"}))
    found = [("lacks", name) for name in case.inputs if name not in given]
    on_duty = isinstance(turn.result.inputs, Duty)
    for name, value in given.items():
        number = isinstance(value, int | float) and not isinstance(value, bool)
        if not _agrees(value, case.inputs[name]) if name in case.inputs else number and not on_duty:
            found.append(("misread" if number else "choice", f"{name}={value}"))
    if not on_duty and turn.understood != (earlier[-1].understood if earlier else {}):
        found.append(("leak", str(turn.understood)))
    return found


def _flat(inputs):
    parts = inputs.pop("parts", ())
    return inputs | {f"{index}.{name}": value for index, part in enumerate(parts, 1) for name, value in part.items()}


def _agrees(value, expected):
    if isinstance(value, tuple):
        return set(value) == set(expected.split(","))
    if isinstance(value, bool | str):
        return str(value).lower() == expected.lower()
    return isclose(value, float(expected), rel_tol=0.005)


def main(paths):
    for path in paths:
        kinds, total, right = Counter(), 0, 0
        for case in cases(path):
            try:
                found = faults(case)
            except Exception as error:
                found = [("crash", repr(error))]
            total, right = total + 1, right + (not found)
            kinds.update({kind for kind, _ in found})
            if found:
                said = [message for message in case.messages if message not in OPENINGS.values()]
                print(f"{case.tool}: {said}\n    {found}")
        print(f"{path.name}: {right} of {total} right; {dict(kinds)}")


if __name__ == "__main__":
    main([Path(name) for name in sys.argv[1:]] or sorted(DATA.glob("*.txt")))
