import pytest

from tests.requests.scoring import DATA, cases, faults

CASES = [case for path in sorted(DATA.glob("*.txt")) for case in cases(path)]


@pytest.mark.parametrize("case", CASES, ids=lambda case: ascii(case.messages[-1][:40]))
def test_a_labelled_question_reaches_its_tool_with_its_figures(case):
    assert faults(case) == []
