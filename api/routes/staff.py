"""The desk's records: history and queue."""

from typing import Annotated

from fastapi import APIRouter, Query
from pydantic import BaseModel, ConfigDict, Field

from api.dependencies import STAFF_ONLY, ApiError, ServiceDep, refusals
from api.store.records import HistoryEntry, QueueItem, QueueKind
from core.report import Status

router = APIRouter(prefix="/v1", tags=["staff"], dependencies=[STAFF_ONLY], responses=refusals(401))

Before = Annotated[int | None, Query(ge=1, le=2**53, description="The `next` of the page before.")]
Limit = Annotated[int, Query(ge=1, le=200)]
_NEXT = "Pass it as `before` for the next page; null on the last."


class HistoryPage(BaseModel):
    items: list[HistoryEntry]
    next: int | None = Field(description=_NEXT)


class QueuePage(BaseModel):
    items: list[QueueItem]
    next: int | None = Field(description=_NEXT)
    open: int = Field(description="How many items are open in all.")


class Mark(BaseModel):
    model_config = ConfigDict(extra="forbid", json_schema_extra={"examples": [{"done": True}]})

    done: bool = Field(strict=True)


@router.get("/history")
async def search_history(
    service: ServiceDep,
    q: Annotated[str, Query(max_length=200, description="Words that must all occur, or an id.")] = "",
    status: Status | None = None,
    before: Before = None,
    limit: Limit = 50,
) -> HistoryPage:
    """Conversations and directly requested results, the latest first.

    It searches customers' messages, picked models, and hand-overs' contacts and notes, ignoring case and width.
    """
    found = await service.io.run(service.store.desk.history, q, status=status, before=before, limit=limit + 1)
    return HistoryPage(items=found[:limit], next=found[limit - 1].position if found[limit:] else None)


@router.get("/queue")
async def list_queue(
    service: ServiceDep, done: bool = False, kind: QueueKind | None = None, before: Before = None, limit: Limit = 50
) -> QueuePage:
    """Hand-overs and referrals that are open, or with `done=true` those that are closed; the latest first."""
    desk = service.store.desk
    found = await service.io.run(desk.queue, done=done, kind=kind, before=before, limit=limit + 1)
    following = found[limit - 1].position if found[limit:] else None
    return QueuePage(items=found[:limit], next=following, open=await service.io.run(desk.open_items))


@router.patch("/queue/{item_id}", responses=refusals(404))
async def mark_queue_item(item_id: str, body: Mark, service: ServiceDep) -> QueueItem:
    """Mark an item done, or open it again."""
    if (item := await service.io.write(service.store.desk.mark, item_id, done=body.done)) is None:
        raise ApiError(404, "unknown_queue_item")
    return item
