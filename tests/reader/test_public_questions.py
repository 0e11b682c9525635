"""What is read of each public question. The replies to them are tested with the chat."""

import json

import pytest

from agent.reader import find_quantities, read
from tests.reader.conversation import HERE, values

LB, FT = 0.45359237, 0.3048
LINES = (HERE / "inquiries" / "public-questions.jsonl").read_text(encoding="utf-8").splitlines()
MESSAGES = [json.loads(line)["message"] for line in LINES]
EXPECTED = {
    0: {"application": "lift", "mass_kg": 1200, "speed_m_min": 18, "efficiency": 0.98},
    1: {"application": "lift", "mass_kg": 600 * LB, "speed_m_min": 12 * FT / 5 * 60},
    2: {
        "application": "conveyor",
        "mass_kg": 200 * LB,
        "speed_m_min": 60 * FT,
        "drum_diameter_mm": 101.6,
        "friction": 0.04,
        "efficiency": 0.9,
        "incline_deg": 0,
    },
    3: {
        "application": "trolley",
        "mass_kg": 2000 * LB,
        "speed_m_min": 2.3 * 1609.344 / 60,
        "drum_diameter_mm": 304.8,
        "incline_deg": 9,
    },
    4: {"application": "trolley", "mass_kg": 1700 * LB, "speed_m_min": 60 * FT, "drum_diameter_mm": 152.4, "drives": 2},
    6: {},
    7: {
        "application": "lift",
        "mass_kg": 300 * LB,
        "speed_m_min": 20 * FT,
        "drum_diameter_mm": 100,
        "efficiency": 0.85,
    },
}


@pytest.mark.parametrize("index", EXPECTED)
def test_the_duty_is_read_whole(index):
    reading = read(MESSAGES[index])
    found = values(reading)
    found.pop("machine", None)
    assert found == pytest.approx(EXPECTED[index])
    assert (reading.doubts, reading.unused) == ((), ())


def test_horsepower_is_answered_when_asked_for():
    assert "hp" in read(MESSAGES[1]).memory.units


def test_a_gearbox_question_gives_its_figures_and_the_unit_to_answer_in():
    found = [(each.dimension, each.values, each.unit) for each in find_quantities(MESSAGES[5])]
    assert found == [("ratio", (10,), "ratio"), ("power", (2,), "hp"), ("rotation", (1800,), "rpm")]
    assert "lb_ft" in read(MESSAGES[5]).memory.units


def test_a_question_about_a_term_is_not_unrelated():
    assert "unrelated" not in read(MESSAGES[6]).intents
