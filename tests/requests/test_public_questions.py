"""Questions of the kind found in public forums and vendors' examples, each through to its whole reply."""

import re

from pytest import approx

from tests.requests.scoring import converse


def shows(turn, *figures):
    return [figure for figure in figures if figure not in turn.reply] == []


def understood(turn, application, **figures):
    read = {field: turn.understood.get(field) for field in figures}
    return turn.understood["application"] == application and read == approx(figures, rel=0.002)


def test_a_winch_gets_its_power_and_a_brake():
    [turn] = converse("1200kgの荷を0.3m/sで吊り上げるウインチがあります。効率98%なら、モータは何kW必要ですか。")
    assert re.search(r"3\.60? ?kW", turn.reply), turn.reply
    picked = converse("1200kgの荷を0.3m/sで吊り上げるウインチがあります。効率98%です。", "ドラム径は200mmです")[-1]
    assert [result.pick.brake for result in (turn.result, picked.result) if result.pick] in ([True], [True, True])


def test_a_lift_by_distance_and_time_is_answered_in_hp():
    [turn] = converse("600 lb has to go up 12 ft within 5 s. HP?")
    assert understood(turn, "lift", mass_kg=272.2, speed_m_min=43.9)
    assert shows(turn, "43.9 m/min", "1.95 kW", "2.62 hp"), turn.reply


def test_a_light_belt_is_told_that_the_smallest_model_is_far_too_large():
    [turn] = converse(
        'Level belt, 20 ft loaded at 10 lb/ft, 60 fpm, 4" drive pulley, friction 0.04, gearbox 90%. Size it.'
    )
    assert shows(turn, "90.7 kg", "57.3 min⁻¹", "0.012", "0.75 kW", "far larger"), turn.reply


def test_a_cart_on_a_ramp():
    [turn] = converse('A cart on 12" tall tyres has to carry 2000 lb at about 2.3 mph up a 9 degree ramp.')
    assert understood(turn, "trolley", mass_kg=907, speed_m_min=61.7, drum_diameter_mm=304.8, incline_deg=9)
    assert shows(turn, "907.2 kg", "61.7 m/min", "64.4 min⁻¹"), turn.reply


def test_a_wagon_with_two_drives():
    [turn] = converse(
        'A 48" square, 200 lb wagon carries up to 1500 lb at 1 ft/s on four 6" steel wheels, '
        "with a motor on each rear wheel."
    )
    assert understood(turn, "trolley", mass_kg=771, speed_m_min=18.29, drum_diameter_mm=152.4, drives=2)
    assert shows(turn, "771.1 kg", "18.3 m/min", "38.2 min⁻¹"), turn.reply


def test_output_torque_in_pound_feet():
    [turn] = converse("What comes out of a 10:1 box driven by 2 hp at 1800 rpm, in lb-ft?")
    assert shows(turn, "79.1 N·m (58.4 lb·ft)", "before"), turn.reply
    assert turn.understood == {}


def test_overhung_load_is_explained_with_no_figure_and_an_offer():
    [turn] = converse("Our catalog's overhung load figure drops as the output speed rises. What does that number mean?")
    assert turn.result.tool == "explain_term"
    assert shows(turn, "verhung load", "check"), turn.reply
    assert not re.search(r"\d", turn.reply)


def test_a_small_lift_in_mixed_units():
    [turn] = converse("Raise 300 lb by 12 in over 3 s on a 0.1 m drum at 85% efficiency.")
    assert shows(turn, "136.1 kg", "19.4 min⁻¹", "0.159 kW"), turn.reply
    assert turn.understood["speed_m_min"] == approx(6.096)
