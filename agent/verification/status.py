"""Judge what a text says in words: the status, each check's verdict, and the options in its tables."""

import re
from functools import cache

from agent.documents.contents import Contents
from agent.verification.context import Context
from agent.verification.cues import LANGUAGES, cue, flatten
from agent.verification.layout import Region, within
from prompts import phrases

_CELL = re.compile(r"[^|\t:]+")
_PADDING = " *>-•・.。"
_VERDICTS = ("pass", "fail", "review", "not_checked")


def check_status(context: Context) -> None:
    result = context.result
    if not result.is_selection or result.status == "selected":
        return
    status = phrases(context.language)[f"statuses.{result.status}"]
    for sentence in context.layout.sentences:
        if claim := _overclaim(context, sentence):
            context.record.flag("wrong_status", *claim.span(), status=status)
    # A text that names no model offers nothing that could be ordered too early.
    if result.pick and context.mentions.codes and not _is_qualified(context):
        context.record.flag("missing_status", 0, 0, Contents(result).notice, status=status)


def _is_qualified(context: Context) -> bool:
    flat = context.mentions.flat
    for found in cue(context.result.status).finditer(flat):
        if len(context.layout.line(found.start()).cells) > 2:
            continue  # A remark beside one assumption does not tell the status.
        around = Region(max(found.start() - 12, 0), found.start()), Region(found.end(), found.end() + 9)
        if not (context.says("denial_before", around[0]) or context.says("denial_after", around[1])):
            return True
    return False


def _overclaim(context: Context, sentence: Region) -> re.Match[str] | None:
    if sentence.start in context.known.sentences:
        return None
    flat = context.mentions.flat
    claim = cue("final").search(flat, *sentence)
    if claim is None and any(check.verdict == "review" for check in context.result.checks):
        claim = cue("all_clear").search(flat, *sentence)
    if claim is None:
        return None
    rest = (Region(sentence.start, claim.start()), Region(claim.end(), sentence.end))
    about_another = any(code.folded != context.own_model for code in within(context.mentions.codes, sentence))
    return None if about_another or any(context.says("not_yet", part) for part in rest) else claim


@cache
def _options() -> frozenset[str]:
    words = (item for language in LANGUAGES for item in phrases(language).items())
    return frozenset(flatten(phrase) for key, phrase in words if key.startswith("values."))


def check_rows(context: Context) -> None:
    """Rows such as `Brake: yes` and `Torque | … | pass`, whose label and value are both worded as we word them."""
    contents, flat = Contents(context.result), context.mentions.flat
    entries = [*contents.specification(), *contents.inputs(), *contents.assumptions()]
    verdicts = {flatten(contents.words[f"values.{verdict}"]) for verdict in _VERDICTS}
    options = _by_label(
        [(entry.label, entry.value.text) for entry in entries if flatten(entry.value.text) in _options()]
    )
    checks = _by_label([(row.label, row.verdict) for row in contents.checks()])
    for line in context.layout.lines:
        cells = [_trimmed(cell) for cell in _CELL.finditer(flat, line.start, line.end) if cell[0].strip(_PADDING)]
        if len(cells) < 2 or "" not in context.subjects(line.start):
            continue
        label, value, last = (flat[slice(*cells[index])] for index in (0, 1, -1))
        name = context.mentions.text[slice(*cells[0])]
        if last in verdicts and label in checks and last not in checks[label]:
            context.record.flag("wrong_status.verdict", *cells[-1], next(iter(checks[label].values())), label=name)
        elif value in _options() - verdicts and label in options and value not in options[label]:
            right = next(iter(options[label].values()))
            context.record.flag("wrong_value", *cells[1], right, label=name, value=right)


def _by_label(pairs: list[tuple[str, str]]) -> dict[str, dict[str, str]]:
    found: dict[str, dict[str, str]] = {}
    for label, value in pairs:
        found.setdefault(flatten(label), {})[flatten(value)] = value
    return found


def _trimmed(cell: re.Match[str]) -> Region:
    start = cell.end() - len(cell[0].lstrip(_PADDING))
    return Region(start, start + len(cell[0].strip(_PADDING)))
