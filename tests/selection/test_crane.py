from math import pi

import pytest
from pytest import approx

from core.tools.selection import select_gearmotor as select
from tests.selection.duties import CRANE_EXAMPLE, check, keys, value


@pytest.mark.parametrize(
    ("change", "model"),
    [
        ({"mass_kg": 7000}, "(N)YEGEH-0.75"),
        ({"mass_kg": 7500}, "(NB)YEGEH-1.5"),
        ({"load_share": 0.8}, "(NB)YEGEH-1.5"),
        # 0.0450 kg·m² is past 10 × 0.0042, although 0.51 kW is within half of 1.5 kW.
        ({"speed_m_min": 40}, "(N)YEGEH-2.2"),
        ({"mass_kg": 30000}, "(N)YEGEH-3.7"),
        ({"mass_kg": 1000, "speed_m_min": 60, "drum_diameter_mm": 150, "friction": 0.02}, "(N)YJGEH-0.75"),
        ({"speed_m_min": 8}, "(NB)YSEGEH-0.75"),
        ({"mass_kg": 7500, "starts_per_hour": 95}, "(NB)YEGEH-1.5"),
    ],
)
def test_the_pick(change, model):
    assert select({**CRANE_EXAMPLE, **change}).pick.model == model


@pytest.mark.parametrize(
    "change",
    [
        {"mass_kg": 90000},
        {"starts_per_hour": 101},
        {"mass_kg": 7500, "starts_per_hour": 96},
        {"duty_cycle_percent": 40},
    ],
)
def test_past_the_limits_is_referred(change):
    result = select({**CRANE_EXAMPLE, **change})
    assert (result.status, result.pick, len(result.rejected)) == ("refer", None, 10)


def test_gearing_pinion_and_cautions():
    result = select(CRANE_EXAMPLE)
    assert result.pick.chain_ratio == approx(75 / (20 / (pi * 0.25)))
    assert value(result, "smallest_pinion") == 2.5 * 32
    assert {"caution.soft_start", "caution.crane_horizontal"} <= set(keys(result))
    assert check(select({**CRANE_EXAMPLE, "sprocket_diameter_mm": 70}), "pinion").verdict == "review"


def test_a_slope_is_referred():
    assert select({**CRANE_EXAMPLE, "application": "trolley", "crane": True, "incline_deg": 5}).status == "refer"


def test_unknown_starts_are_asked_where_the_limit_is_below_a_hundred():
    assert [question.field for question in select({**CRANE_EXAMPLE, "mass_kg": 8000}).questions] == ["starts_per_hour"]


def test_a_directly_driven_wheel_travels_at_the_models_speed():
    pick = select({**CRANE_EXAMPLE, "mass_kg": 500, "speed_m_min": 60, "coupling": "direct"}).pick
    assert (pick.travel_speed_m_min, pick.chain_ratio) == (approx(75 * pi * 0.25), None)


@pytest.mark.parametrize(
    "change", [{"brake": False}, {"coupling": "v_belt"}, {"stop_accuracy_mm": 5}, {"outdoor": True}]
)
def test_what_the_tables_do_not_cover_is_review(change):
    assert select({**CRANE_EXAMPLE, **change}).status == "conditional"


def test_a_cranes_trolley_never_gets_a_gp():
    assert select({**CRANE_EXAMPLE, "application": "trolley", "crane": True}).pick.series == "crane"
