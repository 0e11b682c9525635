"""What a route can ask for. Each is async, since FastAPI would send a plain function to a thread."""

from typing import Annotated

from fastapi import Depends, Query, Request, Security
from fastapi.security import HTTPBearer

from api.server.access import Caller
from api.server.errors import ApiError, refusals
from api.server.language import language_of
from api.server.service import Service
from api.settings import Settings
from api.store import Store
from core.report import Language

__all__ = [
    "STAFF_ONLY",
    "ApiError",
    "CallerDep",
    "LanguageDep",
    "LanguageQuery",
    "ServiceDep",
    "SettingsDep",
    "StoreDep",
    "caller_of",
    "refusals",
    "service_of",
    "stored_result",
]

# Only here so that the OpenAPI document names the scheme; the gate has already read the header.
_BEARER = HTTPBearer(scheme_name="staff_key", description="One of GEARWISE_STAFF_KEYS.", auto_error=False)
LanguageQuery = Annotated[Language | None, Query(description="By default, Accept-Language, else English.")]


def service_of(request: Request) -> Service:
    service: Service = request.app.state.service
    return service


def caller_of(request: Request) -> Caller:
    caller: Caller = request.scope["gearwise.caller"]
    return caller


def stored_result(store: Store, result_id: str) -> bytes:
    """A result's JSON, or a 404."""
    if (found := store.result(result_id)) is None:
        raise ApiError(404, "unknown_result")
    return found


async def _service(request: Request) -> Service:
    return service_of(request)


async def _store(request: Request) -> Store:
    return service_of(request).store


async def _settings(request: Request) -> Settings:
    return service_of(request).settings


async def _caller(request: Request) -> Caller:
    return caller_of(request)


async def _language(request: Request, language: LanguageQuery = None) -> Language:
    return language or language_of(request)


async def _require_staff(request: Request, _: Annotated[object, Security(_BEARER)]) -> None:
    if caller_of(request).is_staff:
        return
    if service_of(request).settings.staff_keys:
        raise ApiError(401, "staff_only", headers={"WWW-Authenticate": "Bearer"})
    raise ApiError(403, "local_only")


ServiceDep = Annotated[Service, Depends(_service)]
StoreDep = Annotated[Store, Depends(_store)]
SettingsDep = Annotated[Settings, Depends(_settings)]
CallerDep = Annotated[Caller, Depends(_caller)]
LanguageDep = Annotated[Language, Depends(_language)]
STAFF_ONLY = Depends(_require_staff)
