import pytest
from pytest import approx

from tests.tools.answers import asked, refused, run, text, value, verdicts

MOTOR = {"motor_power_kw": 3.7, "brake": False, "motor_load_inertia_kgm2": 0.04, "hours_per_day": 24}
WORKED = {**MOTOR, "run_time_s": 60, "rest_time_s": 120, "starts_per_cycle": 1, "inching_per_cycle": 2}


def check(base=WORKED, **changes):
    return run("check_buddybox", **{**base, **changes})


def test_the_worked_example():
    report = check()
    assert (report.status, report.load_factor, value(report, "inertia_class")) == ("answered", 1.65, "II")
    assert value(report, "inertia_ratio") == approx(2.06, abs=0.005)
    assert value(report, "equivalent_starts") == 40
    assert value(report, "running_share") == approx(33.3, abs=0.05)
    assert (report.checks[0].demand, report.checks[0].limit) == (approx(122.5, abs=0.05), 800)
    assert "no model can be named" in text(report)


def test_the_harsher_method_gives_the_rating_to_look_for():
    assert check(load_class="U", torque_nm=1000).rated_torque_needed_nm == approx(1650)
    assert check(machine="hammer mill", torque_nm=1000).rated_torque_needed_nm == approx(2000)


def test_inertia_can_be_given_at_the_output_shaft():
    report = check(motor_load_inertia_kgm2=None, load_inertia_kgm2=16, ratio=20)
    assert value(report, "inertia_at_motor") == approx(0.04)


def test_a_brake_adds_its_inertia_and_its_stops():
    report = check(MOTOR, brake=True, starts_per_hour=8)
    assert (value(report, "buddybox_motor_inertia"), report.load_factor) == (0.0209, 1.65)
    assert check(MOTOR, starts_per_hour=8).load_factor == 1.5


@pytest.mark.parametrize(
    "changes",
    [{"starts_per_cycle": 3}, {"motor_load_inertia_kgm2": 0.2}, {"motor_power_kw": 15}, {"machine": "cement kiln"}],
)
def test_beyond_the_tables_is_referred_without_a_factor(changes):
    report = check(**changes)
    assert (report.status, report.load_factor) == ("refer", None)
    assert "the factor is" not in text(report)


@pytest.mark.parametrize(("share", "verdict"), [(50, "pass"), (51, "fail"), (None, "review")])
def test_thermal_capacity_goes_by_the_duty_cycle(share, verdict):
    # C = 5, so C×Z is 250; 5.5 kW allows 300 up to 50 %ED and 200 up to 80.
    report = check(
        MOTOR, motor_power_kw=5.5, motor_load_inertia_kgm2=4 * 0.0291, starts_per_hour=50, duty_cycle_percent=share
    )
    assert verdicts(report)["thermal_capacity"] == verdict
    assert asked(report) == ([] if share else ["duty_cycle_percent"])


@pytest.mark.parametrize(("work", "verdict"), [(6900, "pass"), (6901, "fail"), (None, "not_checked")])
def test_one_stop_may_not_exceed_a_minutes_brake_work(work, verdict):
    report = check(MOTOR, brake=True, starts_per_hour=2, brake_type="FB-5E", brake_work_j=work)
    assert verdicts(report)["buddybox_brake"] == verdict


def test_missing_figures_make_the_factor_provisional():
    report = run("check_buddybox", machine="mixer", starts_per_hour=30)
    assert (report.status, report.load_factor) == ("provisional", 1.5)
    assert asked(report) == ["hours_per_day", "motor_power_kw", "motor_load_inertia_kgm2"]


def test_contradictions_are_refused_by_name():
    assert refused("check_buddybox", **WORKED, starts_per_hour=5) == "starts_per_hour"
    assert refused("check_buddybox", **WORKED, brake_type="FB-3E") == "brake_type"
