"""Documents as files. Each format's library is imported only when that format is asked for."""

from collections.abc import Mapping
from importlib.util import find_spec
from typing import Literal, get_args

from agent.documents.blocks import Document
from agent.documents.house import House

Format = Literal["md", "html", "docx", "pdf"]
MEDIA_TYPES: dict[Format, str] = {
    "md": "text/markdown; charset=utf-8",
    "html": "text/html; charset=utf-8",
    "docx": "application/vnd.openxmlformats-officedocument.wordprocessingml.document",
    "pdf": "application/pdf",
}
COLOURS = {"": "1f5596", "muted": "5d6875", "good": "1c7347", "warning": "9a5b00", "bad": "b3261e"}
TINTS = {"": "eef3f9", "muted": "f3f5f7", "good": "edf7f1", "warning": "fdf5e6", "bad": "fdeeed"}
_PDF_EXTRA = ("typst", "noto_cjk_sans_jp_regular", "noto_cjk_sans_jp_bold")


class PdfUnavailableError(Exception):
    """The `pdf` extra is not installed."""


def formats() -> list[Format]:
    """Those that this installation can write."""
    return [name for name in get_args(Format) if name != "pdf" or all(map(find_spec, _PDF_EXTRA))]


def render(document: Document, format: Format, house: House, links: Mapping[str, str] | None = None) -> bytes:
    """`links`, by their text, stand above an HTML page on the screen."""
    if format not in formats():
        raise PdfUnavailableError
    if format == "md":
        from api.documents.markdown import write_markdown

        return write_markdown(document).encode()
    if format == "html":
        from api.documents.webpage import write_html

        return write_html(document, house, links or {}).encode()
    if format == "docx":
        from api.documents.word import write_docx

        return write_docx(document)
    from api.documents.pdf import write_pdf

    return write_pdf(document, house)
