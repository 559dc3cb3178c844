"""A route's true wind, as shares of time in cells of speed and angle."""

from dataclasses import dataclass, field

import numpy as np

from evaluators.arrays import SHARED, TINY, Array
from evaluators.declare import Table
from evaluators.sailing.inputs import SailingInputs

# Finest in the winds at which a yacht starts to sail and to generate.
EDGES_KN = np.array([0, 4, 6, *range(8, 18), *range(18, 42, 2), 48, 70], dtype=float)
ANGLES_DEG = np.arange(5.0, 180, 10)


@dataclass(frozen=True)
class Wind:
    """A cell spans the speeds between two edges, and has one angle.

    With as many cells as edges, each is one exact speed instead.
    """

    edges_kn: Array = field(metadata=SHARED)
    angles_deg: Array = field(metadata=SHARED)
    shares: Array  # (cells of speed, angles, designs); they sum to 1
    tilt: Array = 0.0  # how much denser a cell is at its top than at its bottom, over its mean

    @property
    def is_binned(self) -> bool:
        """Whether the cells have a width."""
        return len(self.shares) < len(self.edges_kn)

    def between(self, edges: slice) -> "Wind":
        """The cells within some of the edges."""
        cells = slice(edges.start, edges.stop - self.is_binned)
        tilt = self.tilt[cells] if np.ndim(self.tilt) else self.tilt
        return Wind(self.edges_kn[edges], self.angles_deg, self.shares[cells], tilt)


def route_wind(sailing: SailingInputs) -> Wind:
    """From the table, or else the Weibull distribution."""
    if sailing.wind is not None:
        return _tabulated(sailing.wind, is_binned=bool(sailing.wind_is_binned))
    stronger, above_middle = (
        np.exp(-((speeds_kn[:, None] / sailing.wind_scale_kn) ** sailing.wind_shape))
        for speeds_kn in (EDGES_KN, (EDGES_KN[1:] + EDGES_KN[:-1]) / 2)
    )
    stronger[-1] = 0
    angles, prevailing = np.radians(ANGLES_DEG)[:, None], np.radians(sailing.wind_angle_deg)
    by_angle = sum(
        np.exp(sailing.wind_concentration * np.cos(angles + side * prevailing)) for side in (-1, 1)
    )
    by_speed = -np.diff(stronger, axis=0)
    upper_half = (above_middle - stronger[1:]) / np.maximum(by_speed, TINY)
    return Wind(
        EDGES_KN,
        ANGLES_DEG,
        shares=by_speed[:, None] * (by_angle / np.sum(by_angle, axis=0)),
        tilt=np.clip(8 * upper_half - 4, -2, 2)[:, None],
    )


def _tabulated(table: Table, *, is_binned: bool) -> Wind:
    """A bin reaches halfway to its neighbours."""
    speeds_kn, row = np.unique(table["wind_speed_kn"], return_inverse=True)
    angles_deg, column = np.unique(table["wind_angle_deg"], return_inverse=True)
    shares = np.zeros((len(speeds_kn), len(angles_deg)))
    np.add.at(shares, (row, column), table["share"] / table["share"].sum())
    is_used = shares.any(axis=0)
    angles_deg, shares = angles_deg[is_used], shares[:, is_used]
    if len(speeds_kn) == 1 or not is_binned:
        return Wind(speeds_kn, angles_deg, shares[..., None])

    middles_kn = (speeds_kn[1:] + speeds_kn[:-1]) / 2
    ends_kn = np.maximum(2 * speeds_kn[[0, -1]] - middles_kn[[0, -1]], 0)
    bounds_kn = np.concatenate([ends_kn[:1], middles_kn, ends_kn[1:]])
    # Wide bins are cut, since boat speed is taken as linear within a cell.
    pieces = np.ceil(np.diff(bounds_kn) / 2 - 1e-9).clip(1).astype(int)
    widths_kn = np.repeat(np.diff(bounds_kn) / pieces, pieces)
    edges_kn = bounds_kn[0] + np.concatenate([[0], np.cumsum(widths_kn)])
    return Wind(
        edges_kn, angles_deg, np.repeat(shares / pieces[:, None], pieces, axis=0)[..., None]
    )
