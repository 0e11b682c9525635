"""The HTTP application."""

import asyncio
import importlib
import pkgutil
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager, suppress
from importlib.metadata import version

from fastapi import FastAPI
from starlette.middleware.cors import CORSMiddleware

import api.routes
from agent.engine import Engine, configured_engine
from api.server.errors import install_handlers, refusals
from api.server.gate import Gate
from api.server.service import Service
from api.settings import Settings
from api.store import open_store

# Routes are tried in order.
_BUSIEST = ("chat", "tools")


def create_app(settings: Settings | None = None, engine: Engine | None = None) -> FastAPI:
    """Opens the store at once, so that a bad database is reported before anything listens."""
    settings = settings or Settings.from_env()
    app = FastAPI(
        title="gearwise",
        version=version("gearwise"),
        summary="Gearmotor selection, with a log that proves every number.",
        responses=refusals(403, 413, 422, 429, 503),
        lifespan=_lifespan,
        # FastAPI's documentation pages load scripts from another host.
        docs_url=None,
        redoc_url=None,
        # Behind a proxy, the redirect would name the inner address.
        redirect_slashes=False,
        generate_unique_id_function=lambda route: route.name,
    )
    for name in dict.fromkeys([*_BUSIEST, *(found.name for found in pkgutil.iter_modules(api.routes.__path__))]):
        if router := getattr(importlib.import_module(f"api.routes.{name}"), "router", None):
            app.include_router(router)
    install_handlers(app)
    app.add_middleware(Gate)
    if settings.origins:
        # Outside the gate, so that the widget can read a refusal. Neither cookies nor keys are allowed across.
        app.add_middleware(
            CORSMiddleware,
            allow_origins=settings.origins,
            allow_methods=("GET", "POST"),
            allow_private_network=True,
            expose_headers=("Retry-After", "X-Request-ID"),
            max_age=7200,
        )
    engine = engine or configured_engine()
    app.state.service = Service(settings, open_store(settings.db, timeout=settings.db_timeout_seconds), engine)
    return app


@asynccontextmanager
async def _lifespan(app: FastAPI) -> AsyncIterator[None]:
    service: Service = app.state.service
    housekeeping = asyncio.create_task(service.keep_house())
    try:
        yield
    finally:
        housekeeping.cancel()
        with suppress(asyncio.CancelledError):
            await housekeeping
        await service.engine.aclose()
        await service.io.close()
        service.store.close()
