import pytest

from tests.report.runs import searched


@pytest.fixture(scope="session")
def saved(tmp_path_factory):
    """The folder of a quick run, to be read only."""
    return searched("usual").save(tmp_path_factory.mktemp("saved") / "run")
