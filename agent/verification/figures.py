"""Judge each figure of a text."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import cache
from math import log

from rapidfuzz.distance import OSA

from agent.display import show
from agent.verification.context import Context
from agent.verification.cues import alternatives
from agent.verification.facts import Fact
from agent.verification.labels import Label, Labeller
from agent.verification.layout import within
from agent.verification.mentions import Figure
from agent.verification.outcome import SkipKind
from agent.verification.side_facts import spoken_of
from core import units

_BRACKETED = re.compile(r"[(\[]([^()\[\]]{1,12})[)\]]")
_OPERATOR_BEFORE, _OPERATOR_AFTER = re.compile(r"[×x*/÷+=(·] ?$"), re.compile(r"\)? ?[×x*/÷+·^]")
_CONSTANT = re.compile(r"\d+(?:\.\d+)?")
_ODD_UNIT = re.compile(r" ?(?=[a-z]?[A-Z])[A-Za-z·/]{1,5}(?![A-Za-z])")
_NEAR = 0.3
_LARGEST_COUNT = 100
_OF_THE_MODEL = ("rated_", "allowed_", "gearmotor_", "shaft_", "shock_", "inertia_ratio", "speed_error", "brake_")


@cache
def _hedges() -> tuple[re.Pattern[str], re.Pattern[str]]:
    return re.compile(rf"{alternatives('about')}[ *]*$"), re.compile(rf"[ *]*{alternatives('or_so')}")


class FigureCheck:
    def __init__(self, context: Context) -> None:
        self._context = context
        self._flat = context.mentions.flat
        self._record = context.record
        self._labeller = Labeller(context.mentions, context.layout, context.facts)
        self._by_step = {fact.step.id: fact for fact in context.facts if not fact.is_margin}
        worked = (step for step in context.result.log if step.substituted)
        self._constants = {float(one): step.id for step in worked for one in _CONSTANT.findall(step.substituted or "")}

    def run(self) -> None:
        for index, written in enumerate(self._context.mentions.figures):
            figure = self._with_table_unit(written)
            label = self._labeller.label(index, figure)
            slot = self._context.known.slots.get(figure.start)
            if slot and slot.text == self._context.mentions.text[figure.start : figure.end]:
                if slot.step:
                    self._record.match(figure.start, figure.end, slot.step)
            elif slot and (fact := self._by_step.get(slot.step or "")):
                self._judge_against(figure, [fact], None)
            else:
                self._judge(figure, label)

    def _judge(self, figure: Figure, label: Label | None) -> None:
        if kind := self._not_ours(figure, label):
            self._record.skip(figure.start, figure.end, kind)
            return
        possible = self._possible(figure)
        if not figure.unit and self._in_arithmetic(figure) and (step := self._operand(figure)):
            self._record.match(figure.start, figure.end, step)
        elif label:
            self._judge_against(figure, self._meant(figure, [fact for fact in possible if fact in label.facts]), label)
        else:
            self._judge_unlabelled(figure, spoken_of(possible, self._context, figure.start))

    def _meant(self, figure: Figure, labelled: list[Fact]) -> list[Fact]:
        """A broad label, such as “ratio” or “torque”, means the main figures that it covers, if there are any."""
        geared = self._plain(figure, labelled) if figure.unit == "ratio" else []
        return geared or spoken_of(labelled, self._context, figure.start) or labelled

    def _not_ours(self, figure: Figure, label: Label | None) -> SkipKind | None:
        """A count of things, or a promise to reply within so many hours."""
        dimension = units.unit(figure.unit).dimension
        if label and label.attached and (figure.unit or any(fact.fits(figure) for fact in label.facts)):
            return None
        sentence = self._context.layout.sentence(figure.start)
        if dimension == "days" or (dimension == "time" and not label and self._context.says("service", sentence)):
            return "date"
        small = not figure.unit and figure.numeral.isdigit() and figure.value <= _LARGEST_COUNT
        same = any(fact.same_number(figure) for fact in (label.facts if label else ()))
        counts = not (label and label.attached) or re.match(r"[ -]?[^\W\d]", self._flat[figure.end : figure.end + 2])
        return "other" if small and not same and counts and not self._in_arithmetic(figure) else None

    def _judge_against(self, figure: Figure, expected: Sequence[Fact], label: Label | None) -> None:
        roughly = self._is_hedged(figure)
        right = next((fact for fact in expected if fact.agrees(figure, roughly=roughly)), None)
        same = next((fact for fact in expected if fact.same_number(figure, roughly=roughly)), None)
        if right and label and not roughly and self._is_the_wish(figure, expected):
            right = same = None
        right = right or (self._as_fraction(figure, expected) if label else None)
        if right or (same and label and not figure.unit and self._unit_is_implied(figure, same)):
            self._record.match(figure.start, figure.end, (right or same or expected[0]).step.id)
            return
        is_factor = not figure.unit and any(fact.step.name == "service_factor" for fact in expected)
        if same and not is_factor:
            odd = None if figure.unit else _ODD_UNIT.match(self._context.mentions.text, figure.end)
            key = "wrong_unit" if figure.unit or odd else "wrong_unit.missing"
            self._flag(key, replace(figure, end=odd.end()) if odd else figure, same, own_unit=True)
            return
        others = (fact for fact in self._plain(figure, self._context.facts) if fact not in expected)
        other = next((fact for fact in others if fact.agrees(figure)), None)
        fitting = [fact for fact in expected if fact.fits(figure)]
        if figure.numeral.isdigit() and any(fact.step.name == "nominal_ratio" for fact in fitting):
            # A whole ratio is meant as the one that the model goes by.
            fitting = [fact for fact in fitting if fact.step.name != "actual_ratio"]
        alike = [fact for fact in fitting if other and fact.step.name == other.step.name]
        best = _nearest(figure, alike or fitting) or next(iter(expected), None)
        words = self._context.mentions.text[slice(*label.words)] if label else ""
        if other:
            actual = self._context.describe(other)
            self._flag("wrong_label" if best else "wrong_label.absent", figure, best, actual=actual, words=words)
        else:
            self._flag("wrong_value" if best else "unknown_figure", figure, best)

    def _judge_unlabelled(self, figure: Figure, possible: Sequence[Fact]) -> None:
        roughly, plain = self._is_hedged(figure), self._plain(figure, possible)
        right = next((fact for fact in plain if fact.agrees(figure, roughly=roughly)), None)
        measured = [fact for fact in possible if fact.dimension not in ("number", "ratio") and not fact.is_margin]
        same = next((fact for fact in measured if fact.same_number(figure)), None)
        other = next((fact for fact in self._plain(figure, self._context.facts) if fact.agrees(figure)), None)
        if right := right or (None if figure.unit else same):
            self._record.match(figure.start, figure.end, right.step.id)
        elif other and not other.is_margin:
            own = next((fact for fact in possible if fact.step.name == other.step.name), None)
            self._flag("wrong_label.other_model", figure, own, actual=self._context.describe(other))
        elif same and (len(figure.numeral.strip("0.")) > 1 or not any(fact.fits(figure) for fact in plain)):
            self._flag("wrong_unit", figure, same, own_unit=True)
        elif (best := _nearest(figure, [fact for fact in plain if fact.fits(figure)])) and _resembles(figure, best):
            self._flag("wrong_value.guessed", figure, best)
        else:
            self._flag("unknown_figure", figure, None)

    def _flag(self, key: str, figure: Figure, fact: Fact | None, *, own_unit: bool = False, **values: str) -> None:
        if fact is None:
            self._record.flag(key, figure.start, figure.end, **values)
            return
        context = self._context
        written = context.mentions.text[figure.start : figure.end]
        expected = fact.in_place_of(figure, written, context.written_in, own_unit=own_unit)
        values |= {"label": context.describe(fact), "value": show(fact.step, context.language)}
        self._record.flag(key, figure.start, figure.end, expected, fact.step.id, **values)

    def _possible(self, figure: Figure) -> list[Fact]:
        """The facts of the duty, and of the models that this part of the text is about; the pick's come first."""
        context, models = self._context, self._context.subjects(figure.start)
        margins = self._labeller.mentions("margin", figure.start)
        facts = [fact for fact in context.facts if margins or not fact.is_margin]
        others = [fact for fact in facts if fact.model in models and fact.model]
        if "" in models:
            return [*(fact for fact in facts if not fact.model), *others]
        own = {fact.step.name for fact in context.facts if fact.model}
        shared = (fact for fact in facts if not fact.model and fact.step.name not in own)
        return [*others, *(fact for fact in shared if not _is_of_the_model(fact))]

    @staticmethod
    def _plain(figure: Figure, facts: Iterable[Fact]) -> list[Fact]:
        """Without a label, 20% is not a friction of 0.2, nor 1/10 a factor of 10."""
        if figure.unit == "ratio":
            geared = ("stage", "chain_ratio", "gearing", "overall_ratio")
            return [fact for fact in facts if fact.unit == "ratio" or fact.step.name.endswith(geared)]
        return [fact for fact in facts if (figure.unit == "percent") == (fact.unit == "percent")]

    def _as_fraction(self, figure: Figure, facts: Sequence[Fact]) -> Fact | None:
        """The catalog writes its guideline of 0.25 as 1/4."""
        if figure.unit != "ratio":
            return None
        return next((fact for fact in facts if not fact.unit and fact.value * figure.value == 1), None)

    def _is_the_wish(self, figure: Figure, expected: Sequence[Fact]) -> bool:
        """A real 11.5 m/min rounds to the 12 that was asked for, but to write so hides the difference."""
        given = any(fact.step.kind == "input" and fact.is_written_by(figure) for fact in self._context.facts)
        return given and not any(fact.is_written_by(figure) or fact.unit != figure.unit for fact in expected)

    def _is_hedged(self, figure: Figure) -> bool:
        before, after = _hedges()
        return bool(
            before.search(self._flat, max(figure.start - 20, 0), figure.start) or after.match(self._flat, figure.end)
        )

    def _in_arithmetic(self, figure: Figure) -> bool:
        before = _OPERATOR_BEFORE.search(self._flat, max(figure.start - 2, 0), figure.start)
        return bool(_OPERATOR_AFTER.match(self._flat, figure.end) or (before and before[0][0] not in "=("))

    def _operand(self, figure: Figure) -> str | None:
        """In working copied from the sheet, any value of the log, or a constant of its formulas."""
        same = (fact.step.id for fact in self._context.facts if not fact.is_margin and fact.same_number(figure))
        return next(same, None) or self._constants.get(figure.value)

    def _unit_is_implied(self, figure: Figure, fact: Fact) -> bool:
        """As in “209.3 against 366 N·m”, and “5 starts an hour”."""
        sentence = self._context.layout.sentence(figure.start)
        others = within(self._context.mentions.figures, sentence)
        return fact.dimension == "rate" or any(other.unit == fact.unit for other in others)

    def _with_table_unit(self, figure: Figure) -> Figure:
        layout = self._context.layout
        cells = layout.line(figure.start).cells
        for region in () if figure.unit else filter(None, (layout.column_heading(figure.start), *cells[:1])):
            for written in _BRACKETED.findall(self._flat, *region):
                if key := units.key_of(written):
                    return replace(figure, unit=key)
        return figure


def _is_of_the_model(fact: Fact) -> bool:
    return fact.step.name.startswith(_OF_THE_MODEL) or fact.step.name.endswith("_utilisation")


def _distance(figure: Figure, fact: Fact) -> float:
    """How many times too large or too small, as a logarithm."""
    value = fact.value_as(figure)
    return abs(log(value / figure.value)) if value * figure.value > 0 else 10 + abs(value - figure.value)


def _is_typing_slip(figure: Figure, fact: Fact) -> bool:
    written, right = (
        re.sub(r"\D", "", text).strip("0") for text in (figure.numeral, show(fact.step, "en", unit=False))
    )
    return figure.unit == fact.unit and len(right) > 1 and OSA.distance(written, right) <= (len(right) > 2)


def _nearest(figure: Figure, facts: Sequence[Fact]) -> Fact | None:
    return min(facts, key=lambda fact: (not _is_typing_slip(figure, fact), _distance(figure, fact)), default=None)


def _resembles(figure: Figure, fact: Fact) -> bool:
    return _is_typing_slip(figure, fact) or _distance(figure, fact) < _NEAR
