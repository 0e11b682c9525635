import pytest
from pytest import approx

from tests.tools.answers import asked, refused, run, text, value, verdicts

ENERGY = {"motor_power_kw": 10, "old_efficiency_percent": 80, "new_efficiency_percent": 100}
# GP38-075-100 on 60 Hz.
RATED_SPEED = 1735 / 94.5


@pytest.mark.parametrize(
    ("inputs", "torque", "speed"),
    [
        ({"motor_power_kw": 1.4914, "motor_rpm": 1800, "ratio": 10}, 79.1, 180),
        ({"motor_power_kw": 1.4914, "frequency_hz": 60, "ratio": 10, "efficiency": 0.5}, 39.56, 180),
        ({"motor_torque_nm": 5, "ratio": 30}, 150, None),
        ({"motor_torque_nm": 5, "motor_rpm": 1500, "output_rpm": 50}, 150, 50),
    ],
)
def test_output_torque(inputs, torque, speed):
    report = run("output_torque", **inputs)
    assert (report.torque_nm, report.output_rpm) == (approx(torque, rel=1e-3), speed)


def test_a_catalog_models_rating_stands_beside_the_arithmetic():
    report = run("output_torque", motor_power_kw=3.7, ratio=200)
    assert asked(report) == ["motor_rpm"]
    assert "3,225 N·m at 50 Hz" in text(report)


def test_energy_saving():
    # 12.5 kW drawn before, 10 kW after.
    report = run("energy_saving", **ENERGY, hours_per_day=16, days_per_year=300, price_per_kwh=19)
    assert (report.energy_kwh, report.cost) == (approx(2.5 * 4800), approx(2.5 * 4800 * 19))
    assert [step.remark.id for step in report.log if step.remark] == ["energy_saving"]


def test_energy_saving_assumes_no_price_and_no_efficiency():
    report = run("energy_saving", **ENERGY, hours_per_year=1000)
    assert (report.cost, asked(report)) == (None, ["price_per_kwh"])
    assert asked(run("energy_saving", motor_power_kw=1, hours_per_day=8))[-1] == "days_per_year"
    assert refused("energy_saving", old_efficiency_percent=0.87) == "old_efficiency_percent"


def test_a_worse_motor_saves_nothing():
    report = run("energy_saving", **{**ENERGY, "new_efficiency_percent": 50}, hours_per_year=100)
    assert report.energy_kwh == approx(-750)
    assert "saves nothing" in text(report)


@pytest.mark.parametrize(
    ("hertz", "status"), [(5.9, "failed"), (6, "answered"), (70, "answered"), (71, "conditional"), (121, "failed")]
)
def test_the_inverter_range_of_a_greased_model(hertz, status):
    report = run("plan_inverter", model="GP38-075-100", output_rpm=RATED_SPEED * hertz / 60)
    assert (report.status, report.frequencies_hz, report.range_hz) == (status, [approx(hertz)], (6, 120))


def test_an_oiled_model_has_a_narrower_range_and_pb_none():
    assert run("plan_inverter", model="GP70-11K-30", inverter_hz=30).status == "failed"
    report = run("plan_inverter", model="PB70-15K-29EP", output_rpm=31)
    assert (report.frequencies_hz, report.range_hz) == ([approx(30)], None)
    assert verdicts(report)["inverter_range"] == "review"


def test_linear_speeds_go_through_the_drum_and_the_stage_both_ways():
    drive = {"model": "GP38-075-100", "drum_diameter_mm": 200, "chain_ratio": 2}
    low, high = run("plan_inverter", **drive, speed_m_min=6, min_speed_m_min=2).frequencies_hz
    assert (low, high) == (approx(high / 3), approx(60 * 19.0986 / RATED_SPEED, rel=1e-5))
    assert value(run("plan_inverter", **drive, inverter_hz=high), "travel_speed") == approx(6)
    assert asked(run("plan_inverter", model="GP38-075-100", speed_m_min=6)) == ["drum_diameter_mm"]


def test_a_speed_out_of_range_gets_the_ratio_that_suits_it():
    report = run("plan_inverter", model="GP38-075-100B", output_rpm=60)
    assert "GP32-075-30B suits" in text(report)
    assert report.cautions[0].key == "vfd.brake_supply"
