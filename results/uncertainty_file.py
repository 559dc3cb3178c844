"""Add an uncertainty analysis to a run folder."""

from dataclasses import replace
from pathlib import Path
from typing import Any

from results.files import replaced_whole
from results.json_text import json_text
from results.report import write_report
from results.run import Run


def add_uncertainty(run: Run, result: dict[str, Any], folder: Path) -> None:
    """Write `uncertainty.json`, and the report again with it."""
    with replaced_whole(folder / "uncertainty.json") as path:
        path.write_text(json_text(result), encoding="utf-8")
    write_report(replace(run, uncertainty=result), folder / "report.html", folder_name=str(folder))
