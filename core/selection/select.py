"""The whole procedure, from a duty to a selection."""

from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

from core import crane
from core.duty import Duty
from core.formulas import drive
from core.gp_pb import explain as gp_pb_explain
from core.gp_pb import search as gp_pb_search
from core.gp_pb.fit import GearDemand
from core.log import Log, Screen
from core.report import Report
from core.result import Selection
from core.selection.demand import Demand
from core.selection.referrals import referrals
from core.selection.sensitivity import ask, decisive_fields
from core.steps import Note, Value


class Family(NamedTuple):
    """How a family of models is selected. `search` runs unlogged, many times; `explain` logs its outcome once."""

    demand: type[Demand]
    search: Callable[[Any], Any]
    explain: Callable[[Any, Any, Any, Selection], None]


_GP_PB = Family(GearDemand, gp_pb_search.search, gp_pb_explain.explain)
_CRANE = Family(crane.CraneDemand, crane.search, crane.explain)


def family_for(duty: Duty) -> Family:
    return _CRANE if duty.sized_as == "crane_travel" else _GP_PB


def select(duty: Duty, log: Log) -> Selection:
    family = family_for(duty)
    logged = family.demand(duty, log)
    logged.log_inputs()
    selection = Selection(status="refer", duty=duty)
    if stops_short(logged, selection):
        return selection

    screened = family.demand(duty, Screen())
    outcome = family.search(screened)
    family.explain(logged, screened, outcome, selection)

    def model_with(trial: Mapping[str, Value]) -> object:
        return family.search(family.demand(duty, Screen(), trial)).code

    decisive = decisive_fields(logged, model_with, outcome.code)
    ask(selection, logged, decisive)
    if selection.pick is None:
        selection.findings += [*load_findings(logged), *([log.note("refer.may_change")] if decisive else [])]
        return selection
    selection.findings += duty_findings(logged)
    reviewed = any(check.verdict == "review" for check in log.checks)
    selection.status = "provisional" if decisive else "conditional" if reviewed else "selected"
    selection.findings[0].key += f".{selection.status}"
    return selection


def stops_short(demand: Demand, report: Report, sought: str | None = None) -> bool:
    """Settle a report whose duty must be referred or is too incomplete to size, and say whether it was.

    `sought` is a field that the caller is about to work out, and that is therefore not missing.
    """
    missing = [field for field in demand.missing if field != sought]
    if reasons := referrals(demand):
        report.status, report.findings = "refer", reasons + load_findings(demand)
    elif missing:
        report.status, report.findings = "needs_input", [demand.log.note("needs_input"), *load_findings(demand)]
        ask(report, demand, missing)
    return bool(reasons or missing)


def load_findings(demand: Demand) -> list[Note]:
    """What can be said of the load without a model."""
    log, has = demand.log, demand.has
    if not demand.missing:
        return [log.note("load", power=demand.power), *duty_findings(demand)]
    if demand.missing == ["mass_kg"] and has("speed_m_min") and has("drum_diameter_mm"):
        return [log.note("load_speed", speed=demand.speed)]
    if demand.missing == ["speed_m_min"] and has("drum_diameter_mm"):
        return [log.note("load_torque", torque=demand.torque)]
    return []


def duty_findings(demand: Demand) -> list[Note]:
    """How the duty was taken, where the customer might have expected otherwise."""
    log, notes = demand.log, []
    if demand.share or (demand.values["drives"] or 1) > 1:
        if demand.share:
            notes.append(log.note("shared", share=demand.share))
        else:
            notes.append(log.note("not_shared", drives=demand.number("drives")))
    if demand.application == "lift" and "efficiency" in demand.assumed:
        bare = log.compute("power_before_losses", drive.power_before_losses, demand.power, demand.number("efficiency"))
        notes.append(log.note("before_losses", power=bare))
    if demand.vertical and demand.has("friction"):
        notes.append(log.note("friction_unused"))
    return notes
