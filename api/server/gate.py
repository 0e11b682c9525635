"""What every request passes: who is calling, whether they may, and a log line and metrics afterwards."""

import logging
import os
import re
import time

from starlette.requests import HTTPConnection
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from api.server.access import Caller, identify
from api.server.errors import ApiError
from api.server.logs import request_id
from api.server.service import Service
from api.store import StoreError

logger = logging.getLogger("gearwise")
_REQUEST_ID = re.compile(r"[A-Za-z0-9-]{8,64}")
_METHODS = frozenset(["GET", "HEAD", "POST", "PUT", "PATCH", "DELETE", "OPTIONS"])
# A load balancer probes often, and every page of a portal loads the widget.
_UNLIMITED = frozenset(["/healthz", "/widget.js"])
# A route that sets one of these itself keeps its own.
_DEFAULT_HEADERS = (
    (b"cache-control", b"no-store"),
    (b"x-content-type-options", b"nosniff"),
    (b"referrer-policy", b"same-origin"),
    (b"x-frame-options", b"SAMEORIGIN"),
)


class Gate:
    """Plain ASGI, which costs a small part of what `BaseHTTPMiddleware` does."""

    def __init__(self, app: ASGIApp) -> None:
        self._app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            await self._app(scope, receive, send)
            return
        started = time.perf_counter()
        service: Service = scope["app"].state.service
        headers = _headers(scope)
        caller = scope["gearwise.caller"] = identify(scope, headers, service.settings)
        offered = headers.get("x-request-id", "") if caller.via_trusted_proxy else ""
        this_id = offered if _REQUEST_ID.fullmatch(offered) else os.urandom(8).hex()
        status = 0

        async def send_stamped(message: Message) -> None:
            nonlocal status
            if message["type"] == "http.response.start":
                status = message["status"]
                own = message.get("headers", ())
                names = {name for name, _ in own}
                defaults = [header for header in _DEFAULT_HEADERS if header[0] not in names]
                message["headers"] = [*own, *defaults, (b"x-request-id", this_id.encode())]
            await send(message)

        context = request_id.set(this_id)
        service.in_progress += 1
        try:
            limit = await _admit(scope, headers, caller, service)
            await self._app(scope, receive if "content-length" in headers else _limited(receive, limit), send_stamped)
        except Exception as error:
            refusal = _refusal(error, this_id, service)
            if status:
                raise
            await refusal.response(HTTPConnection(scope))(scope, receive, send_stamped)
        finally:
            service.in_progress -= 1
            _record(scope, caller, status, time.perf_counter() - started, service)
            request_id.reset(context)


def _headers(scope: Scope) -> dict[str, str]:
    headers: dict[str, str] = {}
    for raw_name, raw_value in scope["headers"]:
        name, value = raw_name.decode("latin-1"), raw_value.decode("latin-1")
        headers[name] = f"{headers[name]}{'; ' if name == 'cookie' else ', '}{value}" if name in headers else value
    return headers


async def _admit(scope: Scope, headers: dict[str, str], caller: Caller, service: Service) -> int:
    """Raise the refusal, if there is one. Returns how large the body may be."""
    settings = service.settings
    if scope["path"] in _UNLIMITED and scope["method"] in ("GET", "HEAD"):
        return settings.max_body_bytes
    if caller.foreign_origin is not None and not {caller.foreign_origin, "*"}.intersection(settings.origins):
        raise ApiError(403, "origin_not_allowed")
    if caller.session and await service.has_session(caller.session):
        caller.role = "staff"
    if not caller.is_staff and (wait := await service.limiter.wait_for(caller.address)):
        raise ApiError(429, "too_many_requests", headers={"Retry-After": str(wait)}, seconds=wait)
    is_upload = caller.is_staff and "json" not in headers.get("content-type", "").partition(";")[0].lower()
    limit = settings.max_upload_bytes if is_upload else settings.max_body_bytes
    declared = headers.get("content-length", "0")
    if not declared.isdecimal() or len(declared) > 18 or int(declared) > limit:
        raise _too_large(limit)
    return limit


def _too_large(limit: int) -> ApiError:
    return ApiError(413, "body_too_large", limit=limit)


def _limited(receive: Receive, limit: int) -> Receive:
    """For a body sent in chunks, whose length is not known in advance."""
    received = 0

    async def receive_within_limit() -> Message:
        nonlocal received
        message = await receive()
        received += len(message.get("body", b""))
        if received > limit:
            raise _too_large(limit)
        return message

    return receive_within_limit


def _refusal(error: Exception, this_id: str, service: Service) -> ApiError:
    if isinstance(error, ApiError):
        return error
    if isinstance(error, StoreError):
        logger.error("%s", error, extra={"event": "store_error", "fault": error.fault})
        service.metrics.store_errors.labels(error.fault).inc()
        return ApiError(503, f"store_{error.fault}", headers={"Retry-After": "5"})
    logger.error("unexpected error", exc_info=error, extra={"event": "error"})
    return ApiError(500, "internal", request_id=this_id)


def _record(scope: Scope, caller: Caller, status: int, seconds: float, service: Service) -> None:
    # The route's pattern, never the path: an id in a path is a key to its record.
    route = getattr(scope.get("route"), "path", "")
    method = scope["method"] if scope["method"] in _METHODS else "other"
    service.metrics.requests.labels(method, route, status).inc()
    service.metrics.seconds.labels(route).observe(seconds)
    details = {
        "event": "request",
        "method": method,
        "route": route,
        "status": status,
        "ms": round(seconds * 1000, 1),
        "client": caller.address,
        "role": caller.role,
    }
    logger.log(logging.DEBUG if route == "/healthz" and status == 200 else logging.INFO, "request", extra=details)
