import pytest
from hypothesis import settings

from tests.harness import Scene

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


@pytest.fixture
def scene():
    return Scene()
