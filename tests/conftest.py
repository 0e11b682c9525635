"""Fixtures for every area. No test can reach a real model or a user's database."""

import os
from contextlib import ExitStack

import pytest

from tests.servers import OWN_PREFIXES, STAFF_KEY, Postgres, Server, postgres_binaries

# At import, so that it also holds while modules are collected, and for fixtures of a wider scope.
for _name in [name for name in os.environ if name.startswith(OWN_PREFIXES) and name != "GEARWISE_TEST_ALL"]:
    del os.environ[_name]
os.environ["GEARWISE_DB"] = ":memory:"


@pytest.fixture(autouse=True)
def _own_database(monkeypatch, tmp_path):
    monkeypatch.setenv("GEARWISE_DB", str(tmp_path / "gearwise.db"))
    monkeypatch.setenv("XDG_DATA_HOME", str(tmp_path / "data"))


@pytest.fixture
def make_client(tmp_path):
    """`make_client(**settings)`: the app in this process. Settings are written as in the environment, in lower case."""
    from starlette.testclient import TestClient

    from api.app import create_app
    from api.settings import Settings

    with ExitStack() as stack:

        def make(*, engine=None, peer="127.0.0.1", base_url="http://127.0.0.1:8000", **settings):
            settings.setdefault("db", tmp_path / "gearwise.db")
            environment = {f"GEARWISE_{name.upper()}": str(value) for name, value in settings.items()}
            app = create_app(Settings.from_env(environment), engine)
            return stack.enter_context(TestClient(app, base_url=base_url, client=(peer, 50000)))

        yield make


@pytest.fixture
def client(make_client):
    """The local user of a server with nothing set, who may use every route."""
    return make_client()


@pytest.fixture
def visitor(make_client):
    """An anonymous caller of a server that has a staff key. Add `staff_headers` to a request to be staff."""
    return make_client(staff_keys=STAFF_KEY)


@pytest.fixture
def staff_headers():
    return {"Authorization": f"Bearer {STAFF_KEY}"}


def _servers(tmp_path_factory):
    with ExitStack() as stack:
        yield lambda **settings: stack.enter_context(Server(tmp_path_factory.mktemp("server"), **settings))


@pytest.fixture
def start_server(tmp_path_factory):
    """`start_server(**settings)`: a real `gearwise serve` on a free loopback port, stopped after the test."""
    yield from _servers(tmp_path_factory)


@pytest.fixture(scope="module")
def start_module_server(tmp_path_factory):
    yield from _servers(tmp_path_factory)


@pytest.fixture(scope="session")
def postgres():
    if postgres_binaries() is None:
        (pytest.fail if os.environ.get("GEARWISE_TEST_ALL") else pytest.skip)("PostgreSQL is not installed")
    with Postgres() as cluster:
        yield cluster


@pytest.fixture(params=["sqlite", "postgres"])
def database_url(request, tmp_path):
    """An empty database of each kind."""
    if request.param == "sqlite":
        return str(tmp_path / "store.db")
    return request.getfixturevalue("postgres").new_database()
