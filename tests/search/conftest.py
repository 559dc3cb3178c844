import pytest

from optimizer import load_study
from tests.helpers import SMALL_STUDY, written

VARY = """
[vary]
service.speed_kn = { min = 12, max = 26 }
plant.pathway = ["fossil", "bio"]
plant.blend_share = { min = 0, max = 1 }
"""


@pytest.fixture
def small(tmp_path):
    """A study whose engine calls are quick. It lies in `study.toml`."""
    return load_study(written(tmp_path, SMALL_STUDY + VARY))
