"""Join ES modules into one plain script, so that there is no build step and a page makes one request."""

import json
import re
from collections.abc import Mapping
from pathlib import Path

FOLDER = Path(__file__).parent
# The one module that is not a file: it exports what the server passes to `script`.
_SERVED = "served"
_IMPORT = re.compile(r'^import \{([\w\s,]+)\} from "([^"]+)";$', re.MULTILINE)
_EXPORT = re.compile(r"^export ((?:async function\*?|function\*?|const|class) (\w+))", re.MULTILINE)
_BLOCK_COMMENT = re.compile(r"^[ ]*/\*.*?\*/$", re.MULTILINE | re.DOTALL)


def script(entry: str, served: Mapping[str, object]) -> str:
    """`entry` and all that it imports, each in a scope of its own. Only named imports and exports are understood."""
    modules = {_SERVED: f"return {json.dumps(served, ensure_ascii=False, separators=(',', ':'))};"}
    _add(FOLDER / entry, modules)
    scopes = "\n".join(f"const {name} = (() => {{\n{body}\n}})();" for name, body in modules.items())
    return f'(() => {{\n"use strict";\n{scopes}\n}})();\n'


def stylesheet(*names: str) -> str:
    return "\n".join(_compact((FOLDER / name).read_text(encoding="utf-8")) for name in names)


def _add(file: Path, modules: dict[str, str]) -> str:
    name = "_".join(file.resolve().relative_to(FOLDER.resolve()).with_suffix("").parts)

    def link(found: re.Match[str]) -> str:
        module = _SERVED if found[2] == _SERVED else _add(file.parent / found[2], modules)
        return f"const {{{found[1]}}} = {module};"

    if name not in modules:
        source = _IMPORT.sub(link, file.read_text(encoding="utf-8"))
        exports = ", ".join(exported for _, exported in _EXPORT.findall(source))
        modules[name] = _compact(_EXPORT.sub(r"\1", source)) + f"\nreturn {{{exports}}};"
    return name


def _compact(source: str) -> str:
    """Drop indentation and whole-line comments. No string in our sources spans lines."""
    lines = (line.strip() for line in _BLOCK_COMMENT.sub("", source).splitlines())
    return "\n".join(line for line in lines if line and not line.startswith("//"))
