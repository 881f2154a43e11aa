import pytest

from kifit.classify.recognition import Recogniser
from kifit.models.catalogue import load_catalogue


@pytest.fixture(scope="session")
def categories():
    return load_catalogue().categories


@pytest.fixture
def recogniser(categories):
    return Recogniser(categories)
