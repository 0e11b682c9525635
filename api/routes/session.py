"""Sign-in for the desk: a staff key is exchanged for a cookie that scripts cannot read."""

import logging
import secrets
from datetime import timedelta

from fastapi import APIRouter, Response
from pydantic import BaseModel, ConfigDict, Field

from api.dependencies import ApiError, CallerDep, ServiceDep, refusals
from api.server.access import SESSION_COOKIE, Role, matching_key, session_digest

router = APIRouter(prefix="/v1/session", tags=["staff"])
logger = logging.getLogger("gearwise")


class SignIn(BaseModel):
    model_config = ConfigDict(extra="forbid", json_schema_extra={"examples": [{"key": "a-long-random-staff-key"}]})

    key: str = Field(max_length=1000)


class Session(BaseModel):
    role: Role
    key_required: bool = Field(description="False when the server has no staff key, so that there is no signing in.")


@router.get("")
async def read_session(caller: CallerDep, service: ServiceDep) -> Session:
    """Who the server takes the caller for."""
    return Session(role=caller.role, key_required=bool(service.settings.staff_keys))


@router.post("", responses=refusals(401))
async def sign_in(body: SignIn, response: Response, caller: CallerDep, service: ServiceDep) -> Session:
    """Exchange a staff key for a session cookie, which is good on every replica."""
    if caller.foreign_origin is not None:
        raise ApiError(403, "origin_not_allowed")
    key = matching_key(body.key.strip(), service.settings)
    if key is None:
        logger.warning("sign-in refused", extra={"event": "sign_in_refused", "client": caller.address})
        raise ApiError(401, "wrong_key", headers={"WWW-Authenticate": "Bearer"})
    token = secrets.token_urlsafe(32)
    lifetime = timedelta(hours=service.settings.session_hours)
    await service.io.write(service.store.ledger.open_session, session_digest(token, key), lifetime)
    response.set_cookie(SESSION_COOKIE, token, int(lifetime.total_seconds()), secure=caller.https, httponly=True)
    return Session(role="staff", key_required=True)


@router.delete("", status_code=204)
async def sign_out(response: Response, caller: CallerDep, service: ServiceDep) -> None:
    """End the session on the server, so that a copy of the cookie is worthless too."""
    if caller.session:
        await service.io.write(service.store.ledger.close_session, service.session_digests(caller.session))
    response.delete_cookie(SESSION_COOKIE, secure=caller.https, httponly=True)
