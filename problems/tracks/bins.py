"""Reduce any number of steps to a few blocks of steady speed that take the same energy."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

MOST_BLOCKS = 16
# The blocks are refined until they meet the steps' energy, even if power went with the fourth power
# of speed. The error under a cube law is half as large.
TOLERANCE = 0.006
_EXPONENT = 4
_LEAST_SHARE = 0.01  # of the time
_CELL_KN = 0.05
_SLOWEST_BLOCK_KN = 0.5


@dataclass(frozen=True)
class _Bin:
    """Cells in order of speed. Each row sums hours, miles, calm-water miles and energy."""

    cells: np.ndarray
    sums: np.ndarray

    @property
    def error(self) -> float:
        return float(_shortfall(self.sums.sum(axis=0)))

    def best_cut(self, least_hours: float, allowed: float) -> tuple[float, int]:
        """The most error that one cut removes, and where.

        The plant is sized on the fastest block, so a few stray reports must not make one.
        """
        below = self.sums.cumsum(axis=0)[:-1]
        above = self.sums[::-1].cumsum(axis=0)[::-1][1:]
        gain = self.error - _shortfall(below) - _shortfall(above)
        gain *= (above[:, 0] >= least_hours) | (gain > allowed)
        gain = np.r_[0, gain * (below[:, 1] >= _SLOWEST_BLOCK_KN * below[:, 0])]
        return float(gain.max()), int(gain.argmax())


def _shortfall(sums: np.ndarray) -> np.ndarray:
    hours, _, calm_nm, energy = sums.T
    return energy - hours * (calm_nm / hours) ** _EXPONENT


def bin_steps(steps: pd.DataFrame) -> np.ndarray:
    """The block of each step, given `hours`, `distance_nm`, `calm_kn` and `cruising`.

    `calm_kn` is the speed that takes the same power in calm water.
    """
    hours, calm_kn = steps["hours"].to_numpy(), steps["calm_kn"].to_numpy()
    cell = 2 * (calm_kn / _CELL_KN).astype(int) + steps["cruising"].to_numpy()
    weights = (hours, steps["distance_nm"].to_numpy(), hours * calm_kn, hours * calm_kn**_EXPONENT)
    sums = np.stack([np.bincount(cell, weight) for weight in weights], axis=1)
    used = np.flatnonzero(sums[:, 0])
    bins = [_Bin(c, sums[c]) for c in (used[used % 2 == 0], used[used % 2 == 1]) if len(c)]
    allowed = TOLERANCE * sums[:, 3].sum()
    while len(bins) < MOST_BLOCKS and sum(one.error for one in bins) > allowed:
        cuts = [one.best_cut(_LEAST_SHARE * hours.sum(), allowed) for one in bins]
        worst = cuts.index(max(cuts))
        if not (cut := cuts[worst][1]):
            break
        whole = bins.pop(worst)
        bins += [_Bin(whole.cells[part], whole.sums[part]) for part in (np.s_[:cut], np.s_[cut:])]
    block_of_cell = np.zeros(len(sums), int)
    for block, one in enumerate(bins):
        block_of_cell[one.cells] = block
    return block_of_cell[cell]
