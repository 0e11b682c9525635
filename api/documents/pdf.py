"""PDFs, and pictures of sketches, made by typst.

Typst and two Japanese fonts would stay in a worker's memory for good, so each job runs in a process of its own.
"""

import json
import subprocess
import sys
from dataclasses import asdict
from pathlib import Path

from agent.documents.blocks import Document
from agent.documents.house import House, TemplateError
from api.documents import COLOURS, TINTS

_SECONDS = 60
_PICTURE = '#set page(width: auto, height: auto, margin: 0pt)\n#image(bytes(sys.inputs.document), format: "svg")'


def write_pdf(document: Document, house: House) -> bytes:
    data = json.dumps(asdict(document) | {"colours": COLOURS, "tints": TINTS})
    return _typeset(house.template("document.typ"), data, "pdf", house.templates)


def picture(svg: str) -> bytes:
    return _typeset(_PICTURE, svg, "png", None)


def _typeset(source: str, data: str, format: str, folder: Path | None) -> bytes:
    job = {"source": source, "data": data, "format": format, "folder": folder and str(folder)}
    command = [sys.executable, "-P", str(Path(__file__).with_name("typesetter.py"))]
    try:
        done = subprocess.run(command, input=json.dumps(job).encode(), capture_output=True, timeout=_SECONDS)
    except subprocess.TimeoutExpired:
        raise TemplateError(f"document.typ: not finished within {_SECONDS} s") from None
    if done.returncode:
        raise TemplateError(f"document.typ: {done.stderr.decode(errors='replace').strip()[-300:]}")
    return done.stdout
