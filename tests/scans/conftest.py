import copy

import pytest

from tests.support.scanning.scripts import Script

ADA = "00417"


@pytest.fixture(scope="module")
def unwritten(built):
    """Her paper of the module's own `built`, rendered once."""
    return Script(built, ADA)


@pytest.fixture
def script(unwritten):
    return copy.deepcopy(unwritten)
