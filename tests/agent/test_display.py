import pytest

from agent.display import number


@pytest.mark.parametrize(
    ("value", "options", "shown"),
    [
        (0.418301, {}, "0.418"),
        (209.28, {}, "209.3"),
        (13733.3, {}, "13,733"),
        (0.000525349, {}, "0.000525"),
        (99.97, {}, "100"),
        (0, {}, "0"),
        (-20, {"exact": True}, "-20"),
        (0.00276, {"exact": True}, "0.00276"),
        (1360.777, {"exact": True}, "1,360.78"),
        (113.01, {"rounding": "up"}, "114"),
        (114.00000000000001, {"rounding": "up"}, "114"),
        (443874.9, {"rounding": "down"}, "443,000"),
    ],
)
def test_numbers(value, options, shown):
    assert number(value, **options) == shown
