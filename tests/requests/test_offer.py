"""Questions about what is on offer get the catalog's figures, and never take over a selection."""

import pytest

from tests.requests.scoring import OPENINGS, converse

EN, JA = OPENINGS["@en"], OPENINGS["@ja"]
RATIOS = "1/5, 1/11, 1/15, 1/21, 1/29, 1/43"
# In English, in Japanese, a figure of the general answer, and one of the answer for GP38-075-100.
QUESTIONS = [
    ("What's the difference between GP and PB?", "GPとPBの違いは何ですか？", "55", "55"),
    ("What is the biggest motor you have?", "一番大きいモーターは？", "55", "55"),
    ("What's the smallest motor?", "何kWから何kWまでありますか", "0.75", "55"),
    ("Which ratios are available?", "どんな減速比がありますか", RATIOS, RATIOS),
    ("is it single phase?", "単相ですか？", "200", "220"),
    ("can I change the speed?", "速度は変えられますか", "33", "120"),
    ("Is there a flange version?", "フランジ形はありますか", "1/45", "GP38-075-100"),
    ("will it start fully loaded?", "満載で起動できますか", "213", "312"),
]
CASES = [(opening, row[n], *row[2:]) for row in QUESTIONS for n, opening in enumerate((EN, JA))]


@pytest.mark.parametrize(("opening", "question", "general", "particular"), CASES)
def test_a_question_is_answered_with_or_without_a_pick(opening, question, general, particular):
    [alone] = converse(question)
    assert (alone.result.tool, alone.result.status) == ("explain_term", "answered")
    assert general in alone.reply
    first, turn = converse(opening, question)
    assert turn.result.tool != "select_gearmotor"
    assert particular in turn.reply
    assert turn.understood == first.understood


@pytest.mark.parametrize(
    ("question", "key"),
    [
        ("Is there a flange version of GP24-075-15?", "flange_version"),
        ("Is there a flange version of GP24-075-15B?", "no_braked_flange"),
        ("Is there a flange version of GP38-075-100?", "no_flange_version"),
        ("Is there a flange version of PB70-15K-29EP?", "pb_flange"),
        ("Will PB70-15K-29EP start fully loaded?", "no_starting_torque"),
    ],
)
def test_a_named_model_gets_its_own_answer(question, key):
    assert converse(question)[0].result.findings[0].key == f"sheet.{key}"


@pytest.mark.parametrize(
    "messages",
    [
        (f"{EN} Will it start fully loaded?",),
        (f"{EN} What is the smallest motor you have?",),
        (f"{JA} フランジ形はありますか",),
        (EN, "can I change the speed to 20 m/min?"),
        (EN, "We only have single phase."),
    ],
)
def test_a_duty_stays_a_selection(messages):
    assert converse(*messages)[-1].result.tool == "select_gearmotor"
