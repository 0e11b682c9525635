"""Seeded nonsense, and mutilated inquiries, must never crash the reader or leave it in a state that cannot be used."""

import os
import random

import pytest

from agent.reader import Memory, read
from agent.reader.lexicon import vocabulary
from core.duty import Duty
from core.log import Log
from core.stated import resolve
from core.units import SPELLINGS
from tests.reader.conversation import phrasings

WORDS = sorted(vocabulary().tags)
UNITS = sorted(SPELLINGS)
MESSAGES = [message for messages, _ in phrasings() for message in messages]
NUMBERS = ["0", "1", "2", "60", "0.0", "1,5", "1/2", "1e99", "9" * 15, "二百", "万", "twelve", "½", "-3", "٣", "8:00"]
MARKS = [*" \n\t,.、。()|/-~×>?:=\"'φ±\r\x00\u200b\ufdfa\u3099İß😀", "\n> ", "  "]
CONVERSATIONS = int(os.environ.get("FUZZ_CONVERSATIONS", "250"))


def nonsense(chance):
    pools = chance.choices([WORDS, UNITS, NUMBERS, MARKS, [" "]], [4, 2, 4, 3, 4], k=chance.randrange(40))
    return "".join(map(chance.choice, pools))


def mutilated(chance):
    text = chance.choice(MESSAGES)
    for _ in range(chance.randrange(4)):
        start = chance.randrange(len(text) + 1)
        patch = chance.choice(chance.choice([WORDS, NUMBERS, MARKS, MESSAGES, [""]]))
        text = text[:start] + patch + text[start + chance.randrange(6) :]
    return text


@pytest.mark.parametrize("make", [nonsense, mutilated])
def test_no_crash_and_a_usable_memory(make):
    for seed in range(CONVERSATIONS):
        chance, memory, messages = random.Random(seed), Memory(), []
        for _ in range(4):
            messages.append(make(chance) if chance.random() < 0.8 else chance.choice(MESSAGES))
            reading = read(messages[-1], memory, chance.sample(sorted(Duty.model_fields), chance.randrange(3)))
            memory = reading.memory
            assert resolve(memory.statements(), Log()).keys() <= Duty.model_fields.keys()
            for phrase in (*memory.phrases(), *reading.doubts, *reading.unused, *reading.unplaced):
                assert messages[phrase.message][phrase.start : phrase.end] == phrase.words != ""
        assert Memory.model_validate_json(memory.model_dump_json()) == memory
