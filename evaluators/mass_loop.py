"""Find the mass at which a vessel weighs what it was sized for."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import TypeVar

import numpy as np

from evaluators.arrays import Array, take

Setup = TypeVar("Setup")

STEP_TOLERANCE = 1e-4  # a secant step this small leaves an error near 1e-7
ROUGH_TOLERANCE = 1e-2  # for a vessel that is far too heavy anyway; mostly good to 1e-3
EXACT = 1e-9
SECANT_PASSES = 9  # a design that is still open then has a jump in its mass, so it bisects
MOST_PASSES = 80


@dataclass(frozen=True)
class _Search:
    """Where each open design stands. Its solution lies between `low_t` and `high_t`."""

    rows: Array
    mass_t: Array
    last_t: Array
    last_excess_t: Array
    low_t: Array
    high_t: Array
    limit_t: Array
    rough_t: Array
    in_steps: Array
    is_open: Array

    def advanced(self, excess_t: Array, passes: int) -> "_Search":
        """The next trial, given how much each vessel outweighs its assumed mass."""
        mass_t, is_light = self.mass_t, excess_t > 0
        low_t = np.where(is_light, mass_t, self.low_t)
        high_t: Array = np.where(is_light, self.high_t, mass_t)
        next_t = mass_t + excess_t
        is_overloaded = is_light & (next_t > self.rough_t)  # it can only grow from here
        tolerance: Array = EXACT
        if passes > 0:
            # An excess that no longer falls sends the design to its limit, to see if it runs away.
            fall = np.maximum((self.last_excess_t - excess_t) / (mass_t - self.last_t), 1e-6)
            secant_t = mass_t + excess_t / fall
            astray = ~((secant_t >= low_t) & (secant_t <= high_t))
            if passes >= SECANT_PASSES:
                astray |= high_t < np.inf
            tolerance = np.where(
                is_overloaded | (low_t > self.rough_t), ROUGH_TOLERANCE, STEP_TOLERANCE
            )
            if astray.any():
                secant_t = np.where(
                    astray, (low_t + np.minimum(high_t, self.limit_t)) / 2, secant_t
                )
            if np.any(self.in_steps):
                secant_t = np.where(self.in_steps, next_t, secant_t)
                tolerance = np.where(self.in_steps, EXACT, tolerance)
            next_t = secant_t
        next_t = np.where(self.is_open, np.fmin(next_t, self.limit_t), mass_t)
        # One that is aimed past its limit has run away, or settles within a few percent of it.
        is_beyond = is_overloaded & (next_t == self.limit_t)
        is_open = (np.abs(next_t - mass_t) > tolerance * mass_t) & ~is_beyond
        return replace(
            self,
            mass_t=next_t,
            last_t=mass_t,
            last_excess_t=excess_t,
            low_t=low_t,
            high_t=high_t,
            is_open=is_open,
        )


def settle_mass(
    weigh: Callable[[Setup, Array], Array],
    setup: Setup,
    *,
    start_t: Array,
    lightest_t: Array,
    overloaded_t: Array,
    heaviest_t: Array,
    in_steps: Array,
    count: int,
) -> Array:
    """Solve `weigh(setup, mass) == mass` for each design; `heaviest_t` where the mass runs away.

    Smooth designs take secant steps inside a bracket. Those that grow `in_steps` may have several
    solutions, so they climb from `lightest_t` by substitution, which finds the lightest. A design
    stops on its own test, so its result does not depend on the others. One that is known
    to be heavier than `overloaded_t` stops sooner.
    """
    mass_t = np.broadcast_to(np.where(in_steps, lightest_t, start_t), count)
    search = _Search(
        np.arange(count),
        mass_t,
        0.0,
        0.0,
        lightest_t,
        np.inf,
        heaviest_t,
        overloaded_t,
        in_steps,
        np.True_,
    )
    settled_t = np.empty(count)
    for passes in range(MOST_PASSES):
        search = search.advanced(weigh(setup, search.mass_t) - search.mass_t, passes)
        still_open = np.count_nonzero(search.is_open)
        if still_open == 0:
            break
        if still_open < 0.85 * len(search.rows) - 200:  # else dropping costs more than it saves
            settled_t[search.rows] = search.mass_t
            setup, search = take((setup, search), np.flatnonzero(search.is_open))
    settled_t[search.rows] = search.mass_t
    return settled_t
