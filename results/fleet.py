"""A fleet's results: one search for each line."""

from dataclasses import dataclass
from functools import cached_property
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING

import pandas as pd

from problems.study import Study
from results.csv_file import write_csv
from results.folder import written_whole
from results.json_text import json_text
from results.outcomes import Outcome, fronts_table, summary_table, write_outcomes

if TYPE_CHECKING:
    from matplotlib.figure import Figure

MARKER = "fleet.json"


@dataclass(frozen=True, eq=False)
class Fleet:
    """What `fleet` returns."""

    study: Study
    labels: pd.DataFrame  # `name`, then the table's other columns that are not study keys
    outcomes: list[Outcome]

    def __repr__(self) -> str:
        return f"<Fleet of {self.study.name!r}: {len(self.outcomes)} lines>"

    @cached_property
    def summary(self) -> pd.DataFrame:
        """One row a line: its status, its baseline, and its cheapest, knee and cleanest design."""
        return summary_table(self.labels, self.outcomes)

    @cached_property
    def fronts(self) -> pd.DataFrame:
        """The designs of all fronts, each with its line's name."""
        return fronts_table(self.labels, self.outcomes)

    def plot(self) -> "Figure":
        """Each line's baseline and chosen designs, for each objective."""
        from results.outcome_plots import fleet_figure

        return fleet_figure(self.study, self.labels["name"].tolist(), self.outcomes)

    def save(self, path: str | PathLike[str], *, overwrite: bool = False) -> Path:
        """Write the folder, whole or not at all."""
        with written_whole(Path(path), overwrite=overwrite, marker=MARKER) as folder:
            write_csv(self.summary, folder / "summary.csv")
            write_csv(self.fronts, folder / "fronts.csv")
            write_outcomes(self.outcomes, self.labels["name"].tolist(), folder / "lines")
            self.plot().savefig(folder / "fleet.png", dpi=130)
            info = {"format": 1, "study": self.study.name, "lines": len(self.outcomes)}
            (folder / MARKER).write_text(json_text(info), encoding="utf-8")
        return Path(path)
