"""Which field a word speaks of, and which dimensions can answer a question about it."""

from collections.abc import Iterable

from agent.reader.tokens import Token

# In order: where a word has several of these tags, the first wins.
_FIELD_OF_TAG = {
    "hours": "hours_per_day",
    "thrust": "thrust_n",
    "radial": "radial_load_n",
    "torque": "torque_nm",
    "rpm": "output_rpm",
    "speed": "speed_m_min",
    "ask:load_class": "load_class",
    "shock": "load_class",
    "mass": "mass_kg",
    "load": "mass_kg",
    "drum": "drum_diameter_mm",
    "pulley": "drum_diameter_mm",
    "sprocket": "sprocket_diameter_mm",
    "power": "power_kw",
    "friction": "friction",
    "efficiency": "efficiency",
    "incline": "incline_deg",
    "start": "starts_per_hour",
    "frequency": "frequency_hz",
    "voltage": "voltage_v",
    "accuracy": "stop_accuracy_mm",
    "temperature": "ambient_c",
    "ask:mounting": "mounting",
}

DIMENSIONS = {
    "mass_kg": ("mass",),
    "speed_m_min": ("speed",),
    "drum_diameter_mm": ("length",),
    "sprocket_diameter_mm": ("length",),
    "driven_sprocket_diameter_mm": ("length",),
    "stop_accuracy_mm": ("length",),
    "load_position_mm": ("length",),
    "altitude_m": ("length",),
    "incline_deg": ("angle", "number"),
    "friction": ("number",),
    "efficiency": ("number",),
    "torque_nm": ("torque",),
    "power_kw": ("power",),
    "output_rpm": ("rotation",),
    "hours_per_day": ("time", "daily_time"),
    "starts_per_hour": ("rate",),
    "duty_cycle_percent": ("number",),
    "frequency_hz": ("frequency",),
    "voltage_v": ("voltage",),
    "chain_ratio": ("ratio",),
    "load_share": ("number",),
    "thrust_n": ("force",),
    "radial_load_n": ("force",),
    "load_inertia_kgm2": ("inertia",),
    "ambient_c": ("temperature",),
    "ambient_min_c": ("temperature",),
    "humidity_percent": ("number",),
}
# The first field that each dimension can give.
FIELD_OF_DIMENSION = {
    dimension: field for field, dimensions in reversed(DIMENSIONS.items()) for dimension in dimensions
}


def field_of(token: Token) -> str | None:
    named = next((field for tag, field in _FIELD_OF_TAG.items() if tag in token.tags), None)
    if named or token.has("weak"):
        return named
    return min((tag.partition("=")[0] for tag in token.tags if "=" in tag), default=None)


def fields_of(tokens: Iterable[Token]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(field for token in tokens if (field := field_of(token))))
