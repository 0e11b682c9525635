"""Hitachi crane-travel gearmotors. They are chosen by inertia and starts, as the catalog says, not by power alone."""

from dataclasses import dataclass, field
from functools import cache
from typing import Any

import catalog
from catalog.records import CraneModel, Datum
from core.formula import formula
from core.formulas import drive, inertia, shaft_loads
from core.lazy import lazy
from core.log import Log, Screen, step_of, within
from core.lookups.codes import log_code
from core.result import Alternative, Offer, Selection
from core.selection import rules, site
from core.selection.cautions import cautions
from core.selection.demand import Demand
from core.selection.rejection import rejection
from core.sources import hitachi
from core.steps import Note

_SOURCE = hitachi("crane travel sizing")


@formula("J_max", unit="kg·m²", source=_SOURCE)
def allowed_inertia(k: float, J_M: float) -> float:
    return k * J_M


@formula("P_max", unit="kW", source=_SOURCE)
def allowed_power(k: float, P_M: float) -> float:
    return k * P_M


class CraneDemand(Demand):
    @lazy
    def motor_inertia(self) -> float:
        """One drive's share of the crane's inertia, at the motor."""
        compute = self.log.compute
        speed = self.log.lookup("motor_speed", self.catalog.constant(f"crane.motor_speed.{self.hertz}"), self.frequency)
        if any(self.has(field) for field in ("inertia_only_mass_kg", "drum_mass_kg", "load_inertia_kgm2")):
            assert self.inertia is not None
            return compute(
                "inertia_at_motor",
                inertia.referred,
                self.inertia,
                compute("overall_ratio", drive.stage_ratio, speed, self.speed),
            )
        return compute("inertia_at_motor", inertia.moving_mass_at_speed, self.mass, self.travel_speed, speed)


class CraneFit:
    """One crane-travel model put into one duty."""

    def __init__(self, demand: CraneDemand, model: CraneModel, log: Log) -> None:
        self.demand = demand
        self.model = model
        self.log = log

    @lazy
    def code(self) -> str:
        return log_code(self.model, self.log)

    @lazy
    def power(self) -> float:
        return self.log.lookup("motor_power", self.model.power)

    @lazy
    def speed(self) -> float:
        return self.log.lookup("output_speed", self.model.speeds[self.demand.hertz], self.demand.frequency)

    @lazy
    def geared(self) -> bool:
        """Whether the customer has fixed the wheel gearing, so that the model must match it."""
        return bool(self.demand.stage) or self.demand.has("output_rpm") or self.demand.values["coupling"] == "direct"

    @lazy
    def gearing(self) -> float:
        ratio = self.log.compute("wheel_gearing", drive.stage_ratio, self.speed, self.demand.speed)
        given = self.demand.stage
        return self.log.compute("whole_stage", drive.stages_together, given, ratio) if given else ratio

    @lazy
    def travel_speed(self) -> float:
        """As asked, unless the customer's own gearing decides it."""
        demand, speed = self.demand, self.speed
        if not self.geared:
            return demand.travel_speed
        if demand.stage:
            speed = self.log.compute("real_drum_speed", drive.reduced_speed, speed, demand.stage)
        return self.log.compute("travel_speed", drive.travel_speed, speed, demand.diameter)

    @lazy
    def allowed_inertia(self) -> float:
        own = self.log.lookup("gearmotor_inertia", self.model.inertia)
        remark = self.demand.catalog.remark("crane_inertia")
        printed = self.demand.catalog.constant("crane.inertia_multiple")
        multiple = self.log.lookup("inertia_multiple", Datum(printed.value, printed.unit, printed.source, remark))
        return self.log.compute("allowed_inertia", allowed_inertia, multiple, own)

    @lazy
    def allowed_power(self) -> float:
        printed = self.demand.catalog.constant("crane.load_share")
        remark = self.demand.catalog.remark("crane_power")
        share = self.log.lookup("allowed_load_share", Datum(printed.value, printed.unit, printed.source, remark))
        return self.log.compute("allowed_power", allowed_power, share, self.power)

    def check_capacity(self) -> None:
        """The checks that can fail."""
        demand, log = self.demand, self.log
        log.compare("inertia", demand.motor_inertia, self.allowed_inertia)
        log.compare("power", demand.power, self.allowed_power)
        log.compare("starts", demand.moves, log.lookup("allowed_starts", self.model.starts_per_hour))
        cycle = demand.constant("allowed_duty_cycle", "crane.duty_cycle")
        if demand.has("duty_cycle_percent"):
            log.compare("duty_cycle", demand.number("duty_cycle_percent"), cycle)
        else:
            log.check("duty_cycle", "not_checked", note=log.note("lacks.duty_cycle", limit=cycle))
        self._check_speed()

    def _check_speed(self) -> None:
        demand, log = self.demand, self.log
        near = within(drive.speed_error(self.speed, demand.speed), rules.SPEED_TOLERANCE.value)
        if self.speed < demand.speed and not near:
            log.check(
                "speed",
                "fail",
                note=log.note("fails.crane_speed", model=self.code, speed=self.speed, need=demand.speed),
            )
        elif self.geared and not near:
            log.check("speed", "review", note=log.note("review.wheel_gearing_differs", gearing=self.gearing))
        else:
            largest = log.lookup("largest_stage", rules.LARGEST_STAGE)
            note = log.note("review.wheel_gearing_large", gearing=self.gearing)
            log.compare("speed", self.gearing, largest, "review", note)

    def check_all(self) -> None:
        demand, log = self.demand, self.log
        self.check_capacity()
        self._check_pinion()
        site.check_voltage(demand, log, has_400_volt_option=False)
        if demand.choice("mounting") != "flange":
            log.check("mounting", "review", note=log.note("review.crane_mounting"))
        if demand.flag("outdoor") or demand.choice("atmosphere") != "normal" or demand.has("humidity_percent"):
            log.check("atmosphere", "review", note=log.note("review.crane_surroundings"))
        if demand.has("ambient_c") or demand.has("ambient_min_c"):
            log.check("ambient", "not_checked", note=log.note("lacks.crane_ambient"))
        if demand.values["coupling"] not in (None, "gear", "direct"):
            log.check("coupling", "review", note=log.note("review.crane_coupling", coupling=demand.choice("coupling")))
        if demand.values["brake"] is False:
            log.check("brake", "review", note=log.note("review.crane_brake"))
        if demand.values["load_class"] == "H" or demand.values["hard_stop"]:
            log.check("load_class", "review", note=log.note("review.crane_shock"))
        for name, field_name in (
            ("stop_accuracy", "stop_accuracy_mm"),
            ("thrust", "thrust_n"),
            ("radial_load", "radial_load_n"),
        ):
            if demand.values[field_name]:
                log.check(name, "review", note=log.note("review.crane_unrated", stated=demand.number(field_name)))

    def _check_pinion(self) -> None:
        demand, log = self.demand, self.log
        if self.model.shaft_diameter is None:
            log.check("pinion", "not_checked", note=log.note("lacks.crane_shaft"))
            return
        multiple = demand.constant("pinion_multiple", "crane.pinion_diameters")
        shaft = log.lookup("shaft_diameter", self.model.shaft_diameter)
        smallest = log.compute_bound("smallest_pinion", "up", shaft_loads.diameter_for_shaft, multiple, shaft)
        if demand.has("sprocket_diameter_mm"):
            given = demand.number("sprocket_diameter_mm")
            log.compare("pinion", smallest, given, "review", log.note("review.sprocket", given=given, needed=smallest))
        else:
            log.check("pinion", "not_checked", note=log.note("lacks.pinion", smallest=smallest))

    def offer_fields(self) -> dict[str, Any]:
        logged = {"model": self.code, "power_kw": self.power, "output_rpm": self.speed}
        logged["travel_speed_m_min"] = self.travel_speed
        if not self.geared or self.demand.stage:
            logged["chain_ratio"] = self.demand.stage or self.gearing
        return {
            **logged,
            "series": "crane",
            "drives": self.demand.values["drives"] or 1,
            "brake": True,
            "mounting": "flange",
            "stock": self.model.stock,
            "steps": {name: step_of(value) for name, value in logged.items()},
        }

    def describe(self) -> list[Note]:
        demand, note = self.demand, self.log.note
        return [
            note("crane_inertia", inertia=demand.motor_inertia, limit=self.allowed_inertia),
            note("crane_power", load=demand.power, limit=self.allowed_power),
            note("speed_and_travel", speed=self.speed, need=demand.speed, travel=self.travel_speed)
            if self.geared
            else note("crane_gearing", speed=self.speed, gearing=self.gearing, travel=self.travel_speed),
        ]


@dataclass
class Outcome:
    model: CraneModel | None = None
    failures: list[CraneModel] = field(default_factory=list)

    @property
    def code(self) -> str | None:
        return self.model.code if self.model else None


@cache
def _line_up(hertz: int) -> tuple[CraneModel, ...]:
    """The standard models before the made-to-order ones; then by motor size, the slower type first."""
    models = catalog.load().crane_models.values()
    return tuple(sorted(models, key=lambda m: (m.type == "extra_low_speed", m.power.value, m.speeds[hertz].value)))


def _screen(demand: CraneDemand, model: CraneModel) -> Screen:
    screen = Screen()
    CraneFit(demand, model, screen).check_capacity()
    return screen


def search(demand: CraneDemand) -> Outcome:
    """The smallest motor that passes; another type replaces it only if that suits the wheel's speed better."""
    screened = [(model, _screen(demand, model)) for model in _line_up(demand.hertz)]
    passing = [(model, screen) for model, screen in screened if not screen.failed]
    if not passing:
        return Outcome(None, [model for model, _ in screened])
    first = passing[0][0]
    suited = [model for model, screen in passing if not screen.reviews and model.power.value <= first.power.value]
    pick = suited[0] if suited else first
    smaller = [model for model, screen in screened if screen.failed and model.power.value < pick.power.value]
    return Outcome(pick, [model for model in smaller if model.type == pick.type])


def explain(logged: CraneDemand, screened: CraneDemand, outcome: Outcome, selection: Selection) -> None:
    log = logged.log
    selection.cautions = cautions(logged, outcome.model)
    if outcome.model is None:
        selection.findings = [log.note("refer.no_crane_model", inertia=logged.motor_inertia)]
    else:
        fit = CraneFit(logged, outcome.model, log)
        headline = log.note("pick_crane", model=fit.code, power=fit.power, speed=fit.speed, hertz=logged.frequency)
        fit.check_all()
        selection.pick = Offer(**fit.offer_fields())
        selection.findings = [headline, *fit.describe()]
        selection.alternatives = _alternatives(logged, screened, outcome.model)
    for model in outcome.failures:
        fit = CraneFit(logged, model, log.scope(f"{model.code}:rejected"))
        fit.check_capacity()
        selection.rejected.append(rejection(fit.log, fit.code))
    if outcome.model is None:
        strongest = max(outcome.failures, key=lambda model: model.power.value)
        selection.findings += [rejected.note for rejected in selection.rejected if rejected.model == strongest.code]


def _alternatives(logged: CraneDemand, screened: CraneDemand, pick: CraneModel) -> list[Alternative]:
    others = [model for model in _line_up(screened.hertz) if model is not pick]
    larger = [model for model in others if model.type == pick.type and model.power.value > pick.power.value]
    other_types = [model for model in others if model.type != pick.type and model.power.value <= pick.power.value]
    found = []
    for role, models in (("next_size", larger[:1]), ("neighbouring_ratio", other_types)):
        for model in models:
            screen = Screen()
            CraneFit(screened, model, screen).check_all()
            if not screen.failed:
                fit = CraneFit(logged, model, logged.log.scope(model.code))
                refs = {"model": fit.code, "power": fit.power, "speed": fit.speed, "gearing": fit.gearing}
                note = fit.log.note("alternative.crane", **refs)
                found.append(Alternative(**fit.offer_fields(), role=role, reviews=screen.reviews, note=note))
    return found
