"""Pick one design from a run."""

from typing import TYPE_CHECKING

import numpy as np
import pandas as pd

from problems.errors import InputError
from results.fronts import objective_values

if TYPE_CHECKING:
    from results.run import Run

NAMED = ("cheapest", "knee", "cleanest")


def choose_design(run: "Run", which: int | str) -> pd.Series:
    """The design with that id, or the front's `knee`, `cheapest` or `cleanest`."""
    word = str(which).strip().casefold()
    if word in NAMED:
        if run.front.empty:
            raise InputError(
                f"The run found no feasible design, so it has no {word} one. Give an id."
            )
        return run.front.iloc[_named_row(run, word)]
    for table in (run.front, run.designs):
        if word.isdecimal() and (rows := np.flatnonzero(table["id"] == int(word))).size:
            return table.iloc[rows[0]]
    raise InputError(
        f"The run has no design {which}. Give an id from its front, or {', '.join(NAMED)}."
    )


def _named_row(run: "Run", word: str) -> int:
    if word == "knee":
        return knee_row(objective_values(run.study, run.front))
    return int(
        run.front["lifetime_cost_eur" if word == "cheapest" else emission_measure(run)].argmin()
    )


def emission_measure(run: "Run") -> str:
    """What `cleanest` means: the GWP, unless the EEI is the only such objective."""
    aims = [objective.output for objective in run.study.search.objectives]
    return "eei_kg_per_eur" if "eei_kg_per_eur" in aims and "gwp_t" not in aims else "gwp_t"


def knee_row(values: np.ndarray) -> int:
    """The best compromise: the least sum of objectives, each scaled to the front's own span.

    With two objectives that is the point farthest below the line between the ends. On a straight
    front, where all tie, a small pull towards the ideal point picks the middle.
    """
    scaled = (values - values.min(axis=0)) / np.maximum(np.ptp(values, axis=0), 1e-300)
    return int((scaled.sum(axis=1) + 0.05 * (scaled**2).sum(axis=1)).argmin())
