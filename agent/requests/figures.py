"""Stage 3: each figure of a message, with its kind and the words around it that say what it is a figure of."""

import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass, field, replace

from agent.reader.quantities import Amount
from agent.requests.cues import Hit
from agent.requests.scene import Scene

_CLAUSE_END = re.compile(r"[;、。?!\n]|[,.](?!\d)|\b(?:and|with|but)\b")
# Words that tie a label to the figure after it, and a figure to the label after it.
_TIES_FORWARD = re.compile(
    r"(?:[\s:=(はがをでの約]|荷重|として|およそ|時間|速度|回転数|効率|値"
    r"|\b(?:of|is|are|at|about|approx|for|load|force|speed|time|efficiency|motor|a|an)\b){0,12}"
)
_TIES_BACK = re.compile(r"(?:[\s(/のでにを]|\b(?:of|in|a|an|per|the|at|pitch|drive|head|timing|belt)\b){0,8}")
_REACH = 32
_TIMES = re.compile(r" ?(?:×|x|\*|by) ?")
_PER_HOUR = re.compile(r"[a-z ]{0,18}?(?:/ ?|\b(?:per|an|each|every) )h(?:our|r)?\b")
_PERIOD = re.compile(r"[1一] ?(?:サイクル|周期|kwh|時間(?:に|あたり|当たり|当り))")
_IN_AN_HOUR = re.compile(r"(?:[1一]時間(?:に|あたり|当たり|当り)|毎時)[^、。,]{0,24}$")
_MARKED_ROLES = {"diameter": "diameter", "radius": "radius", "plus_minus": "accuracy"}


@dataclass(slots=True, eq=False)
class Figure:
    """`before` and `after` are the roles named in its clause, the nearest first; `roles` are beyond doubt."""

    amount: Amount
    kinds: frozenset[str]
    before: list[Hit] = field(default_factory=list)
    after: list[Hit] = field(default_factory=list)
    roles: set[str] = field(default_factory=set)


def role_of(hit: Hit) -> str:
    return hit.cue.removeprefix("role.")


def figures_of(scene: Scene) -> list[Figure]:
    text, labels = scene.text, scene.group("role")
    amounts = [replace(amount, marks=set(amount.marks)) for amount in scene.amounts if not _is_period(amount, text)]
    _complete_units(amounts, text)
    figures = []
    for index, amount in enumerate(amounts):
        start = max(amounts[index - 1].end if index else 0, amount.start - _REACH)
        end = min(amounts[index + 1].start if index + 1 < len(amounts) else len(text), amount.end + _REACH)
        start = max([start, *(match.end() for match in _CLAUSE_END.finditer(text, start, amount.start))])
        stop = _CLAUSE_END.search(text, amount.end, end)
        end = stop.start() if stop else end
        figure = Figure(amount, _kinds(amount))
        figure.before = [hit for hit in reversed(labels) if start < hit.end <= amount.start]
        if index and amounts[index - 1].dimension == "length":
            # In φ500×40 the second figure is a thickness.
            figure.before = [hit for hit in figure.before if hit.cue != "role.count"]
        figure.after = [hit for hit in labels if amount.end <= hit.start < end and not _leads_on(hit, text)]
        figure.roles = {role for mark, role in _MARKED_ROLES.items() if mark in amount.marks}
        if amount.dimension in ("count", "rate"):
            figure.roles |= {role_of(hit) for hit in labels if amount.start <= hit.start < amount.end} & {"start"}
        figures.append(figure)
    return figures


def label_of(figure: Figure, wanted: Collection[str], text: str, taken: set[Hit], *, tied: bool = False) -> str | None:
    """The one of the `wanted` roles that the figure has. A label serves one figure: it is added to `taken`.

    In "radial 800 N thrust 500 N" each label leads its figure, and in "800 N radial 500 N thrust" each follows it.
    """
    amount = figure.amount
    before = _first(figure.before, wanted, taken)
    after = _first(figure.after, wanted, taken)
    leads = before and _TIES_FORWARD.fullmatch(text, before.end, amount.start)
    follows = after and _TIES_BACK.fullmatch(text, amount.end, after.start)
    hit = before if leads else after if follows else None if tied else before
    marked = next((role for role in figure.roles if role in wanted), None)
    # A diameter sign does not say which diameter: 内径φ200 is a bore.
    if marked and not (hit and role_of(hit) in ("bore", "along") and (leads or follows)):
        return marked
    if hit is None:
        return None
    taken.add(hit)
    if text.endswith(("radius", "半径"), 0, hit.end):
        figure.roles.add("radius")
    return role_of(hit)


def is_pair(first: Figure, second: Figure, text: str) -> bool:
    """As in 400 × 300 mm."""
    return bool(_TIMES.fullmatch(text, first.amount.end, second.amount.start))


def _leads_on(hit: Hit, text: str) -> bool:
    """ "Down to" belongs to the figure after it."""
    return text[hit.start : hit.end].rpartition(" ")[2] in ("to", "from", "for", "at", "by", "in", "within", "as")


def _first(hits: Sequence[Hit], wanted: Collection[str], taken: set[Hit]) -> Hit | None:
    return next((hit for hit in hits if role_of(hit) in wanted and hit not in taken), None)


def _is_period(amount: Amount, text: str) -> bool:
    """The 1 of 1日8時間 or 1サイクルに2回 only says "per"."""
    return amount.values == [(1, "day")] or bool(_PERIOD.match(text, amount.start))


def _complete_units(amounts: Sequence[Amount], text: str) -> None:
    following: Amount | None = None
    for amount in reversed(amounts):
        bare = amount.dimension == "number" and not amount.unit
        if bare and len(amount.values) == 2 and amount.value == 1 and "from_to" in amount.marks:
            amount.values = amount.values[:1]
            amount.set_unit("ratio")
        elif (
            bare
            and following
            and following.dimension == "length"
            and _TIMES.fullmatch(text, amount.end, following.start)
        ):
            if amount.value > 12 or amount.marks & {"diameter"}:
                amount.set_unit(following.unit)
        elif (
            bare
            and amount.value >= 10
            and (amount.marks & {"diameter", "radius"} or text.endswith(("pcd", "pcd "), 0, amount.start))
        ):
            amount.set_unit("mm")
        elif amount.unit == "rev" and amount.words.endswith("回転") and amount.value >= 5:
            amount.set_unit("rpm")  # "per minute" goes without saying
        elif (bare or amount.dimension == "count") and _is_hourly(amount, text):
            amount.set_unit("times/h")
        following = amount


def _is_hourly(amount: Amount, text: str) -> bool:
    in_an_hour = bool(amount.unit) and _IN_AN_HOUR.search(text, max(amount.start - 32, 0), amount.start)
    return bool(in_an_hour or _PER_HOUR.match(text, amount.end))


def _kinds(amount: Amount) -> frozenset[str]:
    """Its dimension, and the finer kinds that slots.toml tells apart."""
    if amount.dimension == "number":
        return frozenset(("percent" if amount.unit == "percent" else "bare" if not amount.unit else "number",))
    if amount.dimension == "time":
        return frozenset(("time", "hours" if amount.unit == "h" else "moments"))
    if amount.unit == "deg":
        return frozenset(("angle", "temperature"))
    return frozenset((amount.dimension,))
