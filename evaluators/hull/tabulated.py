"""Resistance from a user's table over speed and displacement."""

from dataclasses import dataclass

import numpy as np

from evaluators.arrays import Array
from evaluators.constants import M_S_PER_KNOT
from evaluators.declare import Table
from evaluators.findings import Findings
from evaluators.grids import Grid, coverage
from evaluators.hull.inputs import HullInputs


@dataclass(frozen=True)
class TableCurve:
    """A table at given speeds. With one displacement, resistance follows a power of the mass."""

    grid: Grid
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
        return cls(grid, speed_m_s / M_S_PER_KNOT, table_t, hull.mass_exponent)

    def resistance_n(self, mass_t: Array) -> Array:
        """Interpolated linearly. A floor keeps the propulsor's equations regular."""
        resistance_n = np.maximum(self.grid.at(self.speed_kn, mass_t), 1e-3)
        if len(self.grid.columns) == 1:
            return resistance_n * (mass_t / self.table_t) ** self.mass_exponent
        return resistance_n

    def report(self, mass_t: Array) -> Findings:
        """Whether the table covers every speed and the mass."""
        margin = coverage(self.grid.rows, self.speed_kn).min(axis=0)
        if len(self.grid.columns) > 1:
            margin = np.minimum(margin, coverage(self.grid.columns, mass_t))
        return Findings((), {"resistance_table": margin})
