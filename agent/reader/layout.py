"""Stage 1, continued: tables turned into labelled values, and how deeply each line is quoted."""

import re
from typing import NamedTuple

from agent.reader.lexicon import flatten, vocabulary
from agent.reader.text import Text

Cell = tuple[int, int]


class Line(NamedTuple):
    """`quoted` is 0 for the customer's new text, and grows with the age of quoted mail."""

    start: int
    end: int
    quoted: int


_QUOTE_MARKS = re.compile(r"(?: {0,3}>(?![=0-9])){1,9}")
_OLDER_MAIL = re.compile(
    r"[-=_—─* ]{0,40}(?:original message|forwarded message|begin forwarded message|元のメッセージ|転送メッセージ|転送されたメッセージ"
    r"|以下、?(?:前回|転送|引用|元)[^\n。]{0,12}$|(?:previous|earlier|original) (?:e?-?mail|message|inquiry|enquiry)\W{0,20}$)"
    r"|on [^\n]{5,120} wrote: ?$|[^\n]{5,120}(?:書きました|のメール|のメッセージ): ?$"
)
_MAIL_HEADER = re.compile(r"(?:from|差出人|送信者) ?:")
_DELIMITERS = (re.compile(r"\|"), re.compile(r"\t"), re.compile(r'"[^"]{0,40}"|([,;])'), re.compile(r" {2,}"))
_RULE = re.compile(r"[-|:=+— ]+")
_NUMBER_CELL = re.compile(r"[\"φ±~約 ]*[0-9]")
_HEADINGS = frozenset(
    {"mass", "load", "speed", "rpm", "torque", "power", "diameter", "round", "friction", "efficiency", "incline"}
    | {"start", "running", "voltage", "frequency", "supply", "temperature", "brake=true", "inverter=true", "order"}
)


def lines(source: Text) -> list[Line]:
    found: list[Line] = []
    start = older = 0
    written = False
    for text in source.text.split("\n"):
        marks = _QUOTE_MARKS.match(text)
        skip = marks.end() if marks else 0
        body = text[skip:].strip()
        header = _OLDER_MAIL.match(body) or (written and not older and _MAIL_HEADER.match(body))
        older += bool(header) and not marks
        if not header:
            found.append(Line(start + skip, start + len(text), older + text.count(">", 0, skip)))
        written = written or bool(body)
        start += len(text) + 1
    return _unwrapped(source.text, found)


def _unwrapped(text: str, found: list[Line]) -> list[Line]:
    """Join the lines that a mail program broke in the middle of a sentence."""
    joined: list[Line] = []
    previous = ""
    for line in found:
        body = text[line.start : line.end]
        runs_on = len(previous) > 55 and re.search(r"(?<![0-9] )\b[a-z]{1,20},? ?$", previous[-24:])
        plain = not re.search(r"[:=|\t]|  ", body + previous) and re.match(r" ?[a-z0-9]", body)
        if joined and runs_on and plain and joined[-1].quoted == line.quoted and "," in previous[-2:] + _prose(previous):
            joined[-1] = joined[-1]._replace(end=line.end)
        else:
            joined.append(line)
        previous = body
    return joined


def _prose(line: str) -> str:
    return "," if len(re.findall(r"\b(?:the|a|is|of|and|at|we|to|with|for|it)\b", line)) >= 3 else ""


def with_tables_unfolded(source: Text) -> Text:
    """Rewrite a table that has its headings on top, so that each value follows its own heading."""
    if "\n" not in source.text:
        return source
    rows = [match.span() for match in re.finditer(r"[^\n]*\n?", source.text) if match[0]]
    pieces: list[Cell | str] = []
    index = 0
    while index < len(rows):
        unfolded, taken = _table_at(source.text, rows, index)
        pieces += unfolded or [rows[index]]
        index += taken or 1
    return source if pieces == rows else source.rearranged(pieces)


def _table_at(text: str, rows: list[Cell], index: int) -> tuple[list[Cell | str], int]:
    for delimiter in _DELIMITERS:
        headings = _cells(text, rows[index], delimiter)
        if not 2 <= len(headings) <= 40 or not _are_headings(text, headings):
            continue
        pieces: list[Cell | str] = []
        unit_row: list[Cell] = []
        taken = 1
        # Each row repeats the headings, so a long table of long headings is left as it is.
        for row in rows[index + 1 : index + 13]:
            cells = _cells(text, row, delimiter)
            if not _RULE.fullmatch(text[row[0] : row[1]].strip()):
                numbers = sum(bool(_NUMBER_CELL.match(text, *cell)) for cell in cells)
                if len(cells) != len(headings) or (numbers < 2 and (pieces or unit_row)):
                    break
                if numbers < 2:
                    unit_row = cells
                else:
                    pieces += _labelled_row(headings, unit_row, cells)
            taken += 1
        if pieces:
            return pieces, taken
    return [], 0


def _labelled_row(headings: list[Cell], unit_row: list[Cell], cells: list[Cell]) -> list[Cell | str]:
    pieces: list[Cell | str] = []
    for column, (heading, cell) in enumerate(zip(headings, cells, strict=True)):
        if cell[0] < cell[1]:
            unit: list[Cell | str] = [" [", unit_row[column], "]"] if unit_row else []
            pieces += [heading, *unit, ": ", cell, "; "]
    return [*pieces, "\n"]


def _cells(text: str, row: Cell, delimiter: re.Pattern[str]) -> list[Cell]:
    start, end = _trimmed(text, *row, " \n|")
    cells = []
    for match in delimiter.finditer(text, start, end):
        if not delimiter.groups or match[1]:
            cells.append(_trimmed(text, start, match.start(), ' "*'))
            start = match.end()
    return [*cells, _trimmed(text, start, end, " *")]


def _trimmed(text: str, start: int, end: int, padding: str) -> Cell:
    written = text[start:end]
    start += len(written) - len(written.lstrip(padding))
    return start, start + len(written.strip(padding))


def _are_headings(text: str, cells: list[Cell]) -> bool:
    if any(end - start > 40 or _NUMBER_CELL.match(text, start, end) for start, end in cells):
        return False
    known = vocabulary()
    named = [
        any(known.tags[phrase] & _HEADINGS for phrase, _, _ in known.scan(flatten(text[start:end])))
        for start, end in cells
        if not re.search(r"(?<![-^m])[02-9]", text[start:end])
    ]
    return len(named) == len(cells) and sum(named) >= 2
