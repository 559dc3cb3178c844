"""Find the mass at which a vessel weighs what it was sized for."""

from collections.abc import Callable
from typing import TypeVar

import numpy as np

from evaluators.arrays import Array, take

Setup = TypeVar("Setup")

STEP_TOLERANCE = 2e-5  # the secant step after one this small leaves an error near 1e-8
MOST_PASSES = 80


def settle_mass(
    weigh: Callable[[Setup, Array], Array],
    setup: Setup,
    *,
    start_t: Array,
    lightest_t: Array,
    heaviest_t: Array,
    in_steps: Array,
    count: int,
) -> Array:
    """Solve `weigh(setup, mass) == mass` for each design; `heaviest_t` where the mass runs away.

    Smooth designs take secant steps inside a bracket. Those that grow `in_steps` may have several
    solutions, so they climb from `lightest_t` by substitution, which finds the lightest. A design
    stops on its own test, so its result does not depend on the others.
    """

    def each(value: Array) -> Array:
        return np.broadcast_to(value, count).astype(float)

    has_steps = bool(np.any(in_steps))
    smooth = each(np.logical_not(in_steps))
    mass_t, limit_t = each(np.where(in_steps, lightest_t, start_t)), each(heaviest_t)
    low_t, high_t = each(lightest_t), each(np.inf)
    last_t: Array = mass_t
    last_excess_t: Array = None
    gain: Array = np.ones(1)
    settled_t, rows, is_open = np.empty(count), np.arange(count), np.ones(count, dtype=bool)
    for _ in range(MOST_PASSES):
        excess_t = weigh(setup, mass_t) - mass_t
        if last_excess_t is not None:
            slope = (last_excess_t - excess_t) / (mass_t - last_t + 1e-300)
            gain = 1 / np.clip(slope, 0.1, 4)
            if has_steps:
                gain = 1 + smooth * (gain - 1)
        is_light = excess_t > 0
        low_t, high_t = np.where(is_light, mass_t, low_t), np.where(is_light, high_t, mass_t)
        next_t = mass_t + gain * excess_t
        if (astray := (next_t < low_t) | (next_t > high_t)).any():
            next_t = np.where(astray, (low_t + np.minimum(high_t, limit_t)) / 2, next_t)
        next_t = np.fmin(next_t, limit_t)
        tolerance = STEP_TOLERANCE if last_excess_t is not None else 1e-9
        if has_steps:
            tolerance = np.where(smooth > 0, tolerance, 1e-9)
        next_t = np.where(is_open, next_t, mass_t)
        is_open = is_open & (np.abs(next_t - mass_t) > tolerance * mass_t)
        last_t, last_excess_t, mass_t = mass_t, excess_t, next_t
        still_open = np.count_nonzero(is_open)
        if still_open == 0:
            break
        if still_open < 0.7 * len(rows):
            settled_t[rows] = mass_t
            keep = np.flatnonzero(is_open)
            setup = take(setup, keep)
            rows, is_open, smooth, limit_t = rows[keep], is_open[keep], smooth[keep], limit_t[keep]
            mass_t, low_t, high_t = mass_t[keep], low_t[keep], high_t[keep]
            last_t, last_excess_t = last_t[keep], last_excess_t[keep]
    settled_t[rows] = mass_t
    return settled_t
