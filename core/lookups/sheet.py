"""A model's data sheet in the making: its notes, and the look-ups that they quote."""

from typing import Generic, TypeVar

import catalog
from catalog.records import CraneModel, Datum, Gearmotor
from core.log import Log
from core.lookups.codes import log_code
from core.steps import Note

M = TypeVar("M", Gearmotor, CraneModel, covariant=True)


class Sheet(Generic[M]):
    """`gaps` counts the notes that only say what the catalog does not print."""

    def __init__(
        self, model: M, log: Log, hertzes: tuple[int, ...] = (50, 60), ambients: tuple[float, ...] = ()
    ) -> None:
        self.model: M = model
        self.log = log
        self.hertzes = hertzes
        self.ambients = ambients
        self.catalog = catalog.load()
        self.code = log_code(model, log)
        self.notes: list[Note] = []
        self.cautions: list[Note] = []
        self.gaps = 0

    def say(self, key: str, **refs: object) -> None:
        self.notes.append(self.log.note(f"sheet.{key}", model=self.code, **refs))

    def lacks(self, key: str, **refs: object) -> None:
        self.gaps += 1
        self.say(key, **refs)

    def warn(self, key: str, **refs: object) -> None:
        self.cautions.append(self.log.note(f"sheet.{key}", **refs))

    def constant(self, id: str, key: str) -> float:
        return self.log.lookup(id, self.catalog.constant(key))

    def specification(self, id: str, key: str) -> str:
        entry = self.catalog.specification(key)
        return self.log.fact(id, entry.text, entry.source)

    def cited(self, id: str, value: str, table: str) -> str:
        return self.log.fact(id, value, self.catalog.citation(table))

    def mass(self) -> None:
        if self.model.mass:
            self.say("mass", mass=self.log.lookup("model_mass", self.model.mass))
        else:
            self.lacks("no_mass")

    def stock(self) -> None:
        stock = self.log.fact("stock_class", self.model.stock, self.model.source)
        (self.lacks if stock == "unknown" else self.say)(f"stock_{stock}", stock=stock)

    def supply(self) -> None:
        source = self.catalog.constant("voltage.standard").source
        self.say(
            "supply",
            volts=self.constant("standard_voltage", "voltage.standard"),
            higher=self.constant("higher_standard_voltage", "voltage.standard_60hz"),
            **{f"hz_{hertz}": at_frequency(self.log, hertz, source)[1] for hertz in (50, 60)},
        )

    def phases(self) -> None:
        self.supply()
        self.say("no_single_phase")

    def dimensions(self, letters: str, table: str) -> dict[str, float]:
        """The logged dimensions, by the letters of the drawing."""
        source = self.catalog.citation(table)
        remark = self.model.dimensions_remark if isinstance(self.model, Gearmotor) else None
        return {
            letter: self.log.scope(letter).lookup(
                "dimension",
                Datum(float(self.model.dimensions[letter]), "mm", source, remark if letter in ("S", "W") else None),
            )
            for letter in letters.split()
        }


def at_frequency(log: Log, hertz: int, source: str) -> tuple[Log, float]:
    """The scope for one supply frequency's figures, and that frequency as a step."""
    scope = log.scope(f"{hertz}Hz")
    return scope, scope.lookup("rated_frequency", Datum(hertz, "Hz", source))


def both_speeds(model: Gearmotor | CraneModel, log: Log) -> dict[str, float]:
    """The refs `hz_50`, `speed_50`, `hz_60` and `speed_60`."""
    refs = {}
    for hertz in (50, 60):
        speed = model.ratings[hertz].speed if isinstance(model, Gearmotor) else model.speeds[hertz]
        scope, refs[f"hz_{hertz}"] = at_frequency(log, hertz, speed.source)
        refs[f"speed_{hertz}"] = scope.lookup("printed_speed", speed)
    return refs


def both_torques(model: Gearmotor, log: Log) -> dict[str, float]:
    """The refs `torque_50` and `torque_60`."""
    return {
        f"torque_{hertz}": log.scope(f"{hertz}Hz").lookup("rated_torque", rating.torque)
        for hertz, rating in model.ratings.items()
    }
