"""The force that drives a yacht: from its sails, or from its polar."""

import numpy as np

from evaluators.arrays import Array
from evaluators.constants import AIR_KG_M3
from evaluators.declare import Table
from evaluators.grids import Grid

# The mean of the low mainsail and jib sets of the ORC VPP (2013). There are no downwind sails.
_APPARENT_RAD = np.radians([0, 15, 20, 28, 50, 60, 90, 120, 150, 180])
_LIFT = (0, 1.10, 1.32, 1.40, 1.35, 1.24, 0.87, 0.54, 0.15, -0.11)
_DRAG = (0.05, 0.03, 0.03, 0.04, 0.17, 0.23, 0.51, 0.89, 1.13, 1.12)
_INDUCED_DRAG = 0.1  # over the lift coefficient squared; an estimate
_EFFORT_HEIGHT = 0.4  # of the mast's
_EFFECTIVE_DRAUGHT = 0.8  # of the keel's


def wind_at_sails(*, wind_m_s: Array, mast_height_m: Array) -> Array:
    """The true wind at the centre of effort, from that at 10 m."""
    return wind_m_s * (_EFFORT_HEIGHT * mast_height_m / 10) ** 0.1


def sail_pressures_pa(
    *, wind_m_s: Array, wind_angle_rad: Array, speed_m_s: Array
) -> tuple[Array, Array]:
    """Driving and side force on a square metre of upright sail. An angle of 0 is from ahead."""
    ahead = wind_m_s * np.cos(wind_angle_rad) + speed_m_s
    abeam = wind_m_s * np.sin(wind_angle_rad)
    apparent_rad = np.arctan2(abeam, ahead)
    lift = np.interp(apparent_rad, _APPARENT_RAD, _LIFT)
    drag = np.interp(apparent_rad, _APPARENT_RAD, _DRAG) + _INDUCED_DRAG * lift * lift
    scale = 0.5 * AIR_KG_M3 * np.sqrt(ahead * ahead + abeam * abeam)
    return scale * (lift * abeam - drag * ahead), scale * (lift * ahead + drag * abeam)


def reefed_share(*, wind_kn: Array, reef_kn: Array, furl_kn: Array) -> Array:
    """Share of the sail area that is set (van der Plas 2023)."""
    return np.clip((furl_kn - wind_kn) / (furl_kn - reef_kn), 0, 1)


def leeway_drag_per_n2(*, speed_m_s: Array, keel_draught_m: Array, density_kg_m3: Array) -> Array:
    """Induced drag of hull and keel, over the side force squared."""
    span_m = _EFFECTIVE_DRAUGHT * keel_draught_m
    return 1 / (0.5 * density_kg_m3 * speed_m_s**2 * np.pi * span_m**2)


def speed_on_course_kn(angles_deg: Array, speeds_kn: Array, course_deg: Array) -> Array:
    """Speed at any angle, from a polar's ascending angles in one wind.

    Beyond the first and the last the yacht tacks or gybes, and this is the speed made good.
    """
    nearest = np.radians(np.clip(course_deg, angles_deg[0], angles_deg[-1]))
    sailed, wanted = np.cos(nearest), np.cos(np.radians(course_deg))
    is_outside = (course_deg < angles_deg[0]) | (course_deg > angles_deg[-1])
    can_zigzag = np.where(course_deg < angles_deg[0], sailed > 0, sailed < 0)
    made_good = np.where(is_outside, can_zigzag * sailed / wanted, 1.0)
    return np.interp(course_deg, angles_deg, speeds_kn) * made_good


def polar_speeds_kn(polar: Table, wind_kn: Array, angles_deg: Array) -> Array:
    """Shape (winds, angles). Speed falls to 0 below the lightest wind, and holds above the last."""
    grid = Grid.of(polar, "wind_angle_deg", "wind_speed_kn", "boat_speed_kn")
    by_angle = np.stack([speed_on_course_kn(grid.rows, own, angles_deg) for own in grid.values.T])
    winds_kn = grid.columns
    if winds_kn[0] > 0:
        winds_kn, by_angle = np.append(0, winds_kn), np.pad(by_angle, ((1, 0), (0, 0)))
    return np.stack([np.interp(wind_kn, winds_kn, own) for own in by_angle.T], axis=1)
