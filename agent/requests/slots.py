"""Stage 4: which figure fills which argument, by slots.toml. Where that is in doubt, the argument is left out."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cache
from typing import Any, NamedTuple

from agent.reader.quantities import Amount
from agent.requests.cues import Hit, table
from agent.requests.figures import Figure, label_of, role_of
from agent.requests.scene import Scene
from core.stated import Quantity, Statement, operation


@dataclass(frozen=True)
class Slot:
    """An argument; slots.toml explains the fields."""

    name: str
    measures: Sequence[str]
    named: Sequence[str] = ()
    symbols: Sequence[str] = ()
    bare: str | None = None
    unnamed: Sequence[float] = ()
    within: Sequence[float] = ()
    unit: str = ""
    own_unit: str | None = None
    anywhere: str = ""
    low: str = ""
    worst: str = "largest"

    def takes(self, figure: Figure) -> bool:
        return not figure.kinds.isdisjoint(self.measures)


class Form(NamedTuple):
    slots: Sequence[Slot]
    other: Mapping[str, Sequence[str]]
    read: Sequence[str]


@dataclass
class Filled:
    """`left` are the figures that filled nothing. `unnamed` are those that filled an argument by their size alone."""

    statements: dict[str, Statement] = field(default_factory=dict)
    left: list[Figure] = field(default_factory=list)
    unnamed: dict[str, Figure] = field(default_factory=dict)


@cache
def forms() -> Mapping[str, Form]:
    return {name: _form(rows) for name, rows in table("slots").items()}


def _form(rows: dict[str, Any]) -> Form:
    other, read = rows.pop("other", {}), rows.pop("read", ())
    return Form([Slot(name, **row) for name, row in rows.items()], other, read)


def fill(name: str, figures: Sequence[Figure], scene: Scene, asked: Sequence[str] = ()) -> Filled:
    """Fill the form `name`. A figure with no role answers the first of the `asked` arguments that it can."""
    form, filled = forms()[name], Filled()
    claims: dict[str, list[Figure]] = {}
    taken: set[Hit] = set()
    slots = {slot.name: slot for slot in form.slots}
    waiting = [slots[field] for field in asked if field in slots]
    for figure in figures:
        slot = None if _is_doubtful(figure, scene) else _slot_for(figure, form, waiting, scene, taken)
        claims.setdefault(slot.name if slot else "", []).append(figure)
        waiting = [other for other in waiting if other is not slot]
    filled.left = claims.pop("", [])
    used: dict[str, Figure] = {}
    for slot in form.slots:
        claimants = claims.get(slot.name, [])
        named = [figure for figure in claimants if figure.roles.intersection(slot.named)]
        rivals = named or claimants
        agreed = rivals and all(rival.amount.values == rivals[0].amount.values for rival in rivals)
        if not agreed or not (statements := _statements(slot, rivals[0], slots)):
            filled.left += claimants
            continue
        filled.statements |= statements
        filled.left += [figure for figure in claimants if figure not in rivals]
        used[slot.name] = rivals[0]
        if not named:
            filled.unnamed[slot.name] = rivals[0]
    _take_readings(form, filled, used, scene)
    return filled


def _is_doubtful(figure: Figure, scene: Scene) -> bool:
    """An unclear separator, or the figure that a correction takes back."""
    amount = figure.amount
    return (
        "ambiguous" in amount.marks
        or scene.text.endswith(("not ", "instead of ", "rather than "), 0, amount.start)
        or scene.text.startswith(("ではなく", "じゃなく", "でなく"), amount.end)
    )


def _slot_for(figure: Figure, form: Form, waiting: Sequence[Slot], scene: Scene, taken: set[Hit]) -> Slot | None:
    if "bare" in figure.kinds:
        return _slot_for_number(figure, form, waiting, scene, taken)
    fitting = [slot for slot in form.slots if slot.takes(figure)]
    if len(figure.amount.values) == 2 and "compound" not in figure.amount.marks:
        fitting = [slot for slot in fitting if slot.low] or fitting
    wanted = {role for slot in fitting for role in slot.named}
    wanted.update(role for kind in figure.kinds for role in form.other.get(kind, ()))
    if role := label_of(figure, wanted, scene.text, taken):
        figure.roles.add(role)
        return next((slot for slot in fitting if role in slot.named), None)
    # Asked for a diameter and a torque, "40 N·m" can only be one of them; asked for two speeds, size tells them apart.
    plausible = [slot for slot in fitting if _is_plausible(figure.amount, slot, scene)]
    answers = [slot for slot in waiting if slot in fitting]
    return next(iter([slot for slot in answers if slot in plausible] or answers or plausible), None)


def _slot_for_number(figure: Figure, form: Form, waiting: Sequence[Slot], scene: Scene, taken: set[Hit]) -> Slot | None:
    open_slots = [slot for slot in form.slots if slot.bare is not None]
    wanted = {role for slot in open_slots for role in slot.symbols or slot.named}
    if role := label_of(figure, wanted | {"poles"}, scene.text, taken, tied=True):
        figure.roles.add(role)
        slot = next((slot for slot in open_slots if role in (slot.symbols or slot.named)), None)
        if slot and slot.symbols:
            figure.kinds = frozenset(slot.measures)
            figure.amount.set_unit(slot.bare or "")
            return _slot_for(figure, form, waiting, scene, taken)
        return slot
    # Several bare numbers could answer the questions in any order.
    alone = sum(amount.dimension == "number" and not amount.unit for amount in scene.amounts) == 1
    return waiting[0] if waiting and alone and len(scene.amounts) == 1 else None


def _is_plausible(amount: Amount, slot: Slot, scene: Scene) -> bool:
    if (
        slot.anywhere
        and scene.has(f"role.{slot.anywhere}")
        and not any(
            hit.cue == "role.output" or (hit.cue == "role.output_torque" and not scene.in_question(hit.start))
            for hit in scene.hits
        )
    ):
        return True
    if not slot.unnamed:
        return bool(slot.low) and "from_to" in amount.marks
    return _lies_in(amount, slot.unnamed, slot.unit)


def _lies_in(amount: Amount, bounds: Sequence[float], unit: str) -> bool:
    return not bounds or bounds[0] <= (amount.size(unit) if unit else amount.value) <= bounds[1]


def _statements(slot: Slot, figure: Figure, slots: Mapping[str, Slot]) -> dict[str, Statement]:
    amount = _in_its_unit(slot, figure)
    if amount is None or not _lies_in(amount, slot.within, slot.unit):
        return {}
    if len(amount.values) == 1 or "compound" in amount.marks:
        return {slot.name: _statement(slot, figure, amount)}
    if slot.low and len(amount.values) == 2:
        # Two efficiencies are before and after, whichever is the larger.
        ends = amount.values if slot.bare else sorted(amount.values, key=lambda end: end[0])
        other = slots[slot.low]
        if ends[0][1] != ends[1][1] or not _lies_in(replace(amount, values=ends[:1]), other.unnamed, other.unit):
            return {}
        low, high = (_statement(slot, figure, replace(amount, values=[end])) for end in ends)
        return {slot.low: low, slot.name: high}
    return {} if slot.worst == "none" or slot.own_unit is not None else {slot.name: _statement(slot, figure, amount)}


def _in_its_unit(slot: Slot, figure: Figure) -> Amount | None:
    """The amount, under the unit that its words imply. None if they contradict its unit."""
    amount = replace(figure.amount)
    if slot.own_unit is not None:
        if amount.unit not in ("", slot.own_unit):
            return None
        amount.set_unit("")
    elif amount.unit == "deg":
        amount.set_unit("degC")
    elif "bare" in figure.kinds and slot.bare == "fraction" and amount.value > 1:
        amount.set_unit("percent")
    elif "inertia" in slot.measures:
        symbol = next((role for hit in figure.before if (role := role_of(hit)) in ("inertia", "gd2")), None)
        symbol = symbol or next((role for hit in figure.after[:1] if (role := role_of(hit)) == "gd2"), None)
        if symbol == "gd2":
            # GD² is often written in kg·m², and is four times J.
            if amount.unit not in ("", "kgm2", "GD2"):
                return None
            amount.set_unit("GD2")
    return amount


def _statement(slot: Slot, figure: Figure, amount: Amount) -> Statement:
    said = amount.statement("smallest" if slot.worst == "smallest" else "largest")
    if "radius" in figure.roles and "diameter" in slot.name:
        return operation("diameter", said)
    if slot.bare == "fraction" and isinstance(said, Quantity) and not said.unit:
        return operation("product", said)  # standing alone, 0.87 would be taken in the field's unit, as 0.87 %
    return said


def _take_readings(form: Form, filled: Filled, used: Mapping[str, Figure], scene: Scene) -> None:
    """The reader knows choices, negation and "two shifts of 8 h". It fills only what is still open."""

    def overlaps(figure: Figure, name: str) -> bool:
        start, end = scene.source.span(figure.amount.start, figure.amount.end)
        return any(phrase.field == name and phrase.start < end and start < phrase.end for phrase in scene.phrases)

    for name in form.read:
        if name == "hours_per_day" and name in used and scene.has("role.shift"):
            del filled.statements[name]
            filled.left.append(used[name])
        rival = any(overlaps(figure, name) for other, figure in used.items() if other != name)
        if name in scene.said and name not in filled.statements and not rival:
            filled.statements[name] = scene.said[name]
            filled.left = [figure for figure in filled.left if not overlaps(figure, name)]
