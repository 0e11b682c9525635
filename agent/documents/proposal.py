"""Draft a proposal as Markdown, from a template that the company can replace."""

import datetime
import re
from functools import lru_cache
from typing import TYPE_CHECKING, Any

from agent.documents.contents import Contents
from agent.documents.house import House, TemplateError, one_line
from agent.documents.stored import StoredResult
from agent.wording import Text, join
from core.steps import Span

if TYPE_CHECKING:
    from jinja2 import Template

# A figure passes through the template between noncharacters, with its step, so that its place can be found again.
_MARKED = re.compile("\ufdd0([^\ufdd1]*)\ufdd1([^\ufdd2]*)\ufdd2")
_MARKUP = re.compile(r"[\\`*|<\[\]]|(?<![^\W_])_|_(?![^\W_])|^[#>+=~-]")
_LIST_NUMBER = re.compile(r"^(\d+)([.)])(?= |$)")
_TITLE = re.compile(r"\A# .*\n+")
_HONORIFICS = ("御中", "様", "殿", "さま", "各位")


def escape_markdown(text: str) -> str:
    return _LIST_NUMBER.sub(r"\1\\\2", _MARKUP.sub(r"\\\g<0>", text))


def opening(result: StoredResult) -> Text:
    """The covering paragraph: the only part that a language model may reword."""
    contents = Contents(result)
    wording = contents.wording
    subject = next((step for step in ("machine", "application") if step in wording.steps), None)
    thanks = wording.say("proposal.thanks_for", {"subject": subject}) if subject else wording.say("proposal.thanks")
    purpose = wording.say("proposal.purpose" if result.pick else "proposal.purpose_without_pick")
    return join([thanks, purpose], contents.words["frame.sentence_gap"])


def draft_proposal(
    result: StoredResult, house: House, day: datetime.date, recipient: str = "", covering: Text | None = None
) -> Text:
    """Of a selection in the wanted language. Whatever the template leaves out, the status and its reasons are said."""
    contents = Contents(result)
    name = f"proposal.{result.spoken}.md"
    values = _values(contents, house, day, one_line(recipient)) | {"opening": covering or opening(result)}
    source = house.template(name)
    try:
        text = _template(source).render(values)
    except Exception as error:  # A template is a program, and may raise anything.
        line = f", line {error.lineno}" if hasattr(error, "lineno") else ""
        raise TemplateError(f"{name}{line}: {error}") from error
    return _unmarked(_with_status(re.sub(r"\n{3,}", "\n\n", text).strip() + "\n", contents))


def _values(contents: Contents, house: House, day: datetime.date, recipient: str) -> dict[str, Any]:
    result, wording = contents.result, contents.wording
    return {
        "company": house.company,
        "contact": house.contact,
        "recipient": recipient,
        "has_honorific": recipient.endswith(_HONORIFICS),
        "date": contents.date(day),
        "id": result.id or "",
        "catalog_version": result.catalog_version,
        "status": result.status,
        "status_name": contents.status,
        "notice": contents.notice,
        "model": wording.figure(result.pick.steps["model"]) if result.pick else "",
        "headline": contents.headline(),
        "specification": contents.specification(),
        "findings": contents.findings(),
        "inputs": contents.inputs(),
        "assumptions": contents.assumptions(),
        "checks": contents.checks(),
        "to_confirm": contents.points("review"),
        "not_checked": contents.points("not_checked"),
        "questions": contents.questions(),
        "cautions": contents.cautions(),
        "alternatives": contents.alternatives(),
        "rejected": contents.rejected(),
        "figure": lambda step: wording.figure(step) if step in wording.steps else "",
    }


@lru_cache(maxsize=8)
def _template(source: str) -> "Template":
    from jinja2 import StrictUndefined
    from jinja2.sandbox import SandboxedEnvironment

    environment = SandboxedEnvironment(
        undefined=StrictUndefined, finalize=_marked, trim_blocks=True, lstrip_blocks=True
    )
    return environment.from_string(source)


def _marked(value: object) -> str:
    if not isinstance(value, Text):
        return escape_markdown(str(value))
    parts, at = [], 0
    for start, end, step in sorted(value.figures):
        figure = _MARKUP.sub(lambda found: found[0] if found[0] == "-" else "\\" + found[0], value.text[start:end])
        parts += [escape_markdown(value.text[at:start]), f"\ufdd0{step}\ufdd1{figure}\ufdd2"]
        at = end
    return "".join(parts) + escape_markdown(value.text[at:])


def _with_status(text: str, contents: Contents) -> str:
    result = contents.result
    if result.status == "selected":
        return text
    reasons = [*([] if result.pick else contents.headline()), *contents.points("review"), *contents.questions()]
    lines = [f"> - {_marked(reason)}" for reason in reasons if _marked(reason) not in text]
    if not lines and _marked(contents.notice) in text:
        return text
    notice = "\n".join([f"> **{contents.status}**", ">", f"> {_marked(contents.notice)}", *lines])
    at = title.end() if (title := _TITLE.match(text)) else 0
    return f"{text[:at]}{notice}\n\n{text[at:]}"


def _unmarked(marked: str) -> Text:
    text, at = "", 0
    figures: list[Span] = []
    for found in _MARKED.finditer(marked):
        text += marked[at : found.start()]
        figures.append((len(text), len(text) + len(found[2]), found[1]))
        text += found[2]
        at = found.end()
    return Text(text + marked[at:], tuple(figures))
