"""A finished run."""

from dataclasses import dataclass
from functools import cached_property
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any

import pandas as pd

from problems.errors import InputError
from problems.evaluation import evaluate_baseline
from problems.study import Study
from results.choose import Weights, Where, choose_design

if TYPE_CHECKING:
    from matplotlib.figure import Figure


@dataclass(frozen=True, eq=False)
class Run:
    """What a search found. Both tables have one row a design, with an `id` that they share."""

    study: Study
    front: pd.DataFrame  # feasible and non-dominated, best in the first objective first
    designs: pd.DataFrame  # the archive of what was evaluated
    info: dict[str, Any]  # the content of run.json: format, versions, seed, convergence
    uncertainty: dict[str, Any] | None = None  # the content of uncertainty.json

    def __post_init__(self) -> None:
        aims = (objective.column for objective in self.study.search.objectives)
        if absent := [name for name in (*self.study.vary, *aims) if name not in self.designs]:
            raise InputError(
                f"{self.study.origin}: names {absent[0]}, which the run's designs lack, so it was "
                "edited after the search. Undo the edit, or optimize it again."
            )

    def __repr__(self) -> str:
        return f"<Run of {self.study.name!r}: {len(self.front)} designs on the front>"

    def _repr_html_(self) -> str:
        from results.report import notebook_html

        return notebook_html(self)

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

    def write_report(self, path: str | PathLike[str]) -> Path:
        """Write the report alone, as one HTML file."""
        from results.report import write_report

        return write_report(self, path)

    def plot_front(
        self,
        x: str | None = None,
        y: str | None = None,
        *,
        colour: str | None = None,
        fuel_fronts: bool = True,
    ) -> "Figure":
        """The front and the baseline on any two columns; by default on the objectives."""
        from results.plots import pareto_figure

        return pareto_figure(self, x, y, colour, fuel_fronts=fuel_fronts)

    def plot_parallel(
        self, columns: list[str] | None = None, *, colour: str | None = None
    ) -> "Figure":
        """The front as parallel coordinates; by default the objectives and the variables."""
        from results.plots import parallel_figure

        return parallel_figure(self, columns, colour)

    def plot_breakdown(
        self, which: int | str = "knee", *, weights: Weights = None, where: Where = None
    ) -> "Figure":
        """The cost, GWP and mass of one design in parts, beside the baseline's."""
        from results.detail_plots import breakdown_figure

        return breakdown_figure(self, self.design(which, weights=weights, where=where))

    def plot_convergence(self) -> "Figure":
        """The hypervolume against the designs evaluated."""
        from results.detail_plots import convergence_figure

        return convergence_figure(self)

    def plot_uncertainty(self) -> "Figure":
        """The front with its 10-90 % bands, after an uncertainty analysis."""
        from results.detail_plots import uncertainty_figure

        return uncertainty_figure(self)

    def plot_sensitivity(self) -> "Figure":
        """The largest Sobol indices, after an uncertainty analysis."""
        from results.detail_plots import sensitivity_figure

        return sensitivity_figure(self)
