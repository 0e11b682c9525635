import pytest

from api.store import open_store


@pytest.fixture
def store(database_url):
    with open_store(database_url, timeout=1) as opened:
        yield opened
