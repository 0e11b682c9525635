"""Logs as one JSON object a line, on standard error, each with the id of its request."""

import json
import logging
import os
import sys
import time
from collections.abc import Iterable
from contextvars import ContextVar
from urllib.parse import unquote

from api.settings import Settings

request_id: ContextVar[str | None] = ContextVar("request_id", default=None)
_STANDARD = {*vars(logging.makeLogRecord({})), "message", "asctime", "color_message"}
# Shorter values are placeholders such as "none", and hiding them would shred ordinary words.
_MIN_SECRET_CHARS = 6


class JsonFormatter(logging.Formatter):
    """Nothing here logs a key, but a library's error may quote one: `secrets` are blanked wherever they occur."""

    def __init__(self, secrets: Iterable[str] = ()) -> None:
        super().__init__()
        self._secrets = [json.dumps(secret)[1:-1] for secret in secrets if len(secret) >= _MIN_SECRET_CHARS]

    def format(self, record: logging.LogRecord) -> str:
        entry = {
            "time": f"{time.strftime('%Y-%m-%dT%H:%M:%S', time.gmtime(record.created))}.{int(record.msecs):03}Z",
            "level": record.levelname.lower(),
            "message": record.getMessage(),
            **{name: value for name, value in vars(record).items() if name not in _STANDARD},
        }
        if current := request_id.get():
            entry["request_id"] = current
        if record.exc_info:
            entry["traceback"] = self.formatException(record.exc_info)
        line = json.dumps(entry, default=str)
        for secret in self._secrets:
            line = line.replace(secret, "[hidden]")
        return line


def configure_logging(settings: Settings) -> None:
    password = settings.db.partition("://")[2].rpartition("@")[0].partition(":")[2]
    secrets = [*settings.staff_keys, os.environ.get("OPENAI_API_KEY", ""), password, unquote(password)]
    handler = logging.StreamHandler(sys.stderr)
    handler.setFormatter(JsonFormatter(secrets))
    # Libraries stay at `warning`: below that, HTTP clients log URLs and customers' text.
    logging.basicConfig(handlers=[handler], level=logging.WARNING, force=True)
    logging.getLogger("gearwise").setLevel(settings.log_level.upper())
    logging.captureWarnings(True)
