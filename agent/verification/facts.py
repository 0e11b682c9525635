"""What a result says, and whether a written figure agrees with it."""

from dataclasses import dataclass, field
from decimal import Decimal
from functools import cached_property
from math import isclose

from agent.display import number, show
from agent.documents.stored import StoredResult
from agent.verification.mentions import Figure
from agent.wording import label
from catalog.codes import fold
from core import margins, units
from core.report import Language
from core.steps import Step
from prompts import phrases

_LARGEST_ROUNDING = 0.05
# People convert with 9.8 or 2.2, and from the rounded figure that they were shown.
_CONVERSION_SLACK = 0.0025
# Written as the first, a figure may mean the second: 12 h for 12 h/day, 40度 for 40 °C.
_LOOSE = {("time", "daily_time"): "h/day", ("angle", "temperature"): "degC", ("count", "rate"): "times/h"}
_UNITLESS = ("number", "ratio", "count")
_MARGINS = ((margins.margin, "%"), (margins.headroom, "%"), (margins.reserve_factor, ""))


@dataclass(frozen=True, eq=False)
class Fact:
    """A number of the result. `model` is the folded code of the other model that it is about, if any."""

    step: Step
    names: frozenset[str]
    model: str = ""
    is_margin: bool = False
    unit: str = field(init=False)
    dimension: str = field(init=False)

    def __post_init__(self) -> None:
        key = "times" if self.step.unit in ("stops", "starts") else units.key_of(self.step.unit)
        object.__setattr__(self, "unit", key or "")
        object.__setattr__(self, "dimension", "unknown" if key is None else units.unit(key).dimension)

    @property
    def value(self) -> float:
        return float(self.step.value)

    def fits(self, figure: Figure) -> bool:
        """Whether the figure measures the same kind of thing."""
        written = units.unit(figure.unit).dimension
        if written in _UNITLESS and self.dimension in _UNITLESS:
            return "percent" not in (figure.unit, self.unit) or written == self.dimension
        loose = (written, self.dimension) in _LOOSE and (written != "angle" or figure.unit == "deg")
        return written == self.dimension or loose or (self.dimension == "unknown" and not figure.unit)

    def agrees(self, figure: Figure, *, roughly: bool = False) -> bool:
        """Allowing for rounding and conversion. `roughly` is for a figure that says “about”."""
        if not self.fits(figure):
            return False
        key = self._written_unit(figure)
        if key == self.unit:
            return self.same_number(figure, roughly=roughly)
        exact, shown = (units.convert(value, self.unit, key) for value in (self.value, self._shown))
        slack = _CONVERSION_SLACK * abs(exact)
        return any(_rounds_to(value, figure, roughly) for value in (exact, shown, exact - slack, exact + slack))

    def value_as(self, figure: Figure) -> float:
        """In the unit of a figure that fits."""
        key = self._written_unit(figure)
        return self.value if key == self.unit else units.convert(self.value, self.unit, key)

    def is_written_by(self, figure: Figure) -> bool:
        """In the same unit, and rounded no further than we show it."""
        return figure.unit == self.unit and figure.value in (self.value, self._shown)

    def same_number(self, figure: Figure, *, roughly: bool = False) -> bool:
        """Whatever the unit. A given or printed figure keeps its digits, and a bound rounds only to its safe side."""
        if any(isclose(figure.value, value, rel_tol=1e-9) for value in (self.value, self._shown)):
            return True
        if self.step.kind != "computed" and not roughly:
            return False
        if self.step.rounding:
            spare = (figure.value - self.value) * (1 if self.step.rounding == "up" else -1)
            return 0 <= spare < min(_last_place(figure, roughly), _LARGEST_ROUNDING * abs(self.value))
        return _rounds_to(self.value, figure, roughly) or _rounds_to(self._shown, figure, roughly)

    def in_place_of(self, figure: Figure, written: str, language: Language, *, own_unit: bool = False) -> str:
        """This value as it would stand in the text: in the writer's unit, unless `own_unit`."""
        if own_unit or not self.fits(figure) or not figure.numeral or written.count(figure.numeral) != 1:
            return show(self.step, language)
        if self._written_unit(figure) != self.unit:
            return written.replace(figure.numeral, number(self.value_as(figure)))
        return written.replace(figure.numeral, show(self.step, language, unit=False).removeprefix("1/"))

    def label(self, language: Language) -> str:
        try:
            name = label(self.step.name, language)
        except KeyError:
            return self.step.name
        return phrases(language)["verification.margin_of"].format(label=name) if self.is_margin else name

    @cached_property
    def _shown(self) -> float:
        exact = self.step.kind != "computed"
        return float(number(self.value, exact=exact, rounding=self.step.rounding).replace(",", ""))

    def _written_unit(self, figure: Figure) -> str:
        written = units.unit(figure.unit).dimension
        if figure.unit in ("", "ratio", "times") and self.unit != "percent":
            return self.unit
        if written == "time" and figure.unit != "h":
            return figure.unit
        return _LOOSE.get((written, self.dimension), figure.unit)


def _last_place(figure: Figure, roughly: bool) -> float:
    """The size of the last digit that counts. 280 may be 282.5, but 300 is not, unless it says “about”."""
    if "." in figure.numeral:
        return 10.0 ** -len(figure.numeral.partition(".")[2])
    digits = Decimal(f"{figure.value:.12g}").normalize()
    coarsest = max(digits.adjusted() - (0 if roughly else 1), 0)
    return 10.0 ** min(int(digits.as_tuple().exponent), coarsest)


def _rounds_to(value: float, figure: Figure, roughly: bool) -> bool:
    error = abs(figure.value - value)
    return error <= _last_place(figure, roughly) * (0.5 + 1e-9) and error <= _LARGEST_ROUNDING * abs(value) + 1e-12


def models_of(result: StoredResult) -> dict[str, Step]:
    """Each code that the result names, folded, with the first step that holds it."""
    named = (step for step in reversed(result.log) if step.name in ("model", "other_model"))
    return {fold(str(step.value)): step for step in named}


def facts_of(result: StoredResult) -> list[Fact]:
    steps = {step.id: step for step in result.log}
    roles: dict[str, set[str]] = {}
    for check in result.checks:
        compared = [steps[step] for step in (check.demand_step, check.limit_step) if step]
        for step_id, role in ((check.demand_step, "demand"), (check.limit_step, "limit")):
            if step_id:
                roles.setdefault(step_id, set()).update((role, f"check.{check.name}"))
        if check.utilisation_step:
            inherited = {step.name for step in compared if step.unit != "%"}
            roles[check.utilisation_step] = {"utilisation", f"check.{check.name}", *inherited}
    facts = []
    for step in result.log:
        if isinstance(step.value, bool | str) or "@" in step.id or step.name == "unit_factor":
            continue
        # A part of a stated figure, such as `mass_kg.1:stated_value`, goes by its field's name.
        name = step.scope.partition(".")[0] if step.name.startswith(("stated_", "converted_")) else step.name
        names = frozenset({name, *roles.get(step.id, ())})
        subject = steps.get(f"{step.scope}:model")
        model = fold(str(subject.value)) if subject else ""
        facts.append(Fact(step, names, model))
        if "utilisation" in names and 0 < step.value <= 100:
            facts += _margins(step, names)
    return facts


def _margins(step: Step, names: frozenset[str]) -> list[Fact]:
    values = ({"value": margin(float(step.value)), "unit": unit} for margin, unit in _MARGINS)
    return [
        Fact(step.model_copy(update=value), names - {"utilisation"} | {"margin"}, is_margin=True) for value in values
    ]
