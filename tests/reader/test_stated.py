import math

import pytest

from core import units
from core.log import Log
from core.stated import Choice, Quantity, StatementError, operation, resolve
from prompts import phrases


def said(value, unit=""):
    return Quantity(value=value, unit=unit, words=f"{value} {unit}")


CASES = [
    ("mass_kg", said(2200, "lb"), 997.903214),
    ("mass_kg", operation("sum", operation("product", said(24), said(35, "kg")), said(0.07, "t")), 910),
    ("mass_kg", operation("product", said(20, "ft"), said(10, "lb/ft")), 90.718474),
    (
        "mass_kg",
        operation("product", said(60, "t/h"), operation("quotient", said(30, "m"), said(0.75, "m/s"))),
        2000 / 3,
    ),
    ("mass_kg", said(9806.65, "N"), 1000),
    ("mass_kg", operation("largest", said(500, "kg"), said(2.5, "t")), 2500),
    ("mass_kg", operation("difference", said(800, "kg"), said(100, "kg")), 700),
    ("thrust_n", said(100, "kg"), 980.665),
    ("speed_m_min", operation("quotient", said(6, "ft"), said(15, "s")), 7.3152),
    ("speed_m_min", operation("increase", said(50, "m/min"), said(20, "percent")), 60),
    ("speed_m_min", operation("decrease", said(20, "m/min"), said(2, "tenth")), 16),
    ("drum_diameter_mm", operation("diameter", said(7, "cm")), 140),
    ("incline_deg", said(100, "percent"), 45),
    ("incline_deg", operation("slope_along", said(5, "m"), said(10000, "mm")), 30),
    ("efficiency", operation("smallest", said(78, "percent"), said(0.85)), 0.78),
    ("hours_per_day", operation("clock_span", said(22, "h"), said(6.5, "h")), 8.5),
    ("starts_per_hour", operation("quotient", said(1, "times"), said(3, "min")), 20),
    ("torque_nm", operation("product", said(320, "lbf"), said(2, "ft")), 867.723487),
    ("ambient_c", said(104, "degF"), 40),
]


@pytest.mark.parametrize(("field", "statement", "expected"), CASES)
def test_every_step_can_be_checked_by_hand(field, statement, expected):
    log = Log()
    value = resolve({field: statement}, log)[field]
    assert value == pytest.approx(expected)
    assert (list(log.steps)[-1], log.steps[field].value) == (field, value)
    keys = {"atan": math.atan, "sqrt": math.sqrt, "max": max, "min": min}
    for step in log.steps.values():
        assert step.kind != "computed" or eval(step.substituted, keys) == pytest.approx(step.value, rel=1e-4)
        assert step.kind != "input" or step.words
        assert step.id == field or all(f"labels.{step.name}" in phrases(language) for language in ("en", "ja"))


def test_values_out_of_range_come_through_and_whole_ones_are_integers():
    found = resolve({"mass_kg": said(-5), "frequency_hz": said(55, "Hz"), "brake": Choice(choice=True)}, Log())
    assert found == {"mass_kg": -5, "frequency_hz": 55, "brake": True}
    assert type(found["frequency_hz"]) is int


def test_a_conversion_adds_no_noise():
    assert resolve({"hours_per_day": said(1440, "min")}, Log()) == {"hours_per_day": 24}
    assert resolve({"starts_per_hour": operation("quotient", said(1), said(60, "s"))}, Log()) == {"starts_per_hour": 60}


@pytest.mark.parametrize(
    ("field", "statement"),
    [
        ("mass_kg", said(5, "m")),
        ("mass_kg", said(5, "furlong")),
        ("mass_kg", said(1e308, "t")),
        ("mass_kg", Choice(choice="heavy")),
        ("mass_kg", operation("sum", said(1, "kg"), said(1, "s"))),
        ("speed_m_min", operation("quotient", said(5, "m"), said(0, "s"))),
        ("incline_deg", operation("slope_along", said(5, "m"), said(4, "m"))),
        ("drum_diameter_mm", operation("diameter", said(1, "mm"), said(2, "mm"))),
        ("brake", said(1)),
        ("colour", said(1)),
    ],
)
def test_an_impossible_statement_names_its_field(field, statement):
    with pytest.raises(StatementError) as raised:
        resolve({field: statement}, Log())
    assert raised.value.field == field


def test_steps_are_restated_in_the_unit_of_their_dimension():
    log = Log()
    log.given("torque", 100, "N·m")
    log.given("work", 100, "J")
    log.given("ambient", 40, "°C")
    log.stated("brake", True)
    units.restate_all(log, log.steps, ["lb_ft", "degF", "hp"])
    restated = {id: (step.value, step.unit) for id, step in log.steps.items() if "@" in id}
    assert restated == {"torque@lb_ft": (pytest.approx(73.7562), "lb·ft"), "ambient@degF": (104, "°F")}


@pytest.mark.parametrize(
    ("written", "key"), [("N·m", "Nm"), ("min⁻¹", "rpm"), ("FT-LBS", "lb_ft"), ("feet/sec", "ft/s"), ("parsec", None)]
)
def test_a_unit_is_found_by_symbol_or_spelling(written, key):
    assert units.key_of(written) == key


def test_us_units_agree_with_their_definitions():
    pound_force, foot = 0.45359237 * 9.80665, 0.3048
    assert units.convert(1, "lb_ft", "Nm") == pytest.approx(pound_force * foot, rel=1e-12)
    assert units.convert(1, "hp", "W") == pytest.approx(550 * pound_force * foot, rel=1e-12)
    assert units.convert(1, "lb_ft2", "lb_in2") == pytest.approx(144, rel=1e-9)
    assert units.convert(1, "mph", "ft/min") == pytest.approx(88, rel=1e-12)
    with pytest.raises(units.UnitError):
        units.convert(1, "kg", "m")
