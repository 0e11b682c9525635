"""The transcribed figures against physics and against each other. A slipped digit breaks one of these."""

from itertools import pairwise
from math import pi

import pytest
from pytest import approx

G = 9.80665
GP_FRAMES = (24, 32, 38, 48, 55, 60, 70)


def series(loaded, name):
    return [model for model in loaded.gearmotors.values() if model.series == name]


@pytest.mark.parametrize(
    ("table", "si", "gravitational"),
    [
        ("torques", "torque_nm", "torque_kgfm"),
        ("radial_loads", "load_n", "load_kgf"),
        ("thrust_loads", "load_n", "load_kgf"),
    ],
)
def test_newtons_agree_with_kgf_to_the_printed_digits_or_have_a_remark(tables, table, si, gravitational):
    def half_a_digit(value):
        return 10 ** (len(str(int(value))) - 3) / 2

    rows = [row for row in tables[table] if row[gravitational]]
    assert len(rows) >= 62
    for row in rows:
        slack = half_a_digit(row[si]) + G * half_a_digit(row[gravitational]) + row[si] * 0.0005
        assert abs(row[si] - G * row[gravitational]) <= slack or row["remark"], row


def test_inertia_is_a_quarter_of_gd2(tables):
    for row in (*tables["inertias"], *tables["crane_models"], *tables["buddybox_motors"]):
        assert 4 * row["j_kgm2"] == approx(row["gd2_kgfm2"], rel=0.005), row
    for row in tables["buddybox_motors"]:
        assert 4 * row["brake_j_kgm2"] == approx(row["brake_gd2_kgfm2"], rel=0.005), row


def test_a_brake_model_has_the_inertia_of_the_plain_one_and_its_brake(loaded):
    for model in series(loaded, "GP"):
        if model.brake:
            plain = loaded.gearmotors[model.code.removesuffix("B")]
            assert model.inertia.value == approx(plain.inertia.value + model.brake.inertia.value, abs=1.1e-5)


def test_gp_torque_is_the_motors_through_the_actual_ratio_unless_limited(loaded):
    for model in series(loaded, "GP"):
        for hertz, rating in model.ratings.items():
            full = 0.94 * model.motors[200, hertz].rated_torque.value * model.actual_ratio.value
            if rating.torque_limited:
                assert rating.torque.value < 0.97 * full, model.code
            else:
                assert rating.torque.value == approx(full, rel=0.006), model.code


def test_pb_torque_is_the_motors_power_less_losses_or_has_a_remark(loaded):
    for model in series(loaded, "PB"):
        for hertz, motor_speed in ((50, 1450), (60, 1750)):
            torque = model.ratings[hertz].torque
            efficiency = torque.value * motor_speed / model.actual_ratio.value * pi / 30_000 / model.power.value
            if model.ratio.value != 5:
                assert efficiency == approx(0.95, abs=0.005), model.code
            else:
                printed = torque.value * model.ratings[hertz].speed.value * pi / 30_000 / model.power.value
                assert (printed > 1) == (torque.remark is not None), model.code
                assert 0.96 < printed < 1.01


def test_pb_ratings_fall_from_50_to_60_hz_as_they_should(loaded):
    for model in series(loaded, "PB"):
        slow, fast = model.ratings[50], model.ratings[60]
        assert fast.torque.value / slow.torque.value == approx(0.83, abs=0.006), model.code
        # Bearing life goes with the tenth-third power of load.
        expected = 1 if model.ratio.value == 5 else (1450 / 1750) ** 0.3
        assert fast.radial_load.value / slow.radial_load.value == approx(expected, abs=0.012), model.code
        if slow.thrust_load:
            assert 0.87 < fast.thrust_load.value / slow.thrust_load.value <= 1


def test_printed_speeds_follow_from_the_ratio(loaded):
    for model in loaded.gearmotors.values():
        for hertz, rating in model.ratings.items():
            assert rating.speed.value == approx(30 * hertz / model.ratio.value, rel=0.011)
        assert model.actual_ratio.value == approx(model.ratio.value, rel=0.1)


def test_motor_torque_is_power_over_speed_or_has_a_remark(loaded):
    for model in series(loaded, "GP"):
        for motor in model.motors.values():
            expected = 9550 * model.power.value / motor.rated_speed.value
            agrees = motor.rated_torque.value == approx(expected, rel=0.011)
            assert agrees != (motor.rated_torque.remark is not None), model.code
        standard, higher = model.motors[200, 60], model.motors[220, 60]
        assert higher.starting_current.value == approx(1.1 * standard.starting_current.value, rel=0.01)
        assert higher.starting_torque.value == approx(1.21 * standard.starting_torque.value, rel=0.01)


def test_every_brake_holds_half_as_much_again_as_its_motor(loaded):
    for model in series(loaded, "GP"):
        if model.brake:
            assert 1.5 <= model.brake.torque.value / model.motors[200, 50].rated_torque.value < 1.7


def test_gp_frames_follow_from_the_overhung_load_table(loaded):
    for model in series(loaded, "GP"):
        rating = model.ratings[50]
        derived = 2000 * rating.torque.value / (3 * rating.radial_load.value)
        frame = min(GP_FRAMES, key=lambda size: abs(size - derived))
        assert derived == approx(frame, rel=0.01)
        assert (model.shaft_diameter.value, model.frame) == (frame, str(frame))
        assert model.code.startswith(f"GP{frame}-")


def test_dimensions_add_up(loaded):
    for model in series(loaded, "PB"):
        size = {letter: float(text) for letter, text in model.dimensions.items() if letter != "tap"}
        assert size["L"] == size["R"] + size["A"]
        assert (size["S"], size["Q"]) == (model.shaft_diameter.value, model.shaft_length.value)
        assert model.code == f"PB{size['S']:g}-{model.power.value:g}K-{model.ratio.value:g}EP"
    for model in loaded.crane_models.values():
        if size := model.dimensions:
            assert float(size["L"]) == float(size["LR"]) + float(size["LL"])


def test_one_pb_frame_has_one_shaft_and_one_oil_amount(loaded):
    first = {}
    for model in sorted(series(loaded, "PB"), key=lambda model: model.vertical_oil_amount.remark is not None):
        other = first.setdefault(model.frame or model.code, model)
        assert model.shaft_diameter.value == other.shaft_diameter.value
        assert model.lubricant_amount.value == other.lubricant_amount.value
        differs = model.vertical_oil_amount.value != other.vertical_oil_amount.value
        assert differs == (model.vertical_oil_amount.remark is not None), model.code


def test_position_factors_rise_and_pass_one_near_mid_shaft(loaded):
    for model in series(loaded, "PB"):
        points = [(at.value, factor.value) for at, factor in loaded.position_factors(model.frame)]
        assert bool(points) == (model.ratio.value != 5)
        assert all(near < far and low < high for (near, low), (far, high) in pairwise(points))
        if points:
            at, _ = min(points, key=lambda point: abs(point[1] - 1))
            assert at == approx(model.shaft_length.value / 2, abs=8)


def test_pk_loads_follow_the_bearing_law_up_to_each_frames_cap(loaded):
    for frame in ("PK110", "PK120", "PK130"):
        rows = [row for row in loaded.pk_ratings if row.frame == frame]
        for load in ("radial_load", "thrust_load"):
            values = [getattr(row, load).value for row in rows]
            lives = [
                value * (row.input_speed.value / row.actual_ratio.value) ** (1 / 3)
                for row, value in zip(rows, values, strict=True)
            ]
            typical = sorted(lives)[len(lives) * 2 // 3]
            for value, life in zip(values, lives, strict=True):
                assert life == approx(typical, rel=0.02) or (value == max(values) and life < typical)
