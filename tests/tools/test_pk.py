import pytest
from pytest import approx

from tests.tools.answers import asked, refused, run, text, value, verdicts

WORKED = {
    "ratio": 15,
    "input_rpm": 3000,
    "torque_nm": 40,
    "sprocket_radius_mm": 50,
    "coupling": "v_belt",
    "thrust_n": 500,
    "load_class": "U",
}


def check(**changes):
    return run("check_pk", **{**WORKED, **changes})


def test_the_worked_example():
    report = check()
    assert (report.status, report.frame) == ("answered", "PK130")
    assert value(report, "combined_load") == approx(0.857, abs=5e-4)
    assert value(report, "PK120:combined_load") == approx(1.18, abs=5e-3)
    assert verdicts(report)["pk_torque"] == "not_checked"


def test_a_given_frame_that_fails_is_told_the_one_that_passes():
    report = check(frame="PK120")
    assert (report.status, report.smallest_passing) == ("failed", "PK130")
    assert verdicts(report) == {
        "radial_load": "pass",
        "thrust": "pass",
        "combined_load": "fail",
        "pk_torque": "not_checked",
    }


def test_a_diameter_is_twice_a_radius():
    assert value(check(sprocket_radius_mm=None, sprocket_diameter_mm=100), "radial_load") == approx(800)


def test_the_position_factor_multiplies_the_allowance():
    assert value(check(frame="PK130", position_factor=0.8), "allowed_radial_load") == approx(1815 * 0.8 / 1.5)


@pytest.mark.parametrize(("speed", "rating"), [(2001, 1815), (2000, 2075), (300, 2620)])
def test_between_columns_the_faster_one_holds(speed, rating):
    assert value(check(frame="PK130", input_rpm=speed), "rated_radial_load") == rating


@pytest.mark.parametrize(
    "changes", [{"input_rpm": 6001}, {"input_rpm": 5500, "frame": "PK130"}, {"input_rpm": 5500}, {"torque_nm": 400}]
)
def test_beyond_the_table_is_referred(changes):
    report = check(**changes)
    assert (report.status, report.smallest_passing) == ("refer", None)


def test_a_ratio_is_nominal_or_actual_and_never_guessed():
    assert value(check(ratio=22.5), "rated_thrust") == value(check(ratio=23), "rated_thrust")
    assert check(ratio=20).questions[0].choices == (15, 23)


def test_what_has_no_rating_wants_review():
    assert verdicts(check(load_position=0.9))["pk_position"] == "review"
    assert verdicts(check(moment_nm=10))["pk_moment"] == "review"
    light = {"torque_nm": 2, "thrust_n": 0}
    assert check(**light, moment_nm=70).frame == "PK110"
    assert check(**light, moment_nm=71).frame == "PK120"


def test_an_assumption_is_asked_about_only_if_it_could_change_the_frame():
    report = check(coupling=None)
    assert (report.status, asked(report)) == ("provisional", ["coupling"])
    assert check(coupling=None, load_class=None, torque_nm=2, thrust_n=10).status == "answered"


def test_thrust_alone_needs_no_sprocket_but_a_belt_does():
    report = run("check_pk", ratio=15, input_rpm=3000, thrust_n=860, load_class="U")
    assert report.frame == "PK110"
    assert "within 860 N" in text(report)
    assert asked(check(sprocket_radius_mm=None)) == ["sprocket_diameter_mm"]


def test_contradictions_are_refused_by_name():
    assert refused("check_pk", **WORKED, sprocket_diameter_mm=100) == "sprocket_radius_mm"
    assert refused("check_pk", **{**WORKED, "coupling": "direct"}) == "sprocket_radius_mm"
