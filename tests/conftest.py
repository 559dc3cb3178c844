import subprocess
import sys
from pathlib import Path

import pytest

from optimizer import load_study

ROOT = Path(__file__).parent.parent


@pytest.fixture(scope="session")
def ferry():
    return load_study("fast-ferry")


@pytest.fixture
def wakefront(tmp_path, monkeypatch):
    """Run the command as a user would, in an empty folder."""
    monkeypatch.setenv("PYTHONPATH", str(ROOT))

    def run(*arguments, status=0):
        command = [sys.executable, "-P", "-m", "optimizer", *map(str, arguments)]
        result = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=False)
        assert "Traceback" not in result.stderr, result.stderr
        assert result.returncode == status, result.stderr
        return result

    return run
