from math import pi

import pytest
from pytest import approx

from tests.tools.answers import asked, refused, run, text


def linear(mass, speed):
    return {"shape": "linear", "mass_kg": mass, "speed_m_min": speed}


def discs(mass, diameter, count=1):
    return {"shape": "solid_cylinder", "mass_kg": mass, "diameter_mm": diameter, "count": count}


def test_the_catalogs_conveyor():
    parts = [linear(100, 18.8), linear(20, 18.8), discs(3, 200, 2), discs(0.5, 200)]
    report = run("calculate_inertia", parts=parts, output_rpm=30, motor_rpm=1450)
    # The catalog's 1.227 adds rounded terms.
    assert report.inertia_kgm2 == approx(1.227, abs=0.001)
    assert report.inertia_at_motor_kgm2 == approx(0.000525, abs=5e-7)


@pytest.mark.parametrize("speeds", [{"output_rpm": 15}, {}])
def test_the_catalogs_trolley(speeds):
    parts = [linear(150, 11.8), linear(50, 11.8), {**discs(0.6, 250, 4), "shaft_rpm": 15}]
    report = run("calculate_inertia", parts=parts, motor_rpm=1450, **speeds)
    assert report.inertia_at_motor_kgm2 == approx(0.000338, abs=6e-7)


# The expected values use radii and the parallel axis theorem, not the catalog's forms.
@pytest.mark.parametrize(
    ("part", "expected"),
    [
        ({"shape": "solid_cylinder", "diameter_mm": 400}, 10 * 0.2**2 / 2),
        ({"shape": "hollow_cylinder", "diameter_mm": 400, "inner_diameter_mm": 300}, 10 * (0.2**2 + 0.15**2) / 2),
        ({"shape": "block", "length_mm": 600, "width_mm": 200}, 10 * (0.3**2 + 0.1**2) / 3),
        ({"shape": "offset_cylinder", "diameter_mm": 400, "offset_mm": 500}, 10 * 0.2**2 / 2 + 10 * 0.5**2),
        ({"shape": "offset_block", "length_mm": 600, "width_mm": 200, "offset_mm": 500}, 1 / 3 + 10 * 0.5**2),
        ({"shape": "linear", "drum_diameter_mm": 400}, 10 * 0.2**2),
        ({"shape": "lead_screw", "lead_mm": 10}, 10 * (0.01 / (2 * pi)) ** 2),
        ({"shape": "lead_screw", "speed_m_min": 3, "output_rpm": 300}, 10 * (0.01 / (2 * pi)) ** 2),
    ],
)
def test_each_shape(part, expected):
    report = run("calculate_inertia", mass_kg=10, ratio=20, **part)
    assert (report.inertia_kgm2, report.gd2_kgfm2) == (approx(expected), approx(4 * expected))
    assert report.inertia_at_motor_kgm2 == approx(expected / 400)


def test_known_values_add_up_with_a_flat_part():
    parts = [{"shape": "known", "gd2_kgfm2": 8}, {"shape": "known", "inertia_kgm2": 1, "shaft_rpm": 60}]
    assert run("calculate_inertia", **discs(8, 1000), parts=parts, output_rpm=30).inertia_kgm2 == approx(1 + 2 + 4)


def test_the_corrected_lead_screw_formula_shows_in_the_log():
    report = run("calculate_inertia", shape="lead_screw", mass_kg=10, lead_mm=10)
    assert [step.remark.id for step in report.log if step.remark] == ["lead_screw_inertia"]


def test_what_is_missing_is_asked_for():
    assert asked(run("calculate_inertia", shape="hollow_cylinder", mass_kg=1)) == ["diameter_mm", "inner_diameter_mm"]
    assert asked(run("calculate_inertia", **linear(1, 1), ratio=30)) == ["output_rpm"]
    assert "Part 2 lacks its width" in text(
        run("calculate_inertia", parts=[discs(1, 1), {"shape": "block", "mass_kg": 1, "length_mm": 1}])
    )


def test_contradictions_are_refused_by_name():
    assert refused("calculate_inertia", **discs(1, 100), inner_diameter_mm=50) == "inner_diameter_mm"
    assert (
        refused("calculate_inertia", parts=[{"diameter_mm": 50, "inner_diameter_mm": 60}])
        == "parts.0.inner_diameter_mm"
    )
    assert refused("calculate_inertia", motor_rpm=1500, ratio=30, output_rpm=100) == "output_rpm"
