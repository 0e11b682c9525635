"""The core's tools, each with a route typed from its declaration. Selection also has the contract's own address."""

from collections.abc import Callable, Coroutine
from functools import cache
from typing import Annotated, Any

from fastapi import APIRouter, Body, Request, Response

from agent.tool_schemas import openai_tools
from agent.wording import localise
from api.dependencies import ApiError, LanguageQuery, refusals, service_of
from api.server.language import language_of
from api.store import ResultRecord
from core.inputs import Inputs
from core.report import Report
from core.result import Selection
from core.tool import Tool, all_tools
from core.tools.selection import select_gearmotor

router = APIRouter(prefix="/v1", tags=["tools"])
_tool_schemas = cache(openai_tools)


def _endpoint(tool: Tool[Any, Any]) -> Callable[..., Coroutine[Any, Any, Response]]:
    # A tool is a short burst of pure Python, which a thread would only slow down, so it runs on the loop.
    async def run_tool(inputs: Inputs, request: Request, language: LanguageQuery = None) -> Response:
        service = service_of(request)
        record = ResultRecord.of(localise(tool(inputs), language or language_of(request)))
        await service.io.write(service.store.save_result, record)
        service.metrics.results.labels(record.tool, record.status).inc()
        return Response(record.json, media_type="application/json")

    examples = Body(examples=list(tool.input_model.examples) or None)
    run_tool.__annotations__["inputs"] = Annotated[tool.input_model, examples]
    return run_tool


def _add_route(path: str, name: str, tool: Tool[Any, Any]) -> None:
    router.add_api_route(
        path,
        _endpoint(tool),
        methods=["POST"],
        name=name,
        description=tool.description,
        response_model=tool.output_model,
    )


_add_route("/selections", "create_selection", select_gearmotor)


@router.get("/selections/{result_id}", response_model=Selection | Report, responses=refusals(404))
async def read_result(result_id: str, request: Request) -> Response:
    """The stored result of a selection, or of any other tool, byte for byte as it was first given."""
    service = service_of(request)
    if (found := await service.io.look_up(service.store.result, result_id)) is None:
        raise ApiError(404, "unknown_result")
    return Response(found, media_type="application/json")


@router.get("/tools")
async def list_tools() -> list[dict[str, Any]]:
    """The tools in OpenAI's function format. Run one with `POST /v1/tools/{name}`."""
    return _tool_schemas()


for _tool in all_tools().values():
    _add_route(f"/tools/{_tool.name}", _tool.name, _tool)
