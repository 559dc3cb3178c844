"""Reduce any number of steps to a few blocks of steady speed that take the same energy."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

MOST_BLOCKS = 20
# The hull is not known yet. Its power goes with the cube of speed when it is slow, and with about
# the seventh power near hull speed, so blocks are refined until they meet the energy under both.
TOLERANCE = 0.012  # on the weighted sum of the relative errors
_EXPONENTS, _WEIGHTS = np.array([3, 7]), np.array([2.5, 1])
_LEAST_SHARE = 0.01  # of the time
_CELL_KN = 0.05
_SLOWEST_BLOCK_KN = 0.5


@dataclass(frozen=True)
class _Bin:
    """Cells in order of speed. Each row sums hours, miles, calm-water miles and energies."""

    cells: np.ndarray
    sums: np.ndarray
    scale: np.ndarray  # of each energy's error

    @property
    def error(self) -> float:
        return float(self._shortfall(self.sums.sum(axis=0, keepdims=True))[0])

    def best_cut(self, least_hours: float) -> tuple[float, int]:
        """The most error that one cut removes, and where.

        The plant is sized on the fastest block, so a few stray reports must not make one.
        """
        below = self.sums.cumsum(axis=0)[:-1]
        above = self.sums[::-1].cumsum(axis=0)[::-1][1:]
        gain = self.error - self._shortfall(below) - self._shortfall(above)
        gain *= (above[:, 0] >= least_hours) | (gain > TOLERANCE / 2)
        gain = np.r_[0, gain * (below[:, 1] >= _SLOWEST_BLOCK_KN * below[:, 0])]
        return float(gain.max()), int(gain.argmax())

    def _shortfall(self, sums: np.ndarray) -> np.ndarray:
        hours, calm_nm = sums[:, :1], sums[:, 2:3]
        return (sums[:, 3:] - hours * (calm_nm / hours) ** _EXPONENTS) @ self.scale


def bin_steps(steps: pd.DataFrame) -> np.ndarray:
    """The block of each step, given `hours`, `distance_nm`, `calm_kn` and `cruising`.

    `calm_kn` is the speed that takes the same power in calm water.
    """
    hours, calm_kn = steps["hours"].to_numpy(), steps["calm_kn"].to_numpy()
    cell = 2 * (calm_kn / _CELL_KN).astype(int) + steps["cruising"].to_numpy()
    weights = (hours, steps["distance_nm"].to_numpy(), hours * calm_kn)
    energies = [np.bincount(cell, hours * calm_kn**exponent) for exponent in _EXPONENTS]
    sums = np.stack([*(np.bincount(cell, weight) for weight in weights), *energies], axis=1)
    scale = _WEIGHTS / sums[:, 3:].sum(axis=0)
    used = np.flatnonzero(sums[:, 0])
    bins = [_Bin(c, sums[c], scale) for c in (used[used % 2 == 0], used[used % 2 == 1]) if len(c)]
    while len(bins) < MOST_BLOCKS and sum(one.error for one in bins) > TOLERANCE:
        cuts = [one.best_cut(_LEAST_SHARE * hours.sum()) for one in bins]
        worst = cuts.index(max(cuts))
        if not (cut := cuts[worst][1]):
            break
        whole = bins.pop(worst)
        bins += [
            _Bin(whole.cells[part], whole.sums[part], scale) for part in (np.s_[:cut], np.s_[cut:])
        ]
    block_of_cell = np.zeros(len(sums), int)
    for block, one in enumerate(bins):
        block_of_cell[one.cells] = block
    return block_of_cell[cell]
