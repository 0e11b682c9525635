"""Each kind of wording, and the labelled inquiries."""

import pytest

from agent.evaluation import load_inquiries, misses
from tests.reader.conversation import HERE, phrasings, understood

CASES = list(phrasings())
FILES = sorted(path for path in (HERE / "inquiries").glob("*.jsonl") if path.stem != "public-questions")
# Fields that the reader asks about, passes over or gets wrong, one `id field` a line.
KNOWN_MISSES = set((HERE / "inquiries" / "known-misses.txt").read_text(encoding="utf-8").splitlines())


@pytest.mark.parametrize(("messages", "expected"), CASES, ids=[ascii(messages[-1][:40]) for messages, _ in CASES])
def test_phrasing(messages, expected):
    found = understood(*messages)
    assert {field: found.get(field) for field in expected} == {
        field: pytest.approx(value, rel=1e-5) if type(value) is float else value for field, value in expected.items()
    }


@pytest.mark.parametrize("path", FILES, ids=lambda path: path.stem)
def test_labelled_inquiries_have_no_new_miss(path):
    missed = {
        f"{inquiry.id} {miss.field}"
        for inquiry in load_inquiries(path)
        for miss in misses(inquiry.understood, understood(*inquiry.messages))
    }
    assert missed <= KNOWN_MISSES
