"""What is assumed when the customer has not said, and the other values that the selection is re-run with."""

from collections.abc import Mapping
from functools import cache
from typing import NamedTuple

import catalog
from catalog.records import Machine
from core.selection import rules
from core.sources import DEFAULT, hitachi
from core.steps import Value

_STANDARD = hitachi("GP standard specification")
_REGION_HZ = {"east_japan": 50, "west_japan": 60}
# A belt on idlers can run this freely, and would then run back on a slight slope.
_FREE_RUNNING = 0.03
_DIAMETERS_BETWEEN = (110, 125, 140, 150, 160, 180, 225, 250, 280, 300, 320, 360)


class Default(NamedTuple):
    """`others` is the plausible range, the heaviest demand last; a standard option has none. `why` is a note key."""

    value: Value
    source: str
    why: str
    others: tuple[Value, ...] = ()
    # Tried only if `others` change nothing, for a field whose effect is not monotonic.
    between: tuple[Value, ...] = ()


@cache
def defaults(application: str, sloped: bool, machine: str | None, region: str | None) -> Mapping[str, Default]:
    """The defaults by field. Ranged ones come in the order in which they are worth asking."""
    constant = catalog.load().constant
    efficiency = constant("efficiency.example")
    hours = constant("design_hours")
    crane = application == "crane_travel"
    return {
        "drum_diameter_mm": _diameter(application),
        "frequency_hz": _frequency(region),
        "load_class": _load_class(application, catalog.load().machines[machine] if machine else None),
        "friction": _friction(application, sloped),
        "hours_per_day": Default(hours.value, hours.source, "hours_per_day", (24,)),
        "efficiency": Default(
            efficiency.value,
            efficiency.source,
            "efficiency",
            (constant("efficiency.max").value, constant("efficiency.min").value),
        ),
        "starts_per_hour": Default(60 if crane else 10, DEFAULT, "starts_per_hour", (100,) if crane else (1, 60)),
        "coupling": Default("chain", DEFAULT, "coupling", ("v_belt",)),
        "load_position": Default(rules.SHAFT_CENTRE, hitachi("GP selection example"), "load_position"),
        "drum_count": Default(4 if application == "trolley" else 2, DEFAULT, "drum_count"),
        "drives": Default(1, DEFAULT, "drives"),
        "voltage_v": Default(constant("voltage.standard").value, _STANDARD, "standard"),
        "ambient_c": Default(constant("GP.ambient_max").value, _STANDARD, "ambient_c"),
        "mounting": Default("flange" if crane else "foot", _STANDARD, "standard"),
        "brake": Default(False, _STANDARD, "standard"),
        "inverter": Default(False, _STANDARD, "standard"),
        "outdoor": Default(False, _STANDARD, "standard"),
        "atmosphere": Default("normal", _STANDARD, "standard"),
    }


def _diameter(application: str) -> Default:
    example = catalog.load().constant("example.drum_diameter")
    source = example.source if application == "conveyor" else DEFAULT
    return Default(example.value, source, "drum_diameter_mm", (100, 400), _DIAMETERS_BETWEEN)


def _frequency(region: str | None) -> Default:
    hertz = _REGION_HZ.get(region or "", 60)
    return Default(hertz, DEFAULT, region or "frequency_hz", (50 if hertz == 60 else 60,))


def _load_class(application: str, machine: Machine | None) -> Default:
    if machine is None and application == "conveyor":
        machine = catalog.load().machines["conveyor"]
    if machine is None or machine.load_class is None:
        return Default("M", DEFAULT, "load_class_unlisted", ("U", "H"))
    others = tuple(other for other in machine.classes if other != machine.load_class)
    return Default(machine.load_class, machine.source, "load_class_varies" if others else "load_class_listed", others)


def _friction(application: str, sloped: bool) -> Default:
    constant = catalog.load().constant
    if application in ("trolley", "crane_travel", "slewing"):
        kind = "slewing" if application == "slewing" else "travel"
        low, high = constant(f"friction.{kind}.min"), constant(f"friction.{kind}.max")
        return Default(high.value, high.source, "friction", (low.value,))
    low, high = constant("friction.conveyor.min"), constant("friction.conveyor.max")
    if application == "conveyor":
        return Default(low.value, low.source, "friction", (_FREE_RUNNING, high.value) if sloped else (high.value,))
    return Default(low.value, DEFAULT, "friction_unlisted", (_FREE_RUNNING, high.value))
