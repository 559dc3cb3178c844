"""Shallow water of unlimited width: Raven (2016), as in the ITTC's speed-trial procedure.

Valid in at least 2.5 draughts of water, up to a depth Froude number of 0.645.
"""

import numpy as np

from evaluators.arrays import Array
from evaluators.constants import GRAVITY_M_S2

LEAST_TESTED_DEPTH = 2.5  # draughts
MOST_TESTED_FROUDE = 0.645
CRITICAL_FROUDE = (0.85, 1.2)  # the band around the critical speed, which no model here covers


def depth_froude(*, speed_m_s: Array, depth_m: Array) -> Array:
    """Speed over that of the longest wave."""
    return speed_m_s / np.sqrt(GRAVITY_M_S2 * depth_m)


def viscous_increase(*, draught_m: Array, depth_m: Array) -> Array:
    """Added viscous resistance over that in deep water."""
    return 0.57 * np.minimum(draught_m / depth_m, 1) ** 1.79


def sinkage_m(*, speed_m_s: Array, depth_m: Array, length_m: Array, volume_m3: Array) -> Array:
    """How much deeper the hull runs than in deep water, below the critical speed."""

    def suction(of_depth_m: Array) -> Array:
        froude = depth_froude(speed_m_s=speed_m_s, depth_m=of_depth_m)
        square = np.minimum(froude, CRITICAL_FROUDE[0]) ** 2
        return square / np.sqrt(1 - square)

    excess = np.maximum(suction(depth_m) - suction(0.3 * length_m), 0)
    return 1.46 * volume_m3 / length_m**2 * excess


def sinkage_factor(*, sinkage_m: Array, waterplane_m2: Array, volume_m3: Array) -> Array:
    """Factor on the resistance for that sinkage."""
    return (1 + np.minimum(sinkage_m * waterplane_m2 / volume_m3, 0.05)) ** (2 / 3)


def wave_factor(froude: Array) -> Array:
    """Factor for the steeper waves beyond Raven's range, where his method would be optimistic.

    It takes what Lackenby's (1963) loss of speed gains from there on, on the cube law.
    """

    def speed_loss(at: Array) -> Array:
        return 1 - np.sqrt(np.tanh(at**-2.0))

    stretched = np.clip(froude, MOST_TESTED_FROUDE, 1)
    return (1 + speed_loss(stretched) - speed_loss(MOST_TESTED_FROUDE)) ** 3
