"""Open-water curves from a user's table."""

from dataclasses import dataclass, field

import numpy as np

from evaluators.arrays import SHARED, Array
from evaluators.declare import Table


@dataclass(frozen=True)
class MeasuredOpenWater:
    """KT and KQ, linear between the rows.

    The end intervals run on, so that a design beyond the table stays finite and can be told how
    far beyond it is.
    """

    nodes: Array = field(metadata=SHARED)
    thrust: Array = field(metadata=SHARED)
    torque: Array = field(metadata=SHARED)

    @classmethod
    def of(cls, table: Table) -> "MeasuredOpenWater":
        """From a table sorted by advance ratio."""
        return cls(table["advance_ratio"], table["kt"], table["kq"])

    def kt(self, advance_ratio: Array) -> Array:
        """Thrust coefficient."""
        return np.interp(advance_ratio, self.nodes, self.thrust)

    def kq(self, advance_ratio: Array) -> Array:
        """Torque coefficient."""
        return np.interp(advance_ratio, self.nodes, self.torque)

    def advance_ratio(self, loading: Array) -> Array:
        """J at which KT / J^2 equals `loading`, which is T / (rho D^2 Va^2)."""
        at_nodes = self.thrust / np.maximum(self.nodes, 1e-9) ** 2
        # Loadings are positive, and those of the nodes fall for as long as they are.
        row = np.searchsorted(-np.maximum(at_nodes, 0), -loading) - 1
        row = np.clip(row, 0, len(self.nodes) - 2)
        slope = (np.diff(self.thrust) / np.diff(self.nodes))[row]
        at_rest = self.thrust[row] - slope * self.nodes[row]
        return 2 * at_rest / (np.sqrt(slope * slope + 4 * loading * at_rest) - slope)

    @property
    def pitch_ratio(self) -> float:
        """An estimate: thrust vanishes at an advance ratio some 7 % above P/D."""
        slope = (self.thrust[-1] - self.thrust[0]) / (self.nodes[-1] - self.nodes[0])
        return float(np.clip((self.nodes[-1] - self.thrust[-1] / slope) / 1.07, 0.3, 2))


def thrust_rises(table: Table | None) -> bool:
    """Whether KT fails to start positive and fall, so that a thrust could have two speeds."""
    return table is not None and bool(table["kt"][0] <= 0 or (np.diff(table["kt"]) >= 0).any())


def has_odd_efficiency(table: Table | None) -> bool:
    """Whether no propeller has this efficiency, as when the table holds 10 KQ."""
    if table is None:
        return False
    efficiency = table["advance_ratio"] * table["kt"] / (2 * np.pi * table["kq"])
    return not 0.12 < efficiency.max() < 0.95
