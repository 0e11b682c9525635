"""Find the list in a grid of cells: its header, its units, and its rows."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import islice
from typing import NamedTuple

from agent.equipment import ListError
from agent.equipment.cells import Decimal, decimal_mark, is_ditto
from agent.equipment.headers import (
    INQUIRY,
    NAME,
    Column,
    listed,
    read_header,
    read_headers,
    spelling,
    unit_named,
    unit_of,
)
from agent.reader import read
from core.report import Language
from prompts import phrases

HEADER_WITHIN = 30
_TOTALS = frozenset(map(spelling, listed("totals")))
_JAPANESE = re.compile("[ぁ-ヿ一-鿿ｦ-ﾟ]")


class Line(NamedTuple):
    """A row that is not empty. `number` is the one that a spreadsheet shows; `fault` is a key of `batch.problems`."""

    number: int
    cells: Sequence[str]
    fault: str | None = None


@dataclass
class Table:
    """`header` is None for a list of inquiries, one a line."""

    header: Line | None
    columns: list[Column]
    rows: list[Line]
    decimal: Decimal | None = None
    grouping_comma: bool = True
    above: list[Line] = field(default_factory=list)

    @property
    def language(self) -> Language:
        sample = self.header or self.rows[0]
        return "ja" if _JAPANESE.search("".join(sample.cells)) else "en"

    def ignore(self, columns: range) -> None:
        self.columns = [Column("") if index in columns else column for index, column in enumerate(self.columns)]

    def warnings(self, language: Language) -> Iterator[str]:
        """What was assumed about the whole list."""
        words = phrases(language)
        for index, column in enumerate(self.columns):
            cells = (row.cells[index] for row in self.rows if index < len(row.cells))
            unit = unit_of(column.field or "")
            header = " ".join(column.header.split())
            if column.guessed:
                yield words["batch.warnings.guessed"].format(header=header, label=label_of(column, language))
            bare = column.unit is None and any(re.fullmatch(r"[\d.,\s]*\d\s*", cell) for cell in cells)
            if bare and unit in ("kg", "m/min", "mm", "Nm", "kW", "N", "m", "deg"):
                key = "speed" if "output_rpm" in column.fields else "unit"
                yield words[f"batch.warnings.{key}"].format(
                    header=header, unit={"Nm": "N·m", "deg": "°"}.get(unit, unit)
                )
        if unused := [
            " ".join(column.header.split()) for column in self.columns if not column.field and column.header.strip()
        ]:
            yield words["batch.warnings.unused"].format(headers=words["frame.list_gap"].join(unused))
        for line in self.above:
            if any(read(cell[:200]).memory.statements().keys() - {"application", "machine"} for cell in line.cells[:8]):
                yield words["batch.warnings.above"].format(line=line.number)


def label_of(column: Column, language: Language) -> str | None:
    words = phrases(language)
    return column.field and (words.get(f"batch.columns.{column.field}") or words[f"labels.{column.field}"])


def _score(line: Line) -> int:
    """How much a row looks like a header. A title that happens to name one field is not enough."""
    columns = [read_header(cell) for cell in line.cells if cell]
    fields = {column.field for column in columns if column.field and not column.guessed}
    guesses = {column.field for column in columns if column.guessed}
    score = 2 * len(fields) + len(guesses) + 2 * (INQUIRY in fields)
    numeric = sum(bool(re.fullmatch(r"[\d.,\s]*\d\s*", cell)) for cell in line.cells)
    return score if score >= 3 and numeric < len(fields) and (fields | guesses) - {NAME} else 0


def header_score(lines: Sequence[Line]) -> int:
    return max(map(_score, lines[:HEADER_WITHIN]), default=0)


def find_table(lines: Sequence[Line], decimal: Decimal | None = None, *, grouping_comma: bool = True) -> Table:
    if not lines:
        raise ListError("empty")
    if not header_score(lines):
        return _inquiries(lines)
    at, header = max(enumerate(lines[:HEADER_WITHIN]), key=lambda pair: _score(pair[1]))
    rest = list(lines[at + 1 :])
    unit_row = rest.pop(0).cells if rest and _holds_only_units(rest[0], header) else ()
    # A printed list repeats its header on each page.
    rows = _with_dittos([line for line in rest if line.cells not in (header.cells, unit_row) and not _is_a_total(line)])
    if not rows:
        raise ListError("no_rows", line=header.number)
    columns = read_headers(header.cells, unit_row)
    numeric = [index for index, column in enumerate(columns) if unit_of(column.field or "") is not None]
    cells = (row.cells[index] for row in rows for index in numeric if index < len(row.cells))
    return Table(header, columns, rows, decimal or decimal_mark(cells), grouping_comma, list(lines[:at]))


def _holds_only_units(line: Line, header: Line) -> bool:
    # A merged header cell repeats in the row below.
    own = [
        cell for cell, above in zip(line.cells, header.cells, strict=False) if cell.strip(" -–—ー") and cell != above
    ]
    return 2 * sum(unit_named(cell) is not None for cell in own) > len(own)


def _is_a_total(line: Line) -> bool:
    return spelling(next(cell for cell in line.cells if cell.strip())[:20]) in _TOTALS


def _with_dittos(rows: list[Line]) -> list[Line]:
    for index, row in enumerate(islice(rows, 1, None), 1):
        above = rows[index - 1].cells
        cells = [
            above[at] if 0 < len(cell) < 14 and at < len(above) and is_ditto(cell) else cell
            for at, cell in enumerate(row.cells)
        ]
        rows[index] = row._replace(cells=cells)
    return rows


def _inquiries(lines: Sequence[Line]) -> Table:
    rows = [Line(line.number, [", ".join(cell for cell in line.cells if cell.strip())]) for line in lines]
    sample = [read(row.cells[0][:2000]).memory.statements() for row in rows[:HEADER_WITHIN]]
    if 2 * sum(len(statements.keys() - {"application", "machine"}) >= 2 for statements in sample) < len(sample):
        raise ListError("no_header", rows=HEADER_WITHIN)
    return Table(None, [Column("", (INQUIRY,))], rows)
