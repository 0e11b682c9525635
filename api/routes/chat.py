"""Conversations: a turn, the transcript, and handing one over to staff."""

import asyncio
import json
import logging
from functools import partial
from typing import Any, Literal

from fastapi import APIRouter, Request, Response
from pydantic import BaseModel, ConfigDict, Field, ValidationError, create_model, field_validator

from agent.chat import take_turn
from agent.reader import MAX_MESSAGE_CHARS
from agent.turn import Turn
from api.conversations import Exchange, Thread, load_thread
from api.dependencies import STAFF_ONLY, ApiError, CallerDep, ServiceDep, refusals, service_of
from api.server.errors import InvalidFieldsError
from api.server.language import language_of
from api.server.service import Service
from api.store import ConflictError
from api.store.records import TurnRecord, storable
from core.duty import Duty
from core.report import Language, Report
from core.result import Selection

router = APIRouter(prefix="/v1", tags=["chat"])
logger = logging.getLogger("gearwise")

# An attempt is lost only when another replica saves a turn of the same conversation first.
_ATTEMPTS = 25
# A longer message is read in a thread, so that other requests get their turns meanwhile.
_QUICK_CHARS = 1000
_EXAMPLE_ID = "9f2c41d07be3486aa1c05e7d3b68f410"


class _Body(BaseModel):
    model_config = ConfigDict(extra="forbid", allow_inf_nan=False)

    @field_validator("*", mode="before")
    @classmethod
    def _mend_text(cls, value: object) -> object:
        # Half an emoji, cut by a browser's maxlength, is no reason to refuse an inquiry.
        return storable(value) if isinstance(value, str) else value


class ChatMessage(_Body):
    model_config = ConfigDict(
        json_schema_extra={
            "examples": [
                {"message": "belt conveyor, 800 kg, 12 m/min, 12 h/day"},
                {"message": "ベルトコンベヤ、搬送物800kg、速度12m/min、1日12時間"},
                {"conversation_id": _EXAMPLE_ID, "edits": {"frequency_hz": 60, "drum_diameter_mm": 200}},
            ]
        }
    )

    message: str = Field(
        "", description="May be empty when there are edits.", json_schema_extra={"maxLength": MAX_MESSAGE_CHARS}
    )
    conversation_id: str | None = Field(None, description="Leave it out to start a conversation.")
    language: Language | None = Field(None, description="Used when the text itself shows no language.")
    edits: dict[str, Any] | None = Field(
        None, max_length=len(Duty.model_fields), description="Duty fields set by a form or a tap; null clears one."
    )


class HandOver(_Body):
    model_config = ConfigDict(
        json_schema_extra={"examples": [{"conversation_id": _EXAMPLE_ID, "contact": "buyer@example.com"}]}
    )

    conversation_id: str
    contact: str | None = Field(None, max_length=300, description="How to reach the customer.")
    note: str | None = Field(None, max_length=4000)


class Receipt(BaseModel):
    id: str
    status: Literal["queued"] = "queued"


_ANSWER_FIELDS: dict[str, Any] = {
    name: (field.annotation, field)
    for name, field in Turn.model_fields.items()
    if not field.exclude and name != "result"
}
ChatAnswer = create_model(
    "ChatAnswer",
    __doc__=Turn.__doc__,
    conversation_id=str,
    turn=(int, Field(description="This turn's number, from 1.")),
    result=Selection | Report | None,
    **_ANSWER_FIELDS,
)
PastTurn = create_model(
    "PastTurn",
    turn=int,
    created_at=str,
    message=str,
    edits=dict[str, Any],
    result_id=str | None,
    trace=(dict[str, Any] | None, Field(None, description="For staff only: tool calls, guard findings and tokens.")),
    **_ANSWER_FIELDS,
)
Transcript = create_model(
    "Transcript",
    conversation_id=str,
    handed_over=(bool, Field(description="A hand-over is waiting in the desk's queue.")),
    turns=list[PastTurn],
)


@router.post("/chat", response_model=ChatAnswer, responses=refusals(404, 409))
async def chat(body: ChatMessage, request: Request) -> Response:
    """Answer a customer's message. The turn is on disk before it is answered."""
    service = service_of(request)
    language = body.language or language_of(request)
    if len(body.message) > MAX_MESSAGE_CHARS:
        raise InvalidFieldsError.worded("message", "message_too_long", language, limit=MAX_MESSAGE_CHARS)
    if not body.message.strip() and not body.edits:
        raise InvalidFieldsError.worded("message", "empty_message", language)
    if not body.conversation_id:
        return await _answer(service, Thread(), body, language)
    # The lock keeps this process's messages in order; the store's turn number guards against other replicas.
    async with service.conversation_lock(body.conversation_id):
        for _ in range(_ATTEMPTS):
            thread = await service.io.look_up(load_thread, service.store, body.conversation_id)
            if thread is None:
                raise ApiError(404, "unknown_conversation")
            if thread.turns >= service.settings.max_turns:
                raise ApiError(409, "too_many_turns", limit=service.settings.max_turns)
            try:
                return await _answer(service, thread, body, language)
            except ConflictError:
                continue
    raise ApiError(409, "conversation_busy")


async def _answer(service: Service, thread: Thread, body: ChatMessage, language: Language) -> Response:
    try:
        turn = await _take_turn(service, thread, body, language)
    except ValidationError as error:
        if not body.edits:
            raise
        raise InvalidFieldsError.of(error, Duty, ("body", "edits"), language) from None
    # Apart from the turn: tokens are spent even if it has to be taken again.
    await service.spend_tokens(turn.trace.get("tokens", 0))
    exchange = Exchange(thread, body.message, turn, body.edits)
    await service.io.write(exchange.save, service.store)
    service.metrics.count_turn(turn)
    return Response(exchange.json, media_type="application/json")


async def _take_turn(service: Service, thread: Thread, body: ChatMessage, language: Language) -> Turn:
    if not service.engine.uses_model:
        return await _built_in(service, thread, body, language)
    if not await service.has_tokens_left():
        return await _built_in(service, thread, body, language, fallback="daily_budget")
    try:
        return await service.engine.take_turn(thread.conversation, body.message, language=language, edits=body.edits)
    except Exception as error:
        # The engine handles a model's faults; a fault of its own should not cost the answer either.
        # Bad edits raise again here, and are the caller's to mend.
        turn = await _built_in(service, thread, body, language, fallback="engine_error")
        logger.error("the model engine failed", exc_info=error, extra={"event": "error"})
        return turn


async def _built_in(
    service: Service, thread: Thread, body: ChatMessage, language: Language, fallback: str | None = None
) -> Turn:
    answer = partial(take_turn, thread.conversation, body.message, language=language, edits=body.edits)
    if len(body.message) <= _QUICK_CHARS:
        turn = answer()
    else:
        async with service.long_reading:
            turn = await asyncio.to_thread(answer)
    if fallback:
        turn.trace = {**turn.trace, "fallback": fallback}
    return turn


@router.get("/conversations/{conversation_id}", response_model=Transcript, responses=refusals(404))
async def read_conversation(conversation_id: str, caller: CallerDep, service: ServiceDep) -> Response:
    """Every turn, oldest first. A turn's result is at `/v1/selections/{result_id}`."""
    turns = await service.io.run(service.store.turns, conversation_id)
    if not turns:
        raise ApiError(404, "unknown_conversation")
    transcript = {
        "conversation_id": conversation_id,
        "handed_over": await service.io.look_up(service.store.desk.is_handed_over, conversation_id),
        "turns": [_past_turn(turn, with_trace=caller.is_staff) for turn in turns],
    }
    return Response(json.dumps(transcript, ensure_ascii=False).encode(errors="replace"), media_type="application/json")


def _past_turn(turn: TurnRecord, *, with_trace: bool) -> dict[str, Any]:
    """As stored, whatever fields a turn has gained since. A trace can hold text that the guard refused."""
    return {
        "turn": turn.number,
        "created_at": turn.created_at,
        "message": turn.message,
        "edits": json.loads(turn.edits),
        **json.loads(turn.answer),
        "result_id": turn.result_id,
        "trace": json.loads(turn.trace) if with_trace else None,
    }


@router.delete(
    "/conversations/{conversation_id}", status_code=204, dependencies=[STAFF_ONLY], responses=refusals(401, 404)
)
async def forget_conversation(conversation_id: str, service: ServiceDep) -> None:
    """Delete a conversation with its results, proposals and queue items. For staff."""
    known = await service.io.look_up(service.store.conversation, conversation_id)
    if not known or not await service.io.run(service.store.forget, conversation_id):
        raise ApiError(404, "unknown_conversation")


@router.post("/handovers", responses=refusals(404))
async def hand_over(body: HandOver, service: ServiceDep) -> Receipt:
    """Put a conversation in the desk's queue. Sending the same again does not queue it twice."""
    contact, note = (body.contact or "").strip(), (body.note or "").strip()
    item_id = await service.io.write(service.store.desk.hand_over, body.conversation_id, contact, note)
    if item_id is None:
        raise ApiError(404, "unknown_conversation")
    return Receipt(id=item_id)
