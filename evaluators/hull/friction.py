"""Skin friction and air drag."""

import numpy as np

from evaluators.arrays import Array
from evaluators.constants import AIR_KG_M3

_LOG_10 = float(np.log(10))


def ittc_friction(reynolds: Array) -> Array:
    """Friction coefficient of the ITTC 1957 line, held below a Reynolds number of 1e5."""
    return friction_at_log(np.log(np.maximum(reynolds, 1e5)))


def friction_at_log(log_reynolds: Array) -> Array:
    """The same from the natural logarithm, for a caller that shares one among several lengths."""
    above = np.maximum(log_reynolds - 2 * _LOG_10, 3 * _LOG_10)
    return 0.075 * _LOG_10**2 / (above * above)


def air_drag_n(*, speed_m_s: Array, frontal_area_m2: Array, coefficient: Array) -> Array:
    """Drag in still air."""
    return 0.5 * AIR_KG_M3 * coefficient * frontal_area_m2 * speed_m_s**2
