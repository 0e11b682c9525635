"""Run the application under uvicorn until SIGTERM or SIGINT, then finish the requests in hand."""

import gc
import logging
import signal
import socket
from collections.abc import Callable

import uvicorn

import catalog
from agent.chat import take_turn
from agent.turn import Conversation
from api.app import create_app
from api.server.logs import configure_logging
from api.settings import Settings

logger = logging.getLogger("gearwise")
# Longer than a load balancer's usual idle timeout, so that it is not we who close a connection it is about to use.
_KEEP_ALIVE_SECONDS = 75


def serve(settings: Settings, listener: socket.socket, greet: Callable[[str], None] | None = None) -> None:
    configure_logging(settings)
    config = uvicorn.Config(
        create_app(settings),
        log_config=None,
        access_log=False,
        # uvicorn would believe X-Forwarded-For from any loopback peer; the gate decides that.
        proxy_headers=False,
        server_header=False,
        ws="none",
        timeout_keep_alive=_KEEP_ALIVE_SECONDS,
        timeout_graceful_shutdown=settings.shutdown_seconds,
    )
    server = uvicorn.Server(config)
    # uvicorn raises the signal again when it has finished, which by default would end the process as killed.
    for stop in (signal.SIGTERM, signal.SIGINT):
        signal.signal(stop, server.handle_exit)
    host, port = listener.getsockname()[:2]
    url = f"http://[{host}]:{port}" if ":" in host else f"http://{host}:{port}"
    version = catalog.load().version
    # The first turn loads the vocabulary and wording, which would hold up the first callers for half a second.
    take_turn(Conversation(), "conveyor, 100 kg, 10 m/min")
    # What is loaded by now lives as long as the process; the collector need not walk it again and again.
    gc.freeze()
    logger.info("listening on %s", url, extra={"event": "started", "url": url, "catalog_version": version})
    if greet:
        greet(url)
    server.run([listener])
    logger.info("stopped", extra={"event": "stopped"})
