"""A finished run."""

from dataclasses import dataclass
from functools import cached_property
from os import PathLike
from pathlib import Path
from typing import Any

import pandas as pd

from problems.evaluation import evaluate_baseline
from problems.study import Study
from results.choose import Weights, Where, choose_design


@dataclass(frozen=True, eq=False)
class Run:
    """What a search found. Both tables have one row a design, with an `id` that they share."""

    study: Study
    front: pd.DataFrame  # feasible and non-dominated, best in the first objective first
    designs: pd.DataFrame  # the archive of what was evaluated
    info: dict[str, Any]  # the content of run.json: format, versions, seed, convergence
    uncertainty: dict[str, Any] | None = None  # the content of uncertainty.json

    def __repr__(self) -> str:
        return f"<Run of {self.study.name!r}: {len(self.front)} designs on the front>"

    @cached_property
    def baseline(self) -> dict[str, Any]:
        """The baseline's results."""
        return dict(self.info.get("baseline") or evaluate_baseline(self.study))

    def design(
        self, which: int | str = "knee", *, weights: Weights = None, where: Where = None
    ) -> pd.Series:
        """One design: its id, `knee`, `cheapest`, `cleanest`, `min:COLUMN` or `max:COLUMN`.

        `weights`, one for each objective or by name, move the knee towards what matters more.
        `where` holds conditions such as `"investment_eur<=8e6"`. The choice is then made among
        the best of the stored designs that meet them, which need not lie on the front.
        """
        return choose_design(self, which, weights, where)

    def save(self, path: str | PathLike[str], *, overwrite: bool = False) -> Path:
        """Write the run folder. An earlier run there is replaced only with `overwrite`."""
        from results.folder import save_run

        return save_run(self, Path(path), overwrite=overwrite)
