"""What is on offer across the catalogs, for questions that name no model."""

from collections.abc import Callable, Iterator, Sequence
from itertools import groupby

import catalog
from catalog.records import CraneModel, Datum, Gearmotor
from core.log import Log
from core.steps import Note


def _models(series: str, mounting: str = "foot") -> list[Gearmotor]:
    models = catalog.load().gearmotors.values()
    found = (model for model in models if (model.series, model.mounting) == (series, mounting) and not model.brake)
    return sorted(found, key=lambda model: (model.power.value, model.ratio.value))


def _ends(name: str, step: str, data: Sequence[Datum], log: Log) -> dict[str, float]:
    """The refs `<name>_from` and `<name>_to`."""
    ordered = sorted(data, key=lambda datum: datum.value)
    ends = {"from": ordered[0], "to": ordered[-1]}
    return {f"{name}_{end}": log.scope(end).lookup(step, datum) for end, datum in ends.items()}


def _powers(models: Sequence[Gearmotor | CraneModel], log: Log) -> dict[str, float]:
    return _ends("power", "motor_power", [model.power for model in models], log)


def _extent(key: str, models: Sequence[Gearmotor], log: Log) -> Note:
    scope = log.scope(key)
    ratios = _ends("ratio", "nominal_ratio", [model.ratio for model in models], scope)
    return log.note(f"lineup.{key}", **_powers(models, scope), **ratios)


def _series(log: Log) -> Iterator[Note]:
    yield _extent("gp", _models("GP"), log)
    yield _extent("pb", _models("PB"), log)


def _range(log: Log) -> Iterator[Note]:
    yield log.note("lineup.powers", **_powers([*_models("GP"), *_models("PB")], log))
    yield from _series(log)
    yield log.note("lineup.crane", **_powers(list(catalog.load().crane_models.values()), log.scope("crane")))


def _ratio_rows(series: str, mounting: str, log: Log) -> Iterator[Note]:
    """A row for each run of motor sizes that have the same ratios."""
    sizes = [list(size) for _, size in groupby(_models(series, mounting), lambda model: model.power.value)]
    for ratios, run in groupby(sizes, lambda size: ", ".join(f"1/{model.ratio.value:g}" for model in size)):
        models = [size[0] for size in run]
        scope, source = log.scope(models[0].code), models[0].source
        refs = {"series": scope.fact("model_series", series, source)}
        refs["ratios"] = scope.fact("listed_ratios", ratios, source)
        if len(models) == 1:
            yield log.note("lineup.size_ratios", power=scope.lookup("motor_power", models[0].power), **refs)
        else:
            yield log.note("lineup.sizes_ratios", **_powers(models, scope), **refs)


def _ratios(log: Log) -> Iterator[Note]:
    for series in ("GP", "PB"):
        yield from _ratio_rows(series, "foot", log)


def _flanges(log: Log) -> Iterator[Note]:
    yield from _ratio_rows("GP", "flange", log)


def _constants(key: str, log: Log, **quoted: tuple[str, str]) -> Note:
    constant = catalog.load().constant
    refs = {name: log.scope(name).lookup(step, constant(entry)) for name, (step, entry) in quoted.items()}
    return log.note(f"lineup.{key}", **refs)


def _voltages(log: Log) -> Iterator[Note]:
    standard, option = ("standard_voltage", "voltage.standard"), ("option_voltage", "voltage.option")
    yield _constants("voltages", log, standard=standard, option=option)


def _frequencies(log: Log) -> Iterator[Note]:
    quoted = {
        f"{kind}_{end}": ("rated_frequency", f"inverter.{kind}.{end}")
        for kind in ("grease", "oil")
        for end in ("min", "max")
    }
    yield _constants("frequencies", log, **quoted)


def _starting_torques(log: Log) -> Iterator[Note]:
    torques = [motor.starting_torque for model in _models("GP") for motor in model.motors.values()]
    yield log.note("lineup.starting", **_ends("torque", "starting_torque", torques, log))
    yield log.note("sheet.starting_limits")


# What follows the explanation of a term, by the term's key.
LISTINGS: dict[str, Callable[[Log], Iterator[Note]]] = {
    "series": _series,
    "product_range": _range,
    "available_ratios": _ratios,
    "flange_mounting": _flanges,
    "power_supply": _voltages,
    "speed_control": _frequencies,
    "starting_torque": _starting_torques,
}
