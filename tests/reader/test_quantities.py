import pytest

from agent.reader import find_quantities, normalise, parse_phrase
from core.stated import value_in


@pytest.mark.parametrize(
    ("words", "unit", "value"),
    [
        ("2,200 lb", "kg", 997.903),
        ("１，２５０ｋｇ", "kg", 1250),
        ("1.250,5 kg", "kg", 1250.5),
        ("7 250 kg", "kg", 7250),
        ("1'500 kg", "kg", 1500),
        ("1,20,000 kg", "kg", 120000),
        ("1,75 t", "kg", 1750),
        ("千二百キロ", "kg", 1200),
        ("二〇〇キロ", "kg", 200),
        ("一・五トン", "kg", 1500),
        ("1万2千kg", "kg", 12000),
        ("2½ tonnes", "kg", 2500),
        ("three hundred and fifty kilos", "kg", 350),
        ("5 short tons", "kg", 4535.92),
        ("1500#", "kg", 680.389),
        ("分速十八メートル", "m/min", 18),
        ("秒速50cm", "m/min", 30),
        ("時速3キロ", "m/min", 50),
        ("105'/min", "m/min", 32.004),
        ("0,4 ... 0,65 m/s", "m/min", 39),
        ('6-5/8"', "mm", 168.275),
        ("5 ft 6 in", "mm", 1676.4),
        ("ﾊﾟｲ200mm", "mm", 200),
        ("95kgf·m", "Nm", 931.632),
        ("45 daNm", "Nm", 450),
        ("480 ft-lbs", "Nm", 650.793),
        ("10PS", "kW", 7.35499),
        ("7 1/2 hp", "kW", 5.59275),
        ("45min⁻¹", "rpm", 45),
        ("1450 rpm", "rpm", 1450),
        ("62 tr/min", "rpm", 62),
        ("104°F", "degC", 40),
        ("氷点下10℃", "degC", -10),
        ("1時間30分", "h", 1.5),
        ("0.04 kg·m²", "kgm2", 0.04),
        ("0.16 kgf·m²", "kgm2", 0.04),
        ("10:1", "ratio", 10),
        ("1/30", "ratio", 30),
        ("85%", "", 0.85),
        ("3.4 A", "A", 3.4),
        ("2.5 L", "L", 2.5),
        ("120 J", "J", 120),
        ("550 W", "kW", 0.55),
    ],
)
def test_a_phrase_is_parsed(words, unit, value):
    assert value_in(parse_phrase(words), unit) == pytest.approx(value, rel=1e-5)


def test_no_mass_is_mistaken_for_a_date_a_time_or_a_code():
    for value in range(1, 10000, 5):
        assert [(found.values, found.unit) for found in find_quantities(f"{value - 1} kg")] == [((value - 1,), "kg")]


def test_the_field_settles_the_worst_case_the_scale_and_the_radius():
    assert value_in(parse_phrase("70-80%", "efficiency"), "") == pytest.approx(0.7)
    assert value_in(parse_phrase("40度", "ambient_c"), "degC") == 40
    assert value_in(parse_phrase("半径125mm", "drum_diameter_mm"), "mm") == 250


@pytest.mark.parametrize("words", ["", "heavy", "800 kg at 12 m/min", "2.437 kg", "1,250 t", "2026-05-01", "$300"])
def test_a_phrase_without_one_clear_quantity_gives_nothing(words):
    assert parse_phrase(words) is None


@pytest.mark.parametrize("words", ["一般", "三相", "十分です", "九州", "〇〇製作所", "a second motor", "a conveyor"])
def test_ordinary_words_are_not_quantities(words):
    assert find_quantities(words) == []


def test_spans_are_in_the_original_text():
    message = "ﾍﾞﾙﾄ\r\n㌔ 2½ t、２００ﾊﾟｲ、１５ｍ／ｍｉｎ"
    found = find_quantities(message)
    assert [each.words for each in found] == ["2½ t", "２００ﾊﾟｲ", "１５ｍ／ｍｉｎ"]
    assert all(message[each.start : each.end] == each.words for each in found)
    assert normalise(message).text.startswith("ベルト\nキロ")
