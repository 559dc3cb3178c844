"""Scaling laws of motors, gearboxes and engines, for 20 kW to 5 MW a shaft.

Masses may be out by a factor of 1.5 and prices by 2.
"""

import numpy as np

from evaluators.arrays import Array, pick

REFERENCE_RAD_S = 157.0
BRIEF_OVERLOAD = 1.3  # of a motor, for a minute
INVERTER_KG_PER_KW = 0.15
GEARBOX_BASE_EUR = 2000.0
ENGINE_IDLE_SHARE = 0.33  # of the rated speed
MEDIUM_SPEED_RPM = 900.0
# An engine that gives its power at a lower speed is larger: this much for each doubling.
SLOWEST_ENGINE_SHARE = 0.45  # of the usual rated speed
SLOW_ENGINE_KG_PER_KW, SLOW_ENGINE_EUR_PER_KW = 3.5, 150.0
THRUSTER_KG_PER_KW, THRUSTER_EUR_PER_KW = 12.0, 700.0  # with motor and tunnel


def motor_mass_kg(
    *, rated_torque_nm: Array, rating_kw: Array, mass_factor: Array, w_per_kg: Array
) -> Array:
    """Mass follows torque (the exponent is NASA NDARC's), down to a limit of power density."""
    return np.maximum(mass_factor * rated_torque_nm**0.813, rating_kw * (1000 / w_per_kg))


def motor_loss_w(*, torque_nm: Array, speed_rad_s: Array, rated_torque_nm: Array) -> Array:
    """Copper, iron and windage loss of a permanent-magnet motor."""
    copper_w = copper_loss_w_per_nm2(rated_torque_nm) * torque_nm * torque_nm
    return copper_w + drag_torque_nm(rated_torque_nm, speed_rad_s) * speed_rad_s


def copper_loss_w_per_nm2(rated_torque_nm: Array) -> Array:
    """Loss over torque squared, scaled from the motor of Jacobs (2015)."""
    return 64 * rated_torque_nm**-1.4


def drag_torque_nm(rated_torque_nm: Array, speed_rad_s: Array) -> Array:
    """Iron and windage loss over speed."""
    return 0.012 * rated_torque_nm * np.sqrt(speed_rad_s / REFERENCE_RAD_S)


def motor_max_rpm(rating_kw: Array) -> Array:
    """The fastest that a motor of this power turns; an estimate."""
    return np.minimum(6000, 130_000 / np.sqrt(rating_kw))


def gear_stages(ratio: Array) -> Array:
    """One stage up to 6, two up to 20."""
    return 1.0 + (ratio > 6)


def gearbox_mass_kg(*, output_torque_nm: Array, ratio: Array, mass_factor: Array = 0.153) -> Array:
    """Willis's volume of a wheel pair at fixed tooth stress, to a power refitted from NASA data."""
    return mass_factor * gearbox_shape(ratio) * gearbox_size(output_torque_nm)


def gearbox_size(output_torque_nm: Array) -> Array:
    """The part of a gearbox's mass law that depends on its torque alone."""
    return output_torque_nm**0.78


def gearbox_shape(ratio: Array) -> Array:
    """The part of a gearbox's mass law that depends on its ratio alone."""
    two_stages = ratio > 6
    step = pick(two_stages, np.sqrt(ratio), ratio)
    pair = (1 + step + (1 + 1 / step) / step) ** 0.78
    return pair * (1 + two_stages * step**-0.78)


def gearbox_loss_kw(
    *, output_kw: Array, rating_kw: Array, speed_share: Array, rated_rad_s: Array, meshes: Array
) -> Array:
    """Tooth friction and churning. `rated_rad_s` is the rated input speed. An estimate."""
    churning_kw = 0.005 * rating_kw * np.sqrt(rated_rad_s / REFERENCE_RAD_S)
    return meshes * (0.01 * output_kw + churning_kw * speed_share * speed_share)


def engine_rated_rpm(*, rating_kw: Array, is_medium_speed: Array) -> Array:
    """High-speed engines turn about 2800 rpm at 100 kW, 2100 at 700 kW and 1800 at 2 MW."""
    high_speed = 2800 * (np.clip(rating_kw, 20, 10_000) / 100) ** -0.148
    return pick(is_medium_speed, MEDIUM_SPEED_RPM, high_speed)


def engine_torque_share(*, speed_share: Array, is_medium_speed: Array) -> Array:
    """Most torque over rated torque, at a share of the rated speed. An estimate."""
    high_speed = np.interp(speed_share, (0.33, 0.5, 0.7, 0.85, 1), (0.45, 0.7, 1.05, 1.05, 1))
    if not np.any(is_medium_speed):
        return high_speed
    return pick(is_medium_speed, np.clip(1.1 * speed_share**2, 0.12, 1), high_speed)
