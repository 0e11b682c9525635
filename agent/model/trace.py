"""What is kept of the model's part in a turn, for staff."""

import json
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any

from agent.model.duty import Ruling
from agent.model.guard import LONGEST_TEXT, Finding

_LONGEST_ARGUMENTS = 4000


@dataclass
class Trace:
    tool_calls: list[dict[str, Any]] = field(default_factory=list)
    guard_findings: list[dict[str, str]] = field(default_factory=list)
    fallback: str | None = None

    def called(self, tool: str, arguments: object, rulings: Iterable[Ruling] = ()) -> None:
        kept = json.dumps(arguments, ensure_ascii=False, default=str)
        self.tool_calls.append(
            {
                "tool": _plain(tool[:80]),
                "arguments": _plain(kept[:_LONGEST_ARGUMENTS]),
                "rulings": [_without_nones(ruling._asdict() | {"field": _plain(ruling.field)}) for ruling in rulings],
            }
        )

    def rejected(self, text: str, findings: Iterable[Finding]) -> None:
        draft = _plain(text[:LONGEST_TEXT])
        self.guard_findings += [{"kind": kind, "words": _plain(words), "text": draft} for kind, words in findings]


def _without_nones(values: Mapping[str, Any]) -> dict[str, Any]:
    return {name: value for name, value in values.items() if value is not None}


def _plain(text: str) -> str:
    """JSON lets a model send half a surrogate pair, which no database stores."""
    return text.encode(errors="replace").decode()
