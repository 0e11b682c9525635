"""Words that the reader saw but did not use: quote them back, and ask where they may give a field."""

from collections.abc import Sequence

from agent.reader import Phrase, Reading
from agent.turn import Conversation
from agent.wording import Text, Wording, localise
from core.duty import Duty
from core.log import Log
from core.report import Language, Report
from core.result import Selection
from core.selection.rules import MOST_QUESTIONS
from core.selection.sensitivity import question_for
from core.steps import Note

_MOST_QUOTED = 5
_LONGEST_QUOTE = 40
_MAY_CHANGE = "assessed.may_change"


def open_doubts(conversation: Conversation, reading: Reading, unknown: Sequence[str]) -> tuple[Phrase, ...]:
    """A doubt outlives its turn, or ignoring the question would give a firm pick without that field."""
    if not conversation.doubts:
        return reading.doubts
    newest = reading.memory.messages - 1
    said_again = {phrase.field for phrase in reading.memory.phrases() if phrase.message == newest}
    settled = {*reading.changed, *said_again, *unknown}
    earlier = (doubt for doubt in conversation.doubts if doubt.field not in settled)
    return tuple(dict.fromkeys((*reading.doubts, *earlier)))


def log_quotes(words: Sequence[str], name: str, log: Log) -> list[str]:
    """Words that the reply quotes back are steps too, so that no figure in it stands outside the log."""
    ids = []
    for index, said in enumerate(list(dict.fromkeys(words))[:_MOST_QUOTED], start=1):
        log.scope(f"{name}_{index}").stated("customer_words", " ".join(said.split())[:_LONGEST_QUOTE], said)
        ids.append(f"{name}_{index}:customer_words")
    return ids


def quoted(steps: Sequence[str], wording: Wording) -> list[Text]:
    return [wording.say("frame.quoted", {"words": step}) for step in steps]


def ask_about(report: Report, doubts: Sequence[Phrase], language: Language) -> None:
    """A field that may have been stated is asked for first, and an answer given without it is only provisional."""
    fields = [doubt.field for doubt in doubts if doubt.field in Duty.model_fields]
    if not fields or report.status == "refer":
        return
    known = {question.field: question for question in report.questions}
    questions = [known.get(field) or question_for(field) for field in dict.fromkeys([*fields, *known])]
    report.questions = questions[:MOST_QUESTIONS]
    if report.status in ("selected", "conditional", "answered"):
        report.status = "provisional"
        if isinstance(report, Selection):
            headline = report.findings[0]
            headline.key = f"{headline.key.partition('.')[0]}.provisional"
        else:
            report.findings.insert(1, Note(key=_MAY_CHANGE))
    localise(report, language)
