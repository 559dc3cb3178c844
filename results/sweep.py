"""A sweep's results: one design, or one search, at each point of a grid."""

from dataclasses import dataclass
from functools import cached_property
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING

import pandas as pd

from problems.grid import Grid
from problems.study import Study
from problems.writing import write_study
from results.csv_file import write_csv
from results.envelopes import envelope_table
from results.folder import written_whole
from results.json_text import json_text
from results.labels import readable
from results.outcomes import Outcome, fronts_table, summary_table, write_outcomes

if TYPE_CHECKING:
    from matplotlib.figure import Figure

MARKER = "sweep.json"


def _write_record(folder: Path, study: Study, grid: Grid, table: pd.DataFrame) -> None:
    write_study(study, folder / "study.toml")
    write_csv(table, folder / "sweep.csv")
    info = {"format": 1, "study": study.name, "over": grid.axes}
    (folder / MARKER).write_text(json_text(info), encoding="utf-8")


@dataclass(frozen=True, eq=False)
class Sweep:
    """What `sweep` returns."""

    study: Study
    grid: Grid
    table: pd.DataFrame  # one row a cell: as `evaluate` gives it, and `first_broken`
    along: str | None  # the axis along which limits are met; None if no axis is numeric
    show: str  # the output that the plot shows

    def __repr__(self) -> str:
        return f"<Sweep of {self.study.name!r}: {len(self.table)} cells>"

    @cached_property
    def envelope(self) -> pd.DataFrame:
        """For the other axes' values, the feasible span of `along` and the limit that ends it."""
        if self.along is None:
            return pd.DataFrame()
        return envelope_table(self.table, self.grid, self.along)

    def plot(self) -> "Figure":
        """The output where a cell is feasible, and the first broken limit where it is not."""
        from results.sweep_plots import grid_figure

        return grid_figure(self)

    def save(self, path: str | PathLike[str], *, overwrite: bool = False) -> Path:
        """Write the folder, whole or not at all."""
        from results.sweep_plots import envelope_figure

        with written_whole(Path(path), overwrite=overwrite, marker=MARKER) as folder:
            _write_record(folder, self.study, self.grid, self.table)
            self.plot().savefig(folder / "sweep.png", dpi=130)
            if self.along is not None:
                write_csv(self.envelope, folder / "envelope.csv")
            if len(self.grid.numeric) > 1:
                envelope_figure(self).savefig(folder / "envelope.png", dpi=130)
        return Path(path)


@dataclass(frozen=True, eq=False)
class FrontSweep:
    """What `sweep_fronts` returns."""

    study: Study
    grid: Grid
    outcomes: list[Outcome]

    def __repr__(self) -> str:
        return f"<FrontSweep of {self.study.name!r}: {len(self.outcomes)} points>"

    @cached_property
    def table(self) -> pd.DataFrame:
        """One row a point: its status, its baseline, and its cheapest, knee and cleanest design."""
        return summary_table(self.grid.cells(), self.outcomes)

    @cached_property
    def fronts(self) -> pd.DataFrame:
        """The designs of all fronts, each with its point's values."""
        return fronts_table(self.grid.cells(), self.outcomes)

    @cached_property
    def names(self) -> list[str]:
        """Each point's values, as text."""
        return [", ".join(map(readable, row)) for row in self.grid.cells().itertuples(index=False)]

    def plot(self) -> "Figure":
        """The fronts together, and the chosen designs point by point."""
        from results.outcome_plots import fronts_figure

        return fronts_figure(self.study, self.grid, self.names, self.outcomes)

    def save(self, path: str | PathLike[str], *, overwrite: bool = False) -> Path:
        """Write the folder, whole or not at all."""
        with written_whole(Path(path), overwrite=overwrite, marker=MARKER) as folder:
            _write_record(folder, self.study, self.grid, self.table)
            write_csv(self.fronts, folder / "fronts.csv")
            write_outcomes(self.outcomes, self.names, folder / "points")
            self.plot().savefig(folder / "sweep.png", dpi=130)
        return Path(path)
