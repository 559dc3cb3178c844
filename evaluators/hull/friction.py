"""Skin friction and air drag."""

import numpy as np

from evaluators.arrays import Array
from evaluators.constants import AIR_KG_M3


def ittc_friction(reynolds: Array) -> Array:
    """Friction coefficient of the ITTC 1957 line, held below a Reynolds number of 1e5."""
    return 0.075 / (np.log10(np.maximum(reynolds, 1e5)) - 2) ** 2


def air_drag_n(*, speed_m_s: Array, frontal_area_m2: Array, coefficient: Array) -> Array:
    """Drag in still air."""
    return 0.5 * AIR_KG_M3 * coefficient * frontal_area_m2 * speed_m_s**2
