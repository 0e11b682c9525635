"""The browser shows a figure exactly as a reply does."""

import random

import pytest

import catalog
from agent.display import number, show
from api.web import bundle, vocabulary
from core.steps import Step
from core.tool import all_tools
from tests.selection.duties import random_duties


@pytest.fixture
def run(page):
    """`run(module, function, calls)`: the function's result for each list of arguments."""

    def call(module, function, calls):
        script = bundle.script(f"shared/{module}.js", {}).removesuffix("})();\n")
        return page.evaluate(f"calls => {script} return calls.map(c => shared_{module}.{function}(...c)); }})()", calls)

    return call


def test_numbers_round_alike(run):
    rng = random.Random(1)
    edges = [0, 1.005, 0.1 + 0.2, 99.95, 99.949, 999.5, 9999.5, 443_874, 114.00000000000001, 2.5e-9, 1e21, 1234567.891]
    drawn = [float(f"{10 ** rng.uniform(-7, 11):.{rng.choice([2, 4, 5, 7, 17])}g}") for _ in range(300)]
    values = [*edges, *drawn, *(-value for value in edges[1:])]
    calls = [[value, exact, way] for value in values for exact in (False, True) for way in (None, "up", "down")]
    assert run("display", "number", calls) == [number(value, exact=exact, rounding=way) for value, exact, way in calls]


@pytest.mark.parametrize("language", vocabulary.LANGUAGES)
def test_every_tools_steps_read_alike(run, language):
    tools = all_tools()
    reports = [tool(example) for tool in tools.values() for example in tool.input_model.examples]
    reports += [tools["select_gearmotor"](duty) for duty in random_duties(1, 20)]
    steps = {(step.name, step.kind, step.unit, str(step.value)[:2]): step for report in reports for step in report.log}
    named = [Step(id="machine", kind="input", value=key, source="customer") for key in catalog.load().machines]
    terms = vocabulary.terms(language)["terms"]
    cases = [(step, unit) for step in [*steps.values(), *named] for unit in (True, False)]

    def needed(step):
        keys = (f"units.{step.unit}", *(key for key in terms if key.lower().endswith(f".{step.value}".lower())))
        return {key: terms[key] for key in keys if key in terms}

    fields = {"id", "kind", "value", "unit", "rounding"}
    shown = run("display", "show", [[step.model_dump(include=fields), needed(step), unit] for step, unit in cases])
    assert shown == [show(step, language, unit=unit) for step, unit in cases]


def test_typed_numbers_are_read_or_refused_but_never_guessed(run):
    read = {"1,200.5": 1200.5, "１，２００": 1200, " .5 ": 0.5, "０。２": 0.2, "ー10": -10, "−10": -10, "12.": 12}
    refused = ["1,5", "0,500", "1.200,5", "1 200", "12kg", "1e3", "0x10", "Infinity", "-", "2²", "①"]
    parsed = run("fields", "parseNumber", [[text] for text in [*read, *refused]])
    assert parsed[: len(read)] == list(read.values())
    assert [text for text, value in zip(refused, parsed[len(read) :], strict=True) if value == value] == []
