"""The designs that a search tries first."""

import numpy as np

from problems.engine_inputs import numbers_of
from problems.study import Study


def baseline_point(study: Study) -> np.ndarray:
    """The point nearest to the baseline, shape (1, variables)."""
    columns = {key: np.atleast_1d(numbers_of(study.baseline_inputs, key)) for key in study.vary}
    return study.space.encode(columns, 1)
