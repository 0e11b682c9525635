"""Run a tool as a door would, and read its answer."""

import math

import pytest
from pydantic import ValidationError

from agent.wording import localise
from core.tool import all_tools

_CALCULATOR = {"__builtins__": {}, "min": min, "max": max, "sqrt": math.sqrt}


def run(tool, **inputs):
    """The report in English, once it has proved to be sound in both languages."""
    report = all_tools()[tool](inputs)
    seen = set()
    for step in report.log:
        assert seen.issuperset(step.uses), step
        seen.add(step.id)
        if step.substituted:
            assert eval(step.substituted, _CALCULATOR) == pytest.approx(step.value, rel=1e-3, abs=1e-12), step
    assert report.findings
    assert report.questions or report.status not in ("needs_input", "provisional")
    assert {question.field for question in report.questions} <= set(all_tools()[tool].input_model.model_fields)
    untranslated = [text for text, japanese in localise(report, "ja").translations.items() if text == japanese]
    assert not untranslated
    return localise(report, "en")


def value(report, step_id):
    return next(step.value for step in report.log if step.id == step_id)


def text(report):
    return " ".join(note.text for note in report.notes())


def verdicts(report):
    return {check.name: check.verdict for check in report.checks}


def asked(report):
    return [question.field for question in report.questions]


def refused(tool, **inputs):
    """The field that the error names."""
    with pytest.raises(ValidationError) as error:
        all_tools()[tool](inputs)
    return ".".join(map(str, error.value.errors()[0]["loc"]))
