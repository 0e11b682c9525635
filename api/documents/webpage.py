"""A document as one HTML page, with no script and nothing to fetch."""

from collections.abc import Mapping
from functools import lru_cache

from jinja2 import StrictUndefined, Template
from jinja2.sandbox import SandboxedEnvironment
from markupsafe import Markup

from agent.documents.blocks import Document, Table
from agent.documents.formulas import Node
from agent.documents.house import House, TemplateError
from api.documents import COLOURS, TINTS

POLICY = "default-src 'none'; style-src 'unsafe-inline'; img-src data:; base-uri 'none'; form-action 'none'"
_TAGS = {"row": "mrow", "fraction": "mfrac", "power": "msup", "subscript": "msub", "root": "msqrt"}
_LEAVES = {"symbol": "<mi>{}</mi>", "word": "<mtext>{}</mtext>", "number": "<mn>{}</mn>", "sign": "<mo>{}</mo>"}


def write_html(document: Document, house: House, links: Mapping[str, str]) -> str:
    source = house.template("document.html")
    targets = {row.step for block in document.blocks if isinstance(block, Table) for row in block.rows if row.step}
    values = {"links": links, "targets": targets, "colours": COLOURS, "tints": TINTS, "policy": POLICY}
    try:
        return _template(source).render(document=document, mathml=_mathml, **values)
    except Exception as error:  # A template is a program, and may raise anything.
        raise TemplateError(f"document.html: {error}") from error


@lru_cache(maxsize=2)
def _template(source: str) -> Template:
    environment = SandboxedEnvironment(autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True)
    return environment.from_string(source)


def _mathml(node: Node) -> Markup:
    if node.kind in _LEAVES:
        return Markup(_LEAVES[node.kind]).format(node.text)
    inner = Markup().join(map(_mathml, node.parts))
    if node.kind == "brackets":
        return Markup("<mrow><mo>(</mo>{}<mo>)</mo></mrow>").format(inner)
    return Markup("<{0}>{1}</{0}>").format(_TAGS[node.kind], inner)
