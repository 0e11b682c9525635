"""What the machine asks of one gearmotor, before any model is considered."""

from copy import copy
from math import isclose
from typing import Self

from core.formula import Formula
from core.formulas import drive, inertia, starts
from core.lazy import lazy
from core.log import Log
from core.selection.case import Case
from core.sources import DEFAULT
from core.steps import Value

_LEVEL_POWER: dict[str, Formula[...]] = {
    "conveyor": drive.level_power,
    "table_feed": drive.table_power,
    "trolley": drive.travel_power,
    "crane_travel": drive.travel_power,
    "slewing": drive.slewing_power,
}


class Demand(Case):
    """Speed, torque and inertia are at the gearmotor's output shaft, through the stage that the customer gave."""

    @lazy
    def missing(self) -> list[str]:
        """What must be asked before anything can be sized. Mass, speed, torque and power are never assumed."""
        has = self.has
        if not self.application:
            return ["application", *([] if has("mass_kg") == has("speed_m_min") else self._missing_travel())]
        if self.application != "shaft":
            return self._missing_travel()
        if has("torque_nm") + has("power_kw") + has("output_rpm") >= 2:
            return []
        return [
            *([] if has("torque_nm") or has("power_kw") else ["torque_nm"]),
            *([] if has("output_rpm") else ["output_rpm"]),
        ]

    def _missing_travel(self) -> list[str]:
        has = self.has
        missing = [] if has("mass_kg") else ["mass_kg"]
        if not has("speed_m_min") and not (has("output_rpm") and has("drum_diameter_mm")):
            missing.append("drum_diameter_mm" if has("output_rpm") else "speed_m_min")
        return missing

    def varied(self, log: Log, field: str, value: Value) -> Self:
        """This demand with another supply or mounting, neither of which changes what it has worked out so far."""
        other = copy(self)
        other.values = {**self.values, field: value}
        if field == "frequency_hz":
            other.__dict__["frequency"] = log.record(field, "assumption", float(value), "Hz", DEFAULT)
            other.__dict__["hertz"] = int(value)
        return other

    @lazy
    def linear(self) -> bool:
        return self.application != "shaft"

    @lazy
    def frequency(self) -> float:
        return self.number("frequency_hz")

    @lazy
    def hertz(self) -> int:
        return int(self.frequency)

    @lazy
    def share(self) -> float | None:
        """The most loaded drive's share. A shaft's torque is already that of one gearmotor, unless a share is given."""
        if self.has("load_share"):
            return self.number("load_share")
        drives = self.number("drives")
        return self.log.compute("drive_share", drive.equal_share, drives) if drives > 1 and self.linear else None

    @lazy
    def mass(self) -> float:
        mass = self.number("mass_kg")
        return self.log.compute("mass_per_drive", drive.mass_share, mass, self.share) if self.share else mass

    @lazy
    def stage(self) -> float | None:
        """The external stage that the customer gave, outright or through sprockets or speeds."""
        has, number = self.has, self.number
        if has("chain_ratio"):
            return number("chain_ratio")
        if has("sprocket_diameter_mm") and has("driven_sprocket_diameter_mm"):
            driven, driver = number("driven_sprocket_diameter_mm"), number("sprocket_diameter_mm")
            return self.log.compute("given_stage", drive.sprocket_ratio, driven, driver)
        if has("speed_m_min") and has("drum_diameter_mm") and has("output_rpm"):
            speed = self.log.compute("drum_speed", drive.drum_speed, number("speed_m_min"), number("drum_diameter_mm"))
            if not isclose(speed, number("output_rpm"), rel_tol=0.05):
                return self.log.compute("given_stage", drive.stage_ratio, number("output_rpm"), speed)
        return None

    @lazy
    def _drum_rpm(self) -> float:
        rpm = self.number("output_rpm")
        return self.log.compute("drum_speed", drive.reduced_speed, rpm, self.stage) if self.stage else rpm

    @lazy
    def travel_speed(self) -> float:
        if self.has("speed_m_min"):
            return self.number("speed_m_min")
        return self.log.compute("line_speed", drive.travel_speed, self._drum_rpm, self.diameter)

    @lazy
    def diameter(self) -> float:
        if self.has("output_rpm") and not self.has("drum_diameter_mm"):
            return self.log.compute("drum_diameter", drive.drum_diameter, self.travel_speed, self._drum_rpm)
        return self.number("drum_diameter_mm")

    @lazy
    def speed(self) -> float:
        compute = self.log.compute
        if not self.linear and not self.has("output_rpm"):
            return compute("required_speed", drive.shaft_speed, self.number("power_kw"), self.number("torque_nm"))
        if not (self.has("speed_m_min") and (self.has("drum_diameter_mm") or not self.has("output_rpm"))):
            return self.number("output_rpm")
        if not self.stage:
            return compute("required_speed", drive.drum_speed, self.travel_speed, self.diameter)
        drum_speed = compute("drum_speed", drive.drum_speed, self.travel_speed, self.diameter)
        return compute("required_speed", drive.speed_before_stage, drum_speed, self.stage)

    @lazy
    def vertical(self) -> bool:
        return self.application == "lift" and self.values["incline_deg"] in (None, 90)

    @lazy
    def sloped(self) -> bool:
        return bool(self.values["incline_deg"]) and not self.vertical

    @lazy
    def resistance(self) -> float:
        """The pull per unit of weight."""
        friction = self.number("friction")
        if not self.sloped:
            return friction
        return self.log.compute("slope_resistance", drive.slope_resistance, self.number("incline_deg"), friction)

    @lazy
    def power(self) -> float:
        compute, number = self.log.compute, self.number
        if not self.linear:
            if not self.has("power_kw"):
                return compute("load_power", drive.shaft_power, self.torque, self.speed)
            power = number("power_kw")
            return compute("load_power", drive.power_share, power, self.share) if self.share else power
        if self.vertical:
            return compute("load_power", drive.hoisting_power, self.mass, self.travel_speed, number("efficiency"))
        formula = drive.incline_power if self.sloped else _LEVEL_POWER[self.application]
        return compute("load_power", formula, self.mass, self.resistance, self.travel_speed, number("efficiency"))

    @lazy
    def torque(self) -> float:
        compute, number = self.log.compute, self.number
        if not self.linear:
            if not self.has("torque_nm"):
                return compute("load_torque", drive.shaft_torque, self.power, self.speed)
            torque = number("torque_nm")
            return compute("load_torque", drive.torque_share, torque, self.share) if self.share else torque
        id = "drum_torque" if self.stage else "load_torque"
        if self.vertical:
            torque = compute(id, drive.hoisting_torque, self.mass, self.diameter, number("efficiency"))
        else:
            torque = compute(id, drive.drum_torque, self.mass, self.resistance, self.diameter, number("efficiency"))
        return compute("load_torque", drive.torque_before_stage, torque, self.stage) if self.stage else torque

    @lazy
    def inertia(self) -> float | None:
        """None for a shaft whose inertia nobody gave."""
        compute, number = self.log.compute, self.number
        parts = []
        if self.linear:
            parts.append(self._travel_inertia())
        if self.has("load_inertia_kgm2"):
            parts.append(number("load_inertia_kgm2"))
        if parts and self.has("sprocket_mass_kg") and self.has("sprocket_diameter_mm"):
            mass, diameter = number("sprocket_mass_kg"), number("sprocket_diameter_mm")
            parts.append(compute("sprocket_inertia", inertia.solid_cylinder, mass, diameter))
        return self._sum("load_inertia", parts) if parts else None

    def _travel_inertia(self) -> float:
        compute, number = self.log.compute, self.number
        others = []
        if self.has("inertia_only_mass_kg"):
            others.append(compute("belt_inertia", inertia.moving_mass, number("inertia_only_mass_kg"), self.diameter))
        if self.has("drum_mass_kg"):
            one = compute("drum_inertia", inertia.solid_cylinder, number("drum_mass_kg"), self.diameter)
            others.append(compute("drums_inertia", inertia.multiple, one, number("drum_count")))
        total = self._sum(
            "machine_inertia", [compute("mass_inertia", inertia.moving_mass, number("mass_kg"), self.diameter), *others]
        )
        if self.share:
            total = compute("inertia_per_drive", inertia.multiple, total, self.share)
        return compute("inertia_through_stage", inertia.referred, total, self.stage) if self.stage else total

    def _sum(self, id: str, parts: list[float]) -> float:
        if len(parts) == 1:
            return parts[0]
        return self.log.compute(id, inertia.total if len(parts) == 2 else inertia.total_of_three, *parts)

    @lazy
    def moves(self) -> float:
        """Starts and inching moves an hour."""
        count = self.number("starts_per_hour")
        if not self.has("inching_per_hour"):
            return count
        return self.log.compute("moves_per_hour", starts.starts_and_inching, count, self.number("inching_per_hour"))

    @lazy
    def runs_back(self) -> bool:
        """Whether the load would move by itself once the motor is off."""
        if self.application == "lift":
            return True
        if not self.sloped:
            return False
        return self.values["incline_deg"] >= 89 or self.gradient > self.number("friction")

    @lazy
    def gradient(self) -> float:
        return self.log.compute("gradient", drive.gradient, self.number("incline_deg"))

    @lazy
    def needs_brake(self) -> bool:
        if self.runs_back:
            return True
        if not self.has("brake") and (self.has("stop_accuracy_mm") or self.has("brake_circuit")):
            return True
        return self.flag("brake")
