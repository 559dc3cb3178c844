"""Resistance from a user's table over speed and displacement."""

from dataclasses import dataclass

import numpy as np

from evaluators.arrays import Array
from evaluators.constants import M_S_PER_KNOT
from evaluators.declare import Table
from evaluators.findings import Findings
from evaluators.grids import Grid, coverage
from evaluators.hull.inputs import HullInputs

LEAST_N = 1e-3  # keeps the logarithm and the propulsor's equations regular
NEAR_REST = 1e-3  # of the lowest speed under way, where a row at rest is placed


@dataclass(frozen=True)
class TableCurve:
    """A table at given speeds. With one displacement, resistance follows a power of the mass."""

    grid: Grid
    logarithms: Grid
    speed_kn: Array
    table_t: Array
    mass_exponent: Array

    @classmethod
    def at(cls, hull: HullInputs, speed_m_s: Array, table: Table | None = None) -> "TableCurve":
        """Enter `table`, by default the hull's."""
        table = table or hull.resistance_table
        assert table is not None  # a rule of this stage
        grid = Grid.of(table, "speed_kn", "displacement_t", "resistance_n")
        table_t = hull.design_displacement_t if np.isnan(grid.columns[0]) else grid.columns[0]
        return cls(grid, _logarithms(grid), speed_m_s / M_S_PER_KNOT, table_t, hull.mass_exponent)

    def resistance_n(self, mass_t: Array) -> Array:
        """Interpolated in logarithms, so that any power law of speed or mass is met exactly."""
        resistance_n = np.exp(self.logarithms.at(np.log(self.speed_kn), np.log(mass_t)))
        if len(self.grid.columns) == 1:
            resistance_n = resistance_n * (mass_t / self.table_t) ** self.mass_exponent
        return np.maximum(resistance_n, LEAST_N)

    def report(self, mass_t: Array) -> Findings:
        """Whether the table covers every speed and the mass."""
        margin = coverage(self.grid.rows, self.speed_kn).min(axis=0)
        if len(self.grid.columns) > 1:
            margin = np.minimum(margin, coverage(self.grid.columns, mass_t))
        return Findings((), {"resistance_table": margin})


def _logarithms(grid: Grid) -> Grid:
    """From a row at rest up to the next one, resistance goes with the square of the speed."""
    speed_kn, resistance_n = grid.rows.copy(), np.maximum(grid.values, LEAST_N)
    if speed_kn[0] == 0:
        speed_kn[0], resistance_n[0] = NEAR_REST * speed_kn[1], NEAR_REST**2 * resistance_n[1]
    return Grid(np.log(speed_kn), np.log(grid.columns), np.log(resistance_n))
