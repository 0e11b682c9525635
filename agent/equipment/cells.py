"""Read one cell as statements. A cell is read whole or refused: nothing in it is passed over."""

import re
from collections.abc import Iterable, Mapping
from functools import cache, lru_cache
from typing import Literal, get_args

import catalog
from agent.equipment.headers import PART_MASS, Column, listed, spelling, takes, unit_of
from agent.reader import find_quantities, normalise, parse_phrase, read
from core.duty import Duty
from core.stated import Choice, Operation, Quantity, Statement, leaves
from prompts import phrases

Decimal = Literal["point", "comma"]
Statements = Mapping[str, Statement]

_LONGEST_CELL = 200
_NUMBER = re.compile(r"\d+(?:[.,']\d+| \d{3}(?!\d))*")
_TWO_READINGS = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")
_GROUPED = r"[1-9]\d{{0,2}}(?:[{group}' ]\d{{3}})+(?:[{mark}]\d+)?|\d+(?:[{mark}]\d+)?"
_FORMS = {
    "point": re.compile(_GROUPED.format(group=",", mark=".")),
    "comma": re.compile(_GROUPED.format(group=".", mark=",")),
}
_BARE = re.compile(r"-?\d{1,15}(?:\.\d+)?")
_PUNCTUATION = re.compile(r"[\s.,()<>=~≒≈≦≤]")


class CellError(ValueError):
    """Worded by the phrase `batch.problems.<code>`."""

    def __init__(self, code: str, **values: str) -> None:
        super().__init__(code)
        self.code = code
        self.values = values


def decimal_mark(cells: Iterable[str]) -> Decimal | None:
    """The mark that these numeric cells show, if they show one and only one."""
    shown: set[Decimal] = set()
    for written in {number for cell in set(cells) for number in _NUMBER.findall(normalise(cell[:_LONGEST_CELL]).text)}:
        readable = [mark for mark in get_args(Decimal) if _value(written, mark) is not None]
        shown.update(readable if len(readable) == 1 else ())
    return shown.pop() if len(shown) == 1 else None


def _value(written: str, mark: Decimal) -> str | None:
    if not _FORMS[mark].fullmatch(written):
        return None
    return re.sub(r"[,' ]", "", written) if mark == "point" else re.sub(r"[.' ]", "", written).replace(",", ".")


def _plain_numbers(text: str, mark: Decimal | None, grouping_comma: bool) -> str:
    """With every number written one way, so that the reader has nothing to guess."""

    def plain(found: re.Match[str]) -> str:
        written = found[0]
        if mark is None and _TWO_READINGS.fullmatch(written) and not (grouping_comma and "," in written):
            raise CellError("ambiguous")
        value = _value(written, mark) if mark else _value(written, "point") or _value(written, "comma")
        if value is None:
            raise CellError("not_a_number")
        return value + "0" if re.fullmatch(r"\d+\.\d{3}", value) else value

    return _NUMBER.sub(plain, text)


@cache
def _set(key: str) -> frozenset[str]:
    return frozenset(normalise(phrase).text for phrase in listed(key))


@lru_cache(maxsize=512)
def is_blank(cell: str) -> bool:
    """Empty, or a way of saying that it is not known."""
    return normalise(cell).text.strip() in _set("blanks") or not cell.strip()


@lru_cache(maxsize=512)
def is_ditto(cell: str) -> bool:
    return normalise(cell).text.strip() in _set("dittos")


@lru_cache(maxsize=1024)
def read_cell(cell: str, column: Column, mark: Decimal | None, grouping_comma: bool) -> Statements:
    """`grouping_comma` is set where 1,200 can only be twelve hundred. A cell may say more than its column asks."""
    assert column.field is not None
    text = normalise(cell).text.strip()
    if len(text) > _LONGEST_CELL or text.startswith(("=", "#")):
        raise CellError("formula" if text.startswith(("=", "#")) else "not_understood")
    if text in _set("no") and unit_of(column.field) is not None:
        return {}
    if column.field == "incline_deg" and text in _set("level"):
        return {"incline_deg": Quantity(value=0, unit="deg", words=cell)}
    numeric = [field for field in column.fields if unit_of(field) is not None]
    if numeric and (re.search(r"\d", text) or len(numeric) == len(column.fields)):
        return _quantity(_plain_numbers(text, mark, grouping_comma), numeric, column)
    return _choice(cell.strip(), next(field for field in column.fields if field not in numeric))


def _quantity(text: str, fields: list[str], column: Column) -> Statements:
    field = "mass_kg" if fields[0] == PART_MASS else fields[0]
    said = Quantity(value=float(text)) if _BARE.fullmatch(text) else _whole_phrase(text, field)
    if said is None:
        return _as_sentence(text, field)
    written = [leaf.unit for leaf in leaves(said) if isinstance(leaf, Quantity) and leaf.unit]
    if not written and column.unknown_unit:
        raise CellError("unknown_unit", unit=column.unknown_unit)
    key = written[-1] if written else column.unit
    if key is None and isinstance(said, Quantity):
        return {field: said}
    if key is not None:
        fitting = [one for one in fields if takes(one, key)]
        if not fitting:
            raise CellError("wrong_unit")
        field = field if fitting[0] == PART_MASS else fitting[0]
    said = _in_unit(said, (unit_of(field) or "") if key is None else key, field, fill=not written)
    if isinstance(said, Operation) and field == "frequency_hz":
        return {}  # 50/60: the selection tries both.
    if isinstance(said, Operation) and field == "ambient_c":
        return {field: said, "ambient_min_c": Operation(op="smallest", of=said.of)}
    return {field: said}


def _whole_phrase(text: str, field: str) -> Statement | None:
    text = f"= {text}"  # At the start of a line, a minus would be taken for a bullet.
    found = find_quantities(text)
    if len(found) != 1:
        return None
    rest = _PUNCTUATION.sub(" ", f"{text[: found[0].start]} {text[found[0].end :]}").split()
    return parse_phrase(text, field) if _set("fillers").issuperset(rest) else None


def _in_unit(said: Statement, key: str, field: str, *, fill: bool) -> Statement:
    """Give bare numbers the header's unit. “5 times” and “40 degrees” are in the field's own."""
    if isinstance(said, Operation):
        return Operation(op=said.op, of=tuple(_in_unit(part, key, field, fill=fill) for part in said.of))
    assert isinstance(said, Quantity)
    own, key = unit_of(field) or "", key if fill else said.unit
    loose = key == "times" or (key == "deg" and own == "degC") or (key == "h" and own == "h/day")
    return Quantity(value=said.value, unit=own if loose else key, words=said.words)


def _as_sentence(text: str, field: str) -> Statements:
    """`4 × 200 kg`, or `single-phase 100 V`: left to the reader, which must account for every number."""
    found = find_quantities(text)
    label = phrases("en" if text.isascii() else "ja")[f"labels.{field}"]
    reading = read(f"{label}: {text}")
    statements = reading.memory.statements()
    numbers = [leaf.value for said in statements.values() for leaf in leaves(said) if isinstance(leaf, Quantity)]
    lost = {value for one in found if one.statement for value in one.values} - {1, *numbers}
    measured = field in statements and any(one.unit and takes(field, one.unit) for one in found)
    if reading.doubts or reading.unused or lost or not measured:
        raise CellError("not_a_number")
    return statements


@cache
def _choices(field: str) -> dict[str, bool | str]:
    annotation = Duty.model_fields[field].annotation
    if bool in get_args(annotation):
        return {word: word in _set("yes") for word in _set("yes") | _set("no")}
    choices: dict[str, bool | str] = {}
    for value in (value for option in get_args(annotation) for value in get_args(option)):
        shown = [
            phrases(one).get(key) for one in ("en", "ja") for key in (f"values.{field}.{value}", f"values.{value}")
        ]
        choices |= {spelling(word): value for word in filter(None, [value, *shown, *listed(f"values.{field}.{value}")])}
    return choices


def _choice(cell: str, field: str) -> Statements:
    choices = _choices(field)
    for key in (normalise(cell).text, spelling(cell)):
        if key in choices:
            return {field: Choice(choice=choices[key], words=cell)}
    if field == "machine" and cell in catalog.load().machines:
        return {field: Choice(choice=cell, words=cell)}
    statements = read(cell.replace("_", " ")).memory.statements()
    related = {"machine": ("application",), "atmosphere": ("outdoor", "food", "ambient_c", "ambient_min_c")}
    if not statements.keys() & {field, *related.get(field, ())}:
        names = (one if isinstance(one, str) else "yes" if one else "no" for one in choices.values())
        allowed = ", ".join(sorted(set(names)))
        raise CellError("not_a_choice" if allowed else "not_understood", allowed=allowed)
    return statements
