"""Each kind of wording, and the labelled inquiries."""

import json

import pytest

from agent.evaluation import load_inquiries, misses
from agent.reader import reading
from tests.reader.conversation import HERE, phrasings, understood

CASES = list(phrasings())
FILES = sorted(path for path in (HERE / "inquiries").glob("*.jsonl") if path.stem != "public-questions")
# The rules read these right, but a value has so many signs against it that it is asked for.
WITHHELD = json.loads((HERE / "phrasings" / "withheld.json").read_text(encoding="utf-8"))
# Fields that the reader asks about or passes over, one `id field` a line; `misread` follows one that it gets wrong.
KNOWN_MISSES = set((HERE / "inquiries" / "known-misses.txt").read_text(encoding="utf-8").splitlines())


def agrees(found, expected):
    return all(
        found.get(field) == (pytest.approx(value, rel=1e-5) if type(value) is float else value)
        for field, value in expected.items()
    )


@pytest.mark.parametrize(("messages", "expected"), CASES, ids=[ascii(messages[-1][:40]) for messages, _ in CASES])
def test_phrasing(messages, expected, monkeypatch):
    if messages[-1] in WITHHELD:
        found = understood(*messages)
        assert agrees(found, {field: value for field, value in expected.items() if field in found})
        monkeypatch.setattr(reading, "without_risky", lambda scene, entries, asked: entries)
    found = understood(*messages)
    assert agrees(found, expected), found


@pytest.mark.parametrize("path", FILES, ids=lambda path: path.stem)
def test_labelled_inquiries_have_no_new_miss(path):
    missed = {
        f"{inquiry.id} {miss.field}" + ("" if miss.found is None else " misread")
        for inquiry in load_inquiries(path)
        for miss in misses(inquiry.understood, understood(*inquiry.messages))
    }
    assert missed <= KNOWN_MISSES
