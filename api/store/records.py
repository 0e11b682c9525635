"""What goes into the store and what comes out, with the ids, times and text that both databases accept."""

import re
import secrets
import unicodedata
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from typing import Literal

from pydantic_core import to_json

from core.report import Report
from core.result import Selection

QueueKind = Literal["handover", "referral"]
_ID = re.compile(r"[0-9a-f]{32}")
_UNSTORABLE = re.compile("[\x00\ud800-\udfff]")


def new_id() -> str:
    """128 random bits: holding an id is what gives a visitor the right to read the record."""
    return secrets.token_hex(16)


def is_id(text: str) -> bool:
    return _ID.fullmatch(text) is not None


def timestamp(offset: timedelta = timedelta()) -> str:
    return (datetime.now(UTC) + offset).isoformat(timespec="milliseconds").replace("+00:00", "Z")


def storable(text: str) -> str:
    """Replace NUL and lone surrogates one for one, so that positions in the text hold."""
    return _UNSTORABLE.sub("\ufffd", text)


def folded(text: str) -> str:
    """The form in which text is searched: full-width, half-width and case all alike."""
    return unicodedata.normalize("NFKC", storable(text)).casefold()


@dataclass(frozen=True, slots=True)
class ResultRecord:
    """A report with its id. `json` is what the caller is given, then and ever after."""

    id: str
    tool: str
    status: str
    model: str | None
    catalog_version: str
    inputs: str | None
    headline: str
    json: bytes

    @classmethod
    def of(cls, report: Report) -> "ResultRecord":
        """Give `report` a new id. Its inputs are kept beside it, so that it can be replayed."""
        report.id = new_id()
        return cls(
            id=report.id,
            tool=report.tool,
            status=report.status,
            model=report.pick.model if isinstance(report, Selection) and report.pick else None,
            catalog_version=report.catalog_version,
            inputs=report.inputs.model_dump_json(exclude_none=True) if report.inputs else None,
            headline=report.findings[0].text if report.findings else "",
            json=to_json(report),
        )


@dataclass(frozen=True, slots=True)
class TurnRecord:
    """One message and its answer. `edits`, `answer` and `trace` are JSON; `answer` leaves the result out."""

    conversation_id: str
    number: int
    created_at: str
    message: str
    edits: str
    answer: str
    result_id: str | None
    trace: str


@dataclass(frozen=True, slots=True)
class HistoryEntry:
    """A conversation with its latest result, or a result that was asked for directly."""

    position: int
    updated_at: str
    conversation_id: str | None
    result_id: str | None
    tool: str | None
    status: str | None
    model: str | None
    title: str


@dataclass(frozen=True, slots=True)
class QueueItem:
    """A conversation that a visitor handed over, or a result whose status is `refer`."""

    position: int
    id: str
    kind: QueueKind
    created_at: str
    done_at: str | None
    conversation_id: str | None
    result_id: str | None
    title: str
    contact: str
    note: str
    status: str | None
    model: str | None
