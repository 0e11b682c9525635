"""Look a model up by its code."""

from typing import Literal, Self, get_args

from pydantic import Field, model_validator

from catalog.records import Gearmotor
from core.inputs import Inputs, quantity, refuse
from core.log import Log
from core.lookups import crane_sheet, gearmotor_sheet
from core.lookups.codes import Model, ask_for_model, code_cautions, find_model
from core.lookups.fields import frequency, model_code
from core.lookups.lubrication import general_intervals
from core.lookups.sheet import Sheet, both_speeds
from core.report import Report
from core.tool import tool

Topic = Literal[
    "ratings",
    "currents",
    "brake",
    "dimensions",
    "mass",
    "stock",
    "options",
    "wiring",
    "lubricant",
    "oil_seals",
    "environment",
    "supply",
    "flange",
    "starting",
]
_OVERVIEW: tuple[Topic, ...] = ("ratings", "mass", "stock")


class Code(Inputs):
    """A model code."""

    examples = ({"model": "GP24-075-15 EP B"}, {"model": "PB70-15K-29EP"})

    model: str | None = model_code()


class ModelTopics(Inputs):
    """A model, and what to tell about it."""

    examples = (
        {"model": "GP38-075-100B", "topics": ["ratings", "brake", "mass"]},
        {"model": "PB70-15K-29EP", "topics": ["lubricant"], "ambient_c": 25},
    )

    model: str | None = model_code()
    topics: tuple[Topic, ...] = Field(
        (), max_length=len(get_args(Topic)), description="Ratings, mass and stock if left out."
    )
    frequency_hz: Literal[50, 60] | None = frequency("Give the figures for this supply only.")
    ambient_c: float | None = quantity("°C", -100, 1000, "Highest temperature at the gearmotor, to choose its oil.")
    ambient_min_c: float | None = quantity("°C", -100, 1000, "Lowest temperature at the gearmotor.")

    @model_validator(mode="after")
    def _in_order(self) -> Self:
        if self.ambient_c is not None and self.ambient_min_c is not None and self.ambient_min_c > self.ambient_c:
            raise refuse(
                "ambient_min_c", self.ambient_min_c, "contradiction", "contradicts {others}", others="ambient_c"
            )
        return self


@tool
def decode_model(inputs: Code, log: Log) -> Report:
    """Say what a GP, PB or crane-travel model code means. A mistyped code gets the nearest real ones."""
    model = find_model(inputs.model)
    if model is None:
        return ask_for_model(inputs.model, log)
    report = _describe(model, log, ())
    report.findings.append(log.note("sheet.speeds", **both_speeds(model, log)))
    if isinstance(model, Gearmotor):
        report.findings.append(log.note("code.parts", diameter=log.lookup("shaft_diameter", model.shaft_diameter)))
    return report


@tool
def describe_model(inputs: ModelTopics, log: Log) -> Report:
    """Give a model's catalog data by topic, and say so where the catalog prints none.

    `ratings` is speed, torque, shaft loads and inertia; `wiring` includes the direction of rotation; `lubricant` is the
    grease or oil for the ambient, with its amount and intervals; `environment` is ambient limits and protection.
    """
    model = find_model(inputs.model)
    if model is None:
        report = ask_for_model(inputs.model, log)
        if not inputs.model and "lubricant" in inputs.topics:
            report.findings = [general_intervals(log)]
        return report
    hertzes = (inputs.frequency_hz,) if inputs.frequency_hz else (50, 60)
    given = [field for field in ("ambient_min_c", "ambient_c") if getattr(inputs, field) is not None]
    ambients = tuple(inputs.figure(log, field) for field in given)
    topics = inputs.topics or (("lubricant",) if ambients else _OVERVIEW)
    return _describe(model, log, tuple(dict.fromkeys(topics)), hertzes, ambients)


def _describe(
    model: Model,
    log: Log,
    topics: tuple[Topic, ...],
    hertzes: tuple[int, ...] = (50, 60),
    ambients: tuple[float, ...] = (),
) -> Report:
    if isinstance(model, Gearmotor):
        geared = Sheet(model, log, hertzes, ambients)
        gearmotor_sheet.identity(geared)
        for topic in topics:
            gearmotor_sheet.TOPICS[topic](geared)
        notes, cautions, gaps = geared.notes, geared.cautions, geared.gaps
    else:
        crane = Sheet(model, log)
        crane_sheet.identity(crane)
        for topic in topics:
            crane_sheet.TOPICS[topic](crane)
        notes, cautions, gaps = crane.notes, crane.cautions, crane.gaps
    identity, *answers = notes
    # A narrow question gets its answer first; an overview starts with what the model is.
    findings = [*answers, identity] if len(topics) == 1 and topics != ("ratings",) else notes
    distinct = [note for index, note in enumerate(cautions) if note not in cautions[:index]]
    status = "refer" if answers and gaps == len(answers) else "answered"
    return Report(status=status, findings=findings, cautions=distinct + code_cautions(model, log))
