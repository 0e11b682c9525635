"""Values with too many signs against them become questions."""

from agent.reader import read
from tests.reader.conversation import converse, values

NESTED = "自転車の組立コンベヤ。車体17kgを掛けたスタンド（1基12kg）が26基あり、チェーンは190kgです。速度3.2m/min。"


def test_a_value_that_a_follow_up_names_without_effect_is_withheld_and_quoted():
    reading = converse(
        "Mixer, 330 Nm, 45 rpm, thrust 1 kN", "The thrust is now taken by a bearing, so strike that line."
    )
    assert "thrust_n" not in values(reading)
    assert values(reading)["torque_nm"] == 330


def test_a_tangled_load_is_asked_for_and_the_rest_is_kept():
    reading = read(NESTED)
    assert "mass_kg" not in values(reading)
    assert "mass_kg" in {doubt.field for doubt in reading.doubts}
    assert values(reading)["speed_m_min"] == 3.2


def test_the_answer_to_our_question_is_accepted():
    assert values(read("全部で944kgです", read(NESTED).memory, ["mass_kg"]))["mass_kg"] == 944


def test_a_question_about_a_value_does_not_unsettle_it():
    for question in (
        "Is that load OK for it?",
        "Why not the smaller one?",
        "What torque does the drum need?",
        "速度は何で決まりますか",
    ):
        reading = converse("Conveyor, 800 kg, 12 m/min, 200 mm drum, with brake", question)
        assert (reading.changed, reading.doubts) == ((), ())


def test_a_safety_word_is_never_withheld():
    found = values(converse("Lift for two people, ATEX zone 1", "Actually the people thing has changed, not sure how."))
    assert (found["carries_people"], found["atmosphere"]) == (True, "explosive")
