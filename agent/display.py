"""How a step's value is shown. This is the only place that rounds."""

from decimal import ROUND_CEILING, ROUND_FLOOR, ROUND_HALF_UP, Decimal
from functools import lru_cache

import catalog
from core.report import Language
from core.steps import Rounding, Step
from prompts import phrases

RATIO = "ratio"
_MODES = {None: ROUND_HALF_UP, "up": ROUND_CEILING, "down": ROUND_FLOOR}


def show(step: Step, language: Language, *, unit: bool = True) -> str:
    """The value with its unit: `209.3 N·m`, `1/100`, `moderate shock`."""
    words = phrases(language)
    if step.name == "machine" and (machine := catalog.load().machines.get(str(step.value))):
        return machine.name_ja if language == "ja" else uncapitalised(machine.name_en)
    if isinstance(step.value, bool | str):
        key = str(step.value).lower() if isinstance(step.value, bool) else step.value
        return words.get(f"values.{step.name}.{key}") or words.get(f"values.{key}") or str(step.value)
    text = number(step.value, exact=step.kind != "computed", rounding=step.rounding)
    if step.unit == RATIO:
        return f"1/{text}"
    if not unit or not step.unit:
        return text
    return words.get(f"units.{step.unit}", "{} " + step.unit).format(text)


def uncapitalised(name: str) -> str:
    """A label as it stands inside a sentence. Abbreviations keep their capitals."""
    return name[0].lower() + name[1:] if name[1:2].islower() else name


@lru_cache(maxsize=4096)
def number(value: float, *, exact: bool = False, rounding: Rounding | None = None) -> str:
    """Given and printed figures keep their digits; computed ones get three, or four from 100 up."""
    digits = Decimal(f"{value:.12g}")
    significant = 6 if exact else 4 if abs(value) >= 100 and not rounding else 3
    places = significant - 1 - digits.adjusted()
    if exact or not rounding:
        # Only a bound gives up whole digits, since it is an estimate to stay on the safe side of.
        places = max(0, places)
    text = f"{digits.scaleb(places).to_integral_value(_MODES[rounding]).scaleb(-places):,f}"
    return text.rstrip("0").rstrip(".") if "." in text else text
