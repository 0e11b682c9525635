"""Judge a model that the customer names against a duty."""

from collections.abc import Mapping

from pydantic import Field

from catalog.records import CraneModel
from core.crane import CraneDemand, CraneFit
from core.duty import Duty
from core.gp_pb.checks import check_all
from core.gp_pb.fit import Fit, GearDemand
from core.gp_pb.offer import describe, offer_fields
from core.log import Log, Screen
from core.lookups.codes import Model, ask_for_model, find_model
from core.report import Report, status_of
from core.result import Offer
from core.selection.cautions import cautions
from core.selection.rejection import failure_note
from core.selection.select import duty_findings, stops_short
from core.selection.sensitivity import ask, decisive_fields
from core.steps import Value


class ModelDuty(Duty):
    """A model code and a duty. With no speed in the duty, the model's own speed is used."""

    model: str = Field(max_length=60, description="A model code, such as GP38-075-100.")


class Assessment(Report):
    """`offer` is the named model as it would run. Unlike a pick, it may fail checks."""

    offer: Offer | None = None


def fitted(duty: Duty, model: Model, log: Log, trial: Mapping[str, Value] | None = None) -> Fit | CraneFit:
    """The model in the duty. Options that the duty leaves open follow the model."""
    fit: Fit | CraneFit
    if isinstance(model, CraneModel):
        fit = CraneFit(CraneDemand(duty, log, trial), model, log)
        fit.demand.log_inputs()
        return fit
    implied: dict[str, Value] = {}
    if model.brake and duty.brake is None:
        implied["brake"] = True
    if model.mounting == "flange" and duty.mounting is None:
        implied["mounting"] = "flange"
    demand = GearDemand(duty, log, {**implied, **(trial or {})})
    demand.series = model.series
    demand.log_inputs()
    fit = Fit(demand, model, log)
    has = demand.has
    if not (has("speed_m_min") or has("output_rpm") or (has("torque_nm") and has("power_kw"))):
        demand.values["output_rpm"] = fit.speed
    return fit


def run_checks(fit: Fit | CraneFit) -> None:
    if isinstance(fit, Fit):
        check_all(fit)
    else:
        fit.check_all()


def screened(duty: Duty, model: Model, trial: Mapping[str, Value]) -> Screen:
    screen = Screen()
    run_checks(fitted(duty, model, screen, trial))
    return screen


def named_model(code: str, field: str, log: Log, report: Report) -> Model | None:
    """The model with this code. If there is none, the report asks for it."""
    model = find_model(code)
    if model is None:
        asking = ask_for_model(code, log)
        report.status, report.findings = asking.status, asking.findings
        report.questions = [question.model_copy(update={"field": field}) for question in asking.questions]
    return model


def wrong_family(duty: Duty, fit: Fit | CraneFit, report: Report) -> bool:
    """Settle the report if a crane model is put to other work, or a GP or PB to crane travel."""
    wrong = bool(duty.sized_as) and isinstance(fit, CraneFit) != (duty.sized_as == "crane_travel")
    if wrong:
        key = "fails.crane_only" if isinstance(fit, CraneFit) else "fails.not_for_cranes"
        fit.log.check("application", "fail", note=fit.log.note(key, model=fit.code))
        report.status, report.findings = "failed", [fit.log.note(key, model=fit.code)]
    return wrong


def assess(duty: Duty, model: Model, log: Log, report: Assessment) -> Assessment:
    fit = fitted(duty, model, log)
    demand = fit.demand
    if wrong_family(duty, fit, report) or stops_short(demand, report):
        return report
    run_checks(fit)
    verdict = status_of(log.checks)
    failures = [failure_note(check, fit.code) for check in log.checks if check.verdict == "fail"]
    report.findings = [log.note(f"assessed.{verdict}", model=fit.code), *failures]
    if isinstance(fit, CraneFit):
        report.offer = Offer(**fit.offer_fields())
        report.findings += [] if failures else fit.describe()
    else:
        report.offer = Offer(**offer_fields(fit))
        report.findings += [] if failures else describe(fit)
    report.findings += duty_findings(demand)
    report.cautions = cautions(demand, model)
    decisive = decisive_fields(demand, lambda trial: bool(screened(duty, model, trial).failed), bool(failures))
    ask(report, demand, decisive)
    if decisive:
        report.findings.insert(1, log.note("assessed.may_change"))
    report.status = "provisional" if decisive and not failures else verdict
    return report
