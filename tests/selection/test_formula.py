from math import pi

import pytest

from core.formula import Formula
from core.log import Log


def declared(function):
    return Formula(function, "y", "m", "a source")


def test_both_forms_come_from_the_expression_and_keep_its_brackets():
    def area(a: float, mu: float, b: float) -> float:
        return (a - b) / (mu * pi) - b**2

    formula = declared(area)
    assert formula.symbolic == "y = (a - b) / (μ · π) - b^2"
    assert (
        formula.substitute((1e-7, 2, -3), formula(1e-7, 2, -3)) == "(0.0000001 - (-3)) / (2 * 3.14159265) - (-3) ** 2"
    )


def test_nearly_equal_terms_get_more_digits():
    def gap(a: float, b: float) -> float:
        return a - b

    assert declared(gap).substitute((1.0000001, 1), 1.0000001 - 1) == "1.0000001 - 1"


def test_branches_hidden_constants_and_missing_sources_are_refused():
    hidden = 2

    def branching(a: float) -> float:
        return a if a > 0 else 0

    def leaning(a: float) -> float:
        return a * hidden

    for function in (branching, leaning):
        with pytest.raises(TypeError, match="only arithmetic"):
            declared(function)
    with pytest.raises(ValueError, match="source"):
        Formula(leaning, "y", "m", "")


def test_the_log_refuses_a_number_from_nowhere_and_a_second_value():
    def double(a: float) -> float:
        return 2 * a

    log = Log()
    with pytest.raises(TypeError, match="did not come from the log"):
        log.compute("y", declared(double), 3.0)
    log.given("a", 3, "m")
    with pytest.raises(ValueError, match="already"):
        log.given("a", 4, "m")
