"""Add cells to a worksheet's XML, leaving every other byte as it was.

Saving through openpyxl would drop the workbook's drawings and the values of its formulas, and would hold every cell
in memory.
"""

import re
from collections.abc import Iterator, Mapping, Sequence
from html import escape
from typing import NamedTuple

from openpyxl.utils import column_index_from_string, get_column_letter, range_boundaries

from agent.documents.house import printable
from api.equipment.source import Value

_LAST_ROW = 1_048_576
_LONGEST_TEXT = 32_767
_ROOT = re.compile(rb"<(\w+:|)worksheet\b")
_ROW_NUMBER = re.compile(rb"""\sr=["'](\d+)""")
_COLUMN = re.compile(rb"""\sr=["']([A-Z]{1,3})""")
_STYLE = re.compile(rb"""\ss=["'](\d+)""")
_SPANS = re.compile(rb"""\sspans=["'][^"']*["']""")
_MERGED = re.compile(rb"""mergeCell\s+ref=["']([A-Z]+\d+:[A-Z]+\d+)""")
_DIMENSION = re.compile(rb"""(dimension\s+ref=["'][A-Z]+\d+:)([A-Z]+)""")
_LAST_STYLED_COLUMN = re.compile(rb"""col\s[^>]*?\bmax=["'](\d+)""")
_VALUE = re.compile(rb"<(?:\w+:)?(?:v>[^<]|is>)")
_FORMULA = re.compile(rb"<(?:\w+:)?f[\s/>]")


class Survey(NamedTuple):
    """The last row and column with a value; formulas that were never calculated; merged ranges."""

    rows: int
    columns: int
    uncalculated: list[tuple[int, int]]
    merged: list[tuple[int, int, int, int]]


class Worksheet:
    def __init__(self, xml: bytes) -> None:
        root = _ROOT.search(xml)
        if root is None:
            raise ValueError("not a worksheet in UTF-8")
        self._xml = xml
        self._prefix = root[1].decode()
        self._row, self._cell = (
            re.compile(rb"<%b(\s[^<>]*?|)(?:/>|>(.*?)(?:</%b>|\Z))" % (root[1] + tag, root[1] + tag), re.DOTALL)
            for tag in (b"row", b"c")
        )

    def _rows(self) -> Iterator[tuple[int, re.Match[bytes]]]:
        number = 0
        for row in self._row.finditer(self._xml):
            number = int(found[1]) if (found := _ROW_NUMBER.search(row[1])) else number + 1
            yield number, row

    def _cells(self, row: re.Match[bytes]) -> Iterator[tuple[int, re.Match[bytes]]]:
        column = 0
        for cell in self._cell.finditer(row[2] or b""):
            column = column_index_from_string(found[1].decode()) if (found := _COLUMN.search(cell[1])) else column + 1
            yield column, cell

    def survey(self, most_rows: int) -> Survey | None:
        """None as soon as more than `most_rows` rows hold a value."""
        rows = columns = filled = 0
        uncalculated = []
        for number, row in self._rows():
            for column, cell in self._cells(row):
                content = cell[2] or b""
                if not _VALUE.search(content):
                    if not _FORMULA.search(content) or b't="str"' in cell[1]:
                        continue
                    uncalculated.append((number, column))
                filled += rows != number
                rows, columns = number, max(columns, column)
            if filled > most_rows or rows > _LAST_ROW:
                return None
        ranges = (range_boundaries(found.decode()) for found in _MERGED.findall(self._xml))
        merged = [(left or 1, top or 1, right or 1, bottom or 1) for left, top, right, bottom in ranges]
        return Survey(rows, columns, uncalculated, merged)

    def with_columns(
        self, first: int, rows: Mapping[int, Sequence[Value]], widths: Sequence[int], header: int | None
    ) -> Iterator[bytes]:
        """New headings take the style of the heading before them. Text is written as text, never as a formula."""
        at = 0
        last = first + len(widths) - 1
        for number, row in self._rows():
            if number not in rows:
                continue
            cells = list(self._cells(row))
            before = [cell for column, cell in cells if column < first]
            after = [cell[0] for column, cell in cells if column > last]
            style = _STYLE.search(before[-1][1]) if before and number == header else None
            styled = f' s="{style[1].decode()}"' if style else ""
            added = (
                self._new_cell(f'r="{get_column_letter(column)}{number}"{styled}', value)
                for column, value in enumerate(rows[number], first)
            )
            tag = f"{self._prefix}row".encode()
            content = b"".join([*(cell[0] for cell in before), "".join(added).encode(), *after])
            between = self._xml[at : row.start()]
            yield between if at else self._widened(between, first, widths)
            yield b"<%b%b>%b</%b>" % (tag, _SPANS.sub(b"", row[1]), content, tag)
            at = row.end()
        yield self._xml[at:]

    def _new_cell(self, attributes: str, value: Value) -> str:
        p = self._prefix
        if isinstance(value, float):
            return f"<{p}c {attributes}><{p}v>{value:g}</{p}v></{p}c>"
        if not value:
            return ""
        text = escape(printable(value)[:_LONGEST_TEXT], quote=False)
        return f'<{p}c {attributes} t="inlineStr"><{p}is><{p}t>{text}</{p}t></{p}is></{p}c>'

    def _widened(self, head: bytes, first: int, widths: Sequence[int]) -> bytes:
        """The part before the rows, with the new extent, and widths for new columns that have none."""

        def extent(found: re.Match[bytes]) -> bytes:
            last = max(column_index_from_string(found[2].decode()), first + len(widths) - 1)
            return found[1] + get_column_letter(last).encode()

        head, p = _DIMENSION.sub(extent, head, count=1), self._prefix
        if any(int(last) >= first for last in _LAST_STYLED_COLUMN.findall(head)):
            return head
        sized = enumerate(widths, first)
        columns = "".join(f'<{p}col min="{at}" max="{at}" width="{width}" customWidth="1"/>' for at, width in sized)
        end, data = f"</{p}cols>", f"<{p}sheetData"
        old, new = (end, columns + end) if end.encode() in head else (data, f"<{p}cols>{columns}{end}{data}")
        return head.replace(old.encode(), new.encode(), 1)
