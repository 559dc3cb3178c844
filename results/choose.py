"""Pick one design from a run."""

import math
from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any, TypeAlias

import numpy as np
import pandas as pd

from problems.errors import InputError, did_you_mean, shown
from results.conditions import meets, parts_of, split_conditions
from results.fronts import non_dominated, objective_values
from results.labels import readable

if TYPE_CHECKING:
    from results.run import Run

NAMED = ("cheapest", "knee", "cleanest")
Weights: TypeAlias = str | Sequence[float] | Mapping[str, float] | None
Where: TypeAlias = str | Sequence[str] | None


def choose_design(run: "Run", which: int | str, weights: Weights, where: Where) -> pd.Series:
    """See `Run.design`."""
    word, conditions = str(which).strip().casefold(), split_conditions(where)
    if weights is not None and word != "knee":
        raise InputError(f"Weights choose a design by themselves. Leave out {which}, or them.")
    if word not in NAMED and not word.startswith(("min:", "max:")):
        if conditions and word.isdecimal():
            raise InputError(f"{which} names one design, so a condition has nothing to choose.")
        return _by_id(run, word)
    if run.front.empty:
        raise InputError(f"The run found no feasible design, so it has no {word} one. Give an id.")
    pool = _meeting(run, conditions) if conditions else run.front
    values = objective_values(run.study, pool)
    best = non_dominated(values) if conditions else np.arange(len(pool))
    if word == "knee":
        shares = None if weights is None else _shares(run, weights)
        return pool.iloc[best[knee_row(values[best], shares)]]
    named = {"cheapest": cost_measure(run), "cleanest": emission_measure(run)}
    return _extreme(pool.iloc[best], named.get(word, word[4:]), largest=word.startswith("max:"))


def _by_id(run: "Run", word: str) -> pd.Series:
    if word.isdecimal() and len(word) < 19:
        for table in (run.front, run.designs):
            if (rows := np.flatnonzero(table["id"] == int(word))).size:
                return table.iloc[rows[0]]
    raise InputError(
        f"The run has no design {shown(word)}.{did_you_mean(word, NAMED)} "
        f"Give an id from its front, {', '.join(NAMED)}, min:COLUMN or max:COLUMN."
    )


def _meeting(run: "Run", conditions: list[str]) -> pd.DataFrame:
    """The feasible designs that meet the conditions, those on the front first."""
    others = run.designs[~run.designs["id"].isin(run.front["id"])]
    designs = pd.concat([run.front, others[run.front.columns.intersection(others.columns)]])
    designs = designs.reset_index(drop=True)
    left = designs["feasible"].to_numpy(dtype=bool)
    left = left & np.isfinite(objective_values(run.study, designs)).all(axis=1)
    for place, condition in enumerate(conditions):
        if not (kept := left & meets(designs, condition)).any():
            cells = designs.loc[left, parts_of(condition)[0]].dropna()
            span = (
                f" They have from {readable(cells.min())} to {readable(cells.max())}."
                if len(cells) and cells.dtype.kind in "iuf"
                else ""
            )
            among = f" that meet {' and '.join(conditions[:place])}" if place else ""
            raise InputError(
                f"None of the run's feasible designs{among} has {condition}.{span} "
                "Relax the condition, or put it under [limits] and optimize again."
            )
        left = kept
    return designs[left]


def _extreme(designs: pd.DataFrame, column: str, *, largest: bool) -> pd.Series:
    if column not in designs:
        raise InputError(f"{column} is no column of the run.{did_you_mean(column, designs)}")
    if designs[column].dtype.kind not in "iuf" or designs[column].isna().all():
        raise InputError(f"{column} holds no numbers for these designs. Name another column.")
    return designs.iloc[int(designs[column].argmax() if largest else designs[column].argmin())]


def _shares(run: "Run", weights: Weights) -> np.ndarray:
    """One weight for each objective, with a mean of 1."""
    columns = [objective.column for objective in run.study.search.objectives]
    given: Any = weights
    if isinstance(given, str):
        parts = [part.partition("=") for part in given.split(",")]
        is_named = all(equals for _, equals, _ in parts)
        given = {name.strip(): text for name, _, text in parts} if is_named else given.split(",")
    if isinstance(given, Mapping):
        if unknown := [name for name in given if name not in columns]:
            raise InputError(
                f"The weights name {unknown[0]}, which is no objective of the run. "
                f"Those are {', '.join(columns)}."
            )
        given = [given.get(name, 0) for name in columns]
    try:
        shares = np.array([float(weight) for weight in given])
    except (TypeError, ValueError):
        shares = np.zeros(0)
    if len(shares) != len(columns) or shares.min() < 0 or not 0 < shares.sum() < math.inf:
        raise InputError(
            f"The weights are {shown(weights)}. Give a number from 0 for each of "
            f"{', '.join(columns)}, and not all 0, such as 2{',1' * (len(columns) - 1)}."
        )
    return shares / shares.mean()


def _measure(run: "Run", *outputs: str) -> str:
    """The first of `outputs` that the run minimizes, as its column; else the first as it is."""
    aims = [objective for objective in run.study.search.objectives if not objective.maximize]
    return next((aim.column for name in outputs for aim in aims if aim.output == name), outputs[0])


def cost_measure(run: "Run") -> str:
    """What `cheapest` means: the lifetime cost, over scenarios if the search took it so."""
    return _measure(run, "lifetime_cost_eur")


def emission_measure(run: "Run") -> str:
    """What `cleanest` means: the GWP, unless the EEI is the only such objective."""
    return _measure(run, "gwp_t", "eei_kg_per_eur")


def knee_row(values: np.ndarray, shares: np.ndarray | None = None) -> int:
    """The best compromise: the least sum of objectives, each scaled to the front's own span.

    With two objectives that is the point farthest below the line between the ends. On a straight
    front, where all tie, a small pull towards the ideal point picks the middle. `shares` weigh the
    objectives.
    """
    scaled = (values - values.min(axis=0)) / np.maximum(np.ptp(values, axis=0), 1e-300)
    return int(((scaled + 0.05 * scaled**2) * (1 if shares is None else shares)).sum(1).argmin())
