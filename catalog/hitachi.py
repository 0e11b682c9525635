"""Join the Hitachi tables into one record per model."""

from typing import Any

from catalog.records import Brake, CraneModel, Datum, Gearmotor, Motor, Rating
from catalog.tables import Row, Tables

_SIZE = ("series", "power_kw", "ratio")
_NOT_DIMENSIONS = {"code", "power_kw", "mass_kg", "motor_below_feet", "source", "remark"}


def gearmotors(tables: Tables) -> dict[str, Gearmotor]:
    ratings, motors, brakes = _ratings(tables), _motors(tables), _brakes(tables)
    ratios = tables.index("actual_ratios", *_SIZE)
    shafts = tables.index("shafts", *_SIZE)
    amounts = tables.index("lubricant_amounts", *_SIZE)
    inertias = tables.index("inertias", *_SIZE, "brake")
    outlines = {row["code"]: row for row in (*tables["gp_dimensions"], *tables["pb_dimensions"])}

    def gearmotor(row: Row) -> Gearmotor:
        size = series, power, ratio = row["series"], row["power_kw"], row["ratio"]
        is_gp = series == "GP"
        shaft, amount, outline = shafts[size], amounts[size], outlines.get(row["code"], {})
        length_source = "gp_example" if is_gp else ""
        return Gearmotor(
            code=row["code"],
            source=tables.source(row),
            code_remark=tables.remark(row),
            series=series,
            mounting=row["mounting"],
            stock=row["stock"],
            power=tables.datum(row, "power_kw", "kW"),
            ratio=tables.datum(row, "ratio", "ratio"),
            actual_ratio=tables.datum(ratios[size], "actual_ratio", "ratio"),
            inertia=tables.datum(inertias[series, power, None if is_gp else ratio, row["brake"]], "j_kgm2", "kg·m²"),
            shaft_diameter=tables.datum(shaft, "diameter_mm", "mm", "remark"),
            shaft_length=_optional(tables, shaft, "length_mm", "mm", "length_remark", length_source),
            frame=shaft["frame"],
            mass=_optional(tables, outline, "mass_kg", "kg"),
            dimensions=_dimensions(outline),
            lubrication=row["lubrication"],
            brake=brakes[power] if row["brake"] else None,
            ratings=ratings[size],
            motors=motors[power] if is_gp else {},
            lubricant_amount=tables.datum(amount, "amount", amount["unit"]),
            vertical_oil_amount=_optional(tables, amount, "vertical_amount", amount["unit"], "vertical_remark"),
            dimensions_remark=tables.remark(outline),
            motor_below_feet=bool(outline.get("motor_below_feet")),
        )

    return {row["code"]: gearmotor(row) for row in tables["models"]}


def crane_models(tables: Tables) -> dict[str, CraneModel]:
    outlines = tables.index("crane_dimensions", "power_kw")

    def crane_model(row: Row) -> CraneModel:
        # The extra-low-speed models are made to order, and have no drawing.
        drawn = row["type"] != "extra_low_speed"
        outline = outlines[(row["power_kw"],)] if drawn else {}
        starts_source = "crane_dimensions" if row["starts_remark"] else ""
        return CraneModel(
            code=row["code"],
            source=tables.source(row),
            type=row["type"],
            stock=row["stock"],
            power=tables.datum(row, "power_kw", "kW"),
            speeds={hertz: tables.datum(row, f"speed_{hertz}hz_rpm", "min⁻¹") for hertz in (50, 60)},
            inertia=tables.datum(row, "j_kgm2", "kg·m²", source="crane_inertia"),
            starts_per_hour=tables.datum(row, "starts_per_hour", "/h", "starts_remark", starts_source),
            brake_type=row["brake_type"],
            brake_torque=tables.datum(row, "brake_torque_nm", "N·m", "brake_remark"),
            shaft_diameter=_optional(tables, outline, "S", "mm"),
            shaft_length=_optional(tables, outline, "Q", "mm"),
            mass=_optional(tables, outline, "mass_kg", "kg"),
            dimensions=_dimensions(outline),
            thermal_relay=bool(row["thermal_relay"]),
            motor_type=row["motor_type"],
            insulation=row["insulation"],
        )

    return {row["code"]: crane_model(row) for row in tables["crane_models"]}


def _ratings(tables: Tables) -> dict[tuple[Any, ...], dict[int, Rating]]:
    radial = tables.index("radial_loads", *_SIZE, "frequency_hz")
    thrust = tables.index("thrust_loads", *_SIZE, "frequency_hz")
    ratings: dict[tuple[Any, ...], dict[int, Rating]] = {}
    for key, row in tables.index("torques", *_SIZE, "frequency_hz").items():
        ratings.setdefault(key[:-1], {})[row["frequency_hz"]] = Rating(
            speed=tables.datum(row, "speed_rpm", "min⁻¹"),
            torque=tables.datum(row, "torque_nm", "N·m", "remark"),
            radial_load=tables.datum(radial[key], "load_n", "N", "remark"),
            thrust_load=_optional(tables, thrust.get(key, {}), "load_n", "N", "remark"),
            torque_limited=bool(row["torque_limited"]),
        )
    return ratings


def _motors(tables: Tables) -> dict[float, dict[tuple[int, int], Motor]]:
    motors: dict[float, dict[tuple[int, int], Motor]] = {}
    for row in tables["motors"]:
        motors.setdefault(row["power_kw"], {})[row["voltage_v"], row["frequency_hz"]] = Motor(
            rated_speed=tables.datum(row, "rated_speed_rpm", "min⁻¹"),
            rated_torque=tables.datum(row, "rated_torque_nm", "N·m", "remark"),
            rated_current=tables.datum(row, "rated_current_a", "A"),
            starting_current=tables.datum(row, "starting_current_a", "A"),
            starting_torque=tables.datum(row, "starting_torque_percent", "%"),
            breakdown_torque=tables.datum(row, "breakdown_torque_percent", "%"),
        )
    return motors


def _brakes(tables: Tables) -> dict[float, Brake]:
    return {
        row["power_kw"]: Brake(
            type=row["type"],
            torque=tables.datum(row, "torque_nm", "N·m"),
            work_rate=tables.datum(row, "work_rate_w", "W"),
            lining_life=tables.datum(row, "lining_life_j", "J"),
            inertia=tables.datum(row, "inertia_kgm2", "kg·m²"),
            open_construction=bool(row["open_construction"]),
            delays={
                delay["circuit"]: (tables.datum(delay, "shortest_s", "s"), tables.datum(delay, "longest_s", "s"))
                for delay in tables["brake_delays"]
                if delay["family"] == row["family"]
            },
            protection=row["protection"],
            stroke=tables.datum(row, "stroke_mm", "mm"),
            stroke_limit=tables.datum(row, "stroke_limit_mm", "mm"),
            ac_currents={volts: tables.datum(row, f"ac_current_{volts}v_a", "A") for volts in (200, 220)},
            dc_currents={volts: tables.datum(row, f"dc_current_{volts}v_a", "A") for volts in (200, 220)},
            rectifiers={volts: row[f"rectifier_{volts}v"] for volts in (200, 400)},
        )
        for row in tables["brakes"]
    }


def _optional(tables: Tables, row: Row, column: str, unit: str, remark: str = "", source: str = "") -> Datum | None:
    return None if row.get(column) is None else tables.datum(row, column, unit, remark, source)


def _dimensions(outline: Row) -> dict[str, str]:
    return {
        letter: value if isinstance(value, str) else f"{value:g}"
        for letter, value in outline.items()
        if letter not in _NOT_DIMENSIONS and value is not None
    }
