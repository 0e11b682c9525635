"""A document as DOCX, with Word's own headings, tables and equations, so that it can be edited further."""

import datetime
import io
from collections.abc import Sequence
from html import escape
from typing import Any

import docx
from docx.enum.text import WD_ALIGN_PARAGRAPH, WD_TAB_ALIGNMENT
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls, qn
from docx.shared import Mm, Pt, RGBColor

from agent.documents.blocks import (
    Block,
    Document,
    Heading,
    Items,
    Line,
    Math,
    Notice,
    Paragraph,
    Run,
    Sketch,
    Table,
)
from agent.documents.formulas import Node
from api.documents import COLOURS, TINTS, formats
from api.documents.pdf import picture

_TEXT_WIDTH = 174
_FONT = '<w:rFonts {} w:ascii="Calibri" w:hAnsi="Calibri" w:eastAsia="Yu Gothic" w:cs="Calibri"/>'
_HEADINGS = {
    "Heading 1": (20, "1c2530", 12, 6),
    "Heading 2": (12, COLOURS[""], 14, 4),
    "Heading 3": (10, "1c2530", 8, 2),
}
_ALIGNMENTS = {"left": WD_ALIGN_PARAGRAPH.LEFT, "center": WD_ALIGN_PARAGRAPH.CENTER, "right": WD_ALIGN_PARAGRAPH.RIGHT}
_EQUATION_PARTS = {
    "row": "{all}",
    "fraction": "<m:f><m:num>{0}</m:num><m:den>{1}</m:den></m:f>",
    "power": "<m:sSup><m:e>{0}</m:e><m:sup>{1}</m:sup></m:sSup>",
    "subscript": "<m:sSub><m:e>{0}</m:e><m:sub>{1}</m:sub></m:sSub>",
    "root": '<m:rad><m:radPr><m:degHide m:val="1"/></m:radPr><m:deg/><m:e>{0}</m:e></m:rad>',
    "brackets": "<m:d><m:e>{0}</m:e></m:d>",
}
# Word refuses properties that are out of the schema's order; these come after borders and shading.
_AFTER_SHADING = ("w:tabs", "w:spacing", "w:ind", "w:contextualSpacing", "w:jc", "w:outlineLvl", "w:rPr")


def write_docx(document: Document) -> bytes:
    file = docx.Document()
    _set_styles(file, document)
    _set_page(file.sections[0], document)
    properties = file.core_properties
    properties.title, properties.author, properties.comments = document.title[:255], document.company[:255], ""
    properties.last_modified_by = ""
    properties.created = properties.modified = datetime.datetime.now(datetime.UTC)
    _add_blocks(file, document.blocks)
    buffer = io.BytesIO()
    file.save(buffer)
    return buffer.getvalue()


def _xml(tag: str, attributes: str = "", inner: str = "") -> Any:
    return parse_xml(f"<{tag} {nsdecls('w', 'm')} {attributes}>{inner}</{tag}>")


def _border(side: str, colour: str, size: int, space: int = 0) -> str:
    return f'<w:{side} w:val="single" w:sz="{size}" w:space="{space}" w:color="{colour}"/>'


def _shading(colour: str) -> Any:
    return _xml("w:shd", f'w:val="clear" w:color="auto" w:fill="{colour}"')


def _set_styles(file: Any, document: Document) -> None:
    cell = file.styles.add_style("Table Text", 1)
    cell.base_style = file.styles["Normal"]
    sizes = {"Normal": (10, "1c2530", 0, 6), "Table Text": (9, "1c2530", 1.5, 1.5), **_HEADINGS}
    for name, (size, colour, before, after) in sizes.items():
        style = file.styles[name]
        style.font.size, style.font.color.rgb = Pt(size), RGBColor.from_string(colour)
        spacing = style.paragraph_format
        spacing.space_before, spacing.space_after, spacing.line_spacing = Pt(before), Pt(after), 1
        style.element.rPr._remove_rFonts()
        style.element.rPr.insert(0, parse_xml(_FONT.format(nsdecls("w"))))
    for language in file.styles.element.iter(qn("w:lang")):
        language.set(qn("w:val"), "ja-JP" if document.language == "ja" else "en-GB")
        language.set(qn("w:eastAsia"), "ja-JP")


def _set_page(section: Any, document: Document) -> None:
    section.page_width, section.page_height = Mm(210), Mm(297)
    section.left_margin = section.right_margin = Mm(18)
    section.top_margin, section.bottom_margin = Mm(26), Mm(22)
    header, footer = section.header.paragraphs[0], section.footer.paragraphs[0]
    for paragraph in (header, footer):
        paragraph.style = "Normal"
        paragraph.paragraph_format.tab_stops.add_tab_stop(Mm(_TEXT_WIDTH), WD_TAB_ALIGNMENT.RIGHT)
    name = header.add_run(document.company)
    name.bold, name.font.size, name.font.color.rgb = True, Pt(12), RGBColor.from_string(COLOURS[""])
    _add_line(header, [Run(f"\t{document.contact}", tone="muted")], small=True)
    _decorate(header, _xml("w:pBdr", inner=_border("bottom", COLOURS[""], 12, 3)))
    _add_line(footer, [Run(f"{document.footer}\t", tone="muted")], small=True)
    page = '<w:r><w:rPr><w:sz w:val="16"/></w:rPr><w:t>1</w:t></w:r>'
    footer._p.append(_xml("w:fldSimple", 'w:instr="PAGE"', page))


def _decorate(paragraph: Any, *properties: Any) -> None:
    for element in properties:
        paragraph._p.get_or_add_pPr().insert_element_before(element, *_AFTER_SHADING)


def _add_blocks(file: Any, blocks: Sequence[Block], depth: int = 0) -> None:
    for block in blocks:
        match block:
            case Heading():
                _add_line(file.add_heading(level=block.level), block.content)
            case Paragraph():
                paragraph = file.add_paragraph()
                paragraph.paragraph_format.left_indent = Mm(6 * depth) if depth else None
                _add_line(paragraph, block.content, small=block.small)
            case Items():
                _add_items(file, block, depth)
            case Table():
                _add_table(file, block)
            case Notice():
                _add_notice(file, block)
            case Sketch():
                _add_sketch(file, block)
            case _:
                _decorate(file.add_paragraph(), _xml("w:pBdr", inner=_border("bottom", "cfd6de", 4)))


def _add_items(file: Any, block: Items, depth: int) -> None:
    for number, item in enumerate(block.items, block.start or 0):
        # Numbers are written out: Word would count on from the list before.
        paragraph = (
            file.add_paragraph(style="List Bullet") if block.start is None else file.add_paragraph(f"{number}.\t")
        )
        paragraph.paragraph_format.left_indent = Mm(6 * (depth + 1))
        paragraph.paragraph_format.first_line_indent = Mm(-6)
        if item and isinstance(item[0], Paragraph):
            _add_line(paragraph, item[0].content)
            item = item[1:]
        _add_blocks(file, item, depth + 1)


def _add_notice(file: Any, block: Notice) -> None:
    first = len(file.paragraphs)
    _add_blocks(file, block.blocks)
    for paragraph in file.paragraphs[first:]:
        if paragraph._p.get_or_add_pPr().find(qn("w:pBdr")) is None:
            border = _xml("w:pBdr", inner=_border("left", COLOURS[block.tone], 24, 6))
            _decorate(paragraph, border, _shading(TINTS[block.tone]))


def _add_sketch(file: Any, block: Sketch) -> None:
    if block.table:
        _add_table(file, block.table)
    # A DOCX needs a bitmap, which only the pdf extra can draw.
    if "pdf" in formats():
        paragraph = file.add_paragraph()
        paragraph.alignment = WD_ALIGN_PARAGRAPH.CENTER
        paragraph.add_run().add_picture(io.BytesIO(picture(block.svg)), width=Mm(84))
        _add_line(paragraph, [Run(f"\n{block.caption}", tone="muted")], small=True)


def _add_table(file: Any, block: Table) -> None:
    table = file.add_table(0, len(block.columns))
    table.autofit = False
    lines = "".join(_border(side, "cfd6de", 4) for side in ("top", "bottom", "insideH"))
    table._tbl.tblPr.insert_element_before(_xml("w:tblBorders", inner=lines), "w:tblLayout", "w:tblLook")
    total = sum(column.width for column in block.columns)
    for column, made in zip(block.columns, table.columns, strict=True):
        made.width = Mm(_TEXT_WIDTH * column.width / total)
    style = file.styles["Table Text"].style_id
    heading = [[column.heading for column in block.columns]] if block.headed else []
    for index, contents in enumerate([*heading, *(row.cells for row in block.rows)]):
        row, is_heading = table.add_row(), index < len(heading)
        row._tr.get_or_add_trPr().extend([_xml("w:cantSplit"), *([_xml("w:tblHeader")] if is_heading else [])])
        for cell, content, column in zip(row.cells, contents, block.columns, strict=True):
            paragraph = cell.paragraphs[0]
            paragraph._p.style, paragraph.alignment = style, _ALIGNMENTS[column.align]
            paragraph.paragraph_format.keep_with_next = is_heading or None
            if is_heading or (not block.headed and content is contents[0]):
                cell._tc.get_or_add_tcPr().append(_shading(TINTS[""]))
            cell.vertical_alignment = 1
            _add_line(paragraph, content, bold=is_heading)
    spacer = file.add_paragraph().paragraph_format
    spacer.space_after, spacer.line_spacing = Pt(0), Pt(6)


def _add_line(paragraph: Any, line: Line, *, bold: bool = False, small: bool = False) -> None:
    for inline in line:
        # An equation cannot wrap inside a fraction, and its cell would cut it off.
        if isinstance(inline, Math) and inline.is_long:
            paragraph.add_run(inline.plain)
        elif isinstance(inline, Math):
            paragraph._p.append(_xml("m:oMath", inner=_equation(inline.node)))
        elif isinstance(inline, Run):
            run = paragraph.add_run(inline.text)
            if bold or inline.bold:
                run.bold = True
            if small:
                run.font.size = Pt(8.5)
            if inline.tone:
                run.font.color.rgb = RGBColor.from_string(COLOURS[inline.tone])


def _equation(node: Node) -> str:
    if node.kind in _EQUATION_PARTS:
        parts = [_equation(part) for part in node.parts]
        return _EQUATION_PARTS[node.kind].format(*parts, all="".join(parts))
    # A formula's second half starts with its equals sign, which some readers take for a missing operand.
    upright = "<m:rPr><m:nor/></m:rPr>" if node.kind == "word" or node.text == "=" else ""
    text = " = " if node.text == "=" else escape(node.text)
    font = '<w:rPr><w:rFonts w:ascii="Cambria Math" w:hAnsi="Cambria Math"/></w:rPr>'
    return f'<m:r>{upright}{font}<m:t xml:space="preserve">{text}</m:t></m:r>'
