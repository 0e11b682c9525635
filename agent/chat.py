"""A turn of conversation without a language model: read, call a tool, reply."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from agent import reply
from agent.calling import LOOKED_UP, Call, call, takes_duty, values_of
from agent.doubts import ask_about, log_quotes, open_doubts, quoted
from agent.reader import Memory, Phrase, Reading, read
from agent.requests import Request, route
from agent.turn import Conversation, Message, Turn
from agent.wording import Text, Wording, ask, join, label
from core.duty import Duty
from core.log import Log
from core.report import Language, Report
from core.result import Selection
from core.selection.rules import MOST_QUESTIONS
from core.stated import Plain
from core.steps import Question
from core.tools.selection import select_gearmotor
from prompts import phrases

# Each gets a short honest line before anything else, in this order.
_ASIDES = ("fault", "reset", "two_machines", "price", "delivery", "other_maker", "for_staff", "hand_over")
_FOR_STAFF = frozenset(_ASIDES) - {"reset", "two_machines"}
_OTHER_MAKERS_TOOLS = ("check_buddybox", "check_pk")
_NEVER_ASSUMED = ("application", "mass_kg", "speed_m_min", "torque_nm", "power_kw", "output_rpm")
# Enough context for a language model; the store keeps the whole conversation.
_KEPT_MESSAGES = 40


class Answer(NamedTuple):
    text: Text
    report: Report | None = None
    questions: Sequence[Question] = ()


def take_turn(
    conversation: Conversation,
    message: str,
    *,
    language: Language | None = None,
    edits: Mapping[str, Plain | None] | None = None,
) -> Turn:
    """Answer a message. `edits` set or clear duty fields, as a form does; `language` is used if the text shows none."""
    reading, spoken = hear(conversation, message, language=language, edits=edits)
    return respond(conversation, message, reading, spoken, route(message, reading, conversation))


def hear(
    conversation: Conversation,
    message: str,
    *,
    language: Language | None = None,
    edits: Mapping[str, Plain | None] | None = None,
) -> tuple[Reading, Language]:
    """Read a message and apply the edits. A bad edit raises pydantic's ValidationError."""
    reading = read(message, conversation.memory, conversation.asked)
    if edits:
        _validate(edits)
        changed = tuple(dict.fromkeys((*reading.changed, *edits)))
        reading = reading.model_copy(update={"memory": reading.memory.with_values(edits), "changed": changed})
    return reading, reading.language or conversation.language or language or "en"


def _validate(edits: Mapping[str, Plain | None]) -> None:
    """Each edit alone. How they agree with each other and the rest is answered in the reply."""
    for field, value in edits.items():
        Duty.model_validate({field: value})


def respond(
    conversation: Conversation, message: str, reading: Reading, language: Language, request: Request | None = None
) -> Turn:
    """Answer a message that has been read: with the requested tool, or else with a selection."""
    if "reset" in reading.intents:
        conversation = Conversation(messages=conversation.messages)
    if "fault" in reading.intents and not reading.changed:
        # Catalog data is no answer to a unit that is smoking.
        request = None
    memory = request.memory if request else reading.memory
    wording = Wording((), language)
    intents = reading.intents - _answered_by(request) if request else reading.intents
    keys = [*(f"reply.{intent}" for intent in _ASIDES if intent in intents), *(request.remarks if request else ())]
    asides = [wording.say(key) for key in keys]
    pending = None
    unknown = (*conversation.unknown, *conversation.asked[:1]) if "dont_know" in intents else conversation.unknown
    doubts = open_doubts(conversation, reading, unknown)
    if request:
        doubts = _doubts_about(request, doubts, conversation)
        answer = _request(request, reading, language, doubts if takes_duty(request.tool) else ())
        pending = request.pending([question.field for question in answer.questions])
    elif _calls_for_selection(reading) or (conversation.doubts and not doubts and memory.statements()):
        answer = _selection(reading.model_copy(update={"doubts": doubts}), language, unknown)
    else:
        answer = _small_talk(conversation, reading, wording, said_something=bool(asides))
        pending = conversation.pending
    asked = tuple(question.field for question in answer.questions)
    if not asked and request and request.aside and not (conversation.pending or {}).get("asked"):
        # A side question leaves the selection's own questions open.
        asked = conversation.asked
    text = join([join(asides, "\n"), answer.text], "\n\n")
    report = answer.report
    return Turn(
        reply=text.text,
        figures=text.figures,
        language=language,
        understood=values_of(memory.statements()),
        phrases=memory.phrases(),
        result=report,
        questions=list(answer.questions),
        hand_over=bool(intents & _FOR_STAFF) or (report is not None and report.status == "refer"),
        conversation=Conversation(
            memory=memory,
            language=language,
            asked=asked,
            doubts=doubts,
            unknown=tuple(dict.fromkeys(unknown)),
            model=_model_in(report, request) or conversation.model,
            pending=pending,
            messages=(
                *conversation.messages[2 - _KEPT_MESSAGES :],
                Message(role="customer", text=message),
                Message(role="assistant", text=text.text),
            ),
        ),
    )


def _doubts_about(request: Request, doubts: Sequence[Phrase], conversation: Conversation) -> tuple[Phrase, ...]:
    """A side question's figures raise no doubt about the duty; nor does one that the request has placed."""
    if not takes_duty(request.tool):
        return conversation.doubts
    return tuple(doubt for doubt in doubts if doubt in conversation.doubts or doubt.field not in request.statements)


def _answered_by(request: Request) -> set[str]:
    """Asides that the tool makes needless: it knows that maker's product, or “how much” was its own question."""
    tool = request.tool
    to_buy = "stock" in request.arguments.get("topics", ()) or tool.name == "search_models"
    answered = set() if to_buy or takes_duty(request.tool) else {"price", "delivery"}
    return answered | {"other_maker"} if tool.name in _OTHER_MAKERS_TOOLS else answered


def _model_in(report: Report | None, request: Request | None) -> str | None:
    if isinstance(report, Selection) and report.pick:
        return report.pick.model
    return request.model if request else None


def _calls_for_selection(reading: Reading) -> bool:
    if reading.intents & {"why_not", "show_log"}:
        return bool(reading.memory.statements())
    return bool(reading.doubts) or (bool(reading.changed) and bool(reading.memory.statements()))


def _selection(reading: Reading, language: Language, unknown: Sequence[str]) -> Answer:
    statements, log = reading.memory.statements(), Log()
    unused = log_quotes([phrase.words for phrase in reading.unused], "unused", log)
    doubted = log_quotes([phrase.words for phrase in reading.doubts], "doubted", log)
    outcome = call(select_gearmotor, statements, language, units=reading.memory.units, log=log)
    report = outcome.report
    if not isinstance(report, Selection):
        return _refusal(outcome, language)
    wording = Wording(report.log, language)
    if not reading.changed and "show_log" in reading.intents:
        return Answer(reply.working(report.log, wording), report, report.questions)
    if report.pick:
        report.questions.sort(key=lambda question: question.field in unknown)
    ask_about(report, reading.doubts, language)
    remarks = [
        reply.listed("reply.worst_case", [label(field, language) for field in reading.ranges], wording),
        reply.listed("reply.set_aside", [label(field, language) for field in outcome.set_aside], wording),
        reply.listed("reply.unused", quoted(unused, wording), wording),
        reply.listed("reply.doubt", quoted(doubted, wording), wording),
    ]
    blocks = reply.compose(report, [field for field in Duty.model_fields if field in statements], remarks)
    if "why_not" not in reading.intents or report.status == "needs_input":
        return Answer(blocks.text(), report, report.questions)
    why = reply.bullets("reply.rejected", [rejection.note for rejection in report.rejected], wording)
    if not why.text and report.pick:
        why = wording.say("reply.nothing_rejected")
    whole = [why, blocks.text()] if reading.changed else [why, blocks.verdict, blocks.questions]
    return Answer(join(whole, "\n\n"), report, report.questions)


def _request(request: Request, reading: Reading, language: Language, doubts: Sequence[Phrase]) -> Answer:
    log = Log()
    doubted = log_quotes([phrase.words for phrase in doubts], "doubted", log)
    unused = log_quotes([phrase.words for phrase in request.unused], "unused", log)
    outcome = call(
        request.tool,
        request.statements,
        language,
        units=reading.memory.units,
        log=log,
        arguments=request.arguments,
        parts=request.parts,
    )
    report = outcome.report
    if report is None:
        return _refusal(outcome, language)
    wording = Wording(report.log, language)
    if "show_log" in reading.intents:
        return Answer(reply.working(report.log, wording), report, report.questions)
    ask_about(report, doubts, language)
    remarks = [
        reply.listed("reply.set_aside", [label(field, language) for field in outcome.set_aside], wording),
        reply.listed("requests.unused", quoted(unused, wording), wording),
        reply.listed("reply.doubt", quoted(doubted, wording), wording),
    ]
    read_back = [field for field in request.statements if field not in LOOKED_UP]
    for number, part in enumerate(request.parts, start=1):
        read_back += [f"part{number}:{field}" for field in sorted(part, key=lambda field: field != "shape")]
    return Answer(reply.compose(report, read_back, remarks).text(), report, report.questions)


def _refusal(outcome: Call, language: Language) -> Answer:
    fields = list(dict.fromkeys(problem.field for problem in outcome.problems))[:MOST_QUESTIONS]
    questions = [Question(field=field) for field in fields if f"labels.{field}" in phrases(language)]
    for question in questions:
        question.text = ask(question, language)
    messages = [problem.message for problem in outcome.problems]
    return Answer(reply.bullets("reply.cannot_use", messages, Wording((), language)), None, questions)


def _small_talk(conversation: Conversation, reading: Reading, wording: Wording, *, said_something: bool) -> Answer:
    """A message that changes nothing. The open questions stand, unless the customer cannot answer one."""
    intents, asked = reading.intents, list(conversation.asked)
    lines = []
    if "fault" in intents:
        return Answer(Text(""))
    if "dont_know" in intents and asked:
        needed = asked[0] in _NEVER_ASSUMED
        lines.append("cannot_assume" if needed else "keep_assumption")
        asked = asked if needed else asked[1:]
    elif "thanks" in intents:
        lines, asked = ["thanks"], []
    elif "greeting" in intents and not said_something:
        lines.append("greeting")
    elif not said_something:
        lines.append("unrelated" if "unrelated" in intents else "not_understood")
    if not reading.memory.statements() and not intents & {"thanks", "hand_over", "for_staff"}:
        lines.append("invitation")
    questions = _standing_questions(reading.memory, asked, conversation.doubts, wording.language)
    said = join([wording.say(f"reply.{line}") for line in lines], wording.say("frame.sentence_gap").text)
    asking = reply.bullets("reply.questions", [question.text for question in questions], wording)
    return Answer(join([said, asking], "\n\n"), None, questions)


def _standing_questions(
    memory: Memory, asked: Sequence[str], doubts: Sequence[Phrase], language: Language
) -> list[Question]:
    report = call(select_gearmotor, memory.statements(), language).report if asked else None
    if not isinstance(report, Selection):
        return []
    ask_about(report, doubts, language)
    return [question for question in report.questions if question.field in asked]
