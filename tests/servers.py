"""Real processes on loopback, for tests and benchmarks: `gearwise serve`, and a throwaway PostgreSQL."""

import os
import shutil
import socket
import subprocess
import sys
import tempfile
import time
import uuid
from pathlib import Path

import httpx

ROOT = Path(__file__).resolve().parent.parent
OWN_PREFIXES = ("GEARWISE_", "OPENAI_", "LANGSMITH_", "LANGCHAIN_")
STAFF_KEY = "a-staff-key-for-tests"
GEARWISE = [sys.executable, "-c", "import sys, api.cli; sys.exit(api.cli.main())"]


def clean_environment(**settings):
    """The environment without the user's own settings, and with `settings` as `GEARWISE_*` (capitals stay as given)."""
    kept = {name: value for name, value in os.environ.items() if not name.startswith(OWN_PREFIXES)}
    return kept | {
        name if name.isupper() else f"GEARWISE_{name.upper()}": str(value) for name, value in settings.items()
    }


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return listener.getsockname()[1]


class Server:
    """`gearwise serve`, or another `command` that takes `--port` and answers /healthz, logging into `folder`."""

    def __init__(self, folder, command=(*GEARWISE, "serve"), **settings):
        self.port = free_port()
        self.url = f"http://127.0.0.1:{self.port}"
        self.db = str(settings.setdefault("db", Path(folder, "server.db")))
        self._log = Path(folder, f"server-{self.port}.log")
        with self._log.open("wb") as log:
            self.process = subprocess.Popen(
                [*command, "--port", str(self.port)],
                cwd=ROOT,
                env=clean_environment(**settings),
                stdout=log,
                stderr=log,
            )
        self.client = httpx.Client(base_url=self.url, timeout=60, trust_env=False)
        try:
            self._wait_until_ready()
        except BaseException:
            self.kill()
            raise

    def _wait_until_ready(self):
        deadline = time.monotonic() + 120
        while self.process.poll() is None and time.monotonic() < deadline:
            try:
                self.client.get("/healthz").raise_for_status()
                return
            except httpx.TransportError:
                time.sleep(0.05)
        raise RuntimeError(f"the server did not start:\n{self.log}")

    @property
    def log(self):
        return self._log.read_text(encoding="utf-8")

    def stop(self):
        """Ask it to stop, and return its exit code."""
        self.process.terminate()
        try:
            return self.process.wait(30)
        finally:
            self.kill()

    def kill(self):
        self.process.kill()
        self.process.wait()
        self.client.close()

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.stop()


def postgres_binaries():
    found = shutil.which("initdb") or max(Path("/usr/lib/postgresql").glob("*/bin/initdb"), default=None)
    return Path(found).resolve().parent if found else None


class Postgres:
    """A cluster of its own in a temporary folder. PostgreSQL will not run as root, so root lends it to `nobody`."""

    def __init__(self, *, fsync=False):
        self._binaries = postgres_binaries()
        self._folder = Path(tempfile.mkdtemp(prefix="gearwise-postgres-"))
        self._user = "nobody" if hasattr(os, "geteuid") and os.geteuid() == 0 else None
        if self._user:
            shutil.chown(self._folder, self._user)
        self.port = free_port()
        self._options = f"-p {self.port} -h 127.0.0.1 -c unix_socket_directories= -c fsync={fsync}"
        self._run("initdb", "-U", "gearwise", "-A", "trust", "-E", "UTF8", "--no-locale", "--no-sync")
        self.start()

    def _run(self, program, *arguments):
        command = [self._binaries / program, "-D", self._folder / "data", *arguments]
        subprocess.run(command, user=self._user, cwd=self._folder, check=True, stdout=subprocess.DEVNULL)

    def start(self):
        self._run("pg_ctl", "start", "-w", "-l", self._folder / "log", "-o", self._options)

    def stop(self):
        self._run("pg_ctl", "stop", "-w", "-m", "fast")

    def new_database(self):
        """The URL of an empty database."""
        import psycopg

        name = f"test_{uuid.uuid4().hex}"
        server = f"postgresql://gearwise@127.0.0.1:{self.port}"
        with psycopg.connect(f"{server}/postgres", autocommit=True) as connection:
            connection.execute(f"CREATE DATABASE {name}")
        return f"{server}/{name}"

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self._run("pg_ctl", "stop", "-w", "-m", "immediate")
        shutil.rmtree(self._folder)
