"""A finished run."""

from dataclasses import dataclass
from functools import cached_property
from os import PathLike
from pathlib import Path
from typing import Any

import pandas as pd

from problems.evaluation import evaluate_baseline
from problems.study import Study


@dataclass(frozen=True, eq=False)
class Run:
    """What a search found. Both tables have one row a design, with an `id` that they share."""

    study: Study
    front: pd.DataFrame  # feasible and non-dominated, best in the first objective first
    designs: pd.DataFrame  # the archive of what was evaluated
    info: dict[str, Any]  # the content of run.json: format, versions, seed, convergence

    def __repr__(self) -> str:
        return f"<Run of {self.study.name!r}: {len(self.front)} designs on the front>"

    @cached_property
    def baseline(self) -> dict[str, Any]:
        """The baseline's results."""
        return dict(self.info.get("baseline") or evaluate_baseline(self.study))

    def design(self, which: int | str = "knee") -> pd.Series:
        """One design: by its id, or `knee`, `cheapest` or `cleanest`."""
        from results.choose import choose_design

        return choose_design(self, which)

    def save(self, path: str | PathLike[str], *, overwrite: bool = False) -> Path:
        """Write the run folder. An earlier run there is replaced only with `overwrite`."""
        from results.folder import save_run

        return save_run(self, Path(path), overwrite=overwrite)
