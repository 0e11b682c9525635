"""Find what a text states: figures, model codes, and digits that are not ours to verify."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from rapidfuzz import fuzz

from agent.reader import Found, find_quantities
from agent.verification.cues import flatten
from agent.verification.outcome import SkipKind
from agent.verification.skipping import after_codes, before_codes
from catalog.codes import fold
from core.stated import Operation, Quantity, leaves, value_in

BLANK = "□"
_DASH = r"(?: ?[-—ー] ?)"
_CODE = re.compile(
    rf"(?<![a-z0-9])(?:gp|pb)[ -]?\d{{2,3}}"
    rf"(?: \d{{2,3}}k? \d{{1,3}}(?:ep)?[bf]?(?![\da-z,.])|[a-z0-9]*(?:[-—ー][a-z0-9]+(?:\.\d+[a-z]*)?)*)"
    rf"|(?<![a-z0-9])(?:\(nb?\)|nb?)?y[a-z]{{0,3}}geh{_DASH}?\d[\d.]*(?<!\.)[a-z]*"
)
_CODE_LIKE = re.compile(r"(?<![a-z0-9])(?:\([a-z]{1,3}\))?[a-z0-9]{1,12}(?:[-—ー][a-z0-9]{1,8}(?:\.\d+)?){1,3}")
_LIKE_A_CODE = 75
_NUMERAL = re.compile(r"(?:(?<![\d\w%°])-)?\d(?:[\d,]*\d)?(?:\.\d+)?")
_HOURS = re.compile(r" (?:operating|running|service|working) hours")
_DIGIT = re.compile(r"\d")
_DECORATION = re.compile(r"(?:±|\+/?-|φ|[dr] ?=?) ?")
_KINDS: dict[str, SkipKind] = {"reference": "reference", "money": "price", "clock": "time", "phases": "other"}
# Emphasis, the stock mark 1W, the 1 of `3 to 1` and `1日12時間`, and a label glued to its figure (`Sf1.35`).
_NOISE = re.compile(
    r"\*\*|__|`|(?<![\d.])1w(?=機種|\))|(?<=[\d*] )to (?:one|1(?![\d.,]\d|\d))"
    r"|(?<![\d.,])[1一](?:日|時間|分間?)(?=(?:あたり|当た?り|に|で|の|最大|約)|[ 、]?\d)"
    r"|(?<![a-z0-9-])[a-z]{2,12}(?=\d[\d,]*(?:\.\d+(?![.\d])| ?(?:n|kg|kw|mm|rpm)))"
)


@dataclass(frozen=True, slots=True)
class Figure:
    """`numeral` is its digits as written; it is empty for a number in words."""

    start: int
    end: int
    value: float
    unit: str
    numeral: str


@dataclass(frozen=True, slots=True)
class Code:
    start: int
    end: int
    folded: str


@dataclass(frozen=True)
class Mentions:
    """In `flat`, the text is flattened and what was skipped is blanked out."""

    text: str
    flat: str
    figures: list[Figure]
    codes: list[Code]
    skipped: list[tuple[int, int, SkipKind]]


class _Scan:
    def __init__(self, text: str) -> None:
        self.flat = flatten(text)
        self.rest = text
        self.skipped: list[tuple[int, int, SkipKind]] = []

    def skip(self, kind: SkipKind, pattern: re.Pattern[str]) -> None:
        spans = [found.span() for found in pattern.finditer(self.flat)]
        self.skipped += [(start, end, kind) for start, end in spans if _DIGIT.search(self.flat, start, end)]
        self.blank(spans)

    def blank(self, spans: list[tuple[int, int]]) -> None:
        self.flat, self.rest = _blanked(self.flat, spans, BLANK), _blanked(self.rest, spans, BLANK)


def _blanked(text: str, spans: Iterable[tuple[int, int]], filler: str) -> str:
    parts, at = [], 0
    for start, end in spans:
        parts += [text[at:start], filler * (end - start)]
        at = end
    return "".join(parts) + text[at:]


def find_mentions(text: str, models: Iterable[str], names: Iterable[str] = ()) -> Mentions:
    """`models` are the result's codes, whose misspellings count as codes. `names` are skipped wherever they stand."""
    scan = _Scan(text)
    for name in sorted({name for name in names if _DIGIT.search(name)}, key=len, reverse=True):
        scan.skip("reference", re.compile(r"\\?".join(map(re.escape, flatten(name)))))
    for kind, pattern in before_codes():
        scan.skip(kind, pattern)
    codes = _codes(scan.flat, list(models))
    scan.blank([(code.start, code.end) for code in codes])
    for kind, pattern in after_codes():
        scan.skip(kind, pattern)
    figures: list[Figure] = []
    noise = [found.span() for found in _NOISE.finditer(scan.flat)]
    for found in find_quantities(_blanked(scan.rest, noise, " ")):
        if found.statement is not None:
            figures += _figures(found, scan.flat)
        elif _DIGIT.search(found.words):
            scan.skipped.append((found.start, found.end, _KINDS.get(found.dimension, "other")))
    return Mentions(text, scan.flat, figures, codes, scan.skipped)


def _codes(flat: str, models: list[str]) -> list[Code]:
    def misspelt(written: str) -> bool:
        return written.islower() and any(fuzz.ratio(fold(written), model) >= _LIKE_A_CODE for model in models)

    spans = [found.span() for found in _CODE_LIKE.finditer(flat) if not _CODE.match(found[0]) and misspelt(found[0])]
    spans += [found.span() for found in _CODE.finditer(_blanked(flat, spans, BLANK))]
    return [Code(start, end, fold(flat[start:end])) for start, end in sorted(spans)]


def _figures(found: Found, flat: str) -> Iterator[Figure]:
    """A range or a pair is a figure for each end."""
    assert found.statement is not None
    said = [leaf for leaf in leaves(found.statement) if isinstance(leaf, Quantity)]
    start = decoration.end() if (decoration := _DECORATION.match(flat, found.start, found.end)) else found.start
    numerals = list(_NUMERAL.finditer(flat, start, found.end))
    if not numerals and (found.dimension in ("number", "count", "angle", "days", "ratio") or found.values == (1,)):
        return  # "one drive", "once", "一度" and "a minute" are prose.
    if isinstance(found.statement, Operation) and found.statement.op == "sum":
        yield Figure(
            start, found.end, value_in(found.statement, found.unit), found.unit, numerals[-1][0] if numerals else ""
        )
    elif len(said) == 1 or len(numerals) < len(said):
        for quantity in said:
            # In 2万 and 1/5 the first digits are not the value.
            digits = next((one[0] for one in numerals if float(one[0].replace(",", "")) == quantity.value), "")
            unit, end = quantity.unit, found.end
            if not unit and (hours := _HOURS.match(flat, end)):
                unit, end = "h", hours.end()
            in_mm = not unit and "φ" in flat[found.start : end]
            yield Figure(start, end, quantity.value, "mm" if in_mm else unit, digits)
    else:
        # The digit of a unit such as min-1 is not an end of the range.
        numerals = [one for one in numerals if not re.search(r"[a-z][-^]*$", flat[start : one.start()])] or numerals
        for index, (quantity, one) in enumerate(zip(said, numerals, strict=False)):
            limit = numerals[index + 1].start() if index + 1 < len(numerals) else found.end
            written = re.sub(r"(?: ?(?:to|up to|and|or|から|または|[-~/—ー+φ]) ?)+$", "", flat[one.start() : limit])
            yield Figure(one.start(), one.start() + len(written), quantity.value, quantity.unit, one[0])
