"""Speed penalties of Fitz et al. (2022): power is that of speed x (1 + penalty) in calm water.

Angles are from the bow, and say where wind or waves come from.
"""

import numpy as np

from evaluators.arrays import Array
from evaluators.constants import GRAVITY_M_S2, SEA_WATER_KG_M3, SEA_WATER_VISCOSITY_M2_S
from evaluators.hull.friction import air_drag_n, ittc_friction
from evaluators.hull.weather import wind_drag_n

FOULING_SHARE = 0.18  # of the skin friction (Fitz et al. 2022)
# Probable wave height in the open sea at Beaufort 0 to 12, from the WMO's scale.
_BEAUFORT_WAVE_M = (0, 0.1, 0.2, 0.6, 1, 2, 3, 4, 5.5, 7, 9, 11.5, 14)


def beaufort_of_waves(wave_height_m: Array) -> Array:
    """The wind force that raises such a sea."""
    return np.interp(wave_height_m, _BEAUFORT_WAVE_M, np.arange(len(_BEAUFORT_WAVE_M)))


def townsin_kwon_penalty(*, beaufort: Array, angle_deg: Array, volume_m3: Array) -> Array:
    """Penalty of waves (Townsin and Kwon 1983). It is steep above Beaufort 5 for a small ship."""
    off_bow = np.abs((angle_deg + 180) % 360 - 180)
    direction = np.select(
        [off_bow <= 30, off_bow <= 60, off_bow <= 150],
        [2.0, 1.7 - 0.03 * (beaufort - 4) ** 2, 0.9 - 0.06 * (beaufort - 6) ** 2],
        0.4 - 0.03 * (beaufort - 8) ** 2,
    )
    head_sea_pct = 0.7 * beaufort + beaufort**6.5 / (22 * volume_m3 ** (2 / 3))
    return np.maximum(direction / 2, 0) * head_sea_pct / 100


def blendermann_added_n(
    *,
    speed_m_s: Array,
    wind_m_s: Array,
    angle_deg: Array,
    frontal_area_m2: Array,
    lateral_area_m2: Array,
) -> Array:
    """Drag of a ferry in a true wind, less that in still air (Blendermann 1994)."""
    angle_rad = np.radians(angle_deg)
    is_ahead = speed_m_s + wind_m_s * np.cos(angle_rad) >= 0
    in_wind_n = wind_drag_n(
        speed_m_s=speed_m_s,
        wind_m_s=wind_m_s,
        angle_rad=angle_rad,
        frontal_area_m2=frontal_area_m2,
        lateral_area_m2=lateral_area_m2,
        coefficient=np.where(is_ahead, 0.45, 0.50),
        cross_force=0.8,
    )
    return in_wind_n - air_drag_n(
        speed_m_s=speed_m_s, frontal_area_m2=frontal_area_m2, coefficient=0.45
    )


def lackenby_penalty(*, speed_m_s: Array, depth_m: Array, midship_area_m2: Array) -> Array:
    """Penalty of shallow water (Lackenby 1963)."""
    blockage = 0.1242 * np.maximum(midship_area_m2 / depth_m**2 - 0.05, 0)
    return blockage + 1 - np.sqrt(np.tanh(GRAVITY_M_S2 * depth_m / speed_m_s**2))


def fouling_added_n(*, speed_m_s: Array, length_m: Array, wetted_area_m2: Array) -> Array:
    """Friction added by a hull of mean roughness."""
    friction = ittc_friction(speed_m_s * length_m / SEA_WATER_VISCOSITY_M2_S)
    return FOULING_SHARE * friction * 0.5 * SEA_WATER_KG_M3 * wetted_area_m2 * speed_m_s**2


def resistance_penalty(*, added_n: Array, calm_n: Array) -> Array:
    """Penalty of an added resistance (Fitz et al. 2022, Eq 9)."""
    return np.sqrt(np.maximum(1 + added_n / calm_n, 0)) - 1
