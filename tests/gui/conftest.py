import pytest

from tests.gui.user import User


@pytest.fixture
def user(qtbot):
    person = User(qtbot)
    yield person
    person.leave()
