"""Resistance that wind, waves and fouling add."""

import numpy as np

from evaluators.arrays import Array
from evaluators.constants import AIR_KG_M3, GRAVITY_M_S2

NEW_HULL_ROUGHNESS_M = 150e-6
_BEAM_WIND_DRAG = 0.9
_CROSS_FORCE = 0.6  # Blendermann's delta, which is 0.4-0.8 for the types that he lists


def wind_drag_n(
    *,
    speed_m_s: Array,
    wind_m_s: Array,
    angle_rad: Array,
    frontal_area_m2: Array,
    lateral_area_m2: Array,
    coefficient: Array,
    cross_force: Array = _CROSS_FORCE,
) -> Array:
    """The whole air drag in a true wind from `angle_rad` off the bow (Blendermann 1994)."""
    ahead_m_s, abeam_m_s = speed_m_s + wind_m_s * np.cos(angle_rad), wind_m_s * np.sin(angle_rad)
    square = np.maximum(ahead_m_s**2 + abeam_m_s**2, 1e-12)
    bow_m2 = coefficient * frontal_area_m2
    side_m2 = np.maximum(_BEAM_WIND_DRAG * lateral_area_m2, 1e-12)
    quartering = (2 * ahead_m_s * abeam_m_s / square) ** 2
    relief = 1 - 0.5 * cross_force * (1 - bow_m2 / side_m2) * quartering
    return 0.5 * AIR_KG_M3 * bow_m2 * np.sqrt(square) * ahead_m_s / relief


def stawave_1_n(
    *, wave_height_m: Array, beam_m: Array, bow_length_m: Array, density_kg_m3: Array
) -> Array:
    """Added resistance in waves within 45 degrees of the bow (STAwave-1; ISO 15016).

    It covers reflection only, so it is too low where the vessel heaves and pitches.
    """
    bluntness = np.sqrt(beam_m / bow_length_m)
    return density_kg_m3 * GRAVITY_M_S2 / 16 * wave_height_m**2 * beam_m * bluntness


def fouling_friction(*, roughness_m: Array, length_m: Array) -> Array:
    """Friction coefficient beyond that of a new hull, by Townsin's formula (ITTC 1978 method)."""
    excess = np.cbrt(roughness_m) - np.cbrt(NEW_HULL_ROUGHNESS_M)
    return 0.044 * np.maximum(excess, 0) / np.cbrt(length_m)
