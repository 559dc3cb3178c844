"""The sail balance of the 31 m yacht, cell by cell on a fine grid, as the thesis describes it.

It shares only the hull's resistance with the engine, which the published rows pin.
"""

import numpy as np

from evaluators.hull.curves import hull_curve

KNOT = 1852 / 3600
APPARENT_DEG = (0, 15, 20, 28, 50, 60, 90, 120, 150, 180)
LIFT = (0, 1.10, 1.32, 1.40, 1.35, 1.24, 0.87, 0.54, 0.15, -0.11)
DRAG = (0.05, 0.03, 0.03, 0.04, 0.17, 0.23, 0.51, 0.89, 1.13, 1.12)
SETTINGS = {
    "first": ((0.264, 0.480), (0.220, 0.597), (0.176, 0.643)),
    "third": ((0.355, 0.450), (0.258, 0.617), (0.161, 0.727)),
}


def modes(study, *, wind_step=0.05, angle_step=5):
    """The outputs that describe the three modes, for the baseline of a study."""
    value, hull = study.value, study.baseline_inputs.hull
    wind = np.arange(wind_step / 2, 25, wind_step)[:, None]
    angle = np.radians(np.arange(angle_step / 2, 180, angle_step))
    shape, scale = value("sailing.wind_shape"), value("sailing.wind_scale_kn") * KNOT
    weight = wind ** (shape - 1) * np.exp(-((wind / scale) ** shape))
    weight = weight * np.exp(-value("sailing.wind_concentration") * np.cos(angle))
    weight /= weight.sum()

    speeds = np.linspace(0.1, 0.45, 57) * np.sqrt(9.81 * 31)
    speed = speeds[:, None, None]
    aloft = wind * (55 * 0.04) ** 0.1
    along, across = aloft * np.cos(angle) + speed, aloft * np.sin(angle)
    apparent = np.arctan2(across, along)
    lift = np.interp(np.degrees(apparent), APPARENT_DEG, LIFT)
    drag = np.interp(np.degrees(apparent), APPARENT_DEG, DRAG) + 0.1 * lift**2
    area = value("sailing.sail_area_m2") * np.interp(wind / KNOT, (18, 40), (1, 0))
    force = 0.5 * 1.225 * (along**2 + across**2) * area
    side = force * (lift * np.cos(apparent) + drag * np.sin(apparent))
    left = force * (lift * np.sin(apparent) - drag * np.cos(apparent))
    left -= side**2 / (0.5 * 1025 * speed**2 * np.pi * (0.8 * 5.5) ** 2)
    left -= hull_curve(hull, speeds[:, None]).resistance_n(hull.design_displacement_t)[..., None]
    disc = 0.5 * 1025 * np.pi / 4 * value("propulsor.diameter_m") ** 2

    def top_speed(drag_coefficient):
        surplus = left - drag_coefficient * disc * speed**2
        found = np.zeros(weight.shape)
        for low, high, below, above in zip(speeds, speeds[1:], surplus, surplus[1:], strict=False):
            crossing = low + (high - low) * below / (below - above)
            found = np.where(above >= 0, high, np.where(below >= 0, crossing, found))
        return found

    transit = value("service.speed_kn") * KNOT
    sailed, power = top_speed(0.161), np.zeros(weight.shape)
    motors = sailed < 0.8 * transit
    for coefficient, efficiency in SETTINGS[value("sailing.quadrant")]:
        slowed = top_speed(coefficient / efficiency + 0.161 / 2)
        own = coefficient * disc * slowed**3
        is_best = (slowed >= value("sailing.generating_threshold") * transit) & (own > power)
        sailed, power = np.where(is_best, slowed, sailed), np.where(is_best, own, power)
    generating = weight[power > 0].sum()
    return {
        "motoring_pct": 100 * weight[motors].sum(),
        "generating_pct": 100 * generating,
        "generated_kw": (weight * power).sum() / generating / 1000,
        "mean_speed_kn": (weight * np.where(motors, transit, sailed)).sum() / KNOT,
    }
