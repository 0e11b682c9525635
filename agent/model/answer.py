"""From the model's calls to a turn. Every block of it is worded by the built-in engine, from the results."""

from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import Any, NamedTuple

from agent import chat, reply
from agent.calling import values_of
from agent.model import duty
from agent.model.arguments import OwnArguments, codes_in
from agent.model.duty import DutyCheck, Ruling
from agent.model.evidence import Evidence, overlap
from agent.model.schemas import takes_duty
from agent.reader import Memory, Phrase, Reading
from agent.requests import Request, route
from agent.requests.request import Pending
from agent.turn import Conversation, Message, Turn
from agent.wording import Text, Wording, join, localise
from core.duty import Duty
from core.log import Log
from core.report import Language, Report
from core.stated import Choice, Plain
from core.steps import Question
from core.tool import Tool
from core.tools.selection import select_gearmotor

_SHOW_THE_WORKING = frozenset(("why_not", "show_log"))
_LONGEST_QUOTE = 40


class _Call(NamedTuple):
    tool: Tool[Any, Any]
    own: OwnArguments


class Answer:
    """One message: what the built-in engine makes of it, and what the model's calls add."""

    def __init__(
        self,
        conversation: Conversation,
        message: str,
        language: Language | None = None,
        edits: Mapping[str, Plain | None] | None = None,
    ) -> None:
        reading, self.language = chat.hear(conversation, message, language=language, edits=edits)
        self.conversation, self.message, self._edited = conversation, message, bool(edits)
        self.reading = reading
        # A dispute outlives its turn, so that ignoring the question does not settle it. Saying the field again does.
        restated = {*reading.changed, *(phrase.field for phrase in duty.newest(reading))}
        earlier = () if "reset" in reading.intents else conversation.disputes
        self._disputes = tuple(phrase for phrase in earlier if phrase.field not in restated)
        self._request = route(message, self.reading, conversation)
        past = () if "reset" in reading.intents else conversation.messages
        self.history: Sequence[Message] = past
        self._evidence = Evidence([message, *(said.text for said in reversed(past) if said.role == "customer")])
        self._duty = DutyCheck(self.reading, self._evidence, conversation.asked, self._disputes)
        self._named = {code for said in past if said.role == "assistant" for code in codes_in(said.text)}
        self._named |= codes_in(conversation.model or "")
        self._calls: dict[str, _Call] = {}
        self.reports: list[Report] = []

    @property
    def needs_a_tool(self) -> bool:
        """Whether the built-in engine found something to calculate or look up."""
        reading = self.reading
        return bool(self._request or reading.changed or reading.doubts or reading.intents & _SHOW_THE_WORKING)

    @property
    def has_calls(self) -> bool:
        return bool(self._calls)

    @cached_property
    def builtin(self) -> Turn:
        return self._respond(self.reading, self._request, self._disputes)

    def add_call(self, tool: Tool[Any, Any], arguments: Mapping[str, Any]) -> list[Ruling]:
        """There is one duty, whichever calls bring its fields."""
        rulings = self._duty.rule(arguments) if takes_duty(tool) else []
        routed = self._request.statements if self._request and self._request.tool.name == tool.name else None
        own = OwnArguments(tool, arguments, self._evidence, routed or {}, self._named)
        waiting = Pending.restore(self.conversation.pending)
        if routed is None and waiting and waiting.asked and waiting.tool == tool.name and not takes_duty(tool):
            own.statements = waiting.statements | own.statements
        for name, field in tool.input_model.model_fields.items():
            if field.is_required() and field.annotation is str:
                # An empty name makes the tool ask which is meant.
                own.statements.setdefault(name, Choice(choice=""))
        self._calls[f"{tool.name} {own.statements} {own.lists} {own.parts}"] = _Call(tool, own)
        return [*rulings, *own.rulings]

    def add_quotations(self, arguments: Mapping[str, str]) -> list[Ruling]:
        """Fields from a model that only copies phrases. The built-in engine still chooses the tool."""
        return self._duty.rule(arguments, partial=True)

    @property
    def is_side_question(self) -> bool:
        return self._request is not None

    def turn(self) -> Turn:
        """The answer to every call so far: the duty's first, since its result is the one that is stored."""
        calls = sorted(
            self._calls.values(), key=lambda call: (not takes_duty(call.tool), call.tool is not select_gearmotor)
        )
        if not calls:
            turns = [
                self.builtin
                if self._duty.reading is self.reading and self._open() == self._disputes
                else self._select()
            ]
        else:
            turns = [] if takes_duty(calls[0].tool) or not self._duty_must_be_answered(calls) else [self.builtin]
            for call in calls:
                turns.append(self._run(call, turns[0].conversation.memory if turns else None))
        self.reports = [turn.result for turn in turns if turn.result]
        for turn in turns:
            self._named |= codes_in(turn.reply)
        return _together(turns)

    def _duty_must_be_answered(self, calls: Sequence[_Call]) -> bool:
        """Choosing a look-up must not lose a duty, or hide what the built-in engine would have said of it."""
        if self._request and not takes_duty(self._request.tool):
            return False
        if not (self.reading.changed or self._request):
            return False
        result, values = self.builtin.result, values_of(self.reading.memory.statements())
        if self._edited or duty.safety_facts(values) or (result and result.status not in ("needs_input", "refer")):
            return True
        cited = [place for call in calls for place in call.own.places]
        figures = [
            phrase for phrase in duty.newest(self.reading) if not isinstance(values.get(phrase.field), bool | str)
        ]
        return not all(overlap(cited, phrase) for phrase in figures)

    def _select(self) -> Turn:
        reading = self._duty.reading
        if not reading.changed and not reading.intents & _SHOW_THE_WORKING:
            # The model asked for the selection, though the message changed nothing in it.
            reading = reading.model_copy(update={"changed": tuple(reading.memory.statements())})
        return self._respond(reading, None, self._open())

    def _run(self, call: _Call, kept: Memory | None) -> Turn:
        """`kept` is the duty of an earlier part of this answer, which has also said the asides."""
        if call.tool is select_gearmotor:
            return self._select()
        reading, statements = self._duty.reading, call.own.statements
        if takes_duty(call.tool):
            memory, statements = reading.memory, {**reading.memory.statements(), **statements}
        else:
            memory = kept or self._memory_without_message()
        if kept is not None:
            reading = reading.model_copy(update={"intents": frozenset()})
        request = self._request
        if request is None or request.tool is not call.tool:
            request = Request(call.tool, statements, memory, aside=not takes_duty(call.tool))
        request = request._replace(
            statements=statements,
            memory=memory,
            arguments=call.own.lists or request.arguments,
            parts=request.parts or call.own.parts,
            unused=[phrase for phrase in request.unused if not overlap(call.own.places, phrase)],
        )
        return self._respond(reading, request, self._open(), call.own.doubts)

    def _memory_without_message(self) -> Memory:
        if self._request:
            return self._request.memory
        earlier = Memory() if "reset" in self.reading.intents else self.conversation.memory
        return earlier.model_copy(update={"messages": self.reading.memory.messages})

    def _open(self) -> tuple[Phrase, ...]:
        return tuple(self._duty.disputes.values())

    def _respond(
        self,
        reading: Reading,
        request: Request | None,
        disputes: tuple[Phrase, ...],
        doubts: Mapping[str, str] | None = None,
    ) -> Turn:
        """`disputes` are about the duty; `doubts` about the other arguments of this request."""
        if request is None and (reading.changed or reading.doubts or reading.intents & _SHOW_THE_WORKING):
            reading = reading.model_copy(update={"doubts": (*reading.doubts, *disputes)})
        turn = chat.respond(self.conversation, self.message, reading, self.language, request)
        if request is not None:
            shared = {phrase.field: phrase.words for phrase in disputes if takes_duty(request.tool)}
            turn = _with_doubts(turn, {**shared, **(doubts or {})}, request)
        for question in turn.questions:
            if question.field in Duty.model_fields and not question.choices:
                question.choices = self._duty.choices.get(question.field, ())
        turn.conversation = turn.conversation.model_copy(update={"disputes": disputes})
        return turn


def with_text(turn: Turn, text: Text, **changes: Any) -> Turn:
    """The turn with another reply, which the conversation remembers too."""
    messages = (*turn.conversation.messages[:-1], Message(role="assistant", text=text.text))
    conversation = changes.pop("conversation", turn.conversation).model_copy(update={"messages": messages})
    return turn.model_copy(
        update={"reply": text.text, "figures": text.figures, "conversation": conversation, **changes}
    )


def split_questions(turn: Turn) -> tuple[Text, Text]:
    """A reply without its closing questions, and those questions."""
    asking = _asking(turn.questions, turn.language)
    if asking.text and turn.reply.endswith(asking.text):
        return Text(turn.reply.removesuffix(asking.text).rstrip("\n"), turn.figures), asking
    return Text(turn.reply, turn.figures), Text("")


def _asking(questions: Sequence[Question], language: Language) -> Text:
    return reply.bullets("reply.questions", [question.text for question in questions], Wording((), language))


def _with_doubts(turn: Turn, doubts: Mapping[str, str], request: Request) -> Turn:
    """Ask about disputed arguments, as a selection does by itself."""
    report = turn.result
    if not doubts or report is None or report.status == "refer":
        return turn
    log = Log({step.id: step for step in report.log})
    for field, words in doubts.items():
        log.scope(f"doubted_{field}").stated("customer_words", " ".join(words.split())[:_LONGEST_QUOTE], words)
    body, _ = split_questions(turn)
    fields = {field: Question(field=field) for field in doubts} | {asked.field: asked for asked in turn.questions}
    report.log, report.questions = list(log.steps.values()), list(fields.values())
    wording = Wording(localise(report, turn.language).log, turn.language)
    quotes = [wording.say("frame.quoted", {"words": f"doubted_{field}:customer_words"}) for field in doubts]
    unsure = join([wording.say("reply.doubt", words=quote) for quote in quotes], "\n")
    conversation = turn.conversation.model_copy(
        update={"asked": tuple(fields), "pending": request.pending(list(fields))}
    )
    text = join([body, unsure, _asking(report.questions, turn.language)], "\n\n")
    return with_text(turn, text, questions=report.questions, conversation=conversation)


def _together(turns: Sequence[Turn]) -> Turn:
    """Several answers as one. The first result is the turn's; the others' steps join its log under a scope."""
    if len(turns) == 1:
        return turns[0]
    first = turns[0]
    main = next((turn.result for turn in turns if turn.result), None)
    report = main.model_copy() if main else None
    bodies = []
    for number, turn in enumerate(turns, 1):
        body, _ = split_questions(turn)
        if report and turn.result and turn.result is not main:
            prefix = f"{turn.result.tool}.{number}:"
            _adopt(report, turn.result, prefix)
            body = Text(body.text, tuple((start, end, prefix + step) for start, end, step in body.figures))
        bodies.append(body)
    # One call's questions at a time: a bare answer must have one meaning.
    waiting = next((turn for turn in turns if turn.questions), first)
    model = next((turn.conversation.model for turn in turns if turn.conversation.model), None)
    return with_text(
        first,
        join([*bodies, split_questions(waiting)[1]], "\n\n"),
        result=report,
        questions=waiting.questions,
        hand_over=any(turn.hand_over for turn in turns),
        conversation=waiting.conversation.model_copy(update={"memory": first.conversation.memory, "model": model}),
    )


def _adopt(report: Report, other: Report, prefix: str) -> None:
    moved = [
        step.model_copy(update={"id": prefix + step.id, "uses": tuple(prefix + used for used in step.uses)})
        for step in other.log
    ]
    report.log = [*report.log, *moved]
    report.labels = other.labels | report.labels
    report.translations = other.translations | report.translations
