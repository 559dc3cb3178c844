"""Interpolation in users' tables. Nothing is extrapolated: beyond a table lies a broken margin."""

from dataclasses import dataclass, field

import numpy as np

from evaluators.arrays import SHARED, Array, slack
from evaluators.declare import Table


def locate(nodes: Array, value: Array) -> tuple[Array, Array]:
    """The interval of the ascending `nodes` that holds `value`, and the position within it."""
    position = np.interp(value, nodes, np.arange(len(nodes), dtype=float))
    index = np.clip(np.nan_to_num(position).astype(np.intp), 0, max(len(nodes) - 2, 0))
    return index, position - index


def coverage(nodes: Array, value: Array) -> Array:
    """How far `value` lies inside the range of `nodes`; negative outside."""
    return np.minimum(slack(nodes[-1], value), slack(value, nodes[0]))


@dataclass(frozen=True)
class Grid:
    """Values over two axes, interpolated linearly and held at the edges."""

    rows: Array = field(metadata=SHARED)
    columns: Array = field(metadata=SHARED)
    values: Array = field(metadata=SHARED)

    @classmethod
    def of(cls, table: Table, rows: str, columns: str, values: str) -> "Grid":
        """From a complete table sorted by `rows`, then `columns`. The latter may be all blank."""
        row_nodes = np.unique(table[rows])
        grid = table[values].reshape(len(row_nodes), -1)
        return cls(row_nodes, table[columns][: grid.shape[1]], grid)

    def at(self, row: Array, column: Array) -> Array:
        """The interpolated value."""
        i, u = locate(self.rows, row)
        values = self.values
        if values.shape[1] == 1:
            return values[i, 0] * (1 - u) + values[i + 1, 0] * u
        j, v = locate(self.columns, column)
        low = values[i, j] * (1 - v) + values[i, j + 1] * v
        high = values[i + 1, j] * (1 - v) + values[i + 1, j + 1] * v
        return low * (1 - u) + high * u
