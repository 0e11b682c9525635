"""Every refusal as JSON in the caller's language: `{"detail": text, "code": name}`, or for 422 a list of fields."""

from collections.abc import Mapping
from typing import Any, Self

from fastapi import FastAPI, Request
from fastapi.exceptions import RequestValidationError
from pydantic import BaseModel, Field, ValidationError
from starlette.exceptions import HTTPException
from starlette.requests import HTTPConnection
from starlette.responses import JSONResponse, Response

from agent.errors import explain
from api.server.language import language_of
from api.store.records import storable
from core.report import Language
from prompts import phrases

_MAX_PROBLEMS = 20
_MAX_NAME_CHARS = 100
_ROUTING_CODES = {404: "no_route", 405: "wrong_method"}


class Refusal(BaseModel):
    detail: str = Field(description="What went wrong and what to do, in the caller's language.")
    code: str = Field(description="A stable name for programs to test.")


class FieldProblem(BaseModel):
    loc: list[str | int]
    msg: str = Field(description="Names the field and what it allows, in the caller's language.")
    type: str
    field: str


class Invalid(BaseModel):
    detail: list[FieldProblem]


class ApiError(HTTPException):
    """A refusal worded by the phrase `http.<code>`, whose placeholders `values` fill."""

    def __init__(self, status: int, code: str, *, headers: Mapping[str, str] | None = None, **values: object) -> None:
        super().__init__(status, code, headers)
        self.code = code
        self.values = values

    def response(self, request: HTTPConnection) -> Response:
        text = phrases(language_of(request))[f"http.{self.code}"].format(**self.values)
        return JSONResponse({"detail": storable(text), "code": self.code}, self.status_code, self.headers)


class InvalidFieldsError(Exception):
    """A 422 for what a route validates itself."""

    def __init__(self, problems: list[FieldProblem]) -> None:
        self.problems = problems

    @classmethod
    def of(cls, error: ValidationError, model: type[BaseModel], location: tuple[str, ...], language: Language) -> Self:
        """From the validation of a `model` that sits at `location` in the request."""
        return cls([_problem(found, model, language, location) for found in error.errors()[:_MAX_PROBLEMS]])

    @classmethod
    def worded(cls, field: str, code: str, language: Language, **values: object) -> Self:
        """For one field of the body, worded by the phrase `http.<code>`."""
        text = phrases(language)[f"http.{code}"].format(**values)
        return cls([FieldProblem(loc=["body", field], msg=text, type=code, field=field)])


def refusals(*statuses: int) -> dict[int | str, dict[str, Any]]:
    """OpenAPI's `responses` for the refusals that a route can give."""
    return {status: {"model": Invalid if status == 422 else Refusal} for status in statuses}


def install_handlers(app: FastAPI) -> None:
    @app.exception_handler(HTTPException)
    async def refused(request: Request, error: HTTPException) -> Response:
        if isinstance(error, ApiError):
            return error.response(request)
        # FastAPI reports JSON that is too deep, too long a number or not UTF-8 as a bare 400.
        if error.status_code == 400 and isinstance(error.__cause__, RecursionError | ValueError):
            return _invalid([_body_problem("json_invalid", language_of(request))])
        if (code := _ROUTING_CODES.get(error.status_code)) and error.detail in ("Not Found", "Method Not Allowed"):
            return ApiError(error.status_code, code, headers=error.headers).response(request)
        return JSONResponse({"detail": error.detail, "code": "refused"}, error.status_code, error.headers)

    @app.exception_handler(InvalidFieldsError)
    async def invalid_fields(request: Request, error: InvalidFieldsError) -> Response:
        return _invalid(error.problems)

    @app.exception_handler(RequestValidationError)
    async def invalid_request(request: Request, error: RequestValidationError) -> Response:
        language = language_of(request)
        if isinstance(error.body, bytes):
            return _invalid([_body_problem("content_type", language)])
        body = getattr(request.scope.get("route"), "body_field", None)
        model = body.field_info.annotation if body else None
        model = model if isinstance(model, type) and issubclass(model, BaseModel) else _NoFields
        return _invalid([_request_problem(found, model, language) for found in error.errors()[:_MAX_PROBLEMS]])


class _NoFields(BaseModel):
    pass


def _invalid(problems: list[FieldProblem]) -> Response:
    return Response(Invalid(detail=problems).model_dump_json(), 422, media_type="application/json")


def _body_problem(kind: str, language: Language) -> FieldProblem:
    return FieldProblem(loc=["body"], msg=phrases(language)[f"http.{kind}"], type=kind, field="")


def _request_problem(error: Mapping[str, Any], model: type[BaseModel], language: Language) -> FieldProblem:
    part, *inner = error["loc"]
    if error["type"] == "json_invalid":
        return _body_problem("json_invalid", language)
    if part == "body" and not inner and error["type"] in ("missing", "model_attributes_type", "model_type"):
        return _body_problem("not_an_object", language)
    return _problem({**error, "loc": inner}, model if part == "body" else _NoFields, language, (part,))


def _problem(
    error: Mapping[str, Any], model: type[BaseModel], language: Language, location: tuple[str, ...]
) -> FieldProblem:
    """The input is never echoed: it may be huge, or no valid JSON at all."""
    inner = tuple(part if isinstance(part, int) else storable(part[:_MAX_NAME_CHARS]) for part in error["loc"])
    (found,) = explain([{**error, "loc": inner}], model, language)
    return FieldProblem(loc=[*location, *inner], msg=storable(found.message), type=error["type"], field=found.field)
