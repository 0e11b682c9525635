"""A document, independent of its file format. Text in it is only ever text, never markup."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Literal

from agent.documents.formulas import Node
from core.report import Language

Align = Literal["left", "center", "right"]
Tone = Literal["", "muted", "good", "warning", "bad"]


@dataclass(frozen=True)
class Run:
    """`step` is the log step whose value this is."""

    text: str
    bold: bool = False
    tone: Tone = ""
    step: str | None = None
    kind: Literal["run"] = "run"


@dataclass(frozen=True)
class Math:
    """`plain` is for a format that cannot typeset."""

    node: Node
    plain: str
    kind: Literal["math"] = "math"

    @property
    def is_long(self) -> bool:
        """Too wide for a table's column at the usual size."""
        return len(self.plain) > 64


@dataclass(frozen=True)
class Bar:
    """`percent` is from 0 to 100."""

    percent: float
    tone: Tone
    kind: Literal["bar"] = "bar"


Inline = Run | Math | Bar
Line = Sequence[Inline]


@dataclass(frozen=True)
class Heading:
    level: int
    content: Line
    kind: Literal["heading"] = "heading"


@dataclass(frozen=True)
class Paragraph:
    content: Line
    small: bool = False
    kind: Literal["paragraph"] = "paragraph"


@dataclass(frozen=True)
class Items:
    """A list; numbered if it has a `start`."""

    items: Sequence[Sequence["Block"]]
    start: int | None = None
    kind: Literal["items"] = "items"


@dataclass(frozen=True)
class Column:
    """`width` is relative to the other columns."""

    heading: Line
    width: float
    align: Align = "left"


@dataclass(frozen=True)
class Row:
    """`step` makes the row the target of that step's figures."""

    cells: Sequence[Line]
    step: str | None = None


@dataclass(frozen=True)
class Table:
    """`headed` is false for a list of labels and values."""

    columns: Sequence[Column]
    rows: Sequence[Row]
    headed: bool = True
    kind: Literal["table"] = "table"


@dataclass(frozen=True)
class Notice:
    blocks: Sequence["Block"]
    tone: Tone = ""
    kind: Literal["notice"] = "notice"


@dataclass(frozen=True)
class Sketch:
    """A drawing of our own, with a table beside it."""

    svg: str
    caption: str
    table: Table | None = None
    kind: Literal["sketch"] = "sketch"


@dataclass(frozen=True)
class Rule:
    kind: Literal["rule"] = "rule"


Block = Heading | Paragraph | Items | Table | Notice | Sketch | Rule


@dataclass(frozen=True)
class Document:
    """`footer` stands on every page."""

    title: str
    language: Language
    company: str = ""
    contact: str = ""
    footer: str = ""
    blocks: Sequence[Block] = field(default_factory=list)
