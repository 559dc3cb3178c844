"""The helpers that every stage of the engine shares."""

import numpy as np
import pytest

from evaluators.arrays import is_given, pick, some


@pytest.mark.parametrize("kind", [float, np.float64, np.atleast_1d])
def test_not_given_is_the_opposite_of_given_for_any_kind_of_number(kind):
    assert not some(~is_given(kind(1.2)))
    assert some(~is_given(kind(np.nan)))
    assert pick(~is_given(kind(1.2)), 1, 0) == 0
