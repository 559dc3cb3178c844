"""Dominance among designs."""

import numpy as np
import pandas as pd

from problems.study import Study


def objective_values(study: Study, designs: pd.DataFrame) -> np.ndarray:
    """The objectives as values to minimize, shape (designs, objectives)."""
    objectives = study.search.objectives
    return np.column_stack([o.sign * designs[o.output].to_numpy(dtype=float) for o in objectives])


def non_dominated(values: np.ndarray) -> np.ndarray:
    """Rows that no other beats, in order of the first objective. Of equal rows one is kept."""
    import moocore

    if len(values) == 0:
        return np.zeros(0, dtype=int)
    rows = np.flatnonzero(moocore.is_nondominated(values, keep_weakly=False))
    return rows[np.lexsort(values[rows].T[::-1])]
