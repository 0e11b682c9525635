"""Where a place in a text stands: in which sentence, under which heading, in which cell of a table."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple, Protocol, TypeVar

from agent.verification.mentions import Mentions

_SENTENCE_END = re.compile(r"[.!?](?=\s+[A-Z(“\"]|\s*$|[ *]*\n)|[。！？]|．(?![0-9０-９])|\n")
_WRAPPED = re.compile(r"[^\n|]{50}[^\n|.:]\n[a-z]")
_HEADING = re.compile(r" *(?:#+ .*|\*\*[^*]{1,60}\*\*:?|[\[<■◆●▼].{1,30}|.{1,70}:) *")
_ITEM = re.compile(r" *(?:[-*•・|>]|\d+[.)]|□)")
# The work for a figure grows with its sentence, so a text without full stops is cut.
_LONGEST_SENTENCE = 600
_CELL = re.compile(r"[^|\t]+")
_RULE = re.compile(r"[ |:-]+")


class Region(NamedTuple):
    start: int
    end: int


class Placed(Protocol):
    @property
    def start(self) -> int: ...


P = TypeVar("P", bound=Placed)


def within(items: Sequence[P], region: Region) -> Sequence[P]:
    """Those of the sorted `items` that start in the region."""
    first, last = (bisect_left(items, at, key=lambda item: item.start) for at in region)
    return items[first:last]


class Line(NamedTuple):
    """`heading` is the heading or lead-in above it; `header` is the first row of its table."""

    start: int
    end: int
    cells: list[Region]
    header: list[Region]
    heading: Region | None


class Layout:
    def __init__(self, mentions: Mentions) -> None:
        self._flat = mentions.flat
        text = mentions.text
        ends = (found.end() for found in _SENTENCE_END.finditer(text))
        cuts = [0, *(end for end in ends if not (end > 52 and _WRAPPED.match(text, end - 52))), len(text)]
        self.sentences = [
            Region(at, min(at + _LONGEST_SENTENCE, end))
            for start, end in pairwise(cuts)
            for at in range(start, end, _LONGEST_SENTENCE)
        ]
        self.lines = self._read_lines()

    def sentence(self, at: int) -> Region:
        return self.sentences[bisect_right(self.sentences, at, key=lambda region: region.start) - 1]

    def line(self, at: int) -> Line:
        return self.lines[bisect_right(self.lines, at, key=lambda line: line.start) - 1]

    def column_heading(self, at: int) -> Region | None:
        line = self.line(at)
        index = bisect_right(line.cells, at, key=lambda cell: cell.start) - 1
        return line.header[index] if line.header is not line.cells and 0 <= index < len(line.header) else None

    def _read_lines(self) -> list[Line]:
        flat = self._flat
        lines: list[Line] = []
        header: list[Region] = []
        heading: Region | None = None
        for found in re.finditer(r"(?m)^.*$", flat):
            written, cells = found[0], self._cells(*found.span())
            header = (header or cells) if cells else []
            if _HEADING.fullmatch(written) and not cells:
                heading = Region(*found.span())
            elif (
                heading
                and written.strip()
                and not _ITEM.match(written)
                and lines
                and self._ends_section(lines, heading)
            ):
                heading = None
            lines.append(Line(*found.span(), [] if _RULE.fullmatch(written) else cells, header, heading))
        return lines

    def _ends_section(self, lines: list[Line], heading: Region) -> bool:
        """A heading holds for its list, table or first paragraph; a closing paragraph is not under it."""
        return lines[-1].start == lines[-1].end and bool(self._flat[heading.end : lines[-1].start].strip())

    def _cells(self, start: int, end: int) -> list[Region]:
        cells = [Region(*cell.span()) for cell in _CELL.finditer(self._flat, start, end)]
        return cells if len(cells) > 1 else []
