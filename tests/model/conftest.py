from contextlib import ExitStack, closing

import pytest

from agent.turn import Conversation
from tests.model.endpoint import FakeEndpoint
from tests.model.support import Customer


@pytest.fixture(scope="session")
def endpoint():
    with FakeEndpoint() as server:
        yield server


@pytest.fixture(scope="session")
def _regular(endpoint):
    with closing(Customer(endpoint)) as customer:
        yield customer


@pytest.fixture
def customer(_regular, endpoint):
    """A new conversation with an engine of default settings."""
    endpoint.protocol_faults.clear()
    _regular.conversation = Conversation()
    return _regular


@pytest.fixture
def make_customer(endpoint):
    with ExitStack() as stack:
        yield lambda **settings: stack.enter_context(closing(Customer(endpoint, **settings)))
