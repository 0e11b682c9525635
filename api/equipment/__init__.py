"""Equipment lists as files: read one, select for each row, and write the same rows back with the results."""

import sys
from collections import Counter
from collections.abc import Iterator
from pathlib import PurePosixPath

from agent.equipment import ListError
from agent.equipment.rows import RowResult, select_row
from api.equipment.delimited import DelimitedList
from api.equipment.source import Addition, Options, Source, Value
from core.report import Language
from prompts import phrases

__all__ = ["Batch", "ListError", "Options", "RowResult"]

ADDED_COLUMNS = (
    "model",
    "status",
    "power_kw",
    "output_rpm",
    "power_margin",
    "torque_margin",
    "margin",
    "tightest",
    "reason",
    "assumed",
)
_WIDTHS = {"model": 18, "status": 16, "tightest": 22, "reason": 90, "assumed": 60}
_OLD_EXCEL = b"\xd0\xcf\x11\xe0"


def _open(data: bytes, options: Options) -> Source:
    if data.startswith(_OLD_EXCEL):
        raise ListError("old_excel")
    if not data.startswith((b"PK\x03\x04", b"PK\x05\x06")):
        return DelimitedList(data, options)
    from api.equipment.workbook import Workbook

    return Workbook(data, options)


def _headings(language: Language) -> list[str]:
    return [phrases(language)[f"batch.added.{name}"] for name in ADDED_COLUMNS]


class Batch:
    """A list that has been read. Raises `ListError` if it cannot be. The language defaults to that of its header."""

    def __init__(self, data: bytes, options: Options, language: Language | None = None) -> None:
        self._source = _open(data, options)
        self.table = self._source.table
        if len(self.table.rows) > options.max_rows:
            raise ListError("too_many_rows", limit=options.max_rows)
        self.language = language or self.table.language
        self.media_type = self._source.media_type
        self.counts: Counter[str] = Counter()
        self._added: dict[int, list[Value]] = {}
        self._earlier = self._earlier_results()

    def _earlier_results(self) -> int | None:
        """Where an earlier run put its columns. They are written over, and are not read as part of the duty."""
        headers = [column.header for column in self.table.columns]
        ours = (_headings("en"), _headings("ja"))
        at = next((at for at in range(len(headers)) if headers[at : at + len(ADDED_COLUMNS)] in ours), None)
        if at is not None:
            self.table.ignore(range(at, at + len(ADDED_COLUMNS)))
        return at

    def warnings(self) -> list[str]:
        words = phrases(self.language)
        own = [words[f"batch.warnings.{key}"].format(detail=detail) for key, detail in self._source.warnings.items()]
        return [*own, *self.table.warnings(self.language)]

    def run(self) -> Iterator[RowResult]:
        for line in self.table.rows:
            result = select_row(line, self.table, self.language)
            self.counts[result.status] += 1
            self._added[result.line] = self._values(result)
            yield result

    def status_name(self, status: str) -> str:
        return phrases(self.language)[f"batch.statuses.{status}"]

    def file_name(self, original: str) -> str:
        path = PurePosixPath(original.replace("\\", "/"))
        suffix = path.suffix if path.suffix.lower() in self._source.suffixes else self._source.suffixes[0]
        return f"{path.stem.removesuffix('-selected') or 'equipment'}-selected{suffix}"

    def write(self) -> bytes:
        """The file as it came, with the new columns."""
        widths = [_WIDTHS.get(name, 13) for name in ADDED_COLUMNS]
        return self._source.write(Addition(_headings(self.language), self._added, widths, self._earlier))

    def _values(self, result: RowResult) -> list[Value]:
        values = result.model_dump() | {"status": self.status_name(result.status)}
        # Most rows repeat their reasons, and a long list must stay small in memory.
        return [sys.intern(value) if isinstance(value, str) else value for value in map(values.get, ADDED_COLUMNS)]
