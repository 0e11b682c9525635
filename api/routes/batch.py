"""Equipment lists. One streamed response carries the progress and the file, so nothing is kept between requests."""

import base64
import codecs
import json
import logging
from collections import deque
from collections.abc import Iterator
from importlib.resources import files
from itertools import islice
from typing import Annotated, Any

from fastapi import APIRouter, Query, Request, Response
from fastapi.responses import StreamingResponse
from starlette.concurrency import run_in_threadpool
from starlette.datastructures import UploadFile

from agent.equipment.cells import Decimal
from agent.equipment.table import label_of
from api.dependencies import STAFF_ONLY, ApiError, LanguageDep, SettingsDep, refusals
from api.documents.serving import file_response
from api.equipment import Batch, ListError, Options
from api.server.errors import Invalid, Refusal
from api.store.records import storable
from core.report import Language
from prompts import phrases

logger = logging.getLogger("gearwise")
router = APIRouter(prefix="/v1/batches", tags=["documents"], dependencies=[STAFF_ONLY], responses=refusals(401))
_ROWS_AN_EVENT = 25
_NDJSON = "application/x-ndjson"
_BINARY = {"type": "string", "format": "binary"}
_UPLOAD = {
    "requestBody": {
        "required": True,
        "content": {
            "application/octet-stream": {"schema": _BINARY},
            "multipart/form-data": {
                "schema": {"type": "object", "properties": {"file": _BINARY}, "required": ["file"]}
            },
        },
    }
}
_Name = Annotated[str | None, Query(max_length=255)]


@router.get("/example", response_class=Response, responses={200: {"content": {"text/csv": {}}}})
async def download_example_list(language: LanguageDep) -> Response:
    """A list to fill in."""
    text = (files("prompts") / "templates" / f"equipment.{language}.csv").read_bytes()
    return file_response(codecs.BOM_UTF8 + text.removeprefix(codecs.BOM_UTF8), "text/csv", "equipment.csv")


@router.post(
    "",
    response_class=Response,
    openapi_extra=_UPLOAD,
    responses={200: {"content": {_NDJSON: {}, "*/*": {}}}, 422: {"model": Refusal | Invalid}, **refusals(400)},
)
async def create_batch(
    request: Request,
    settings: SettingsDep,
    language: Annotated[Language | None, Query(description="By default, that of the list's header.")] = None,
    filename: _Name = None,
    sheet: _Name = None,
    encoding: _Name = None,
    decimal: Decimal | None = None,
    stream: Annotated[bool, Query(description="If false, the response is the finished file itself.")] = True,
) -> Response:
    """Select for each row of a CSV or xlsx list. The events `start`, `progress` and `done` come as lines of JSON."""
    data, uploaded_name = await _upload(request)
    options = Options(settings.max_batch_rows, settings.max_unpacked_bytes, sheet or None, encoding or None, decimal)
    try:
        batch = await run_in_threadpool(Batch, data, options, language)
        name = batch.file_name(storable(filename or uploaded_name or ""))
        if not stream:
            await run_in_threadpool(deque, batch.run(), 0)
            return file_response(await run_in_threadpool(batch.write), batch.media_type, name)
    except ListError as error:
        status = 413 if error.code in ("list_too_many_rows", "list_too_large") else 422
        raise ApiError(status, error.code, headers=None, **error.values) from None
    # The header tells nginx to pass each line on as it comes.
    return StreamingResponse(_lines(batch, name), media_type=_NDJSON, headers={"X-Accel-Buffering": "no"})


async def _upload(request: Request) -> tuple[bytes, str | None]:
    if not request.headers.get("content-type", "").lower().startswith("multipart/form-data"):
        return await request.body(), None
    async with request.form(max_files=1, max_fields=10) as form:
        if not isinstance(file := form.get("file"), UploadFile):
            raise ApiError(422, "list_missing")
        return await file.read(), (file.filename or "")[-255:]


def _lines(batch: Batch, name: str) -> Iterator[str]:
    try:
        for event in _events(batch, name):
            yield json.dumps(event) + "\n"
    except ListError as error:
        yield json.dumps({"event": "error", "detail": error.message(batch.language)}) + "\n"
    except Exception:
        # The status line has gone out, so the failure can only be told in the stream.
        logger.exception("unexpected error in a batch", extra={"event": "error"})
        yield json.dumps({"event": "error", "detail": phrases(batch.language)["batch.failed"]}) + "\n"


def _events(batch: Batch, name: str) -> Iterator[dict[str, Any]]:
    columns = [
        {"header": column.header, "field": column.field, "label": label_of(column, batch.language)}
        for column in batch.table.columns
        if column.header or column.field
    ]
    yield {"event": "start", "rows": len(batch.table.rows), "columns": columns, "warnings": batch.warnings()}
    results = batch.run()
    while rows := [result.model_dump() for result in islice(results, _ROWS_AN_EVENT)]:
        yield {"event": "progress", "done": batch.counts.total(), "rows": rows}
    file = {"filename": name, "media_type": batch.media_type, "base64": base64.b64encode(batch.write()).decode()}
    yield {"event": "done", "counts": batch.counts, **file}
