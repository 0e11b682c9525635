"""Everyday support questions get their answer first, and leave the conversation as it was."""

import pytest

import catalog
from agent.requests.cues import table
from core.tools.models import decode_model, describe_model
from prompts import phrases
from tests.requests.scoring import OPENINGS, converse

EN, JA = OPENINGS["@en"], OPENINGS["@ja"]


def says(turn, key):
    return phrases(turn.language)[f"requests.{key}"] in turn.reply


@pytest.mark.parametrize(
    ("opening", "question", "start"),
    [
        (EN, "is the 0.75 kW really enough? my old one was 2.2 kW", "Yes"),
        (EN, "are you sure?", "Yes"),
        (JA, "このモーターで本当に大丈夫？", "はい"),
        (JA, "0.75kWで足りますか", "はい"),
    ],
)
def test_a_doubt_about_the_pick_is_a_check_that_starts_with_its_verdict(opening, question, start):
    first, turn = converse(opening, question)
    assert (turn.result.tool, turn.result.inputs.model) == ("check_model", "GP38-075-100")
    assert turn.reply.startswith(start)
    assert turn.understood == first.understood


def test_another_motor_size_is_judged_for_itself():
    turn = converse(EN.replace("800 kg", "1500 kg"), "would 0.75 kW be enough?")[-1]
    assert (turn.result.inputs.model, turn.result.status) == ("GP38-075-100", "failed")
    assert turn.reply.startswith("No")
    assert converse(EN, "is 0.4 kW really enough?")[-1].reply.startswith(phrases("en")["requests.no_such_size"])


@pytest.mark.parametrize("question", ["is it really ok in a vacuum?", "真空中でも本当に大丈夫？", "真空で大丈夫？"])
def test_a_condition_that_was_not_read_gets_no_yes(question):
    assert not converse(EN, question)[-1].reply.startswith(("Yes", "はい"))


def test_news_after_a_check_of_the_pick_is_selected_for_again():
    turn = converse(OPENINGS["@open"], "are you sure?", "friction is 0.5")[-1]
    assert (turn.result.tool, turn.understood["friction"]) == ("select_gearmotor", 0.5)


@pytest.mark.parametrize("question", ["do I need a brake?", "ブレーキは必要ですか？"])
@pytest.mark.parametrize(
    ("duty", "verdict"),
    [
        (EN, "level"),
        ("lift 500 kg 8 m/min", "lift"),
        # tan 20° = 0.36 and tan 5° = 0.09, against a friction of 0.2.
        (f"{EN} Incline 20 degrees.", "slope"),
        (f"{EN} Incline 5 degrees.", "slight_slope"),
        (f"{EN} Stopping accuracy ±5 mm.", "accuracy"),
        ("crane travel, 5 t at 20 m/min", "crane_travel"),
        ("200 N·m at 30 rpm", "rule"),
    ],
)
def test_the_brake_rule_is_applied_to_the_duty(duty, verdict, question):
    first, turn = converse(duty, question)
    assert turn.reply.startswith(phrases(turn.language)[f"requests.brake.{verdict}"])
    assert says(turn, "brake.rule")
    assert turn.understood == first.understood


def test_asking_for_a_brake_is_not_asking_whether_one_is_needed():
    assert not says(converse(EN, "I need a brake, can you do that?")[-1], "brake.rule")


def test_every_look_up_of_an_oil_lubricated_model_says_that_it_ships_empty():
    for code, model in catalog.load().gearmotors.items():
        for report in (describe_model({"model": code}), decode_model({"model": code})):
            assert ("sheet.ships_empty" in [note.key for note in report.cautions]) == (model.lubrication == "oil")
    [turn] = converse("PB70-15K-29EPはそのまま運転できますか")
    assert turn.result.findings[0].key == "sheet.fill_first"
    assert "オイルを抜いて出荷" in turn.reply


def test_an_inverter_is_planned_from_the_stated_supply():
    report = converse("conveyor 500 kg 10 m/min 50 Hz", "Can it run on an inverter?")[-1].result
    assert (report.inputs.frequency_hz, report.assumptions) == (50, [])


@pytest.mark.parametrize(
    ("messages", "model"),
    [
        (("0.75kW 1/30です", "重さは？"), "GP32-075-30"),
        (("0.75kW 1/30です", "それのブレーキ付きは？", "重さは？"), "GP32-075-30B"),
        (("Do you have a 0.75 kW 1/30?", "and with a brake?", "how heavy is it?"), "GP32-075-30B"),
    ],
)
def test_the_only_match_and_its_brake_version_are_remembered(messages, model):
    inputs = converse(*messages)[-1].result.inputs
    assert (inputs.model, inputs.topics) == (model, ("mass",))


@pytest.mark.parametrize("message", ["取扱説明書がほしい", "GP38-075-100の取扱説明書がほしい", "Explain your warranty"])
def test_paperwork_is_not_routed(message):
    assert converse(message)[-1].result is None


def test_duty_news_beside_a_look_up_is_not_dropped_silently():
    assert says(converse("It's 50 Hz. How heavy is GP38-075-100B?")[-1], "not_kept")
    assert says(converse(JA, "屋外です。GP38-075-100Bの重さは？")[-1], "not_kept")
    assert not says(converse("What torque has GP38-075-100B at 50 Hz?")[-1], "not_kept")


@pytest.mark.parametrize(
    ("question", "gap"),
    [
        ("how noisy is it?", "noise"),
        ("バックラッシはどのくらい？", "backlash"),
        ("is it self-locking?", "self_locking"),
        ("Can GP38-075-100 be mounted vertically?", "attitude"),
    ],
)
def test_what_is_not_on_file_is_said_first(question, gap):
    turn = converse(EN, question)[-1]
    assert turn.reply.startswith(phrases(turn.language)[f"requests.unprinted.{gap}"])


def test_every_gap_has_its_phrase():
    assert all(f"requests.unprinted.{gap}" in phrases("en") for gap in table("cues")["unprinted"])


def test_the_service_factor_is_not_taken_for_a_machine():
    assert "not in the load class table" not in converse(EN, "what is the service factor?")[-1].reply
