import pytest

import catalog
from catalog.tables import Tables


@pytest.fixture(scope="session")
def loaded():
    return catalog.load()


@pytest.fixture(scope="session")
def tables():
    return Tables()
