"""The load class of a machine, and the meaning of a term."""

from pydantic import Field

import catalog
from catalog.records import LoadClass
from core.inputs import Inputs, quantity
from core.log import Log
from core.lookups.fields import machine_name
from core.lookups.lineup import LISTINGS
from core.lookups.load_class import CLASS_QUESTION, classify, log_name
from core.lookups.names import machine_names, term_names
from core.report import Report
from core.steps import Note, Question
from core.tool import tool

_COMMON_TERMS = ("overhung_load", "service_factor", "load_class", "gd2")
# What an explanation quotes from the catalog: placeholder -> (step, key).
_QUOTED_FIGURES = {"service_factor": {"hours": ("rated_daily_hours", "design_hours")}}
_QUOTED_ENTRIES = {
    "duty_type": {"continuous": ("duty_type", "GP.rating"), "intermittent": ("crane_duty_type", "crane.rating")},
    "efficiency_class": {"efficiency": ("efficiency_class", "GP.efficiency_class")},
    "protection": {
        "indoor": ("protection_rating", "GP.protection"),
        "outdoor": ("outdoor_protection", "GP.outdoor_protection"),
    },
}


class MachineQuery(Inputs):
    """A machine, and how long it runs."""

    examples = ({"machine": "concrete mixer", "hours_per_day": 16}, {"machine": "ベルトコンベア"})

    machine: str | None = machine_name()
    load_class: LoadClass | None = Field(None, description="A known class, which wins over the table's.")
    hours_per_day: float | None = quantity("h/day", 0.001, 24, "Running time, for the service factor.")


class MachineClass(Report):
    """`machine` is the table's key, for a duty's `machine`."""

    machine: str | None = None
    load_class: str | None = None


class TermQuery(Inputs):
    """A term of the catalogs."""

    examples = ({"term": "overhung load"}, {"term": "サービスファクタ"})

    term: str | None = Field(None, max_length=200, description="In English or Japanese, or the term's key.")


@tool
def machine_load_class(query: MachineQuery, log: Log) -> MachineClass:
    """Look up a machine's load class (U uniform, M moderate shock, H heavy shock) and its GP and PB service factor."""
    classing = classify(query.machine, query.load_class, log)
    key = classing.machine.key if classing.machine else None
    if classing.refer:
        return MachineClass(status="refer", findings=classing.notes, machine=key)
    if classing.load_class is None:
        findings, questions = [log.note("machine.what")], [Question(field="machine", about="to_class")]
        return MachineClass(status="needs_input", findings=findings, questions=questions)
    findings = [*classing.notes, *_service_factors(query, classing.load_class, log)]
    if query.machine and not key and not query.load_class:
        similar = [catalog.load().machines[near] for near in machine_names().nearest(query.machine)]
        findings += [log.note("machine.similar", machine=log_name(item, log)) for item in similar]
    return MachineClass(
        status="answered" if classing.settled else "provisional",
        findings=findings,
        questions=[] if classing.settled else [CLASS_QUESTION.model_copy()],
        cautions=[log.note("machine.table_is_a_guide")] if classing.settled and not query.load_class else [],
        machine=key,
        load_class=str(classing.load_class),
    )


@tool
def explain_term(query: TermQuery, log: Log) -> Report:
    """Explain a catalog term, such as overhung load, service factor, load class, GD², %ED or torque-limited.

    These terms list what is on offer: series (GP against PB), product_range, available_ratios, power_supply,
    speed_control, flange_mounting and starting_torque.
    """
    loaded = catalog.load()
    key = term_names().find(query.term) if query.term else None
    if key is None:
        choices = tuple(term_names().nearest(query.term or "")) or _COMMON_TERMS
        questions = [Question(field="term", choices=choices)]
        findings = [log.note("term.unknown")] if query.term else []
        return Report(status="needs_input", findings=[*findings, log.note("term.what")], questions=questions)
    refs: dict[str, object] = {"term": log.fact("explained_term", loaded.terms[key].name_en, loaded.terms[key].source)}
    for name, (step, constant) in _QUOTED_FIGURES.get(key, {}).items():
        refs[name] = log.lookup(step, loaded.constant(constant))
    for name, (step, specification) in _QUOTED_ENTRIES.get(key, {}).items():
        entry = loaded.specification(specification)
        refs[name] = log.fact(step, entry.text, entry.source)
    listing = LISTINGS[key](log) if key in LISTINGS else ()
    return Report(status="answered", findings=[log.note(f"term.{key}", **refs), *listing])


def _service_factors(query: MachineQuery, load_class: str, log: Log) -> list[Note]:
    loaded = catalog.load()
    # GP's factors are PB's, but for heavy shock, where GP has none.
    series = "PB" if load_class == "H" else "GP"
    notes = [log.note("machine.pb_only")] if series == "PB" else []

    def factor(scope: Log, hours: float, *keys: object) -> float:
        datum = loaded.service_factor(series, load_class, hours)
        assert datum is not None
        return scope.lookup("service_factor", datum, load_class, *keys)

    if query.hours_per_day is not None:
        hours = query.figure(log, "hours_per_day")
        return [log.note("machine.factor", hours=hours, factor=factor(log, hours, hours)), *notes]
    hours = log.lookup("rated_daily_hours", loaded.constant("design_hours"))
    short, long = factor(log.scope("short_day"), hours), factor(log.scope("long_day"), 24)
    return [log.note("machine.factors", hours=hours, short=short, long=long), *notes]
