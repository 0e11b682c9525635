"""A GP or PB model's lubricant, and the care of its seals."""

from itertools import groupby

import catalog
from catalog.extras import Oil
from catalog.records import Gearmotor
from core.log import Log
from core.lookups.sheet import Sheet
from core.steps import Note


def lubricant(sheet: Sheet[Gearmotor]) -> None:
    model, log = sheet.model, sheet.log
    low = sheet.constant("lowest_ambient", f"{model.series}.ambient_min")
    high = sheet.constant("highest_ambient", f"{model.series}.ambient_max")
    for ambient in sheet.ambients:
        if not low <= ambient <= high:
            return sheet.lacks("lubricant_ambient", ambient=ambient, low=low, high=high)
    amount = log.lookup("lubricant_amount", model.lubricant_amount)
    if model.lubrication == "oil":
        return _oil(sheet, amount)
    sheet.say("grease", grease=sheet.specification("grease_name", "GP.grease"), amount=amount, low=low, high=high)
    hours = sheet.constant("grease_interval", "grease.change_hours")
    return sheet.say(
        "grease_change", hours=hours, harsh=sheet.constant("harsh_grease_interval", "grease.harsh_change_years")
    )


def general_intervals(log: Log) -> Note:
    """What can be said before the model is known."""
    constant = catalog.load().constant
    refs = {"grease": log.lookup("grease_interval", constant("grease.change_hours"))}
    for series in ("GP", "PB"):
        scope, name = log.scope(series), series.lower()
        refs[f"{name}_first"] = scope.lookup("first_oil_change", constant(f"{series}.oil.first_change_hours"))
        refs[f"{name}_then"] = scope.lookup("oil_interval", constant(f"{series}.oil.change_hours"))
    return log.note("code.intervals", **refs)


def oil_seals(sheet: Sheet[Gearmotor]) -> None:
    if sheet.model.lubrication == "oil":
        return sheet.lacks("no_seal_interval")
    return sheet.say(
        "oil_seals",
        earliest=sheet.constant("seal_interval_from", "seal.change_years.min"),
        latest=sheet.constant("seal_interval_to", "seal.change_years.max"),
        harsh_earliest=sheet.constant("harsh_seal_interval_from", "seal.harsh_years.min"),
        harsh_latest=sheet.constant("harsh_seal_interval_to", "seal.harsh_years.max"),
    )


def _oil(sheet: Sheet[Gearmotor], amount: float) -> None:
    model, series = sheet.model, sheet.model.series
    sheet.say("fill_first")
    sheet.say("oil", amount=amount, standard=sheet.specification("oil_standard", f"{series}.oil_standard"))
    if vertical := model.vertical_oil_amount:
        key = "vertical_oil_doubtful" if vertical.remark else "vertical_oil"
        sheet.say(key, amount=sheet.log.lookup("vertical_oil_amount", vertical))
    for oils in _bands(sheet):
        _band(sheet, oils)
    if not sheet.ambients:
        sheet.say("more_oils")
    first = sheet.constant("first_oil_change", f"{series}.oil.first_change_hours")
    sheet.say("oil_change", first=first, then=sheet.constant("oil_interval", f"{series}.oil.change_hours"))


def _bands(sheet: Sheet[Gearmotor]) -> list[list[Oil]]:
    """The bands that cover the whole ambient range; if none does, those that it reaches into."""
    oils = (oil for oil in sheet.catalog.oils if oil.series == sheet.model.series)
    bands = [list(band) for _, band in groupby(oils, key=lambda oil: oil.ambient_min.value)]
    if not sheet.ambients:
        return bands
    low, high = min(sheet.ambients), max(sheet.ambients)
    covering = [band for band in bands if band[0].ambient_min.value <= low and high <= band[0].ambient_max.value]
    if covering:
        return covering
    sheet.warn("no_single_oil")
    return [band for band in bands if band[0].ambient_min.value < high and low < band[0].ambient_max.value]


def _band(sheet: Sheet[Gearmotor], oils: list[Oil]) -> None:
    first = oils[0]
    source = first.ambient_min.source
    scope = sheet.log.scope(f"{first.ambient_min.value:g}…{first.ambient_max.value:g}°C")
    band = {
        "low": scope.lookup("oil_ambient_from", first.ambient_min),
        "high": scope.lookup("oil_ambient_to", first.ambient_max),
    }
    # Every maker is named only once the ambient has narrowed the table down.
    for oil in oils if sheet.ambients else oils[:1]:
        maker = scope.scope(oil.maker)
        sheet.say(
            "oil_product" if oil is first else "oil_equivalent",
            maker=maker.fact("oil_maker", oil.maker, source),
            product=maker.fact("oil_product", oil.product, source),
            grades=maker.fact("oil_grades", oil.grades, source),
            **(band if oil is first else {}),
        )
