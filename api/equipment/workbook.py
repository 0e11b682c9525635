"""An xlsx list. openpyxl reads it; the results are set into its own XML, which `worksheet` explains."""

import io
import re
import sys
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import closing
from decimal import Decimal
from itertools import islice
from typing import Any

import openpyxl

from agent.equipment import ListError
from agent.equipment.headers import unit_named
from agent.equipment.table import HEADER_WITHIN, Line, find_table, header_score
from api.equipment.source import MOST_COLUMNS, Addition, Options
from api.equipment.worksheet import Worksheet

_LITERALS = re.compile(r'"([^"]*)"|\\(.)')
_SHEETS_NAMED = 10

# It warns of features that it would lose in saving, which it never does here.
warnings.filterwarnings("ignore", category=UserWarning, module="openpyxl")


class Workbook:
    suffixes: tuple[str, ...] = (".xlsx", ".xlsm")
    media_type = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"

    def __init__(self, data: bytes, options: Options) -> None:
        self._data = data
        self._options = options
        self.warnings: dict[str, str] = {}
        try:
            lines = self._read()
        except ListError:
            raise
        except Exception as error:  # A damaged archive fails in zlib, the XML parser or anywhere in openpyxl.
            raise ListError("damaged") from error
        self.table = find_table(lines, options.decimal)

    def _read(self) -> list[Line]:
        with zipfile.ZipFile(io.BytesIO(self._data)) as archive:
            if sum(part.file_size for part in archive.infolist()) > self._options.max_unpacked_bytes:
                raise ListError("too_large", limit=self._options.max_unpacked_bytes)
            book = openpyxl.load_workbook(io.BytesIO(self._data), read_only=True, data_only=True, keep_links=False)
            with closing(book):
                sheet = self._choose(book.worksheets)
                self._path: str = sheet._worksheet_path
                survey = Worksheet(archive.read(self._path)).survey(self._options.max_rows + 2 * HEADER_WITHIN)
                if survey is None:
                    raise ListError("too_many_rows", limit=self._options.max_rows)
                self._width = survey.columns
                grid = dict(_grid(sheet, survey.rows, survey.columns, "," if self._options.decimal == "comma" else "."))
        for row, column in survey.uncalculated:
            if column <= MOST_COLUMNS:
                grid.setdefault(row, [""] * min(survey.columns, MOST_COLUMNS))[column - 1] = "=…"
        for left, top, right, bottom in survey.merged:
            # A value merged down a column holds for each of its rows.
            if top in grid and left <= len(grid[top]):
                for row in (row for row in range(top + 1, min(bottom, survey.rows) + 1) if row in grid):
                    grid[row][left - 1] = grid[top][left - 1]
                self._width = max(self._width, min(right, MOST_COLUMNS))
        return [Line(number, cells) for number, cells in sorted(grid.items())]

    def _choose(self, sheets: list[Any]) -> Any:
        wanted = self._options.sheet
        if wanted is not None:
            named = next((sheet for sheet in sheets if sheet.title.casefold() == wanted.casefold()), None)
            if named is None:
                raise ListError("no_sheet", sheets=", ".join(sheet.title for sheet in sheets[:_SHEETS_NAMED]))
            return named
        visible = [sheet for sheet in sheets if sheet.sheet_state == "visible"] or sheets
        lists = [sheet for sheet in visible if _has_a_header(sheet)]
        if lists[1:]:
            self.warnings["other_sheets"] = ", ".join(sheet.title for sheet in lists[1:_SHEETS_NAMED])
        return (lists or visible)[0]

    def write(self, addition: Addition) -> bytes:
        header = self.table.header
        rows = {**addition.rows, **({header.number: addition.headings} if header else {})}
        first = (self._width if addition.at is None else addition.at) + 1
        buffer = io.BytesIO()
        with zipfile.ZipFile(io.BytesIO(self._data)) as old, zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as new:
            for name in dict.fromkeys(old.namelist()):
                try:
                    content = old.read(name)
                except Exception as error:  # As above, in a part that reading did not touch.
                    raise ListError("damaged") from error
                with new.open(name, "w") as part:
                    if name == self._path:
                        sheet = Worksheet(content)
                        part.writelines(sheet.with_columns(first, rows, addition.widths, header and header.number))
                    else:
                        part.write(content)
        return buffer.getvalue()


def _has_a_header(sheet: Any) -> bool:
    top = islice(_grid(sheet, 10 * HEADER_WITHIN, MOST_COLUMNS), HEADER_WITHIN)
    return header_score([Line(number, cells) for number, cells in top]) > 0


def _grid(sheet: Any, rows: int, columns: int, mark: str = ".") -> Iterator[tuple[int, list[str]]]:
    """The rows that are not empty, by number."""
    empty = None
    for number, cells in enumerate(sheet.iter_rows(1, max(rows, 1), 1, min(max(columns, 1), MOST_COLUMNS)), 1):
        # openpyxl gives one and the same tuple for each missing row, of which there may be a million.
        if cells is not empty:
            texts = [sys.intern(_text(cell, mark)) for cell in cells]
            if "".join(texts).strip():
                yield number, texts
            else:
                empty = cells


def _text(cell: Any, mark: str) -> str:
    """As the user sees it, unrounded: a number keeps the percent sign or unit of its format."""
    value = cell.value
    if isinstance(value, bool) or not isinstance(value, int | float):
        return "" if value is None else str(value)
    style = cell.number_format.partition(";")[0]
    percent = "%" in _LITERALS.sub("", style)
    digits = f"{Decimal(f'{value:.15g}').scaleb(2 * percent):f}"
    # A fourth decimal keeps 1.125 from looking like a thousand with a separator.
    digits = (digits + "0" if re.search(r"\.\d{3}$", digits) else digits).replace(".", mark)
    literal = "".join(quoted or escaped for quoted, escaped in _LITERALS.findall(style)).strip()
    return f"{digits}%" if percent else f"{digits} {literal}" if literal and unit_named(literal) else digits
