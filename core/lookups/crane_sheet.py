"""What the catalog prints about a crane-travel model, topic by topic."""

from collections.abc import Callable

from catalog.records import CraneModel
from core.lookups.sheet import Sheet, both_speeds

CraneSheet = Sheet[CraneModel]


def identity(sheet: CraneSheet) -> None:
    model, log = sheet.model, sheet.log
    type = log.fact("crane_type", model.type, model.source)
    sheet.say("crane_identity", type=type, power=log.lookup("motor_power", model.power))


def ratings(sheet: CraneSheet) -> None:
    model, log = sheet.model, sheet.log
    sheet.say("speeds", **both_speeds(model, log))
    sheet.say(
        "crane_rating",
        rating=sheet.specification("duty_type", "crane.rating"),
        share=sheet.constant("allowed_duty_cycle", "crane.duty_cycle"),
        starts=log.lookup("allowed_starts", model.starts_per_hour),
        multiple=sheet.constant("inertia_multiple", "crane.inertia_multiple"),
        inertia=log.lookup("gearmotor_inertia", model.inertia),
    )


def brake(sheet: CraneSheet) -> None:
    model, log = sheet.model, sheet.log
    type = log.fact("brake_type", model.brake_type, model.source)
    sheet.say("crane_brake", type=type, torque=log.lookup("brake_torque", model.brake_torque))
    sheet.warn("static_brake_torque")
    if model.brake_type.endswith("HB"):
        sheet.warn("shaft_horizontal")


def dimensions(sheet: CraneSheet) -> None:
    printed = sheet.model.dimensions
    if not printed:
        return sheet.lacks("no_drawing")
    refs = sheet.dimensions("L LR LL LE LG KL LC LD LF LY LT LI LJ I J E F LB C Q QB QR K U T W S", "crane_dimensions")
    sheet.say("crane_dimensions", D=sheet.cited("bolt_size", printed["D"], "crane_dimensions"), **refs)
    if "LM" in printed:
        sheet.say("crane_more_dimensions", **sheet.dimensions("LM LN", "crane_dimensions"))
    return sheet.warn("dimensions_change")


def options(sheet: CraneSheet) -> None:
    sheet.say("relay_fitted" if sheet.model.thermal_relay else "relay_to_order")
    sheet.lacks("no_crane_options")


def wiring(sheet: CraneSheet) -> None:
    sheet.supply()
    sheet.say("soft_start", time=sheet.constant("soft_start_time", "crane.start_time"))
    sheet.lacks("no_rotation")


def environment(sheet: CraneSheet) -> None:
    if insulation := sheet.model.insulation:
        sheet.say("insulation", insulation=sheet.log.fact("insulation_class", insulation, sheet.model.source))
    sheet.lacks("no_environment")


TOPICS: dict[str, Callable[[CraneSheet], None]] = {
    "ratings": ratings,
    "currents": lambda sheet: sheet.lacks("no_motor_data"),
    "brake": brake,
    "dimensions": dimensions,
    "mass": Sheet.mass,
    "stock": Sheet.stock,
    "options": options,
    "wiring": wiring,
    "lubricant": lambda sheet: sheet.lacks("crane_grease"),
    "oil_seals": lambda sheet: sheet.lacks("no_seal_interval"),
    "environment": environment,
    "supply": Sheet.phases,
    "flange": lambda sheet: sheet.say("is_flanged"),
    "starting": lambda sheet: sheet.lacks("no_starting_torque"),
}
