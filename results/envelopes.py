"""Which limit a sweep meets first along one axis, and how far it stays feasible."""

import numpy as np
import pandas as pd

from problems.grid import Grid
from results.blockers import margins_of


def _rows_along(grid: Grid, along: str | None) -> np.ndarray:
    """The cells' row numbers: one line for each combination of the other axes."""
    rows = np.arange(np.prod(grid.shape)).reshape(grid.shape)
    if along is None:
        return rows.reshape(-1, 1)
    return np.moveaxis(rows, list(grid.axes).index(along), -1).reshape(-1, len(grid.axes[along]))


def first_broken(cells: pd.DataFrame, grid: Grid, along: str | None) -> pd.Series:
    """Of the limits that each cell breaks, the one that broke first as `along` grew.

    Where it broke between two cells is interpolated. Of those that are broken from the start, the
    worst counts as the first.
    """
    rows = _rows_along(grid, along)
    steps = np.arange(rows.shape[1])
    margins = margins_of(cells)
    margins = margins.loc[:, (margins < 0).any()]
    earliest, codes = np.full(rows.shape, np.inf), np.zeros(len(cells), dtype=int)
    for code, name in enumerate(margins, 1):
        margin = margins[name].to_numpy()[rows]
        last_held = np.maximum.accumulate(np.where(margin < 0, -1, steps), axis=1)
        before = np.take_along_axis(margin, np.maximum(last_held, 0), axis=1)
        after = np.take_along_axis(margin, np.minimum(last_held + 1, steps[-1]), axis=1)
        with np.errstate(all="ignore"):
            broke_at = np.where(last_held < 0, after - 1, last_held + before / (before - after))
        is_first = (margin < 0) & (broke_at < earliest)
        earliest[is_first] = broke_at[is_first]
        codes[rows[is_first]] = code
    return pd.Series(np.array(["", *margins.columns])[codes], index=cells.index, dtype="str")


def envelope_table(cells: pd.DataFrame, grid: Grid, along: str) -> pd.DataFrame:
    """For each combination of the other axes, the feasible span of `along` and what ends it."""
    rows, values = _rows_along(grid, along), np.array(grid.axes[along], dtype=float)
    feasible = cells["feasible"].to_numpy()[rows]
    some = feasible.any(axis=1)
    last = len(values) - 1 - feasible[:, ::-1].argmax(axis=1)
    beyond = np.where(some, np.minimum(last + 1, len(values) - 1), 0)
    table = cells.iloc[rows[:, 0]][[key for key in grid.axes if key != along]]
    return table.reset_index(drop=True).assign(
        **{
            f"min.{along}": np.where(some, values[feasible.argmax(axis=1)], np.nan),
            f"max.{along}": np.where(some, values[last], np.nan),
            "limit": cells["first_broken"].to_numpy()[rows[np.arange(len(rows)), beyond]],
        }
    )
