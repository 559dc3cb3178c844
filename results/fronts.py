"""Dominance among designs, the hypervolume of a front, and its thinning."""

from bisect import bisect_left
from typing import TYPE_CHECKING

import numpy as np

from problems.study import Study

if TYPE_CHECKING:
    import pandas as pd

REFERENCE = 1.1  # the corner that bounds a hypervolume, where a front spans 0 to 1
LEAST_SPAN = 0.002  # of an objective's size; a front narrower than this is one point
FEWEST_THINNED = 20
NEAR = 0.002  # in spans of the front: designs closer than this say much the same
NEAREST = 0.001  # and those closer than this are near-duplicates
SAME = 1e-5  # those closer than this, relative to their size, are the same
THINNING_LOSS = 5e-4  # of the hypervolume


def objective_values(study: Study, designs: "pd.DataFrame") -> np.ndarray:
    """The objectives as values to minimize, shape (designs, objectives)."""
    objectives = study.search.objectives
    return np.column_stack([o.sign * designs[o.column].to_numpy(dtype=float) for o in objectives])


def non_dominated(values: np.ndarray) -> np.ndarray:
    """Rows that no other beats, in order of the first objective. Of equal rows the first stays."""
    import moocore

    if len(values) == 0:
        return np.zeros(0, dtype=int)
    rows = np.flatnonzero(moocore.is_nondominated(values, keep_weakly=True))
    rows = rows[np.lexsort(values[rows].T[::-1])]
    return rows[np.r_[True, np.diff(values[rows], axis=0).any(axis=1)]]


def extent(front: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The best value of each objective on a front, and the span from there to the worst."""
    best, worst = np.array([(column.min(), column.max()) for column in front.T]).T
    span = np.maximum(worst - best, LEAST_SPAN * np.maximum(np.abs(best), np.abs(worst)))
    return best, np.where(span > 0, span, 1.0)


def scaled(values: np.ndarray, front: np.ndarray) -> np.ndarray:
    """`values` on the scale where `front` runs from 0 to 1."""
    best, span = extent(front)
    return (values - best) / span


def hypervolume(values: np.ndarray, front: np.ndarray) -> float:
    """The share that `values` dominate of the box around `front`, widened by a tenth."""
    import moocore

    if len(values) == 0 or len(front) == 0:
        return 0.0
    corner = np.full(front.shape[1], REFERENCE)
    return float(moocore.hypervolume(scaled(values, front), ref=corner) / corner.prod())


def landmarks(front: np.ndarray) -> np.ndarray:
    """The rows that are best in each objective, and then the knee."""
    position = scaled(front, front)
    total = position.sum(axis=1)
    ends = [np.where(column == column.min(), total, np.inf).argmin() for column in front.T]
    return np.array([*ends, (total + 0.05 * (position**2).sum(axis=1)).argmin()])


def ends_of_kinds(front: np.ndarray, kinds: np.ndarray) -> np.ndarray:
    """The rows that are landmarks among those of their own kind."""
    groups = (np.flatnonzero(kinds == kind) for kind in np.unique(kinds))
    return np.unique(np.concatenate([rows[landmarks(front[rows])] for rows in groups]))


def thinned(
    front: np.ndarray, most: int, kinds: np.ndarray | None = None, *, near: float = NEAR
) -> np.ndarray:
    """At most `most` rows of a front, evenly spread and over `near` apart, in the front's order."""
    return np.sort(_spread_in_turn(front, most, kinds, near))


def thinned_faithfully(front: np.ndarray, usual: int, most: int, kinds: np.ndarray) -> np.ndarray:
    """The `usual` thinning, made finer until it loses next to nothing, or has `most` rows."""
    rows = _spread_in_turn(front, most, kinds, NEAREST)
    enough = (1 - THINNING_LOSS) * hypervolume(front, front)
    count = bisect_left(
        range(len(rows)),
        enough,
        lo=min(len(thinned(front, usual, kinds)), len(rows)),
        key=lambda count: hypervolume(front[rows[:count]], front),
    )
    return np.sort(rows[:count])


def _spread_in_turn(
    front: np.ndarray, most: int, kinds: np.ndarray | None, near: float
) -> np.ndarray:
    """The ends and the knee, the ends of each kind, then always the row farthest from those."""
    if len(front) == 0:
        return np.zeros(0, dtype=int)
    position = scaled(front, front).T.copy()
    distance = np.full(len(front), np.inf)
    taken: list[int] = []

    def take(row: int) -> None:
        taken.append(row)
        away = np.sqrt(((position - position[:, row, None]) ** 2).sum(axis=0))
        np.minimum(distance, away, out=distance)
        if len(taken) <= FEWEST_THINNED:
            distance[(np.abs(front - front[row]) <= SAME * np.abs(front[row])).all(axis=1)] = 0

    *ends, knee = landmarks(front)
    for row in ends:
        if distance[row] > 0:
            take(row)
    for row in (knee, *(() if kinds is None else ends_of_kinds(front, kinds))):
        if distance[row] > near and len(taken) < most // 2:
            take(row)
    while len(taken) < most and distance.max() > (near if len(taken) >= FEWEST_THINNED else 0):
        take(int(distance.argmax()))
    return np.array(taken)
