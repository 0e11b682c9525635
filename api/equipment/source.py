"""What each file format of an equipment list provides."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple, Protocol

from agent.equipment.cells import Decimal
from agent.equipment.table import Table

Value = str | float | None
# Columns past this are carried through, but not read.
MOST_COLUMNS = 256


@dataclass(frozen=True)
class Options:
    """The limits, and what the user says about a file that does not say it itself."""

    max_rows: int
    max_unpacked_bytes: int
    sheet: str | None = None
    encoding: str | None = None
    decimal: Decimal | None = None


class Addition(NamedTuple):
    """New columns, with their values by row number. They go after the last column, or over those from index `at`."""

    headings: Sequence[str]
    rows: Mapping[int, Sequence[Value]]
    widths: Sequence[int]
    at: int | None


class Source(Protocol):
    """`warnings` maps keys of `batch.warnings` to their detail. The first of `suffixes` is the usual one."""

    table: Table
    media_type: str
    suffixes: tuple[str, ...]
    warnings: dict[str, str]

    def write(self, addition: Addition) -> bytes: ...
