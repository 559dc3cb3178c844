"""Run the `wakefront` command as a process of its own, and measure it. For Linux and macOS."""

import json
import os
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent


@dataclass(frozen=True)
class Measured:
    """One process from start to end."""

    seconds: float
    peak_mb: float
    evaluations: int  # of the search that it ran, if any


def measured(*arguments: object) -> Measured:
    """Run the command in an empty folder."""
    command = [sys.executable, "-m", "optimizer", *map(str, arguments)]
    with tempfile.TemporaryDirectory() as folder:
        start = time.perf_counter()
        process = subprocess.Popen(
            command,
            cwd=folder,
            # An installed package has its bytecode compiled already.
            env={**os.environ, "PYTHONPATH": str(ROOT), "PYTHONDONTWRITEBYTECODE": ""},
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
        )
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
        if status:
            sys.exit(f"Failed: wakefront {' '.join(command[3:])}")
        runs = [json.loads(path.read_text()) for path in Path(folder).glob("runs/*/run.json")]
    peak_mb = usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)
    return Measured(seconds, peak_mb, sum(run["evaluations"] for run in runs))


def whole_path(study: str) -> str:
    """A bundled study's name as it is, and a file's path so that it holds in any folder."""
    return str(Path(study).resolve()) if Path(study).is_file() else study
