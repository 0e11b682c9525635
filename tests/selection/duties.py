"""Duties for the tests: the catalog's examples, and seeded random ones."""

import math
import random

from pydantic import ValidationError

from core.duty import Duty

GP_EXAMPLE = {
    "application": "conveyor",
    "mass_kg": 800,
    "speed_m_min": 12,
    "drum_diameter_mm": 200,
    "friction": 0.2,
    "efficiency": 0.75,
    "load_class": "M",
    "hours_per_day": 12,
    "frequency_hz": 60,
    "coupling": "chain",
    "sprocket_diameter_mm": 150,
    "starts_per_hour": 5,
}
PB_EXAMPLE = {
    "application": "shaft",
    "torque_nm": 2060,
    "output_rpm": 50,
    "frequency_hz": 50,
    "load_class": "U",
    "hours_per_day": 8,
    "coupling": "chain",
    "sprocket_diameter_mm": 300,
}
LIFT = {**GP_EXAMPLE, "application": "lift", "mass_kg": 150, "friction": None, "sprocket_diameter_mm": 250}
CRANE_EXAMPLE = {
    "application": "crane_travel",
    "mass_kg": 5000,
    "speed_m_min": 20,
    "drives": 2,
    "frequency_hz": 50,
    "friction": 0.025,
    "efficiency": 0.8,
    "drum_diameter_mm": 250,
}


def shaft(torque, rpm, **more):
    fixed = {"frequency_hz": 50, "load_class": "U", "hours_per_day": 8, "coupling": "direct"}
    return {"application": "shaft", "torque_nm": torque, "output_rpm": rpm, **fixed, **more}


def value(report, step_id):
    return next(step.value for step in report.log if step.id == step_id)


def check(report, name):
    return next(check for check in report.checks if check.name == name)


def keys(report):
    return [note.key for note in report.notes()]


def spread(rng, low, high):
    return float(f"{math.exp(rng.uniform(math.log(low), math.log(high))):.4g}")


def _draw(rng):
    application = rng.choice(
        ["conveyor", "conveyor", "lift", "trolley", "table_feed", "slewing", "shaft", "crane_travel"]
    )
    if application == "shaft":
        loads = {
            "torque_nm": spread(rng, 5, 15000),
            "power_kw": spread(rng, 0.05, 60),
            "output_rpm": spread(rng, 1, 450),
        }
        del loads[rng.choice(list(loads))]
        duty = {"application": application, **loads}
    else:
        duty = {"application": application, "mass_kg": spread(rng, 20, 40000), "speed_m_min": spread(rng, 1, 120)}
    often = {
        "drum_diameter_mm": spread(rng, 80, 800),
        "friction": spread(rng, 0.02, 0.5),
        "efficiency": rng.uniform(0.6, 1),
        "load_class": rng.choice("UUMMH"),
        "hours_per_day": rng.choice([2, 8, 10, 12, 24]),
        "frequency_hz": rng.choice([50, 60]),
        "coupling": rng.choice(["direct", "chain", "chain", "double_chain", "gear", "v_belt", "timing_belt"]),
        "starts_per_hour": rng.choice([0, 1, 5, 30, 60, 200]),
        "sprocket_diameter_mm": spread(rng, 50, 500),
    }
    seldom = {
        "incline_deg": rng.choice([0, 3, 15, 40, 90]),
        "thrust_n": rng.choice([0, spread(rng, 100, 20000)]),
        "radial_load_n": rng.choice([0, spread(rng, 100, 50000)]),
        "load_position": rng.uniform(0.1, 1),
        "load_position_mm": spread(rng, 10, 170),
        "chain_ratio": spread(rng, 0.5, 7),
        "driven_sprocket_diameter_mm": spread(rng, 100, 900),
        "output_rpm": spread(rng, 3, 300),
        "drives": rng.randint(1, 4),
        "load_share": rng.uniform(0.5, 1),
        "brake": rng.random() < 0.6,
        "brake_circuit": rng.choice(["ac_cut", "separate", "ac_dc_cut"]),
        "stop_accuracy_mm": spread(rng, 1, 200),
        "inching_per_hour": rng.choice([0, 10]),
        "duty_cycle_percent": rng.choice([15, 25, 60]),
        "mounting": rng.choice(["foot", "flange"]),
        "voltage_v": rng.choice([200, 220, 230, 380, 400, 440, 575]),
        "ambient_c": rng.choice([-15, 0, 25, 40, 45]),
        "ambient_min_c": rng.choice([-25, -15, 0]),
        "humidity_percent": rng.choice([60, 93, 100]),
        "altitude_m": rng.choice([0, 800, 1500]),
        "atmosphere": rng.choice(["normal", "dusty", "wet", "corrosive", "explosive"]),
        "region": rng.choice(["east_japan", "west_japan"]),
        "inertia_only_mass_kg": spread(rng, 1, 2000),
        "drum_mass_kg": spread(rng, 1, 200),
        "sprocket_mass_kg": spread(rng, 0.2, 30),
        "load_inertia_kgm2": rng.choice([0, spread(rng, 0.01, 500)]),
        **{flag: rng.random() < 0.7 for flag in ("inverter", "outdoor", "tilted", "reversing", "hard_stop", "food")},
        "crane": rng.random() < 0.3,
    }
    extras = [(field, drawn) for field, drawn in often.items() if rng.random() < 0.7]
    return duty, extras + [(field, drawn) for field, drawn in seldom.items() if rng.random() < 0.08]


def random_duties(seed, count):
    """Valid duties, from bare to crowded. A drawn field that contradicts the others is left out."""
    rng = random.Random(seed)
    for _ in range(count):
        duty, extras = _draw(rng)
        for field, drawn in extras:
            try:
                Duty.model_validate({field: drawn, **duty})
            except ValidationError:
                continue
            duty = {field: drawn, **duty}
        yield duty
