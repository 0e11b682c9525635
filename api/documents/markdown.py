"""Markdown in and out. HTML, links, images and entities are not markup here: what was verified is what is printed."""

import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache

from markdown_it import MarkdownIt
from markdown_it.rules_block.table import escapedSplit
from markdown_it.tree import SyntaxTreeNode

from agent.documents.blocks import (
    Align,
    Block,
    Column,
    Document,
    Heading,
    Items,
    Line,
    Math,
    Notice,
    Paragraph,
    Row,
    Rule,
    Run,
    Sketch,
    Table,
    Tone,
)
from agent.documents.house import printable
from agent.documents.proposal import escape_markdown

_ALIGNMENTS: dict[object, Align] = {"text-align:right": "right", "text-align:center": "center"}
_NARROWEST, _WIDEST = 16, 44
_DEEPEST = 8


@cache
def _parser() -> MarkdownIt:
    # A line of dashes under a signature is a rule, and an indented line is not code.
    unwanted = ["link", "image", "autolink", "reference", "entity", "lheading", "code", "backticks"]
    return MarkdownIt("commonmark", {"html": False, "maxNesting": 100}).enable("table").disable(unwanted)


def read_markdown(text: str, tone: Tone = "") -> list[Block]:
    """A quotation becomes a notice in that `tone`."""
    text = printable(text)
    return list(_Reader(text.split("\n"), tone).blocks(SyntaxTreeNode(_parser().parse(text)).children, 0))


class _Reader:
    def __init__(self, lines: list[str], tone: Tone) -> None:
        self._lines = lines
        self._tone = tone

    def blocks(self, nodes: Sequence[SyntaxTreeNode], depth: int) -> Iterator[Block]:
        for node in nodes:
            if depth > _DEEPEST and node.map:
                yield Paragraph([Run("\n".join(self._lines[slice(*node.map)]))])
            elif node.type == "heading":
                yield Heading(min(int(node.tag[1]), 3), list(_runs(node)))
            elif node.type in ("bullet_list", "ordered_list"):
                start = int(node.attrs.get("start", 1)) if node.type == "ordered_list" else None
                yield Items([list(self.blocks(item.children, depth + 1)) for item in node.children], start)
            elif node.type == "blockquote":
                yield Notice(list(self.blocks(node.children, depth + 1)), self._tone)
            elif node.type == "table":
                yield self._table(node)
            elif node.type == "hr":
                yield Rule()
            elif node.type == "fence":
                yield Paragraph([Run(f"{node.info}\n{node.content}".strip())])
            else:
                yield Paragraph(list(_runs(node)))

    def _table(self, table: SyntaxTreeNode) -> Table:
        lines = [row for part in table.children for row in part.children]
        heading, *rows = [self._cells(row) for row in lines]
        columns = []
        for index, cell in enumerate(lines[0].children):
            widest = max(_width(row[index]) for row in (heading, *rows))
            align = _ALIGNMENTS.get(cell.attrs.get("style"), "left")
            columns.append(Column(heading[index], min(max(widest, _NARROWEST), _WIDEST) + 4, align))
        # Lists of labels and values line up with each other down the page.
        if len(columns) == 2:
            columns = [replace(columns[0], width=2), replace(columns[1], width=3)]
        return Table(columns, [Row(cells) for cells in rows])

    def _cells(self, row: SyntaxTreeNode) -> list[list[Run]]:
        cells = [list(_runs(cell)) for cell in row.children]
        # Markdown drops the cells that a row has too many of.
        written = escapedSplit(self._lines[row.map[0]].lstrip("> ").strip().removeprefix("|")) if row.map else []
        if extra := " ".join(cell.strip() for cell in written[len(cells) :]).strip():
            cells[-1].append(Run(f" {extra}"))
        return cells


def _runs(parent: SyntaxTreeNode) -> Iterator[Run]:
    bold = 0
    for token in (child for inline in parent.to_tokens() for child in inline.children or ()):
        if token.type in ("strong_open", "strong_close"):
            bold += token.nesting
        elif token.type in ("softbreak", "hardbreak"):
            yield Run("\n")
        # A single * stays: in 2*3*4 it is arithmetic, not emphasis.
        elif text := token.markup if token.type in ("em_open", "em_close") else token.content:
            yield Run(text, bold > 0)


def _width(cell: Sequence[Run]) -> int:
    return sum(1 + (unicodedata.east_asian_width(character) in "WF") for run in cell for character in run.text)


def write_markdown(document: Document) -> str:
    ending = [escape_markdown(text) for text in (document.company, document.contact, document.footer) if text]
    return "\n\n".join([*map(_block, document.blocks), *ending]) + "\n"


def _block(block: Block) -> str:
    match block:
        case Heading():
            return f"{'#' * block.level} {_line(block.content, ' ')}"
        case Paragraph():
            return _line(block.content, "  \n")
        case Items():
            return "\n".join(f"- {' '.join(map(_block, item))}" for item in block.items)
        case Notice():
            return "\n>\n".join(f"> {_block(inner)}" for inner in block.blocks)
        case Sketch():
            return _block(block.table) if block.table else ""
        case Table():
            rules = ["--:" if column.align == "right" else "---" for column in block.columns]
            lines = [[column.heading for column in block.columns], *(row.cells for row in block.rows)]
            heading, *rows = [[_line(cell, " ") for cell in cells] for cells in lines]
            return "\n".join(f"| {' | '.join(cells)} |" for cells in (heading, rules, *rows))
    return "---"


def _line(line: Line, line_break: str) -> str:
    parts = []
    for inline in line:
        if isinstance(inline, Math):
            parts.append(f"`{inline.plain}`")
        elif isinstance(inline, Run):
            parts.append(line_break.join(map(escape_markdown, inline.text.split("\n"))))
    return "".join(parts).strip()
