"""CSV and its relatives, as spreadsheets save them."""

import codecs
import csv
import io
import re
from collections.abc import Iterator
from itertools import islice

from agent.equipment import ListError
from agent.equipment.table import HEADER_WITHIN, Line, find_table, header_score
from api.equipment.source import MOST_COLUMNS, Addition, Options, Value

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_DELIMITERS = ",;\t|"
_DECLARED = re.compile(r'"?sep=([,;\t|])"?[,;\t]*(?:\r\n|\r|\n)')
_BINARY = re.compile(rb"[\x00-\x08\x0e-\x19]")
_STRAY_CONTROLS = 8
_JAPANESE = re.compile("[ぁ-ヿ一-鿿ｦ-ﾟ]{2}|[℃φΦ～・○〇]")
_FORMULA = re.compile(r"\s*[=+@＝＋＠－-]|[\t\r]")
_HARMLESS = re.compile(r"\s*(?:[-－]+|[-+]\d[\d.,]*[ ]?(?:[%°℃]?[a-zA-Z]?|[~〜～][-+]?\d+ ?(?:℃|°C)?))\s*")


def _decode(data: bytes, chosen: str | None) -> tuple[str, str]:
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), None) or chosen or _detect(data)
    try:
        return data.decode(encoding), encoding
    except UnicodeDecodeError as error:
        raise ListError("undecodable", encoding=encoding, line=data.count(b"\n", 0, error.start) + 1) from None
    except (LookupError, ValueError):
        raise ListError("unknown_encoding") from None


def _detect(data: bytes) -> str:
    head = data[:4096]
    if head.count(0) > len(head) // 10:
        return "utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"
    if len(_BINARY.findall(head)) > _STRAY_CONTROLS:
        raise ListError("not_a_list")
    lenient = data.decode("utf-8", "replace")
    # A damaged UTF-8 file must be refused as that, not read as another code page.
    broken = lenient.count("\ufffd")
    if 2 * broken <= len(lenient) - len(lenient.encode("ascii", "ignore")) and not (broken and _is_cp932(data)):
        return "utf-8"
    return "cp932" if _is_cp932(data) else "cp1252"


def _is_cp932(data: bytes) -> bool:
    text = data.decode("cp932", "replace")
    return len(_JAPANESE.findall(text)) > 10 * len(re.findall("[\ufffd\ue000-\uf8ff]", text))


def _records(lines: list[str], delimiter: str) -> Iterator[tuple[list[str], str | None]]:
    """A quotation mark that is never closed spoils its own line, and not the lines after it."""
    at = 0
    while at < len(lines):
        reader = csv.reader((lines[index] for index in range(at, len(lines))), delimiter=delimiter, strict=True)
        done = 0
        try:
            for cells in reader:
                done = reader.line_num
                yield cells, None
            return
        except csv.Error:
            yield lines[at + done].rstrip("\r\n").split(delimiter), "quotes"
            at += done + 1


def _filled(records: Iterator[tuple[list[str], str | None]]) -> Iterator[Line]:
    for number, (cells, fault) in enumerate(records, 1):
        if "".join(cells).strip():
            yield Line(number, [_unquoted(cell) for cell in cells[:MOST_COLUMNS]], fault)


def _unquoted(cell: str) -> str:
    """Undo the ways of keeping a cell as text: `="007"`, and our own apostrophe."""
    if cell.startswith('="') and cell.endswith('"'):
        return cell[2:-1]
    return cell[1:] if cell.startswith("'") else cell


def _as_text(cell: str) -> str:
    """A spreadsheet would run a cell that starts like a formula."""
    return f"'{cell}" if _FORMULA.match(cell) and not _HARMLESS.fullmatch(cell) else cell


class DelimitedList:
    suffixes: tuple[str, ...] = (".csv", ".tsv", ".txt")
    media_type = "text/csv"

    def __init__(self, data: bytes, options: Options) -> None:
        text, self._encoding = _decode(data, options.encoding)
        text = text.lstrip("\ufeff").rstrip("\x1a\x00")
        declared = _DECLARED.match(text)
        self._lines = list(io.StringIO(text[declared.end() if declared else 0 :], newline=""))
        self._delimiter = declared[1] if declared else max(_DELIMITERS, key=self._score)
        self._whole_lines = not self._score(self._delimiter)
        lines = list(islice(_filled(self._records()), options.max_rows + 2 * HEADER_WITHIN))
        if len(lines) == options.max_rows + 2 * HEADER_WITHIN:
            raise ListError("too_many_rows", limit=options.max_rows)
        self.table = find_table(lines, options.decimal, grouping_comma=self._delimiter != ";")
        self._mark_shifted_rows()
        guessed = self._encoding == "cp1252" and not options.encoding
        self.warnings = {"encoding": "Windows-1252"} if guessed else {}

    def _score(self, delimiter: str) -> int:
        return header_score(list(islice(_filled(_records(self._lines[:1000], delimiter)), HEADER_WITHIN)))

    def _records(self) -> Iterator[tuple[list[str], str | None]]:
        for cells, fault in _records(self._lines, self._delimiter):
            # In a list of inquiries, a comma is part of the sentence.
            yield ([self._delimiter.join(cells)], None) if self._whole_lines else (cells, fault)

    def _mark_shifted_rows(self) -> None:
        """An unquoted 1,200 moves every later cell one column on. Text in the last column may hold commas."""
        table, width = self.table, len(self.table.columns)
        for index, row in enumerate(table.rows):
            if len(row.cells) <= width or row.fault:
                continue
            if table.columns[-1].field == "inquiry":
                table.rows[index] = row._replace(
                    cells=[*row.cells[: width - 1], self._delimiter.join(row.cells[width - 1 :])]
                )
            elif "".join(row.cells[width:]).strip():
                table.rows[index] = row._replace(fault="extra_cells")

    def write(self, addition: Addition) -> bytes:
        at = addition.at
        if at is None:
            at = max(len(cells) for cells, _ in self._records())
        header = self.table.header
        out = io.StringIO()
        writer = csv.writer(out, delimiter=self._delimiter)
        if header is None:
            writer.writerow([*[""] * at, *addition.headings])
        for number, (cells, _) in enumerate(self._records(), 1):
            row = [_as_text(cell) for cell in cells]
            added = addition.headings if header and number == header.number else addition.rows.get(number)
            if added:
                row += [""] * (at - len(row))
                row[at : at + len(added)] = map(self._cell, added)
            writer.writerow(row)
        # Excel needs the mark to read Unicode, and the old code pages lack signs such as ⁻¹.
        return out.getvalue().encode("utf-16" if self._encoding.startswith("utf-16") else "utf-8-sig", "replace")

    def _cell(self, value: Value) -> str:
        if not isinstance(value, float):
            return _as_text(value or "")
        comma = self.table.decimal == "comma" or (self.table.decimal is None and self._delimiter == ";")
        return f"{value:g}".replace(".", "," if comma else ".")
