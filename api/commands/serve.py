"""`gearwise serve`."""

import argparse
import socket
import sys

from api.commands import CommandError, Commands


def register(commands: Commands) -> None:
    parser = commands.add_parser("serve", help="serve the HTTP API, the widget and the desk")
    parser.add_argument("--host", default="127.0.0.1", help="any address but loopback needs GEARWISE_STAFF_KEYS")
    parser.add_argument("--port", type=_port, default=8000, help="0 takes a free one (default: 8000)")
    parser.set_defaults(run=_run)


def _port(text: str) -> int:
    if not text.isdecimal() or int(text) > 65535:
        raise argparse.ArgumentTypeError("must be from 0 to 65535")
    return int(text)


def _run(options: argparse.Namespace) -> None:
    from agent.engine import ModelSettingsError
    from api.server.access import is_loopback
    from api.server.runner import serve
    from api.settings import Settings, SettingsError
    from api.store import StoreError

    try:
        settings = Settings.from_env()
        if not settings.staff_keys and not is_loopback(options.host):
            raise CommandError(
                f"will not listen on {options.host or 'every address'} without a staff key: set GEARWISE_STAFF_KEYS"
            )
        with _listen(options.host, options.port) as listener:
            serve(settings, listener, _greet if sys.stderr.isatty() else None)
    except (SettingsError, ModelSettingsError, StoreError) as error:
        raise CommandError(str(error)) from error


def _listen(host: str, port: int) -> socket.socket:
    try:
        return socket.create_server((host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET)
    except OSError as error:
        raise CommandError(f"cannot listen on {host} port {port}: {error.strerror or error}") from error


def _greet(url: str) -> None:
    print(f"gearwise is at {url}  (Ctrl+C stops it)", file=sys.stderr)
