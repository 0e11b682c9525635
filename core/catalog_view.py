"""The catalog as plain data, for programs. Each block names the source of its figures, and any remark on them."""

from typing import Any, Literal

from pydantic import BaseModel, Field

import catalog
from catalog.records import (
    Brake,
    Circuit,
    CraneModel,
    Datum,
    Gearmotor,
    LoadClass,
    Motor,
    Mounting,
    Rating,
    Remark,
    Stock,
)


class Cited(BaseModel):
    sources: dict[str, str] = Field({}, description="The catalog table behind each figure, by field.")
    remarks: dict[str, Remark] = Field({}, description="The fields that are corrected, inferred or doubtful.")


class RatingData(Cited):
    """At one supply frequency. A crane-travel model has a speed only."""

    output_rpm: float = Field(description="The printed speed.")
    torque_nm: float | None = None
    radial_load_n: float | None = Field(None, description="At mid-shaft, with a single chain.")
    thrust_load_n: float | None = None
    torque_limited: bool = Field(False, description="The gear is weaker than the motor.")


class MotorData(Cited):
    voltage_v: int
    frequency_hz: int
    rated_rpm: float
    rated_torque_nm: float
    rated_current_a: float
    starting_current_a: float
    starting_torque_percent: float
    breakdown_torque_percent: float


class BrakeData(Cited):
    type: str
    torque_nm: float
    work_rate_w: float | None = None
    lining_life_j: float | None = None
    inertia_kgm2: float | None = None
    open_construction: bool | None = None
    delays_s: dict[Circuit, tuple[float, float]] = Field({}, description="Each circuit's shortest and longest delay.")


class ModelSummary(BaseModel):
    """Enough to pick a model from a list."""

    model: str
    series: Literal["GP", "PB", "crane"]
    mounting: Mounting
    has_brake: bool
    stock: Stock
    code_inferred: bool = Field(description="The code is not printed in the catalog; confirm it when ordering.")
    power_kw: float
    ratio: float | None = Field(None, description="100 means 1/100.")


class ModelData(Cited, ModelSummary):
    """All that the catalog prints about one model. What it does not print is null or empty."""

    ratings: dict[Literal["50", "60"], RatingData] = Field(description="By supply frequency.")
    actual_ratio: float | None = None
    inertia_kgm2: float = Field(description="At the motor shaft, with the brake if there is one.")
    frame: str | None = None
    shaft_diameter_mm: float | None = None
    shaft_length_mm: float | None = None
    mass_kg: float | None = None
    dimensions: dict[str, str] = Field(description="In mm, by the letters of the catalog's drawing.")
    lubrication: Literal["grease", "oil"]
    grease_kg: float | None = None
    oil_l: float | None = None
    starts_per_hour: float | None = Field(None, description="A crane-travel model's limit.")
    motors: list[MotorData] = []
    brake: BrakeData | None = None
    catalog_version: str


class MachineData(BaseModel):
    """A row of the machine load class table. `key` is a value for a duty's `machine`."""

    key: str
    name_en: str
    name_ja: str
    application: str
    load_class: LoadClass | None = Field(description="Null where the table gives none.")
    classes: tuple[LoadClass, ...] = Field(description="Every class that the name could mean.")
    refer: bool = Field(description="The table says to ask the manufacturer.")
    synonyms: tuple[str, ...]
    source: str
    remark: Remark | None


def model_data(code: str) -> ModelData | None:
    """None for an unknown code."""
    model = catalog.load().find(code)
    if model is None:
        return None
    data = _gearmotor(model) if isinstance(model, Gearmotor) else _crane_model(model)
    data.sources["model"] = model.source
    return data


def list_models() -> list[ModelSummary]:
    loaded = catalog.load()
    models: list[Gearmotor | CraneModel] = [*loaded.gearmotors.values(), *loaded.crane_models.values()]
    return [summary(model) for model in models]


def list_machines() -> list[MachineData]:
    return [MachineData.model_validate(machine, from_attributes=True) for machine in catalog.load().machines.values()]


def summary(model: Gearmotor | CraneModel) -> ModelSummary:
    geared = model if isinstance(model, Gearmotor) else None
    return ModelSummary(
        model=model.code,
        series=geared.series if geared else "crane",
        mounting=geared.mounting if geared else "flange",
        has_brake=geared is None or geared.brake is not None,
        stock=model.stock,
        code_inferred=geared is not None and geared.code_remark is not None,
        power_kw=model.power.value,
        ratio=geared.ratio.value if geared else None,
    )


def _gearmotor(model: Gearmotor) -> ModelData:
    amount = {"grease_kg" if model.lubrication == "grease" else "oil_l": model.lubricant_amount}
    data = ModelData(
        **_common(model, ratio=model.ratio, actual_ratio=model.actual_ratio, **amount),
        ratings={"50": _rating(model.ratings[50]), "60": _rating(model.ratings[60])},
        frame=model.frame,
        lubrication=model.lubrication,
        motors=[_motor(motor, volts, hertz) for (volts, hertz), motor in model.motors.items()],
        brake=_brake(model.brake) if model.brake else None,
    )
    remarks = {"model": model.code_remark, "dimensions": model.dimensions_remark}
    data.remarks.update({field: remark for field, remark in remarks.items() if remark})
    return data


def _crane_model(model: CraneModel) -> ModelData:
    slow, fast = (RatingData(**_cited(output_rpm=model.speeds[hertz])) for hertz in (50, 60))
    return ModelData(
        **_common(model, starts_per_hour=model.starts_per_hour),
        ratings={"50": slow, "60": fast},
        lubrication="grease",
        brake=BrakeData(type=model.brake_type, **_cited(torque_nm=model.brake_torque)),
    )


def _common(model: Gearmotor | CraneModel, **figures: Datum) -> dict[str, Any]:
    cited = _cited(
        power_kw=model.power,
        inertia_kgm2=model.inertia,
        shaft_diameter_mm=model.shaft_diameter,
        shaft_length_mm=model.shaft_length,
        mass_kg=model.mass,
        **figures,
    )
    version = catalog.load().version
    return {**summary(model).model_dump(), **cited, "dimensions": dict(model.dimensions), "catalog_version": version}


def _rating(rating: Rating) -> RatingData:
    cited = _cited(
        output_rpm=rating.speed,
        torque_nm=rating.torque,
        radial_load_n=rating.radial_load,
        thrust_load_n=rating.thrust_load,
    )
    return RatingData(torque_limited=rating.torque_limited, **cited)


def _motor(motor: Motor, volts: int, hertz: int) -> MotorData:
    cited = _cited(
        rated_rpm=motor.rated_speed,
        rated_torque_nm=motor.rated_torque,
        rated_current_a=motor.rated_current,
        starting_current_a=motor.starting_current,
        starting_torque_percent=motor.starting_torque,
        breakdown_torque_percent=motor.breakdown_torque,
    )
    return MotorData(voltage_v=volts, frequency_hz=hertz, **cited)


def _brake(brake: Brake) -> BrakeData:
    cited = _cited(
        torque_nm=brake.torque, work_rate_w=brake.work_rate, lining_life_j=brake.lining_life, inertia_kgm2=brake.inertia
    )
    cited["sources"]["delays_s"] = brake.delays["ac_cut"][0].source
    delays = {circuit: (shortest.value, longest.value) for circuit, (shortest, longest) in brake.delays.items()}
    return BrakeData(type=brake.type, open_construction=brake.open_construction, delays_s=delays, **cited)


def _cited(**figures: Datum | None) -> dict[str, Any]:
    printed = {field: datum for field, datum in figures.items() if datum}
    return {
        **{field: datum.value for field, datum in printed.items()},
        "sources": {field: datum.source for field, datum in printed.items()},
        "remarks": {field: datum.remark for field, datum in printed.items() if datum.remark},
    }
