"""The designs that the figures and the report show, as one table."""

from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd

from results.answer import aims_of
from results.blockers import margins_of
from results.labels import UNCERTAINTY
from results.standings import FUEL, fuel_fronts

if TYPE_CHECKING:
    from results.run import Run

FRONT, FUEL_FRONT, INFEASIBLE = "front", "fuel", "infeasible"
NEAREST_SHOWN = 30  # of each fuel, when nothing is feasible
MOST_INDICES = 8
LEAST_INDEX = 0.005


def shown_designs(run: "Run") -> pd.DataFrame:
    """The front, each fuel's own front, and the nearest designs of a fuel that has neither.

    `role` says which. The results of an uncertainty analysis follow as further columns.
    """
    parts = [run.front.assign(role=FRONT), fuel_fronts(run).assign(role=FUEL_FRONT)]
    rest = run.designs
    if FUEL in run.study.vary:
        rest = rest[~rest[FUEL].isin([*parts[0][FUEL], *parts[1][FUEL]])]
    elif not run.front.empty:
        rest = rest.iloc[:0]
    violation = -margins_of(rest).clip(upper=0).sum(axis=1).to_numpy()
    rest = rest.iloc[violation.argsort(kind="stable")]
    count = NEAREST_SHOWN if run.front.empty else 1
    nearest = rest.groupby(FUEL).head(count) if FUEL in run.study.vary else rest.head(count)
    parts.append(nearest.assign(role=INFEASIBLE))
    table = pd.concat([part for part in parts if not part.empty] or parts[:1], ignore_index=True)
    if run.uncertainty:
        more = pd.DataFrame(run.uncertainty["designs"]).set_index("id").astype(float)
        table = table.join(more.add_prefix(UNCERTAINTY), on="id")
    return table


def shown_baseline(run: "Run") -> dict[str, Any]:
    """The baseline under the same columns."""
    more = run.uncertainty["baseline"] if run.uncertainty else {}
    return {**run.baseline, **{UNCERTAINTY + name: value for name, value in more.items()}}


def leading_indices(uncertainty: dict[str, Any]) -> dict[str, list[dict[str, Any]]]:
    """For each output, the few Sobol indices that are large enough to show, largest first."""
    leading = {}
    for output, indices in uncertainty["sobol"]["indices"].items():
        large = [index for index in indices if index["total"] >= LEAST_INDEX]
        leading[output] = sorted(large, key=lambda index: -index["total"])[:MOST_INDICES]
    return leading


def holds_names(cells: pd.Series) -> bool:
    """Whether a column is a choice or a switch, and no number."""
    return cells.dtype.kind not in "iuf"


def usual_colour(run: "Run", designs: pd.DataFrame) -> str:
    """The column that tells the designs apart best: the fuel, or what else differs among them."""
    vary = list(run.study.vary)
    choices = [key for key in vary if holds_names(designs[key])]
    spreads = {
        key: np.nan_to_num(designs[key].std() / (abs(designs[key].mean()) or 1))
        for key in vary
        if key not in choices
    }
    widest = sorted(spreads, key=lambda key: -spreads[key])
    candidates = [FUEL] * (FUEL in vary) + aims_of(run.study)[2:] + choices + widest
    return next(
        (name for name in candidates if designs[name].nunique() > 1),
        [*candidates, *aims_of(run.study)][0],
    )
